"""Proofs of the optimum: route patterns where they apply, and the compact model for everything else."""
