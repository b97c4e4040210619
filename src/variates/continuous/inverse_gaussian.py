"""The inverse Gaussian distributions, and the normals whose variance is one of them."""

from math import inf

import numpy as np

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.by_table import tabled, tabled_from_scipy
from .._bridge.kinds import Continuous
from .._checks.arrays import Array
from .._methods.rules import ANY_SIGN, LEAST_SHAPE, NOT_NEGATIVE, Rule, within
from .._numerics.density import DensityTable
from .._numerics.formula import Formula
from .._numerics.quantiles import Quantiles
from .._programs.functions import clip, exp_excess
from .._programs.methods import by_formula
from .._programs.trial import Trial
from .._programs.values import Operand, Value, exp, expm1, log, log1p, minimum, sqrt, where


def _inverse_gaussian(trial: Trial, mu: Operand) -> Value:
    choice, z = trial.uniform(), trial.normal()
    y = z * z * (mu / 2)
    ratio = 1 + y + sqrt(y * (y + 2))
    return mu * where(choice * (1 + ratio) < ratio, 1 / ratio, ratio)


def _normal_inverse_gaussian(trial: Trial, a: Value, b: Value) -> Value:
    variance = _inverse_gaussian(trial, 1 / sqrt((a - b) * (a + b)))
    return b * variance + sqrt(variance) * trial.normal()


def _weighted(weight: Value, x: Value) -> Value:
    return where(weight > 0, weight * x, 0)


def _fall(s: Value, up: Value, down: Value) -> Value:
    """How far the log density of a generalised inverse Gaussian's logarithm is below its top."""
    return _weighted(up, exp_excess(s)) + _weighted(down, exp_excess(-s))


def _right_of_hat(up: Value, down: Value) -> tuple[Value, Value]:
    """Return where the hat's flat top ends, and the area of the tail, which is a tangent."""
    # Each term of the fall is about 1 at one of these.
    touch = minimum(log1p(1 / up + sqrt(2 / up)), (0.5 + sqrt(0.25 + 2 * down)) / down)
    slope = _weighted(up, expm1(touch)) - down * expm1(-touch)
    return touch - _fall(touch, up, down) / slope, 1 / slope


def _log_from_mode(trial: Trial, p: Value, b_squared: Value) -> tuple[Value, Value, Value]:
    """Return ln X less its mode for ``geninvgauss(p, b)``, and (√(p² + b²) ± p) / 2."""
    larger = (sqrt(p * p + b_squared) + abs(p)) / 2
    smaller = b_squared / (4 * larger)
    up, down = where(p > 0, larger, smaller), where(p > 0, smaller, larger)
    (right, right_tail), (left, left_tail) = _right_of_hat(up, down), _right_of_hat(down, up)

    judge, u, area = trial.exponential(), trial.uniform(), left_tail + left + right + right_tail
    on_left, on_right = u * area / left_tail, (1 - u) * area / right_tail
    depth = -log(minimum(minimum(on_left, on_right), 1))
    flat = clip(u * area - left_tail - left, -left, right)
    s = flat + depth * where(on_left < 1, -left_tail, right_tail)
    trial.require(judge + depth > _fall(s, up, down))
    return s, up, down


def _generalised(trial: Trial, p: Value, b: Value) -> Value:
    s, up, down = _log_from_mode(trial, p, b * b)
    return where(p > 0, 2 * up / b, b / (2 * down)) * exp(s)


def _generalised_quantiles(p: float, b: float) -> Quantiles:
    """SciPy's density needs a Bessel function, which overflows at a large p."""

    def log_density(x: Array) -> Array:
        return (p - 1) * np.log(x) - b / 2 * (x - 1) * (1 - 1 / x)

    return DensityTable(Formula.of_ours("logpdf", log_density, (0, inf))).quantiles


def _hyperbolic(trial: Trial, p: Value, a: Value, b: Value) -> Value:
    s, _, down = _log_from_mode(trial, p, abs((a - b) * (a + b)))
    deviation = exp(s / 2) / sqrt(2 * down)
    return deviation * (where(abs(b) > 0, b * deviation, 0) + trial.normal())


