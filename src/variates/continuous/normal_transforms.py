"""Distributions whose quantile is a function of a normal quantile."""

import math

from scipy import special

from .._bridge.kinds import Continuous
from .._methods.rules import ANY_SIGN, MOST_SHAPE, Rule, within
from .._programs.functions import (
    depth_below,
    expit,
    normal_quantile,
    normal_quantile_at_log,
    sinh,
    size_exceeded,
)
from .._programs.methods import by_quantile
from .._programs.values import (
    Value,
    exp,
    expm1,
    log,
    log1p,
    maximum,
    minimum,
    normal_quantile_split,
    sqrt,
    where,
)


def _alpha(u: Value, a: Value, beyond: Value) -> Value:
    """`beyond` is the probability that a standard normal exceeds a."""
    between = (1 - u) * (1 - beyond)
    return 1 / depth_below(a, between, u * (1 - beyond), between + beyond)


def _crystalball(u: Value, beta: Value, m: Value, beyond: Value) -> Value:
    """`beyond` is the probability that a standard normal exceeds β. The whole normal has mass 1."""
    tail = m / (m - 1) / beta * exp(-beta * beta / 2) / math.sqrt(2 * math.pi)
    total = tail + (1 - beyond)
    below, above = u * total - tail + beyond, (1 - u) * total
    core = normal_quantile_split(0.5 - above, maximum(minimum(below, above), 1e-300))
    power = -beta - m / beta * expm1(log(tail / (u * total)) / (m - 1))
    return where(u * total < tail, power, core)


def _fatiguelife(u: Value, c: Value) -> Value:
    w = normal_quantile(u) * (c / 2)
    size = abs(w) + sqrt(w * w + 1)
    return where(w > 0, size * size, 1 / (size * size))


def _least_of_normals(u: Value, c: Value) -> Value:
    return -normal_quantile_at_log(log1p(-u) / c)


def _inverse_square(z: Value) -> Value:
    return 1 / (z * z)


