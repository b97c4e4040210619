"""Discrete distributions, one family a file."""
