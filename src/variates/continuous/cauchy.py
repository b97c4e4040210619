"""Relatives of the Cauchy distribution."""

from .._bridge.by_table import tabled_from_scipy
from .._bridge.kinds import Continuous
from .._methods.rules import NOT_NEGATIVE, Rule, within
from .._programs.methods import by_formula, by_quantile
from .._programs.trial import Trial
from .._programs.values import Value, cauchy_quantile, sin_pi, sqrt, where


def _folded(u: Value, c: Value) -> Value:
    """The tangent of the sum of the cdf's two arctangents gives a quadratic in x."""
    q, constant = cauchy_quantile(u), 1 + c * c
    size = abs(q) + sqrt(q * q + constant)
    return where(q > 0, size, constant / size)


def _skewed(u: Value, a: Value) -> Value:
    left = 2 * u < 1 - a
    width = where(left, 1 - a, -1 - a)
    return width * cauchy_quantile(where(left, u, u - 1) / width)


def _breit_wigner(trial: Trial, rho: Value) -> Value:
    """With m² = ρ√(ρ² + 1), X − m²/X is a Cauchy variate but for its sign."""
    choice, hypotenuse = trial.uniform(), sqrt(rho * rho + 1)
    m_squared, half = rho * hypotenuse, abs(trial.cauchy()) * sqrt(rho / (2 * (hypotenuse + rho)))
    radius = sqrt(half * half + m_squared)
    larger = radius + half
    return where(2 * radius * choice < larger, m_squared / larger, larger)


class halfcauchy_gen(Continuous):
    r"""The half-Cauchy distribution, as `scipy.stats.halfcauchy`.

    This is the law of the absolute value of a `cauchy` variate. Its tail is so heavy that it has no
    mean. It is a common prior for a standard deviation.

    The standard density is

    .. math::

        f(x) = \frac{2}{\pi (1 + x^2)}.

    The support is :math:`x \ge 0`.

    Examples
    --------
    >>> vs.halfcauchy.rvs(size=3, random_state=1)
    array([7.68214173e-01, 2.12792284e+00, 1.79659545e-04])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: sin_pi(u / 2) / sin_pi((1 - u) / 2), r"Return :math:`X = \tan(\pi U / 2)`."
        )
    }


class foldcauchy_gen(Continuous):
    r"""The folded Cauchy distribution, as `scipy.stats.foldcauchy`.

    This is the law of the absolute value of a `cauchy` variate that is centred at :math:`c`. With
    :math:`c = 0` it is `halfcauchy`.

    The standard density is

    .. math::

        \begin{aligned}
            f(x) = {} & \frac{1}{\pi (1 + (x - c)^2)} \\
            & + \frac{1}{\pi (1 + (x + c)^2)}.
        \end{aligned}

    The support is :math:`x \ge 0`.

    Parameters
    ----------
    c : float or array_like
        The centre of the Cauchy distribution before it is folded, :math:`c \ge 0`.

    Examples
    --------
    >>> vs.foldcauchy.rvs(4.72, size=3, random_state=1)
    array([4.56538488e+00, 5.72446037e+00, 4.18218374e-03])
    """

    _domain = within("c", c=NOT_NEGATIVE)
    _regimes = [4.72, 0, 300]
    _methods = {
        "inversion": by_quantile(
            _folded,
            r"Take the Cauchy variate :math:`C = \tan(\pi (U - 1/2))`, and return "
            r":math:`X = C + \sqrt{C^2 + 1 + c^2}`.",
        )
    }


class skewcauchy_gen(Continuous):
    r"""The skewed Cauchy distribution, as `scipy.stats.skewcauchy`.

    This is the `cauchy` distribution with its right half stretched by the factor :math:`1 + a`, and
    its left half by :math:`1 - a`. The mode stays at 0.

    The standard density is

    .. math::

        f(x) = \frac{1}{\pi (1 + x^2 / w^2)}.

    The support is the whole real line. The width of the half in which :math:`x` lies is
    :math:`w = 1 + a \operatorname{sgn}(x)`, where :math:`\operatorname{sgn}(x)` is the sign of
    :math:`x`.

    Parameters
    ----------
    a : float or array_like
        The skewness parameter, :math:`-1 < a < 1`. A positive value puts more of the mass on the
        right.

    Examples
    --------
    >>> vs.skewcauchy.rvs(0.5, size=3, random_state=1)
    array([ 5.47219906e-01,  2.26101373e+00, -6.95760305e+02])
    """

    _domain = (Rule("-1 < a < 1", lambda a: abs(a) < 1),)
    _regimes = [0.5, 0, -0.98]
    _methods = {
        "inversion": by_quantile(
            _skewed,
            r"If :math:`U < (1 - a)/2`, return :math:`X = -(1 - a) \cot(\pi U / (1 - a))`, which "
            r"is negative. Otherwise return :math:`X = (1 + a) \cot(\pi (1 - U) / (1 + a))`.",
        )
    }


class rel_breitwigner_gen(Continuous):
    r"""The relativistic Breit-Wigner distribution, as `scipy.stats.rel_breitwigner`.

    In particle physics, this is the law of the energy at which an unstable particle, or resonance,
    is produced. For a resonance of mass :math:`M` and decay width :math:`W`, pass ``rho=M/W`` and
    ``scale=W``.

    The standard density is

    .. math::

        f(x) = \frac{C}{(x^2 - \rho^2)^2 + \rho^2}.

    The support is :math:`x \ge 0`. With :math:`h = \sqrt{\rho^2 + 1}`, the constant is

    .. math::

        C = \frac{2 \sqrt{2} \, \rho^2 h}{\pi \sqrt{\rho^2 + \rho h}}.

    Parameters
    ----------
    rho : float or array_like
        The mass of the resonance divided by its width, :math:`\rho > 0`. The density peaks at this
        value.

    Examples
    --------
    >>> vs.rel_breitwigner.rvs(36.5, size=3, random_state=1)
    array([36.09474357, 36.15093027, 34.87042245])
    """

    _domain = within("rho")
    _regimes = [36.5, 0.02, 1]
    _methods = {
        "two-roots": by_formula(
            _breit_wigner,
            r"Let :math:`h = \sqrt{\rho^2 + 1}`. The absolute value of :math:`X - \rho h / X` is a "
            "scaled half-Cauchy variate, so the method draws that, and chooses one of the two "
            "values of :math:`X` that give it."
            "\n\n"
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the Cauchy variate "
            r":math:`C = \tan(\pi (U_2 - 1/2))`, and let "
            r":math:`H = |C| \sqrt{\rho / (2h + 2\rho)}` and :math:`R = \sqrt{H^2 + \rho h}`. If "
            ":math:`U_1 < (R + H) / (2R)`, return :math:`X = R - H`. Otherwise return "
            ":math:`X = R + H`.",
        ),
        **tabled_from_scipy("rel_breitwigner"),
    }


halfcauchy = halfcauchy_gen._export("halfcauchy")
foldcauchy = foldcauchy_gen._export("foldcauchy")
skewcauchy = skewcauchy_gen._export("skewcauchy")
rel_breitwigner = rel_breitwigner_gen._export("rel_breitwigner")
