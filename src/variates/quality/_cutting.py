"""Cutting the line into the cells of a χ² test, and counting a sorted sample in them."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks.arrays import Array, Counts, Values
from .._checks.cells import checked_edges
from .._checks.errors import warn
from .._checks.integers import checked_int
from ._input import require_size
from ._probabilities import cell_probabilities

#: The least expected count of a cell for which the χ² law is a fair approximation.
LEAST_EXPECTED = 5
_CENTRAL_CELLS = 50


def usual_cells(values: Values, law: Any) -> tuple[Counts, Array]:
    """Return the observed and expected counts in cells that grow finer towards the tails."""
    n = values.size
    central = min(_CENTRAL_CELLS, max(2, n // (4 * LEAST_EXPECTED)))
    tails = 0.5 ** np.arange(1, math.log2(n / central / LEAST_EXPECTED)) / central
    edges = law.ppf(np.concatenate([tails, np.arange(1, central) / central, 1 - tails]))
    if hasattr(law, "pmf"):
        edges = np.concatenate([edges, edges - 1])  # a heavy atom is parted from what lies below
    elif hasattr(law, "atoms"):
        edges = np.append(edges, np.nextafter(edges[np.isin(edges, law.atoms()[0])], -np.inf))
    edges = np.unique(edges[np.isfinite(edges)])
    below = np.atleast_1d(law.cdf(edges))
    kept = pooled(below * n, n)
    if not kept and (split := np.minimum(below, 1 - below).max(initial=0)) > 1e-15:
        require_size(n, max(n + 1, math.ceil(LEAST_EXPECTED / split)), "a test with two cells")
    observed = np.diff(np.searchsorted(values, edges[kept], "right"), prepend=0, append=n)
    return observed, n * np.diff(below[kept], prepend=0, append=1)


def own_cells(values: Values, law: Any, bins: Any) -> tuple[Counts, Array]:
    """The same for the cells that a user asks for, by their number or their edges."""
    n = values.size
    if np.ndim(bins):
        edges = checked_edges(bins)
        edges = edges[np.isfinite(edges)]
    else:
        count = checked_int("bins", bins, 2, max(n, 2))
        edges = _equal_cells(law, count)
    observed = np.diff(np.searchsorted(values, edges), prepend=0, append=n)
    expected = n * cell_probabilities(law, edges)
    # A value on the upper end of the support belongs to the cell that ends there.
    on_edges = np.searchsorted(values, edges, "right") - np.searchsorted(values, edges)
    observed += np.diff(on_edges * (expected[1:] == 0), prepend=0, append=0)
    if (expected > 0).sum() < 2:
        raise ValueError(f"bins={bins!r} makes only one cell in which dist can fall")
    if (least := expected[expected > 0].min()) < LEAST_EXPECTED * (1 - 1e-9):
        warn(
            f"a cell expects only {least:.2g} values, so the p-value is rough; join cells until "
            f"each expects {LEAST_EXPECTED}. What lies beyond an outer edge is a cell too"
        )
    return observed, expected


def _equal_cells(law: Any, count: int) -> Array:
    """Return edges at even quantiles. One at an atom goes on whichever side is nearer its level."""
    levels = np.arange(1, count) / count
    points, places = np.unique(law.ppf(levels), return_inverse=True)
    below = np.cumsum(cell_probabilities(law, points))[places]
    up_to = np.atleast_1d(law.cdf(points))[places]
    is_after = (up_to - below > 1e-12) & (up_to - levels <= levels - below) & (up_to < 1)
    return np.unique(np.where(is_after, np.nextafter(points[places], np.inf), points[places]))


def pooled(expected_below: NDArray[np.float64], total: float) -> list[int]:
    """Return which edges to keep so that no cell is thin."""
    least = LEAST_EXPECTED * (1 - 1e-9)
    kept, previous = [], 0.0
    for index, below in enumerate(expected_below):
        if below - previous >= least and total - below >= least:
            kept.append(index)
            previous = below
    return kept
