"""Where to look at a function about which nothing is known."""

import numpy as np

from .._checks.arrays import Array
from .formula import Function, Support

# Probes avoid round numbers, where formulas such as sin(x)/x have holes.
_OFFSET = 0.381966011250105
_ZOOM_POINTS, _ZOOM_ROUNDS = 17, 18


def probes(support: Support) -> Array:
    """Return some thousands of points inside the support, at every scale that a double has.

    They are 1/4096 of a bounded support apart. In an unbounded one they are 0.5% apart from 0.01
    to 10^5, counted from 0 and from a finite end.
    """
    low, high = support
    decades = [np.arange(-300, -12, 0.3), np.arange(-12, -2, 0.1)]
    if np.isfinite(low) and np.isfinite(high):
        half = high / 2 - low / 2
        near = half * 10 ** (np.concatenate(decades) + _OFFSET / 10)
        even = (low / 2 + high / 2) + half * ((np.arange(4096) + _OFFSET) / 2048 - 1)
        parts = [even, low + near, high - near]
    else:
        decades += [np.arange(-2, 5, 0.002), np.arange(5, 12, 0.02), np.arange(12, 300, 0.3)]
        away = 10 ** (np.concatenate(decades) + _OFFSET / 1000)
        around_zero = away[(away > 1e-12) | (0.0 in support)]
        parts = [-around_zero, around_zero, low + away, high - away]
    points = np.unique(np.concatenate(parts))
    return points[(low < points) & (points < high)]


def peaks(
    function: Function, x: Array, values: Array, most: int = 20
) -> tuple[Array, Array, Array]:
    """Zoom in on the highest local maxima among `values` = function(x).

    Returns their places, their values, and the gaps between the points that found them.
    """
    padded = np.concatenate([[-np.inf], values, [-np.inf]])
    tops = np.flatnonzero((values > padded[:-2]) & (values >= padded[2:]))
    tops = tops[np.argsort(-values[tops], kind="stable")[:most]]
    best, heights = x[tops], values[tops]
    left, right = x[np.maximum(tops - 1, 0)], x[np.minimum(tops + 1, len(x) - 1)]
    gaps, rows = right - left, np.arange(len(tops))
    for _ in range(_ZOOM_ROUNDS):
        grid = left[:, None] + (right - left)[:, None] * np.linspace(0, 1, _ZOOM_POINTS)
        grid = np.clip(grid, x[0], x[-1])
        seen = np.nan_to_num(function(grid), nan=-np.inf, posinf=-np.inf, neginf=-np.inf)
        index = seen.argmax(axis=1)
        higher = seen[rows, index] > heights
        best = np.where(higher, grid[rows, index], best)
        heights = np.maximum(heights, seen[rows, index])
        step = (right - left) / (_ZOOM_POINTS - 1)
        left, right = np.maximum(best - step, left), np.minimum(best + step, right)
    return best, heights, gaps
