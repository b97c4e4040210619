"""Sums and integrals over tails that lie beyond what a cdf or its quantiles can reach."""

from typing import Any

import numpy as np
from scipy import special

from .._checks.arrays import Array
from .blocks import row_blocks
from .formula import Function
from .quadrature import REACH, mean_over_log_odds, over_log_odds

_MOST_TERMS = 2**16


def _outwards(start: Any, end: float, scale: Any, t: Array) -> tuple[Array, Array]:
    """Map log odds to points from `start` to `end`, and return them and the log of dx/du."""
    room, sign = np.abs(end - start), np.sign(end - start)
    stretch = np.minimum(scale, room) * np.exp(t)
    left = 1 / (1 + stretch / room)
    x = np.where(left < 0.5, end - sign * room * left, start + sign * stretch * left)
    return x, np.log(stretch * left**2) - special.log_expit(t) - special.log_expit(-t)


def mean_beyond(
    function: Function, logpdf: Function, start: float, end: float, scale: float
) -> float:
    """Return the integral of function(x) pdf(x) between `start` and an end of the support."""

    def integrand(t: Array) -> Array:
        x, log_slope = _outwards(
            start, end, max(scale, 1e-9 * np.nan_to_num(abs(end - start), posinf=0)), t
        )
        weights = np.exp(logpdf(x) + log_slope)
        values = np.zeros(t.shape)
        values[weights > 0] = function(x[weights > 0]) * weights[weights > 0]
        return values

    return mean_over_log_odds(integrand)


def log_mass_beyond(logpdf: Function, x: Array, end: float, centre: float) -> Array:
    """Return the log of the mass between each x, which is far out in a tail, and that end."""
    logs = logpdf(x)
    for block in row_blocks(len(x), 64):
        alive = block.start + np.flatnonzero(np.isfinite(logs[block]))
        start, height = x[alive], logs[alive]
        scale = np.abs(start - centre) + np.spacing(np.abs(start))

        def integrand(
            owner: Any, t: Array, start: Array = start, height: Array = height, scale: Array = scale
        ) -> Array:
            points, log_slope = _outwards(start[owner], end, scale[owner], t)
            return np.nan_to_num(np.exp(logpdf(points) - height[owner] + log_slope))[None]

        if len(alive):
            with np.errstate(all="ignore"):
                nearest = np.minimum(scale, np.abs(end - start)) * np.exp(-REACH)
                # Rounding in a large logarithm is noise in its exponential.
                tolerance = max(1e-9, 1e-14 * np.abs(height).max())
                logs[alive] += np.log(nearest + over_log_odds(integrand, len(alive), tolerance)[0])
    return logs


def log_sum_from(logpmf: Function, k: Array, step: int) -> Array:
    """Return the log of the mass at each k, which is far out in a tail, and at all beyond it."""
    logs, going, done = np.full(len(k), -np.inf), np.arange(len(k)), 0
    while len(going):
        offsets = step * (done + np.arange(min(done + 16, _MOST_TERMS)))
        done += len(offsets)
        ends = np.empty((2, len(going)))
        for block in row_blocks(len(going), len(offsets)):
            terms = logpmf(k[going[block], None] + offsets)
            logs[going[block]] = np.logaddexp(
                logs[going[block]], np.logaddexp.reduce(terms, axis=1)
            )
            ends[:, block] = terms[:, [0, -1]].T
        unfinished = ends[1] > logs[going] - 40
        going, (first, last) = going[unfinished], ends[:, unfinished]
        if done > _MOST_TERMS:  # so slow a fall is geometric for as far as it matters
            fall = np.maximum((first - last) / (len(offsets) - 1), 1e-300)
            logs[going] = np.logaddexp(logs[going], last - np.log(np.expm1(fall)))
            break
    return logs
