"""A normal combined with other normals or with exponentials."""

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.by_table import tabled_from_scipy
from .._bridge.kinds import Continuous
from .._methods.rules import ANY_SIGN, NOT_NEGATIVE, Rule, within
from .._programs.methods import by_formula
from .._programs.trial import Trial
from .._programs.values import Value, exp, log, sqrt, where


def _maxwell(trial: Trial) -> Value:
    z = trial.normal()
    return sqrt(z * z + 2 * trial.exponential())


def _skewnorm(trial: Trial, a: Value) -> Value:
    return (a * abs(trial.normal()) + trial.normal()) / sqrt(1 + a * a)


def _double_pareto(trial: Trial, u: Value, s: Value, a: Value, b: Value) -> Value:
    z, v, left, right = trial.normal(), trial.uniform(), a / (a + b), b / (a + b)
    laplace = log(where(v < left, v / left, (1 - v) / right)) * where(v < left, 1 / b, -1 / a)
    return exp(u + s * z + laplace)


class foldnorm_gen(Continuous):
    r"""The folded normal distribution, as `scipy.stats.foldnorm`.

    This is the law of the absolute value of a normal variate with mean :math:`c` and variance 1. It
    arises when the sign of a measurement is lost. For a normal with mean :math:`\mu` and standard
    deviation :math:`\sigma`, ``scale`` is :math:`\sigma` and ``c`` is :math:`|\mu| / \sigma`.

    The standard density is

    .. math::

        f(x) = \phi(x - c) + \phi(x + c).

    The support is :math:`x \ge 0`. Here :math:`\phi` is the standard normal density.

    Parameters
    ----------
    c : float or array_like
        The mean of the normal before it is folded, :math:`c \ge 0`. At 0 the law is `halfnorm`.

    Examples
    --------
    >>> vs.foldnorm.rvs(1.95, size=3, random_state=1)
    array([1.74048216, 2.53380574, 1.73494767])
    """

    _domain = within("c", c=NOT_NEGATIVE)
    _regimes = [1.95, 0, 40]
    _methods = {
        "folded": by_formula(
            lambda trial, c: abs(trial.normal() + c),
            r"Draw a uniform :math:`U`. Let :math:`Z = \Phi^{-1}(U)`, where :math:`\Phi` is the "
            "standard normal cdf. Return :math:`X = |Z + c|`.",
        ),
        **tabled_from_scipy("foldnorm"),
    }


class skewnorm_gen(Continuous):
    r"""The skew-normal distribution, as `scipy.stats.skewnorm`.

    This family tilts the normal density to one side. It is the law of one of two correlated
    normals, given that the other is positive. ``loc`` and ``scale`` are not its mean and standard
    deviation, unless :math:`a = 0`.

    The standard density is

    .. math::

        f(x) = 2 \, \phi(x) \, \Phi(ax).

    The support is the whole real line. Here :math:`\phi` and :math:`\Phi` are the standard normal
    density and cdf.

    Parameters
    ----------
    a : float or array_like
        The slant, which may be any real number. A positive value skews the law to the right, and 0
        gives the normal.

    Examples
    --------
    >>> vs.skewnorm.rvs(4, size=3, random_state=1)
    array([0.34485585, 3.4493628 , 0.69736384])
    """

    _domain = within("a", a=ANY_SIGN)
    _regimes = [4, 0, -30]
    _methods = {
        "convolution": by_formula(
            _skewnorm,
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the normals "
            r":math:`Z_1 = \Phi^{-1}(U_1)` and :math:`Z_2 = \Phi^{-1}(U_2)`, and return "
            r":math:`X = (a |Z_1| + Z_2) / \sqrt{1 + a^2}`.",
        ),
        "inversion": inversion_by_ppf("skewnorm"),
    }


class exponnorm_gen(Continuous):
    r"""The exponentially modified normal distribution, as `scipy.stats.exponnorm`.

    This is the law of the sum of a normal variate and an independent exponential one. It models
    reaction times, and peaks in chromatography. If the normal has standard deviation :math:`\sigma`
    and the exponential has rate :math:`\lambda`, then ``scale`` is :math:`\sigma` and ``K`` is
    :math:`1 / (\sigma\lambda)`.

    The standard density is

    .. math::

        f(x) = \frac{1}{K} \exp\left(\frac{1}{2K^2} - \frac{x}{K}\right) \Phi(x - 1/K).

    The support is the whole real line. Here :math:`\Phi` is the standard normal cdf.

    Parameters
    ----------
    K : float or array_like
        The mean of the exponential part, :math:`K > 0`.

    Examples
    --------
    >>> vs.exponnorm.rvs(1.5, size=3, random_state=1)
    array([ 0.28256238, -1.89060622,  2.52299074])
    """

    _domain = within("K")
    _regimes = [1.5, 0.05, 50]
    _methods = {
        "convolution": by_formula(
            lambda trial, k: trial.normal() + k * trial.exponential(),
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the normal "
            r":math:`Z = \Phi^{-1}(U_1)` and the exponential :math:`E = -\ln U_2`, and return "
            ":math:`X = Z + KE`.",
        ),
        **tabled_from_scipy("exponnorm"),
    }


