"""Powers, logarithms and shifts of one gamma variate."""

import math

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.kinds import Continuous
from .._methods.rules import ANY_SIGN, LEAST_SHAPE, Rule, within
from .._programs.methods import by_formula
from .._programs.trial import Trial
from .._programs.values import Value, copysign, exp, maximum, sqrt, where


def _half_gennorm(trial: Trial, beta: Value) -> Value:
    return exp(trial.gamma(1 / beta).log / beta)


def _pearson3(trial: Trial, skew: Value) -> Value:
    """At a large shape, G less its mean would cancel, so it is expanded in the gamma's w."""
    spread = copysign(maximum(abs(skew), 1e-30), skew) / 2
    shape = 1 / (spread * spread)
    gamma = trial.gamma(shape)
    w = gamma.w
    return spread * where(
        shape < 10, gamma.value - shape, gamma.level * w * (3 + w * (3 + w)) - 1 / 3
    )


class chi_gen(Continuous):
    r"""The chi distribution, as `scipy.stats.chi`.

    This is the law of the length of a vector of ``df`` independent standard normals, and so of the
    square root of a `chi2` variate. With 1, 2 and 3 degrees of freedom it is `halfnorm`, `rayleigh`
    and `maxwell`.

    The standard density is

    .. math::

        f(x) = \frac{x^{\nu - 1} e^{-x^2/2}}{2^{\nu/2 - 1} \, \Gamma(\nu/2)}.

    The support is :math:`x > 0`. Here :math:`\nu` is ``df``, and :math:`\Gamma` is the gamma
    function.

    Parameters
    ----------
    df : float or array_like
        The degrees of freedom, written :math:`\nu`, with :math:`\nu > 0`. It need not be an
        integer.

    Examples
    --------
    >>> vs.chi.rvs(78, size=3, random_state=1)
    array([9.20996343, 8.4304173 , 7.87284391])
    """

    _domain = within("df")
    _regimes = [78, 0.3, 2, 1e4]
    _methods = {
        "gamma": by_formula(
            lambda trial, df: math.sqrt(2) * trial.gamma(df / 2).sqrt,
            r"Draw a `gamma` variate :math:`G` of shape :math:`\nu/2` by rejection, and return "
            r":math:`X = \sqrt{2G}`.",
        ),
        "inversion": inversion_by_ppf("chi"),
    }


class nakagami_gen(Continuous):
    r"""The Nakagami distribution, as `scipy.stats.nakagami`.

    This law models the amplitude of a radio signal that fades as it arrives by many paths. The
    square of a variate has a `gamma` distribution with mean 1. Where a textbook gives the shape
    :math:`m` and the mean square :math:`\Omega`, ``nu`` is :math:`m` and ``scale`` is
    :math:`\sqrt{\Omega}`.

    The standard density is

    .. math::

        f(x) = \frac{2 \nu^\nu}{\Gamma(\nu)} \, x^{2\nu - 1} e^{-\nu x^2}.

    The support is :math:`x > 0`. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    nu : float or array_like
        The shape, :math:`\nu > 0`. A larger value means less fading.

    Examples
    --------
    >>> vs.nakagami.rvs(4.97, size=3, random_state=1)
    array([1.09973502, 0.85213098, 0.68421763])
    """

    _domain = within("nu")
    _regimes = [4.97, 0.1, 1, 500]
    _methods = {
        "gamma": by_formula(
            lambda trial, nu: trial.gamma(nu).sqrt / sqrt(nu),
            r"Draw a `gamma` variate :math:`G` of shape :math:`\nu` by rejection, and return "
            r":math:`X = \sqrt{G / \nu}`.",
        ),
        "inversion": inversion_by_ppf("nakagami"),
    }


class invgamma_gen(Continuous):
    r"""The inverse gamma distribution, as `scipy.stats.invgamma`.

    This is the law of the reciprocal of a `gamma` variate, and the conjugate prior for the variance
    of a normal. ``scale`` equals the rate of the gamma variate, which textbooks often call
    :math:`\beta`.

    The standard density is

    .. math::

        f(x) = \frac{x^{-a - 1} e^{-1/x}}{\Gamma(a)}.

    The support is :math:`x > 0`. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    a : float or array_like
        The shape, :math:`a > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.invgamma.rvs(4.07, size=3, random_state=1)
    array([0.20069794, 0.35428298, 0.58332696])
    """

    _domain = within("a")
    _regimes = [4.07, 0.2, 1, 500]
    _methods = {
        "gamma": by_formula(
            lambda trial, a: trial.gamma(a).reciprocal,
            "Draw a `gamma` variate :math:`G` of shape :math:`a` by rejection, and return "
            ":math:`X = 1/G`.",
        ),
        "inversion": inversion_by_ppf("invgamma"),
    }


