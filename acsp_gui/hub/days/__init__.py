"""Each day's problem, its plans, and what passes from one day to the next."""
