"""The Pareto distributions."""

from .._bridge.kinds import Continuous
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import positive


class pareto_gen(Continuous):
    r"""The Pareto distribution, as `scipy.stats.pareto`.

    This is the simplest law whose tail falls as a power, and is used for wealth and for large
    insurance claims. ``scale`` is the least possible value. NumPy's ``pareto`` starts at 0 instead,
    and is the law that SciPy calls `lomax`.

    The standard density is

    .. math::

        f(x) = \frac{b}{x^{b + 1}}.

    The support is :math:`x \ge 1`.

    Parameters
    ----------
    b : float or array_like
        The tail index, :math:`b > 0`. A moment is finite only if its order is below this parameter.

    Examples
    --------
    >>> vs.pareto.rvs(2.5, size=3, random_state=1)
    array([1.24090672, 1.66470861, 1.00004575])
    """

    _domain = (positive("b"),)
    _regimes = [2.5, 0.2, 1e4]
    _methods = {
        "inversion": Method(
            Kernel("pareto_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return :math:`X = (1 - U)^{-1/b}`.",
        )
    }


class lomax_gen(Continuous):
    r"""The Lomax, or Pareto type II, distribution, as `scipy.stats.lomax`.

    This is the `pareto` distribution, moved to start at 0. It is the law of an exponential variate
    whose rate is itself a gamma variate.

    The standard density is

    .. math::

        f(x) = \frac{c}{(1 + x)^{c + 1}}.

    The support is :math:`x \ge 0`.

    Parameters
    ----------
    c : float or array_like
        The tail index, :math:`c > 0`. A moment is finite only if its order is below this parameter.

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
            "Each variate takes one uniform, :math:`U`. Return :math:`X = (1 - U)^{-1/c} - 1`, "
            "computed in a form that keeps full precision near 0.",
        )
    }


pareto = pareto_gen._export("pareto")
lomax = lomax_gen._export("lomax")
