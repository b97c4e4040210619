"""The multinomial distribution."""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import finite_array, first_failure
from .._methods.declaration import Method
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..discrete.binomial import binomials
from ..discrete.categorical import weighted_indices
from .counts import Counts, batch_size, by_halves, checked_totals, scalar_if_single

_SUM_TOLERANCE = 10 * float(np.finfo(np.float32).eps)


def _binomial_split(
    bit_generator: BitGenerator, size: Size, totals: Counts, left: Array, right: Array
) -> Counts:
    # The lighter side is the one drawn, as its share keeps its digits.
    share = np.minimum(left, right) / np.maximum(left + right, 5e-324)
    lighter = binomials(bit_generator, size, *scalar_if_single(totals, share))
    return np.where(left <= right, lighter, totals - lighter)


def conditional_binomials(bit_generator: BitGenerator, size: Size, n: Counts, p: Array) -> Counts:
    return by_halves(partial(_binomial_split, bit_generator), size, n, p)


def _trials(bit_generator: BitGenerator, size: Size, n: Counts, p: Array) -> Counts:
    k = p.shape[-1]
    out = np.zeros((*size, k), np.int64)
    if n.size > 1 or p.size > k:
        totals, weights = np.broadcast_to(n, size), np.broadcast_to(p, out.shape)
        for index in np.ndindex(size):
            out[index] = _trials(bit_generator, (), np.asarray(totals[index]), weights[index])
        return out
    cells, each = out.reshape(-1), n.item() if n.size else 0
    for block in row_blocks(each * math.prod(size)):
        outcomes = weighted_indices(bit_generator, (block.stop - block.start,), p.ravel())
        np.add.at(cells, np.arange(block.start, block.stop) // each * k + outcomes, 1)
    return out


def _checked_probabilities(p: ArrayLike) -> Array:
    values = finite_array("p", p)
    if not values.ndim or not values.shape[-1]:
        raise ValueError(
            f"p must hold at least one probability along its last axis, got shape {values.shape}"
        )
    if values.min(initial=0) < 0:
        raise ValueError(f"p must not be negative, got {values.min()}")
    sums = values.sum(axis=-1)
    if not (whole := np.abs(sums - 1) <= _SUM_TOLERANCE).all():
        raise ValueError(f"p must sum to 1, but sums to {first_failure(sums, whole)}")
    return values


class multinomial_gen(Multivariate, scipy_private.multinomial_gen):
    """How often each of k outcomes occurs in ``n`` trials, as `scipy.stats.multinomial`.

    ``n`` and the rows of ``p`` broadcast. Each row must sum to 1, within the rounding of float32.

    Notes
    -----
    ``conditional`` (default)
        k − 1 binomials, each of which shares a count between two groups of outcomes. The time
        does not grow with n.
    ``trials``
        Counts n `categorical` variates. The cost grows with n, so it suits n much below k.

    Examples
    --------
    >>> vs.multinomial(100, [0.2, 0.3, 0.5]).rvs(random_state=1)
    array([[22, 27, 51]])
    """

    name = "multinomial"
    _methods = {
        "conditional": Method(conditional_binomials),
        "trials": Method(_trials, steps=lambda n: n),
    }

    def __call__(
        self, n: ArrayLike, p: ArrayLike, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "multinomial_frozen":
        """Freeze the distribution."""
        return multinomial_frozen(
            self._copy(method, seed), checked_totals(n), _checked_probabilities(p)
        )

    def rvs(
        self,
        n: ArrayLike,
        p: ArrayLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``. By default `size` is that of the parameters."""
        totals, shares = checked_totals(n), _checked_probabilities(p)
        dims, source = batch_size(size, totals, shares, "p"), self._get_random_state(random_state)
        return self._rvs(totals, shares, dims, source, self._method_name(method))

    def _rvs(
        self, n: Counts, p: Array, size: Size, random_state: RandomStateLike, method: str
    ) -> Counts:
        return self._applicable(method, size, n=n)(as_bit_generator(random_state), size, n, p)


class multinomial_frozen(FrozenMultivariate, scipy_private.multinomial_frozen):
    """One multinomial distribution, or an array of them."""

    def __init__(self, dist: multinomial_gen, n: Counts, p: Array) -> None:
        self._dist, self.n, self._given_p = dist, n, p
        self.npcond = np.zeros(batch_size(None, n, p, "p"), bool)
        # SciPy's pmf forgives only the rounding of float64.
        sums = p.sum(axis=-1, keepdims=True)
        self.p = np.where(np.abs(sums - 1) > 1e-15, p / sums, p)

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``."""
        return self._dist.rvs(self.n, self._given_p, size, random_state, method=method)

    def _arguments(self) -> dict[str, Any]:
        return {"n": self.n, "p": self._given_p}


multinomial = multinomial_gen._export()
