"""Where airports are and what they are called, and the routes that can be made from that."""