class gengamma_gen(Continuous):
    r"""The generalised gamma distribution, as `scipy.stats.gengamma`.

    This is the law of a `gamma` variate raised to the power :math:`1/c`. It includes the gamma
    (:math:`c = 1`), inverse gamma (:math:`c = -1`) and Weibull (:math:`a = 1`) distributions, and
    is used for lifetimes.

    The standard density is

    .. math::

        f(x) = \frac{|c| \, x^{ca - 1} \exp(-x^c)}{\Gamma(a)}.

    The support is :math:`x > 0`. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    a : float or array_like
        The shape of the gamma variate, :math:`a > 0`.
    c : float or array_like
        The power that turns a variate back into a gamma variate, :math:`c \ne 0`.

    Examples
    --------
    >>> vs.gengamma.rvs(4.42, 3.12, size=3, random_state=1)
    array([1.71526611, 1.44108756, 1.23845018])
    """

    _domain = (
        *within("a c", c=ANY_SIGN),
        Rule("abs(c) >= 1e-100", lambda a, c: abs(c) >= LEAST_SHAPE),
    )
    _regimes = [(4.42, 3.12), (4.42, -3.12), (0.1, 5), (80, 0.4)]
    _methods = {
        "gamma": by_formula(
            lambda trial, a, c: exp(trial.gamma(a).log / c),
            "Draw a `gamma` variate :math:`G` of shape :math:`a` by rejection, and return "
            ":math:`X = G^{1/c}`.",
        ),
        "inversion": inversion_by_ppf("gengamma"),
    }


class loggamma_gen(Continuous):
    r"""The log-gamma distribution, as `scipy.stats.loggamma`.

    This is the law of the logarithm of a `gamma` variate. Some books use the same name for the
    exponential of a gamma variate, which is a different law.

    The standard density is

    .. math::

        f(x) = \frac{\exp(cx - e^x)}{\Gamma(c)}.

    The support is the whole real line. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    c : float or array_like
        The shape of the gamma variate, :math:`c > 0`. At 1 the law is `gumbel_l`.

    Examples
    --------
    >>> vs.loggamma.rvs(0.414, size=3, random_state=1)
    array([ -1.51814133, -22.38805655,  -6.12146557])
    """

    _domain = within("c")
    _regimes = [0.414, 0.02, 1, 300]
    _methods = {
        "gamma": by_formula(
            lambda trial, c: trial.gamma(c).log,
            "Draw a `gamma` variate :math:`G` of shape :math:`c` by rejection, and return "
            r":math:`X = \ln G`.",
        ),
        "inversion": inversion_by_ppf("loggamma"),
    }


class dgamma_gen(Continuous):
    r"""The double gamma distribution, as `scipy.stats.dgamma`.

    This is the law of a `gamma` variate that is given a random sign. It is not R's ``dgamma``,
    which is the density of the ordinary gamma distribution.

    The standard density is

    .. math::

        f(x) = \frac{|x|^{a - 1} e^{-|x|}}{2 \, \Gamma(a)}.

    The support is the whole real line. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    a : float or array_like
        The shape, :math:`a > 0`. At 1 the law is `laplace`, and above 1 it has two modes.

    Examples
    --------
    >>> vs.dgamma.rvs(1.1, size=3, random_state=1)
    array([-0.09299465, -0.5595779 ,  1.27130445])
    """

    _domain = within("a")
    _regimes = [1.1, 0.3, 40]
    _methods = {
        "gamma": by_formula(
            lambda trial, a: trial.sign() * trial.gamma(a).value,
            "Draw a sign :math:`S`, which is −1 or 1 with equal probability, and a `gamma` "
            "variate :math:`G` of shape :math:`a` by rejection. Return :math:`X = S G`.",
        ),
        "inversion": inversion_by_ppf("dgamma"),
    }


