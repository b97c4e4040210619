"""Released import paths. The library itself uses `variates._numerics`, and not these."""

from . import atoms, density, formula, inverse, probes, quadrature

__all__ = ["atoms", "density", "formula", "inverse", "probes", "quadrature"]
