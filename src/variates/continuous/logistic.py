"""Relatives of the logistic and Laplace distributions. Each has a quantile in closed form."""

from .._bridge.kinds import Continuous
from .._methods.rules import ANY_SIGN, within
from .._programs.functions import (
    arcsinh,
    box_cox,
    exponential_quantile,
    laplace_quantile,
    log_expm1,
    logistic_quantile,
    nearer_tail,
)
from .._programs.methods import by_quantile
from .._programs.values import Value, cauchy_quantile, copysign, exp, log, log1p, where


def _half_logistic(u: Value) -> Value:
    return log1p(2 * u / (1 - u))


def _skew_logistic(u: Value, c: Value) -> Value:
    return -log_expm1(-log(u) / c)


def _tukey_lambda(u: Value, lam: Value) -> Value:
    odds = abs(logistic_quantile(u))
    size = exp(lam * log1p(-nearer_tail(u))) * box_cox(-odds, lam)
    return where(odds > 0, copysign(size, u - 0.5), 0)


def _asymmetric_laplace(u: Value, kappa: Value) -> Value:
    left = kappa * (log(u) + log1p(1 / (kappa * kappa)))
    return where(left < 0, left, (exponential_quantile(u) - log1p(kappa * kappa)) / kappa)


class genlogistic_gen(Continuous):
    r"""The generalised logistic distribution of type I, as `scipy.stats.genlogistic`.

    Its cdf is that of the `logistic` distribution raised to the power :math:`c`. When :math:`c` is
    an integer, it is the law of the largest of that many logistic variates.

    The standard density is

    .. math::

        f(x) = \frac{c \, e^{-x}}{(1 + e^{-x})^{c + 1}}.

    The support is the whole real line.

    Parameters
    ----------
    c : float or array_like
        The power, :math:`c > 0`. The law is skewed to the left if the power is below 1, and to the
        right if it is above 1.

    Examples
    --------
    >>> vs.genlogistic.rvs(0.412, size=3, random_state=1)
    array([ -1.99537457,  -0.19655529, -22.02919813])
    """

    _domain = within("c")
    _regimes = [0.412, 0.05, 200]
    _methods = {"inversion": by_quantile(_skew_logistic, r"Return :math:`X = -\ln(U^{-1/c} - 1)`.")}


class halflogistic_gen(Continuous):
    r"""The half-logistic distribution, as `scipy.stats.halflogistic`.

    This is the law of the absolute value of a `logistic` variate. It is a model for a lifetime
    whose failure rate rises and then levels off.

    The standard density is

    .. math::

        f(x) = \frac{2 e^{-x}}{(1 + e^{-x})^2}.

    The support is :math:`x \ge 0`.

    Examples
    --------
    >>> vs.halflogistic.rvs(size=3, random_state=1)
    array([8.88163327e-01, 1.81663819e+00, 2.28749636e-04])
    """

    _methods = {
        "inversion": by_quantile(_half_logistic, r"Return :math:`X = \ln((1 + U) / (1 - U))`.")
    }


class genhalflogistic_gen(Continuous):
    r"""The generalised half-logistic distribution, as `scipy.stats.genhalflogistic`.

    This is a relative of `halflogistic` that has the upper bound :math:`1/c`. It tends to the
    half-logistic distribution as :math:`c` tends to 0.

    The standard density is

    .. math::

        f(x) = \frac{2 (1 - cx)^{1/c - 1}}{\left(1 + (1 - cx)^{1/c}\right)^2}.

    The support is :math:`0 \le x \le 1/c`.

    Parameters
    ----------
    c : float or array_like
        The reciprocal of the upper bound, :math:`c > 0`.

    Examples
    --------
    >>> vs.genhalflogistic.rvs(0.773, size=3, random_state=1)
    array([6.42549330e-01, 9.76004694e-01, 2.28729413e-04])
    """

    _domain = within("c")
    _regimes = [0.773, 0.001, 1.5]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: -box_cox(-_half_logistic(u), c),
            "Let :math:`T = (1 - U) / (1 + U)`, and return :math:`X = (1 - T^c) / c`.",
        )
    }


class fisk_gen(Continuous):
    r"""The Fisk, or log-logistic, distribution, as `scipy.stats.fisk`.

    This is the law of a variate whose logarithm is `logistic`, with scale :math:`1/c`. It is used
    for incomes and survival times. ``scale`` is the median.

    The standard density is

    .. math::

        f(x) = \frac{c \, x^{c - 1}}{(1 + x^c)^2}.

    The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The tail index, :math:`c > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.fisk.rvs(3.09, size=3, random_state=1)
    array([0.89725281, 1.35821603, 0.05301452])
    """

    _domain = within("c")
    _regimes = [3.09, 0.3, 100]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: exp(logistic_quantile(u) / c), "Return :math:`X = (U / (1 - U))^{1/c}`."
        )
    }


