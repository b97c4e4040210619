"""The functions of a sum in which a count has too many values to list, as `zipf` has."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from .._checks.arrays import Array
from .._numerics.atoms import MOST_REACH, NO_ATOMS, Atoms, TooWideError
from .._numerics.formula import Function, Support
from ._law import Law

# If each term is itself an integral.
_MOST_SLOW_TERMS = 2**13


class WideSum(Law):
    """K + Y, for a count K and a Y that lies within `reach`.

    Only the counts from which Y can reach a point need a term there. The cdf of K has the others.
    """

    exact_density, integrated_density, faintest = False, True, 1e-14

    def __init__(self, whole: Law, count: Law, rest: Law, reach: Support) -> None:
        self.support, self.centre = whole.support, whole.centre
        self.discrete, self.integer, self.mixed = whole.discrete, whole.integer, whole.mixed
        self._count, self._rest, self._reach = count, rest, reach

    def _summed(
        self, x: Array, term: Function, others: Callable[[Array, Array], Array] | None = None
    ) -> Array:
        """Return the mean of term(x - K) over the near counts, plus `others(first, last)`."""
        (low, high), (least, most), points = self._count.support, self._reach, x.ravel()
        firsts = np.clip(np.floor(points - most), low, high)
        lasts = np.clip(np.ceil(points - least), low, high)
        limit = _MOST_SLOW_TERMS if self._rest.cdf_error else MOST_REACH
        if (too_far := ~(lasts - firsts <= limit) | (np.abs(firsts) > 2**53)).any():
            raise TooWideError(
                f"the functions of this sum cannot be computed at {points[too_far][0]:.6g}: its "
                "terms spread over too many values. It still has rvs and moments"
            )
        counts: Iterator[Array] = map(np.arange, firsts, lasts + 1)
        sums = np.array(
            [self._count.pdf(k) @ term(point - k) for point, k in zip(points, counts, strict=True)]
        )
        return (sums + others(firsts, lasts) if others else sums).reshape(x.shape)

    def pdf(self, x: Array) -> Array:
        return self._summed(x, self._rest.pdf)

    def cdf(self, x: Array) -> Array:
        return self._summed(x, self._rest.cdf, lambda firsts, _: self._count.cdf(firsts - 1))

    def sf(self, x: Array) -> Array:
        return self._summed(x, self._rest.sf, lambda _, lasts: self._count.sf(lasts))

    @cached_property
    def point_masses(self) -> Atoms:
        if self.has_atoms:
            raise TooWideError("the sum has too many possible values to list")
        return NO_ATOMS
