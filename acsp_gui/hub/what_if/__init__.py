"""What-ifs on the tables."""
