"""The edges of a user's own cells or bins."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array


def checked_edges(bins: ArrayLike) -> Array:
    """Return edges in increasing order. They may be given in either order, and may be infinite."""
    edges = np.asarray(bins)
    if edges.ndim != 1 or not edges.size or edges.dtype.kind not in "iuf":
        raise ValueError(f"bins must be a whole number, or a sequence of edges, got {bins!r}")
    edges = edges.astype(float)[:: -1 if edges[0] > edges[-1] else 1]
    if np.isnan(edges).any() or not (edges[1:] > edges[:-1]).all():
        raise ValueError(f"the edges in bins must be in order, with none repeated, got {bins!r}")
    return edges
