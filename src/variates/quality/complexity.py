"""The linear-complexity test: whether a bit follows from earlier ones by exclusive or."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks.integers import checked_int
from ._digits import as_ints, leading_bits
from ._input import checked_uniforms, require_size
from ._tails import binomial_pvalue
from .counts import CountResult

_LEAST_SIZE = 100


@dataclass(frozen=True)
class LinearComplexityResult(CountResult):
    """The outcome of the `~variates.quality.linear_complexity` test.

    Attributes
    ----------
    statistic : int
        The linear complexity rises as the bits of a block are read. This counts the integers, from
        1 to half the length of the block, that it jumps over or never reaches. The counts of all
        the blocks are added up.
    pvalue, expected : float
        As in `CountResult`.
    complexities : ndarray
        The linear complexity at the end of each block.
    """

    complexities: NDArray[np.int64] = field(repr=False, compare=False)


def linear_complexity(u: ArrayLike, block: int = 100_000) -> LinearComplexityResult:
    """Test whether the leading bits of uniforms obey a linear recurrence modulo 2.

    In such a recurrence, each bit is the exclusive or of certain earlier bits, and the *order* is
    how far back it looks. The *linear complexity* of a sequence of bits is the lowest order of any
    recurrence that produces it.

    As :math:`n` random bits are read, their complexity climbs in jumps to about :math:`n/2`. Each
    integer on the way has a probability of exactly 1/2 of being jumped over. For a generator that
    is linear modulo 2, the complexity stops climbing at the number of bits in the state, and so
    misses every higher value. The test counts the values missed, and compares the count with a
    binomial distribution.

    Parameters
    ----------
    u : array_like
        At least 100 values in [0, 1]. Each gives one bit, which is 1 if the value is 1/2 or more.
    block : int, optional
        The number of values, at least 100, after which the test starts afresh. The test can find a
        recurrence whose order is up to nearly half of `block`. The time that it spends on each
        value is proportional to `block`.

    Returns
    -------
    LinearComplexityResult

    Examples
    --------
    The Mersenne Twister has a state of 19,937 bits.

    >>> u = vs.uniform.rvs(size=100_000, random_state=vs.RMersenneTwister(1))
    >>> result = vs.quality.linear_complexity(u)
    >>> result.complexities, result.pvalue
    (array([19937]), 0.0)
    """
    block, values = checked_int("block", block, _LEAST_SIZE), checked_uniforms(u)
    require_size(values.size, _LEAST_SIZE, "the linear-complexity test")
    bits = leading_bits(values, 1)
    trials, missed, complexities = 0, 0, []
    for start in range(0, bits.size, block):
        piece = bits[start : start + block]
        taken, half = _profile(piece), piece.size // 2
        trials += half
        missed += half - sum(complexity <= half for complexity in taken)
        complexities.append(max(taken, default=0))
    pvalue = binomial_pvalue(missed, trials, 0.5, values)
    return LinearComplexityResult(missed, pvalue, trials / 2, np.array(complexities, np.int64))


def _profile(bits: NDArray[np.uint8]) -> list[int]:
    """Return the values to which the linear complexity jumps, by Berlekamp–Massey.

    In place of a recurrence, this keeps its errors in predicting all the bits still to come. An
    error is mended by adding the recurrence from before the last jump, and so its errors too.
    """
    (errors,) = as_ints(bits[np.newaxis])
    errors_before_jump = errors << 1 | 1
    complexity, taken = 0, []
    for read in range(bits.size):
        if errors & 1:
            mended = errors ^ errors_before_jump
            if 2 * complexity <= read:
                complexity, errors_before_jump = read + 1 - complexity, errors
                taken.append(complexity)
            errors = mended
        errors >>= 1
    return taken
