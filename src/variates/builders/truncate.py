"""A distribution conditioned on an interval."""

from functools import cached_property
from typing import overload

import numpy as np
from numpy.random import BitGenerator

from .._bridge.signatures import (
    ContinuousLike,
    DiscreteLike,
    UnivariateLike,
)
from .._checks.arrays import Array, Values
from .._checks.errors import SamplingError
from .._numerics.atoms import Atoms, TooWideError, tabulated
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, NoMassError, Support, checked_support
from .._sources.random_state import RandomStateLike
from .component import law_of
from .compound import Averaged
from .inversion import ByInversion, FromDensity
from .law import BuiltContinuous, BuiltDiscrete, Law, OnAtoms, freeze

# An interval needs this much mass for the parent's ppf to serve, for drawing from the parent until
# a variate falls inside to be cheap, and for differences of a cdf to have some digits.
_MASS_TO_RESCALE, _MASS_TO_FILTER, _MASS_TO_RESOLVE = 1e-5, 0.02, 1e-9


class Searched(ByInversion):
    """A law cut to an interval, and inverted by a search on its cdf."""

    quick_ppf = False

    def __init__(self, parent: Law, support: Support, below: float, above: float) -> None:
        self.parent, self.support = parent, support
        self.discrete, self.integer = parent.discrete, parent.integer
        self.exact_density = parent.exact_density
        self._below, self._above, self._mass = below, above, 1 - below - above
        self.centre = float(np.clip(parent.centre, *support))

    def logpdf(self, x: Array) -> Array:
        inside = (self.support[0] <= x) & (x <= self.support[1])
        return np.where(inside, self.parent.logpdf(x) - np.log(self._mass), -np.inf)

    def cdf(self, x: Array) -> Array:
        return np.clip((self.parent.cdf(x) - self._below) / self._mass, 0, 1)

    def sf(self, x: Array) -> Array:
        return np.clip((self.parent.sf(x) - self._above) / self._mass, 0, 1)


class Rescaled(Searched):
    """The same, inverted by the parent's own ppf."""

    quick_ppf = True

    def ppf(self, q: Array) -> Array:
        if self._below > 0.5:
            return self.isf(1 - q)
        levels = np.minimum(self._below + q * self._mass, 1 - 2**-53)
        return np.clip(self.parent.ppf(levels), *self.support)

    def isf(self, q: Array) -> Array:
        if self._above > 0.5:
            return self.ppf(1 - q)
        levels = np.minimum(self._above + q * self._mass, 1 - 2**-53)
        return np.clip(self.parent.isf(levels), *self.support)


class Filtered(Searched):
    """The same, sampled by drawing from the parent until a variate falls inside."""

    method = "rejection"

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        kept, missing, fruitless = [], count, 0
        while missing:
            x = self.parent.sample(bit_generator, (int((missing + 20) / self._mass),))
            kept.append(x[(self.support[0] <= x) & (x <= self.support[1])][:missing])
            missing -= len(kept[-1])
            fruitless = 0 if len(kept[-1]) else fruitless + len(x)
            if fruitless * self._mass > 50:
                raise SamplingError.stalled(fruitless, bit_generator)
        return np.concatenate(kept)


class FromAtoms(ByInversion, OnAtoms):
    """A discrete law given by its table."""

    def __init__(self, atoms: Atoms, support: Support, integer: bool) -> None:
        self.atoms, self.support, self.integer = atoms, support, integer
        self.centre = float(atoms.points[np.argmax(atoms.masses)])

    @cached_property
    def _steps(self) -> Array:
        return self.atoms.cdf(self.atoms.points[:-1]) * (1 + 1e-15)

    def ppf(self, q: Array) -> Array:
        return self.atoms.points[np.searchsorted(self._steps, q)]


