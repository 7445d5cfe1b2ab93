"""From tables, plans and studies to workbooks."""
