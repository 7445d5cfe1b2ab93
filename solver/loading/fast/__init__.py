"""The fast path: each route by itself, with no linear program, on days whose rules fit that shape."""
