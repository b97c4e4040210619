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
    """Return G and E such that G exp(-E / shape), which might underflow, is such rows."""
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
        "Rejection from the cube of a normal. At most 1.05 trials of two uniforms each. If the "
        "shape ``a`` is below 1, draw G with shape a + 1 and an exponential E, and return "
        "G·exp(−E/a).",
        source="G. Marsaglia and W. W. Tsang, ACM Transactions on Mathematical Software 26 "
        "(2000), as listed at gist.github.com/fasiha/f289c1d4b9c244a42abee54d1d6206ed",
    ),
    "convolution": Method(
        _convolution,
        "Add up ``a`` exponentials. The cost grows with ``a``.",
        Rule("an integer a", _is_whole),
        steps=lambda a: a,
    ),
    "rejection": Method(
        Kernel("gamma_rejection").prepare,
        "Rejection under the exponential that has the same mean. Y = −a ln U1 is accepted if "
        "ln U2 ≤ (a − 1)(ln(Y/a) + 1 − Y/a). About 1.08√a trials each.",
        Rule("1 <= a <= 1e10", lambda a: (a >= 1) & (a <= 1e10)),
        steps=lambda a: 2 * a**0.5,
        region=_equal_mean_envelope,
    ),
}
# Past this, the tails of SciPy's ppf are off.
_PPF_RANGE = Rule("a <= 1e6", lambda a: a <= 1e6)


class gamma_gen(Continuous):
    """The gamma distribution of shape ``a``, as `scipy.stats.gamma`.

    Examples
    --------
    >>> vs.gamma.rvs(2.5, size=3, random_state=1)
    array([5.33402647, 2.16830325, 3.11554762])
    """

    _domain = (positive("a"),)
    _regimes = [3, 0.05, 0.5, 0.999, 1, 1.001, 2.5, 60, 1e5]
    _methods = _GAMMA_METHODS | {"inversion": inversion_by_ppf("gamma", _PPF_RANGE)}


class erlang_gen(Continuous):
    """The sum of ``a`` exponentials, as `scipy.stats.erlang`.

    As in SciPy, a shape that is not an integer gives a warning.

    Examples
    --------
    >>> vs.erlang.rvs(3, size=3, method="convolution", random_state=1)
    array([1.81384547, 0.61560622, 1.13554366])
    """

    _domain = (positive("a"), Rule("an integer a", _is_whole, RuntimeWarning))
    _regimes = [4]
    _methods = _GAMMA_METHODS | {"inversion": inversion_by_ppf("erlang", _PPF_RANGE, via="gamma")}


class chi2_gen(Continuous):
    """The sum of ``df`` squared normals, as `scipy.stats.chi2`.

    Examples
    --------
    >>> vs.chi2.rvs(4, size=3, method="normal-squares", random_state=1)
    array([4.44297083, 9.66981478, 6.54591089])
    """

    _domain = (positive("df"),)
    _regimes = [4, 0.3, 1, 2, 7, 1e5]
    _methods = {
        "gamma": Method(_twice_a_gamma, "Twice a `gamma` of shape df/2. About two uniforms each."),
        "normal-squares": Method(
            _normal_squares,
            "The sum of ``df`` squared polar normals. The cost grows with ``df``.",
            Rule("an integer df", lambda df: df % 1 == 0),
            steps=lambda df: df,
        ),
        "convolution": Method(
            _twice_a_sum,
            "Twice the sum of df/2 exponentials. The cost grows with ``df``.",
            Rule("an even df", lambda df: df % 2 == 0),
            steps=lambda df: df / 2,
        ),
        "inversion": inversion_by_ppf("chi2", Rule("df <= 2e6", lambda df: df <= 2e6)),
    }


gamma = gamma_gen._export("gamma")
erlang = erlang_gen._export("erlang")
chi2 = chi2_gen._export("chi2")
