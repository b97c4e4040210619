"""Humps, bowls and plateaus on a finite interval."""

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.by_table import tabled_from_scipy
from .._bridge.kinds import Continuous
from .._methods.rules import Rule, within
from .._programs.functions import arcsin, clip, size_exceeded
from .._programs.methods import by_formula, by_quantile
from .._programs.trial import Trial
from .._programs.values import Value, arctan, cos_pi, expm1, log, sin_pi, sqrt, where


def _semicircle(trial: Trial) -> Value:
    return sqrt(trial.uniform()) * cos_pi(trial.uniform())


def _trapezoid(u: Value, c: Value, d: Value) -> Value:
    width = (1 + d - c) / 2
    left, right = u * width, (1 - u) * width
    falling = where(2 * right < 1 - d, 1 - sqrt(2 * (1 - d) * right), left + c / 2)
    return clip(where(2 * left < c, sqrt(2 * c * left), falling), 0, 1)


def _argus(trial: Trial, chi: Value) -> Value:
    """1 − X² has the density √t·exp(−rate·t) on (0, 1)."""
    rate, e, u = chi * chi / 2, trial.exponential(), trial.uniform()
    gentle = rate < 1.2  # where the two proposals pass equally often
    z = size_exceeded(u)
    square = where(gentle, -expm1(log(u) / 1.5), 1 - (e + z * z / 2) / rate)
    trial.require(where(gentle, e - rate * (1 - square), square) > 0)
    return sqrt(square)


