"""The proof for any day: each group of lanes is planned apart, at a price for the fleet."""
