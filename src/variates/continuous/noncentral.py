"""The chi-squared, F, t and Rice distributions for normals whose mean is not 0."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from .._bridge.by_table import by_scipys_series
from .._bridge.kinds import Continuous
from .._checks.arrays import Parameter, Values
from .._methods.declaration import Method, Sampler
from .._methods.rules import ANY_SIGN, NOT_NEGATIVE, UP_TO_INFINITY, Rule, within
from .._programs.methods import by_formula
from .._programs.trial import Gamma, Trial
from .._programs.values import Value, maximum, sin_pi, sqrt, where


def _squared_distance(trial: Trial, centre: Value) -> Value:
    """Return (Z₁ + centre)² + Z₂² for two standard normals, made from an angle and a radius."""
    half_chord, radius = sin_pi(trial.uniform() / 2), sqrt(2 * trial.exponential())
    return (centre - radius) * (centre - radius) + 4 * centre * radius * (half_chord * half_chord)


def _without_freedom(trial: Trial, nc: Value) -> Value:
    """A chi-squared with 2N degrees of freedom, where N is Poisson with mean nc / 2.

    N counts the events of a Poisson process. The first gives two degrees of freedom, and the time
    that is left after it is their noncentrality.
    """
    left = nc - 2 * trial.exponential()
    return where(left > 0, _squared_distance(trial, sqrt(maximum(left, 0))), 0)


def _by_mixture(trial: Trial, df: Value, nc: Value) -> tuple[Gamma, Value]:
    return trial.gamma(df / 2), _without_freedom(trial, nc)


def _by_shift(trial: Trial, df: Value, nc: Value) -> tuple[Gamma, Value]:
    gamma, shifted = trial.gamma((df - 1) / 2), trial.normal() + sqrt(nc)
    return gamma, shifted * shifted


#: Gives G and R such that 2G + R is a noncentral chi-squared.
_Parts: TypeAlias = Callable[[Trial, Value, Value], tuple[Gamma, Value]]


def _ncx2(parts: _Parts, trial: Trial, df: Value, nc: Value) -> Value:
    gamma, rest = parts(trial, df, nc)
    return 2 * gamma.value + rest


def _ncf(parts: _Parts, trial: Trial, dfn: Value, dfd: Value, nc: Value) -> Value:
    (above, rest), below = parts(trial, dfn, nc), trial.gamma(dfd / 2)
    # Small shapes need care, as both gammas may underflow.
    careful = above.over(below) + where(rest > 0, rest / 2 * below.reciprocal, 0)
    return where(dfd < 2, careful, (above.value + rest / 2) / below.bulk) * (dfd / dfn)


def _methods_of(
    formula: Callable[..., Value], df: str, of_shift: str, of_mixture: str
) -> dict[str, Method[Values]]:
    has_room = Rule(f"{df} > 1", lambda first, *others: first > 1)
    shift = by_formula(partial(formula, _by_shift), of_shift, has_room)
    mixture = by_formula(partial(formula, _by_mixture), of_mixture)

    def auto(first: Parameter, *others: Parameter) -> Sampler[Values]:
        roomy = first > 1 if isinstance(first, float) else np.all(first > 1)
        return (shift if roomy else mixture).prepare(first, *others)

    return {
        "auto": Method(
            auto,
            f"This uses ``shifted-normal`` if every ``{df}`` is above 1, and otherwise "
            "``mixture``.",
        ),
        "shifted-normal": shift,
        "mixture": mixture,
    }


_OVER_CHI2 = (
    "Draw an `ncx2` variate :math:`Y` with :math:`m` degrees of freedom and noncentrality "
    r":math:`\lambda`, by the method of `ncx2` that has the same name as this one. Draw a `gamma` "
    "variate :math:`G` of shape :math:`n/2` by rejection, so that :math:`2G` is chi-squared. "
    "Return :math:`X = (Y/m) / (2G/n)`."
)


class ncx2_gen(Continuous):
    r"""The noncentral chi-squared distribution, as `scipy.stats.ncx2`.

    This is the law of the sum of the squares of ``df`` independent normals that have variance 1 but
    need not have mean 0. It gives the power of a chi-squared test. ``nc`` is the ``ncp`` of R's
    ``rchisq``.

    The standard density is

    .. math::

        f(x) = \frac{e^{-(x + \lambda)/2}}{2} \, (x / \lambda)^{q/2} I_q(\sqrt{\lambda x}).

    Here :math:`\nu` is ``df``, :math:`\lambda` is ``nc``, and :math:`I_q` is the modified Bessel
    function of the first kind, of order :math:`q = \nu/2 - 1`. If :math:`\lambda = 0`, use the
    limit :math:`f(x) = (x/2)^q e^{-x/2} / (2 \Gamma(q + 1))`, which is the density of `chi2`. The
    support is :math:`x > 0`.

    Parameters
    ----------
    df : float or array_like
        The degrees of freedom, written :math:`\nu`, with :math:`\nu > 0`. It need not be an
        integer.
    nc : float or array_like
        The noncentrality, written :math:`\lambda`, with :math:`\lambda \ge 0`. It is the sum of the
        squares of the normals' means.

    Examples
    --------
    >>> vs.ncx2.rvs(21, 1.06, size=3, random_state=1)
    array([30.24661268, 13.59755592, 17.55594546])
    """

    _domain = within("df nc", nc=NOT_NEGATIVE)
    _regimes = [(21, 1.06), (0.4, 3), (2, 0), (1, 400)]
    _methods = {
        **_methods_of(
            _ncx2,
            "df",
            "Put the whole of the noncentrality into one normal. Draw a `gamma` variate :math:`G` "
            r"of shape :math:`(\nu - 1)/2` by rejection, so that :math:`2G` is chi-squared with "
            r":math:`\nu - 1` degrees of freedom. Draw a standard normal :math:`Z`, and return "
            r":math:`X = 2G + (Z + \sqrt{\lambda})^2`.",
            r"The law is chi-squared with :math:`\nu + 2N` degrees of freedom, where :math:`N` is "
            r"a Poisson count with mean :math:`\lambda/2`. Think of the count as the number of "
            r"arrivals up to the time :math:`\lambda/2`, in a Poisson process of rate 1. The "
            "method does not need to draw it. Draw a `gamma` variate :math:`G` of shape "
            r":math:`\nu/2` by rejection, and an exponential :math:`E`, which is the time of the "
            r"first arrival. If :math:`2E \ge \lambda`, the count is 0, so return :math:`X = 2G`. "
            "Otherwise draw standard normals :math:`Z_1` and :math:`Z_2`, from an angle and a "
            "radius as in the Box–Muller method, and return "
            r":math:`X = 2G + (Z_1 + \sqrt{\lambda - 2E})^2 + Z_2^2`.",
        ),
        **by_scipys_series("ncx2", *within("df nc", df=(0.01, 1e6), nc=(0, 1e6))),
    }


class ncf_gen(Continuous):
    r"""The noncentral F distribution, as `scipy.stats.ncf`.

    This is the law of the ratio of an `ncx2` variate to an independent `chi2` variate, each divided
    by its degrees of freedom. It gives the power of an F test, as in the analysis of variance.

    The standard density is a mixture with Poisson weights:

    .. math::

        \begin{aligned}
            f(x) = {} & \sum_{j=0}^{\infty} \frac{e^{-\lambda/2} (\lambda/2)^j}{j!} \\
            & \times \frac{y^{m/2 + j} (1 - y)^{n/2}}{x \, B(m/2 + j, n/2)}.
        \end{aligned}

    Here :math:`m` is ``dfn``, :math:`n` is ``dfd``, :math:`\lambda` is ``nc``,
    :math:`y = mx / (mx + n)`, and :math:`B` is the beta function. The support is :math:`x > 0`.

    Parameters
    ----------
    dfn : float or array_like
        The degrees of freedom of the numerator, written :math:`m`, with :math:`m > 0`.
    dfd : float or array_like
        The degrees of freedom of the denominator, written :math:`n`, with :math:`n > 0`.
    nc : float or array_like
        The noncentrality of the numerator, written :math:`\lambda`, with :math:`\lambda \ge 0`. At
        0 the law is `f`.

    Examples
    --------
    >>> vs.ncf.rvs(27, 27, 0.416, size=3, random_state=1)
    array([2.00605745, 0.72327842, 1.96858927])
    """

    _domain = within("dfn dfd nc", nc=NOT_NEGATIVE)
    _regimes = [(27, 27, 0.416), (0.6, 5, 2), (3, 1.5, 60)]
    _methods = {
        **_methods_of(_ncf, "dfn", _OVER_CHI2, _OVER_CHI2),
        **by_scipys_series(
            "ncf", *within("dfn dfd nc", dfn=(0.01, 1e6), dfd=(0.1, 1e6), nc=(0, 1e4))
        ),
    }


class nct_gen(Continuous):
    r"""The noncentral t distribution, as `scipy.stats.nct`.

    This is the law of a normal variate with mean ``nc`` and variance 1, divided by an independent
    estimate of its standard deviation that has ``df`` degrees of freedom. It gives the power of a t
    test.

    The standard density is an average over the value :math:`s` of that estimate:

    .. math::

        f(x) = \int_0^\infty s \, \phi(xs - \delta) \, g(s) \,ds.

    The support is the whole real line. Here :math:`\nu` is ``df``, :math:`\delta` is ``nc``, and
    :math:`\phi` is the standard normal density. With :math:`\Gamma` for the gamma function, the
    density of the estimate is

    .. math::

        g(s) = \frac{2 (\nu/2)^{\nu/2}}{\Gamma(\nu/2)} \, s^{\nu - 1} e^{-\nu s^2 / 2}.

    Parameters
    ----------
    df : float or array_like
        The degrees of freedom, written :math:`\nu`, with :math:`\nu > 0`. An infinite value gives a
        normal variate.
    nc : float or array_like
        The noncentrality, written :math:`\delta`, which may be any real number. At 0 the law is
        `t`.

    Examples
    --------
    >>> vs.nct.rvs(14, 0.24, size=3, random_state=1)
    array([-0.37717257, -0.70319433,  0.31583154])
    """

    _domain = within("df nc", df=UP_TO_INFINITY, nc=ANY_SIGN)
    _regimes = [(14, 0.24), (1.5, -2), (200, 8)]
    _methods = {
        "ratio": by_formula(
            lambda trial, df, nc: trial.studentised(trial.normal() + nc, df),
            "Draw a standard normal :math:`Z`, and a `gamma` variate :math:`G` of shape "
            r":math:`\nu/2` by rejection, so that :math:`2G` is chi-squared. Return "
            r":math:`X = (Z + \delta) / \sqrt{2G / \nu}`.",
        ),
        **by_scipys_series("nct", *within("df nc", df=(0.1, 1e6), nc=(-100, 100))),
    }


class rice_gen(Continuous):
    r"""The Rice distribution, as `scipy.stats.rice`.

    Take a point in the plane at the distance :math:`b` from the origin, and add an independent
    standard normal error to each of its coordinates. This is the law of its new distance from the
    origin. It models the amplitude of a signal in noise. Where a textbook has :math:`\nu` and
    :math:`\sigma`, ``b`` is :math:`\nu / \sigma` and ``scale`` is :math:`\sigma`.

    The standard density is

    .. math::

        f(x) = x \, e^{-(x^2 + b^2)/2} I_0(bx).

    The support is :math:`x \ge 0`. Here :math:`I_0` is the modified Bessel function of the first
    kind, of order 0.

    Parameters
    ----------
    b : float or array_like
        The distance from the origin before the errors are added, :math:`b \ge 0`. At 0 the law is
        `rayleigh`.

    Examples
    --------
    >>> vs.rice.rvs(0.775, size=3, random_state=1)
    array([0.96599013, 0.77175647, 1.52811811])
    """

    _domain = within("b", b=NOT_NEGATIVE)
    _regimes = [0.775, 0, 25]
    _methods = {
        "transform": by_formula(
            lambda trial, b: sqrt(_squared_distance(trial, b)),
            "Draw uniforms :math:`U_1` and :math:`U_2`. The pair of normal errors has the angle "
            r":math:`\pi U_1` and the length :math:`R = \sqrt{-2 \ln U_2}`. Half a turn is enough "
            "for the angle, because the other half gives the same distances. By the law of "
            r"cosines, the distance to return is :math:`X = \sqrt{b^2 + R^2 - 2bR \cos(\pi U_1)}`.",
        ),
        **by_scipys_series("rice", *within("b", b=(0, 1000))),
    }


ncx2 = ncx2_gen._export("ncx2")
ncf = ncf_gen._export("ncf")
nct = nct_gen._export("nct")
rice = rice_gen._export("rice")
