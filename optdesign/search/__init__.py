"""Searching a problem for its Pareto front. Nothing here knows of ships."""
