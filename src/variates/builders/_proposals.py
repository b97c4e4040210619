"""The proposals of a rejection sampler: the defaults, and a continuous one for counts."""

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Values
from .._numerics.density import DensityTable
from .._numerics.formula import Support
from .._numerics.roots import bisected
from .._sources.uniforms import uniforms
from ..continuous.symmetric import cauchy
from ..continuous.uniform import uniform
from ..discrete._category_methods import index_sampler
from ..discrete.integers import randint
from ._law import Law
from ._tabled import Tabulated
from ._target import TabulatedPmf, known_points
from .component import law_of


class _Steps(Law):
    """A density that is level on each cell of a table, and in proportion to a bound there."""

    def __init__(self, table: DensityTable) -> None:
        self._edges, widths = table.edges, np.diff(table.edges)
        self.support = table.edges[0], table.edges[-1]
        # A cell of a few doubles, beside a pole or a jump, has no polynomial to trust.
        few = widths < 1e3 * np.spacing(np.abs(table.edges[1:]))
        heights = table.ceilings() * np.where(few, 8, 1.01)
        #: The logarithm of the bound on the table's density over this one.
        self.log_ratio = float(np.log(heights @ widths))
        with np.errstate(divide="ignore"):
            self._log_heights = np.log(heights) - self.log_ratio
        self._cells = index_sampler(heights * widths)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        cells = self._cells(bit_generator, (count,))
        left, right = self._edges[cells], self._edges[cells + 1]
        return np.minimum(
            left + (right - left) * uniforms(bit_generator, (count,)), np.nextafter(right, left)
        )

    def logpdf(self, x: Array) -> Array:
        cells = np.searchsorted(self._edges[1:-1], x, "right")
        inside = (self.support[0] <= x) & (x <= self.support[1])
        return np.where(inside, self._log_heights[cells], -np.inf)


def fitted_proposal(target: Law) -> tuple[Law, float]:
    """Return a proposal that follows the target's own table, and the log of their highest ratio."""
    if isinstance(target, Tabulated):
        steps = _Steps(target.table)
        return steps, steps.log_ratio
    return target, 0.0


class RoundedCauchy(Law):
    """A Cauchy rounded to the nearest integer, and kept in floats as it may not fit int64."""

    discrete = True
    support = (-np.inf, np.inf)

    def __init__(self, loc: float, scale: float) -> None:
        self.centre, self.scale = loc, scale

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return np.rint(cauchy.rvs(self.centre, self.scale, count, random_state=bit_generator))

    def logpdf(self, x: Array) -> Array:
        # The difference of two arctangents, in the form that keeps its digits far out.
        across = self.scale**2 + (x - self.centre) ** 2 - 0.25
        return np.log(np.arctan2(self.scale, across) / np.pi)


class RoundedDown(Law):
    """A continuous proposal, as the counts see it: k stands for the step from k to k + 1.

    Its `logpdf` is the lowest density on the step, since the envelope must cover all of it.
    """

    discrete = True

    def __init__(self, continuous: Law) -> None:
        self.continuous, (low, high) = continuous, continuous.support
        self.support = float(np.floor(low)), float(np.ceil(high) - 1)
        self.centre = float(np.floor(continuous.centre))

    def wraps(self, interval: Support) -> bool:
        return self.continuous.wraps((interval[0], interval[1] + 1))

    def at_log_odds(self, t: Array) -> Array:
        return np.floor(self.continuous.at_log_odds(t))

    def logpdf(self, x: Array) -> Array:
        return self.lowest(x, 3)

    def lowest(self, counts: Array, probes: int) -> Array:
        """Return the least log density at so many points of each step."""
        x = counts[:, None] + np.linspace(0, 1, probes)
        x[:, -1] = np.nextafter(x[:, -1], counts)
        low, high = self.continuous.support
        with np.errstate(divide="ignore"):
            logs = self.continuous.logpdf(x.clip(low, high))
        return np.where((low <= x) & (x <= high), logs, -np.inf).min(axis=1)


def default_proposal(target: Tabulated | TabulatedPmf) -> Law:
    """Return a box on a bounded support, else the best of some Cauchys about the median."""
    low, high = target.support
    if np.isfinite(high - low):
        box = randint(int(low), int(high) + 1) if target.discrete else uniform(low, high - low)
        return law_of(box, "proposal")
    lower, median, upper = _quartiles(target)
    scales = (upper - lower + target.discrete) * 2 ** np.arange(-2, 2.1, 0.25)
    x, log_f = known_points(target)
    heights = [
        np.max(log_f + np.logaddexp(0, 2 * np.log(np.abs(x - median) / s + 1e-300)) + np.log(s))
        for s in scales
    ]
    scale = float(scales[np.argmin(heights)])
    if target.discrete:
        return RoundedCauchy(median, scale)
    return law_of(cauchy(median, scale), "proposal")


def _quartiles(target: Tabulated | TabulatedPmf) -> Array:
    """Return the quartiles on which the default proposal, and so each seeded value, depends.

    Between two modes, rounding decides a quartile. That must stay the rounding of one fixed
    search, on the table's first fit.
    """
    levels = np.array([0.25, 0.5, 0.75])
    x = target.ppf(levels)
    if isinstance(target, Tabulated):
        flat = np.flatnonzero(target.table.pdf(x) * (x[2] - x[0]) < 0.01).tolist()
        if flat:
            fit = target.table.first_fit()
            start = fit.edges[np.searchsorted(fit.cdf(fit.edges), 0.5)]
            x[flat] = [bisected(fit.cdf, level, start, target.support) for level in levels[flat]]
    return x
