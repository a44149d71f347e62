"""Money and emissions, as pure functions on arrays. Money is in the study's one currency."""
