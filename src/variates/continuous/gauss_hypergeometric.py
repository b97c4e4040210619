"""A beta density with a third factor. It has no classic construction, but it has one mode."""

import numpy as np
from scipy import special

from .._bridge.by_table import tabled
from .._bridge.distinct_shapes import each_distinct
from .._bridge.kinds import Continuous
from .._checks.arrays import Array, Values
from .._methods.declaration import Method, Sampler
from .._methods.rules import MOST_SHAPE, Rule, within
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Function
from .._numerics.quantiles import Quantiles
from .._numerics.samplers import Blockwise
from .._numerics.staircase import Staircase

_STEPS = 2.0 ** np.arange(-16, 42)


def _share(log_odds: Array) -> Array:
    """Return the probability with these log odds. SciPy's `expit` would give 0 below 1e-308."""
    odds = np.exp(np.minimum(log_odds, 40))
    return odds / (1 + odds)


def _log_odds(a: float, b: float, c: float, z: float) -> tuple[float, Function]:
    """Return the mode of the log odds of X, which solves a quadratic, and their law about it."""
    rest, k = a + b - c, 1 + z
    linear = (a - c) * z + a - b if z > -0.5 else (a - c) * k + c - b
    size = abs(linear) + np.hypot(linear, 2 * np.sqrt(a * b * k))
    mode = np.log(size / (2 * b * k) if linear > 0 else 2 * a / size)

    def rise(start: float, s: Array) -> Array:
        """The change of ln(1 + eˣ) from `start` to `start` + s, less s if that is positive."""
        mirrored, s = np.where(s > 0, -start, start), -np.abs(s)
        share = special.expit(mirrored)
        near = np.log1p(np.maximum(share * np.expm1(s), -0.5))
        return np.where(s > -0.5, near, np.log(special.expit(-mirrored) + share * np.exp(s)))

    def log_density(s: Array) -> Array:
        return np.where(s > 0, -b, a) * s - rest * rise(mode, s) - c * rise(mode + np.log1p(z), s)

    return mode, log_density


def _by_rejection(*shapes: float) -> Sampler[Values]:
    mode, log_density = _log_odds(*shapes)
    stairs = Staircase(log_density)
    return Blockwise(lambda source, count: _share(mode + stairs.draw(source, count)), width=4)


def _quantiles(*shapes: float) -> Quantiles:
    mode, log_density = _log_odds(*shapes)

    def points(side: int) -> Array:
        falls = -log_density(side * _STEPS)
        first, last = np.argmax(falls > 0.01), np.argmax(falls > 70)
        return side * _STEPS[min(first, 16) : last + 1]

    edges = np.concatenate([points(-1)[::-1], [0], points(1)])
    table = DensityTable(Formula.of_ours("logpdf", log_density, (edges[0], edges[-1])), edges)
    return Quantiles(
        lambda w: _share(mode + table.quantiles.exact_ppf(w)),
        lambda w: _share(mode + table.quantiles.exact_isf(w)),
        (0, 1),
    )


class gausshyper_gen(Continuous):
    r"""The Gauss hypergeometric distribution, as `scipy.stats.gausshyper`.

    This is a `beta` density multiplied by a third factor. When :math:`c` or :math:`z` is 0, it is
    the beta distribution itself. It serves as a prior for a proportion, such as the load on a
    queue.

    The standard density is

    .. math::

        f(x) = \frac{x^{a - 1} (1 - x)^{b - 1}}{C \, (1 + zx)^c}.

    The support is :math:`0 < x < 1`. The constant is the following integral, which is a multiple of
    Gauss's hypergeometric function and gives the law its name:

    .. math::

        C = \int_0^1 \frac{t^{a - 1} (1 - t)^{b - 1}}{(1 + zt)^c} \,dt.

    Parameters
    ----------
    a : float or array_like
        The shape that governs the density near 0, :math:`a > 0`.
    b : float or array_like
        The shape that governs the density near 1, :math:`b > 0`.
    c : float or array_like
        The power of the third factor, which may be any real number.
    z : float or array_like
        The slope of the third factor, :math:`z > -1`.

    Examples
    --------
    >>> vs.gausshyper.rvs(13.8, 3.12, 2.51, 5.18, size=3, random_state=1)
    array([0.32275734, 0.62842413, 0.77517033])
    """

    _domain = (
        *within("a b c z", a=(1e-10, 1e8), b=(1e-10, 1e8), c=(-1e8, 1e8), z=(-1, MOST_SHAPE)),
        Rule("z > -1", lambda a, b, c, z: z > -1),
    )
    _regimes = [(13.8, 3.12, 2.51, 5.18), (0.5, 0.8, -2, -0.9), (2, 3, 12, 40)]
    _methods = {
        "rejection": Method(
            each_distinct(_by_rejection),
            r"The method draws the log odds :math:`Y = \ln(X / (1 - X))`, whose density has a "
            "single mode. To set up, cover that density with a staircase whose steps widen away "
            "from the mode. Each step is as high as the density at its end nearer the mode."
            "\n\n"
            "In a trial, choose a step with probability proportional to its area, and a uniform "
            "point :math:`Y` along it. Accept the point with probability equal to the density "
            "divided by the height of the step, and return :math:`X = 1 / (1 + e^{-Y})`. Each "
            "trial takes three uniforms, and on average at least 8 trials in 9 are accepted.",
        ),
        **tabled("gausshyper", _quantiles),
    }


gausshyper = gausshyper_gen._export("gausshyper")
