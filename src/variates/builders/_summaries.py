"""A law's moments, entropy and expectations, in the forms that SciPy asks for."""

from typing import Any

import numpy as np

from .._checks.arrays import Array
from .._numerics.callback import Callback
from ._law import Law
from ._truncation import conditioned


def standard_moments(law: Law, moments: str) -> tuple[Any, ...]:
    """Return the mean, variance, skewness and excess kurtosis, as far as `moments` names them."""
    mean = law.mean
    if moments == "m" or not np.isfinite(mean):
        return mean, abs(mean), np.nan, np.nan
    variance = np.float64(law.central_moment(2))
    with np.errstate(all="ignore"):
        skewness = law.central_moment(3) / variance**1.5 if "s" in moments else None
        kurtosis = law.central_moment(4) / variance**2 - 3 if "k" in moments else None
    return mean, variance, skewness, kurtosis


def entropy(law: Law) -> float:
    if law.mixed and len(law.point_masses.points):
        return np.nan  # neither the discrete nor the differential entropy is defined
    return -law.expect(lambda x: np.nan_to_num(law.logpdf(x), posinf=0, neginf=0))


def expectation(
    law: Law, func: Any, loc: Any, scale: Any, lb: Any, ub: Any, conditional: bool
) -> float:
    """Return the mean of func(loc + scale * X) between two bounds, which are included."""
    callback = Callback("func", func or np.positive, integers=law.integer and loc % 1 == 0)

    def values(x: Array) -> Array:
        return callback(loc + scale * x.ravel()).reshape(x.shape)

    low = -np.inf if lb is None else (lb - loc) / scale
    high = np.inf if ub is None else (ub - loc) / scale
    if low <= law.support[0] and law.support[1] <= high:
        return law.expect(values)
    # As with any integral, bounds in the wrong order change the sign.
    sign = -1 if low > high and not law.discrete else 1
    part, mass = conditioned(law, *(low, high)[::sign])
    if part is None:
        return np.nan if conditional else 0.0
    return part.expect(values) * (1 if conditional else sign * mass)
