"""Where to look at a function about which nothing is known."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from .._checks.arrays import Array
from .formula import Function, Support

# Probes avoid round numbers, where formulas such as sin(x)/x have holes.
_OFFSET = 0.381966011250105
_ZOOM_POINTS, _ZOOM_ROUNDS = 17, 18
_ZOOM = np.linspace(0, 1, _ZOOM_POINTS)


def origins(support: Support) -> list[float]:
    """Return the points from which a formula's features are likely to be measured."""
    low, high = support
    return [end for end in (low, high) if np.isfinite(end)] + ([0.0] if low < 0 < high else [])


def probes(support: Support, tiny: bool = False) -> Array:
    """Return some thousands of points inside the support, at every scale that a double has.

    They are 1/4096 of a bounded support apart. In an unbounded one they are 0.5% apart from 0.01
    to 10^5, counted from 0 and from a finite end. They come within 1e-12 of a 0 that is inside
    the support only if `tiny` is set.
    """
    return _probes(*map(float, support), tiny).copy()


@lru_cache(8)
def _probes(low: float, high: float, tiny: bool) -> Array:
    decades = [np.arange(-300, -12, 0.3), np.arange(-12, -2, 0.1)]
    if np.isfinite(low) and np.isfinite(high):
        half = high / 2 - low / 2
        near = half * 10 ** (np.concatenate(decades) + _OFFSET / 10)
        even = (low / 2 + high / 2) + half * ((np.arange(4096) + _OFFSET) / 2048 - 1)
        parts = [even, low + near, high - near]
    else:
        decades += [np.arange(-2, 5, 0.002), np.arange(5, 12, 0.02), np.arange(12, 300, 0.3)]
        away = 10 ** (np.concatenate(decades) + _OFFSET / 1000)
        around_zero = away[(away > 1e-12) | (tiny or 0.0 in (low, high))]
        parts = [-around_zero, around_zero, low + away, high - away]
    points = np.unique(np.concatenate(parts))
    return points[(low < points) & (points < high)]


def fine_probes(support: Support, origin: float, first: float, last: float) -> Array:
    """Return points 0.5% apart, on each side of the origin, from 10^first to 10^last away."""
    steps = np.arange(max(first, -300) // 0.002, min(last, 300) // 0.002)
    away = np.exp((steps * 0.002 + _OFFSET / 1000) * np.log(10))
    points = np.concatenate([origin - away[::-1], origin + away])
    return points[(support[0] < points) & (points < support[1])]


def local_maxima(values: Array) -> NDArray[np.intp]:
    padded = np.concatenate([[-np.inf], values, [-np.inf]])
    return np.flatnonzero((values > padded[:-2]) & (values >= padded[2:]))


def peaks(
    function: Function, x: Array, values: Array, most: int = 20
) -> tuple[Array, Array, Array]:
    """Zoom in on the highest local maxima among `values` = function(x).

    Returns their places, their values, and the gaps between the points that found them.
    """
    tops = local_maxima(values)
    tops = tops[np.argsort(-values[tops], kind="stable")[:most]]
    best, heights = x[tops], values[tops]
    left, right = x[np.maximum(tops - 1, 0)], x[np.minimum(tops + 1, len(x) - 1)]
    gaps, rows = right - left, np.arange(len(tops))
    for _ in range(_ZOOM_ROUNDS):
        grid = np.minimum(left[:, None] + (right - left)[:, None] * _ZOOM, x[-1])
        seen = function(grid)
        seen = np.where(seen < np.inf, seen, -np.inf)
        if (seen == heights[:, None]).all():
            break
        index = seen.argmax(axis=1)
        higher = seen[rows, index] > heights
        best = np.where(higher, grid[rows, index], best)
        heights = np.maximum(heights, seen[rows, index])
        step = (right - left) / (_ZOOM_POINTS - 1)
        left, right = np.maximum(best - step, left), np.minimum(best + step, right)
    return best, heights, gaps
