"""The beta, t and F distributions, which are ratios of gammas."""

from functools import partial

import numpy as np
from numpy.random import BitGenerator

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.kinds import Continuous
from .._bridge.originals import original
from .._checks.arrays import Array, Real
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule, positive
from .._methods.trials import Envelope
from .._numerics.blocks import fold
from .._numerics.samplers import Blockwise
from .exponential import positive_exponentials


def _exponential_ratio(a: Real, b: Real) -> Sampler[Array]:
    def block(bit_generator: BitGenerator, count: int, a: Real, b: Real) -> Array:
        lengths = np.empty((count, 2))
        lengths[:, 0], lengths[:, 1] = a, b
        sums = fold(partial(positive_exponentials, bit_generator), 2 * count, lengths.ravel())
        sums += 1e-300  # uniforms of 0 would give 0/0
        return sums[::2] / (sums[::2] + sums[1::2])

    return Blockwise(block, a, b)


def _box_trials(a: Real, b: Real) -> Real:
    """A bound on the peak of the beta density, for a, b >= 1."""
    return (a + b) / np.sqrt(np.minimum(a, b))


def _box(a: float, b: float) -> Envelope:
    mode = (min(a, b) - 1) / ((a + b - 2) or 1)  # of the mirror image, if that is nearer to 0
    peak = float(original("beta").pdf(mode, min(a, b), max(a, b)))
    return Envelope(lambda x: np.where((x >= 0) & (x <= 1), np.log(peak), -np.inf), 1 / peak)


class beta_gen(Continuous):
    """The beta distribution, as `scipy.stats.beta`.

    Examples
    --------
    >>> vs.beta.rvs(2.7, 6.3, size=3, random_state=1)
    array([0.48549344, 0.25332614, 0.16347195])
    """

    _domain = (positive("a", "b"),)
    _regimes = [
        (2, 3),
        (2.7, 6.3),
        (1, 1),
        (1, 4),
        (0.5, 0.5),
        (0.999, 1),
        (3, 0.5),
        (0.1, 40),
        (1e4, 2e4),
    ]
    _methods = {
        "gamma-ratio": Method(
            Kernel("beta_gamma_ratio").prepare,
            "G1/(G1 + G2) for gammas of shapes ``a`` and ``b``, formed in logarithms if either is "
            "below 1. At most 1.1 trials of four uniforms each.",
        ),
        "exponential-ratio": Method(
            _exponential_ratio,
            "The same ratio, where G1 is a sum of ``a`` exponentials and G2 a sum of ``b``. The "
            "cost grows with a + b.",
            Rule("integers a and b", lambda a, b: (a % 1 == 0) & (b % 1 == 0)),
            steps=lambda a, b: a + b,
        ),
        "rejection": Method(
            Kernel("beta_rejection").prepare,
            "Y = U1 is accepted if U2 ≤ f(Y)/max f, where f is the density. It takes max f trials "
            "each.",
            Rule("a, b >= 1", lambda a, b: (a >= 1) & (b >= 1)),
            Rule("a density that peaks under 1e5", lambda a, b: _box_trials(a, b) <= 1e5),
            steps=_box_trials,
            region=_box,
        ),
        "inversion": inversion_by_ppf("beta"),
    }


class t_gen(Continuous):
    """Student's t distribution, as `scipy.stats.t`. ``df=inf`` gives normals.

    Examples
    --------
    >>> vs.t.rvs(5, size=3, random_state=1)
    array([-6.04386354,  1.26253169,  1.6052023 ])
    """

    _domain = (Rule("df > 0", lambda df: df > 0),)
    _regimes = [5, 0.5, 1.999, 2, 1e6]
    _methods = {
        "ratio": Method(
            Kernel("t_ratio").prepare,
            "Z/√(χ²/df), which is a normal whose scale is random. At most 1.05 trials of three "
            "uniforms each. A variate is infinite only if its true value is beyond float64.",
        ),
        "inversion": inversion_by_ppf("t"),
    }


class f_gen(Continuous):
    """The F distribution, as `scipy.stats.f`.

    Examples
    --------
    >>> vs.f.rvs(4, 10, size=3, random_state=1)
    array([2.445439  , 0.76543523, 0.38363762])
    """

    _domain = (positive("dfn", "dfd"),)
    _regimes = [(4, 10), (0.5, 0.5), (1.999, 2), (2, 2), (7, 1), (1e4, 1e5)]
    _methods = {
        "ratio": Method(
            Kernel("f_ratio").prepare,
            "The ratio of two χ², each over its degrees of freedom. At most 1.1 trials of four "
            "uniforms each. A variate is 0 or infinite only if its true value is beyond float64.",
        ),
        "inversion": inversion_by_ppf("f"),
    }


beta = beta_gen._export("beta")
t = t_gen._export("t")
f = f_gen._export("f")
