"""Crow search: the flock loop, and the operators of Lu, Yang and Ye (2022)."""
