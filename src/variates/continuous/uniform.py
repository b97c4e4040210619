"""The uniform distribution, and the sums and maxima of uniforms."""

from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy.interpolate import BSpline
from scipy.optimize import elementwise

from .._bridge import scipy_private
from .._bridge.univariate import Continuous
from .._checks.arrays import Size
from .._core import Kernel
from .._methods.declaration import Method, Rule, positive
from .._numerics.blocks import folded, in_blocks
from .._sources.uniforms import positive_uniforms, uniforms

_sums = Kernel("irwinhall_convolution")
_binomials = Kernel("binom_auto")

_DIGITS = 53
# Past this n, counting digits is quicker than adding.
_MOST_ADDED = 128


def _maximum(bit_generator: BitGenerator, size: Size, a: Any) -> Any:
    return folded(partial(uniforms, bit_generator), size, a, by=np.maximum)


def _mean_of_two(bit_generator: BitGenerator, size: Size, c: Any) -> Any:
    values = _sums(bit_generator, size, 2)
    values /= 2
    return values


def _digits(bit_generator: BitGenerator, size: Size, n: Any) -> Any:
    place_values = 0.5 ** np.arange(1, _DIGITS + 1)

    def block(count: int, n: Any) -> Any:
        ones = _binomials(bit_generator, (count, _DIGITS), n[:, None] if np.ndim(n) else n, 0.5)
        # The digits past the last add their mean, and nothing that a double could show.
        return (ones * place_values).sum(axis=1) + n * place_values[-1] / 2

    return in_blocks(block, size, n, width=_DIGITS)


def _sum_or_digits(bit_generator: BitGenerator, size: Size, n: Any) -> Any:
    largest = n if type(n) is int else n.max(initial=0)
    return (_sums if largest <= _MOST_ADDED else _digits)(bit_generator, size, n)


def _irwinhall_ppf(u: Any, n: int) -> Any:
    """SciPy's ppf finds one root at a time, each in milliseconds. This finds them all at once."""
    cdf = BSpline.basis_element(np.arange(n + 1)).antiderivative()
    tail = np.minimum(u, 1 - u)
    lower = elementwise.find_root(lambda x, p: cdf(x) - p, (0, (n + 1) / 2), args=(tail,)).x
    return np.where(u <= 0.5, lower, n - lower)


def _irwinhall_inversion(bit_generator: BitGenerator, size: Size, n: Any) -> Any:
    def block(count: int, n: Any) -> Any:
        values = positive_uniforms(bit_generator, (count,))
        for one in np.unique(n):
            chosen = np.broadcast_to(n == one, count)
            values[chosen] = _irwinhall_ppf(values[chosen], one)
        return values

    # An evaluation costs n² steps, and Ctrl-C is seen only between them.
    return in_blocks(block, size, n, width=int(np.max(n, initial=1)) ** 2 // 1000)


class uniform_gen(Continuous, scipy_private.uniform_gen):
    """The uniform distribution from ``loc`` to ``loc + scale``, as `scipy.stats.uniform`.

    Notes
    -----
    ``inversion``
        The generator's own uniform U, one for each variate.

    Examples
    --------
    >>> vs.uniform.rvs(size=3, random_state=vs.LCG(7, a=5, c=3, m=16))
    array([0.375 , 0.0625, 0.5   ])
    """

    _methods = {"inversion": Method(uniforms)}


class powerlaw_gen(Continuous, scipy_private.powerlaw_gen):
    """The distribution with cdf x^a on [0, 1], as `scipy.stats.powerlaw`.

    Notes
    -----
    ``inversion`` (default)
        U^(1/a). One uniform each.
    ``maximum``
        The largest of a uniforms, for integer a. The cost grows with a.

    Examples
    --------
    >>> vs.powerlaw.rvs(3, size=3, method="maximum", random_state=1)
    array([0.72032449, 0.30233257, 0.39676747])
    """

    _domain = (positive("a"),)
    _methods = {
        "inversion": Method(Kernel("powerlaw_inversion")),
        "maximum": Method(_maximum, Rule("an integer a", lambda a: a % 1 == 0), steps=lambda a: a),
    }


class triang_gen(Continuous, scipy_private.triang_gen):
    """The triangular distribution on [0, 1] with its peak at ``c``, as `scipy.stats.triang`.

    Notes
    -----
    ``inversion`` (default)
        √(cU) if U < c, else 1 − √((1 − c)(1 − U)). One uniform each.
    ``convolution``
        (U1 + U2)/2, for c = ½ only. Two uniforms each.

    Examples
    --------
    >>> vs.triang.rvs(0.5, size=3, method="convolution", random_state=1)
    array([0.56867325, 0.15122347, 0.11954724])
    """

    _domain = (Rule("0 <= c <= 1", lambda c: (c >= 0) & (c <= 1)),)
    _methods = {
        "inversion": Method(Kernel("triang_inversion")),
        "convolution": Method(_mean_of_two, Rule("c = 0.5", lambda c: c == 0.5)),
    }


class irwinhall_gen(Continuous, scipy_private.irwinhall_gen):
    """The sum of ``n`` uniforms, as `scipy.stats.irwinhall`.

    Notes
    -----
    ``auto`` (default)
        ``convolution`` if no n is above 128, else ``digits``.
    ``convolution``
        The sum itself. The cost grows with n.
    ``digits``
        In each of the 53 binary places of n uniforms, the number of ones is binomial(n, ½). So
        the sum takes 53 binomials, whatever n is.
    ``inversion``
        ``ppf(U)``, by root finding on the cdf, for n ≤ 1000. The cost grows with n².

    Examples
    --------
    >>> vs.irwinhall.rvs(12, size=3, random_state=1)
    array([4.25070709, 5.86966079, 5.96096975])
    """

    _integer_shapes = ("n",)
    _domain = (Rule("n >= 1", lambda n: n >= 1),)
    _methods = {
        "auto": Method(_sum_or_digits),
        "convolution": Method(_sums, steps=lambda n: n),
        "digits": Method(_digits),
        "inversion": Method(_irwinhall_inversion, Rule("n <= 1000", lambda n: n <= 1000)),
    }


uniform = uniform_gen._export("uniform")
powerlaw = powerlaw_gen._export("powerlaw")
triang = triang_gen._export("triang")
irwinhall = irwinhall_gen._export("irwinhall")
