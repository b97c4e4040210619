"""A frozen distribution, ours or SciPy's, as a part of something that is being built."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import BitGenerator, Generator
from scipy import stats

from .._bridge import scipy_private
from .._bridge.frozen import has_our_rvs
from .._bridge.tables import Functions
from .._bridge.univariate import NAMESAKES
from .._checks.arrays import Array, Scalar, Values
from .._numerics.atoms import Atoms
from .._numerics.counts import CountTable, table_about_mode
from .._numerics.formula import Formula, Support
from .._numerics.integers import as_counts
from .._numerics.quantiles import Quantiles
from .._numerics.roots import least_reaching
from ..continuous.uniform import uniform_gen
from ._combination import Combination as Combination
from ._counts import Constant
from ._law import Law
from ._moments import scipy_central_moments
from ._parts import (
    TURN_STARTS,
    InvalidParameters,
    as_frozen as as_frozen,
    is_named,
    is_number,
    is_on_integers,
    is_univariate as is_univariate,
)

# SciPy's generic cdf of counts adds up the pmf from the lower end, all in memory.
_MOST_SUMMED = 2**16
_LANDMARK_LEVELS = np.array([1e-9, 1e-3, 0.16, 0.5, 0.84, 1 - 1e-3, 1 - 1e-9])


class Component(Law):
    """The `Law` of a frozen distribution with scalar parameters."""

    def __init__(self, frozen: Any, name: str) -> None:
        parameters = scipy_private.parameter_splitter(frozen.dist)(*frozen.args, **frozen.kwds)
        self.frozen, (self.shapes, self.loc, self.scale) = frozen, parameters
        with np.errstate(invalid="ignore"):
            low, high = frozen.support()
        if np.ndim(low):
            raise ValueError(f"{name} must have scalar parameters, got shape {np.shape(low)}")
        if np.isnan([low, high]).any():
            raise InvalidParameters(
                f"{name} has invalid parameters: {frozen.dist.name}{parameters}"
            )
        self.support = float(low), float(high)
        self.discrete = isinstance(frozen.dist, stats.rv_discrete)
        self.quick_ppf = scipy_private.has_own_ppf(frozen.dist)
        self.integer = is_on_integers(frozen.dist, self.loc)
        law = getattr(frozen.dist, "law", None)
        self.mixed = bool(law and law.mixed)
        if law:
            self.exact_density, self.cdf_error = law.exact_density, law.cdf_error
        elif not self.discrete:  # SciPy's generic pdf is a difference of the cdf
            self.exact_density = scipy_private.has_own(frozen.dist, "_pdf", "_logpdf")
        self._has_cdf = scipy_private.has_own(frozen.dist, "_cdf")
        if not (self._has_cdf and scipy_private.has_own(frozen.dist, "_sf")):
            self.faintest = 1e-15
        #: Its name and parameters, by which equal laws are told. None unless it is in `NAMESAKES`.
        self.key: object = None
        if type(frozen.dist) is type(NAMESAKES.get(family := frozen.dist.name)):
            self.key = family, *map(float, (*self.shapes, self.loc, self.scale))

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        if self.discrete and not self.quick_ppf:
            start = float(np.clip(0, *self.support))
            return least_reaching(self.cdf, np.array([0.5]), self.support, start, True).item()
        median = self.frozen.median()
        return float(median if np.isfinite(median) else self.frozen.mean())

    @property
    def functions(self) -> Functions:
        return Functions(self.frozen.dist, self.shapes, self.loc, self.scale)

    @cached_property
    def quantiles(self) -> Quantiles:
        return super().quantiles if self.mixed else self.functions.quantiles()

    @cached_property
    def _draws_by_table(self) -> bool:
        """Whether SciPy would find each variate by a search. A table gives the same, but sooner."""
        if self.discrete or scipy_private.has_own(self.frozen.dist, "rvs", "_rvs", "_ppf"):
            return False
        with suppress(ValueError):
            return bool(self.quantiles)
        return False

    @property
    def turn_start(self) -> float | None:
        """If its variates are angles wrapped to one turn of the circle, the least such angle."""
        start = TURN_STARTS.get(self.frozen.dist.name)
        is_our_line = self.frozen.dist.name == "vonmises_line" and hasattr(self.frozen, "method")
        return None if start is None or is_our_line or not is_named(self.frozen) else start

    def wraps(self, interval: Support) -> bool:
        if (start := self.turn_start) is None:
            return False
        low, high = interval
        return bool(self.scale != 1 or low < start - 1e-4 or high > start + 2 * np.pi + 1e-4)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        if self._draws_by_table:
            return self.quantiles.sampler()(bit_generator, (count,))
        source = bit_generator if has_our_rvs(self.frozen) else Generator(bit_generator)
        values = self.frozen.rvs(size=count, random_state=source)
        return as_counts(values) if self.integer else values

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        if self._draws_by_table or not has_our_rvs(self.frozen):
            return super().draw_one(bit_generator)
        return self.as_scalar(self.frozen.rvs(None, bit_generator))

    def _call(self, name: str, x: Array) -> Array:
        """Return a function's values. SciPy's checks cost far more than a few values do."""
        with np.errstate(all="ignore"):
            if self.key and not self.discrete and x.size:
                dist, inverse = self.frozen.dist, name in ("ppf", "isf")
                z = x.ravel() if inverse else (x.ravel() - self.loc) / self.scale
                low, high = (0, 1) if inverse else (self.frozen.a, self.frozen.b)
                if low < z.min() and z.max() < high:
                    values = scipy_private.call_hook(dist, name, z, self.shapes).reshape(x.shape)
                    return values * self.scale + self.loc if inverse else values
            return getattr(self.frozen, name)(x)

    def logpdf(self, x: Array) -> Array:
        with np.errstate(all="ignore"):
            return self.frozen.logpmf(x) if self.discrete else self.frozen.logpdf(x)

    def cdf(self, x: Array) -> Array:
        return self._tail("cdf", x)

    def sf(self, x: Array) -> Array:
        return self._tail("sf", x)

    def _tail(self, name: str, x: Array) -> Array:
        x = np.floor(x) if self.integer else x  # some of SciPy's cdfs are NaN between integers
        if not self.integer or self._has_cdf:
            return self._call(name, x)
        low, high = self.support
        inside, values = (low <= x) & (x < high), np.empty(x.shape)
        far = inside & (x > low + _MOST_SUMMED)
        # SciPy would add up the pmf anew for each point.
        near = inside & ~far & (name == "cdf" or not scipy_private.has_own(self.frozen.dist, "_sf"))
        if near.any():
            sums = np.cumsum(self.frozen.pmf(np.arange(low, x[near].max() + 1))).clip(0, 1)
            below = sums[(x[near] - low).astype(np.intp)]
            values[near] = below if name == "cdf" else 1 - below
        if far.any():
            table = self._count_table
            mass = np.exp(table.log_mass)
            values[far] = mass * getattr(table, name)(x[far])
            if name == "sf" and mass < 1 - 1e-10:
                values[far] += 1 - mass
        if (rest := ~(near | far)).any():
            values[rest] = self._call(name, x[rest])
        return values

    @cached_property
    def _count_table(self) -> CountTable:
        """The pmf as far as int64 goes. A very heavy tail has more beyond."""
        low, high = np.clip(self.support, -(2.0**63), 2.0**63).tolist()
        return table_about_mode(
            Formula.of_ours("logpmf", self.logpdf, (low, high)), max(low, min(0, high))
        )

    def _log_faint_tail(self, x: Array, side: int) -> Array:
        hook, logs = ("logcdf", "logsf")[side], np.full(x.shape, -np.inf)
        if not self.discrete and scipy_private.has_own(self.frozen.dist, f"_{hook}"):
            logs = np.array(self._call(hook, x))
        if (lost := ~(logs > -np.inf)).any():
            logs[lost] = super()._log_faint_tail(x[lost], side)
        return logs

    def ppf(self, q: Array) -> Array:
        return super().ppf(q) if self.discrete and not self.quick_ppf else self._call("ppf", q)

    def isf(self, q: Array) -> Array:
        return super().isf(q) if self.discrete and not self.quick_ppf else self._call("isf", q)

    def landmarks(self) -> Array:
        return self.ppf(_LANDMARK_LEVELS) if self.quick_ppf and not self.discrete else np.zeros(0)

    @cached_property
    def point_masses(self) -> Atoms:
        if not self.mixed:
            return super().point_masses
        atoms = self.frozen.dist.law.point_masses
        return Atoms(self.loc + self.scale * atoms.points, atoms.masses)

    def expect(self, function: Callable[[Array], Array]) -> float:
        if hasattr(self.frozen.dist, "xk"):
            return self.atoms.expect(function)
        return super().expect(function)

    def moment(self, order: int) -> float:
        low, high = self.support  # SciPy's higher moments of a law on one point are NaN
        return low**order if low == high else float(self.frozen.moment(order))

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
    """Return the law of a distribution with scalar parameters, or of a number."""
    if is_number(dist):
        if not np.isfinite(float(dist)):
            raise ValueError(f"{name} must be a distribution or a finite number, got {dist}")
        return Constant(float(dist))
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