class halfgennorm_gen(Continuous):
    r"""The half generalised normal distribution, as `scipy.stats.halfgennorm`.

    This is the law of the absolute value of a `gennorm` variate.

    The standard density is

    .. math::

        f(x) = \frac{\beta}{\Gamma(1/\beta)} \exp(-x^\beta).

    The support is :math:`x \ge 0`. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    beta : float or array_like
        The power in the exponent, :math:`\beta > 0`. At 1 the law is exponential, and at 2 it is a
        scaled half-normal.

    Examples
    --------
    >>> vs.halfgennorm.rvs(0.675, size=3, random_state=1)
    array([2.57631474, 0.56225706, 0.11528014])
    """

    _domain = within("beta")
    _regimes = [0.675, 0.2, 2, 20]
    _methods = {
        "gamma": by_formula(
            _half_gennorm,
            r"Draw a `gamma` variate :math:`G` of shape :math:`1/\beta` by rejection, and return "
            r":math:`X = G^{1/\beta}`.",
        ),
        "inversion": inversion_by_ppf("halfgennorm"),
    }


class gennorm_gen(Continuous):
    r"""The generalised normal distribution, as `scipy.stats.gennorm`.

    This family replaces the square in the normal density by any positive power. With
    :math:`\beta = 1` it is `laplace`, and with :math:`\beta = 2` it is a normal whose variance is
    1/2, not 1. As :math:`\beta` grows, it tends to the uniform law from −1 to 1.

    The standard density is

    .. math::

        f(x) = \frac{\beta}{2 \, \Gamma(1/\beta)} \exp(-|x|^\beta).

    The support is the whole real line. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    beta : float or array_like
        The power in the exponent, :math:`\beta > 0`.

    Examples
    --------
    >>> vs.gennorm.rvs(1.3, size=3, random_state=1)
    array([-0.06892584, -0.38339271,  0.74063175])
    """

    _domain = within("beta")
    _regimes = [1.3, 0.2, 1, 20]
    _methods = {
        "gamma": by_formula(
            lambda trial, beta: trial.sign() * _half_gennorm(trial, beta),
            "Draw a sign :math:`S`, which is −1 or 1 with equal probability, and a `gamma` "
            r"variate :math:`G` of shape :math:`1/\beta` by rejection. Return "
            r":math:`X = S G^{1/\beta}`.",
        ),
        "inversion": inversion_by_ppf("gennorm"),
    }


class pearson3_gen(Continuous):
    r"""The Pearson type III distribution, as `scipy.stats.pearson3`.

    This is a `gamma` distribution that is shifted and scaled to have mean 0 and variance 1, and
    reflected if the skewness is negative. So ``loc`` is the mean and ``scale`` the standard
    deviation. Hydrologists fit it to the logarithms of flood sizes.

    The standard density is

    .. math::

        f(x) = \frac{\sqrt{a} \, y^{a - 1} e^{-y}}{\Gamma(a)},

    where :math:`s` is ``skew``, :math:`a = 4/s^2`, :math:`y = a + 2x/s`, and :math:`\Gamma` is the
    gamma function. If :math:`s = 0`, use the limit :math:`f(x) = e^{-x^2/2} / \sqrt{2\pi}`, which
    is the normal density. The support is the set on which :math:`sx > -2`.

    Parameters
    ----------
    skew : float or array_like
        The skewness, written :math:`s`, which may be any real number.

    Examples
    --------
    >>> vs.pearson3.rvs(0.1, size=3, random_state=1)
    array([ 0.57259469, -0.52970033, -1.31349453])
    """

    _domain = within("skew", skew=ANY_SIGN)
    _regimes = [0.1, -2, 0, 2.5]
    _methods = {
        "gamma": by_formula(
            _pearson3,
            "Draw a `gamma` variate :math:`G` of shape :math:`4/s^2` by rejection, and return "
            ":math:`X = sG/2 - 2/s`. A skewness of 0 is replaced by a tiny one, which gives a "
            "normal variate to within rounding.",
        ),
        "inversion": inversion_by_ppf("pearson3"),
    }


chi = chi_gen._export("chi")
nakagami = nakagami_gen._export("nakagami")
invgamma = invgamma_gen._export("invgamma")
gengamma = gengamma_gen._export("gengamma")
loggamma = loggamma_gen._export("loggamma")
dgamma = dgamma_gen._export("dgamma")
halfgennorm = halfgennorm_gen._export("halfgennorm")
gennorm = gennorm_gen._export("gennorm")
pearson3 = pearson3_gen._export("pearson3")
