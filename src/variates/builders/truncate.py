"""A distribution conditioned on an interval."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._base.random_state import RandomStateLike
from .._errors import SamplingError
from .component import law_of
from .inversion import ByInversion, FromDensity
from .law import Law, freeze
from .numerics.atoms import Atoms, TooWideError, tabulated
from .numerics.density import DensityTable
from .numerics.formula import Array, Formula, NoMassError, Support, checked_support

# With less mass than this, differences of the parent's cdf have too few digits.
_LEAST_PLAIN_MASS = 1e-5
# With less than this, drawing from the parent until a variate falls inside wastes too many.
_LEAST_FILTERED_MASS = 0.02


class Rescaled(ByInversion):
    """A continuous law cut to an interval that holds a fair part of it."""

    def __init__(self, parent: Law, support: Support, below: float, above: float) -> None:
        self.parent, self.support = parent, support
        self._below, self._above, self._mass = below, above, 1 - below - above
        self.centre = float(self.ppf(np.array([0.5]))[0])

    def logpdf(self, x: Array) -> Array:
        inside = (self.support[0] <= x) & (x <= self.support[1])
        return np.where(inside, self.parent.logpdf(x) - np.log(self._mass), -np.inf)

    def cdf(self, x: Array) -> Array:
        return np.clip((self.parent.cdf(x) - self._below) / self._mass, 0, 1)

    def sf(self, x: Array) -> Array:
        return np.clip((self.parent.sf(x) - self._above) / self._mass, 0, 1)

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


class Filtered(Rescaled):
    """The same, for a parent that is quick to sample and slow to invert."""

    method = "rejection"
    quick_ppf = False

    def draw(self, bit_generator: BitGenerator, count: int) -> Any:
        kept, missing, fruitless = [], count, 0
        while missing:
            x = self.parent.sample(bit_generator, (int((missing + 20) / self._mass),))
            kept.append(x[(self.support[0] <= x) & (x <= self.support[1])][:missing])
            missing -= len(kept[-1])
            fruitless = 0 if len(kept[-1]) else fruitless + len(x)
            if fruitless * self._mass > 50:
                raise SamplingError.stalled(fruitless, bit_generator)
        return np.concatenate(kept)


class RescaledCounts(Rescaled):
    """The same for integers, when there are too many to tabulate."""

    discrete = integer = True


class FromAtoms(ByInversion):
    """A discrete law given by its table."""

    discrete = True

    def __init__(self, atoms: Atoms, support: Support, integer: bool) -> None:
        self.atoms, self.support, self.integer = atoms, support, integer
        self.centre = float(atoms.points[np.argmax(atoms.masses)])

    @cached_property
    def _steps(self) -> Array:
        return self.atoms.cdf(self.atoms.points[:-1]) * (1 + 1e-15)

    def logpdf(self, x: Array) -> Array:
        with np.errstate(divide="ignore"):
            return np.log(self.atoms.pmf(x))

    def cdf(self, x: Array) -> Array:
        return self.atoms.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.atoms.sf(x)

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
        return (
            FromAtoms(Atoms(atoms.points, masses / masses.sum()), support, False)
            if masses.any()
            else None
        )

    # An atom at the lower end is kept.
    just_below = low - 1 if parent.integer else np.nextafter(low, -np.inf)
    below, above = (
        float(parent.cdf(np.array([just_below]))[0]),
        float(parent.sf(np.array([high]))[0]),
    )
    plain = 1 - below - above >= _LEAST_PLAIN_MASS
    if not parent.discrete and parent.quick_ppf and plain:
        return Rescaled(parent, support, below, above)
    if not parent.discrete and 1 - below - above >= _LEAST_FILTERED_MASS:
        return Filtered(parent, support, below, above)
    formula = Formula("logpmf" if parent.discrete else "logpdf", parent.logpdf, support)
    try:
        if not parent.discrete:
            return FromDensity(DensityTable(formula))
        log_mass = np.log(1 - below - above) if plain else None
        return FromAtoms(tabulated(formula, parent.centre, log_mass)[0].complete(), support, True)
    except (NoMassError, TooWideError) as error:
        if plain:
            return (RescaledCounts if parent.discrete else Rescaled)(parent, support, below, above)
        if isinstance(error, NoMassError):
            return None
        raise


def truncate(
    dist: Any, low: float | None = None, high: float | None = None, *, seed: RandomStateLike = None
) -> Any:
    """Return the distribution of X given that ``low <= X <= high``.

    It is sampled by inversion, or by rejection if `dist` has no quick ppf and the interval holds 2%
    of it or more. Where the interval has a probability under 1e-5, it is rebuilt from the log
    density, and so stays accurate however far out it lies.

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
