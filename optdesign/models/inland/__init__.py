"""A motor vessel, its waterway and its fleet."""
