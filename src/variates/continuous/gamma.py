"""The gamma distribution and its special cases."""

import math
from functools import partial

import numpy as np
from numpy.random import BitGenerator

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.kinds import Continuous
from .._checks.arrays import Array, Mask, Real, Size
from .._core import Kernel
from .._methods.declaration import Method, Sampler, no_setup
from .._methods.rules import Rule, positive
from .._methods.trials import Envelope
from .._numerics.blocks import folded
from .._numerics.samplers import Transformed
from .exponential import exponentials
from .normal import polar_normals

_doubled_gammas = Kernel("gamma_doubled")
gammas = Kernel("gamma_marsaglia_tsang")

#: From this shape on, a gamma underflows with a probability below 1e-30.
LEAST_PLAIN_SHAPE = 0.1


def gamma_rows(bit_generator: BitGenerator, shapes: Array, count: int) -> Array:
    """Return a row of `count` gammas for each of some shapes."""
    if len(shapes) > 16:
        return gammas(bit_generator, (len(shapes), count), shapes[:, None])
    # Scalar shapes are quicker.
    return np.array([gammas(bit_generator, (count,), a) for a in shapes.tolist()])


def split_gamma_rows(bit_generator: BitGenerator, shapes: Array, count: int) -> tuple[Array, Array]:
    """Return G and E for `gamma_rows` in the form G exp(-E / shape), which might underflow."""
    raised = gamma_rows(bit_generator, shapes + 1, count)
    return raised, exponentials(bit_generator, raised.shape)


@no_setup
def _convolution(bit_generator: BitGenerator, size: Size, a: Real) -> Array:
    # Logarithms are added, as a product of the uniforms would underflow.
    return folded(partial(exponentials, bit_generator), size, a)


def _twice_a_gamma(df: Real) -> Sampler[Array]:
    return _doubled_gammas.prepare(df / 2)


def _twice_a_sum(df: Real) -> Sampler[Array]:
    return Transformed(_convolution(df / 2), lambda halves: np.multiply(halves, 2, out=halves))


@no_setup
def _normal_squares(bit_generator: BitGenerator, size: Size, df: Real) -> Array:
    return folded(lambda count: np.square(polar_normals(bit_generator, count)), size, df)


def _is_whole(a: Real) -> bool | Mask:
    return a.is_integer() if type(a) is float else np.floor(a) == a


def _equal_mean_envelope(a: float) -> Envelope:
    # The curves touch at the mean. Stirling's series takes over where the plain form cancels.
    if a < 1e3:
        log_bound = a * math.log(a) + 1 - a - math.lgamma(a)
    else:
        log_bound = 1 + math.log(a / (2 * math.pi)) / 2 - 1 / (12 * a)
    return Envelope(
        lambda x: np.where(x >= 0, log_bound - math.log(a) - x / a, -np.inf), math.exp(-log_bound)
    )


_GAMMA_METHODS = {
    "marsaglia-tsang": Method(
        gammas.prepare,
        "Let :math:`d = a - 1/3`. Draw a standard normal :math:`Z` and a uniform :math:`U`, and "
        r"let :math:`V = (1 + Z / \sqrt{9d})^3`. Accept the candidate :math:`dV` if :math:`V > 0` "
        r"and :math:`\ln U < Z^2/2 + d (1 - V + \ln V)`, and otherwise start again."
        "\n\n"
        "If the shape :math:`a` is below 1, draw :math:`G` in this way with the shape "
        ":math:`a + 1`, take an independent exponential :math:`E`, and return :math:`G e^{-E/a}`. "
        "On average a variate takes at most 1.05 trials, of two uniforms each.",
        source="G. Marsaglia and W. W. Tsang, ACM Transactions on Mathematical Software 26 "
        "(2000), as listed at gist.github.com/fasiha/f289c1d4b9c244a42abee54d1d6206ed",
    ),
    "convolution": Method(
        _convolution,
        "The shape :math:`a` is a whole number. Draw that many uniforms :math:`U_j`, turn each "
        r"into the exponential variate :math:`-\ln(1 - U_j)`, and return the sum. The cost grows "
        "in proportion to the shape.",
        Rule("an integer a", _is_whole),
        steps=lambda a: a,
    ),
    "rejection": Method(
        Kernel("gamma_rejection").prepare,
        "This is rejection under the exponential density that has the same mean. Draw uniforms "
        r":math:`U_1` and :math:`U_2`. Let :math:`E = -\ln U_1`. Accept :math:`X = aE` if "
        r":math:`\ln U_2 \le (a - 1) (1 - E + \ln E)`, and otherwise start again. On average a "
        r"variate takes about :math:`1.08 \sqrt{a}` trials.",
        Rule("1 <= a <= 1e10", lambda a: (a >= 1) & (a <= 1e10)),
        steps=lambda a: 2 * a**0.5,
        region=_equal_mean_envelope,
    ),
}
# Past this, the tails of SciPy's ppf are off.
_PPF_RANGE = Rule("a <= 1e6", lambda a: a <= 1e6)