_TWO_ROOTS = (
    r"For this law, :math:`(X - \mu)^2 / (\mu^2 X)` is the square of a standard normal. So the "
    "method draws the normal, and chooses one of the two values of :math:`X` that give its "
    "square."
    "\n\n"
    r"Draw uniforms :math:`U_1` and :math:`U_2`. Let :math:`Z = \Phi^{-1}(U_2)`, where "
    r":math:`\Phi` is the standard normal cdf. Let :math:`Y = \mu Z^2 / 2` and "
    r":math:`R = 1 + Y + \sqrt{Y (Y + 2)}`. If :math:`U_1 < R / (1 + R)`, return the smaller root, "
    r":math:`X = \mu / R`. Otherwise return the larger, :math:`X = \mu R`."
)


class invgauss_gen(Continuous):
    r"""The inverse Gaussian distribution, as `scipy.stats.invgauss`.

    This is the law of the time that a Brownian motion with drift :math:`1/\mu` takes to reach the
    level 1. Where a textbook gives the mean :math:`m` and the shape :math:`\lambda`, ``mu`` is
    :math:`m / \lambda` and ``scale`` is :math:`\lambda`.

    The standard density is

    .. math::

        f(x) = \frac{1}{\sqrt{2\pi x^3}} \exp\left(-\frac{(x - \mu)^2}{2 \mu^2 x}\right).

    The support is :math:`x > 0`.

    Parameters
    ----------
    mu : float or array_like
        The mean of the standard distribution, :math:`\mu > 0`.

    Examples
    --------
    >>> vs.invgauss.rvs(0.145, size=3, random_state=1)
    array([0.11614999, 0.11909434, 0.0879565 ])
    """

    _domain = within("mu")
    _regimes = [0.145, 0.003, 40]
    _methods = {
        "two-roots": by_formula(
            _inverse_gaussian,
            _TWO_ROOTS,
            source="J. R. Michael, W. R. Schucany and R. W. Haas, The American Statistician 30 "
            "(1976), as described at r-bloggers.com/2020/10/inverse-gaussian-trick-or-treat",
        ),
        **tabled_from_scipy("invgauss"),
    }


class wald_gen(Continuous):
    r"""The Wald distribution, as `scipy.stats.wald`.

    This is the inverse Gaussian distribution, `invgauss`, with mean 1. It is the law of the time
    that a Brownian motion with drift 1 takes to reach the level 1.

    The standard density is

    .. math::

        f(x) = \frac{1}{\sqrt{2\pi x^3}} \exp\left(-\frac{(x - 1)^2}{2x}\right).

    The support is :math:`x > 0`.

    Examples
    --------
    >>> vs.wald.rvs(size=3, random_state=1)
    array([0.56224496, 0.59924198, 0.2880583 ])
    """

    _methods = {
        "two-roots": by_formula(
            lambda trial: _inverse_gaussian(trial, 1),
            "This is the method of `invgauss`, for a mean of 1. Draw uniforms :math:`U_1` and "
            r":math:`U_2`. Let :math:`Z = \Phi^{-1}(U_2)`, where :math:`\Phi` is the standard "
            r"normal cdf. Let :math:`Y = Z^2 / 2` and :math:`R = 1 + Y + \sqrt{Y (Y + 2)}`. If "
            ":math:`U_1 < R / (1 + R)`, return :math:`X = 1 / R`. Otherwise return :math:`X = R`.",
        ),
        "inversion": inversion_by_ppf("wald"),
    }


