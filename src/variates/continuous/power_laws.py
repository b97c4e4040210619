"""Densities that are a power of x. Each has a quantile in closed form."""

from math import inf

from .._bridge.kinds import Continuous
from .._methods.rules import ANY_SIGN, MOST_SHAPE, Rule, within
from .._programs.functions import (
    box_cox,
    clip,
    cut_exponential_quantile,
    exponential_quantile,
    log_ratio,
)
from .._programs.methods import by_quantile
from .._programs.values import Value, exp, expm1, log, log1p, minimum, where


def _loguniform(u: Value, a: Value, b: Value) -> Value:
    width = log_ratio(b, a)
    return clip(where(width < 700, a * exp(u * width), exp(log(a) + u * width)), a, b)


def _truncpareto(u: Value, b: Value, c: Value) -> Value:
    return clip(exp(cut_exponential_quantile(u, b, log(c))), 1, c)


_INTERVAL = (Rule("0 < a < b < inf", lambda a, b: (a > 0) & (a < b) & (b < inf)),)
_LOG_UNIFORM = by_quantile(_loguniform, "Return :math:`X = a (b/a)^U`.")


class genpareto_gen(Continuous):
    r"""The generalised Pareto distribution, as `scipy.stats.genpareto`.

    This is the limit law for the amount by which a variate exceeds a high threshold. Its shape
    :math:`c` is the :math:`\xi` of most textbooks, and so has the opposite sign to the shape of
    `genextreme`.

    The standard density is

    .. math::

        f(x) = (1 + cx)^{-1 - 1/c}.

    If :math:`c = 0`, use the limit :math:`f(x) = e^{-x}`. The support is the set on which
    :math:`x \ge 0` and :math:`cx > -1`.

    Parameters
    ----------
    c : float or array_like
        The shape, which may be any real number. A positive value gives a heavy tail, and a negative
        value gives the upper bound :math:`-1/c`.

    Examples
    --------
    >>> vs.genpareto.rvs(0.1, size=3, random_state=1)
    array([5.54429997e-01, 1.35885503e+00, 1.14382013e-04])
    """

    _domain = within("c", c=ANY_SIGN)
    _regimes = [0.1, 0, -0.7, 3]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: box_cox(exponential_quantile(u), c),
            "Return :math:`X = ((1 - U)^{-c} - 1) / c`. If :math:`c = 0`, use the limit "
            r":math:`X = -\ln(1 - U)`.",
        )
    }


class truncpareto_gen(Continuous):
    r"""The truncated Pareto distribution, as `scipy.stats.truncpareto`.

    This is the law of a `pareto` variate, given that it is at most :math:`c`. The bound is in
    standard units, so variates lie between ``loc + scale`` and ``loc + c * scale``.

    The standard density is

    .. math::

        f(x) = \frac{b}{(1 - c^{-b}) \, x^{b + 1}}.

    The support is :math:`1 \le x \le c`.

    Parameters
    ----------
    b : float or array_like
        The index of the power, :math:`b \ne 0`. It may be negative if the upper bound is finite.
    c : float or array_like
        The upper bound, :math:`c > 1`.

    Examples
    --------
    >>> vs.truncpareto.rvs(1.8, 5.3, size=3, random_state=1)
    array([1.32362643, 1.89825984, 1.00006039])
    """

    _domain = (
        Rule("0 < abs(b) <= 1e100", lambda b, c: (b != 0) & (abs(b) <= MOST_SHAPE)),
        Rule("c > 1", lambda b, c: c > 1),
        Rule("b > 0 if c is infinite", lambda b, c: (b > 0) | (c < inf)),
    )
    _regimes = [(1.8, 5.3), (2, 5), (0.01, 1e6), (30, 1.01)]
    _methods = {
        "inversion": by_quantile(_truncpareto, "Return :math:`X = (1 - U (1 - c^{-b}))^{-1/b}`.")
    }


class loguniform_gen(Continuous):
    r"""The log-uniform distribution, as `scipy.stats.loguniform`.

    This is the law of a variate whose logarithm is uniform, so every order of magnitude between the
    bounds is equally likely. The shapes are the bounds of the variate itself, not of its logarithm.

    The standard density is

    .. math::

        f(x) = \frac{1}{x \ln(b/a)}.

    The support is :math:`a \le x \le b`.

    Parameters
    ----------
    a : float or array_like
        The lower bound, :math:`a > 0`.
    b : float or array_like
        The upper bound, :math:`b > a`.

    Examples
    --------
    >>> vs.loguniform.rvs(0.01, 1.25, size=3, random_state=1)
    array([0.07489583, 0.32393334, 0.01000552])
    """

    _domain = _INTERVAL
    _regimes = [(0.01, 1.25), (1e-12, 1e9), (5, 5.001)]
    _methods = {"inversion": _LOG_UNIFORM}


class reciprocal_gen(Continuous):
    r"""The reciprocal distribution, as `scipy.stats.reciprocal`.

    This is another name for `loguniform`, the law of a variate whose logarithm is uniform. The
    shapes are the bounds of the variate itself, not of its logarithm.

    The standard density is

    .. math::

        f(x) = \frac{1}{x \ln(b/a)}.

    The support is :math:`a \le x \le b`.

    Parameters
    ----------
    a : float or array_like
        The lower bound, :math:`a > 0`.
    b : float or array_like
        The upper bound, :math:`b > a`.

    Examples
    --------
    >>> vs.reciprocal.rvs(0.01, 1.25, size=3, random_state=1)
    array([0.07489583, 0.32393334, 0.01000552])
    """

    _domain = _INTERVAL
    _regimes = [(0.01, 1.25), (1e-12, 1e9), (5, 5.001)]
    _methods = {"inversion": _LOG_UNIFORM}


class bradford_gen(Continuous):
    r"""The Bradford distribution, as `scipy.stats.bradford`.

    This law describes how the articles on a subject are scattered over journals, ranked from the
    most productive to the least. It is a `loguniform` distribution, moved and scaled to run from 0
    to 1.

    The standard density is

    .. math::

        f(x) = \frac{c}{(1 + cx) \ln(1 + c)}.

    The support is :math:`0 \le x \le 1`.

    Parameters
    ----------
    c : float or array_like
        The shape, :math:`c > 0`. The density is :math:`1 + c` times as high at 0 as at 1.

    Examples
    --------
    >>> vs.bradford.rvs(0.299, size=3, random_state=1)
    array([3.85496887e-01, 6.93499346e-01, 1.00067886e-04])
    """

    _domain = within("c")
    _regimes = [0.299, 1e-5, 1e4]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: minimum(expm1(u * log1p(c)) / c, 1),
            "Return :math:`X = ((1 + c)^U - 1) / c`.",
        )
    }


genpareto = genpareto_gen._export("genpareto")
truncpareto = truncpareto_gen._export("truncpareto")
loguniform = loguniform_gen._export("loguniform")
reciprocal = reciprocal_gen._export("reciprocal")
bradford = bradford_gen._export("bradford")
