"""The normal distribution and its relatives."""

from math import e, inf, log, pi, sqrt

import numpy as np

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.kinds import Continuous
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule, positive
from .._methods.trials import Disc, Envelope

polar_normals = Kernel("norm_polar")

_WICHURA = (
    'M. J. Wichura, "Algorithm AS 241", Applied Statistics 37 (1988), as quoted in '
    "Python's ``statistics`` module"
)


def _exponential_envelope(mass: float) -> Envelope:
    """Return the least multiple of exp(-x) that covers a half-normal curve with this area."""
    bound = sqrt(2 * e / pi)
    return Envelope(lambda x: np.where(x >= 0, log(mass * bound) - x, -inf), 1 / bound)


class norm_gen(Continuous):
    r"""The normal distribution, as `scipy.stats.norm`.

    This is the bell curve, the limit law for a sum of many small independent terms. ``loc`` is the
    mean, and ``scale`` is the standard deviation, not the variance.

    The standard density is

    .. math::

        f(x) = \frac{1}{\sqrt{2\pi}} \, e^{-x^2/2}.

    The support is the whole real line.

    Examples
    --------
    >>> vs.norm.rvs(loc=2, scale=3, size=3, random_state=42)
    array([1.5852071 , 3.49014246, 6.56908957])
    >>> vs.norm.rvs(size=2, method="box-muller", random_state=vs.MinStd(1))
    array([3.28528595, 3.56692023])
    """

    _methods = {
        "polar": Method(
            polar_normals.prepare,
            "This is Marsaglia's polar method. Draw uniforms :math:`U_1` and :math:`U_2`. Let "
            ":math:`V_1 = 2U_1 - 1`, :math:`V_2 = 2U_2 - 1` and :math:`S = V_1^2 + V_2^2`. Accept "
            "the point :math:`(V_1, V_2)` if :math:`0 < S < 1`, so that it lies in the unit disc, "
            r"and otherwise start again. With :math:`R = \sqrt{-2 \ln(S) / S}`, return "
            ":math:`X = R V_1`, and then :math:`R V_2` as the next variate. On average it takes "
            "1.27 uniforms for each variate.",
            region=Disc,
        ),
        "box-muller": Method(
            Kernel("norm_box_muller").prepare,
            "Draw uniforms :math:`U_1` and :math:`U_2`. With the radius "
            r":math:`R = \sqrt{-2 \ln U_1}`, return :math:`X = R \cos(2\pi U_2)`, and then "
            r":math:`R \sin(2\pi U_2)` as the next variate. The two are independent, so each "
            "variate takes one uniform.",
        ),
        "rejection": Method(
            Kernel("norm_rejection").prepare,
            "Draw uniforms :math:`U_1` and :math:`U_2`. Accept the exponential variate "
            r":math:`Y = -\ln U_1` if :math:`-\ln U_2 \ge (Y - 1)^2 / 2`, and otherwise start "
            "again. The accepted value is a `halfnorm` variate, and one more uniform, "
            r":math:`U_3`, gives it a sign. If :math:`U_3 \le 1/2`, return :math:`X = Y`. "
            "Otherwise return :math:`X = -Y`. On average it takes 3.63 uniforms for each variate.",
            region=lambda: _exponential_envelope(0.5),
        ),
        "inversion": Method(
            Kernel("norm_inversion").prepare,
            r"Each variate takes one uniform, :math:`U`. Return :math:`X = \Phi^{-1}(U)`, where "
            r":math:`\Phi` is the standard normal cdf. Its inverse has no closed form, and is "
            "computed from ratios of polynomials.",
            source=_WICHURA,
        ),
        "r-inversion": Method(
            Kernel("norm_r_inversion").prepare,
            "This is the method of R's ``rnorm``, which joins two uniforms into one with more "
            "digits. Draw uniforms :math:`U_1` and :math:`U_2`. Let "
            r":math:`V = (\lfloor 2^{27} U_1 \rfloor + U_2) / 2^{27}`, and return "
            r":math:`X = \Phi^{-1}(V)`, where :math:`\Phi` is the standard normal cdf. Each "
            "variate takes two uniforms.",
            source=_WICHURA,
        ),
        "clt": Method(
            Kernel("norm_clt").prepare,
            "Add up 12 uniforms, and subtract 6. The result has mean 0 and variance 1, and by the "
            "central limit theorem it is roughly normal. But it always lies between −6 and 6, and "
            "it exceeds 4 only about a quarter as often as a normal variate does.",
            exact=False,
        ),
    }