class recipinvgauss_gen(Continuous):
    r"""The reciprocal inverse Gaussian distribution, as `scipy.stats.recipinvgauss`.

    This is the law of the reciprocal of an `invgauss` variate. If that variate is the time taken to
    cover a unit distance, this one is the average speed.

    The standard density is

    .. math::

        f(x) = \frac{1}{\sqrt{2\pi x}} \exp\left(-\frac{(1 - \mu x)^2}{2 \mu^2 x}\right).

    The support is :math:`x > 0`.

    Parameters
    ----------
    mu : float or array_like
        The mean of the inverse Gaussian variate, :math:`\mu > 0`.

    Examples
    --------
    >>> vs.recipinvgauss.rvs(0.63, size=3, random_state=1)
    array([2.51272594, 2.38717938, 4.35574319])
    """

    _domain = within("mu")
    _regimes = [0.63, 0.02, 40]
    _methods = {
        "two-roots": by_formula(
            lambda trial, mu: 1 / _inverse_gaussian(trial, mu),
            r"Draw an `invgauss` variate :math:`Y` of mean :math:`\mu` by its ``two-roots`` "
            "method, and return :math:`X = 1/Y`.",
        ),
        **tabled_from_scipy("recipinvgauss"),
    }


class geninvgauss_gen(Continuous):
    r"""The generalised inverse Gaussian distribution, as `scipy.stats.geninvgauss`.

    This family extends the inverse Gaussian distribution, which is the case :math:`p = -1/2` up to
    scale. It is most often used as the law of a random variance, as in `genhyperbolic`.

    The standard density is

    .. math::

        f(x) = \frac{x^{p - 1}}{2 K_p(b)} \, e^{-b (x + 1/x) / 2}.

    The support is :math:`x > 0`. Here :math:`K_p` is the modified Bessel function of the second
    kind, of order :math:`p`.

    Parameters
    ----------
    p : float or array_like
        The index, which may be any real number.
    b : float or array_like
        The concentration, :math:`b > 0`.

    Examples
    --------
    >>> vs.geninvgauss.rvs(2.3, 1.5, size=3, random_state=1)
    array([4.44978576, 2.16328247, 1.24079142])
    """

    _domain = within("p b", p=ANY_SIGN)
    _regimes = [(2.3, 1.5), (0, 0.01), (-0.6, 0.2), (-8, 60)]
    _methods = {
        "rejection": by_formula(
            _generalised,
            r"Let :math:`r = (\sqrt{p^2 + b^2} + p) / 2` and :math:`q = r - p`. The method draws "
            ":math:`S` with density proportional to :math:`e^{-g(s)}`, where "
            ":math:`g(s) = r (e^s - 1 - s) + q (e^{-s} - 1 + s)`, and returns "
            ":math:`X = 2 r e^S / b`."
            "\n\n"
            "The function :math:`g` is convex, so it lies above its tangents. Take a tangent on "
            "each side of 0, at a point where :math:`g` is near 1, and let :math:`h(s)` be the "
            "largest of the two tangents and 0. The envelope :math:`e^{-h(s)}` then has a flat "
            "top and two exponential tails. Draw :math:`S` from the envelope by inversion, and "
            "accept it with probability :math:`e^{h(S) - g(S)}`.",
            source="After L. Devroye, Random variate generation for the generalized inverse "
            "Gaussian distribution (2012), but with the tangents taken at other points",
        ),
        **tabled(
            "geninvgauss", _generalised_quantiles, *within("p b", p=(-1e6, 1e6), b=(1e-12, 1e12))
        ),
    }


class norminvgauss_gen(Continuous):
    r"""The normal inverse Gaussian distribution, as `scipy.stats.norminvgauss`.

    This is the law of a normal variate whose variance is itself an inverse Gaussian variate, and
    whose mean is :math:`b` times that variance. It is used for financial returns. Where a textbook
    has :math:`(\alpha, \beta, \mu, \delta)`, the shapes are :math:`a = \alpha\delta` and
    :math:`b = \beta\delta`, ``loc`` is :math:`\mu` and ``scale`` is :math:`\delta`.

    The standard density is

    .. math::

        f(x) = \frac{a K_1(ar)}{\pi r} \exp\left(\sqrt{a^2 - b^2} + bx\right),

    where :math:`r = \sqrt{1 + x^2}`, and :math:`K_1` is the modified Bessel function of the second
    kind, of order 1. The support is the whole real line.

    Parameters
    ----------
    a : float or array_like
        The steepness of the tails, :math:`a > 0`.
    b : float or array_like
        The asymmetry, :math:`|b| < a`.

    Examples
    --------
    >>> vs.norminvgauss.rvs(1.25, 0.5, size=3, random_state=1)
    array([-2.37497386, -0.60283722,  0.09841418])
    """

    _domain = (*within("a b", b=ANY_SIGN), Rule("abs(b) < a", lambda a, b: abs(b) < a))
    _regimes = [(1.25, 0.5), (0.1, 0), (20, -18)]
    _methods = {
        "mixture": by_formula(
            _normal_inverse_gaussian,
            r"Draw an `invgauss` variate :math:`V` of mean :math:`1 / \sqrt{a^2 - b^2}` by its "
            "``two-roots`` method, and a standard normal :math:`Z`. Return "
            r":math:`X = bV + \sqrt{V} Z`.",
        ),
        **tabled_from_scipy("norminvgauss"),
    }