class burr_gen(Continuous):
    r"""The Burr type III, or Dagum, distribution, as `scipy.stats.burr`.

    Its cdf is that of `fisk` raised to the power :math:`d`, and it is used for incomes. What most
    books call simply the Burr distribution is `burr12`, the law of the reciprocal of this variate.

    The standard density is

    .. math::

        f(x) = \frac{c d \, x^{-c - 1}}{(1 + x^{-c})^{d + 1}}.

    The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The tail index, :math:`c > 0`. A moment is finite only if its order is below this parameter.
    d : float or array_like
        The power to which the cdf is raised, :math:`d > 0`.

    Examples
    --------
    >>> vs.burr.rvs(10.5, 4.3, size=3, random_state=1)
    array([1.15237494, 1.27304292, 0.82801827])
    """

    _domain = within("c d")
    _regimes = [(10.5, 4.3), (0.5, 0.3), (2, 300)]
    _methods = {
        "inversion": by_quantile(
            lambda u, c, d: exp(_skew_logistic(u, d) / c),
            "Return :math:`X = (U^{-1/d} - 1)^{-1/c}`.",
        )
    }


class burr12_gen(Continuous):
    r"""The Burr type XII distribution, as `scipy.stats.burr12`.

    This law, also named after Singh and Maddala, is used for incomes and insurance losses. It
    includes `lomax` (:math:`c = 1`) and `fisk` (:math:`d = 1`).

    The standard density is

    .. math::

        f(x) = \frac{c d \, x^{c - 1}}{(1 + x^c)^{d + 1}}.

    The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The shape that governs the density near 0, :math:`c > 0`.
    d : float or array_like
        The second shape, :math:`d > 0`. Only the moments of order below :math:`cd` are finite.

    Examples
    --------
    >>> vs.burr12.rvs(10, 4, size=3, random_state=1)
    array([0.82406969, 0.90659951, 0.35126117])
    """

    _domain = within("c d")
    _regimes = [(10, 4), (0.5, 0.3), (2, 300)]
    _methods = {
        "inversion": by_quantile(
            lambda u, c, d: exp(log_expm1(exponential_quantile(u) / d) / c),
            "Return :math:`X = ((1 - U)^{-1/d} - 1)^{1/c}`.",
        )
    }


class mielke_gen(Continuous):
    r"""Mielke's beta-kappa distribution, as `scipy.stats.mielke`.

    This law is used for amounts of rainfall. It is `burr` with other parameters: :math:`c = s` and
    :math:`d = k/s`.

    The standard density is

    .. math::

        f(x) = \frac{k \, x^{k - 1}}{(1 + x^s)^{1 + k/s}}.

    The support is :math:`x > 0`.

    Parameters
    ----------
    k : float or array_like
        The shape that governs the density near 0, :math:`k > 0`.
    s : float or array_like
        The tail index, :math:`s > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.mielke.rvs(10.4, 4.6, size=3, random_state=1)
    array([1.17710501, 1.49731585, 0.41948205])
    """

    _domain = within("k s")
    _regimes = [(10.4, 4.6), (0.3, 2), (3, 0.5)]
    _methods = {
        "inversion": by_quantile(
            lambda u, k, s: exp(_skew_logistic(u, k / s) / s),
            "Return :math:`X = (U^{-s/k} - 1)^{-1/s}`.",
        )
    }


class tukeylambda_gen(Continuous):
    r"""Tukey's lambda distribution, as `scipy.stats.tukeylambda`.

    This symmetric family is used to judge how heavy the tails of a sample are. It is close to the
    Cauchy at :math:`\lambda = -1`, logistic at 0, close to the normal at 0.14, and uniform at 1.

    The density has no closed form. The standard distribution is defined by its quantile function,
    the inverse of its cdf:

    .. math::

        Q(u) = \frac{u^\lambda - (1 - u)^\lambda}{\lambda}.

    Here :math:`\lambda` is ``lam``. If :math:`\lambda = 0`, use the limit
    :math:`Q(u) = \ln(u / (1 - u))`. The support is the set on which :math:`\lambda |x| \le 1`,
    which is the whole real line unless :math:`\lambda` is positive.

    Parameters
    ----------
    lam : float or array_like
        The shape, written :math:`\lambda`, which may be any real number.

    Examples
    --------
    >>> vs.tukeylambda.rvs(3.13, size=3, random_state=1)
    array([-0.03833277,  0.10850225, -0.31937446])
    """

    _domain = within("lam", lam=ANY_SIGN)
    _regimes = [3.13, 0, -0.7]
    _methods = {
        "inversion": by_quantile(
            _tukey_lambda,
            r"Return :math:`X = (U^\lambda - (1 - U)^\lambda) / \lambda`. If :math:`\lambda = 0`, "
            r"use the limit :math:`X = \ln(U / (1 - U))`.",
        )
    }