class anglit_gen(Continuous):
    r"""The anglit distribution, as `scipy.stats.anglit`.

    Its density is one arch of a cosine curve. It is the law of an angle :math:`X` for which
    :math:`\sin(2X)` is uniform between −1 and 1.

    The standard density is

    .. math::

        f(x) = \cos(2x).

    The support is :math:`-\pi/4 \le x \le \pi/4`.

    Examples
    --------
    >>> vs.anglit.rvs(size=3, random_state=1)
    array([-0.08336368,  0.22816075, -0.77470334])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: arctan((u - 0.5) / sqrt(u * (1 - u))) / 2,
            r"Return :math:`X = \arcsin(2U - 1) / 2`.",
        )
    }


class arcsine_gen(Continuous):
    r"""The arcsine distribution, as `scipy.stats.arcsine`.

    This is the law of the fraction of time that a Brownian motion spends above its starting point.
    It is the `beta` distribution with both shapes equal to 1/2, and most of its mass lies near the
    two ends.

    The standard density is

    .. math::

        f(x) = \frac{1}{\pi \sqrt{x (1 - x)}}.

    The support is :math:`0 < x < 1`.

    Examples
    --------
    >>> vs.arcsine.rvs(size=3, random_state=1)
    array([3.71129703e-01, 8.19104570e-01, 3.22775510e-08])
    """

    _methods = {
        "inversion": by_quantile(
            lambda u: sin_pi(u / 2) * sin_pi(u / 2), r"Return :math:`X = \sin^2(\pi U / 2)`."
        )
    }


class semicircular_gen(Continuous):
    r"""Wigner's semicircle distribution, as `scipy.stats.semicircular`.

    This is the law of one coordinate of a point that is uniform in the unit disc. The eigenvalues
    of a large random symmetric matrix, suitably scaled, follow it too.

    The standard density is

    .. math::

        f(x) = \frac{2}{\pi} \sqrt{1 - x^2}.

    The support is :math:`-1 \le x \le 1`.

    Examples
    --------
    >>> vs.semicircular.rvs(size=3, random_state=1)
    array([-0.41213785,  0.00622257,  0.36708119])
    """

    _methods = {
        "projection": by_formula(
            _semicircle,
            r"Draw uniforms :math:`U_1` and :math:`U_2`. The point with radius :math:`\sqrt{U_1}` "
            r"and angle :math:`\pi U_2` is uniform in the upper half of the unit disc. Return its "
            r"first coordinate, :math:`X = \sqrt{U_1} \cos(\pi U_2)`.",
        ),
        "inversion": inversion_by_ppf("semicircular"),
    }


class cosine_gen(Continuous):
    r"""The raised cosine distribution, as `scipy.stats.cosine`.

    Its density is one period of a cosine curve, raised so that it touches 0 at both ends. It is
    shaped like the normal density, but has no tails.

    The standard density is

    .. math::

        f(x) = \frac{1 + \cos x}{2\pi}.

    The support is :math:`-\pi \le x \le \pi`.

    Examples
    --------
    >>> vs.cosine.rvs(size=3, random_state=1)
    array([-0.84959844,  0.01244521,  0.75173839])
    """

    _methods = {
        "transform": by_formula(
            lambda trial: 2 * arcsin(_semicircle(trial)),
            r"Draw uniforms :math:`U_1` and :math:`U_2`. Then :math:`S = \sqrt{U_1} \cos(\pi U_2)` "
            r"is a `semicircular` variate. Return :math:`X = 2 \arcsin(S)`.",
        ),
        "inversion": inversion_by_ppf("cosine"),
    }


class trapezoid_gen(Continuous):
    r"""The trapezoidal distribution, as `scipy.stats.trapezoid`.

    Its density rises along a straight line, stays level, and falls along another straight line. The
    sum of two independent uniforms of different widths has this shape. The corners ``c`` and ``d``
    are given as fractions of the whole width.

    The standard density is

    .. math::

        f(x) = \begin{cases}
            h x / c & \text{if } x < c \\
            h & \text{if } c \le x \le d \\
            h (1 - x) / (1 - d) & \text{if } x > d
        \end{cases}

    The support is :math:`0 \le x \le 1`. The height of the level part is
    :math:`h = 2 / (1 + d - c)`.

    Parameters
    ----------
    c : float or array_like
        Where the level part begins, with :math:`0 \le c \le d`.
    d : float or array_like
        Where the level part ends, with :math:`c \le d \le 1`.

    Examples
    --------
    >>> vs.trapezoid.rvs(0.2, 0.8, size=3, random_state=1)
    array([0.4336176 , 0.67625959, 0.00604979])
    """

    _domain = (Rule("0 <= c <= d <= 1", lambda c, d: (c >= 0) & (c <= d) & (d <= 1)),)
    _regimes = [(0.2, 0.8), (0, 0.3), (0.6, 1), (0.5, 0.5)]
    _methods = {
        "inversion": by_quantile(
            _trapezoid,
            r"Let :math:`w = (1 + d - c) / 2`. If :math:`2wU < c`, return :math:`X = \sqrt{2cwU}`, "
            "on the rising side. If :math:`2w(1 - U) < 1 - d`, return "
            r":math:`X = 1 - \sqrt{2w(1 - d)(1 - U)}`, on the falling side. Otherwise return "
            ":math:`X = wU + c/2`.",
        )
    }


class argus_gen(Continuous):
    r"""The ARGUS distribution, as `scipy.stats.argus`.

    Particle physicists use this law for the background in a spectrum of masses that has a sharp
    upper limit. It is named after the ARGUS experiment.

    The standard density is

    .. math::

        f(x) = \frac{\chi^3 x \sqrt{1 - x^2}}{\sqrt{2\pi} \, \Psi} \, e^{-\chi^2 (1 - x^2) / 2}.

    The support is :math:`0 < x < 1`. Here :math:`\Psi = \Phi(\chi) - \chi \phi(\chi) - 1/2`, where
    :math:`\phi` and :math:`\Phi` are the standard normal density and cdf.

    Parameters
    ----------
    chi : float or array_like
        The curvature, :math:`\chi > 0`. A larger value moves the mass towards 1.

    Examples
    --------
    >>> vs.argus.rvs(1, size=3, random_state=1)
    array([0.44321452, 0.74130938, 0.89202357])
    """

    _domain = within("chi")
    _regimes = [1, 0.01, 1.54, 1.56, 12]
    _methods = {
        "rejection": by_formula(
            _argus,
            r"Let :math:`r = \chi^2 / 2`. The method first draws :math:`T`, which stands for "
            r":math:`1 - X^2`. Its density is proportional to :math:`\sqrt{t} \, e^{-rt}` between "
            "0 and 1."
            "\n\n"
            "Draw uniforms :math:`U_1` and :math:`U_2`. If :math:`r < 1.2`, propose "
            ":math:`T = U_2^{2/3}`, and accept it if :math:`U_1 < e^{-rT}`. Otherwise take the "
            r"normal variate :math:`Z = \Phi^{-1}(U_2 / 2)`, propose the gamma variate "
            r":math:`T = (Z^2/2 - \ln U_1) / r`, and accept it if :math:`T < 1`. Repeat until a "
            r"proposal is accepted, and return :math:`X = \sqrt{1 - T}`. On average a variate "
            "takes at most two trials.",
        ),
        **tabled_from_scipy("argus"),
    }


anglit = anglit_gen._export("anglit")
arcsine = arcsine_gen._export("arcsine")
semicircular = semicircular_gen._export("semicircular")
cosine = cosine_gen._export("cosine")
trapezoid = trapezoid_gen._export("trapezoid")
argus = argus_gen._export("argus")
