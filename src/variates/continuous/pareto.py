"""The Pareto distributions."""

from .._bridge import scipy_private
from .._bridge.univariate import Continuous
from .._core import Kernel
from .._methods.declaration import Method, positive


class pareto_gen(Continuous, scipy_private.pareto_gen):
    """The Pareto distribution on x ≥ 1, as `scipy.stats.pareto`.

    Notes
    -----
    ``inversion``
        (1 − U)^(−1/b). One uniform each.

    Examples
    --------
    >>> vs.pareto.rvs(2.5, size=3, random_state=1)
    array([1.24090672, 1.66470861, 1.00004575])
    """

    _domain = (positive("b"),)
    _methods = {"inversion": Method(Kernel("pareto_inversion"))}


class lomax_gen(Continuous, scipy_private.lomax_gen):
    """The Pareto distribution moved to start at 0, as `scipy.stats.lomax`.

    Notes
    -----
    ``inversion``
        (1 − U)^(−1/c) − 1, to full precision near 0. One uniform each.

    Examples
    --------
    >>> vs.lomax.rvs(2.5, size=3, random_state=1)
    array([2.40906716e-01, 6.64708613e-01, 4.57535901e-05])
    """

    _domain = (positive("c"),)
    _methods = {"inversion": Method(Kernel("lomax_inversion"))}


pareto = pareto_gen._export("pareto")
lomax = lomax_gen._export("lomax")
