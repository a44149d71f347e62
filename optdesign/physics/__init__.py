"""Pure functions on arrays, in SI units, one module a topic."""
