"""The birthday-spacings test: how often the distances between sorted points repeat."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._checks.integers import checked_int
from ._digits import checked_bins, repeats, sorted_cells
from ._input import checked_uniforms, require_size
from ._tails import binomial_pvalue
from .counts import CountResult

_LEAST_POINTS = 100
#: The law below holds while n points have this many times n² cells.
_SPARSENESS = 16


def birthday_spacings(u: ArrayLike, dim: int = 2, bins: int | None = None) -> CountResult:
    """Test how often the spacings between sorted "birthdays" repeat.

    Each `dim` successive uniforms make a point, which falls in one of ``bins**dim`` equal cells.
    Think of the cell's number as a birthday in a very long year. The test sorts the birthdays,
    takes the spacings between neighbours, and counts the spacings that equal an earlier one. With
    :math:`n` birthdays and :math:`k` cells, a good generator gives about :math:`n^3 / (4k)` such
    repeats. An `LCG` gives far more, because its points lie on a regular lattice.

    Parameters
    ----------
    u : array_like
        The values to test, in [0, 1]. There must be enough to make 100 points, and enough that at
        least one repeat is expected.
    dim : int, optional
        The number of coordinates of a point.
    bins : int, optional
        The number of bins along each axis. There must be at least :math:`16 n^2` cells, and the
        default is the smallest power of two that gives so many. The generator must have enough bits
        to tell bins this narrow apart.

    Returns
    -------
    CountResult
        Its statistic is the number of repeated spacings.

    Examples
    --------
    >>> for generator in (vs.MinStd(1), vs.MRG32k3a(1)):
    ...     u = vs.uniform.rvs(size=100_000, random_state=generator)
    ...     print(vs.quality.birthday_spacings(u))
    CountResult(statistic=4654, pvalue=0.0, expected=451.06...)
    CountResult(statistic=429, pvalue=0.84..., expected=451.06...)
    """
    dim, values = checked_int("dim", dim, 1, 63), checked_uniforms(u)
    n = values.size // dim
    bins = checked_bins(bins, dim, _SPARSENESS * n**2)
    cells = bins**dim
    least = max(_LEAST_POINTS, math.ceil(math.cbrt(4 * cells)))
    require_size(values.size, least * dim, f"a birthday-spacings test with {bins}**{dim} cells")
    if cells < _SPARSENESS * n**2:
        raise ValueError(
            f"a birthday-spacings test on {n} points needs at least {_SPARSENESS * n**2} cells, "
            f"got {bins}**{dim}; raise bins or dim, or pass fewer values"
        )
    spacings = np.diff(sorted_cells(values, dim, bins))
    spacings.sort()
    count = repeats(spacings)
    mean, p = _binomial(n, cells)
    return CountResult(count, binomial_pvalue(count, mean / p, p, values), mean)


def _binomial(n: int, cells: int) -> tuple[float, float]:
    """Return the mean number of repeats, and the p of a binomial law with their variance.

    The usual law is Poisson, with the mean number of equal pairs. But three equal spacings are
    three pairs and two repeats, and the spacings have a fixed number and sum. Both narrow the law,
    by these first terms of series in n²/k.
    """
    crowding = n**2 / cells
    pairs = n * (n - 1) * (n - 2) / (4 * cells)
    return pairs * (1 - 2 / 9 * crowding + crowding**2 / 24), 29 / 36 * crowding
