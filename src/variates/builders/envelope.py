"""How high the envelope of a rejection sampler must be."""

from typing import Any

import numpy as np

from .._checks.arrays import Array
from .._checks.errors import EnvelopeError
from .._numerics.probes import peaks
from ._law import Law
from ._proposals import (
    RoundedCauchy as RoundedCauchy,
    RoundedDown,
    default_proposal as default_proposal,
)
from ._tabled import Tabulated
from ._target import TabulatedPmf as TabulatedPmf, known_points

_STEPS_SEARCHED = 64
_NEEDS_STEPS = " (a count k needs a density above 0 all the way from k to k + 1)"


def highest_ratio(target: Tabulated | TabulatedPmf, proposal: Law) -> tuple[float, float]:
    """Return where the normalised target is highest over the proposal, and the log of that ratio.

    Raises
    ------
    EnvelopeError
        If the ratio has no bound.
    """
    x, log_f = known_points(target)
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
        highest = np.argsort(ratios, kind="stable")[-_STEPS_SEARCHED:]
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