class halfnorm_gen(Continuous):
    r"""The half-normal distribution, as `scipy.stats.halfnorm`.

    This is the law of the absolute value of a standard normal variate. ``scale`` is the standard
    deviation of that normal, not of the half-normal itself.

    The standard density is

    .. math::

        f(x) = \sqrt{2/\pi} \, e^{-x^2/2}.

    The support is :math:`x \ge 0`.

    Examples
    --------
    >>> vs.halfnorm.rvs(size=3, random_state=vs.MinStd(12345))
    array([0.05371465, 0.266851  , 1.09917261])
    """

    _methods = {
        "rejection": Method(
            Kernel("halfnorm_rejection").prepare,
            "This is rejection under an exponential envelope. Draw uniforms :math:`U_1` and "
            r":math:`U_2`. Accept the exponential variate :math:`X = -\ln U_1` if "
            r":math:`-\ln U_2 \ge (X - 1)^2 / 2`, and otherwise start again. On average a variate "
            r"takes :math:`\sqrt{2e/\pi} \approx 1.32` trials.",
            region=lambda: _exponential_envelope(1),
        ),
        "folded": Method(
            Kernel("halfnorm_folded").prepare,
            "Draw a standard normal :math:`Z` by the ``polar`` method of `norm`, and return "
            ":math:`X = |Z|`. On average it takes 1.27 uniforms for each variate.",
        ),
        "inversion": Method(
            Kernel("halfnorm_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return "
            r":math:`X = \Phi^{-1}((1 + U) / 2)`, where :math:`\Phi` is the standard normal cdf.",
        ),
    }


class lognorm_gen(Continuous):
    r"""The lognormal distribution, as `scipy.stats.lognorm`.

    This is the law of a variate whose logarithm is normal, such as a product of many independent
    positive factors. If the logarithm has mean :math:`\mu` and standard deviation :math:`\sigma`,
    which R calls ``meanlog`` and ``sdlog``, then ``s`` is :math:`\sigma` and ``scale`` is
    :math:`e^\mu`. Leave ``loc`` at 0.

    The standard density is

    .. math::

        f(x) = \frac{1}{s x \sqrt{2\pi}} \exp\left(-\frac{(\ln x)^2}{2 s^2}\right).

    The support is :math:`x > 0`.

    Parameters
    ----------
    s : float or array_like
        The standard deviation of the logarithm, :math:`s > 0`.

    Examples
    --------
    >>> vs.lognorm.rvs(0.5, size=3, random_state=1)
    array([0.73647631, 2.25279729, 0.58480062])
    """

    _domain = (positive("s"),)
    _regimes = [0.5, 1e-6, 20]
    _methods = {
        "transform": Method(
            Kernel("lognorm_transform").prepare,
            "Draw a standard normal :math:`Z` by the ``polar`` method of `norm`, and return "
            ":math:`X = e^{sZ}`. On average it takes 1.27 uniforms for each variate.",
        ),
        "inversion": Method(
            Kernel("lognorm_inversion").prepare,
            r"Each variate takes one uniform, :math:`U`. Let :math:`Z = \Phi^{-1}(U)`, where "
            r":math:`\Phi` is the standard normal cdf. Return :math:`X = e^{sZ}`.",
        ),
    }


class truncnorm_gen(Continuous):
    r"""The truncated normal distribution, as `scipy.stats.truncnorm`.

    This is the law of a normal variate, given that it lies in an interval. The bounds :math:`a` and
    :math:`b` are in standard deviations from ``loc``. So to keep variates between ``low`` and
    ``high``, pass ``a=(low - loc) / scale`` and ``b=(high - loc) / scale``.

    The standard density is

    .. math::

        f(x) = \frac{\phi(x)}{\Phi(b) - \Phi(a)}.

    The support is :math:`a \le x \le b`. Here :math:`\phi` and :math:`\Phi` are the standard normal
    density and cdf.

    Parameters
    ----------
    a : float or array_like
        The lower bound, :math:`a < b`. It may be minus infinity.
    b : float or array_like
        The upper bound, :math:`b > a`. It may be infinite.

    Examples
    --------
    >>> vs.truncnorm.rvs(40, 41, size=3, random_state=1)
    array([40.01451539, 40.01256916, 40.04220229])
    """

    _domain = (Rule("a < b", lambda a, b: a < b),)
    _regimes = [
        *[(-1, 1.5), (-1, 2.1), (-0.51, 3), (-0.49, 3), (-0.4, 0.6), (-inf, inf)],
        *[(0, 1.19), (0, 1.21), (2, inf), (-inf, -5), (-3, 0.2), (-4, 1)],
        *[(40, 41), (40, 40.02), (-41, -40), (1, 1.0001)],
    ]
    _methods = {
        "rejection": Method(
            Kernel("truncnorm_rejection").prepare,
            "The envelope is chosen to suit the interval. If the interval lies mostly to the left "
            "of 0, draw from its mirror image instead, and change the sign of the result. Let "
            r":math:`r = (a + \sqrt{a^2 + 4}) / 2`."
            "\n\n"
            "If :math:`a < -1/2` and :math:`b - a > 3`, propose a `laplace` variate :math:`Y`, "
            r"and accept it with probability :math:`\exp(-(|Y| - 1)^2 / 2)`."
            "\n\n"
            r"If :math:`a \ge -1/2` and :math:`b - a > 1.2 / r`, propose :math:`Y = a + E/r` for "
            "an exponential :math:`E`, and accept it with probability "
            r":math:`\exp(-(Y - r)^2 / 2)`."
            "\n\n"
            "Otherwise propose :math:`Y` uniformly from the interval, and accept it with "
            r"probability :math:`\exp((m^2 - Y^2) / 2)`, where :math:`m = \max(a, 0)`."
            "\n\n"
            "A proposal outside the interval is always rejected. On average a variate takes at "
            "most about two trials, of two uniforms each, however narrow or far out the interval "
            "is.",
        ),
        "inversion": inversion_by_ppf("truncnorm"),
    }


norm = norm_gen._export("norm")
halfnorm = halfnorm_gen._export("halfnorm")
lognorm = lognorm_gen._export("lognorm")
truncnorm = truncnorm_gen._export("truncnorm")
