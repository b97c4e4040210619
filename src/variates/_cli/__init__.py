"""The parts of ``python -m variates``."""
