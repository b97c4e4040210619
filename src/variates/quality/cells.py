"""Pearson's χ² tests: count the sample in cells, and compare with what is expected."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from .._bridge.signatures import UnivariateLike, Variable
from .._bridge.variables import as_classic
from .._checks.arrays import Array, Counts, Values
from .._checks.cells import checked_edges
from .._checks.errors import warn
from .._checks.integers import checked_int
from .._checks.parameters import finite_array
from ._digits import cell_numbers
from ._probabilities import cell_probabilities

#: The least expected count of a cell for which the χ² law is a fair approximation.
LEAST_EXPECTED = 5
_CENTRAL_CELLS = 50


@dataclass(frozen=True)
class ChiSquareResult:
    """The outcome of a χ² test.

    The test sorts the sample into classes, called *cells*, and compares the count in each cell with
    the count that is expected.

    Attributes
    ----------
    statistic, pvalue : float
        Pearson's statistic and its p-value. A p-value near 0 means that the counts are too far from
        the expected ones. A p-value near 1 means that they are closer than chance would allow.
    df : int
        The degrees of freedom.
    observed, expected : ndarray
        The counts in each cell.
    """

    statistic: float
    pvalue: float
    df: int
    observed: NDArray[np.int64] = field(repr=False, compare=False)
    expected: NDArray[np.float64] = field(repr=False, compare=False)


def _pearson(observed: NDArray[np.int64], expected: NDArray[np.float64]) -> ChiSquareResult:
    statistic, df = float(((observed - expected) ** 2 / expected).sum()), observed.size - 1
    pvalue = float(special.chdtrc(df, statistic)) if df else 1.0
    return ChiSquareResult(statistic, pvalue, df, observed, expected)


def checked_uniforms(u: ArrayLike) -> NDArray[np.float64]:
    values = finite_array("u", u).ravel()
    if values.size and not 0 <= values.min() <= values.max() <= 1:
        raise ValueError(f"u must lie in [0, 1], but runs from {values.min()} to {values.max()}")
    return values


def require_size(have: int, need: int, what: str) -> None:
    if have < need:
        raise ValueError(f"{what} needs at least {need} values, got {have}")


def equidistribution(u: ArrayLike, bins: int = 100) -> ChiSquareResult:
    """Test that uniforms fall evenly into equal bins.

    The interval from 0 to 1 is cut into bins of equal width. A chi-squared test compares the number
    of values in each bin with the number expected.

    Parameters
    ----------
    u : array_like
        The values to test, in [0, 1]. There must be at least 5 times as many as there are bins.
    bins : int, optional
        The number of bins.

    Returns
    -------
    ChiSquareResult

    Examples
    --------
    >>> u = vs.uniform.rvs(size=10_000, random_state=vs.MinStd(1))
    >>> vs.quality.equidistribution(u, 10)
    ChiSquareResult(statistic=6.6..., pvalue=0.669..., df=9)
    """
    return serial(u, 1, bins)


def serial(u: ArrayLike, dim: int = 2, bins: int = 10) -> ChiSquareResult:
    """Test that successive uniforms, `dim` at a time, fill a cube evenly.

    Each `dim` successive uniforms make one point in the unit cube, which is cut into equal cells. A
    chi-squared test compares the number of points in each cell with the number expected. No uniform
    is used in two points, because the points would then be dependent, and the statistic would not
    have a chi-squared distribution.

    Parameters
    ----------
    u : array_like
        The values to test, in [0, 1]. There must be enough to make 5 points for each of the
        ``bins**dim`` cells.
    dim : int, optional
        The number of coordinates of a point.
    bins : int, optional
        The number of bins along each axis.

    Returns
    -------
    ChiSquareResult

    Examples
    --------
    RANDU passes in pairs and fails in triples.

    >>> u = vs.uniform.rvs(size=300_000, random_state=vs.RANDU(1))
    >>> vs.quality.serial(u, 2, 20).pvalue > 0.01, vs.quality.serial(u, 3, 20).pvalue
    (True, 0.0)
    """
    dim, bins = checked_int("dim", dim, 1, 64), checked_int("bins", bins, 2)
    values, cells = checked_uniforms(u), bins**dim
    require_size(values.size, LEAST_EXPECTED * cells * dim, f"a test with {cells} cells")
    indices = cell_numbers(values, dim, bins)
    observed = np.bincount(indices, minlength=cells).reshape((bins,) * dim)
    return _pearson(observed, np.full(observed.shape, len(indices) / cells))


def goodness_of_fit(
    sample: ArrayLike, dist: UnivariateLike | Variable, bins: int | ArrayLike | None = None
) -> ChiSquareResult:
    """Test a sample against a univariate distribution.

    The real line is cut into intervals, called *cells*. A chi-squared test compares the number of
    values in each cell with the number that the distribution leads you to expect.

    Parameters
    ----------
    sample : array_like
        The values to test.
    dist : frozen distribution
        The distribution that the sample should have. It may come from this library, a builder or
        SciPy. Its parameters must be scalars, and must not have been fitted to `sample`.
    bins : int or array_like, optional
        Give this to choose the cells yourself. A number asks for that many cells of equal
        probability, or as near to that as a discrete distribution allows. A sequence gives the
        edges between the cells. A cell holds its left edge but not its right one. What lies below
        the first edge is a cell too, and so is what lies from the last edge on. Cells of
        probability 0 are left out, and a value on the left edge of such a cell is counted in the
        cell before it. So the last cell of a bounded support holds both of its edges.

        By default there are up to 50 cells of equal probability, and the two outer ones are halved
        again and again, so that a fault far out in a tail can show. Neighbours are then joined
        until each cell expects at least 5 values.

    Returns
    -------
    ChiSquareResult
        Its statistic is infinite if the sample holds a value that `dist` cannot give.

    Warns
    -----
    RuntimeWarning
        If one of your own cells expects fewer than 5 values. The p-value is then only rough.

    Examples
    --------
    >>> z = vs.norm.rvs(size=100_000, random_state=1)
    >>> vs.quality.goodness_of_fit(z, stats.norm()).pvalue > 0.01
    True
    >>> vs.quality.goodness_of_fit(z, stats.t(30)).pvalue < 1e-9
    True

    Three edges make four cells.

    >>> result = vs.quality.goodness_of_fit(z, stats.norm(), bins=[-1, 0, 1])
    >>> result.df, result.expected.round()
    (3, array([15866., 34134., 34134., 15866.]))
    """
    values = np.sort(np.asarray(sample), axis=None)
    if values.dtype.kind not in "biuf" or np.isnan(values).any():
        raise ValueError("sample must hold real numbers, none of them NaN")
    law = as_classic(dist)
    if not all(hasattr(law, name) for name in ("cdf", "ppf", "support")):
        raise TypeError(f"dist must be a frozen univariate distribution, got {dist!r}")
    low, high = law.support()
    if np.ndim(low) or np.isnan(low):
        raise ValueError("dist must have valid scalar parameters")
    n, discrete = values.size, hasattr(law, "pmf")
    if discrete and n and max(-float(values[0]), float(values[-1])) > 2**53:
        raise ValueError("sample has counts past 2**53, which a cdf on floats cannot tell apart")
    require_size(n, 2 * LEAST_EXPECTED if bins is None else 1, "a test with two cells")

    observed, expected = (
        _usual_cells(values, law) if bins is None else _own_cells(values, law, bins)
    )
    possible = expected > 0
    result = _pearson(observed[possible], expected[possible])
    impossible = values[0] < low or values[-1] > high or observed[~possible].any()
    if impossible or (discrete and np.any(law.logpmf(np.unique(values)) == -np.inf)):
        return ChiSquareResult(math.inf, 0.0, result.df, result.observed, result.expected)
    return result


def _usual_cells(values: Values, law: Any) -> tuple[Counts, Array]:
    """Return the observed and expected counts of a sorted sample."""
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
    kept = _pooled(below * n, n)
    if not kept and (split := np.minimum(below, 1 - below).max(initial=0)) > 1e-15:
        require_size(n, max(n + 1, math.ceil(LEAST_EXPECTED / split)), "a test with two cells")
    observed = np.diff(np.searchsorted(values, edges[kept], "right"), prepend=0, append=n)
    return observed, n * np.diff(below[kept], prepend=0, append=1)


def _own_cells(values: Values, law: Any, bins: Any) -> tuple[Counts, Array]:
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


def _pooled(expected_below: NDArray[np.float64], total: float) -> list[int]:
    """Return which edges to keep so that no cell is thin."""
    least = LEAST_EXPECTED * (1 - 1e-9)
    kept, previous = [], 0.0
    for index, below in enumerate(expected_below):
        if below - previous >= least and total - below >= least:
            kept.append(index)
            previous = below
    return kept
