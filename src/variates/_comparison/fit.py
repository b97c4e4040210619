"""Judging a sample against the distribution that it should have."""

import math
import warnings
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from scipy import stats

from .._bridge import scipy_private
from .._checks.arrays import Array, Values
from ..builders._parts import TURN_STARTS
from ..builders.component import Component, is_univariate
from ..discrete._category_laws import FrozenCategorical, FrozenLabels
from ..discrete.categorical import categorical
from ..quality.cells import goodness_of_fit
from .deadline import PATIENCE, TooSlow, within
from .projections import known_projections
from .subject import batch_of

_LEAST_DRAWS = 20
_MOST_COUNT = 2**53
_TOO_COARSE = "float64 has too few digits to follow the distribution at these parameters"


class Judge:
    """Gives the p-value of each sample of one frozen distribution, or the reason for none."""

    def __init__(self, frozen: Any, limit: float) -> None:
        self._frozen, self._seconds = frozen, PATIENCE * limit
        self._given_up = ""

    def __call__(self, sample: Any, draws: int) -> tuple[float | None, str]:
        if draws < _LEAST_DRAWS:
            return None, f"no test of fit: it needs at least {_LEAST_DRAWS} draws"
        if not self._given_up:
            try:
                with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                    return within(self._seconds, lambda: self._pvalue(sample)), ""
            except TooSlow as error:
                self._given_up = f"{error} to evaluate the distribution's cdf and quantiles"
            except Exception as error:  # the times and counts still stand
                return None, f"no test of fit: {error}"
        return None, f"no test of fit: {self._given_up}"

    def _pvalue(self, sample: Any) -> float:
        frozen = self._frozen
        if not is_univariate(frozen):
            if batch_of(frozen):
                raise ValueError("none is made for an array of multivariate distributions")
            pvalues = [goodness_of_fit(*pair).pvalue for pair in known_projections(frozen, sample)]
            # Šidák's correction. For χ² tests that depend on one another it errs towards passing.
            return float(-np.expm1(len(pvalues) * np.log1p(-min(pvalues))))
        if isinstance(frozen, FrozenLabels):
            sample = frozen.dist._table.columns_of(sample)
        elif sample.dtype.kind in "mM":
            raise ValueError("SciPy's cdf does not take dates or durations")
        if batch_of(frozen):
            return goodness_of_fit(_levels(self._numeric, sample), stats.uniform()).pvalue
        return self._cells.pvalue(sample)

    @cached_property
    def _numeric(self) -> Any:
        """The distribution, with any labels replaced by their numbers."""
        if not isinstance(self._frozen, FrozenLabels):
            return self._frozen
        masses = self._frozen.dist._table.distinct_masses
        return categorical(masses.reshape(*batch_of(self._frozen), -1))

    @cached_property
    def _cells(self) -> "_Cells":
        return _Cells(self._numeric)


def _levels(frozen: Any, sample: Values) -> Array:
    """Put each value through its own cdf. A count goes to a random place within its step."""
    sample = _unwrapped(frozen, sample)
    levels = frozen.cdf(sample)
    if hasattr(frozen, "pmf"):
        levels = levels - np.random.default_rng(0).random(sample.shape) * frozen.pmf(sample)
    elif _mass_of_rounding(frozen.cdf, sample[: len(sample) // 100 + 1]).max() * sample.size > 1:
        raise ValueError(_TOO_COARSE)
    return np.clip(levels, 0, 1)


def _mass_of_rounding(cdf: Callable[[Array], Array], x: Array) -> Array:
    """Return the probability between the two neighbours of each float."""
    return cdf(np.nextafter(x, np.inf)) - cdf(np.nextafter(x, -np.inf))


def _unwrapped(frozen: Any, sample: Values) -> Values:
    """Angles are drawn on one turn of the circle, but their cdf rises over the turn about loc."""
    start = TURN_STARTS.get(frozen.dist.name)
    if start is None:
        return sample
    _, loc, scale = scipy_private.parameter_splitter(frozen.dist)(*frozen.args, **frozen.kwds)
    if np.any(np.greater(scale, 1)):
        if frozen.dist.name == "vonmises_line":
            return sample
        raise ValueError("with a scale above 1, the wrapped angles do not follow the cdf")
    low = np.add(loc, np.multiply(scale, start))
    return low + (sample - low) % (2 * np.pi)


class _Cells:
    """A distribution as `goodness_of_fit` needs it, spared from SciPy's slow generic quantiles."""

    def __init__(self, frozen: Any) -> None:
        self._frozen, self.support = frozen, frozen.support
        if np.isnan(self.support()).any():
            raise ValueError("SciPy's cdf is not defined at these parameters")
        has_own_ppf = scipy_private.has_own_ppf(frozen.dist)
        self._is_discrete = hasattr(frozen, "pmf")
        self._borrows_edges = not (has_own_ppf or self._is_discrete)
        # SciPy's generic functions of counts hold every term in memory, however far the tail goes.
        is_listed = has_own_ppf or isinstance(frozen, FrozenCategorical)
        law = Component(frozen, "dist") if self._is_discrete and not is_listed else frozen
        self.cdf, self._quantiles = _remembered(law.cdf), _remembered(law.ppf)
        built = getattr(frozen.dist, "law", None)
        self._has_atoms = self._is_discrete or getattr(built, "mixed", False)
        self._size = 0
        for name in ("pmf", "logpmf", "atoms"):
            if hasattr(frozen, name):
                setattr(self, name, getattr(frozen, name))

    def ppf(self, levels: Array) -> Array:
        """Return the edges of the cells. One that floats cannot place is made infinite."""
        edges = self._quantiles(levels).astype(float)
        if self._has_atoms:
            return np.where(edges < _MOST_COUNT, edges, np.inf) if self._is_discrete else edges
        is_crowded = np.diff(in_order := np.sort(edges)) < 1e9 * np.spacing(abs(in_order[1:]))
        if is_crowded.any():
            edges[_mass_of_rounding(self.cdf, edges) * self._size > 1] = np.inf
        return edges

    def pvalue(self, sample: Values) -> float:
        sample = _unwrapped(self._frozen, sample)
        if self._borrows_edges:
            # Any edges will do that are independent of the values that are counted.
            spent, sample = np.split(sample, [math.ceil(len(sample) / 10)])
            self._quantiles = lambda levels: np.quantile(spent, levels, method="inverted_cdf")
        elif sample.dtype.kind == "i" and sample.max() > _MOST_COUNT > 2 * np.median(sample):
            sample = np.minimum(sample, _MOST_COUNT)  # a heavy tail, which goes in the last cell
        self._size = len(sample)
        law: Any = self
        result = goodness_of_fit(sample, law)
        if result.pvalue and not (result.df or self._has_atoms):
            raise ValueError(_TOO_COARSE)
        return result.pvalue


def _remembered(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    """Every row of the same size asks for the same values."""
    known: dict[bytes, Array] = {}

    def answer(points: Array) -> Array:
        if (key := points.tobytes()) not in known:
            known[key] = function(points)
        return known[key].copy()

    return answer
