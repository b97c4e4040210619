"""Symmetric distributions whose quantile function has a closed form."""

from .._bridge.kinds import Continuous
from .._core import Kernel
from .._methods.declaration import Method


class cauchy_gen(Continuous):
    """The Cauchy distribution, as `scipy.stats.cauchy`.

    Examples
    --------
    >>> vs.cauchy.rvs(size=3, random_state=1)
    array([-2.66753074e-01,  8.28990496e-01, -2.78304158e+03])
    """

    _methods = {
        "inversion": Method(Kernel("cauchy_inversion").prepare, "tan(π(U − ½)). One uniform each.")
    }


class laplace_gen(Continuous):
    """The double exponential distribution, as `scipy.stats.laplace`.

    Examples
    --------
    >>> vs.laplace.rvs(size=3, random_state=1)
    array([-0.18146911,  0.58097807, -8.38288245])
    """

    _methods = {
        "inversion": Method(
            Kernel("laplace_inversion").prepare,
            "ln 2U below the median, and −ln 2(1 − U) above it. One uniform each.",
        )
    }


class logistic_gen(Continuous):
    """The logistic distribution, as `scipy.stats.logistic`.

    Examples
    --------
    >>> vs.logistic.rvs(size=3, random_state=1)
    array([-0.33501045,  0.94607177, -9.07591525])
    """

    _methods = {
        "inversion": Method(
            Kernel("logistic_inversion").prepare, "ln(U/(1 − U)). One uniform each."
        )
    }


cauchy = cauchy_gen._export("cauchy")
laplace = laplace_gen._export("laplace")
logistic = logistic_gen._export("logistic")
