"""Which names and rows mean the same thing. Reading and checking both ask."""