def _truncated(parent: Law, low: float, high: float) -> Law | None:
    """Return the law on [low, high], or None if that has no probability."""
    if parent.integer:
        low, high = float(np.ceil(low)), float(np.floor(high))
    support = low, high = max(low, parent.support[0]), min(high, parent.support[1])
    if low > high or (low == high and not parent.discrete):
        return None
    if parent.discrete and not parent.integer:
        atoms = parent.atoms.complete()
        masses = atoms.masses * ((low <= atoms.points) & (atoms.points <= high))
        if not masses.any():
            return None
        return FromAtoms(Atoms(atoms.points, masses / masses.sum()), support, False)

    # An atom at the lower end is kept.
    just_below = low - 1 if parent.integer else np.nextafter(low, -np.inf)
    below = float(parent.cdf(np.array([just_below]))[0])
    above = float(parent.sf(np.array([high]))[0])
    mass, cut = 1 - below - above, (parent, support, below, above)
    if mass < _MASS_TO_RESOLVE and not parent.exact_density:
        raise ValueError(
            "the truncation is empty, or nearly: dist has a probability under "
            f"{_MASS_TO_RESOLVE:g} there, and its density is numerical and cannot reach so far"
        )
    if not parent.discrete:
        enough = max(_MASS_TO_RESCALE * parent.exact_density, 1e8 * parent.u_error)
        if parent.quick_ppf and mass >= enough:
            return Rescaled(*cut)
        if mass >= _MASS_TO_FILTER:
            return Filtered(*cut)
        if not (parent.exact_density or isinstance(parent, Averaged)):
            return Searched(*cut)
    try:
        return _from_log_density(parent, support, mass)
    except (NoMassError, TooWideError) as error:
        if mass >= _MASS_TO_RESOLVE:
            return (Filtered if mass >= _MASS_TO_FILTER else Searched)(*cut)
        if isinstance(error, NoMassError):
            return None
        raise


def _from_log_density(parent: Law, support: Support, mass: float) -> Law:
    formula = Formula("logpmf" if parent.discrete else "logpdf", parent.logpdf, support)
    if not parent.discrete:
        return FromDensity(DensityTable(formula, tolerance=1e-11 if parent.exact_density else 1e-6))
    log_mass = np.log(mass) if mass >= _MASS_TO_RESCALE else None
    return FromAtoms(tabulated(formula, parent.centre, log_mass)[0].complete(), support, True)


@overload
def truncate(
    dist: ContinuousLike,
    low: float | None = None,
    high: float | None = None,
    *,
    seed: RandomStateLike = None,
) -> BuiltContinuous: ...
@overload
def truncate(
    dist: DiscreteLike,
    low: float | None = None,
    high: float | None = None,
    *,
    seed: RandomStateLike = None,
) -> BuiltDiscrete: ...
def truncate(
    dist: UnivariateLike,
    low: float | None = None,
    high: float | None = None,
    *,
    seed: RandomStateLike = None,
) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of X given that ``low <= X <= high``.

    It is sampled by inversion, or by rejection if `dist` has no quick ppf and the interval holds 2%
    of it or more. Where the interval has a probability under 1e-5, it is rebuilt from the log
    density, and so stays accurate however far out it lies. If that density is itself numerical, as
    of a `convolution`, the interval must hold 1e-9 or more.

    Parameters
    ----------
    dist : frozen distribution
        Continuous or discrete.
    low, high : float, optional
        Both are included. By default unbounded.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The result's ``random_state``.

    Returns
    -------
    frozen distribution

    Examples
    --------
    >>> vs.truncate(vs.poisson(4), 0, 2).pmf([0, 1, 2, 3]) * 13
    array([1., 4., 8., 0.])
    >>> vs.truncate(vs.gamma(2), 1000).mean().round(4)
    np.float64(1001.001)
    """
    parent = law_of(dist, "dist")
    ends = [checked_support((low, None))[0], checked_support((None, high))[1]]
    if not (law := _truncated(parent, *ends)):
        raise ValueError(
            f"the truncation is empty: dist has no probability from low={low} to high={high}"
        )
    return freeze("truncate", {"dist": dist, "low": low, "high": high}, law, seed)
