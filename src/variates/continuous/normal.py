"""The normal distribution and its relatives."""

from scipy import stats

from .._bridge import scipy_private
from .._bridge.univariate import Continuous
from .._core import Kernel
from .._methods.by_ppf import inherited_inversion
from .._methods.declaration import Method, Rule, positive

polar_normals = Kernel("norm_polar")


class norm_gen(Continuous, scipy_private.norm_gen):
    """The normal distribution of mean ``loc`` and deviation ``scale``, as `scipy.stats.norm`.

    Notes
    -----
    ``polar`` (default)
        Marsaglia's method: V1 and V2 are uniform on (−1, 1), redrawn until S = V1² + V2² lies in
        (0, 1). Then V1 and V2 times √(−2 ln S / S) are two normals. 1.27 uniforms each.
    ``box-muller``
        √(−2 ln U1) times the cosine, then the sine, of 2πU2. One uniform each.
    ``rejection``
        A half-normal by rejection (see `halfnorm`), positive if one more uniform is at most ½.
        3.63 uniforms each.
    ``inversion``
        ``ppf(U)``. One uniform each.
    ``r-inversion``
        ``ppf((floor(2**27 * U1) + U2) / 2**27)``, which is R's ``rnorm``. Two uniforms each.
    ``clt``
        The sum of 12 uniforms, minus 6. **Approximate**: it never leaves [−6, 6], and has about
        a quarter of the normal's mass beyond 4.

    Examples
    --------
    >>> vs.norm.rvs(loc=2, scale=3, size=3, random_state=42)
    array([1.5852071 , 3.49014246, 6.56908957])
    >>> vs.norm.rvs(size=2, method="box-muller", random_state=vs.MinStd(1))
    array([3.28528595, 3.56692023])
    """

    _methods = {
        "polar": Method(polar_normals),
        "box-muller": Method(Kernel("norm_box_muller")),
        "rejection": Method(Kernel("norm_rejection")),
        "inversion": Method(Kernel("norm_inversion")),
        "r-inversion": Method(Kernel("norm_r_inversion")),
        "clt": Method(Kernel("norm_clt")),
    }


class halfnorm_gen(Continuous, scipy_private.halfnorm_gen):
    """The absolute value of a normal, as `scipy.stats.halfnorm`.

    Notes
    -----
    ``rejection`` (default)
        Y = −ln U1 is accepted if −ln U2 ≥ (Y − 1)²/2. √(2e/π) = 1.32 trials each.
    ``folded``
        The absolute value of a polar normal. 1.27 uniforms each.
    ``inversion``
        ``ppf(U)``. One uniform each.

    Examples
    --------
    >>> vs.halfnorm.rvs(size=3, random_state=vs.MinStd(12345))
    array([0.05371465, 0.266851  , 1.09917261])
    """

    _methods = {
        "rejection": Method(Kernel("halfnorm_rejection")),
        "folded": Method(Kernel("halfnorm_folded")),
        "inversion": Method(Kernel("halfnorm_inversion")),
    }


class lognorm_gen(Continuous, scipy_private.lognorm_gen):
    """The exponential of a normal of deviation ``s``, as `scipy.stats.lognorm`.

    Notes
    -----
    ``transform`` (default)
        exp(sZ) for a polar normal Z. 1.27 uniforms each.
    ``inversion``
        ``ppf(U)``. One uniform each.

    Examples
    --------
    >>> vs.lognorm.rvs(0.5, size=3, random_state=1)
    array([0.73647631, 2.25279729, 0.58480062])
    """

    _domain = (positive("s"),)
    _methods = {
        "transform": Method(Kernel("lognorm_transform")),
        "inversion": Method(Kernel("lognorm_inversion")),
    }


class truncnorm_gen(Continuous, scipy_private.truncnorm_gen):
    """The standard normal restricted to [``a``, ``b``], as `scipy.stats.truncnorm`.

    Notes
    -----
    ``rejection`` (default)
        Under a flat, an exponential or a Laplace envelope, whichever suits the interval. At most
        about two trials of two uniforms each, however far out or narrow the interval is.
    ``inversion``
        SciPy's ``ppf(U)``. One uniform each, and far slower.

    Examples
    --------
    >>> vs.truncnorm.rvs(40, 41, size=3, random_state=1)
    array([40.01451539, 40.01256916, 40.04220229])
    """

    _domain = (Rule("a < b", lambda a, b: a < b),)
    _methods = {
        "rejection": Method(Kernel("truncnorm_rejection")),
        "inversion": Method(inherited_inversion(stats.truncnorm)),
    }


norm = norm_gen._export("norm")
halfnorm = halfnorm_gen._export("halfnorm")
lognorm = lognorm_gen._export("lognorm")
truncnorm = truncnorm_gen._export("truncnorm")
