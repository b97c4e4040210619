"""A pmf on the integers that is too wide, or has too heavy a tail, for a table of its values."""

from contextlib import suppress
from functools import partial

import numpy as np

from .._checks.arrays import Array
from .atoms import SHORT_REACH, Atoms, TooWideError, tabulated, without_overflowed_tails
from .density import DensityTable
from .formula import Formula, Function, NoMassError
from .probes import peaks, probes
from .quadrature import mean_over_log_odds, quantiles_at_log_odds

_HEAD = 2**16
#: A formula is not called beyond this, which would not fit in int64. It is continued as a power.
_FURTHEST = 2.0**62


class CountTable:
    """The values near `centre` one by one, and on each side a density that is rounded to them.

    That density is a parabola about each integer, whose area is the pmf there. So it is smooth if
    the pmf is, and few cells hold it.
    """

    def __init__(self, formula: Formula, centre: float) -> None:
        low, high = formula.support
        points = np.arange(max(low, centre - _HEAD), min(high, centre + _HEAD) + 1)
        log_p = without_overflowed_tails(formula, points)
        if log_p.max() == -np.inf:
            raise formula.no_mass()
        weights = np.exp(log_p - log_p.max())
        self._head = Atoms(points, weights / weights.sum())
        self._tails: dict[int, DensityTable] = {}
        log_masses = np.array([-np.inf, log_p.max() + np.log(weights.sum()), -np.inf])
        for side, span in ((0, (low - 0.5, points[0] - 0.5)), (-1, (points[-1] + 0.5, high + 0.5))):
            if span[0] < span[1] and (weights[side] > 0 or formula.callback.takes_arrays):
                smooth = Formula.of_ours("logpmf", partial(_log_parabolas, formula), span)
                smooth.name = formula.name
                with suppress(NoMassError):
                    self._tails[side] = DensityTable(smooth)
                    log_masses[side] = self._tails[side].log_mass
        self.log_mass = float(np.logaddexp.reduce(log_masses))
        self._weights = np.exp(log_masses - self.log_mass)
        self.error = sum(self._weights[side] * tail.error for side, tail in self._tails.items())

    def _summed(self, name: str, x: Array) -> Array:
        total = self._weights[1] * getattr(self._head, name)(x)
        for side, tail in self._tails.items():
            total = total + self._weights[side] * getattr(tail, name)(np.floor(x) + 0.5)
        return total

    def cdf(self, x: Array) -> Array:
        return self._summed("cdf", x)

    def sf(self, x: Array) -> Array:
        return self._summed("sf", x)

    def ppf(self, q: Array) -> Array:
        x = self._head.ppf((q - self._weights[0]) / self._weights[1])
        return self._in_tails(np.array(x), q, 1 - q)

    def at(self, q: float) -> float:
        """Return the ppf at one level, at less cost."""
        below, within, above = self._weights.tolist()
        if q < below or 1 - q < above:
            return self.ppf(np.array([q])).item()
        return self._head.points.item(self._head.steps.searchsorted((q - below) / within))

    def isf(self, q: Array) -> Array:
        x = self._head.isf((q - self._weights[-1]) / self._weights[1])
        return self._in_tails(np.array(x), 1 - q, q)

    def _in_tails(self, x: Array, below: Array, above: Array) -> Array:
        for side, tail in self._tails.items():
            levels, weight = above if side else below, self._weights[side]
            if (far := levels < weight).any():
                quantile = tail.quantiles.isf if side else tail.quantiles.ppf
                x[far] = _rounded(tail, quantile(levels[far] / weight))
        return x

    def expect(self, function: Function) -> float:
        total = self._weights[1] * self._head.expect(function)
        for side, tail in self._tails.items():

            def values(t: Array, tail: DensityTable = tail) -> Array:
                return function(_rounded(tail, quantiles_at_log_odds(tail.ppf, tail.isf, t)))

            if self._weights[side]:
                total += self._weights[side] * mean_over_log_odds(values)
        return float(total)


def _rounded(tail: DensityTable, x: Array) -> Array:
    return np.maximum(np.ceil(x - 0.5), tail.support[0] + 0.5)


def _log_parabolas(formula: Formula, x: Array) -> Array:
    x = np.asarray(x)
    k = np.clip(np.ceil(x - 0.5), *np.clip(formula.support, -_FURTHEST, _FURTHEST))
    neighbours = np.clip(np.add.outer([-1, 0, 1], k), *formula.support)
    far = np.abs(x) > _FURTHEST
    neighbours[0] = np.where(far, k / 2, neighbours[0])
    before, log_p, after = formula.log(neighbours)
    s, (left, right) = x - k, np.fmin(np.exp([before - log_p, after - log_p]), 2)
    parabola = 1 + (right - left) / 2 * s + (right + left - 2) / 2 * (s * s - 1 / 12)
    log_f = log_p + np.where(far, (log_p - before) * np.log2(x / k), np.log(parabola))
    return np.where(log_p == -np.inf, -np.inf, log_f)


def table_of_counts(formula: Formula, centre: float) -> tuple[Atoms | CountTable, float]:
    """Return whichever table holds a pmf, and the logarithm of its sum."""
    with suppress(NoMassError, TooWideError):
        atoms, log_mass = tabulated(formula, centre, most_reach=SHORT_REACH)
        if not any(atoms.missing):
            return atoms, log_mass
    try:
        table = table_about_mode(formula, centre)
    except ValueError as error:
        # A pmf that is not smooth can still be listed, some millions of steps far.
        with suppress(NoMassError, TooWideError):
            atoms, log_mass = tabulated(formula, centre)
            return atoms.complete(), log_mass
        raise error
    return table, table.log_mass


def table_about_mode(formula: Formula, centre: float) -> CountTable:
    low, high = np.clip(formula.support, -_FURTHEST, _FURTHEST)
    k = np.clip(np.round([*probes(formula.support), centre]), low, high)
    k = np.unique(k)
    log_p = formula.log(k)
    log_p = np.where(log_p < np.inf, log_p, -np.inf)
    if log_p.max() == -np.inf:
        raise formula.no_mass()
    modes, _, _ = peaks(lambda x: formula.log(np.round(x)), k, log_p, 1)
    return CountTable(formula, float(np.round(modes[0])))
