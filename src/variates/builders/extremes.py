"""The largest and the smallest of independent variables."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any, overload

import numpy as np
from numpy.random import BitGenerator

from .._bridge.signatures import ContinuousLike, DiscreteLike, PartLike
from .._checks.arrays import Array, Values
from .._sources.random_state import RandomStateLike
from ._combination import Combination
from ._law import Law
from ._parts import is_number
from .component import laws_of
from .law import BuiltContinuous, BuiltDiscrete, freeze


class Extreme(Combination):
    """The maximum or the minimum of its parts.

    A value is called *inside* x if it is at or below x for a maximum, and above x for a minimum.
    Either way, the result is inside x only if every part is.
    """

    method = "comparison"

    def __init__(self, parts: Sequence[Law], largest: bool) -> None:
        super().__init__(parts)
        self.largest, self._pick = largest, np.maximum if largest else np.minimum
        low, high = self._pick.reduce([part.support for part in parts])
        self.support = float(low), float(high)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return reduce(self._pick, (part.draw(bit_generator, count) for part in self.parts))

    def _of_each(self, function: Callable[[Law], Array]) -> Iterator[Array]:
        """Yield a function of each part, working it out once for parts that are equal."""
        known: dict[object, Array] = {}
        for part in self.parts:
            key = getattr(part, "key", None) or part
            if key not in known:
                known = {key: function(part)}  # only the last is kept, to bound the memory
            yield known[key]

    def _all_inside(self, x: Array) -> Array:
        inside = self._of_each(lambda part: part.cdf(x) if self.largest else part.sf(x))
        return reduce(np.multiply, inside)

    def _some_outside(self, x: Array) -> Array:
        outside = self._of_each(lambda part: part.sf(x) if self.largest else part.cdf(x))
        return reduce(lambda some, one: some + (1 - some) * one, outside)

    def cdf(self, x: Array) -> Array:
        return self._all_inside(x) if self.largest else self._some_outside(x)

    def sf(self, x: Array) -> Array:
        return self._some_outside(x) if self.largest else self._all_inside(x)

    def logpdf(self, x: Array) -> Array:
        return self._by_product_rule(x, self.discrete)

    def _masses_at(self, points: Array) -> Array:
        return np.exp(self._by_product_rule(points, atoms=True))

    def _by_product_rule(self, x: Array, atoms: bool) -> Array:
        """Return the log density, or the log mass. `inside` leaves x itself out of a mass."""

        def logs(part: Law) -> Array:
            if not atoms:
                own_inside = part.logcdf(x) if self.largest else part.logsf(x)
                return np.array([part.log_density(x), own_inside, own_inside])
            own = part.logpdf(x) if part.discrete else np.log(part.mass_at(x))
            tie = np.exp(own)
            own_inside = np.maximum(part.cdf(x) - tie, 0) if self.largest else part.sf(x)
            return np.array([own, np.log(own_inside), np.log(own_inside + tie)])

        density, inside = np.full(x.shape, -np.inf), np.zeros(x.shape)
        with np.errstate(divide="ignore", invalid="ignore"):
            for own, own_inside, with_ties in self._of_each(logs):
                terms = np.array([density + with_ties, inside + own])
                density = np.logaddexp(*np.where(np.isnan(terms), -np.inf, terms))
                inside = inside + own_inside
        return density


def _extreme(name: str, dists: tuple[PartLike, ...], seed: RandomStateLike) -> Any:
    largest = name == "maximum"
    no_limit = -np.inf if largest else np.inf
    parts = [dist for dist in dists if not (is_number(dist) and dist == no_limit)]
    return freeze(name, {"dists": dists}, Extreme(laws_of(parts or dists, "dists"), largest), seed)


@overload
def maximum(*dists: ContinuousLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
@overload
def maximum(*dists: DiscreteLike | int, seed: RandomStateLike = None) -> BuiltDiscrete: ...  # type: ignore[overload-overlap]
@overload
def maximum(*dists: PartLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
def maximum(*dists: PartLike, seed: RandomStateLike = None) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of the largest of independent variables, one from each of `dists`.

    Parameters
    ----------
    *dists : frozen distributions
        The univariate laws of the variables, which may be continuous, discrete or a mixture of the
        two. A plain number is a constant, and so sets a floor under the result.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its cdf is the product of the cdfs of `dists`.

    Examples
    --------
    >>> vs.maximum(vs.uniform(), vs.uniform(), vs.uniform()).cdf(0.5)
    np.float64(0.125)
    """
    return _extreme("maximum", dists, seed)


@overload
def minimum(*dists: ContinuousLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
@overload
def minimum(*dists: DiscreteLike | int, seed: RandomStateLike = None) -> BuiltDiscrete: ...  # type: ignore[overload-overlap]
@overload
def minimum(*dists: PartLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
def minimum(*dists: PartLike, seed: RandomStateLike = None) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of the smallest of independent variables, one from each of `dists`.

    Parameters
    ----------
    *dists : frozen distributions
        The univariate laws of the variables, which may be continuous, discrete or a mixture of the
        two. A plain number is a constant, and so sets a cap on the result.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its survival function, which is 1 minus the cdf, is the product of those of `dists`.

    Examples
    --------
    >>> vs.minimum(vs.expon(), vs.expon()).mean().round(9)
    np.float64(0.5)

    If a lifetime is cut off at 2, the value 2 has a positive probability. Such a value is called an
    *atom*, and ``atoms()`` returns the atoms and their probabilities.

    >>> vs.minimum(vs.expon(), 2).atoms()
    (array([2.]), array([0.13533528]))
    """
    return _extreme("minimum", dists, seed)
