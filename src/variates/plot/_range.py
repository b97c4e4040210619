"""Which part of a sample to show."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._checks.arrays import Array, Values
from ._axes import CURVE_POINTS

# A mode with less of the sample than this would be too faint to see.
_LEAST_SHARE = 1 / 2000
_MOST_SEARCHED = 10_000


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
    lower, upper = values[[len(values) // 10, -1 - len(values) // 10]]
    end = upper + 1.5 * (upper - lower)
    if not upper < end < values[-1]:
        return float(values[-1])
    tail = values[np.searchsorted(values, upper) :]
    ends = _ends_of_modes(tail, least, near=end + 3 * (end - lower))
    return float(min(max([end, *ends]), values[-1]))


def _ends_of_modes(tail: Array, least: int, near: float) -> Iterator[float]:
    """Yield points beyond the stretches of a sorted tail that are denser than one before them.

    Where the density is level, the ratio of the mean gaps in two stretches has an F distribution.
    Showing a false mode that is `near` costs little room, so less evidence is asked of it.
    """
    # Equal counts are spread over the step to the next count, so that they have a width.
    distinct, firsts, counts = np.unique(tail, return_index=True, return_counts=True)
    shares = (np.arange(len(tail)) - np.repeat(firsts, counts)) / np.repeat(counts, counts)
    stride = math.ceil(len(tail) / _MOST_SEARCHED)
    x = (tail + shares * np.diff(distinct).min())[::-stride][::-1]
    lengths = np.unique(np.geomspace(1, len(x), 30).astype(int)).tolist()
    levels = np.array([1e-3, 2e-2]) / len(x)
    for dip in lengths[::3]:
        sparsest = np.maximum.accumulate(x[dip:] - x[:-dip]) / dip
        for peak in (n for n in lengths if least <= n * stride and dip + n < len(x)):
            starts, stops = x[dip:-peak], x[dip + peak :]
            strict, lenient = 1 / special.fdtri(2 * peak * stride, 2 * dip * stride, levels)
            ratios = np.where(stops < near, lenient, strict)
            denser = (stops - starts) / peak * ratios < sparsest[: len(starts)]
            if denser.any():
                yield float((2 * stops - starts)[denser].max())


def label_hidden(ax: Any, values: Values, low: float, high: float) -> None:
    shown = np.searchsorted(values, high, "right") - np.searchsorted(values, low)
    hidden = 1 - shown / values.size
    share = f"{100 * hidden:{'.0f' if hidden > 0.1 else '.2g'}}"
    ax.set_xlabel(f"x ({share}% of the sample lies beyond)" if hidden >= 5e-4 else "x")


def ranks(count: int) -> Values:
    """Return some hundreds of indices into a sorted sample, which take in both extremes."""
    tail = np.geomspace(1, count, CURVE_POINTS // 2).astype(int) - 1
    even = np.linspace(0, count - 1, CURVE_POINTS).astype(int)
    return np.unique(np.concatenate([tail, even, count - 1 - tail]))
