"""Vectors of counts with a fixed total: the multinomial and the multivariate hypergeometric."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike, NDArray

from .._base import scipy_private
from .._base.arguments import (
    INT64_MAX,
    Size,
    SizeLike,
    as_size,
    finite_array,
    first_failure,
    integer_array,
)
from .._base.blocks import row_blocks
from .._base.methods import Method
from .._base.multivariate import FrozenMultivariate, Multivariate
from .._base.random_state import RandomStateLike, as_bit_generator
from ..discrete.binomial import binomials
from ..discrete.categorical import weighted_indices
from ..discrete.hypergeometric import hypergeometrics
from .covariance import Array

Counts = NDArray[np.int64]

_SUM_TOLERANCE = 10 * float(np.finfo(np.float32).eps)


def _by_halves(split: Callable[..., Counts], size: Size, n: Counts, weights: Any) -> Counts:
    """Share each total between two halves of the categories, then of each half, and so on.

    ``split(size, totals, left, right)`` draws the left shares, given the weights of the two sides.
    A chain that took one category at a time would need k calls, where this needs log k.
    """
    k = weights.shape[-1]
    out = np.empty((*size, k), np.int64)
    rows, totals = out.reshape(-1, k), np.broadcast_to(n, size).flat
    shared, each = weights.size == k, np.broadcast_to(weights, out.shape).flat
    for block in row_blocks(*rows.shape):
        levels = [(weights if shared else each[block.start * k : block.stop * k]).reshape(-1, k).T]
        while len(levels[-1]) > 1:
            levels.append(np.add.reduceat(levels[-1], np.arange(0, len(levels[-1]), 2)))
        counts = n.reshape(1, 1) if n.size == 1 else totals[block][None]
        for level in reversed(levels[:-1]):
            pairs, width = len(level) // 2, block.stop - block.start
            left = split((pairs, width), counts[:pairs], level[: 2 * pairs : 2], level[1::2])
            finer = np.empty((len(level), width), np.int64)
            # An odd category out keeps all of its count.
            finer[::2], finer[1::2] = counts, counts[:pairs] - left
            finer[: 2 * pairs : 2], counts = left, finer
        rows[block] = counts.T
    return out


def _scalar_if_single(*arrays: Any) -> Any:
    return (array.item() for array in arrays) if all(a.size == 1 for a in arrays) else arrays


def _binomial_split(
    bit_generator: BitGenerator, size: Size, totals: Counts, left: Array, right: Array
) -> Counts:
    # The lighter side is the one drawn, as its share keeps its digits.
    share = np.minimum(left, right) / np.maximum(left + right, 5e-324)
    lighter = binomials(bit_generator, size, *_scalar_if_single(totals, share))
    return np.where(left <= right, lighter, totals - lighter)


def _hypergeometric_split(
    bit_generator: BitGenerator, size: Size, totals: Counts, left: Counts, right: Counts
) -> Counts:
    return hypergeometrics(
        bit_generator, size, *_scalar_if_single(np.maximum(left + right, 1), left, totals)
    )


def conditional_binomials(bit_generator: BitGenerator, size: Size, n: Counts, p: Array) -> Counts:
    return _by_halves(partial(_binomial_split, bit_generator), size, n, p)


def _conditional_hypergeometrics(
    bit_generator: BitGenerator, size: Size, n: Counts, m: Counts
) -> Counts:
    return _by_halves(partial(_hypergeometric_split, bit_generator), size, n, m)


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


def _batch_size(size: SizeLike, n: Counts, vectors: Any, name: str) -> Size:
    """Return the shape of the output without its last axis, to which the parameters broadcast."""
    try:
        batch = np.broadcast_shapes(n.shape, vectors.shape[:-1])
        dims = batch if size is None else as_size(size)
        if np.broadcast_shapes(batch, dims) == dims:
            return dims
    except ValueError:
        as_size(size)  # has its own message
    raise ValueError(
        f"n of shape {n.shape} and {name} of shape {vectors.shape} do not broadcast to size={size}"
    )


def _checked_totals(n: ArrayLike) -> Counts:
    totals = integer_array("n", n)
    if totals.min(initial=0) < 0:
        raise ValueError(f"n must not be negative, got n={totals.min()}")
    return totals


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


def _checked_urn(m: ArrayLike, n: ArrayLike) -> tuple[Counts, Counts]:
    for name, value in (("m", m), ("n", n)):
        if np.size(value) and np.asarray(value).dtype.kind == "f":
            raise TypeError(f"'{name}' must be an array of integers, got {value!r}")
    items, totals = integer_array("m", m), _checked_totals(n)
    if not items.ndim or not items.shape[-1]:
        raise ValueError(
            f"'m' must be an array with at least one dimension and one count, got {m!r}"
        )
    if items.min(initial=0) < 0:
        raise ValueError(f"m must not be negative, got {items.min()}")
    # Partial sums of counts fall only by wrapping round.
    if np.cumsum(items, axis=-1).min(initial=0) < 0:
        raise OverflowError(f"the sum of m must be at most {INT64_MAX}")
    _batch_size(None, totals, items, "m")
    if not (enough := totals <= items.sum(axis=-1)).all():
        raise ValueError(f"n must be at most the sum of m, got n={first_failure(totals, enough)}")
    return items, totals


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
            self._copy(method, seed), _checked_totals(n), _checked_probabilities(p)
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
        totals, shares = _checked_totals(n), _checked_probabilities(p)
        dims, source = _batch_size(size, totals, shares, "p"), self._get_random_state(random_state)
        return self._rvs(totals, shares, dims, source, self._method_name(method))

    def _rvs(
        self, n: Counts, p: Array, size: Size, random_state: RandomStateLike, method: str
    ) -> Counts:
        return self._applicable(method, size, n=n)(as_bit_generator(random_state), size, n, p)


class multinomial_frozen(FrozenMultivariate, scipy_private.multinomial_frozen):
    """One multinomial distribution, or an array of them."""

    def __init__(self, dist: multinomial_gen, n: Counts, p: Array) -> None:
        self._dist, self.n, self._given_p = dist, n, p
        self.npcond = np.zeros(_batch_size(None, n, p, "p"), bool)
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


class multivariate_hypergeom_gen(Multivariate, scipy_private.multivariate_hypergeom_gen):
    """The items of each kind among ``n`` drawn, as `scipy.stats.multivariate_hypergeom`.

    The urn holds ``m[i]`` items of kind i. ``n`` and the rows of ``m`` broadcast.

    Notes
    -----
    ``conditional``
        k − 1 hypergeometrics, each of which shares a count between two groups of kinds. The time
        does not grow with the urn.

    Examples
    --------
    >>> vs.multivariate_hypergeom([13, 13, 13, 13], 5).rvs(random_state=1)
    array([[0, 2, 1, 2]])
    """

    name = "multivariate_hypergeom"
    _methods = {"conditional": _conditional_hypergeometrics}

    def __call__(
        self, m: ArrayLike, n: ArrayLike, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "multivariate_hypergeom_frozen":
        """Freeze the distribution."""
        return multivariate_hypergeom_frozen(self._copy(method, seed), *_checked_urn(m, n))

    def rvs(
        self,
        m: ArrayLike,
        n: ArrayLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``. By default `size` is that of the parameters."""
        items, totals = _checked_urn(m, n)
        dims, source = _batch_size(size, totals, items, "m"), self._get_random_state(random_state)
        return self._rvs(items, totals, dims, source, self._method_name(method))

    def _rvs(
        self, m: Counts, n: Counts, size: Size, random_state: RandomStateLike, method: str
    ) -> Counts:
        return self._methods[method](as_bit_generator(random_state), size, n, m)


class multivariate_hypergeom_frozen(
    FrozenMultivariate, scipy_private.multivariate_hypergeom_frozen
):
    """One multivariate hypergeometric distribution, or an array of them."""

    def __init__(self, dist: multivariate_hypergeom_gen, m: Counts, n: Counts) -> None:
        self._dist, self._given = dist, {"m": m, "n": n}
        batch = _batch_size(None, n, m, "m")
        self.m, self.n = np.broadcast_to(m, (*batch, m.shape[-1])), np.broadcast_to(n, batch)
        self.M, self.mcond = self.m.sum(axis=-1), np.zeros(self.m.shape, bool)
        self.ncond = self.mncond = np.zeros(batch, bool)

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``."""
        return self._dist.rvs(**self._given, size=size, random_state=random_state, method=method)

    def _arguments(self) -> dict[str, Any]:
        return self._given


multinomial = multinomial_gen._export()
multivariate_hypergeom = multivariate_hypergeom_gen._export()
