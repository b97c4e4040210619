"""The collision test: how often a point falls in a cell that already holds one."""

import decimal
import math

from numpy.typing import ArrayLike

from .._checks.integers import checked_int
from ._digits import checked_bins, repeats, sorted_cells
from ._input import checked_uniforms, require_size
from ._tails import binomial_pvalue
from .counts import CountResult

_LEAST_POINTS = 100
_LEAST_CELLS_A_POINT = 4


def collision(u: ArrayLike, dim: int = 2, bins: int | None = None) -> CountResult:
    """Test how often points made of successive uniforms land in a cell that is already occupied.

    Each `dim` successive uniforms make one point in the unit cube, which is cut into equal cells. A
    *collision* is a point that falls in the same cell as an earlier one. With :math:`n` points and
    :math:`k` cells, a good generator gives about :math:`n^2 / (2k)` collisions. The count is
    compared with the binomial distribution that has the same mean and variance as a good
    generator's count.

    There are more cells than points, so this test looks at a far finer grid than `serial` can.

    Parameters
    ----------
    u : array_like
        The values to test, in [0, 1]. There must be enough to make 100 points, and enough that at
        least one collision is expected.
    dim : int, optional
        The number of coordinates of a point.
    bins : int, optional
        The number of bins along each axis. There must be at least 4 cells for each point. The
        default is the smallest power of two that gives 64 cells for each point. The generator must
        have enough bits to tell bins this narrow apart.

    Returns
    -------
    CountResult
        Its statistic is the number of collisions.

    Examples
    --------
    Pairs of MinStd's uniforms lie on parallel lines. The lines miss many cells, so the points crowd
    into the other cells and collide too often.

    >>> u = vs.uniform.rvs(size=2 * 10**6, random_state=vs.MinStd(1))
    >>> vs.quality.collision(u, bins=2**16)
    CountResult(statistic=221, pvalue=3.4...e-18, expected=116.4...)
    """
    dim, values = checked_int("dim", dim, 1, 63), checked_uniforms(u)
    n = values.size // dim
    bins = checked_bins(bins, dim, 64 * n)
    cells = bins**dim
    least = max(_LEAST_POINTS, math.isqrt(2 * cells) + 2)
    require_size(values.size, least * dim, f"a collision test with {bins}**{dim} cells")
    if cells < _LEAST_CELLS_A_POINT * n:
        raise ValueError(
            f"a collision test on {n} points needs at least {_LEAST_CELLS_A_POINT * n} cells, "
            f"got {bins}**{dim}; raise bins or dim, or use serial"
        )
    count = repeats(sorted_cells(values, dim, bins))
    mean, p = _binomial(n, cells)
    return CountResult(count, binomial_pvalue(count, mean / p, p, values), mean)


def _binomial(n: int, cells: int) -> tuple[float, float]:
    """Return the mean number of collisions, and the p of a binomial law with their variance."""
    # Terms as large as cells² cancel, to leave a number near 1.
    with decimal.localcontext(decimal.Context(prec=80)):
        k = decimal.Decimal(cells)
        empty = k * (1 - 1 / k) ** n
        variance = k * (k - 1) * (1 - 2 / k) ** n + empty - empty**2
        mean = n - k + empty
        return float(mean), float(1 - variance / mean)
