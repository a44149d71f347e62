"""A run: carrying it out, and keeping it in a folder."""
