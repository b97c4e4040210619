"""The exponential distribution."""

from .._base import scipy_private
from .._base.methods import Method
from .._base.univariate import Continuous
from .._core import Kernel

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


expon = expon_gen._export("expon")
