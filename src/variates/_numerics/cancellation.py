"""Formulas that lose all their digits near an end or near 0, as (exp(x) - 1 - x) / x**2 does.

Such a formula tends to a power of the distance, and that is taken for it where it is the better.
"""

import numpy as np

from .._checks.arrays import Array
from .formula import Formula, PowerLaw
from .piecewise import nodes_of
from .probes import origins
from .quadrature import interpolation_error

_DISTANCES = 1.381966 * 10 ** np.arange(60, -60, -0.5)
_MOST_STEPS_TO_FAIL = 20


def patches_for(formula: Formula) -> list[PowerLaw]:
    low, high = formula.support
    found = []
    for origin in origins(formula.support):
        for away in (-_DISTANCES, _DISTANCES):
            x = origin + away[np.abs(away) > 1e6 * np.spacing(abs(origin))]
            far = origin + 1.001 * (x - origin)
            x = x[(low < far) & (far < high)]
            if len(x) > 3 and (patch := _patch(formula, origin, x)):
                found.append(patch)
    return found


def _patch(formula: Formula, origin: float, x: Array) -> PowerLaw | None:
    """Look for noise that grows step by step along points that close in on the origin."""
    distance = x - origin
    ends = np.sort([x, x + 1e-4 * distance], axis=0)
    values = formula(nodes_of(*ends).ravel()).reshape(len(x), -1)
    with np.errstate(all="ignore"):
        log_f = values if formula.is_log else np.log(values)
        noise = interpolation_error(log_f - log_f[:, :1])
        noise -= 100 * np.spacing(np.abs(x)) / np.abs(distance) + 1e-15 * np.abs(log_f[:, 0])
        log_f = log_f[:, 0 if distance[0] > 0 else -1]
        powers = np.diff(log_f) / np.diff(np.log(np.abs(distance)))
        bends = np.nan_to_num(np.abs(np.diff(powers)), nan=np.inf)
    for failing in (np.flatnonzero((noise[2:] > 1e-7) & (noise[1:-1] > 1e-11)) + 2).tolist():
        first = max(failing - _MOST_STEPS_TO_FAIL, 0)
        clean = first + np.flatnonzero(noise[first:failing] < 1e-12)
        # Noise that starts abruptly is the end of a staircase, in a formula that cancels far out.
        if len(clean) and failing - 1 > first and (noise[clean[-1] : failing] <= 1e-7).all():
            best = first + np.argmin(bends[first : failing - 1])
            if bends[best] > 1e-2:
                return None
            # Most powers are simple fractions, and the nearest is then better than the estimate.
            power, simple = powers[best + 1], np.round(12 * powers[best + 1]) / 12
            power = simple if abs(simple - power) < 10 * bends[best] + 1e-9 else power
            return PowerLaw(origin, distance[best + 1], log_f[best + 1], power, bends[best])
    return None
