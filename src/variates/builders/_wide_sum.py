"""The functions of a sum in which a count has too many values to list, as `zipf` has."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from .._checks.arrays import Array
from .._numerics.atoms import MOST_REACH, NO_ATOMS, Atoms, TooWideError
from .._numerics.formula import Function, Support
from ._law import Law

if TYPE_CHECKING:
    from ._sum_law import Sum

# The most terms in a sum, if each of them is itself an integral.
_MOST_SLOW_TERMS = 2**13


class WideSum(Law):
    """K + Y, for a count K and a Y that lies within `reach`.

    Only the counts from which Y can reach a point need a term there. The cdf of K has the others.
    """

    exact_density, integrated_density, faintest = False, True, 1e-14

    def __init__(self, whole: "Sum", count: Law, rest: Law, reach: Support) -> None:
        self.support, self.centre, self._rounded = whole.support, whole.centre, whole.rounded
        self.discrete, self.integer, self.mixed = whole.discrete, whole.integer, whole.mixed
        self._count, self._rest, self._reach = count, rest, reach
        has_fractions = rest.has_atoms and not rest.integer
        self._fractions = (rest.point_masses if has_fractions else NO_ATOMS).points

    def _windows(self, points: Array) -> tuple[Array, Array]:
        """Return the first and the last count that need a term at each point."""
        (low, high), (least, most) = self._count.support, self._reach
        firsts = np.clip(np.floor(points - most), low, high)
        lasts = np.clip(np.ceil(points - least), low, high)
        limit = _MOST_SLOW_TERMS if self._rest.cdf_error else MOST_REACH
        if (too_many := ~(lasts <= firsts + limit)).any():
            raise TooWideError(
                f"the functions of this sum cannot be computed at {points[too_many][0]:.6g}: its "
                "terms spread over too many values. It still has rvs and moments"
            )
        return firsts, lasts

    def _gaps(self, point: float, counts: Array) -> Array:
        """Return point - counts, but the very atom of Y where only rounding differs: 1.1 - 1."""
        gaps, slack = point - counts, 4 * np.spacing(abs(point) + np.abs(counts))
        if not len(self._fractions):
            return gaps
        near = np.take(self._fractions, np.searchsorted(self._fractions[:-1], gaps - slack))
        return np.where(np.abs(near - gaps) <= slack, near, gaps)

    def _summed(self, name: str, x: Array) -> Array:
        # Past 2^53 a double does not tell one count from the next, and Y is lost in rounding.
        values, near = np.zeros(x.shape), np.abs(x) <= 2**53
        if (far := ~near & np.isfinite(x)).any():
            self._windows(x[far])
            values[far] = getattr(self._count, name)(x[far])
        points, term = x[near], getattr(self._rest, name)
        firsts, lasts = self._windows(points)
        counts: Iterator[Array] = map(np.arange, firsts, lasts + 1)
        values[near] = [
            self._count.pdf(k) @ term(self._gaps(point, k))
            for point, k in zip(points, counts, strict=True)
        ]
        if name == "cdf":
            values[near] += self._count.cdf(firsts - 1)
        elif name == "sf":
            values[near] += self._count.sf(lasts)
        return values

    def pdf(self, x: Array) -> Array:
        return self._summed("pdf", x)

    def cdf(self, x: Array) -> Array:
        return np.where(x == np.inf, 1, self._summed("cdf", x))

    def sf(self, x: Array) -> Array:
        return np.where(x == -np.inf, 1, self._summed("sf", x))

    def _reaching(self, function: Callable[[Array], Array], levels: Array) -> Array:
        return self._rounded(super()._reaching(function, levels))

    def expect(self, function: Function) -> float:
        raise TooWideError(
            "the sum has too many possible values to average over; it has moments, and "
            "variates.expectation estimates any other mean"
        )

    @cached_property
    def point_masses(self) -> Atoms:
        if self.has_atoms:
            raise TooWideError("the sum has too many possible values to list")
        return NO_ATOMS
