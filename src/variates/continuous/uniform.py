"""The uniform distribution, and the sums and maxima of uniforms."""

from functools import partial

import numpy as np
from numpy.random import BitGenerator
from scipy.interpolate import BSpline
from scipy.optimize import elementwise

from .._bridge.by_ppf import in_short_calls
from .._bridge.by_table import SCALAR_SHAPES, by_table
from .._bridge.kinds import Continuous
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
    place_values = np.ldexp(1.0, -np.arange(1, _DIGITS + 1, dtype=np.intc))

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
    r"""The continuous uniform distribution, as `scipy.stats.uniform`.

    All parts of an interval that have the same length are equally likely. The interval runs from
    ``loc`` to ``loc + scale``, so ``scale`` is its width and not its upper end. R's
    ``runif(n, 2, 5)`` has ``loc=2`` and ``scale=3``.

    The standard density is

    .. math::

        f(x) = 1.

    The support is :math:`0 \le x \le 1`.

    Examples
    --------
    >>> vs.uniform.rvs(size=3, random_state=vs.LCG(7, a=5, c=3, m=16))
    array([0.375 , 0.0625, 0.5   ])
    """

    _methods = {
        "inversion": Method(
            uniforms.prepare,
            "Each variate takes one uniform, :math:`U`. Return it as the generator gives it, "
            ":math:`X = U`.",
        ),
        "table": Method(
            uniforms.prepare,
            "This is the same as ``inversion``, because the uniform distribution needs no table.",
        ),
    }


class powerlaw_gen(Continuous):
    r"""The power-function distribution, as `scipy.stats.powerlaw`.

    Its cdf is :math:`x^a`, so it is the `beta` distribution whose second shape is 1. When :math:`a`
    is an integer, it is the law of the largest of that many uniforms. For a tail that falls as a
    power, see `pareto` instead.

    The standard density is

    .. math::

        f(x) = a \, x^{a - 1}.

    The support is :math:`0 < x \le 1`.

    Parameters
    ----------
    a : float or array_like
        The power in the cdf, :math:`a > 0`.

    Examples
    --------
    >>> vs.powerlaw.rvs(3, size=3, method="maximum", random_state=1)
    array([0.72032449, 0.30233257, 0.39676747])
    """

    _domain = (positive("a"),)
    _regimes = [3, 0.1, 40]
    _methods = {
        "inversion": Method(
            Kernel("powerlaw_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return :math:`X = U^{1/a}`.",
        ),
        "maximum": Method(
            _maximum,
            "The shape :math:`a` is a whole number. Draw that many uniforms, and return the "
            "largest. The cost grows in proportion to the shape.",
            Rule("an integer a", lambda a: a % 1 == 0),
            steps=lambda a: a,
        ),
    }


class triang_gen(Continuous):
    r"""The triangular distribution, as `scipy.stats.triang`.

    Its density rises along a straight line to a peak, and falls along another. It is a common model
    when only the least, the most likely and the greatest values are known. The ends are ``loc`` and
    ``loc + scale``, and the peak is at ``loc + c * scale``.

    The standard density is

    .. math::

        f(x) = \begin{cases}
            2x / c & \text{if } x < c \\
            2 (1 - x) / (1 - c) & \text{if } x \ge c
        \end{cases}

    The support is :math:`0 \le x \le 1`.

    Parameters
    ----------
    c : float or array_like
        The position of the peak as a fraction of the width, :math:`0 \le c \le 1`.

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
            "Each variate takes one uniform, :math:`U`. If :math:`U < c`, return "
            r":math:`X = \sqrt{cU}`. Otherwise return :math:`X = 1 - \sqrt{(1 - c)(1 - U)}`.",
        ),
        "convolution": Method(
            _mean_of_two,
            "Draw uniforms :math:`U_1` and :math:`U_2`, and return their mean, "
            ":math:`X = (U_1 + U_2) / 2`. Each variate takes two uniforms.",
            Rule("c = 0.5", lambda c: c == 0.5),
        ),
    }


class irwinhall_gen(Continuous):
    r"""The Irwin-Hall distribution, as `scipy.stats.irwinhall`.

    This is the law of the sum of :math:`n` independent uniforms. As :math:`n` grows, it quickly
    comes to resemble a normal with mean :math:`n/2` and variance :math:`n/12`.

    The standard density is

    .. math::

        f(x) = \sum_{j=0}^{\lfloor x \rfloor} (-1)^j \binom{n}{j} \frac{(x - j)^{n - 1}}{(n - 1)!}.

    The support is :math:`0 \le x \le n`.

    Parameters
    ----------
    n : int or array_like
        The number of uniforms, :math:`n \ge 1`.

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
            _sum_or_digits,
            "This uses ``convolution`` if no value of :math:`n` is above 128, and otherwise "
            "``digits``.",
        ),
        "convolution": Method(
            _sums.prepare,
            "Draw :math:`n` uniforms, and return their sum. The cost grows in proportion to "
            ":math:`n`.",
            steps=lambda n: n,
        ),
        "digits": Method(
            _digits,
            "Think of the :math:`n` uniforms as written in binary. The number of them that have a "
            "1 in the :math:`j`-th place is a `binom` variate :math:`N_j`, with :math:`n` trials "
            "and probability 1/2. So draw these counts for the 53 binary places that float64 "
            "holds, and return the sum of :math:`N_j / 2^j`, plus :math:`n / 2^{54}` for the mean "
            "of the later places. Each variate takes 53 binomial variates, however large "
            ":math:`n` is.",
        ),
        "inversion": Method(
            _irwinhall_inversion,
            "Each variate takes one uniform, :math:`U`. Return the point at which the cdf equals "
            ":math:`U`, found by a numerical search. The cost grows in proportion to :math:`n^2`.",
            Rule("n <= 1000", lambda n: n <= 1000),
        ),
        "table": by_table(_irwinhall_table, SCALAR_SHAPES, Rule("n <= 1000", lambda n: n <= 1000)),
    }


uniform = uniform_gen._export("uniform")
powerlaw = powerlaw_gen._export("powerlaw")
triang = triang_gen._export("triang")
irwinhall = irwinhall_gen._export("irwinhall")
