"""Where a function that never decreases reaches a level, whatever its jumps and flat stretches."""

from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np

from .._checks.arrays import Array
from .formula import Function, Support

LARGEST = float(np.finfo(np.float64).max)
#: A function for each level: it takes points, and the indices of the levels that they are for.
Indexed = Callable[[Array, Any], Array]


def _ordinal(x: Any) -> Any:
    """Number the doubles in order. On the bits of a number, this is its own inverse."""
    bits = x.view(np.int64)
    return np.where(bits < 0, np.iinfo(np.int64).min - bits, bits)


def _halfway(below: Array, above: Array, integer: bool) -> Array:
    if integer:
        return np.floor(below / 2 + above / 2)
    a, b = _ordinal(below), _ordinal(above)
    return _ordinal((a >> 1) + (b >> 1) + (a & b & 1)).view(np.float64)


def bisected(function: Function, level: float, start: float, support: Support) -> float:
    """Return where one level is reached, by doubling steps from `start` and then by halving.

    `least_reaching` is quicker. This stays because, where a function is flat but for rounding, it
    finds the point on which released seeded values depend.
    """
    ends = np.array([[start], [start]])
    for side, sign in ((0, -1), (1, 1)):
        step, last = max(1.0, abs(start) * 1e-9) // 1, np.clip(support[side], -LARGEST, LARGEST)
        while (function(ends[side]).item() >= level) != side and ends[side] != last:
            ends[side] = np.clip(ends[side] + sign * step, *support)
            step *= 2 if step < 1e6 else step**0.5 // 1
    while ends[0] < (middle := _halfway(ends[0], ends[1], False)) < ends[1]:
        ends[int(function(middle).item() >= level)] = middle
    return ends[1].item()


def narrowed(
    function: Indexed, levels: Array, ends: Array, values: Array, integer: bool = False
) -> Array:
    """Return for each level the least x with function(x) >= level, given two rows of `ends`.

    The function's `values` there must be below the level, and not below it. While secant steps
    gain, they are taken. The other steps halve the doubles (or integers) that are left.
    """
    out, which = ends[1].copy(), np.arange(len(levels))
    below, above = ends
    with np.errstate(all="ignore"):
        # Half a unit in the last place is added, so that no gap is 0.
        short, over = values - levels + np.abs(np.spacing(levels)) / 2
    gaining, last_reached = np.ones(len(levels), bool), np.full(len(levels), -1)
    for step in count():
        x = _halfway(below, above, integer)
        if not (open_ := (below < x) & (x < above)).all():
            which, levels, below, above, short, over, gaining, last_reached, x = (
                array[open_]
                for array in (which, levels, below, above, short, over, gaining, last_reached, x)
            )
        if not len(which):
            break
        with np.errstate(all="ignore"):
            if step < 16 or step % 2:
                secant = below + (above - below) * (short / (short - over))
                secant = np.round(secant) if integer else secant
                least = below + 1 if integer else np.nextafter(below, above)
                most = above - 1 if integer else np.nextafter(above, below)
                secant = np.minimum(np.maximum(secant, least), most)
                x = np.where(gaining & (below < secant) & (secant < above), secant, x)
        value = function(x, which)
        with np.errstate(all="ignore"):
            reached, gap = value >= levels, value - levels + np.abs(np.spacing(levels)) / 2
            gain = 1 - gap / np.where(reached, over, short)
            # An end that stays put counts for less, or secants would creep up from one side.
            weight = np.where((reached == last_reached) & (gain > 0), gain, 1)
            short, over = (
                np.where(reached, short * weight, gap),
                np.where(reached, gap, over * weight),
            )
        below, above = np.where(reached, below, x), np.where(reached, x, above)
        gaining, last_reached, out[which] = gain > 0.1, reached, above
    return out


def least_reaching(
    function: Function,
    levels: Array,
    support: Support,
    centre: float,
    integer: bool = False,
    jumps: Array | None = None,
) -> Array:
    """Return for each level the least x in the support with function(x) >= level.

    The search widens from `centre`, as many cdfs are slow or wrong far out. Knowing where
    the function `jumps` makes it quicker.
    """
    flat = np.ravel(levels)
    if not len(flat):
        return np.zeros(np.shape(levels))
    low, high = np.clip(support, -LARGEST, LARGEST).tolist()
    start = float(np.clip(np.round(centre) if integer else centre, low, high))
    ladder = {start: function(np.array([start])).item()}
    for end, sign, level in ((low, -1, np.fmin.reduce(flat)), (high, 1, np.fmax.reduce(flat))):
        x, step = start, max(1.0, abs(centre) * 1e-9) // 1
        while x != end and (ladder[x] >= level) == (sign < 0):
            x = min(max(x + sign * step, low), high)
            ladder[x] = function(np.array([x])).item()
            step *= 2 if step < 1e6 else min(step, LARGEST) ** 0.5 // 1
    if jumps is not None and len(jumps):
        beside = np.append(jumps, np.nextafter(jumps, -np.inf))
        ladder.update(zip(beside.tolist(), function(beside).tolist(), strict=True))
    rungs, values = np.array(sorted(ladder.items())).T
    values = np.maximum.accumulate(np.where(np.isnan(values), -np.inf, values))
    places = np.clip(np.searchsorted(values, flat) + np.array([[-1], [0]]), 0, len(rungs) - 1)
    roots = narrowed(lambda x, _: function(x), flat, rungs[places], values[places], integer)
    return roots.reshape(np.shape(levels))
