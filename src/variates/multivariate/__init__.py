"""Multivariate distributions, one family a file."""
