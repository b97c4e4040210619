"""The uniform distribution, and the sums and maxima of uniforms."""

from functools import partial

import numpy as np
from numpy.random import BitGenerator
from scipy.interpolate import BSpline
from scipy.optimize import elementwise

from .._bridge.by_ppf import in_short_calls
from .._bridge.kinds import Continuous
from .._bridge.tables import SCALAR_SHAPES, by_table
from .._checks.arrays import Array, Integer, Real, Size
from .._core import Kernel
from .._methods.declaration import Method, Sampler, no_setup
from .._methods.rules import Rule, positive
from .._numerics.blocks import folded
from .._numerics.quantiles import Quantiles
from .._numerics.samplers import Blockwise, Transformed
from .._sources.uniforms import positive_uniforms, uniforms

_sums = Kernel("irwinhall_convolution")
_binomials = Kernel("binom_auto")

_DIGITS = 53
# Past this n, counting digits is quicker than adding.
_MOST_ADDED = 128


@no_setup
def _maximum(bit_generator: BitGenerator, size: Size, a: Real) -> Array:
    return folded(partial(uniforms, bit_generator), size, a, by=np.maximum)


def _mean_of_two(c: Real) -> Sampler[Array]:
    return Transformed(_sums.prepare(2), lambda sums: np.divide(sums, 2, out=sums))


def _digits(n: Integer) -> Sampler[Array]:
    place_values = 0.5 ** np.arange(1, _DIGITS + 1)

    def block(bit_generator: BitGenerator, count: int, n: Integer) -> Array:
        column = n[:, None] if isinstance(n, np.ndarray) else n
        ones = _binomials(bit_generator, (count, _DIGITS), column, 0.5)
        # The digits past the last add their mean, and nothing that a double could show.
        return (ones * place_values).sum(axis=1) + n * place_values[-1] / 2

    return Blockwise(block, n, width=_DIGITS)


def _sum_or_digits(n: Integer) -> Sampler[Array]:
    largest = n.max(initial=0) if isinstance(n, np.ndarray) else n
    return _sums.prepare(n) if largest <= _MOST_ADDED else _digits(n)


def _irwinhall_ppf(u: Array, n: int) -> Array:
    """SciPy's ppf finds one root at a time, each in milliseconds. This finds them all at once."""
    cdf = BSpline.basis_element(np.arange(n + 1)).antiderivative()
    tail = np.minimum(u, 1 - u)

    def gap(x: Array, p: Array) -> Array:
        return cdf(x) - p

    lower = elementwise.find_root(gap, (0, (n + 1) / 2), args=(tail,)).x
    return np.where(u <= 0.5, lower, n - lower)


def _irwinhall_table(n: int) -> Quantiles:
    ppf = partial(in_short_calls, _irwinhall_ppf, shapes=(n,))
    return Quantiles(ppf, lambda q: n - ppf(q), (0, n))


def _irwinhall_inversion(n: Integer) -> Sampler[Array]:
    def block(bit_generator: BitGenerator, count: int, n: Integer) -> Array:
        values = positive_uniforms(bit_generator, (count,))
        for one in np.unique(n):
            chosen = np.broadcast_to(n == one, count)
            values[chosen] = _irwinhall_ppf(values[chosen], one)
        return values

    # An evaluation costs n² steps, and Ctrl-C is seen only between them.
    return Blockwise(block, n, width=int(np.max(n, initial=1)) ** 2 // 1000)


class uniform_gen(Continuous):
    """The uniform distribution from ``loc`` to ``loc + scale``, as `scipy.stats.uniform`.

    Examples
    --------
    >>> vs.uniform.rvs(size=3, random_state=vs.LCG(7, a=5, c=3, m=16))
    array([0.375 , 0.0625, 0.5   ])
    """

    _methods = {
        "inversion": Method(uniforms.prepare, "The generator's own uniform U."),
        "table": Method(uniforms.prepare, "The same as ``inversion``, as this ppf needs no table."),
    }


class powerlaw_gen(Continuous):
    """The distribution with cdf x^a on [0, 1], as `scipy.stats.powerlaw`.

    Examples
    --------
    >>> vs.powerlaw.rvs(3, size=3, method="maximum", random_state=1)
    array([0.72032449, 0.30233257, 0.39676747])
    """

    _domain = (positive("a"),)
    _regimes = [3, 0.1, 40]
    _methods = {
        "inversion": Method(Kernel("powerlaw_inversion").prepare, "U^(1/a). One uniform each."),
        "maximum": Method(
            _maximum,
            "Draw ``a`` uniforms, and keep the largest. The cost grows with ``a``.",
            Rule("an integer a", lambda a: a % 1 == 0),
            steps=lambda a: a,
        ),
    }


class triang_gen(Continuous):
    """The triangular distribution on [0, 1] with its peak at ``c``, as `scipy.stats.triang`.

    Examples
    --------
    >>> vs.triang.rvs(0.5, size=3, method="convolution", random_state=1)
    array([0.56867325, 0.15122347, 0.11954724])
    """

    _domain = (Rule("0 <= c <= 1", lambda c: (c >= 0) & (c <= 1)),)
    _regimes = [0.5, 0, 0.2, 1]
    _methods = {
        "inversion": Method(
            Kernel("triang_inversion").prepare,
            "√(cU) if U < c, else 1 − √((1 − c)(1 − U)). One uniform each.",
        ),
        "convolution": Method(
            _mean_of_two, "(U1 + U2)/2. Two uniforms each.", Rule("c = 0.5", lambda c: c == 0.5)
        ),
    }


class irwinhall_gen(Continuous):
    """The sum of ``n`` uniforms, as `scipy.stats.irwinhall`.

    Examples
    --------
    >>> vs.irwinhall.rvs(12, size=3, random_state=1)
    array([4.25070709, 5.86966079, 5.96096975])
    """

    _integer_shapes = ("n",)
    _domain = (Rule("n >= 1", lambda n: n >= 1),)
    _regimes = [5, 1, 128, 129]
    _methods = {
        "auto": Method(
            _sum_or_digits, "``convolution`` if no ``n`` is above 128, else ``digits``."
        ),
        "convolution": Method(
            _sums.prepare, "The sum itself. The cost grows with ``n``.", steps=lambda n: n
        ),
        "digits": Method(
            _digits,
            "In each of the 53 binary places of ``n`` uniforms, the number of ones is binomial(n, "
            "½). So the sum takes 53 binomials, whatever ``n`` is.",
        ),
        "inversion": Method(
            _irwinhall_inversion,
            "``ppf(U)``, by root finding on the cdf. The cost grows with n².",
            Rule("n <= 1000", lambda n: n <= 1000),
        ),
        "table": by_table(_irwinhall_table, SCALAR_SHAPES, Rule("n <= 1000", lambda n: n <= 1000)),
    }


uniform = uniform_gen._export("uniform")
powerlaw = powerlaw_gen._export("powerlaw")
triang = triang_gen._export("triang")
irwinhall = irwinhall_gen._export("irwinhall")
