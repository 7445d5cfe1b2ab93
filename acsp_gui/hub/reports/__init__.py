"""The tables and sentences about plans and studies. The window, the printout and the workbooks all show these."""
