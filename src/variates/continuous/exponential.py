"""The exponential distribution, its powers and its truncation."""

from .._bridge import scipy_private
from .._bridge.univariate import Continuous
from .._core import Kernel
from .._methods.declaration import Method, Rule, positive

exponentials = Kernel("expon_inversion")


class expon_gen(Continuous, scipy_private.expon_gen):
    """The exponential distribution of mean ``scale``, as `scipy.stats.expon`.

    Notes
    -----
    ``inversion`` (default)
        −ln(1 − U). One uniform and one logarithm for each variate.
    ``spacings``
        T = −ln(U1·U2) is the sum of two exponentials, and T·U3 and T − T·U3 are those two.
        Three uniforms and one logarithm for each pair.

    Examples
    --------
    >>> vs.expon.rvs(scale=2, size=3, random_state=vs.MinStd(12345))
    array([0.2032163 , 3.59147025, 5.90161333])
    """

    _methods = {
        "inversion": Method(exponentials),
        "spacings": Method(Kernel("expon_spacings")),
    }


class truncexpon_gen(Continuous, scipy_private.truncexpon_gen):
    """The exponential cut off at ``b``, as `scipy.stats.truncexpon`.

    Notes
    -----
    ``inversion``
        −ln(1 − U(1 − exp(−b))). One uniform each.

    Examples
    --------
    >>> vs.truncexpon.rvs(2, size=3, random_state=1)
    array([4.47200353e-01, 9.75083589e-01, 9.89007596e-05])
    """

    _domain = (Rule("b > 0", lambda b: b > 0),)
    _methods = {"inversion": Method(Kernel("truncexpon_inversion"))}


class weibull_min_gen(Continuous, scipy_private.weibull_min_gen):
    """The Weibull distribution, as `scipy.stats.weibull_min`.

    Notes
    -----
    ``inversion``
        (−ln(1 − U))^(1/c). One uniform each.

    Examples
    --------
    >>> vs.weibull_min.rvs(1.5, size=3, random_state=1)
    array([0.66280294, 1.17528019, 0.00235633])
    """

    _domain = (positive("c"),)
    _methods = {"inversion": Method(Kernel("weibull_min_inversion"))}


class rayleigh_gen(Continuous, scipy_private.rayleigh_gen):
    """The length of a pair of normals, as `scipy.stats.rayleigh`.

    Notes
    -----
    ``inversion``
        √(−2 ln(1 − U)). One uniform each.

    Examples
    --------
    >>> vs.rayleigh.rvs(size=3, random_state=1)
    array([1.03885113, 1.59632406, 0.0151249 ])
    """

    _methods = {"inversion": Method(Kernel("rayleigh_inversion"))}


expon = expon_gen._export("expon")
truncexpon = truncexpon_gen._export("truncexpon")
weibull_min = weibull_min_gen._export("weibull_min")
rayleigh = rayleigh_gen._export("rayleigh")
