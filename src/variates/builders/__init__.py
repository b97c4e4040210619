"""Builders: a frozen distribution from a formula, or from other distributions."""
