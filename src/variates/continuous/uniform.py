"""The uniform distribution."""

from .._base import scipy_private
from .._base.methods import Method
from .._base.univariate import Continuous
from .._core import Kernel

uniforms = Kernel("uniform_inversion")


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


uniform = uniform_gen._export("uniform")
