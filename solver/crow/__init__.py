"""Crow search: the flock loop, and one module for each operator of Lu, Yang and Ye (2022)."""
