"""The laws of maxima and minima, and their relatives. Each has a quantile in closed form."""

from math import inf

from .._bridge.kinds import Continuous
from .._methods.rules import ANY_SIGN, Rule, within
from .._programs.functions import (
    box_cox,
    clip,
    cut_exponential_quantile,
    exponential_quantile,
    laplace_quantile,
    log1m_exp,
    log_expm1,
    log_ratio,
    root,
)
from .._programs.methods import by_quantile
from .._programs.values import Value, as_value, copysign, exp, log, log1p, maximum, where


def _exponweib(u: Value, a: Value, c: Value) -> Value:
    depth = -log(u) / a
    return exp(where(depth > 40, -depth, log(-log1m_exp(depth))) / c)


def _truncweibull(u: Value, c: Value, a: Value, b: Value) -> Value:
    """X^c is a^c plus a truncated exponential. Any of these may leave float64, but not its log."""
    start, log_width = c * log(a), c * log(b) + log1m_exp(c * log_ratio(b, a))
    cut = cut_exponential_quantile(u, as_value(1), exp(log_width))
    added = where(log_width < -40, log(u) + log_width, log(cut))
    careful = maximum(start, added) + log1p(exp(-abs(start - added)))
    is_ordinary = (c > 0.01) & (start < 600) & (log_width > -40)
    log_power = where(is_ordinary, log(exp(start) + cut), careful)
    return clip(exp(log_power / c), a, b)


def _kappa3(u: Value, a: Value) -> Value:
    return where(abs(a - 1) > 0, exp((log(a) - log_expm1(-a * log(u))) / a), u / (1 - u))


def _kappa4(u: Value, h: Value, k: Value) -> Value:
    growth = h * log(u)
    plain = where(h > 0.5, log1m_exp(-growth) - log(h), log(-box_cox(log(u), h)))
    return -box_cox(where(growth > 40, growth - log(-h), plain), k)


class gumbel_r_gen(Continuous):
    r"""The Gumbel distribution of maxima, as `scipy.stats.gumbel_r`.

    This is the limit law for the maximum of many variates with a light tail, such as normals or
    exponentials. It models yearly extremes such as the highest flood. The ``r`` in its name says
    that its longer tail is on the right.

    The standard density is

    .. math::

        f(x) = \exp(-x - e^{-x}).

    The support is the whole real line.

    Examples
    --------
    >>> vs.gumbel_r.rvs(size=3, random_state=1)
    array([ 0.13397002,  1.11457863, -2.20563683])
    """

    _methods = {
        "inversion": by_quantile(lambda u: -log(-log(u)), r"Return :math:`X = -\ln(-\ln U)`.")
    }


