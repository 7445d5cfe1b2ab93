"""Stage 2: gives each column its meaning and its unit."""
