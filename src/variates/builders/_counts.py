"""Discrete laws that are sampled by inversion of a table."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Scalar, Values
from .._core import KernelSampler
from .._numerics.atoms import Atoms
from .._numerics.counts import CountTable, table_of_counts
from .._numerics.formula import Formula, Support
from .._numerics.integers import LARGEST_COUNT, as_counts, check_count
from .._sources.uniforms import one_positive_uniform
from ..discrete._category_methods import by_guide_table
from ._law import Law, OnAtoms
from ._tabled import U_ERROR, ByInversion


class FromAtoms(ByInversion, OnAtoms):
    """A discrete law given by its table."""

    def __init__(self, atoms: Atoms, support: Support, integer: bool) -> None:
        self.atoms, self.support, self.integer = atoms, support, integer
        self.centre = float(atoms.points[np.argmax(atoms.masses)])

    @cached_property
    def _indices(self) -> KernelSampler:
        # The kernel looks for a step above the uniform, and the ppf for one that is not below it.
        steps = np.minimum(np.nextafter(self.atoms.steps, 2), 1)
        return by_guide_table.prepare(np.append(steps, 1))

    @cached_property
    def _values(self) -> Values:
        return as_counts(self.atoms.points) if self.integer else self.atoms.points

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return self._values.take(self._indices(bit_generator, (count,)))

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        return self.as_scalar(self._values[self._indices.one(bit_generator)])

    def ppf(self, q: Array) -> Array:
        return self.atoms.ppf(q)

    def isf(self, q: Array) -> Array:
        return self.atoms.isf(q)


class Constant(FromAtoms):
    """A point mass, which takes no uniforms."""

    def __init__(self, value: float) -> None:
        integer = value % 1 == 0 and abs(value) <= LARGEST_COUNT
        super().__init__(Atoms(np.array([value]), np.ones(1)), (value, value), integer)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return np.full(count, self.centre, self.dtype)

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        return self.as_scalar(self.centre)


class _OfFormula(Law):
    """Mixed in first, to take the pmf from a formula, which reaches further than its table."""

    discrete = integer = True
    faintest = 1e-16
    formula: Formula
    log_mass: float
    #: Where the formula may be called. Past a faded tail, one for scalars might take for ever.
    span: Support

    def logpdf(self, x: Array) -> Array:
        values = np.full(x.shape, -np.inf)
        inside = (self.span[0] <= x) & (x <= self.span[1]) & (np.floor(x) == x)
        values[inside] = self.formula.log(x[inside]) - self.log_mass
        return np.where(values < np.inf, values, -np.inf)  # overflow, in a tail that has faded

    def pdf(self, x: Array) -> Array:
        return np.exp(self.logpdf(x))


class ListedCounts(_OfFormula, FromAtoms):
    """The law of a pmf whose values can all be listed."""

    def __init__(self, formula: Formula, atoms: Atoms, log_mass: float) -> None:
        super().__init__(atoms, formula.support, True)
        self.formula, self.log_mass = formula, log_mass
        goes_on = np.logical_or(atoms.missing, formula.callback.takes_arrays)
        low, high = np.where(goes_on, self.support, atoms.points[[0, -1]])
        self.span = low, high

    def expect(self, function: Callable[[Array], Array]) -> float:
        heavy = any(self.atoms.missing)
        return Law.expect(self, function) if heavy else self.atoms.expect(function)


class WideCounts(_OfFormula, ByInversion):
    """The law of a pmf with too many values to list."""

    def __init__(self, formula: Formula, table: CountTable) -> None:
        self.formula, self.table, self.log_mass = formula, table, table.log_mass
        self.support = self.span = formula.support
        self.centre = table.ppf(np.array([0.5])).item()
        self.u_error = max(U_ERROR, table.error)

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        x = self.table.at(one_positive_uniform(bit_generator))
        check_count(abs(x))
        return int(x)

    def cdf(self, x: Array) -> Array:
        return self.table.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.table.sf(x)

    def ppf(self, q: Array) -> Array:
        return self.table.ppf(q)

    def isf(self, q: Array) -> Array:
        return self.table.isf(q)

    def expect(self, function: Callable[[Array], Array]) -> float:
        return self.table.expect(function)


def from_pmf(formula: Formula, centre: float = 0) -> ListedCounts | WideCounts:
    """Return the law of an unnormalised pmf on the integers."""
    table, log_mass = table_of_counts(formula, centre)
    if isinstance(table, Atoms):
        return ListedCounts(formula, table, log_mass)
    return WideCounts(formula, table)


def whole_numbers(support: Support) -> Support:
    low, high = float(np.ceil(support[0])), float(np.floor(support[1]))
    if low > high:
        raise ValueError(f"support={support} holds no integer")
    if max(low, -high) > LARGEST_COUNT:
        raise ValueError(f"support={support} holds no integer that fits in int64")
    return low, high
