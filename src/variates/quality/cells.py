"""Pearson's χ² tests: count the sample in cells, and compare with what is expected."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from .._bridge.signatures import UnivariateLike, Variable
from .._bridge.variables import as_classic
from .._checks.integers import checked_int
from ._cutting import LEAST_EXPECTED as LEAST_EXPECTED, own_cells, usual_cells
from ._digits import cell_numbers
from ._input import checked_uniforms as checked_uniforms, require_size as require_size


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

    observed, expected = usual_cells(values, law) if bins is None else own_cells(values, law, bins)
    possible = expected > 0
    result = _pearson(observed[possible], expected[possible])
    impossible = values[0] < low or values[-1] > high or observed[~possible].any()
    if impossible or (discrete and np.any(law.logpmf(np.unique(values)) == -np.inf)):
        return ChiSquareResult(math.inf, 0.0, result.df, result.observed, result.expected)
    return result
