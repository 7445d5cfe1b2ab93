"""Closing a day and starting the next, and correcting a day that is closed."""
