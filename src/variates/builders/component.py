"""A frozen distribution, ours or SciPy's, as a part of something that is being built."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import BitGenerator, Generator
from scipy import stats

from .._bridge import scipy_private
from .._bridge.univariate import NAMESAKES
from .._checks.arrays import Array, Values
from .._numerics.atoms import Atoms
from ..continuous.uniform import uniform_gen
from ..discrete.categorical import FrozenLabels
from .law import Law, scipy_central_moments


def is_univariate(dist: Any) -> bool:
    return isinstance(getattr(dist, "dist", dist), stats.rv_continuous | stats.rv_discrete)


def as_frozen(dist: Any, name: str) -> Any:
    """Return a frozen univariate distribution. SciPy's is replaced by our namesake, if any.

    That one is faster, and cannot hang on a poor generator.
    """
    if not is_univariate(dist) or isinstance(dist, FrozenLabels):
        raise TypeError(f"{name} must be a frozen univariate distribution of numbers, got {dist!r}")
    if not hasattr(dist, "dist"):
        if dist.numargs:
            raise TypeError(
                f"{name} must be frozen with its shapes, as in {dist.name}({dist.shapes})"
            )
        dist = dist()
    ours = NAMESAKES.get(dist.dist.name)
    if ours is not None and type(dist.dist) is type(ours._original):
        return ours(*dist.args, seed=dist.random_state, **dist.kwds)
    return dist


class Component(Law):
    """The `Law` of a frozen distribution with scalar parameters."""

    def __init__(self, frozen: Any, name: str) -> None:
        parameters = scipy_private.parameter_splitter(frozen.dist)(*frozen.args, **frozen.kwds)
        self.frozen, (self.shapes, self.loc, self.scale) = frozen, parameters
        low, high = frozen.support()
        if np.ndim(low):
            raise ValueError(f"{name} must have scalar parameters, got shape {np.shape(low)}")
        if np.isnan([low, high]).any():
            raise ValueError(f"{name} has invalid parameters: {frozen.dist.name}{parameters}")
        self.support = float(low), float(high)
        self.discrete = isinstance(frozen.dist, stats.rv_discrete)
        self.quick_ppf = scipy_private.has_own_ppf(frozen.dist)
        values = getattr(frozen.dist, "xk", 0)
        self.integer = self.discrete and not np.any((values + self.loc) % 1)

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        median = self.frozen.median()
        return float(median if np.isfinite(median) else self.frozen.mean())

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return self.frozen.rvs(size=count, random_state=Generator(bit_generator))

    def _snapped(self, x: Array) -> Array:
        return np.floor(x) if self.integer else x  # some of SciPy's cdfs are NaN between integers

    def logpdf(self, x: Array) -> Array:
        with np.errstate(all="ignore"):
            return self.frozen.logpmf(x) if self.discrete else self.frozen.logpdf(x)

    def cdf(self, x: Array) -> Array:
        with np.errstate(all="ignore"):
            return self.frozen.cdf(self._snapped(x))

    def sf(self, x: Array) -> Array:
        with np.errstate(all="ignore"):
            return self.frozen.sf(self._snapped(x))

    def ppf(self, q: Array) -> Array:
        return self.frozen.ppf(q)

    def isf(self, q: Array) -> Array:
        return self.frozen.isf(q)

    def moment(self, order: int) -> float:
        return float(self.frozen.moment(order))

    def central_moment(self, order: int) -> float:
        return float(scipy_central_moments(self.frozen, order)[order])

    @cached_property
    def atoms(self) -> Atoms:
        dist = self.frozen.dist
        return Atoms(dist.xk + float(self.loc), dist.pk) if hasattr(dist, "xk") else super().atoms

    def density_of_draws(self, x: Any, log: bool) -> Any:
        if self.discrete:
            return self.logpdf(x) if log else self.frozen.pmf(x)
        if type(self.frozen.dist) is uniform_gen:
            return -np.log(self.scale) if log else 1 / self.scale
        return scipy_private.unchecked_density(
            self.frozen.dist, x, self.shapes, self.loc, self.scale, log
        )


def law_of(dist: Any, name: str) -> Law:
    frozen = as_frozen(dist, name)
    if hasattr(frozen.dist, "law") and not (frozen.args or frozen.kwds):
        return frozen.dist.law
    return Component(frozen, name)


def laws_of(dists: Iterable[Any], name: str) -> list[Law]:
    """Return the laws of one or more distributions. One that is repeated is set up once."""
    known: dict[int, Law] = {}
    laws = [
        known.get(id(dist)) or known.setdefault(id(dist), law_of(dist, f"{name}[{index}]"))
        for index, dist in enumerate(dists)
    ]
    if not laws:
        raise ValueError(f"{name} must hold at least one distribution")
    return laws


class Combination(Law):
    """A law whose values are values of its parts, which are all discrete or all continuous."""

    def __init__(self, parts: Sequence[Law], name: str) -> None:
        if len({part.discrete for part in parts}) > 1:
            raise TypeError(f"{name} must be all continuous or all discrete: a mix has no density")
        self.parts, self.discrete = parts, parts[0].discrete
        self.integer = all(part.integer for part in parts)
        self.exact_density = all(part.exact_density for part in parts)

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        return self.parts[0].centre

    @cached_property
    def atoms(self) -> Atoms:
        points = np.unique(np.concatenate([part.atoms.complete().points for part in self.parts]))
        return Atoms(points, self.pdf(points))
