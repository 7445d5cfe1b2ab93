"""The Qt window: the open document, background jobs, and one package for each page."""
