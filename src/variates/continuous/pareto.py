"""The Pareto distributions."""

from .._bridge.kinds import Continuous
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import positive


class pareto_gen(Continuous):
    """The Pareto distribution on x ≥ 1, as `scipy.stats.pareto`.

    Examples
    --------
    >>> vs.pareto.rvs(2.5, size=3, random_state=1)
    array([1.24090672, 1.66470861, 1.00004575])
    """

    _domain = (positive("b"),)
    _regimes = [2.5, 0.2, 1e4]
    _methods = {
        "inversion": Method(Kernel("pareto_inversion").prepare, "(1 − U)^(−1/b). One uniform each.")
    }


class lomax_gen(Continuous):
    """The Pareto distribution moved to start at 0, as `scipy.stats.lomax`.

    Examples
    --------
    >>> vs.lomax.rvs(2.5, size=3, random_state=1)
    array([2.40906716e-01, 6.64708613e-01, 4.57535901e-05])
    """

    _domain = (positive("c"),)
    _regimes = [2.5, 0.2, 1e12]
    _methods = {
        "inversion": Method(
            Kernel("lomax_inversion").prepare,
            "(1 − U)^(−1/c) − 1, to full precision near 0. One uniform each.",
        )
    }


pareto = pareto_gen._export("pareto")
lomax = lomax_gen._export("lomax")
