"""Which part of a sample to show."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks.arrays import Array, Values
from ._axes import CURVE_POINTS

# A mode with less of the sample than this would be too faint to see.
_LEAST_SHARE = 1 / 2000


def ordered(sample: ArrayLike) -> Values:
    values = np.sort(np.asarray(sample), axis=None)
    if values.dtype.kind not in "biuf" or not values.size or np.isnan(values[-1]):
        raise ValueError("sample must hold at least one real number, and no NaN")
    if not np.isfinite(values[[values.size // 4, 3 * values.size // 4]]).all():
        raise ValueError("too much of the sample is infinite to plot it")
    return values.astype(int) if values.dtype.kind == "b" else values


def window(values: Values) -> tuple[float, float]:
    """Return the range to show: all of a sorted sample, less heavy tails that hold no mode."""
    finite = values[np.isfinite(values)].astype(float)
    least = max(4, math.ceil(_LEAST_SHARE * len(finite)))
    return -_upper_end(-finite[::-1], least), _upper_end(finite, least)


def _upper_end(values: Array, least: int) -> float:
    end = -math.inf
    while True:
        upper = len(values) - 1 - len(values) // 10
        spread = values[upper] - values[len(values) // 10]
        if not 0 < spread < math.inf:
            return float(values[-1])
        end = max(end, min(values[-1], values[upper] + 1.5 * spread))
        upper = int(np.searchsorted(values, values[upper]))  # so as not to part equal values
        dip = _dip_before_a_mode(values[upper:], least) if end < values[-1] else None
        if dip is None:
            return float(end)
        values = values[upper + dip :]


def _dip_before_a_mode(tail: Array, least: int) -> int | None:
    """Return the place in a sorted tail after which its density rises by more than chance.

    Groups of equally many neighbours are narrow where the density is high.
    """
    # Equal counts are spread over the step to the next count, so that they have a width.
    distinct, firsts, counts = np.unique(tail, return_index=True, return_counts=True)
    shares = (np.arange(len(tail)) - np.repeat(firsts, counts)) / np.repeat(counts, counts)
    spread, group = tail + shares * np.diff(distinct).min(), least
    dips = []
    while 2 * group < len(tail):
        widths = np.diff(spread[::group])
        # The log of the ratio of two widths has a deviation of about sqrt(2 / group).
        rising = widths * math.exp(5 * math.sqrt(2 / group)) < np.maximum.accumulate(widths)
        if rising.any():
            dips.append(group * int(np.argmax(rising)))
        group *= 2
    return min(dips, default=None)


def label_hidden(ax: Any, values: Values, low: float, high: float) -> None:
    shown = np.searchsorted(values, high, "right") - np.searchsorted(values, low)
    hidden = 1 - shown / values.size
    ax.set_xlabel(f"x ({100 * hidden:.2g}% of the sample lies beyond)" if hidden >= 5e-4 else "x")


def ranks(count: int) -> Values:
    """Return some hundreds of indices into a sorted sample, which take in both extremes."""
    tail = np.geomspace(1, count, CURVE_POINTS // 2).astype(int) - 1
    even = np.linspace(0, count - 1, CURVE_POINTS).astype(int)
    return np.unique(np.concatenate([tail, even, count - 1 - tail]))
