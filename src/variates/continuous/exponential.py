"""The exponential distribution, its powers and its truncation."""

from .._bridge.kinds import Continuous
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule, positive

exponentials = Kernel("expon_inversion")


class expon_gen(Continuous):
    r"""The exponential distribution, as `scipy.stats.expon`.

    This is the law of the wait for an event that happens at a constant rate, such as the next
    arrival of a Poisson process. ``scale`` is the mean. Where a textbook or R gives the rate, pass
    ``scale=1/rate``.

    The standard density is

    .. math::

        f(x) = e^{-x}.

    The support is :math:`x \ge 0`.

    Examples
    --------
    >>> vs.expon.rvs(scale=2, size=3, random_state=vs.MinStd(12345))
    array([0.2032163 , 3.59147025, 5.90161333])
    """

    _methods = {
        "inversion": Method(
            exponentials.prepare,
            r"Each variate takes one uniform, :math:`U`. Return :math:`X = -\ln(1 - U)`. This "
            "costs one logarithm.",
        ),
        "spacings": Method(
            Kernel("expon_spacings").prepare,
            "Draw uniforms :math:`U_1`, :math:`U_2` and :math:`U_3`. Then "
            r":math:`T = -\ln(U_1 U_2)` is the sum of two exponentials, and a cut at a uniform "
            "point splits it into two independent ones. Return :math:`X = T U_3`, and then "
            ":math:`T - X` as the next variate. Each pair of variates takes three uniforms, but "
            "only one logarithm.",
        ),
    }


class truncexpon_gen(Continuous):
    r"""The truncated exponential distribution, as `scipy.stats.truncexpon`.

    This is the law of an `expon` variate, given that it is at most :math:`b`. The bound is in
    standard units, so variates lie between ``loc`` and ``loc + b * scale``.

    The standard density is

    .. math::

        f(x) = \frac{e^{-x}}{1 - e^{-b}}.

    The support is :math:`0 \le x \le b`.

    Parameters
    ----------
    b : float or array_like
        The upper bound, :math:`b > 0`.

    Examples
    --------
    >>> vs.truncexpon.rvs(2, size=3, random_state=1)
    array([4.47200353e-01, 9.75083589e-01, 9.89007596e-05])
    """

    _domain = (Rule("b > 0", lambda b: b > 0),)
    _regimes = [2, 1e-9, 800]
    _methods = {
        "inversion": Method(
            Kernel("truncexpon_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return "
            r":math:`X = -\ln(1 - U (1 - e^{-b}))`.",
        )
    }


class weibull_min_gen(Continuous):
    r"""The Weibull distribution, as `scipy.stats.weibull_min`.

    This is the usual model for a lifetime whose failure rate is a power of age. It is also a limit
    law for the minimum of many variates that are bounded below, which gives it its name in SciPy.
    ``c`` and ``scale`` are the ``shape`` and ``scale`` of R's ``rweibull``.

    The standard density is

    .. math::

        f(x) = c \, x^{c - 1} \exp(-x^c).

    The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The shape, :math:`c > 0`. The failure rate falls with age if it is below 1, and rises if it
        is above 1. At 1 the law is exponential.

    Examples
    --------
    >>> vs.weibull_min.rvs(1.5, size=3, random_state=1)
    array([0.66280294, 1.17528019, 0.00235633])
    """

    _domain = (positive("c"),)
    _regimes = [1.5, 0.1, 1e4]
    _methods = {
        "inversion": Method(
            Kernel("weibull_min_inversion").prepare,
            r"Each variate takes one uniform, :math:`U`. Return :math:`X = (-\ln(1 - U))^{1/c}`.",
        )
    }


class rayleigh_gen(Continuous):
    r"""The Rayleigh distribution, as `scipy.stats.rayleigh`.

    This is the law of the distance from the origin to a point in the plane whose coordinates are
    independent standard normals. ``scale`` is the standard deviation of each coordinate.

    The standard density is

    .. math::

        f(x) = x \, e^{-x^2 / 2}.

    The support is :math:`x \ge 0`.

    Examples
    --------
    >>> vs.rayleigh.rvs(size=3, random_state=1)
    array([1.03885113, 1.59632406, 0.0151249 ])
    """

    _methods = {
        "inversion": Method(
            Kernel("rayleigh_inversion").prepare,
            r"Each variate takes one uniform, :math:`U`. Return :math:`X = \sqrt{-2 \ln(1 - U)}`.",
        )
    }


expon = expon_gen._export("expon")
truncexpon = truncexpon_gen._export("truncexpon")
weibull_min = weibull_min_gen._export("weibull_min")
rayleigh = rayleigh_gen._export("rayleigh")
