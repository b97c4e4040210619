"""The law of a variable that is known to lie in an interval, and the choice of how to sample it."""

from contextlib import suppress
from functools import cached_property

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Scalar, Values
from .._checks.errors import SamplingError
from .._numerics.atoms import MOST_REACH, SHORT_REACH, Atoms, TooWideError, tabulated
from .._numerics.cdf import table_of_cdf
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, NoMassError, Support
from .._numerics.quantiles import Quantiles
from ._counts import Constant, FromAtoms, ListedCounts, from_pmf
from ._law import Law
from ._tabled import ByInversion, FromDensity, Numerical

# An interval needs this much mass for the parent's ppf to serve, for drawing from the parent until
# a variate falls inside to be cheap, and for differences of a cdf to have some digits.
MASS_TO_RESCALE, _MASS_TO_FILTER, _MASS_TO_RESOLVE = 1e-5, 0.02, 1e-9


class Searched(ByInversion):
    """A law cut to an interval, and inverted by a search on its cdf.

    `below` and `above` are the masses cut off. Differences are taken in the tail that is nearer.
    """

    quick_ppf = False

    def __init__(self, parent: Law, support: Support, below: float, above: float) -> None:
        self.parent, self.support = parent, support
        self.discrete, self.integer, self.mixed = parent.discrete, parent.integer, parent.mixed
        self.exact_density = parent.exact_density
        self.below, self.above, self.mass = below, above, 1 - below - above
        if below > 0.5:
            self.mass = parent.sf(_just_below(parent, support[0])).item() - above
        elif above > 0.5:
            self.mass = parent.cdf(np.array([support[1]])).item() - below
        self.faintest = parent.faintest / max(self.mass, parent.faintest)
        self.cdf_error = parent.cdf_error * (1 + min(below, above) / max(self.mass, 1e-300))

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        return float(np.clip(self.parent.centre, *self.support))

    def logpdf(self, x: Array) -> Array:
        inside = (self.support[0] <= x) & (x <= self.support[1])
        return np.where(inside, self.parent.logpdf(x) - np.log(self.mass), -np.inf)

    def cdf(self, x: Array) -> Array:
        if self.below > 0.5:
            return 1 - self.sf(x)
        return np.clip((self.parent.cdf(x) - self.below) / self.mass, 0, 1)

    def sf(self, x: Array) -> Array:
        if self.above > 0.5 >= self.below:
            return 1 - self.cdf(x)
        return np.clip((self.parent.sf(x) - self.above) / self.mass, 0, 1)

    def landmarks(self) -> Array:
        return self.parent.landmarks()

    @cached_property
    def point_masses(self) -> Atoms:
        if self.discrete:
            return self.atoms.complete()
        return _atoms_inside(self.parent.point_masses, self.support).scaled(1 / self.mass)

    @property
    def _noise(self) -> tuple[float, float]:
        """How far rounding in the parent moves a level in each tail."""
        low, high = (2.0**-50 * min(cut, 1 - cut) / self.mass for cut in (self.below, self.above))
        return low, high

    @cached_property
    def quantiles(self) -> Quantiles:
        rounding = 0.0 if self.parent.faintest < 1e-16 else 2.0**-50 / self.mass
        noise = max(rounding, self.cdf_error, *self._noise)
        return table_of_cdf(self.cdf, self.sf, self.support, self.centre, noise).quantiles


class _ByTable(Numerical, Searched):
    """The same, inverted by a table of its cdf."""

    def __init__(self, parent: Law, support: Support, below: float, above: float) -> None:
        super().__init__(parent, support, below, above)
        self.u_error = max(self.u_error, self.quantiles.error)


class Rescaled(Numerical, Searched):
    """The same, inverted by a table of the parent's own ppf."""

    u_error = 0.0

    @cached_property
    def quantiles(self) -> Quantiles:
        return Quantiles(self._exact_ppf, self._exact_isf, self.support, self._noise)

    def _exact_ppf(self, q: Array) -> Array:
        if self.below > 0.5:
            return self._exact_isf(1 - q)
        levels = np.minimum(self.below + q * self.mass, 1 - 2**-53)
        return self.parent.ppf(levels).clip(*self.support)

    def _exact_isf(self, q: Array) -> Array:
        if self.above > 0.5 >= self.below:
            return self._exact_ppf(1 - q)
        levels = np.minimum(self.above + q * self.mass, 1 - 2**-53)
        return self.parent.isf(levels).clip(*self.support)


class Filtered(Searched):
    """The same, sampled by drawing from the parent until a variate falls inside."""

    method = "rejection"

    def _candidates(self, missing: int) -> int:
        return int((missing + 20) / (1 - self.below - self.above))

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        kept, missing, fruitless, mass = [], count, 0, 1 - self.below - self.above
        while missing:
            x = self.parent.sample(bit_generator, (self._candidates(missing),))
            kept.append(x[(self.support[0] <= x) & (x <= self.support[1])][:missing])
            missing -= len(kept[-1])
            fruitless = 0 if len(kept[-1]) else fruitless + len(x)
            if fruitless * mass > 50:
                raise SamplingError.stalled(fruitless, bit_generator)
        return np.concatenate(kept)

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        low, high = self.support
        for x in self.parent.draw(bit_generator, self._candidates(1)).tolist():
            if low <= x <= high:
                return self.as_scalar(x)
        return super().draw_one(bit_generator)  # which tries the same again


def _just_below(parent: Law, low: float) -> Array:
    """Return where the cdf gives the mass below `low`, so that an atom there is kept."""
    if parent.integer:
        return np.array([low - 1])
    slack = 2 * parent.point_masses.slack if parent.mixed else 0
    return np.nextafter([low - slack], -np.inf)


