"""The normal distribution and its relatives."""

from math import e, inf, log, pi, sqrt

import numpy as np

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.kinds import Continuous
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule, positive
from .._methods.trials import Disc, Envelope

polar_normals = Kernel("norm_polar")

_WICHURA = (
    'M. J. Wichura, "Algorithm AS 241", Applied Statistics 37 (1988), as quoted in '
    "Python's ``statistics`` module"
)


def _exponential_envelope(mass: float) -> Envelope:
    """Return the least multiple of exp(-x) that covers a half-normal curve with this area."""
    bound = sqrt(2 * e / pi)
    return Envelope(lambda x: np.where(x >= 0, log(mass * bound) - x, -inf), 1 / bound)


class norm_gen(Continuous):
    """The normal distribution of mean ``loc`` and deviation ``scale``, as `scipy.stats.norm`.

    Examples
    --------
    >>> vs.norm.rvs(loc=2, scale=3, size=3, random_state=42)
    array([1.5852071 , 3.49014246, 6.56908957])
    >>> vs.norm.rvs(size=2, method="box-muller", random_state=vs.MinStd(1))
    array([3.28528595, 3.56692023])
    """

    _methods = {
        "polar": Method(
            polar_normals.prepare,
            "Marsaglia's method. Draw V1 and V2 uniform on (−1, 1), until S = V1² + V2² lies in "
            "(0, 1). Then V1 and V2, each times √(−2 ln S / S), are two normals. 1.27 uniforms "
            "each.",
            region=Disc,
        ),
        "box-muller": Method(
            Kernel("norm_box_muller").prepare,
            "√(−2 ln U1) times the cosine, and then times the sine, of 2πU2. One uniform each.",
        ),
        "rejection": Method(
            Kernel("norm_rejection").prepare,
            "A half-normal by rejection (see `halfnorm`). Its sign is positive if one more uniform "
            "is at most ½. 3.63 uniforms each.",
            region=lambda: _exponential_envelope(0.5),
        ),
        "inversion": Method(
            Kernel("norm_inversion").prepare, "``ppf(U)``. One uniform each.", source=_WICHURA
        ),
        "r-inversion": Method(
            Kernel("norm_r_inversion").prepare,
            "``ppf((floor(2**27 * U1) + U2) / 2**27)``, which is R's ``rnorm``. Two uniforms each.",
            source=_WICHURA,
        ),
        "clt": Method(
            Kernel("norm_clt").prepare,
            "The sum of 12 uniforms, minus 6. It never leaves [−6, 6], and has about a quarter of "
            "the normal's mass beyond 4.",
            exact=False,
        ),
    }


class halfnorm_gen(Continuous):
    """The absolute value of a normal, as `scipy.stats.halfnorm`.

    Examples
    --------
    >>> vs.halfnorm.rvs(size=3, random_state=vs.MinStd(12345))
    array([0.05371465, 0.266851  , 1.09917261])
    """

    _methods = {
        "rejection": Method(
            Kernel("halfnorm_rejection").prepare,
            "Y = −ln U1 is accepted if −ln U2 ≥ (Y − 1)²/2. √(2e/π) = 1.32 trials each.",
            region=lambda: _exponential_envelope(1),
        ),
        "folded": Method(
            Kernel("halfnorm_folded").prepare,
            "The absolute value of a polar normal. 1.27 uniforms each.",
        ),
        "inversion": Method(Kernel("halfnorm_inversion").prepare, "``ppf(U)``. One uniform each."),
    }


class lognorm_gen(Continuous):
    """The exponential of a normal of deviation ``s``, as `scipy.stats.lognorm`.

    Examples
    --------
    >>> vs.lognorm.rvs(0.5, size=3, random_state=1)
    array([0.73647631, 2.25279729, 0.58480062])
    """

    _domain = (positive("s"),)
    _regimes = [0.5, 1e-6, 20]
    _methods = {
        "transform": Method(
            Kernel("lognorm_transform").prepare, "exp(sZ) for a polar normal Z. 1.27 uniforms each."
        ),
        "inversion": Method(Kernel("lognorm_inversion").prepare, "``ppf(U)``. One uniform each."),
    }


class truncnorm_gen(Continuous):
    """The standard normal restricted to [``a``, ``b``], as `scipy.stats.truncnorm`.

    Examples
    --------
    >>> vs.truncnorm.rvs(40, 41, size=3, random_state=1)
    array([40.01451539, 40.01256916, 40.04220229])
    """

    _domain = (Rule("a < b", lambda a, b: a < b),)
    _regimes = [
        *[(-1, 1.5), (-1, 2.1), (-0.51, 3), (-0.49, 3), (-0.4, 0.6), (-inf, inf)],
        *[(0, 1.19), (0, 1.21), (2, inf), (-inf, -5), (-3, 0.2), (-4, 1)],
        *[(40, 41), (40, 40.02), (-41, -40), (1, 1.0001)],
    ]
    _methods = {
        "rejection": Method(
            Kernel("truncnorm_rejection").prepare,
            "Rejection under a flat, an exponential or a Laplace envelope, whichever suits the "
            "interval. At most about two trials of two uniforms each, however far out or narrow "
            "the interval is.",
        ),
        "inversion": inversion_by_ppf("truncnorm"),
    }


norm = norm_gen._export("norm")
halfnorm = halfnorm_gen._export("halfnorm")
lognorm = lognorm_gen._export("lognorm")
truncnorm = truncnorm_gen._export("truncnorm")