class gumbel_l_gen(Continuous):
    r"""The Gumbel distribution of minima, as `scipy.stats.gumbel_l`.

    This is the mirror image of `gumbel_r`, with its longer tail on the left. It is the law of the
    logarithm of an exponential variate, and a limit law for minima.

    The standard density is

    .. math::

        f(x) = \exp(x - e^x).

    The support is the whole real line.

    Examples
    --------
    >>> vs.gumbel_l.rvs(size=3, random_state=1)
    array([-0.61691634,  0.24225987, -9.07597244])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: log(exponential_quantile(u)), r"Return :math:`X = \ln(-\ln(1 - U))`."
        )
    }


class genextreme_gen(Continuous):
    r"""The generalised extreme value distribution, as `scipy.stats.genextreme`.

    This family holds the three limit laws for the maximum of many variates: Gumbel's, Fréchet's and
    the reversed Weibull. SciPy's shape :math:`c` has the opposite sign to the shape :math:`\xi` of
    most textbooks.

    The standard density is

    .. math::

        f(x) = t^{1 - c} e^{-t},

    where :math:`t = (1 - cx)^{1/c}`. If :math:`c = 0`, use the limit :math:`t = e^{-x}`. The
    support is the set on which :math:`cx < 1`.

    Parameters
    ----------
    c : float or array_like
        The shape, which may be any real number. A negative value gives a heavy right tail, a
        positive value gives an upper bound, and 0 gives `gumbel_r`.

    Examples
    --------
    >>> vs.genextreme.rvs(-0.1, size=3, random_state=1)
    array([ 0.13487143,  1.17906637, -1.97933441])
    """

    _domain = within("c", c=ANY_SIGN)
    _regimes = [-0.1, 0, 1.5]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: -box_cox(log(-log(u)), c),
            r"Return :math:`X = (1 - (-\ln U)^c) / c`. If :math:`c = 0`, use the limit "
            r":math:`X = -\ln(-\ln U)`.",
        )
    }


class invweibull_gen(Continuous):
    r"""The Fréchet, or inverse Weibull, distribution, as `scipy.stats.invweibull`.

    This is the law of the reciprocal of a `weibull_min` variate. It is the limit law for the
    maximum of many variates whose tail falls as a power.

    The standard density is

    .. math::

        f(x) = c \, x^{-c - 1} \exp(-x^{-c}).

    The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The tail index, :math:`c > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.invweibull.rvs(10.58, size=3, random_state=1)
    array([1.01274308, 1.11109687, 0.81182353])
    """

    _domain = within("c")
    _regimes = [10.58, 0.3, 1]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: root(-log(u), -c), r"Return :math:`X = (-\ln U)^{-1/c}`."
        )
    }


class weibull_max_gen(Continuous):
    r"""The reversed Weibull distribution, as `scipy.stats.weibull_max`.

    This is the law of the negative of a `weibull_min` variate. It is a limit law for the maximum of
    many variates that are bounded above.

    The standard density is

    .. math::

        f(x) = c \, (-x)^{c - 1} \exp(-(-x)^c).

    The support is :math:`x < 0`.

    Parameters
    ----------
    c : float or array_like
        The shape, :math:`c > 0`.

    Examples
    --------
    >>> vs.weibull_max.rvs(2.87, size=3, random_state=1)
    array([-0.95439328, -0.6781716 , -2.15656047])
    """

    _domain = within("c")
    _regimes = [2.87, 0.3, 200]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: -root(-log(u), c), r"Return :math:`X = -(-\ln U)^{1/c}`."
        )
    }


class dweibull_gen(Continuous):
    r"""The double Weibull distribution, as `scipy.stats.dweibull`.

    This is the law of a `weibull_min` variate that is given a random sign. It is not R's
    ``dweibull``, which is the density of the ordinary Weibull distribution.

    The standard density is

    .. math::

        f(x) = \frac{c}{2} \, |x|^{c - 1} \exp(-|x|^c).

    The support is the whole real line.

    Parameters
    ----------
    c : float or array_like
        The shape, :math:`c > 0`. At 1 the law is `laplace`, and above 1 it has two modes.

    Examples
    --------
    >>> vs.dweibull.rvs(2.07, size=3, random_state=1)
    array([-0.43846373,  0.76925001, -2.79308245])
    """

    _domain = within("c")
    _regimes = [2.07, 0.3, 50]
    _methods = {
        "inversion": by_quantile(
            lambda u, c: copysign(root(abs(laplace_quantile(u)), c), u - 0.5),
            r"If :math:`U < 1/2`, return :math:`X = -(-\ln(2U))^{1/c}`. Otherwise return "
            r":math:`X = (-\ln(2 - 2U))^{1/c}`.",
        )
    }


class exponweib_gen(Continuous):
    r"""The exponentiated Weibull distribution, as `scipy.stats.exponweib`.

    Its cdf is that of `weibull_min` raised to the power :math:`a`. When :math:`a` is an integer, it
    is the law of the largest of that many Weibull variates.

    The standard density is

    .. math::

        f(x) = a c \, x^{c - 1} e^{-x^c} \left(1 - e^{-x^c}\right)^{a - 1}.

    The support is :math:`x > 0`.

    Parameters
    ----------
    a : float or array_like
        The power to which the cdf is raised, :math:`a > 0`.
    c : float or array_like
        The shape of the Weibull distribution, :math:`c > 0`.

    Examples
    --------
    >>> vs.exponweib.rvs(2.89, 1.95, size=3, random_state=1)
    array([1.16314909, 1.50946489, 0.20205565])
    """

    _domain = within("a c")
    _regimes = [(2.89, 1.95), (0.1, 8), (500, 0.4)]
    _methods = {
        "inversion": by_quantile(_exponweib, r"Return :math:`X = (-\ln(1 - U^{1/a}))^{1/c}`.")
    }


class truncweibull_min_gen(Continuous):
    r"""The truncated Weibull distribution, as `scipy.stats.truncweibull_min`.

    This is the law of a `weibull_min` variate, given that it lies between :math:`a` and :math:`b`.
    The bounds are in standard units: they apply before ``loc`` and ``scale``.

    The standard density is

    .. math::

        f(x) = \frac{c \, x^{c - 1} \exp(-x^c)}{\exp(-a^c) - \exp(-b^c)}.

    The support is :math:`a < x \le b`.

    Parameters
    ----------
    c : float or array_like
        The shape of the Weibull distribution, :math:`c > 0`.
    a : float or array_like
        The lower bound, :math:`a \ge 0`.
    b : float or array_like
        The upper bound, :math:`b > a`. It may be infinite.

    Examples
    --------
    >>> vs.truncweibull_min.rvs(2.5, 0.25, 1.75, size=3, random_state=1)
    array([0.79192412, 1.09691368, 0.25035906])
    """

    _domain = (*within("c a b", a=(0, inf), b=(0, inf)), Rule("a < b", lambda c, a, b: a < b))
    _regimes = [(2.5, 0.25, 1.75), (0.4, 0, inf), (3, 4, 4.1)]
    _methods = {
        "inversion": by_quantile(
            _truncweibull,
            r"Let :math:`E = -\ln(1 - U (1 - \exp(a^c - b^c)))`, which is a truncated exponential "
            "variate, and return :math:`X = (a^c + E)^{1/c}`. Where these powers would overflow "
            "or underflow, the work is done in logarithms.",
        )
    }


class kappa3_gen(Continuous):
    r"""The three-parameter kappa distribution, as `scipy.stats.kappa3`.

    This law has a heavy right tail, and is used for amounts of rainfall. Its three parameters are
    the shape, ``loc`` and ``scale``.

    The standard density is

    .. math::

        f(x) = a \, (a + x^a)^{-(a + 1)/a}.

    The support is :math:`x > 0`.

    Parameters
    ----------
    a : float or array_like
        The tail index, :math:`a > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.kappa3.rvs(1, size=3, random_state=1)
    array([7.15330610e-01, 2.57557232e+00, 1.14387900e-04])
    """

    _domain = within("a")
    _regimes = [1, 0.2, 30]
    _methods = {
        "inversion": by_quantile(_kappa3, "Return :math:`X = (a / (U^{-a} - 1))^{1/a}`."),
    }


class kappa4_gen(Continuous):
    r"""The four-parameter kappa distribution, as `scipy.stats.kappa4`.

    Hydrologists use this family for extremes of rainfall and river flow. It includes the
    generalised Pareto (:math:`h = 1`), generalised extreme value (:math:`h = 0`) and logistic
    (:math:`h = -1`, :math:`k = 0`) distributions. Its four parameters are the two shapes, ``loc``
    and ``scale``.

    The standard density is

    .. math::

        f(x) = t^{1 - k} (1 - ht)^{1/h - 1},

    where :math:`t = (1 - kx)^{1/k}`. If :math:`k = 0`, use the limit :math:`t = e^{-x}`. If
    :math:`h = 0`, use the limit :math:`f(x) = t^{1 - k} e^{-t}`. The support is the set on which
    :math:`kx < 1` and :math:`ht < 1`.

    Parameters
    ----------
    h : float or array_like
        The shape that governs the left tail, which may be any real number.
    k : float or array_like
        The shape that governs the right tail, which may be any real number. A positive value gives
        an upper bound.

    Examples
    --------
    >>> vs.kappa4.rvs(-0.1, 0.1, size=3, random_state=1)
    array([ 0.08951741,  1.03998428, -3.09116964])
    """

    _domain = within("h k", h=ANY_SIGN, k=ANY_SIGN)
    _regimes = [(-0.1, 0.1), (0, 0), (0, 0.1), (0.1, 0), (1.5, -0.6)]
    _methods = {
        "inversion": by_quantile(
            _kappa4,
            "Let :math:`T = (1 - U^h) / h`, and return :math:`X = (1 - T^k) / k`. If "
            r":math:`h = 0`, use the limit :math:`T = -\ln U`. If :math:`k = 0`, use the limit "
            r":math:`X = -\ln T`.",
        )
    }


gumbel_r = gumbel_r_gen._export("gumbel_r")
gumbel_l = gumbel_l_gen._export("gumbel_l")
genextreme = genextreme_gen._export("genextreme")
invweibull = invweibull_gen._export("invweibull")
weibull_max = weibull_max_gen._export("weibull_max")
dweibull = dweibull_gen._export("dweibull")
exponweib = exponweib_gen._export("exponweib")
truncweibull_min = truncweibull_min_gen._export("truncweibull_min")
kappa3 = kappa3_gen._export("kappa3")
kappa4 = kappa4_gen._export("kappa4")
