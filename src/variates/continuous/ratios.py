"""The beta, t and F distributions, which are ratios of gammas."""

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
from .._numerics.blocks import fold, in_blocks
from .exponential import exponentials


def _exponential_ratio(bit_generator: BitGenerator, size: Size, a: Any, b: Any) -> Any:
    def block(count: int, a: Any, b: Any) -> Any:
        lengths = np.empty((count, 2))
        lengths[:, 0], lengths[:, 1] = a, b
        sums = fold(partial(exponentials, bit_generator), 2 * count, lengths.ravel())
        sums += 1e-300  # uniforms of 0 would give 0/0
        return sums[::2] / (sums[::2] + sums[1::2])

    return in_blocks(block, size, a, b)


def _box_trials(a: Any, b: Any) -> Any:
    """A bound on the peak of the beta density, for a, b >= 1."""
    return (a + b) / np.sqrt(np.minimum(a, b))


class beta_gen(Continuous, scipy_private.beta_gen):
    """The beta distribution, as `scipy.stats.beta`.

    Notes
    -----
    ``gamma-ratio`` (default)
        G1/(G1 + G2) for gammas of shapes a and b, formed in logarithms if either is below 1.
        At most 1.1 trials of four uniforms each.
    ``exponential-ratio``
        The same with sums of a and b exponentials, for integers. The cost grows with a + b.
    ``rejection``
        For a, b ≥ 1: Y = U1 is accepted if U2 ≤ f(Y)/max f. It takes max f trials each, and is
        refused if that may be over 10⁵.
    ``inversion``
        SciPy's ``ppf(U)``. One uniform each, and far slower.

    Examples
    --------
    >>> vs.beta.rvs(2.7, 6.3, size=3, random_state=1)
    array([0.48549344, 0.25332614, 0.16347195])
    """

    _domain = (positive("a", "b"),)
    _methods = {
        "gamma-ratio": Method(Kernel("beta_gamma_ratio")),
        "exponential-ratio": Method(
            _exponential_ratio,
            Rule("integers a and b", lambda a, b: (a % 1 == 0) & (b % 1 == 0)),
            steps=lambda a, b: a + b,
        ),
        "rejection": Method(
            Kernel("beta_rejection"),
            Rule("a, b >= 1", lambda a, b: (a >= 1) & (b >= 1)),
            Rule("a density that peaks under 1e5", lambda a, b: _box_trials(a, b) <= 1e5),
            steps=_box_trials,
        ),
        "inversion": Method(inherited_inversion(stats.beta)),
    }


class t_gen(Continuous, scipy_private.t_gen):
    """Student's t distribution, as `scipy.stats.t`. ``df=inf`` gives normals.

    Notes
    -----
    ``ratio`` (default)
        Z/√(χ²/df): a normal whose scale is random. At most 1.05 trials of three uniforms each.
        A variate is infinite only if its true value is beyond float64.
    ``inversion``
        SciPy's ``ppf(U)``. One uniform each, and far slower.

    Examples
    --------
    >>> vs.t.rvs(5, size=3, random_state=1)
    array([-6.04386354,  1.26253169,  1.6052023 ])
    """

    _domain = (Rule("df > 0", lambda df: df > 0),)
    _methods = {
        "ratio": Method(Kernel("t_ratio")),
        "inversion": Method(inherited_inversion(stats.t)),
    }


class f_gen(Continuous, scipy_private.f_gen):
    """The F distribution, as `scipy.stats.f`.

    Notes
    -----
    ``ratio`` (default)
        The ratio of two χ², each over its degrees of freedom. At most 1.1 trials of four
        uniforms each. A variate is 0 or infinite only if its true value is beyond float64.
    ``inversion``
        SciPy's ``ppf(U)``. One uniform each, and far slower.

    Examples
    --------
    >>> vs.f.rvs(4, 10, size=3, random_state=1)
    array([2.445439  , 0.76543523, 0.38363762])
    """

    _domain = (positive("dfn", "dfd"),)
    _methods = {
        "ratio": Method(Kernel("f_ratio")),
        "inversion": Method(inherited_inversion(stats.f)),
    }


beta = beta_gen._export("beta")
t = t_gen._export("t")
f = f_gen._export("f")
