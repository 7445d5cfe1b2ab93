"""Proofs of the optimum: lane by lane on the fast path, group by group on any day, or by the whole day's model."""