class dpareto_lognorm_gen(Continuous):
    r"""The double Pareto lognormal distribution, as `scipy.stats.dpareto_lognorm`.

    This law has a lognormal body, and follows a power of :math:`x` both near 0 and in the right
    tail. Its logarithm is the sum of a normal variate and an asymmetric Laplace variate. It is used
    for incomes and the sizes of towns.

    The standard density is

    .. math::

        \begin{aligned}
            f(x) = {} & \frac{ab \, \phi(z)}{(a + b) x} \\
            & \times (R(as - z) + R(bs + z)).
        \end{aligned}

    Here :math:`z = (\ln(x) - u) / s` and :math:`R(t) = \Phi(-t) / \phi(t)`, where :math:`\phi` and
    :math:`\Phi` are the standard normal density and cdf. The support is :math:`x > 0`.

    Parameters
    ----------
    u : float or array_like
        The mean of the normal part of the logarithm, which may be any real number.
    s : float or array_like
        The standard deviation of the normal part, :math:`s > 0`.
    a : float or array_like
        The index of the right tail, :math:`a > 0`. A moment is finite only if its order is below
        this parameter.
    b : float or array_like
        The shape that governs the density near 0, :math:`b > 0`.

    Examples
    --------
    >>> vs.dpareto_lognorm.rvs(3, 1.2, 1.5, 2, size=3, random_state=1)
    array([25.15151754,  0.20262423,  2.64312977])
    """

    _domain = within("u s a b", u=ANY_SIGN)
    _regimes = [(3, 1.2, 1.5, 2), (0, 0.1, 0.5, 8), (-2, 2, 9, 0.6)]
    _methods = {
        "transform": by_formula(
            _double_pareto,
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the normal "
            r":math:`Z = \Phi^{-1}(U_1)`, and let :math:`q = a / (a + b)`. If :math:`U_2 < q`, the "
            r"Laplace variate is :math:`L = \ln(U_2 / q) / b`. Otherwise it is "
            r":math:`L = -\ln((1 - U_2) / (1 - q)) / a`. Return :math:`X = \exp(u + sZ + L)`.",
        ),
        **tabled_from_scipy(
            "dpareto_lognorm", Rule("a, b <= 1e8", lambda u, s, a, b: (a <= 1e8) & (b <= 1e8))
        ),
    }


class maxwell_gen(Continuous):
    r"""The Maxwell distribution, as `scipy.stats.maxwell`.

    This is the law of the length of a vector of three independent standard normals, and so of the
    speed of a molecule in an ideal gas. ``scale`` is the standard deviation of each coordinate.

    The standard density is

    .. math::

        f(x) = \sqrt{2/\pi} \, x^2 e^{-x^2/2}.

    The support is :math:`x \ge 0`.

    Examples
    --------
    >>> vs.maxwell.rvs(size=3, random_state=1)
    array([0.83666283, 3.99641021, 2.4224015 ])
    """

    _methods = {
        "transform": by_formula(
            _maxwell,
            "Draw uniforms :math:`U_1` and :math:`U_2`. One coordinate is "
            r":math:`Z = \Phi^{-1}(U_1)`, where :math:`\Phi` is the standard normal cdf. The sum "
            r"of the squares of the other two has the same law as :math:`-2 \ln U_2`. So return "
            r":math:`X = \sqrt{Z^2 - 2 \ln U_2}`.",
        ),
        "inversion": inversion_by_ppf("maxwell"),
    }


foldnorm = foldnorm_gen._export("foldnorm")
skewnorm = skewnorm_gen._export("skewnorm")
exponnorm = exponnorm_gen._export("exponnorm")
dpareto_lognorm = dpareto_lognorm_gen._export("dpareto_lognorm")
maxwell = maxwell_gen._export("maxwell")
