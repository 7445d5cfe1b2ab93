"""The fast path's proof: column generation, then branch and bound, over the patterns of each lane."""
