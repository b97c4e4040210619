"""What a builder supplies: a law, with its functions and moments."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import Any, ClassVar, SupportsFloat

import numpy as np
from numpy.random import BitGenerator
from scipy import special

from .._checks.arrays import Array, Scalar, Size, Values
from .._methods.declaration import Sampler
from .._numerics.atoms import NO_ATOMS, SHORT_REACH, Atoms, TooWideError, tabulated
from .._numerics.blocks import in_blocks
from .._numerics.cdf import table_of_cdf
from .._numerics.counts import CountTable, table_of_counts
from .._numerics.formula import Formula, Function, Support
from .._numerics.quadrature import REACH, mean_over_log_odds, quantiles_at_log_odds
from .._numerics.quantiles import Quantiles
from .._numerics.roots import least_reaching
from .._numerics.samplers import Blockwise, Write
from .._numerics.tails import log_mass_beyond, log_sum_from, mean_beyond


class Law:
    """A univariate distribution. A subclass gives `draw`, `cdf`, and `pdf` or `logpdf`.

    For a discrete law, `pdf` is the pmf. For a `mixed` one it is the density of the continuous
    part, and integrates to 1 less the `point_masses`. Functions of x take arrays of any shape.
    """

    method: ClassVar[str]
    support: Support
    #: Somewhere in the bulk, for searches to start from.
    centre: float
    discrete: bool = False
    #: Whether it may have atoms as well as a density.
    mixed: bool = False
    #: Whether the variates are int64. Only a categorical has other discrete values.
    integer: bool = False
    #: Whether `ppf` costs about as little as `cdf`, and so will do for sampling.
    quick_ppf: bool = False
    #: The error of `ppf`, as a probability.
    u_error: float = 0.0
    #: Whether `logpdf` keeps its digits however far out, as a numerical one does not.
    exact_density: bool = True
    #: Whether a numerical density is an integral. One that is a difference is much rougher.
    integrated_density: bool = False
    #: Below this, `cdf` and `sf` have too few digits.
    faintest: float = 1e-290
    #: The relative error of `cdf` and `sf`, if each value is an integral. They are then slow.
    cdf_error: float = 0.0

    def wraps(self, interval: Support) -> bool:
        """Whether its variates are wrapped to a circle, and so do not follow `pdf` there."""
        return False

    @property
    def dtype(self) -> type[np.int64 | np.float64]:
        return np.int64 if self.integer else np.float64

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        """Return a block of variates. Counts must be int64 already, and not floats."""
        raise NotImplementedError

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        """Return what a block of one would hold."""
        return self.as_scalar(self.draw(bit_generator, 1)[0])

    def as_scalar(self, value: SupportsFloat) -> Scalar:
        """Return a single variate in the type that `rvs` gives it."""
        kind: Any = int if self.integer else np.float64
        return value if type(value) is kind else kind(value)  # type: ignore[return-value]

    def sample(self, bit_generator: BitGenerator, size: Size) -> Values:
        return in_blocks(partial(self.draw, bit_generator), size, dtype=self.dtype)

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        """Give what `sample` would return to `write`, a stretch at a time."""
        Blockwise(self.draw, dtype=self.dtype).pour(bit_generator, size, write)

    def sampler(self) -> Sampler[Values]:
        return _SamplerOf(self)

    def logpdf(self, x: Array) -> Array:
        with np.errstate(divide="ignore"):
            return np.log(self.pdf(x))

    def pdf(self, x: Array) -> Array:
        return np.exp(self.logpdf(x))

    def density_of_draws(self, x: Any, log: bool) -> Any:
        """Return the density at points known to be in the support. If flat, it may be a scalar."""
        return self.logpdf(x) if log else self.pdf(x)

    def cdf(self, x: Array) -> Array:
        raise NotImplementedError

    def sf(self, x: Array) -> Array:
        return 1 - self.cdf(x)

    def logcdf(self, x: Array) -> Array:
        return self._log_tail(x, 0)

    def logsf(self, x: Array) -> Array:
        return self._log_tail(x, 1)

    def _log_tail(self, x: Array, side: int) -> Array:
        tail, other = (self.sf, self.cdf) if side else (self.cdf, self.sf)
        p = np.clip(tail(x), 0, 1)
        with np.errstate(divide="ignore"):
            logs = np.array(np.log(p))
        if (most := p > 0.999).any():
            logs[most] = np.log1p(-np.clip(other(x[most]), 0, 0.5))
        faint = (p < self.faintest) & (self.support[0] <= x) & (x < self.support[1])
        if self.exact_density and self.integer == self.discrete and faint.any():
            found = self._log_faint_tail(x[faint], side)
            logs[faint] = np.where(found > -np.inf, found, logs[faint])
        return logs

    def _log_faint_tail(self, x: Array, side: int) -> Array:
        """Sum or integrate the log density, where `cdf` (side 0) or `sf` has too few digits."""
        if self.discrete:
            return log_sum_from(self.logpdf, np.floor(x) + side, 2 * side - 1)
        logs = log_mass_beyond(self.logpdf, x, self.support[side], self.centre)
        if not (atoms := self.listed_atoms):
            return np.full(x.shape, -np.inf)
        with np.errstate(divide="ignore"):
            return np.logaddexp(logs, np.log(atoms.sf(x) if side else atoms.pmf(x)))

    def ppf(self, q: Array) -> Array:
        # The allowance makes a level that equals a step of the cdf, but for rounding, find it.
        return self._reaching(self.cdf, q * (1 - 1e-14) if self.has_atoms else q)

    def isf(self, q: Array) -> Array:
        return self._reaching(lambda x: -self.sf(x), -q * (1 + 1e-14) if self.has_atoms else -q)

    def _reaching(self, function: Callable[[Array], Array], levels: Array) -> Array:
        atoms = NO_ATOMS
        if self.has_atoms and not self.integer:
            atoms = self.listed_atoms or NO_ATOMS
        jumps = atoms.points[:1000] if self.mixed else None
        x = least_reaching(function, levels, self.support, self.centre, self.integer, jumps)
        if atoms.slack:
            near = atoms.points[np.searchsorted(atoms.points[:-1], x - atoms.slack)]
            return np.where(np.abs(near - x) <= 2 * atoms.slack, near, x)
        return x

    def at_log_odds(self, t: Array) -> Array:
        """Return the quantiles at expit(t), with full precision in both tails."""
        return quantiles_at_log_odds(
            *(self.quick_inverses if self.cdf_error else (self.ppf, self.isf)), t
        )

    @cached_property
    def quick_inverses(self) -> tuple[Function, Function]:
        """A ppf and an isf that are quick enough for integrals: a table's, if ours must search."""
        if not (self.quick_ppf or self.discrete):
            with suppress(ValueError):
                return self.quantiles.exact_ppf, self.quantiles.exact_isf
        return self.ppf, self.isf

    @cached_property
    def quantiles(self) -> Quantiles:
        """The quantile table of a law that is not discrete."""
        return table_of_cdf(self.cdf, self.sf, self.support, self.centre, self.cdf_error).quantiles

    def landmarks(self) -> Array:
        """Return points near which there is mass, for a scan of the density to take in."""
        return np.zeros(0)

    @property
    def has_atoms(self) -> bool:
        return self.discrete or self.mixed

    @cached_property
    def atoms(self) -> Atoms:
        """The table of a discrete law."""
        return tabulated(Formula.of_ours("logpmf", self.logpdf, self.support), self.centre, 0.0)[0]

    @cached_property
    def point_masses(self) -> Atoms:
        """The atoms of any law."""
        return self.atoms.complete() if self.discrete else NO_ATOMS

    @cached_property
    def listed_atoms(self) -> Atoms | None:
        """`point_masses`, or None if there are too many to list."""
        with suppress(TooWideError):
            return self.point_masses
        return None

    def mass_at(self, x: Array) -> Array:
        return self.pdf(x) if self.discrete else self.point_masses.pmf(x)

    def log_density(self, x: Array) -> Array:
        """Return the log density of the continuous part, of which a discrete law has none."""
        return np.full(x.shape, -np.inf) if self.discrete else self.logpdf(x)

    @cached_property
    def continuous_part(self) -> "tuple[float, Law]":
        """The probability of falling on no atom, and the law given that."""
        if not self.mixed:
            return float(not self.discrete), self
        weight = 1 - float(self.point_masses.masses.sum())
        return (weight, _OffAtoms(self, weight)) if weight > 1e-13 else (0.0, self)

    @cached_property
    def _summable(self) -> Atoms | CountTable | None:
        """The table that sums over a discrete law run through, if one holds it."""
        if self.integer and self.exact_density and self.support[1] - self.support[0] > SHORT_REACH:
            with suppress(ValueError):
                formula = Formula.of_ours("logpmf", self.logpdf, self.support)
                table, log_mass = table_of_counts(formula, self.centre)
                if abs(log_mass) < 1e-8:
                    return table
        with suppress(TooWideError):
            return self.atoms.complete()
        return None

    def expect(self, function: Callable[[Array], Array]) -> float:
        if self.discrete and (table := self._summable):
            return table.expect(function)
        if self.mixed:
            weight, rest = self.continuous_part
            return self.point_masses.expect(function) + (weight and weight * rest.expect(function))
        return self._over_quantiles(function)

    def _over_quantiles(self, function: Function) -> float:
        tail = partial(self._mean_in_tail, function)
        return mean_over_log_odds(lambda t: function(self.at_log_odds(t)), tail)

    def _mean_in_tail(self, function: Callable[[Array], Array], side: int, guess: float) -> float:
        """Return what lies beyond the quantiles. A power law may be cut off only there."""
        end, start = self.support[side], self.at_log_odds(np.array([REACH * (2 * side - 1)])).item()
        if (
            self.exact_density
            and not self.discrete
            and abs(end - start) >= abs(end) / 2
            and start != end
        ):
            return mean_beyond(function, self.logpdf, start, end, abs(start - self.centre))
        if np.isfinite(end):
            with suppress(ValueError, ZeroDivisionError):
                most = np.abs(function(np.array([start, end]))).max() * special.expit(-REACH)
                return guess if np.isnan(most) else float(np.clip(guess, -most, most))
        return guess

    def moment(self, order: int) -> float:
        return self.expect(lambda x: x**order)

    @cached_property
    def mean(self) -> float:
        return self.moment(1)

    def central_moment(self, order: int) -> float:
        """Return a moment about the mean, which must be finite, of order 2, 3 or 4."""
        return self.expect(lambda x: (x - self.mean) ** order)

    def central_moments(self, highest: int) -> list[float]:
        """Return the central moments of orders 0 to `highest`."""
        return [1.0, 0.0, *map(self.central_moment, range(2, highest + 1))]


