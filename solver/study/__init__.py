"""Repeated runs of several methods on several problems, measured against the proven optimum."""