def _atoms_inside(atoms: Atoms, support: Support) -> Atoms:
    inside = (support[0] - atoms.slack <= atoms.points) & (atoms.points <= support[1] + atoms.slack)
    return Atoms(atoms.points, atoms.masses * inside, slack=atoms.slack)


def _cut(parent: Law, low: float, high: float) -> Searched | None:
    """Return the plainest form of the law on [low, high], or None if it is plainly empty."""
    if parent.integer:
        low, high = float(np.ceil(low)), float(np.floor(high))
    support = low, high = max(low, parent.support[0]), min(high, parent.support[1])
    if low > high or (low == high and not parent.has_atoms):
        return None
    below = 0.0 if low == parent.support[0] else parent.cdf(_just_below(parent, low)).item()
    above = 0.0 if high == parent.support[1] else parent.sf(np.array([high])).item()
    return Searched(parent, support, below, above)


def truncated(parent: Law, low: float, high: float) -> Law | None:
    """Return the law on [low, high], or None if that has no probability."""
    if not (cut := _cut(parent, low, high)):
        return None
    if (parent.discrete and not parent.integer) or (
        parent.mixed and cut.support[0] == cut.support[1]
    ):
        atoms = _atoms_inside(parent.point_masses, cut.support)
        if not len(atoms.points):
            return None
        if parent.mixed:
            return Constant(atoms.points[0])
        return FromAtoms(atoms.scaled(1 / atoms.masses.sum()), cut.support, False)

    mass, parts = cut.mass, (parent, cut.support, cut.below, cut.above)
    if mass < _MASS_TO_RESOLVE and not parent.exact_density:
        raise ValueError(
            "the truncation is empty, or nearly: dist has a probability under "
            f"{_MASS_TO_RESOLVE:g} there, and its density is numerical and cannot reach so far"
        )
    if not parent.discrete:
        enough = max(MASS_TO_RESCALE * parent.exact_density, 1e8 * parent.u_error)
        if parent.quick_ppf and mass >= enough:
            return Rescaled(*parts)
        if mass >= _MASS_TO_FILTER and not parent.wraps(cut.support):
            return Filtered(*parts)
        has_atoms = len(_atoms_inside(parent.point_masses, cut.support).points) and mass > 0
        if has_atoms or not (parent.exact_density or parent.integrated_density):
            return _ByTable(*parts)
    try:
        return _from_log_pmf(cut) if parent.discrete else _from_log_density(cut)
    except (NoMassError, TooWideError) as error:
        if mass >= _MASS_TO_FILTER:
            return Filtered(*parts)
        if mass >= _MASS_TO_RESOLVE or (mass > 0 and cut.faintest < 1e-7):
            return cut if parent.discrete else _ByTable(*parts)
        if isinstance(error, NoMassError):
            return None
        return from_pmf(Formula.of_ours("logpmf", parent.logpdf, cut.support), cut.centre)


def _from_log_density(cut: Searched) -> Law:
    parent = cut.parent
    formula = Formula.of_ours("logpdf", parent.logpdf, cut.support)
    tolerance = 1e-11 if parent.exact_density else 1e-6
    return FromDensity(DensityTable(formula, tolerance=tolerance, landmarks=parent.landmarks()))


def _from_log_pmf(cut: Searched) -> Law:
    low, high = cut.support
    formula = Formula.of_ours("logpmf", cut.parent.logpdf, cut.support)
    # A short support is listed whole, and the parent's median may be costly.
    centre = low if high - low < 2**16 else cut.centre
    log_mass = np.log(cut.mass) if cut.mass >= MASS_TO_RESCALE else None
    with suppress(NoMassError, TooWideError):
        atoms, log_sum = tabulated(formula, centre, log_mass, most_reach=SHORT_REACH)
        if not any(atoms.missing) and _is_all_of(cut, log_sum):
            return ListedCounts(formula, atoms, log_sum)
    far = np.array([centre - MOST_REACH - 1, centre + MOST_REACH])
    resolved = cut.mass > 0 and (cut.mass >= _MASS_TO_RESOLVE or cut.faintest < 1e-7)
    if not (resolved and high - low > 2**24 and np.diff(cut.cdf(far)).item() < 1 - 1e-5):
        atoms, log_sum = tabulated(formula, centre, log_mass)
        if _is_all_of(cut, log_sum):
            return ListedCounts(formula, atoms.complete(), log_sum)
    raise TooWideError("the truncation has too many values to tabulate")


def _is_all_of(cut: Searched, log_sum: float) -> bool:
    """Whether a table holds what the cdf says is there. A mixture may have a far component."""
    rounding = 1e-13 * min(cut.below + cut.mass, cut.above + cut.mass) + cut.parent.faintest
    return bool(cut.mass <= np.exp(log_sum) * (1 + 1e-6) + 1e3 * rounding)


def conditioned(parent: Law, low: float, high: float) -> tuple[Law | None, float]:
    """Return the law on [low, high], to take means over and not to sample, and its probability."""
    if not (cut := _cut(parent, low, high)):
        return None, 0.0
    if not (parent.discrete or parent.quick_ppf) and cut.mass >= MASS_TO_RESCALE:
        return cut, cut.mass
    if not parent.exact_density and cut.mass < _MASS_TO_RESOLVE:
        if parent.discrete and len((atoms := _atoms_inside(parent.atoms, cut.support)).points):
            mass = float(atoms.masses.sum())
            return FromAtoms(atoms.scaled(1 / mass), cut.support, parent.integer), mass
        return cut if cut.mass > 0 else None, cut.mass
    law = truncated(parent, low, high)
    if isinstance(law, FromDensity):
        return law, float(np.exp(law.table.log_mass))
    return law, float(np.exp(law.log_mass)) if isinstance(law, ListedCounts) else cut.mass
