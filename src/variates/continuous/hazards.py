"""Lifetimes that are defined by a growing hazard. Its integral is set to an exponential."""

from .._bridge.kinds import Continuous
from .._methods.rules import within
from .._programs.functions import exp_excess, exponential_quantile, hypot, root
from .._programs.methods import by_quantile
from .._programs.values import Value, expm1, log1p, sqrt, where


def _genexpon(u: Value, a: Value, b: Value, c: Value) -> Value:
    """Solve p t + q (t + e⁻ᵗ − 1) = y for t = c x."""
    p, q, y = a / (a + b), b / (a + b), exponential_quantile(u) * (c / (a + b))
    # The root with t² / (2 + t) for the bracket is within 15%, and Newton's steps then descend.
    half = y / 2 - p
    radius = hypot(half, sqrt(2 * y))
    t = where(half > 0, half + radius, 2 * y / (radius - half))
    for _ in range(3):
        t = t - (p * t + q * exp_excess(-t) - y) / (p - q * expm1(-t))
    return t / c


class gompertz_gen(Continuous):
    r"""The Gompertz distribution, as `scipy.stats.gompertz`.

    This is the law of a lifetime whose failure rate grows exponentially with age, as adult human
    mortality roughly does. For the failure rate :math:`A e^{rx}`, pass ``c=A/r`` and ``scale=1/r``.

    The standard density is

    .. math::

        f(x) = c \, e^x \exp(-c (e^x - 1)).

    The support is :math:`x \ge 0`.

    Parameters
    ----------
    c : float or array_like
        The failure rate at age 0, :math:`c > 0`.

    Examples
    --------
    >>> vs.gompertz.rvs(0.947, size=3, random_state=1)
    array([4.50951746e-01, 8.52470124e-01, 1.20775556e-04])
    """

    _domain = within("c")
    _regimes = [0.947, 1e-4, 300]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: log1p(exponential_quantile(u) / c),
            r"Take the exponential variate :math:`E = -\ln(1 - U)`, and return "
            r":math:`X = \ln(1 + E/c)`.",
        )
    }


class exponpow_gen(Continuous):
    r"""The exponential power distribution for lifetimes, as `scipy.stats.exponpow`.

    This is a model for a lifetime whose failure rate can first fall and then rise. The symmetric
    law that is also called the exponential power distribution is `gennorm`.

    The standard density is

    .. math::

        f(x) = b \, x^{b - 1} \exp(1 + x^b - \exp(x^b)).

    The support is :math:`x > 0`.

    Parameters
    ----------
    b : float or array_like
        The shape, :math:`b > 0`. Below 1, the failure rate falls before it rises.

    Examples
    --------
    >>> vs.exponpow.rvs(2.7, size=3, random_state=1)
    array([0.73251675, 0.92980498, 0.03468346])
    """

    _domain = within("b")
    _regimes = [2.7, 0.2, 40]
    _methods = {
        "inversion": by_quantile(
            lambda u, b: root(log1p(exponential_quantile(u)), b),
            r"Take the exponential variate :math:`E = -\ln(1 - U)`, and return "
            r":math:`X = (\ln(1 + E))^{1/b}`.",
        )
    }


class genexpon_gen(Continuous):
    r"""The generalised exponential distribution, as `scipy.stats.genexpon`.

    This is the law of a lifetime whose failure rate starts at :math:`a`, and rises with age towards
    :math:`a + b`.

    The standard density is

    .. math::

        f(x) = (a + b - b e^{-cx}) \, e^{-H(x)}.

    The support is :math:`x \ge 0`. The first factor is the failure rate, and :math:`H` is its
    integral:

    .. math::

        H(x) = (a + b) x - \frac{b}{c} (1 - e^{-cx}).

    Parameters
    ----------
    a : float or array_like
        The failure rate at age 0, :math:`a > 0`.
    b : float or array_like
        The amount by which the failure rate rises in the end, :math:`b > 0`.
    c : float or array_like
        The speed of that rise, :math:`c > 0`.

    Examples
    --------
    >>> vs.genexpon.rvs(9.13, 16.2, 3.28, size=3, random_state=1)
    array([5.17361127e-02, 1.08841602e-01, 1.25276220e-05])
    """

    _domain = within("a b c")
    _regimes = [(9.13, 16.2, 3.28), (0.001, 5, 2), (1, 0.5, 40)]
    _methods = {
        "inversion": by_quantile(
            _genexpon,
            r"Return the solution :math:`x` of :math:`H(x) = -\ln(1 - U)`, where :math:`H` is the "
            "integral of the failure rate, given above. Replacing :math:`1 - e^{-cx}` by "
            ":math:`2cx / (2 + cx)` turns the equation into a quadratic. Its positive root is the "
            "starting point for three steps of Newton's method.",
        )
    }


gompertz = gompertz_gen._export("gompertz")
exponpow = exponpow_gen._export("exponpow")
genexpon = genexpon_gen._export("genexpon")
