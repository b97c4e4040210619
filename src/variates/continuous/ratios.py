"""The beta, t and F distributions, which are ratios of gammas."""

from functools import partial

import numpy as np
from numpy.random import BitGenerator

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.kinds import Continuous
from .._bridge.originals import original
from .._checks.arrays import Array, Real
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule, positive
from .._methods.trials import Envelope
from .._numerics.blocks import fold
from .._numerics.samplers import Blockwise
from ._positive_exponentials import positive_exponentials


def _exponential_ratio(a: Real, b: Real) -> Sampler[Array]:
    def block(bit_generator: BitGenerator, count: int, a: Real, b: Real) -> Array:
        lengths = np.empty((count, 2))
        lengths[:, 0], lengths[:, 1] = a, b
        sums = fold(partial(positive_exponentials, bit_generator), 2 * count, lengths.ravel())
        sums += 1e-300  # uniforms of 0 would give 0/0
        return sums[::2] / (sums[::2] + sums[1::2])

    return Blockwise(block, a, b)


def _box_trials(a: Real, b: Real) -> Real:
    """A bound on the peak of the beta density, for a, b >= 1."""
    return (a + b) / np.sqrt(np.minimum(a, b))


def _box(a: float, b: float) -> Envelope:
    mode = (min(a, b) - 1) / ((a + b - 2) or 1)  # of the mirror image, if that is nearer to 0
    peak = float(original("beta").pdf(mode, min(a, b), max(a, b)))
    return Envelope(lambda x: np.where((x >= 0) & (x <= 1), np.log(peak), -np.inf), 1 / peak)


class beta_gen(Continuous):
    r"""The beta distribution, as `scipy.stats.beta`.

    This is the usual law for a random proportion or probability. When the shapes are integers, it
    is the law of the :math:`a`-th smallest of :math:`a + b - 1` independent uniforms. ``a`` and
    ``b`` are the ``shape1`` and ``shape2`` of R's ``rbeta``.

    The standard density is

    .. math::

        f(x) = \frac{x^{a - 1} (1 - x)^{b - 1}}{B(a, b)}.

    The support is :math:`0 < x < 1`. Here :math:`B` is the beta function.

    Parameters
    ----------
    a : float or array_like
        The shape that governs the density near 0, :math:`a > 0`. A larger value moves the mass
        towards 1.
    b : float or array_like
        The shape that governs the density near 1, :math:`b > 0`. A larger value moves the mass
        towards 0.

    Examples
    --------
    >>> vs.beta.rvs(2.7, 6.3, size=3, random_state=1)
    array([0.48549344, 0.25332614, 0.16347195])
    """

    _domain = (positive("a", "b"),)
    _regimes = [
        (2, 3),
        (2.7, 6.3),
        (1, 1),
        (1, 4),
        (0.5, 0.5),
        (0.999, 1),
        (3, 0.5),
        (0.1, 40),
        (1e4, 2e4),
    ]
    _methods = {
        "gamma-ratio": Method(
            Kernel("beta_gamma_ratio").prepare,
            "Draw `gamma` variates :math:`G_1` of shape :math:`a` and :math:`G_2` of shape "
            ":math:`b` by rejection, and return :math:`X = G_1 / (G_1 + G_2)`. If either shape is "
            "below 1, the ratio is computed from the logarithms of the gamma variates, because "
            "the variates themselves could underflow to 0. On average a variate takes at most 1.1 "
            "trials, of four uniforms each.",
        ),
        "exponential-ratio": Method(
            _exponential_ratio,
            "Draw :math:`a + b` exponential variates. Let :math:`G_1` be the sum of the first "
            ":math:`a` of them, and :math:`G_2` the sum of the rest. Return "
            ":math:`X = G_1 / (G_1 + G_2)`. Each variate takes :math:`a + b` uniforms.",
            Rule("integers a and b", lambda a, b: (a % 1 == 0) & (b % 1 == 0)),
            steps=lambda a, b: a + b,
        ),
        "rejection": Method(
            Kernel("beta_rejection").prepare,
            "This is rejection under a flat envelope. The density :math:`f` is highest at the "
            "mode, :math:`m = (a - 1) / (a + b - 2)`. If :math:`a = b = 1`, the density is flat, "
            "so take :math:`m = 1/2`. Draw uniforms :math:`U_1` and :math:`U_2`. Accept "
            r":math:`X = U_1` if :math:`U_2 \le f(X) / f(m)`, and otherwise start again. On "
            "average a variate takes :math:`f(m)` trials.",
            Rule("a, b >= 1", lambda a, b: (a >= 1) & (b >= 1)),
            Rule(
                "a density whose highest value is under 1e5", lambda a, b: _box_trials(a, b) <= 1e5
            ),
            steps=_box_trials,
            region=_box,
        ),
        "inversion": inversion_by_ppf("beta"),
    }


