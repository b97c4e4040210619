"""Choosing a proposal for a rejection sampler, and finding how high its envelope must be."""

from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Values
from .._checks.errors import EnvelopeError
from .._numerics.atoms import tabulated
from .._numerics.formula import Formula
from .._numerics.probes import peaks
from ..continuous.symmetric import cauchy
from ..continuous.uniform import uniform
from ..discrete.integers import randint
from .component import law_of
from .inversion import Tabulated
from .law import Law

# Below the peak by this much, in logarithms, a density is underflow and rounding.
_FAINTEST = 650


class TabulatedPmf(Law):
    """The law of an unnormalised pmf."""

    discrete = integer = True

    def __init__(self, formula: Formula, proposal: Law | None) -> None:
        self.formula, self.support = formula, formula.support
        centre = proposal.centre if proposal else 0
        # The table takes in wherever a proposal's candidates are likely to fall.
        ends = proposal.at_log_odds(np.array([-9.0, 9.0])) if proposal else np.zeros(2)
        reach = np.abs(ends - centre).max()
        self.atoms, self.log_mass = tabulated(formula, centre, least_reach=reach)
        self.centre = float(self.atoms.points[np.argmax(self.atoms.masses)])
        #: Where the formula may be called. Past a faded tail, one for scalars might take for ever.
        goes_on = np.logical_or(self.atoms.missing, formula.callback.takes_arrays)
        self.span = tuple(np.where(goes_on, self.support, self.atoms.points[[0, -1]]))

    def logpdf(self, x: Array) -> Array:
        values = np.full(x.shape, -np.inf)
        inside = (self.span[0] <= x) & (x <= self.span[1]) & (np.floor(x) == x)
        values[inside] = self.formula.log(x[inside]) - self.log_mass
        return np.where(values < np.inf, values, -np.inf)  # overflow, in a tail that has faded

    def cdf(self, x: Array) -> Array:
        return self.atoms.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.atoms.sf(x)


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


def default_proposal(target: Tabulated | TabulatedPmf) -> Law:
    """Return a box on a bounded support, else the best of some Cauchys about the median."""
    low, high = target.support
    if np.isfinite(high - low):
        box = randint(int(low), int(high) + 1) if target.discrete else uniform(low, high - low)
        return law_of(box, "proposal")
    lower, median, upper = target.ppf(np.array([0.25, 0.5, 0.75]))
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
    if outside.any():
        point = x[outside][np.argmax(log_f[outside])]
        reason = (
            f"the proposal's support {proposal.support} is too small for support={target.support}"
        )
        raise EnvelopeError.unbounded(reason, point)

    ratios = log_f - proposal.logpdf(x)
    in_bulk = np.minimum(target.cdf(x), target.sf(x - target.discrete)) > 1e-6
    if (holes := in_bulk & (ratios == np.inf)).any():
        raise EnvelopeError.unbounded(
            "the proposal's support is too small: its density is 0", x[holes][0]
        )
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
    for side in (0, -1):
        end = target.support[side]
        reached = np.isfinite(end) and target.discrete and x[side] == end
        # A density that stops short, at a jump, has no tail to judge.
        cut_off = (
            np.isinf(end)
            and target.logpdf(x[[side]]).item() + np.log(abs(x[side] - target.centre) + 1e-300)
            > -10
        )
        if reached or cut_off or not in_bulk.any():
            continue
        if ratios[side] >= ratios.max() - 1e-3 and ratios[side] > ratios[in_bulk].max() + 0.01:
            reason = f"the proposal's tails are too light: the ratio keeps growing towards {end}"
            raise EnvelopeError.unbounded(reason, x[side])
    if ratios.max() == np.inf:
        raise EnvelopeError.unbounded("the proposal's tails are too light", x[np.argmax(ratios)])
