"""The quantile table, by which every numerical inversion samples.

With w = min(u, 1 - u), each octave of w in each tail has sixteen cells, and each cell a polynomial
of degree 7. A cell that no polynomial fits is quartered, and at last left to the exact quantile
function. The kernel ``quantile_table`` reads the rows.

Cells are fitted when a level first falls in them. What a cell holds depends on nothing but the
law, so neither does a variate.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._checks.arrays import Array, Mask, Parameter
from .._core import Kernel, KernelSampler
from .formula import Function, Support

_Indices: TypeAlias = NDArray[np.intp]

_kernel = Kernel("quantile_table")

# A row has eight coefficients. A level's exponent and four leading bits, shifted down, pick it.
_ROW, _CELL_SHIFT = 8, 48
_HALF = int(np.float64(0.5).view(np.int64)) >> _CELL_SHIFT
_LEAST_LEVEL = 2.0**-54
# The rows of both tails alternate. The bulk is the first 26 of the 53 octaves.
_TOP_ROWS, _BULK_ROWS = 2 * (16 * 53 + 1), 2 * (16 * 26 + 1)
# A row that starts with NaN has no polynomial. Its next entry is one of these, or else the index
# of the first of the rows of its four quarters.
_UNFILLED, _EXACT = 0, -1
_NONE_FILLED = np.tile([np.nan] + [0.0] * (_ROW - 1), (_TOP_ROWS, 1))

# Near Chebyshev's points, but binary fractions, so that 1 - w is exact for a ppf that needs it.
_NODES = np.array([-32, -29, -20, -7, 7, 20, 29, 32])[:, None] / 32
_CHECKS = np.array([-0.9637, -0.4271, 0.0131, 0.9689])[:, None]
_FRACTIONS, _GAPS = (np.vstack([_NODES, _CHECKS]) + 1) / 2, np.diff(_NODES, axis=0) / 2
_IS_CHECK = np.arange(len(_FRACTIONS))[:, None] >= _ROW
_POWERS = np.arange(2.0, _ROW)[:, None]
_SPANS = [_NODES[k:] - _NODES[:-k] for k in range(1, _ROW)]
_X_ERROR, _U_ERROR = 2e-13, 1e-11
_NARROWEST, _LEAST_SPLITS = 2.0**-16, 2
_EPSILON = 2.0**-52


class Quantiles:
    """A quick ppf, isf and sampler, from exact but slow quantile functions.

    Parameters
    ----------
    ppf, isf : callable
        They are given vectors of levels up to 1/2.
    support : (low, high)
    noise : (float, float), optional
        How far rounding may move a level inside `ppf` and inside `isf`.
    known : (levels, x), optional
        More points to check the polynomials at. A level -w stands for 1 - w.
    error : float, optional
        The error in probability that `ppf` and `isf` are known to have.
    """

    def __init__(
        self,
        ppf: Function,
        isf: Function,
        support: Support,
        noise: tuple[float, float] = (0.0, 0.0),
        known: tuple[Array, Array] | None = None,
        error: float = 0.0,
    ) -> None:
        self.exact_ppf, self.exact_isf, self.error = ppf, isf, error
        self._support, self._noise = support, noise
        self._known = known and tuple(part[np.argsort(known[0])] for part in known)
        self.rows = _NONE_FILLED

    def sampler(self) -> KernelSampler:
        """Return a sampler that takes one uniform for each variate."""
        return _kernel.prepare_with(self._finish, self.rows, *self._support)

    def ppf(self, q: Array) -> Array:
        return self._at(q, q, 1)

    def isf(self, q: Array) -> Array:
        return self._at(np.where(q > 0.5, 1 - q, -q), q, -1)

    def _at(self, levels: Array, q: Array, sign: int) -> Array:
        if not q.size or _LEAST_LEVEL <= q.min() <= q.max() < 1:
            return self._from_rows(levels.ravel()).reshape(q.shape)
        x, tabled = np.full(q.shape, np.nan), (q >= _LEAST_LEVEL) & (q < 1)
        x[tabled] = self._from_rows(levels[tabled])
        far = ~tabled & ~np.isnan(q)
        x[far] = self._checked(np.minimum(q[far], 1 - q[far]), (q[far] > 0.5) == (sign > 0))
        return x

    def _finish(self, u: Array) -> tuple[Array, tuple[Parameter, ...]]:
        return self._from_rows(u), (self.rows, *self._support)

    def _from_rows(self, levels: Array) -> Array:
        rows = self.rows
        x = _kernel.at(levels, rows, *self._support)
        if not len(missed := np.flatnonzero(np.isnan(x))):
            return x
        levels = levels[missed]
        w, upper = np.minimum(np.abs(levels), 1 - levels), (levels < 0) | (levels > 0.5)
        cells = 2 * (_HALF - (np.maximum(w, _LEAST_LEVEL).view(np.int64) >> _CELL_SHIFT)) + upper
        if len(wanted := _unfilled(rows, cells)):
            # Once many cells are in use, the rest will soon be, as far out and two octaves more.
            if len(wanted) + np.count_nonzero(~np.isnan(rows[:_BULK_ROWS, 0])) > 200:
                bulk = np.arange(min(wanted.max() + 64, _BULK_ROWS))
                wanted = np.append(wanted, _unfilled(rows, bulk))
            # The rows are replaced whole, as a kernel in another thread may be reading them.
            self.rows = rows = self._filled(rows, np.flatnonzero(np.bincount(wanted)))
            x[missed] = _kernel.at(levels, rows, *self._support)
        if (left := np.isnan(x[missed])).any():
            x[missed[left]] = self._checked(w[left], upper[left])
        return x

    def _exact(self, w: Array, upper: Mask) -> Array:
        x = np.empty(w.shape)
        for function, side in ((self.exact_ppf, ~upper), (self.exact_isf, upper)):
            if len(places := np.flatnonzero(side)):
                levels = w.take(places, axis=-1)
                x[..., places] = function(levels.ravel()).reshape(levels.shape)
        return np.minimum(np.maximum(x, self._support[0]), self._support[1])

    def _checked(self, w: Array, upper: Mask) -> Array:
        x = self._exact(w, upper)
        if np.isnan(x).any():
            first = np.argmax(np.isnan(x))
            raise ValueError(
                f"the quantile at {'1 - ' if upper[first] else ''}{w[first]:.6g} cannot be "
                "found: the distribution's functions are NaN there"
            )
        return x

    def _filled(self, old: Array, cells: _Indices) -> Array:
        """Return a copy of the rows, with these cells fitted."""
        bits, upper = _HALF - cells // 2, cells % 2 == 1
        start, stop = (((bits + k) << _CELL_SHIFT).view(np.float64) for k in (0, 1))
        width, count, before = stop - start, len(old), None
        fitted: list[tuple[_Indices, Array]] = []
        while True:
            rows, errors, good = self._fitted(start, width, upper, before)
            fitted.append((cells, rows))
            if good.all():
                break
            split = ~good & ~np.isnan(errors)
            split &= (width > _NARROWEST) | (len(fitted) <= _LEAST_SPLITS)
            quarters = count + np.arange(4 * np.count_nonzero(split))
            rows[~good, :2] = np.nan, _EXACT
            rows[split, 1] = quarters[::4]
            cells, count, before = quarters, count + len(quarters), errors[split]
            if not len(cells):
                break
            width, upper = np.repeat(width[split] / 4, 4), np.repeat(upper[split], 4)
            start = np.repeat(start[split], 4) + width * (np.arange(len(cells)) % 4)
        new = _aligned(count)
        new[: len(old)] = old
        for cells, rows in fitted:
            new[cells] = rows
        return new

    def _fitted(
        self, start: Array, width: Array, upper: Mask, before: Array | None
    ) -> tuple[Array, Array, Mask]:
        """Return each cell's row, its error, and whether it will do.

        `before` has the error of the cell from which each four came.
        """
        levels = start + width * _FRACTIONS
        np.putmask(levels, upper & (width > 2.0**-44) & _IS_CHECK, 1 - (1 - levels))
        found = self._exact(np.minimum(levels, 0.5), upper)
        x, along = found[:_ROW], (levels - start) / width
        with np.errstate(all="ignore"):
            first, rise, sizes = x[0], x[-1] - x[0], np.abs(x[:: _ROW - 1])
            noise = np.where(upper, self._noise[1], self._noise[0]) + 4 * _EPSILON * start
            rounding = 4 * np.spacing(np.maximum(*sizes)) + np.abs(rise) * noise / width
            c = _interpolating(x)
            # Through values that differ by little more than rounding, only a line is monotone.
            if (straight := np.abs(first + rise * along - found).max(axis=0) <= rounding).any():
                c[:, straight] = 0
                c[:2] = np.where(straight, [first + rise / 2, rise / 2], c[:2])
            errors = np.abs(_evaluated(c, 2 * along[_ROW:] - 1) - found[_ROW:]).max(axis=0)
            if self._known:
                self._add_errors_at_known(errors, c, start, width, upper)

            gentlest, excess = (np.abs(x[1:] - x[:-1]) / _GAPS).min(axis=0), errors - rounding
            close_in_u = excess <= gentlest * np.minimum(_U_ERROR / width, 1e-4)
            close_in_x = excess <= _X_ERROR * (np.minimum(*sizes) + gentlest)
            if before is not None:
                # An error that splitting hardly lessens in three quarters is the source's noise.
                close_in_x |= np.repeat(np.sort(errors.reshape(-1, 4))[:, 1] > before / 100, 4)
            monotone = (np.abs(c[2:]) * _POWERS).sum(axis=0) <= np.abs(c[1])
            good = close_in_u & close_in_x & monotone
        if not good.all():
            overflowed = (found == first).all(axis=0) & np.isinf(first)
            c[1:, overflowed], c[0, overflowed], good[overflowed] = 0, first[overflowed], True
            errors[np.isnan(errors) & ~np.isnan(found).all(axis=0)] = np.inf
        return c.T, errors, good

    def _add_errors_at_known(
        self, errors: Array, c: Array, start: Array, width: Array, upper: Mask
    ) -> None:
        """A ripple can lie between all the points that a cell is fitted and checked at."""
        levels, x = self._known or ()
        least = np.where(upper, -start - width, start)
        first = np.searchsorted(levels, least, "right")
        counts = (np.searchsorted(levels, least + width) - first) * (start < 0.5)
        cell = np.repeat(np.arange(len(start)), counts)
        point = np.arange(len(cell)) + (first + counts - np.cumsum(counts))[cell]
        t = 2 * (np.abs(levels[point]) - start[cell]) / width[cell] - 1
        np.maximum.at(errors, cell, np.abs(_evaluated(c[:, cell], t) - x[point]))


def _aligned(count: int) -> Array:
    """Return room for rows, each in a cache line of its own."""
    room = np.empty(_ROW * (count + 1))
    skip = -room.__array_interface__["data"][0] % 64 // 8
    return room[skip : skip + _ROW * count].reshape(count, _ROW)


def _unfilled(rows: Array, cells: _Indices) -> _Indices:
    return cells[np.isnan(rows[cells, 0]) & (rows[cells, 1] == _UNFILLED)]


def _interpolating(x: Array) -> Array:
    """Return the coefficients, lowest first, of the polynomials through columns of values.

    Newton's divided differences are multiplied out. A matrix product would round a column
    differently according to how many there are.
    """
    c = x - x[3]
    for k, spans in enumerate(_SPANS, 1):
        np.divide(c[k:] - c[k - 1 : -1], spans, out=c[k:])
    for k in reversed(range(_ROW - 1)):
        c[k:-1] -= _NODES[k, 0] * c[k + 1 :]
    c[0] += x[3]
    return c


def _evaluated(c: Array, t: Array) -> Array:
    x = c[-1]
    for coefficient in c[-2::-1]:
        x = x * t + coefficient
    return x
