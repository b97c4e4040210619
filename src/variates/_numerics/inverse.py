"""Inverting a function that never decreases, whatever its jumps and flat stretches."""

from typing import Any

import numpy as np

from .._checks.arrays import Array
from .formula import Function, Support

_LARGEST = float(np.finfo(np.float64).max)
_MOST_KNOTS = 3_000_000


def _ordinal(x: Any) -> Any:
    """Number the doubles in order. On the bits of a number, this is its own inverse."""
    bits = x.view(np.int64)
    return np.where(bits < 0, np.iinfo(np.int64).min - bits, bits)


def least_reaching(
    function: Function, levels: Array, support: Support, centre: float, integer: bool = False
) -> Array:
    """Return for each level the least x in the support with function(x) >= level.

    The search widens from `centre`, as many cdfs are slow or wrong far out. It then halves the
    doubles (or integers) that are left, which ends within 64 steps.
    """
    flat = np.ravel(levels)
    bounds = np.clip(support, -_LARGEST, _LARGEST)
    start = np.clip(np.round(centre) if integer else centre, *bounds)
    below, above = np.full((2, len(flat)), start)
    for side, end, sign in ((below, bounds[0], -1), (above, bounds[1], 1)):
        short, step = np.arange(len(flat)), max(1.0, abs(centre) * 1e-9) // 1
        while len(short := short[(function(side[short]) >= flat[short]) == (sign < 0)]):
            if side[short[0]] == end:
                below[short] = above[short] = end
                break
            with np.errstate(over="ignore"):
                side[short] = np.clip(side[short] + sign * step, *bounds)
            step *= 2 if step < 1e6 else step**0.5 // 1

    while True:
        if integer:
            middle = np.floor(below / 2 + above / 2)
        else:
            a, b = _ordinal(below), _ordinal(above)
            middle = _ordinal((a >> 1) + (b >> 1) + (a & b & 1)).view(np.float64)
        if not len(open_ := np.flatnonzero((below < middle) & (middle < above))):
            return above.reshape(np.shape(levels))
        reached = function(middle[open_]) >= flat[open_]
        above[open_[reached]] = middle[open_[reached]]
        below[open_[~reached]] = middle[open_[~reached]]


class QuantileTable:
    """The inverse of a cdf as a broken line, with knots wherever the `u_error` needs them.

    An atom becomes a level stretch at exactly its value, and a flat part of the cdf a jump.
    """

    def __init__(self, cdf: Function, knots: Array, u_error: float) -> None:
        x, u = [knots], [cdf(knots)]
        cells = np.array([knots[:-1], knots[1:], u[0][:-1], u[0][1:]])
        while cells.size:
            # Tails are followed far past the error allowed, so that they are not cut short.
            left, right, low, high = cells[:, cells[3] - cells[2] > u_error / 1e4]
            inner = np.clip(left + (right - left) * np.array([[1 / 3], [2 / 3]]), left, right)
            found = cdf(inner.ravel()).reshape(inner.shape)
            line = low + (high - low) * (inner - left) / (right - left)
            error = np.abs(found - line).max(axis=0)
            divisible = ((left < inner) & (inner < right)).any(axis=0)
            rough = divisible & (
                (error > np.minimum(u_error, (high - low) / 20))
                | (inner[0] == left)
                | (inner[1] == right)
            )
            x.append(inner[:, divisible].ravel())
            u.append(found[:, divisible].ravel())
            if sum(map(len, x)) > _MOST_KNOTS:
                raise ValueError(f"the cdf is too rough to invert to a u-error of {u_error:g}")
            points = np.vstack([left, inner, right])[:, rough]
            levels = np.vstack([low, found, high])[:, rough]
            cells = np.array([points[:-1], points[1:], levels[:-1], levels[1:]]).reshape(4, -1)
            cells = cells[:, cells[0] < cells[1]]

        self.x, first = np.unique(np.concatenate(x), return_index=True)
        found = np.concatenate(u)[first]
        self.u = np.maximum.accumulate(found)
        if (fall := self.u - found).max() > u_error / 10:
            raise ValueError(
                f"the cdf decreases before x={self.x[np.argmax(fall > u_error / 10)]:.6g}"
            )

    def __call__(self, q: Array) -> Array:
        upper = np.clip(np.searchsorted(self.u, q), 1, len(self.u) - 1)
        left, right, low, high = self.x[upper - 1], self.x[upper], self.u[upper - 1], self.u[upper]
        short_of_right = np.clip((high - q) / np.maximum(high - low, 1e-300), 0, 1)
        x = np.maximum(right - (right - left) * short_of_right, np.nextafter(left, right))
        return np.where(q <= self.u[0], self.x[0], x)


class EvenCubics:
    """A smooth ppf made quicker: a cubic on each of many equal cells of u, with no search.

    Cells where a cubic strays from the ppf by more than `u_error`, as in the tails, keep the ppf.
    """

    _CELLS = 4096

    def __init__(self, ppf: Function, u_error: float) -> None:
        self._ppf = ppf
        t = np.linspace(0, 1, 7)
        x = ppf((np.arange(self._CELLS) + t[:, None]) / self._CELLS)
        rise = x - x[0]
        # Every other point fixes the cubic, and the rest judge it.
        powers = t[:, None] ** [1, 2, 3]
        slopes = np.linalg.solve(powers[2::2], rise[2::2])
        close = np.abs(powers @ slopes - rise).max(axis=0) <= u_error * self._CELLS * rise[-1]
        close[[0, -1]] = False
        self._coefficients = np.where(close, np.vstack([slopes[::-1], x[0]]), np.nan)

    def __call__(self, q: Array) -> Array:
        flat = np.ravel(q)
        t = flat * self._CELLS
        with np.errstate(invalid="ignore"):
            cell = t.astype(np.intp)
        t -= cell
        x = self._coefficients[0].take(cell, mode="clip")
        for coefficient in self._coefficients[1:]:
            x *= t
            x += coefficient.take(cell, mode="clip")
        if len(rest := np.flatnonzero(np.isnan(x))):
            x[rest] = self._ppf(flat[rest])
        return x.reshape(np.shape(q))
