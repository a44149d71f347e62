"""Choosing from a front, and testing the choice. Nothing here knows of ships."""
