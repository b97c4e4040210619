"""Laws that are sampled by inversion, and those whose inverse is a quantile table."""

from functools import cached_property

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Scalar, Values
from .._core import KernelSampler
from .._methods.declaration import Sampler
from .._numerics.atoms import Atoms
from .._numerics.density import DensityTable
from .._numerics.formula import Function, Support
from .._numerics.integers import as_counts
from .._numerics.quadrature import quantiles_at_log_odds
from .._sources.uniforms import positive_uniforms
from ._law import Law

U_ERROR = 1e-10


class ByInversion(Law):
    """A law whose variates are ``ppf(U)``."""

    method = "inversion"
    quick_ppf = True

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        x = self.ppf(positive_uniforms(bit_generator, (count,)))
        return as_counts(x) if self.integer else x


class Numerical(ByInversion):
    """A law whose ppf and variates are read from its `quantiles`."""

    u_error = U_ERROR

    def sampler(self) -> Sampler[Values]:
        return self.quantiles.sampler()

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return self._by_table(bit_generator, (count,))

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        return self._by_table.one(bit_generator)

    @cached_property
    def _by_table(self) -> KernelSampler:
        return self.quantiles.sampler()

    def ppf(self, q: Array) -> Array:
        return self.quantiles.ppf(q)

    def isf(self, q: Array) -> Array:
        return self.quantiles.isf(q)

    def at_log_odds(self, t: Array) -> Array:
        # Integrals ask for few points in many cells, which are not worth fitting.
        return quantiles_at_log_odds(self.quantiles.exact_ppf, self.quantiles.exact_isf, t)


class Tabulated(Law):
    """The law of an unnormalised density."""

    faintest = 1e-16

    def __init__(self, table: DensityTable) -> None:
        self.table, self.support = table, table.formula.support
        self.centre, self.quantiles = float(table.edge_near(0.5)), table.quantiles

    def logpdf(self, x: Array) -> Array:
        return within(self.support, x, self.table.logpdf, -np.inf, -np.inf)

    def cdf(self, x: Array) -> Array:
        return self.table.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.table.sf(x)

    def ppf(self, q: Array) -> Array:
        return self.table.ppf(q)

    def isf(self, q: Array) -> Array:
        return self.table.isf(q)

    def landmarks(self) -> Array:
        return self.table.edges


class FromDensity(Numerical, Tabulated):
    """The same, sampled from its quantile table."""

    def __init__(self, table: DensityTable) -> None:
        super().__init__(table)
        self.u_error = max(U_ERROR, table.error)


class Tabled(Numerical):
    """Another law, with its quantiles read from a table.

    Its moments are the parent's if `parents_moments` is set, and else integrals over the table.
    """

    def __init__(self, parent: Law, parents_moments: bool = True) -> None:
        self.parent, self._parents_moments = parent, parents_moments
        self.support, self.quantiles, self.mixed = parent.support, parent.quantiles, parent.mixed
        self.exact_density, self.faintest = parent.exact_density, parent.faintest
        self.integrated_density, self.cdf_error = parent.integrated_density, parent.cdf_error
        self.u_error = max(U_ERROR, parent.u_error, self.quantiles.error)
        self.centre = self.ppf(np.array([0.5])).item()

    def logpdf(self, x: Array) -> Array:
        return self.parent.logpdf(x)

    def cdf(self, x: Array) -> Array:
        return self.parent.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.parent.sf(x)

    def landmarks(self) -> Array:
        return self.parent.landmarks()

    @cached_property
    def point_masses(self) -> Atoms:
        return self.parent.point_masses

    def moment(self, order: int) -> float:
        return self.parent.moment(order) if self._parents_moments else super().moment(order)

    def central_moment(self, order: int) -> float:
        return (
            self.parent.central_moment(order)
            if self._parents_moments
            else super().central_moment(order)
        )


def within(span: Support, x: Array, function: Function, below: float, above: float) -> Array:
    """Return function(x) inside the span, ends included, and constants on either side."""
    values = np.where(x < span[0], below, np.where(x > span[1], above, np.nan))
    inside = (span[0] <= x) & (x <= span[1])
    values[inside] = function(x[inside])
    return values


def slope_of_cdf(law: Law, x: Array) -> Array:
    """Differentiate a cdf less its atoms, by steps that suit the spread and stay in the support."""
    support = law.support
    lower, middle, upper = law.ppf(np.array([0.05, 0.5, 0.95]))
    room = np.minimum(x - support[0], support[1] - x)
    spread = np.abs(x - middle) + (upper - lower or 1.0)
    step = np.maximum(1e-6 * np.clip(100 * room, 1e-3 * spread, spread), 4 * np.spacing(np.abs(x)))
    left, right = np.maximum(x - step, support[0]), np.minimum(x + step, support[1])
    atoms = law.point_masses
    rise = law.cdf(right) - law.cdf(left) - (atoms.sf(left) - atoms.sf(right))
    return np.where(room >= 0, np.maximum(rise, 0) / np.maximum(right - left, step / 2), 0)