class hypsecant_gen(Continuous):
    r"""The hyperbolic secant distribution, as `scipy.stats.hypsecant`.

    This is the law of the logarithm of a `halfcauchy` variate. It is bell-shaped, with exponential
    tails. Its standard deviation is :math:`\pi/2`, whereas some books rescale the law to make that
    1.

    The standard density is

    .. math::

        f(x) = \frac{1}{\pi \cosh x}.

    The support is the whole real line.

    Examples
    --------
    >>> vs.hypsecant.rvs(size=3, random_state=1)
    array([-0.26368671,  0.75514631, -8.62444692])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: arcsinh(cauchy_quantile(u)), r"Return :math:`X = \ln(\tan(\pi U / 2))`."
        )
    }


class laplace_asymmetric_gen(Continuous):
    r"""The asymmetric Laplace distribution, as `scipy.stats.laplace_asymmetric`.

    Its density falls exponentially on both sides of 0, at the rate :math:`\kappa` on the right and
    :math:`1/\kappa` on the left. It is the law of the errors in quantile regression. Some books
    give a rate in place of ``scale``; pass ``scale=1/rate`` for that form.

    The standard density is

    .. math::

        f(x) = \frac{\kappa}{1 + \kappa^2} \begin{cases}
            e^{x / \kappa} & \text{if } x < 0 \\
            e^{-\kappa x} & \text{if } x \ge 0
        \end{cases}

    The support is the whole real line.

    Parameters
    ----------
    kappa : float or array_like
        The asymmetry, :math:`\kappa > 0`. At 1 the law is `laplace`, and above 1 the left tail is
        the longer.

    Examples
    --------
    >>> vs.laplace_asymmetric.rvs(2, size=3, random_state=1)
    array([ -1.30294548,  -0.20981986, -17.70577216])
    """

    _domain = within("kappa")
    _regimes = [2, 0.05, 30]
    _methods = {
        "inversion": by_quantile(
            _asymmetric_laplace,
            r"The probability of a negative variate is :math:`q = \kappa^2 / (1 + \kappa^2)`. If "
            r":math:`U < q`, return :math:`X = \kappa \ln(U / q)`. Otherwise return "
            r":math:`X = -\ln((1 - U) / (1 - q)) / \kappa`.",
        )
    }


class loglaplace_gen(Continuous):
    r"""The log-Laplace distribution, as `scipy.stats.loglaplace`.

    This is the law of a variate whose logarithm is `laplace`, with scale :math:`1/c`. Its density
    follows one power of :math:`x` below the median, which is 1, and another above it.

    The standard density is

    .. math::

        f(x) = \frac{c}{2} \begin{cases}
            x^{c - 1} & \text{if } x < 1 \\
            x^{-c - 1} & \text{if } x \ge 1
        \end{cases}

    The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The tail index, :math:`c > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.loglaplace.rvs(3.25, size=3, random_state=1)
    array([0.9456936 , 1.1957367 , 0.07582339])
    """

    _domain = within("c")
    _regimes = [3.25, 0.3, 100]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: exp(laplace_quantile(u) / c),
            "If :math:`U < 1/2`, return :math:`X = (2U)^{1/c}`. Otherwise return "
            ":math:`X = (2 - 2U)^{-1/c}`.",
        )
    }


genlogistic = genlogistic_gen._export("genlogistic")
halflogistic = halflogistic_gen._export("halflogistic")
genhalflogistic = genhalflogistic_gen._export("genhalflogistic")
fisk = fisk_gen._export("fisk")
burr = burr_gen._export("burr")
burr12 = burr12_gen._export("burr12")
mielke = mielke_gen._export("mielke")
tukeylambda = tukeylambda_gen._export("tukeylambda")
hypsecant = hypsecant_gen._export("hypsecant")
laplace_asymmetric = laplace_asymmetric_gen._export("laplace_asymmetric")
loglaplace = loglaplace_gen._export("loglaplace")
