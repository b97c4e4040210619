"""The bridge to SciPy: checking a call, freezing, copying and the hooks of subclasses."""