class genhyperbolic_gen(Continuous):
    r"""The generalised hyperbolic distribution, as `scipy.stats.genhyperbolic`.

    This is the law of a normal variate whose variance is itself a scaled `geninvgauss` variate, and
    whose mean is :math:`b` times that variance. It is used for financial returns, and includes
    `norminvgauss` (:math:`p = -1/2`). Where a textbook has
    :math:`(\lambda, \alpha, \beta, \delta, \mu)`, the shapes are :math:`p = \lambda`,
    :math:`a = \alpha\delta` and :math:`b = \beta\delta`, ``loc`` is :math:`\mu` and ``scale`` is
    :math:`\delta`.

    The standard density is

    .. math::

        f(x) = \frac{\gamma^p e^{bx} K_{p - 1/2}(ar)}{\sqrt{2\pi} K_p(\gamma) (a/r)^{p - 1/2}},

    where :math:`r = \sqrt{1 + x^2}`, :math:`\gamma = \sqrt{a^2 - b^2}`, and :math:`K_p` is the
    modified Bessel function of the second kind, of order :math:`p`. When :math:`\gamma` is 0, the
    density is the limit of this formula. The support is the whole real line.

    Parameters
    ----------
    p : float or array_like
        The index, which may be any real number.
    a : float or array_like
        The steepness of the tails, :math:`a \ge 0`.
    b : float or array_like
        The asymmetry, :math:`|b| < a`. If :math:`p` is negative, :math:`|b| = a` is allowed too.

    Examples
    --------
    >>> vs.genhyperbolic.rvs(0.5, 1.5, -0.5, size=3, random_state=1)
    array([-5.30248076, -1.04224592, -0.52785185])
    """

    _domain = (
        *within("p a b", p=ANY_SIGN, a=NOT_NEGATIVE, b=ANY_SIGN),
        Rule("a = 0 or a >= 1e-100", lambda p, a, b: (a == 0) | (a >= LEAST_SHAPE)),
        Rule(
            "abs(b) < a, or abs(b) = a and p < 0",
            lambda p, a, b: (abs(b) < a) | ((abs(b) == a) & (p < 0)),
        ),
    )
    _regimes = [(0.5, 1.5, -0.5), (-2, 0.3, 0.2), (6, 10, 7)]
    _methods = {
        "mixture": by_formula(
            _hyperbolic,
            r"Let :math:`\gamma = \sqrt{a^2 - b^2}`. Draw a `geninvgauss` variate :math:`Y` with "
            r"shapes :math:`p` and :math:`\gamma` by rejection, and a standard normal :math:`Z`. "
            r"With the variance :math:`V = Y / \gamma`, return :math:`X = bV + \sqrt{V} Z`. The "
            r"code forms :math:`V` directly, so that :math:`\gamma` may be 0.",
        ),
        **tabled_from_scipy("genhyperbolic"),
    }


invgauss = invgauss_gen._export("invgauss")
wald = wald_gen._export("wald")
recipinvgauss = recipinvgauss_gen._export("recipinvgauss")
geninvgauss = geninvgauss_gen._export("geninvgauss")
norminvgauss = norminvgauss_gen._export("norminvgauss")
genhyperbolic = genhyperbolic_gen._export("genhyperbolic")
