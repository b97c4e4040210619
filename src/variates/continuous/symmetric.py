"""Symmetric distributions whose quantile function has a closed form."""

from .._bridge.kinds import Continuous
from .._core import Kernel
from .._methods.declaration import Method


class cauchy_gen(Continuous):
    r"""The Cauchy distribution, as `scipy.stats.cauchy`.

    This is the law of the ratio of two independent standard normals, and Student's `t` with one
    degree of freedom. It has no mean or variance. ``loc`` is the median, and ``scale`` is the
    distance from the median to either quartile.

    The standard density is

    .. math::

        f(x) = \frac{1}{\pi (1 + x^2)}.

    The support is the whole real line.

    Examples
    --------
    >>> vs.cauchy.rvs(size=3, random_state=1)
    array([-2.66753074e-01,  8.28990496e-01, -2.78304158e+03])
    """

    _methods = {
        "inversion": Method(
            Kernel("cauchy_inversion").prepare,
            r"Each variate takes one uniform, :math:`U`. Return :math:`X = \tan(\pi (U - 1/2))`.",
        )
    }


class laplace_gen(Continuous):
    r"""The Laplace, or double exponential, distribution, as `scipy.stats.laplace`.

    This is the law of an exponential variate that is given a random sign, and of the difference of
    two independent exponentials. Its standard deviation is :math:`\sqrt{2}` times ``scale``.

    The standard density is

    .. math::

        f(x) = \frac{1}{2} e^{-|x|}.

    The support is the whole real line.

    Examples
    --------
    >>> vs.laplace.rvs(size=3, random_state=1)
    array([-0.18146911,  0.58097807, -8.38288245])
    """

    _methods = {
        "inversion": Method(
            Kernel("laplace_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. If :math:`U < 1/2`, return "
            r":math:`X = \ln(2U)`. Otherwise return :math:`X = -\ln(2 - 2U)`.",
        )
    }


class logistic_gen(Continuous):
    r"""The logistic distribution, as `scipy.stats.logistic`.

    Its cdf is the S-shaped curve of logistic regression, :math:`1 / (1 + e^{-x})`. It resembles the
    normal, with heavier tails. Its standard deviation is :math:`\pi / \sqrt{3}` times ``scale``.

    The standard density is

    .. math::

        f(x) = \frac{e^{-x}}{(1 + e^{-x})^2}.

    The support is the whole real line.

    Examples
    --------
    >>> vs.logistic.rvs(size=3, random_state=1)
    array([-0.33501045,  0.94607177, -9.07591525])
    """

    _methods = {
        "inversion": Method(
            Kernel("logistic_inversion").prepare,
            r"Each variate takes one uniform, :math:`U`. Return :math:`X = \ln(U / (1 - U))`.",
        )
    }


cauchy = cauchy_gen._export("cauchy")
laplace = laplace_gen._export("laplace")
logistic = logistic_gen._export("logistic")
