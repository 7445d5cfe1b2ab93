"""The words for what the solver reports, shared by the window, the command line and the exports."""
