"""Errors, and the checks of arguments. Nothing here draws, or knows SciPy."""