class t_gen(Continuous):
    r"""Student's t distribution, as `scipy.stats.t`.

    This is the law of a standard normal divided by an independent estimate of its standard
    deviation, as in the t test. It is bell-shaped, with heavier tails than the normal.

    The standard density is

    .. math::

        f(x) = \frac{(1 + x^2/\nu)^{-(\nu + 1)/2}}{\sqrt{\nu} \, B(1/2, \nu/2)}.

    The support is the whole real line. Here :math:`\nu` is ``df``, and :math:`B` is the beta
    function.

    Parameters
    ----------
    df : float or array_like
        The degrees of freedom, written :math:`\nu`, with :math:`\nu > 0`. At 1 the law is `cauchy`,
        and an infinite value gives the normal.

    Examples
    --------
    >>> vs.t.rvs(5, size=3, random_state=1)
    array([-6.04386354,  1.26253169,  1.6052023 ])
    """

    _domain = (Rule("df > 0", lambda df: df > 0),)
    _regimes = [5, 0.5, 1.999, 2, 1e6]
    _methods = {
        "ratio": Method(
            Kernel("t_ratio").prepare,
            "Draw a standard normal :math:`Z`, and a `gamma` variate :math:`G` of shape "
            r":math:`\nu/2` by rejection, so that :math:`2G` is chi-squared. Return "
            r":math:`X = Z / \sqrt{2G / \nu}`. On average a variate takes at most 1.05 trials, of "
            "three uniforms each. A variate is infinite only if its true value is too large for "
            "float64.",
        ),
        "inversion": inversion_by_ppf("t"),
    }


class f_gen(Continuous):
    r"""The F distribution, as `scipy.stats.f`.

    This is the law of the ratio of two independent `chi2` variates, each divided by its degrees of
    freedom. It is used to compare two variances, as in the analysis of variance.

    The standard density is

    .. math::

        f(x) = \frac{y^{m/2} (1 - y)^{n/2}}{x \, B(m/2, n/2)}.

    Here :math:`m` is ``dfn``, :math:`n` is ``dfd``, :math:`y = mx / (mx + n)`, and :math:`B` is the
    beta function. The support is :math:`x > 0`.

    Parameters
    ----------
    dfn : float or array_like
        The degrees of freedom of the numerator, written :math:`m`, with :math:`m > 0`.
    dfd : float or array_like
        The degrees of freedom of the denominator, written :math:`n`, with :math:`n > 0`.

    Examples
    --------
    >>> vs.f.rvs(4, 10, size=3, random_state=1)
    array([2.445439  , 0.76543523, 0.38363762])
    """

    _domain = (positive("dfn", "dfd"),)
    _regimes = [(4, 10), (0.5, 0.5), (1.999, 2), (2, 2), (7, 1), (1e4, 1e5)]
    _methods = {
        "ratio": Method(
            Kernel("f_ratio").prepare,
            "Draw `gamma` variates :math:`G_1` of shape :math:`m/2` and :math:`G_2` of shape "
            ":math:`n/2` by rejection, so that twice each is chi-squared. Return "
            ":math:`X = (G_1 / m) / (G_2 / n)`. On average a variate takes at most 1.1 trials, of "
            "four uniforms each. A variate is 0 or infinite only if its true value is too small "
            "or too large for float64.",
        ),
        "inversion": inversion_by_ppf("f"),
    }


beta = beta_gen._export("beta")
t = t_gen._export("t")
f = f_gen._export("f")
