"""Adaptive integration of many integrals at once.

SciPy's adaptive rules take one integral at a time, and its vectorised tanh-sinh rule stalls at
kinks and jumps, which the densities of sums and compounds are full of.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import expit

from .._checks.arrays import Array

DEGREE = 10
#: Chebyshev points of [0, 1], ends included, so that no jump can hide between two cells.
NODES = (1 + chebyshev.chebpts2(DEGREE + 1)) / 2
TO_CHEBYSHEV = np.linalg.inv(chebyshev.chebvander(2 * NODES - 1, DEGREE)).T
WEIGHTS = TO_CHEBYSHEV @ [0 if k % 2 else 1 / (1 - k * k) for k in range(DEGREE + 1)]

#: Integrals over a distribution run over the log odds t of its quantiles, up to this far out.
REACH = 32.0
_EDGES = REACH * np.sinh(np.linspace(-2.5, 2.5, 22)) / np.sinh(2.5)
_MOST_ROUNDS, _MOST_CELLS_EACH = 45, 2000


def interpolation_error(values: Array) -> Array:
    """Estimate how far the polynomial through each cell's values at NODES is from the function."""
    highest = np.abs(values @ TO_CHEBYSHEV[:, -2:])
    return highest[..., 0] + highest[..., 1]


def over_log_odds(
    integrand: Callable[[Any, Array], Array], count: int, tolerance: float = 1e-9
) -> Array:
    """Return for each of `count` owners the integrals of g(owner, t) du, where u = expit(t).

    `integrand` returns a stack of arrays like t. A cell is split while any of them is rough there,
    so a cdf's step can reveal a spike of its density.
    """
    owner = np.repeat(np.arange(count), len(_EDGES) - 1)
    left, width = np.tile(_EDGES[:-1], count), np.tile(np.diff(_EDGES), count)
    total: Any = 0.0
    size: Any = 0.0
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        t = left[:, None] + width[:, None] * NODES
        values = integrand(owner[:, None], t) * (expit(t) * expit(-t))
        areas = values @ WEIGHTS * width
        scale = size + _by_owner(owner, np.abs(areas), count)
        rough = (interpolation_error(values) * width > tolerance * scale[:, owner]).any(axis=0)
        rough &= (rounds_left > 0) & (np.bincount(owner)[owner] < _MOST_CELLS_EACH)
        total = total + _by_owner(owner, np.where(rough, 0, areas), count)
        size = size + _by_owner(owner, np.where(rough, 0, np.abs(areas)), count)
        if not rough.any():
            break
        owner, width = np.tile(owner[rough], 2), np.tile(width[rough] / 2, 2)
        left = np.concatenate([left[rough], left[rough] + width[: rough.sum()]])
    return total


def _by_owner(owner: Any, stack: Array, count: int) -> Array:
    return np.array([np.bincount(owner, row, count) for row in stack])


def mean_over_log_odds(
    function: Callable[[Array], Array], tail: Callable[[int, float], float] | None = None
) -> float:
    """Return the integral of function(t) du, with both tails, which may make it inf or NaN.

    ``tail(side, estimate)`` may better the estimate of a tail that matters. The lower side is 0.
    """
    with np.errstate(all="ignore"):
        ends = np.array([[4 - REACH, -REACH], [REACH - 4, REACH]])
        inner, outer = (function(ends) * expit(ends) * expit(-ends)).T
        body = over_log_odds(lambda _, t: function(t)[None], 1).item()
        # In t, a tail that falls as a power of x falls exponentially.
        decay = np.log(np.abs(inner / outer)) / 4
        tails = np.where(decay > 0.02, outer / decay, outer * np.inf)
        sides = np.flatnonzero(~(np.abs(outer) <= 1e-13 * abs(body))).tolist()
        return float(body + sum(tail(side, tails[side]) if tail else tails[side] for side in sides))


def quantiles_at_log_odds(ppf: Any, isf: Any, t: Array) -> Array:
    distinct, places = np.unique(t, return_inverse=True)
    lower, upper = distinct[distinct < 0], distinct[distinct >= 0]
    return np.append(ppf(expit(lower)), isf(expit(-upper)))[places].reshape(t.shape)
