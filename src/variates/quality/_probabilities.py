"""The probabilities of cells that hold their left edge, as NumPy's bins do."""

from typing import Any

import numpy as np

from .._checks.arrays import Array
from ..builders.component import is_univariate, law_of


def cell_probabilities(law: Any, edges: Array) -> Array:
    """Return P(X < the first edge), P(edge <= X < next edge) and so on, and P(X >= the last)."""
    if not hasattr(law, "pmf"):
        atoms = law.atoms()[0] if hasattr(law, "atoms") else []
        before = np.where(np.isin(edges, atoms), np.nextafter(edges, -np.inf), edges)
        below, above = law.cdf(before), law.sf(before)
    elif _is_on_integers(law):  # several of SciPy's cdfs are wrong between the integers
        below, above = law.cdf(np.ceil(edges) - 1), law.sf(np.ceil(edges) - 1)
    else:
        masses = law.pmf(edges)
        below, above = law.cdf(edges) - masses, law.sf(edges) + masses
    below, above = np.hstack([0, below, 1]), np.hstack([1, above, 0])
    # Each tail keeps its digits in its own function.
    return np.where(below[:-1] < 0.5, np.diff(below), -np.diff(above)).clip(0)


def _is_on_integers(law: Any) -> bool:
    return is_univariate(law) and law_of(law, "dist").integer
