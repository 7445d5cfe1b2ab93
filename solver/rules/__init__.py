"""The rules of the day, and `assess`, which judges a plan by them."""