class _SamplerOf:
    def __init__(self, law: Law) -> None:
        self._sample, self.one, self.pour = law.sample, law.draw_one, law.pour

    def __call__(self, bit_generator: BitGenerator, size: Size) -> Values:
        return self._sample(bit_generator, size)


class _OffAtoms(Law):
    """A mixed law, given that it falls on none of its atoms."""

    def __init__(self, whole: Law, weight: float) -> None:
        self._whole, self._weight, self.support = whole, weight, whole.support
        self.centre, self.exact_density = whole.centre, whole.exact_density
        self.cdf_error = whole.cdf_error / weight
        atoms = whole.point_masses
        self._points, self._below = (
            atoms.points - atoms.slack,
            np.append(0, np.cumsum(atoms.masses)),
        )

    def logpdf(self, x: Array) -> Array:
        return self._whole.logpdf(x) - np.log(self._weight)

    def cdf(self, x: Array) -> Array:
        return self._share(
            self._whole.cdf(x), self._below[np.searchsorted(self._points, x, "right")]
        )

    def sf(self, x: Array) -> Array:
        return self._share(self._whole.sf(x), self._whole.point_masses.sf(x))

    def _share(self, whole: Array, of_atoms: Array) -> Array:
        # What is left of the atoms by rounding must not pass for a tail.
        return np.where(whole > of_atoms * (1 + 1e-14), (whole - of_atoms) / self._weight, 0)


class OnAtoms(Law):
    """A discrete law whose functions are read from its `atoms`."""

    discrete = True

    def pdf(self, x: Array) -> Array:
        return self.atoms.pmf(x)

    def cdf(self, x: Array) -> Array:
        return self.atoms.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.atoms.sf(x)

    def expect(self, function: Callable[[Array], Array]) -> float:
        return self.atoms.expect(function)
