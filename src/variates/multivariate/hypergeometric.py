"""The multivariate hypergeometric distribution."""

from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._checks.arrays import INT64_MAX, Size, SizeLike
from .._checks.parameters import first_failure, integer_array
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..discrete.hypergeometric import hypergeometrics
from .counts import Counts, batch_size, by_halves, checked_totals, scalar_if_single


def _hypergeometric_split(
    bit_generator: BitGenerator, size: Size, totals: Counts, left: Counts, right: Counts
) -> Counts:
    urn = scalar_if_single(np.maximum(left + right, 1), left, totals)
    return hypergeometrics(bit_generator, size, *urn)


def _conditional_hypergeometrics(
    bit_generator: BitGenerator, size: Size, n: Counts, m: Counts
) -> Counts:
    return by_halves(partial(_hypergeometric_split, bit_generator), size, n, m)


def _checked_urn(m: ArrayLike, n: ArrayLike) -> tuple[Counts, Counts]:
    for name, value in (("m", m), ("n", n)):
        if np.size(value) and np.asarray(value).dtype.kind == "f":
            raise TypeError(f"'{name}' must be an array of integers, got {value!r}")
    items, totals = integer_array("m", m), checked_totals(n)
    if not items.ndim or not items.shape[-1]:
        raise ValueError(
            f"'m' must be an array with at least one dimension and one count, got {m!r}"
        )
    if items.min(initial=0) < 0:
        raise ValueError(f"m must not be negative, got {items.min()}")
    # Partial sums of counts fall only by wrapping round.
    if np.cumsum(items, axis=-1).min(initial=0) < 0:
        raise OverflowError(f"the sum of m must be at most {INT64_MAX}")
    batch_size(None, totals, items, "m")
    if not (enough := totals <= items.sum(axis=-1)).all():
        raise ValueError(f"n must be at most the sum of m, got n={first_failure(totals, enough)}")
    return items, totals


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
        dims, source = batch_size(size, totals, items, "m"), self._get_random_state(random_state)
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
        batch = batch_size(None, n, m, "m")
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


multivariate_hypergeom = multivariate_hypergeom_gen._export()
