"""The gamma distribution and its special cases."""

from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import stats

from .._bridge import scipy_private
from .._bridge.univariate import Continuous
from .._checks.arrays import Size
from .._core import Kernel
from .._methods.by_ppf import inherited_inversion
from .._methods.declaration import Method, Rule, positive
from .._numerics.blocks import folded
from .exponential import exponentials
from .normal import polar_normals

gammas = Kernel("gamma_marsaglia_tsang")

#: From this shape on, a gamma underflows with a probability below 1e-30.
LEAST_PLAIN_SHAPE = 0.1


def gamma_rows(bit_generator: BitGenerator, shapes: Any, count: int) -> Any:
    """Return a row of `count` gammas for each of some shapes."""
    if len(shapes) > 16:
        return gammas(bit_generator, (len(shapes), count), shapes[:, None])
    # Scalar shapes are quicker.
    return np.array([gammas(bit_generator, (count,), a) for a in shapes.tolist()])


def split_gamma_rows(bit_generator: BitGenerator, shapes: Any, count: int) -> tuple[Any, Any]:
    """Return G and E such that G exp(-E / shape), which might underflow, is such rows."""
    raised = gamma_rows(bit_generator, shapes + 1, count)
    return raised, exponentials(bit_generator, raised.shape)


def _convolution(bit_generator: BitGenerator, size: Size, a: Any) -> Any:
    # Logarithms are added, as a product of the uniforms would underflow.
    return folded(partial(exponentials, bit_generator), size, a)


def _doubled(gamma_sampler: Any) -> Any:
    def sample(bit_generator: BitGenerator, size: Size, df: Any) -> Any:
        values = gamma_sampler(bit_generator, size, df / 2)
        values *= 2
        return values

    return sample


def _normal_squares(bit_generator: BitGenerator, size: Size, df: Any) -> Any:
    return folded(lambda count: np.square(polar_normals(bit_generator, count)), size, df)


def _is_whole(a: Any) -> Any:
    return a.is_integer() if type(a) is float else np.floor(a) == a


_GAMMA_METHODS = {
    "marsaglia-tsang": Method(gammas),
    "convolution": Method(_convolution, Rule("an integer a", _is_whole), steps=lambda a: a),
    "rejection": Method(
        Kernel("gamma_rejection"),
        Rule("1 <= a <= 1e10", lambda a: (a >= 1) & (a <= 1e10)),
        steps=lambda a: 2 * a**0.5,
    ),
    "inversion": Method(inherited_inversion(stats.gamma), Rule("a <= 1e6", lambda a: a <= 1e6)),
}


class gamma_gen(Continuous, scipy_private.gamma_gen):
    """The gamma distribution of shape ``a``, as `scipy.stats.gamma`.

    Notes
    -----
    ``marsaglia-tsang`` (default)
        Rejection from the cube of a normal, for every a > 0. At most 1.05 trials of two uniforms
        each. For a < 1, a variate for a + 1 times exp(−E/a), with E exponential.
    ``convolution``
        The sum of a exponentials, for integer a. The cost grows with a.
    ``rejection``
        For 1 ≤ a ≤ 10¹⁰, under the exponential of equal mean: Y = −a ln U1 is accepted if
        ln U2 ≤ (a − 1)(ln(Y/a) + 1 − Y/a). About 1.08√a trials each.
    ``inversion``
        SciPy's ``ppf(U)``, for a ≤ 10⁶, past which its tails are off. One uniform each, and
        far slower.

    Examples
    --------
    >>> vs.gamma.rvs(2.5, size=3, random_state=1)
    array([5.33402647, 2.16830325, 3.11554762])
    """

    _domain = (positive("a"),)
    _methods = _GAMMA_METHODS


class erlang_gen(Continuous, scipy_private.erlang_gen):
    """The sum of ``a`` exponentials, as `scipy.stats.erlang`.

    Notes
    -----
    The methods are those of `gamma`: ``marsaglia-tsang`` (default), ``convolution``,
    ``rejection`` and ``inversion``. As in SciPy, a shape that is no integer draws a warning.

    Examples
    --------
    >>> vs.erlang.rvs(3, size=3, method="convolution", random_state=1)
    array([1.81384547, 0.61560622, 1.13554366])
    """

    _domain = (positive("a"), Rule("an integer a", _is_whole, RuntimeWarning))
    _methods = _GAMMA_METHODS


class chi2_gen(Continuous, scipy_private.chi2_gen):
    """The sum of ``df`` squared normals, as `scipy.stats.chi2`.

    Notes
    -----
    ``gamma`` (default)
        Twice a `gamma` of shape df/2, for every df > 0. About two uniforms each.
    ``normal-squares``
        The sum of df squared polar normals, for integer df. The cost grows with df.
    ``convolution``
        Twice the sum of df/2 exponentials, for even df. The cost grows with df.
    ``inversion``
        SciPy's ``ppf(U)``, for df ≤ 2 × 10⁶. One uniform each, and far slower.

    Examples
    --------
    >>> vs.chi2.rvs(4, size=3, method="normal-squares", random_state=1)
    array([4.44297083, 9.66981478, 6.54591089])
    """

    _domain = (positive("df"),)
    _methods = {
        "gamma": Method(_doubled(gammas)),
        "normal-squares": Method(
            _normal_squares, Rule("an integer df", lambda df: df % 1 == 0), steps=lambda df: df
        ),
        "convolution": Method(
            _doubled(_convolution),
            Rule("an even df", lambda df: df % 2 == 0),
            steps=lambda df: df / 2,
        ),
        "inversion": Method(
            inherited_inversion(stats.chi2), Rule("df <= 2e6", lambda df: df <= 2e6)
        ),
    }


gamma = gamma_gen._export("gamma")
erlang = erlang_gen._export("erlang")
chi2 = chi2_gen._export("chi2")
