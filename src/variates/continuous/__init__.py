"""Continuous distributions, one family a file."""