class gibrat_gen(Continuous):
    r"""Gibrat's distribution, as `scipy.stats.gibrat`.

    This is the law of the exponential of a standard normal variate, which is `lognorm` with
    ``s=1``.

    The standard density is

    .. math::

        f(x) = \frac{1}{x \sqrt{2\pi}} \exp\left(-\frac{(\ln x)^2}{2}\right).

    The support is :math:`x > 0`.

    Examples
    --------
    >>> vs.gibrat.rvs(size=3, random_state=1)
    array([0.81097517, 1.79284859, 0.02509849])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: exp(normal_quantile(u)),
            r"Let :math:`Z = \Phi^{-1}(U)`, where :math:`\Phi` is the standard normal cdf. Return "
            ":math:`X = e^Z`.",
        )
    }


class johnsonsb_gen(Continuous):
    r"""Johnson's bounded (SB) distribution, as `scipy.stats.johnsonsb`.

    This is the law of a proportion whose log odds are normal, so it is also called the logit-normal
    distribution. Textbooks write the shapes :math:`a` and :math:`b` as :math:`\gamma` and
    :math:`\delta`.

    The standard density is

    .. math::

        f(x) = \frac{b}{x (1 - x)} \, \phi\left(a + b \ln\frac{x}{1 - x}\right).

    The support is :math:`0 < x < 1`. Here :math:`\phi` is the standard normal density.

    Parameters
    ----------
    a : float or array_like
        The asymmetry, which may be any real number. A positive value moves the mass towards 0.
    b : float or array_like
        The reciprocal of the standard deviation of the log odds, :math:`b > 0`.

    Examples
    --------
    >>> vs.johnsonsb.rvs(4.32, 3.18, size=3, random_state=1)
    array([0.19397638, 0.23596973, 0.07465569])
    """

    _domain = within("a b", a=ANY_SIGN)
    _regimes = [(4.32, 3.18), (0, 0.4), (-2, 1)]
    _methods = {
        "inversion": by_quantile(
            lambda u, a, b: expit((normal_quantile(u) - a) / b),
            r"Let :math:`Z = \Phi^{-1}(U)`, where :math:`\Phi` is the standard normal cdf. Return "
            r":math:`X = 1 / (1 + \exp((a - Z) / b))`.",
        )
    }


class johnsonsu_gen(Continuous):
    r"""Johnson's unbounded (SU) distribution, as `scipy.stats.johnsonsu`.

    This is the law of the hyperbolic sine of a normal variate. It is fitted to skewed data whose
    tails are heavier than the normal's. Textbooks write the shapes :math:`a` and :math:`b` as
    :math:`\gamma` and :math:`\delta`.

    The standard density is

    .. math::

        f(x) = \frac{b}{r} \, \phi(a + b \ln(x + r)),

    where :math:`r = \sqrt{x^2 + 1}` and :math:`\phi` is the standard normal density. The support is
    the whole real line.

    Parameters
    ----------
    a : float or array_like
        The asymmetry, which may be any real number. A positive value skews the law to the left.
    b : float or array_like
        The shape of the tails, :math:`b > 0`. A smaller value makes them heavier.

    Examples
    --------
    >>> vs.johnsonsu.rvs(2.55, 2.25, size=3, random_state=1)
    array([-1.55789122, -0.9894081 , -7.95670512])
    """

    _domain = within("a b", a=ANY_SIGN)
    _regimes = [(2.55, 2.25), (0, 0.2), (-3, 40)]
    _methods = {
        "inversion": by_quantile(
            lambda u, a, b: sinh((normal_quantile(u) - a) / b),
            r"Let :math:`Z = \Phi^{-1}(U)`, where :math:`\Phi` is the standard normal cdf. Return "
            r":math:`X = \sinh((Z - a) / b)`.",
        )
    }


class fatiguelife_gen(Continuous):
    r"""The Birnbaum-Saunders, or fatigue life, distribution, as `scipy.stats.fatiguelife`.

    This law models the time until a crack, growing a little under each cycle of stress, breaks a
    part. ``scale`` is the median.

    The standard density is

    .. math::

        f(x) = \frac{x + 1}{2c \sqrt{2\pi x^3}} \exp\left(-\frac{(x - 1)^2}{2 c^2 x}\right).

    The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The shape, :math:`c > 0`. A larger value gives a wider and more skewed law.

    Examples
    --------
    >>> vs.fatiguelife.rvs(29, size=3, random_state=1)
    array([2.57120468e-02, 2.88633848e+02, 8.75518455e-05])
    """

    _domain = within("c")
    _regimes = [29, 0.01, 1]
    _methods = {
        "inversion": by_quantile(
            _fatiguelife,
            r"Let :math:`Z = \Phi^{-1}(U)`, where :math:`\Phi` is the standard normal cdf. With "
            r":math:`W = cZ/2`, return :math:`X = (W + \sqrt{W^2 + 1})^2`.",
        )
    }


class levy_gen(Continuous):
    r"""The Lévy distribution, as `scipy.stats.levy`.

    This is the law of the time that a Brownian motion without drift takes to reach the level 1. It
    has no mean. It is the stable law, `levy_stable`, with :math:`\alpha = 1/2` and
    :math:`\beta = 1`.

    The standard density is

    .. math::

        f(x) = \frac{1}{\sqrt{2\pi x^3}} \exp\left(-\frac{1}{2x}\right).

    The support is :math:`x > 0`.

    Examples
    --------
    >>> vs.levy.rvs(size=3, random_state=1)
    array([1.51815963, 7.80140694, 0.06718968])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: _inverse_square(size_exceeded(u)),
            r"Let :math:`Z = \Phi^{-1}(U/2)`, where :math:`\Phi` is the standard normal cdf. "
            "Return :math:`X = 1/Z^2`.",
        )
    }


