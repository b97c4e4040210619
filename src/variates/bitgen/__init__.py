"""Bit generators, one family a file."""
