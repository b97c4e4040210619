"""An entry of the corpus, and ways to get a true cdf that owe nothing to variates."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy import integrate, stats

POSITIVE = (0, np.inf)
AT_ZERO = stats.poisson(0)


@dataclass(frozen=True)
class Entry:
    kind: Literal["pdf", "logpdf", "cdf", "pmf"]
    formula: Callable
    support: tuple[float, float] | None
    true_cdf: Callable
    mean: float | None = None
    u_error: float = 1e-10


def known(law):
    """The true cdf and the mean of an entry that is a SciPy distribution."""
    return law.cdf, law.mean()


def integrated(density, breaks, unit=1.0):
    """The cdf of `unit` times a variable whose density is smooth between the breaks."""

    def mass(low, high, epsabs=0.0):
        # Rounding may keep quad from so tight a request, and full_output stops it warning.
        return integrate.quad(density, low, high, epsabs=epsabs, epsrel=1e-13, full_output=True)[0]

    @cache
    def masses():
        return np.cumsum([0.0, *(mass(low, high) for low, high in pairwise(breaks))])

    def cdf(x):
        t, total = x / unit, masses()[-1]
        if not breaks[0] < t < breaks[-1]:
            return float(t > breaks[0])
        i = np.searchsorted(breaks, t, side="right") - 1
        if np.isinf(breaks[i + 1]):
            return 1 - mass(t, np.inf, 1e-14 * total) / total
        return (masses()[i] + mass(breaks[i], t, 1e-14 * total)) / total

    return np.vectorize(cdf, otypes=[float])


def tabulated(values, weights):
    """The true cdf and the mean of a law on finitely many increasing values."""
    steps = np.cumsum([0.0, *weights])
    return (
        lambda x: steps[np.searchsorted(values, x, side="right")] / steps[-1],
        np.average(values, weights=weights),
    )


def mixed(weights, laws):
    """The true cdf and the mean of a mixture of SciPy distributions."""
    return (
        lambda x: np.average([law.cdf(x) for law in laws], axis=0, weights=weights),
        np.average([law.mean() for law in laws], weights=weights),
    )


def truncated(cdf, low, high):
    return lambda x: (cdf(np.clip(x, low, high)) - cdf(low)) / (cdf(high) - cdf(low))


def polygon(knots, heights):
    """The cdf of the density that joins the points by straight lines."""

    def area(x):
        corners = np.minimum(knots, x)
        return np.trapezoid(np.interp(corners, knots, heights), corners)

    return np.vectorize(lambda x: area(x) / area(knots[-1]), otypes=[float])