class levy_l_gen(Continuous):
    r"""The left-skewed Lévy distribution, as `scipy.stats.levy_l`.

    This is the law of the negative of a `levy` variate. It is the stable law, `levy_stable`, with
    :math:`\alpha = 1/2` and :math:`\beta = -1`.

    The standard density is

    .. math::

        f(x) = \frac{1}{\sqrt{2\pi |x|^3}} \exp\left(-\frac{1}{2|x|}\right).

    The support is :math:`x < 0`.

    Examples
    --------
    >>> vs.levy_l.rvs(size=3, random_state=1)
    array([-3.31735553e+00, -8.55676456e-01, -4.86652875e+07])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: -_inverse_square(normal_quantile_split(u / 2, (1 - u) / 2)),
            r"Let :math:`Z = \Phi^{-1}((1 + U)/2)`, where :math:`\Phi` is the standard normal cdf. "
            "Return :math:`X = -1/Z^2`.",
        )
    }


class moyal_gen(Continuous):
    r"""The Moyal distribution, as `scipy.stats.moyal`.

    This law describes the energy that a fast charged particle loses in a thin layer of matter. It
    is a simple approximation to `landau`, with a much lighter right tail.

    The standard density is

    .. math::

        f(x) = \frac{1}{\sqrt{2\pi}} \exp\left(-\frac{x + e^{-x}}{2}\right).

    The support is the whole real line.

    Examples
    --------
    >>> vs.moyal.rvs(size=3, random_state=1)
    array([ 0.41749883,  2.05430409, -2.70023557])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: -2 * log(size_exceeded(u)),
            r"Let :math:`Z = \Phi^{-1}(U/2)`, where :math:`\Phi` is the standard normal cdf. "
            r"Return :math:`X = -\ln(Z^2)`.",
        )
    }


class powernorm_gen(Continuous):
    r"""The power normal distribution, as `scipy.stats.powernorm`.

    Its survival function, which is 1 minus the cdf, is the normal's raised to the power :math:`c`.
    When :math:`c` is an integer, it is the law of the smallest of that many standard normals.

    The standard density is

    .. math::

        f(x) = c \, \phi(x) \, \Phi(-x)^{c - 1}.

    The support is the whole real line. Here :math:`\phi` and :math:`\Phi` are the standard normal
    density and cdf.

    Parameters
    ----------
    c : float or array_like
        The power, :math:`c > 0`. At 1 the law is normal.

    Examples
    --------
    >>> vs.powernorm.rvs(4.45, size=3, random_state=1)
    array([-1.20451058, -0.67770947, -4.04913771])
    """

    _domain = within("c")
    _regimes = [4.45, 0.05, 1000]
    _methods = {
        "inversion": by_quantile(
            _least_of_normals, r"Return :math:`X = -\Phi^{-1}((1 - U)^{1/c})`."
        )
    }


class powerlognorm_gen(Continuous):
    r"""The power lognormal distribution, as `scipy.stats.powerlognorm`.

    Its survival function, which is 1 minus the cdf, is that of `lognorm` raised to the power
    :math:`c`. When :math:`c` is an integer, it is the law of the shortest of that many lognormal
    lifetimes.

    The standard density is

    .. math::

        f(x) = \frac{c}{sx} \, \phi(z) \, \Phi(-z)^{c - 1},

    where :math:`z = \ln(x) / s`, and :math:`\phi` and :math:`\Phi` are the standard normal density
    and cdf. The support is :math:`x > 0`.

    Parameters
    ----------
    c : float or array_like
        The power, :math:`c > 0`. At 1 the law is lognormal.
    s : float or array_like
        The standard deviation of the logarithm of each lognormal lifetime, :math:`s > 0`.

    Examples
    --------
    >>> vs.powerlognorm.rvs(2.14, 0.446, size=3, random_state=1)
    array([0.71170925, 0.94405921, 0.17764388])
    """

    _domain = within("c s")
    _regimes = [(2.14, 0.446), (0.1, 0.2), (300, 2)]
    _methods = {
        "inversion": by_quantile(
            lambda u, c, s: exp(s * _least_of_normals(u, c)),
            r"Take the `powernorm` variate :math:`Y = -\Phi^{-1}((1 - U)^{1/c})`, and return "
            ":math:`X = e^{sY}`.",
        )
    }


