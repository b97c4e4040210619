"""The bridge to SciPy: rvs, freezing, method lookup and random_state."""
