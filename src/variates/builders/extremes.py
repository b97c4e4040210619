"""The largest and the smallest of independent variables."""

from collections.abc import Sequence
from functools import reduce
from typing import overload

import numpy as np
from numpy.random import BitGenerator

from .._bridge.signatures import (
    ContinuousLike,
    DiscreteLike,
    UnivariateLike,
)
from .._checks.arrays import Array, Values
from .._sources.random_state import RandomStateLike
from .component import Combination, laws_of
from .law import BuiltContinuous, BuiltDiscrete, Law, freeze


class Extreme(Combination):
    """The maximum is inside x if all the parts are below it, and the minimum if all are above."""

    method = "comparison"

    def __init__(self, parts: Sequence[Law], largest: bool) -> None:
        super().__init__(parts, "dists")
        self.largest, self._pick = largest, np.maximum if largest else np.minimum
        low, high = self._pick.reduce([part.support for part in parts])
        self.support = float(low), float(high)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return reduce(self._pick, (part.draw(bit_generator, count) for part in self.parts))

    def _all_inside(self, x: Array) -> Array:
        return reduce(
            np.multiply, (part.cdf(x) if self.largest else part.sf(x) for part in self.parts)
        )

    def _some_outside(self, x: Array) -> Array:
        outside = (part.sf(x) if self.largest else part.cdf(x) for part in self.parts)
        return reduce(lambda some, one: some + (1 - some) * one, outside)

    def cdf(self, x: Array) -> Array:
        return self._all_inside(x) if self.largest else self._some_outside(x)

    def sf(self, x: Array) -> Array:
        return self._some_outside(x) if self.largest else self._all_inside(x)

    def logpdf(self, x: Array) -> Array:
        # The product rule, a part at a time. `inside` leaves x itself out, and ties are added.
        density, inside = np.full(x.shape, -np.inf), np.zeros(x.shape)
        for part in self.parts:
            own, own_inside = part.logpdf(x), part.cdf(x) if self.largest else part.sf(x)
            tie = np.exp(own) if self.discrete else 0
            own_inside = np.maximum(own_inside - tie, 0) if self.largest else own_inside
            with np.errstate(divide="ignore", invalid="ignore"):
                terms = np.array([density + np.log(own_inside + tie), inside + own])
                density = np.logaddexp(*np.where(np.isnan(terms), -np.inf, terms))
                inside = inside + np.log(own_inside)
        return density


@overload
def maximum(*dists: ContinuousLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
@overload
def maximum(*dists: DiscreteLike, seed: RandomStateLike = None) -> BuiltDiscrete: ...
def maximum(
    *dists: UnivariateLike, seed: RandomStateLike = None
) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of the largest of independent variables, one from each of `dists`.

    Parameters
    ----------
    *dists : frozen distributions
        All continuous or all discrete.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its cdf is the product of theirs.

    Examples
    --------
    >>> vs.maximum(vs.uniform(), vs.uniform(), vs.uniform()).cdf(0.5)
    np.float64(0.125)
    """
    return freeze("maximum", {"dists": dists}, Extreme(laws_of(dists, "dists"), largest=True), seed)


@overload
def minimum(*dists: ContinuousLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
@overload
def minimum(*dists: DiscreteLike, seed: RandomStateLike = None) -> BuiltDiscrete: ...
def minimum(
    *dists: UnivariateLike, seed: RandomStateLike = None
) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of the smallest of independent variables, one from each of `dists`.

    Parameters
    ----------
    *dists : frozen distributions
        All continuous or all discrete.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its survival function is the product of theirs.

    Examples
    --------
    >>> vs.minimum(vs.expon(), vs.expon()).mean().round(9)
    np.float64(0.5)
    """
    return freeze(
        "minimum", {"dists": dists}, Extreme(laws_of(dists, "dists"), largest=False), seed
    )
