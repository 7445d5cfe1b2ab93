"""The solver at work in the background: plans, the next day, what-ifs and studies."""
