"""The tables that describe plans and studies. The window, the printout and the workbooks all show these."""