class gamma_gen(Continuous):
    r"""The gamma distribution, as `scipy.stats.gamma`.

    This is a skewed law for positive amounts. When the shape :math:`a` is an integer, it is the law
    of the sum of that many independent exponential variates. Where a textbook or R gives a rate,
    pass ``scale=1/rate``.

    The standard density is

    .. math::

        f(x) = \frac{x^{a - 1} e^{-x}}{\Gamma(a)}.

    The support is :math:`x > 0`. Here :math:`\Gamma` is the gamma function.

    Parameters
    ----------
    a : float or array_like
        The shape, :math:`a > 0`. It is the mean, and also the variance, of the standard
        distribution.

    Examples
    --------
    >>> vs.gamma.rvs(2.5, size=3, random_state=1)
    array([5.33402647, 2.16830325, 3.11554762])
    """

    _domain = (positive("a"),)
    _regimes = [3, 0.05, 0.5, 0.999, 1, 1.001, 2.5, 60, 1e5]
    _methods = _GAMMA_METHODS | {"inversion": inversion_by_ppf("gamma", _PPF_RANGE)}


class erlang_gen(Continuous):
    r"""The Erlang distribution, as `scipy.stats.erlang`.

    This is the `gamma` distribution whose shape :math:`a` is an integer. It is the law of the sum
    of that many independent exponential variates, such as the wait for several arrivals of a
    Poisson process. Where a textbook gives the rate of arrivals, pass ``scale=1/rate``.

    The standard density is

    .. math::

        f(x) = \frac{x^{a - 1} e^{-x}}{(a - 1)!}.

    The support is :math:`x > 0`.

    Parameters
    ----------
    a : int or array_like
        The number of exponential variates in the sum, :math:`a \ge 1`. As in SciPy, a positive
        shape that is not an integer gives a gamma variate and a warning.

    Examples
    --------
    >>> vs.erlang.rvs(3, size=3, method="convolution", random_state=1)
    array([1.81384547, 0.61560622, 1.13554366])
    """

    _domain = (positive("a"), Rule("an integer a", _is_whole, RuntimeWarning))
    _regimes = [4]
    _methods = _GAMMA_METHODS | {"inversion": inversion_by_ppf("erlang", _PPF_RANGE, via="gamma")}


class chi2_gen(Continuous):
    r"""The chi-squared distribution, as `scipy.stats.chi2`.

    This is the law of the sum of the squares of ``df`` independent standard normals, and so of many
    test statistics. It is the `gamma` distribution with shape ``df/2`` and scale 2.

    The standard density is

    .. math::

        f(x) = \frac{x^{\nu/2 - 1} e^{-x/2}}{2^{\nu/2} \, \Gamma(\nu/2)}.

    The support is :math:`x > 0`. Here :math:`\nu` is ``df``, and :math:`\Gamma` is the gamma
    function.

    Parameters
    ----------
    df : float or array_like
        The degrees of freedom, written :math:`\nu`, with :math:`\nu > 0`. It need not be an
        integer.

    Examples
    --------
    >>> vs.chi2.rvs(4, size=3, method="normal-squares", random_state=1)
    array([4.44297083, 9.66981478, 6.54591089])
    """

    _domain = (positive("df"),)
    _regimes = [4, 0.3, 1, 2, 7, 1e5]
    _methods = {
        "gamma": Method(
            _twice_a_gamma,
            r"Draw a `gamma` variate :math:`G` of shape :math:`\nu/2` by its ``marsaglia-tsang`` "
            "method, and return :math:`X = 2G`. On average it takes about two uniforms for each "
            "variate.",
        ),
        "normal-squares": Method(
            _normal_squares,
            r"Draw :math:`\nu` standard normals by the ``polar`` method of `norm`, and return the "
            r"sum of their squares. The cost grows in proportion to :math:`\nu`.",
            Rule("an integer df", lambda df: df % 1 == 0),
            steps=lambda df: df,
        ),
        "convolution": Method(
            _twice_a_sum,
            r"Draw :math:`\nu/2` uniforms :math:`U_j`, turn each into the exponential variate "
            r":math:`-\ln(1 - U_j)`, and return twice the sum. The cost grows in proportion to "
            r":math:`\nu`.",
            Rule("an even df", lambda df: df % 2 == 0),
            steps=lambda df: df / 2,
        ),
        "inversion": inversion_by_ppf("chi2", Rule("df <= 2e6", lambda df: df <= 2e6)),
    }


gamma = gamma_gen._export("gamma")
erlang = erlang_gen._export("erlang")
chi2 = chi2_gen._export("chi2")
