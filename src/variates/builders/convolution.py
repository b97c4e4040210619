"""Sums of independent variables."""

from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from operator import add
from typing import overload

import numpy as np
from numpy.random import BitGenerator

from .._bridge.signatures import (
    DiscreteLike,
    UnivariateLike,
)
from .._checks.arrays import Array, Values
from .._numerics.atoms import Atoms
from .._numerics.density import DensityTable
from .._numerics.formula import Formula
from .._sources.random_state import RandomStateLike
from .component import laws_of
from .compound import Averaged
from .extremes import Extreme
from .inversion import Tabulated
from .law import BuiltContinuous, BuiltDiscrete, Law, OnAtoms, freeze, moment_of_sum


class Sum(Law):
    """What sums of discrete and of continuous parts share."""

    method = "convolution"
    exact_density = False

    def __init__(self, parts: Sequence[Law]) -> None:
        self.parts = parts
        self.discrete = all(part.discrete for part in parts)
        self.integer = all(part.integer for part in parts)
        lows, highs = zip(*(part.support for part in parts), strict=True)
        self.support = sum(lows), sum(highs)

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        return sum(part.centre for part in self.parts)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        total = np.zeros(count, self.dtype)
        for part in self.parts:
            term = part.draw(bit_generator, count)
            with np.errstate(over="ignore", invalid="ignore"):
                before, total = total, total + term
            if np.any((total < before) != (term < 0) if self.integer else np.isnan(total)):
                raise OverflowError(f"a sum does not fit in {total.dtype}")
        return total

    def moment(self, order: int) -> float:
        return _last_moment([1.0, *map(part.moment, range(1, order + 1))] for part in self.parts)

    def central_moment(self, order: int) -> float:
        return _last_moment(part.central_moments(order) for part in self.parts)


def _last_moment(terms: Iterable[list[float]]) -> float:
    """Return the highest moment of a sum, given each term's from order 0 on."""
    return float(
        reduce(lambda x, y: [moment_of_sum(x[:n], y[:n]) for n in range(1, len(x) + 1)], terms)[-1]
    )


class DiscreteSum(Sum, OnAtoms):
    @cached_property
    def atoms(self) -> Atoms:
        return reduce(add, (part.atoms for part in self.parts))


class ContinuousSum(Sum, Averaged):
    """The functions of the sum of all but one term, averaged over that one."""

    @cached_property
    def _split(self) -> tuple[Law, Law]:
        counts = [part for part in self.parts if part.discrete]
        others = [part for part in self.parts if not part.discrete]
        if counts:
            return _quick_sum(others), DiscreteSum(counts)
        return _quick_sum(others[:-1]), others[-1]

    @property
    def mixing(self) -> Law:  # type: ignore[override]
        return self._split[1]

    def given(self, names: tuple[str, ...], x: Array, y: Array) -> Array:
        return np.array([getattr(self._split[0], name)(x - y) for name in names])


class _Interpolated(Tabulated):
    def pdf(self, x: Array) -> Array:
        return self.table.pdf(x)


def _quick_sum(parts: Sequence[Law]) -> Law:
    """Return a law for the sum whose functions cost no integral, or integrals would nest."""
    total = parts[0]
    for part in parts[1:]:
        pair = ContinuousSum([total, part])
        t = np.linspace(-32, 32, 41)
        edges = np.unique(total.at_log_odds(t) + part.at_log_odds(t))
        total = _Interpolated(DensityTable(Formula("pdf", pair.pdf, pair.support), edges, 1e-7))
    return total


@overload
def convolution(*dists: DiscreteLike, seed: RandomStateLike = None) -> BuiltDiscrete: ...  # type: ignore[overload-overlap]
@overload
def convolution(*dists: UnivariateLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
def convolution(
    *dists: UnivariateLike, seed: RandomStateLike = None
) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of the sum of independent variables, one from each of `dists`.

    Parameters
    ----------
    *dists : frozen distributions
        The sum is discrete if they all are.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The result's ``random_state``.

    Returns
    -------
    frozen distribution
        Sampling and moments are exact. The density and cdf are numerical, as for `compound`. With
        more than two continuous terms their first use takes about a second for each further one.

    Examples
    --------
    >>> die = vs.randint(1, 7)
    >>> (36 * vs.convolution(die, die).pmf([2, 7, 12])).round(9)
    array([1., 6., 1.])
    """
    # Sums of sums are flattened, or their integrals would nest.
    laws = laws_of(dists, "dists")
    parts = [part for law in laws for part in (law.parts if isinstance(law, Sum) else [law])]
    if all(part.discrete for part in parts):
        law: Law = DiscreteSum(parts)
    else:
        law = ContinuousSum(parts) if len(parts) > 1 else Extreme(parts, largest=True)
    return freeze("convolution", {"dists": dists}, law, seed)
