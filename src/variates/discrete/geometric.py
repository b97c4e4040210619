"""Relatives of the geometric distribution. Each is a rounded exponential."""

from .._bridge.kinds import Discrete
from .._methods.rules import MOST_COUNT, MOST_SHAPE, within
from .._programs.functions import (
    ceil,
    clip,
    cut_exponential_quantile,
    exponential_quantile,
    nearer_tail,
)
from .._programs.methods import by_quantile
from .._programs.values import Value, copysign, exp, floor, log, log1p, maximum


def _boltzmann(u: Value, rate: Value, states: Value) -> Value:
    return clip(ceil(cut_exponential_quantile(u, rate, states)), 1, states) - 1


def _two_sided(u: Value, a: Value) -> Value:
    size = floor((-log(nearer_tail(u)) - log1p(exp(-a))) / a)
    return copysign(maximum(size, 0), u - 0.5)


#: At a lower rate, the values of one uniform would skip integers.
_RATE = (1 / MOST_COUNT, MOST_SHAPE)


class planck_gen(Discrete):
    r"""The Planck, or discrete exponential, distribution, as `scipy.stats.planck`.

    This is the law of an exponential variate with rate :math:`\lambda`, rounded down. In physics it
    gives the number of photons in one mode of thermal radiation. It is a geometric distribution
    that starts at 0, whereas `geom` starts at 1.

    The probability mass function is

    .. math::

        P(X = k) = (1 - e^{-\lambda}) \, e^{-\lambda k}.

    The support is the integers :math:`k \ge 0`.

    Parameters
    ----------
    lambda_ : float or array_like
        The rate of decay, written :math:`\lambda`, with :math:`\lambda > 0`.

    Examples
    --------
    >>> vs.planck.rvs(0.51, size=3, random_state=1)
    array([1, 2, 0])
    """

    _domain = within("lambda_", lambda_=_RATE)
    _regimes = [0.51, 1e-4, 6]
    _methods = {
        "inversion": by_quantile(
            lambda u, rate: ceil(exponential_quantile(u) / rate) - 1,
            r"Take the exponential variate :math:`E = -\ln(1 - U)`, and return "
            r":math:`X = \lceil E / \lambda \rceil - 1`.",
            counts=True,
        )
    }


class boltzmann_gen(Discrete):
    r"""The Boltzmann, or truncated discrete exponential, distribution, as `scipy.stats.boltzmann`.

    This is the law of a `planck` variate, given that it is below :math:`N`. In physics it gives the
    state of a system that has :math:`N` equally spaced energy levels.

    The probability mass function is

    .. math::

        P(X = k) = \frac{1 - e^{-\lambda}}{1 - e^{-\lambda N}} \, e^{-\lambda k}.

    The support is the integers with :math:`0 \le k \le N - 1`.

    Parameters
    ----------
    lambda_ : float or array_like
        The rate of decay, written :math:`\lambda`, with :math:`\lambda > 0`.
    N : int or array_like
        The number of possible values, :math:`N \ge 1`.

    Examples
    --------
    >>> vs.boltzmann.rvs(1.4, 19, size=3, random_state=1)
    array([0, 0, 0])
    """

    _domain = within("lambda_ N", N=(1, MOST_COUNT))
    _integer_shapes = ("N",)
    _regimes = [(1.4, 19), (0.01, 7), (0.002, 3000)]
    _methods = {
        "inversion": by_quantile(
            _boltzmann,
            r"Take the truncated exponential variate :math:`E = -\ln(1 - U (1 - e^{-\lambda N}))`, "
            r"and return :math:`X = \lceil E / \lambda \rceil - 1`.",
            counts=True,
        )
    }


class dlaplace_gen(Discrete):
    r"""The discrete Laplace distribution, as `scipy.stats.dlaplace`.

    This is the law of the difference of two independent `planck` variates, and is also called the
    two-sided geometric distribution. It is the noise that is added to counts for differential
    privacy.

    The probability mass function is

    .. math::

        P(X = k) = \tanh(a/2) \, e^{-a |k|}.

    The support is all the integers.

    Parameters
    ----------
    a : float or array_like
        The rate of decay on each side of 0, :math:`a > 0`.

    Examples
    --------
    >>> vs.dlaplace.rvs(0.8, size=3, random_state=1)
    array([  0,   1, -10])
    """

    _domain = within("a", a=_RATE)
    _regimes = [0.8, 0.002, 5]
    _methods = {
        "inversion": by_quantile(
            _two_sided,
            r"Let :math:`W = \min(U, 1 - U)` and "
            r":math:`K = \lfloor -\ln(W (1 + e^{-a})) / a \rfloor`. If :math:`U < 1/2`, return "
            ":math:`X = -K`. Otherwise return :math:`X = K`.",
            counts=True,
        )
    }


planck = planck_gen._export("planck")
boltzmann = boltzmann_gen._export("boltzmann")
dlaplace = dlaplace_gen._export("dlaplace")
