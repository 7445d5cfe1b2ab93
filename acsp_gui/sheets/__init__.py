"""From files to tables to problems, and from plans back to workbooks. No Qt."""