class alpha_gen(Continuous):
    r"""The alpha distribution, as `scipy.stats.alpha`.

    This is the law of the reciprocal of a normal variate with mean :math:`a` and variance 1, given
    that the normal is positive. It models the life of a tool that wears at a random speed. It has
    no mean.

    The standard density is

    .. math::

        f(x) = \frac{\phi(a - 1/x)}{x^2 \, \Phi(a)}.

    The support is :math:`x > 0`. Here :math:`\phi` and :math:`\Phi` are the standard normal density
    and cdf.

    Parameters
    ----------
    a : float or array_like
        The mean of the normal variate, :math:`a > 0`.

    Examples
    --------
    >>> vs.alpha.rvs(3.57, size=3, random_state=1)
    array([0.26457066, 0.33483155, 0.13783611])
    """

    _domain = within("a")
    _regimes = [3.57, 0.05, 20]
    _methods = {
        "inversion": by_quantile(
            _alpha,
            r"Let :math:`Z = \Phi^{-1}(U \Phi(a))`, which is a standard normal restricted to "
            "values below :math:`a`. Return :math:`X = 1 / (a - Z)`.",
            extra=lambda a: special.ndtr(-a),
        )
    }


class crystalball_gen(Continuous):
    r"""The Crystal Ball distribution, as `scipy.stats.crystalball`.

    This law has a normal core, joined smoothly to a left tail that falls as a power. Particle
    physicists use it for a measured energy of which some may have been lost.

    The standard density is

    .. math::

        f(x) = \frac{1}{C} \begin{cases}
            e^{-x^2/2} & \text{if } x > -\beta \\
            e^{-\beta^2/2} y^{-m} & \text{if } x \le -\beta
        \end{cases}

    where :math:`y = 1 - \beta (x + \beta) / m`. The support is the whole real line. With
    :math:`\Phi` for the standard normal cdf, the constant is

    .. math::

        C = \frac{m \, e^{-\beta^2/2}}{\beta (m - 1)} + \sqrt{2\pi} \, \Phi(\beta).

    Parameters
    ----------
    beta : float or array_like
        The distance below the peak at which the tail begins, :math:`\beta > 0`.
    m : float or array_like
        The power with which the tail falls, :math:`m > 1`.

    Examples
    --------
    >>> vs.crystalball.rvs(2, 3, size=3, random_state=1)
    array([ -0.23609836,   0.56911864, -28.47680741])
    """

    _domain = (*within("beta m", m=(1, MOST_SHAPE)), Rule("m > 1", lambda beta, m: m > 1))
    _regimes = [(2, 3), (0.2, 1.5), (1, 40)]
    _methods = {
        "inversion": by_quantile(
            _crystalball,
            r"The probability of the tail is :math:`q = m e^{-\beta^2/2} / (\beta (m - 1) C)`, "
            "where :math:`C` is the constant of the density. If :math:`U < q`, let "
            r":math:`Y = (q/U)^{1/(m - 1)}` and return :math:`X = -\beta - m (Y - 1) / \beta`. "
            r"Otherwise return :math:`X = -\Phi^{-1}((1 - U) C / \sqrt{2\pi})`.",
            extra=lambda beta, m: special.ndtr(-beta),
        )
    }


gibrat = gibrat_gen._export("gibrat")
johnsonsb = johnsonsb_gen._export("johnsonsb")
johnsonsu = johnsonsu_gen._export("johnsonsu")
fatiguelife = fatiguelife_gen._export("fatiguelife")
levy = levy_gen._export("levy")
levy_l = levy_l_gen._export("levy_l")
moyal = moyal_gen._export("moyal")
powernorm = powernorm_gen._export("powernorm")
powerlognorm = powerlognorm_gen._export("powerlognorm")
alpha = alpha_gen._export("alpha")
crystalball = crystalball_gen._export("crystalball")
