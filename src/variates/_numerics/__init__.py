"""Numerical work on arrays and on users' formulas. Nothing here knows a distribution."""
