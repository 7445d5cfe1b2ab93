"""The names and words that people use in their sheets. Every stage looks them up here."""
