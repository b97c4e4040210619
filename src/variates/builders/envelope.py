"""Choosing a proposal for a rejection sampler, and finding how high its envelope must be."""

from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Values
from .._checks.errors import EnvelopeError
from .._numerics.atoms import tabulated
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Support
from .._numerics.probes import peaks
from .._numerics.roots import bisected
from .._sources.uniforms import uniforms
from ..continuous.symmetric import cauchy
from ..continuous.uniform import uniform
from ..discrete.categorical import index_sampler
from ..discrete.integers import randint
from ._counts import ListedCounts
from ._tabled import Tabulated
from .component import law_of
from .law import Law

# Below the peak by this much, in logarithms, a density is underflow and rounding.
_FAINTEST = 650
_STEPS_SEARCHED = 64
_NEEDS_STEPS = " (a count k needs a density above 0 all the way from k to k + 1)"


class TabulatedPmf(ListedCounts):
    """The law of an unnormalised pmf."""

    def __init__(self, formula: Formula, proposal: Law | None) -> None:
        centre = proposal.centre if proposal else 0
        # The table takes in wherever a proposal's candidates are likely to fall.
        ends = proposal.at_log_odds(np.array([-9.0, 9.0])) if proposal else np.zeros(2)
        super().__init__(
            formula, *tabulated(formula, centre, least_reach=np.abs(ends - centre).max())
        )

    def ppf(self, q: Array) -> Array:
        return Law.ppf(self, q)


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
    x, log_f = _seen(target)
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


def _seen(target: Tabulated | TabulatedPmf) -> tuple[Array, Array]:
    """Return the points where the target is known and not too faint, and its log density there."""
    if isinstance(target, TabulatedPmf):
        x, log_f, log_mass = target.atoms.points, np.log(target.atoms.masses), target.log_mass
        is_log = target.formula.is_log
    else:
        table = target.table
        x = np.union1d(table.points, table.edges)
        log_f, log_mass, is_log = table.logpdf(x), table.log_mass, table.formula.is_log
    log_top = target.logpdf(np.array([target.centre])).clip(-50).item()
    visible = np.isfinite(log_f) & (log_f > log_top - _FAINTEST)
    visible &= is_log | (log_f + log_mass > -700)
    return x[visible], log_f[visible]


def highest_ratio(target: Tabulated | TabulatedPmf, proposal: Law) -> tuple[float, float]:
    """Return where the normalised target is highest over the proposal, and the log of that ratio.

    Raises
    ------
    EnvelopeError
        If the ratio has no bound.
    """
    x, log_f = _seen(target)
    low, high = proposal.support
    outside = (x < low) | (x > high)
    steps = _NEEDS_STEPS if isinstance(proposal, RoundedDown) else ""
    if outside.any():
        point = x[outside][np.argmax(log_f[outside])]
        reason = (
            f"the proposal's support {proposal.support} is too small for support={target.support}"
        )
        raise EnvelopeError.unbounded(reason + steps, point)

    ratios = log_f - proposal.logpdf(x)
    if isinstance(proposal, RoundedDown):  # its density may dip within a step
        highest = np.argsort(ratios)[-_STEPS_SEARCHED:]
        ratios[highest] = log_f[highest] - proposal.lowest(x[highest], 513)
    in_bulk = np.minimum(target.cdf(x), target.sf(x - target.discrete)) > 1e-6
    if (holes := in_bulk & (ratios == np.inf)).any():
        reason = "the proposal's support is too small: its density is 0" + steps
        raise EnvelopeError.unbounded(reason, x[holes][0])
    _refuse_growth_at_the_ends(target, x, ratios, in_bulk)
    if target.discrete:
        return float(x[np.argmax(ratios)]), float(ratios.max())

    def ratio(points: Array) -> Array:
        with np.errstate(invalid="ignore"):
            return target.logpdf(points) - proposal.logpdf(points)

    places, heights, _ = peaks(ratio, x, ratios)
    return float(places[np.argmax(heights)]), float(heights.max())


def _refuse_growth_at_the_ends(target: Law, x: Array, ratios: Array, in_bulk: Any) -> None:
    """Refuse a ratio that is at its highest, and well above its values in the bulk, at an end."""
    if not target.discrete:
        # Next to a pole a double cannot come near enough to leave a negligible mass.
        in_bulk = in_bulk & (np.arange(len(x)) >= 8) & (np.arange(len(x)) < len(x) - 8)
    elif any(target.atoms.missing):  # the table ends before the bulk does
        in_bulk = in_bulk & (np.abs(x - target.centre) < np.ptp(x) / 8)
    for side in (0, -1):
        end = target.support[side]
        reached = np.isfinite(end) and target.discrete and x[side] == end
        # A density that stops short, at a jump, has no tail to judge.
        cut_off = (
            np.isinf(end)
            and not (target.discrete and target.atoms.missing[side])
            and target.logpdf(x[[side]]).item() + np.log(abs(x[side] - target.centre) + 1e-300)
            > -10
        )
        if reached or cut_off or not in_bulk.any():
            continue
        if ratios[side] >= ratios.max() - 1e-3 and ratios[side] > ratios[in_bulk].max() + 0.01:
            cause = _cause_at(target, end, x[side])
            reason = f"{cause}: the ratio keeps growing towards {end}"
            raise EnvelopeError.unbounded(reason, x[side])
    if ratios.max() == np.inf:
        point = x[np.argmax(ratios)]
        end = target.support[int(point > target.centre)]
        raise EnvelopeError.unbounded(_cause_at(target, end, point), point)


def _cause_at(target: Law, end: float, near: float) -> str:
    if np.isinf(end) or target.discrete:
        return "the proposal's tails are too light"
    outer, inner = target.logpdf(np.array([near, near + 1e-3 * (target.centre - near)]))
    if outer > inner + 0.1:
        return "the density has a pole, and the proposal has none as strong"
    return "the proposal's density falls to 0 faster than the target's"
