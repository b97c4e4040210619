"""The matrix-rank test: whether rows of bits are linearly dependent modulo 2."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks.integers import checked_int
from ._digits import as_ints, leading_bits
from ._input import checked_uniforms, require_size
from ._tails import between
from .counts import CountResult

# The product of two probabilities that are kept must not underflow, which is slow.
_NEGLIGIBLE = 1e-150


@dataclass(frozen=True)
class MatrixRankResult(CountResult):
    """The outcome of the `~variates.quality.matrix_rank` test.

    Attributes
    ----------
    statistic : int
        The number of rows minus the rank, summed over all the matrices.
    pvalue, expected : float
        As in `CountResult`.
    ranks : ndarray
        The rank of each matrix.
    """

    ranks: NDArray[np.int64] = field(repr=False, compare=False)


def matrix_rank(u: ArrayLike, rows: int = 256, bits: int = 8) -> MatrixRankResult:
    """Test the ranks of square matrices that are filled with the bits of uniforms.

    The ranks are computed in arithmetic modulo 2. The rank of a large matrix of random bits falls
    short of its number of rows by 0.85 on average. But a generator that is built from shifts and
    exclusive ors cannot give a rank above the number of bits in its state. The test adds up the
    shortfalls of all the matrices, and compares the total with its exact distribution.

    Parameters
    ----------
    u : array_like
        The values to test, in [0, 1]. There must be enough to fill one matrix.
    rows : int, optional
        The number of rows and of columns, from 2 to 4096.
    bits : int, optional
        How many leading bits of each uniform to use, from 1 to 32. The generator's outputs must
        have at least that many bits.

    Returns
    -------
    MatrixRankResult

    Examples
    --------
    >>> result = vs.quality.matrix_rank(vs.uniform.rvs(size=50_000, random_state=vs.MinStd(1)))
    >>> result
    MatrixRankResult(statistic=3, pvalue=0.90..., expected=5.10...)
    >>> result.ranks
    array([256, 256, 255, 255, 256, 255])
    """
    rows, bits = checked_int("rows", rows, 2, 4096), checked_int("bits", bits, 1, 32)
    values = checked_uniforms(u)
    require_size(values.size, -(-(rows**2) // bits), f"a matrix of {rows} rows")
    count = values.size * bits // rows**2
    matrices = leading_bits(values, bits)[: count * rows**2].reshape(count, rows, rows)
    ranks = np.array([_rank(as_ints(matrix)) for matrix in matrices], np.int64)

    shortfall, chances = int((rows - ranks).sum()), _shortfall_chances(rows)
    least, total = _law_of_sum(chances, count)
    beyond, at_or_beyond = (
        float(total[max(x - least, 0) :].sum() / total.sum()) for x in (shortfall + 1, shortfall)
    )
    expected = count * float(chances @ np.arange(chances.size))
    return MatrixRankResult(shortfall, between(beyond, at_or_beyond, values), expected, ranks)


def _rank(rows: list[int]) -> int:
    """Return the rank modulo 2, by Gaussian elimination."""
    by_top_bit: dict[int, int] = {}
    for row in rows:
        while (top := row.bit_length()) in by_top_bit:
            row ^= by_top_bit[top]
        if row:
            by_top_bit[top] = row
    return len(by_top_bit)


def _shortfall_chances(rows: int) -> NDArray[np.float64]:
    """Return the probabilities that a random matrix falls short of full rank by 0, 1, 2, ..."""
    shortfalls = np.arange(min(rows, 22) + 1)  # the next has a chance below 2^-500
    chances = np.zeros(shortfalls.size)
    chances[0] = 1
    # A new row is dependent if it is one of the 2^rank in the span. Early rows never are.
    for filled in range(max(rows - 600, 0), rows):
        dependent = chances * 2.0 ** np.minimum(filled - shortfalls - rows, 0)
        chances -= dependent
        chances[1:] += dependent[:-1]
    return chances


def _law_of_sum(chances: NDArray[np.float64], count: int) -> tuple[int, NDArray[np.float64]]:
    """Return the law of a sum of `count` draws: its first value, and the chances from there on."""
    least, total = 0, np.ones(1)
    for digit in f"{count:b}":
        least, total = 2 * least, np.convolve(total, total)
        if digit == "1":
            total = np.convolve(total, chances)
        kept = np.flatnonzero(total > _NEGLIGIBLE)
        least, total = least + int(kept[0]), total[kept[0] : kept[-1] + 1]
    return least, total
