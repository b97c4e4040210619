"""Functions of the ratio of two gamma variates."""

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.kinds import Continuous
from .._methods.rules import within
from .._programs.functions import sinh
from .._programs.methods import by_formula
from .._programs.trial import Trial
from .._programs.values import Value, copysign, maximum, sqrt


def _rdist(trial: Trial, c: Value) -> Value:
    z = trial.normal()
    square = maximum(z * z, 1e-300)
    return copysign(sqrt(square / (square + 2 * trial.gamma(c / 2).value)), z)


def _jones_faddy(trial: Trial, a: Value, b: Value) -> Value:
    return sqrt(a + b) * sinh(trial.gamma(a).log_over(trial.gamma(b)) / 2)


class betaprime_gen(Continuous):
    r"""The beta prime distribution, as `scipy.stats.betaprime`.

    This is the law of the odds :math:`Y / (1 - Y)` for a `beta` variate :math:`Y`, and of the ratio
    of two independent gamma variates. It is also called the beta distribution of the second kind.

    The standard density is

    .. math::

        f(x) = \frac{x^{a - 1} (1 + x)^{-a - b}}{B(a, b)}.

    The support is :math:`x > 0`. Here :math:`B` is the beta function.

    Parameters
    ----------
    a : float or array_like
        The shape that governs the density near 0, :math:`a > 0`.
    b : float or array_like
        The tail index, :math:`b > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.betaprime.rvs(5, 6, size=3, random_state=1)
    array([1.33692312, 0.49191024, 0.70789775])
    """

    _domain = within("a b")
    _regimes = [(5, 6), (0.2, 0.4), (300, 1)]
    _methods = {
        "gamma-ratio": by_formula(
            lambda trial, a, b: trial.gamma(a).over(trial.gamma(b)),
            "Draw `gamma` variates :math:`G_1` of shape :math:`a` and :math:`G_2` of shape "
            ":math:`b` by rejection, and return :math:`X = G_1 / G_2`.",
        ),
        "inversion": inversion_by_ppf("betaprime"),
    }


class rdist_gen(Continuous):
    r"""The R, or symmetric beta, distribution, as `scipy.stats.rdist`.

    This is a `beta` distribution with both shapes equal to :math:`c/2`, stretched to run from −1 to
    1. It is the law of the sample correlation of :math:`c + 2` points whose two coordinates are
    independent normals.

    The standard density is

    .. math::

        f(x) = \frac{(1 - x^2)^{c/2 - 1}}{B(1/2, c/2)}.

    The support is :math:`-1 < x < 1`. Here :math:`B` is the beta function.

    Parameters
    ----------
    c : float or array_like
        The shape, :math:`c > 0`. At 2 the law is uniform, and at 3 it is `semicircular`.

    Examples
    --------
    >>> vs.rdist.rvs(1.6, size=3, random_state=1)
    array([-0.8896664 , -0.74932996,  0.08098142])
    """

    _domain = within("c")
    _regimes = [1.6, 1, 2, 200]
    _methods = {
        "ratio": by_formula(
            _rdist,
            "Draw a standard normal :math:`Z`, and a `gamma` variate :math:`G` of shape "
            r":math:`c/2` by rejection. Return :math:`X = Z / \sqrt{Z^2 + 2G}`.",
        ),
        "inversion": inversion_by_ppf("rdist"),
    }


class jf_skew_t_gen(Continuous):
    r"""Jones and Faddy's skew t distribution, as `scipy.stats.jf_skew_t`.

    This law extends Student's `t` so that its two tails can fall at different rates. With
    :math:`a = b` it is the t distribution with :math:`2a` degrees of freedom.

    The standard density is

    .. math::

        f(x) = \frac{(1 + y)^{a + 1/2} (1 - y)^{b + 1/2}}{2^{a + b - 1} B(a, b) \sqrt{a + b}},

    where :math:`y = x / \sqrt{a + b + x^2}` and :math:`B` is the beta function. The support is the
    whole real line.

    Parameters
    ----------
    a : float or array_like
        The shape of the left tail, :math:`a > 0`. A smaller value makes that tail heavier.
    b : float or array_like
        The shape of the right tail, :math:`b > 0`. A smaller value makes that tail heavier.

    Examples
    --------
    >>> vs.jf_skew_t.rvs(8, 4, size=3, random_state=1)
    array([2.25630801, 0.75171875, 0.93004567])
    """

    _domain = within("a b")
    _regimes = [(8, 4), (0.8, 3), (50, 50)]
    _methods = {
        "gamma-ratio": by_formula(
            _jones_faddy,
            "Draw `gamma` variates :math:`G_1` of shape :math:`a` and :math:`G_2` of shape "
            ":math:`b` by rejection, and return "
            r":math:`X = \sqrt{a + b} \, (G_1 - G_2) / \sqrt{4 G_1 G_2}`.",
        ),
        "inversion": inversion_by_ppf("jf_skew_t"),
    }


betaprime = betaprime_gen._export("betaprime")
rdist = rdist_gen._export("rdist")
jf_skew_t = jf_skew_t_gen._export("jf_skew_t")
