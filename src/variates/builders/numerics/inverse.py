"""Released names for inverting a cdf. Both use the quantile table, and ignore `u_error`."""

import numpy as np

from ..._checks.arrays import Array
from ..._numerics.cdf import CdfTable
from ..._numerics.formula import REAL_LINE, Function
from ..._numerics.quantiles import Quantiles
from ..._numerics.roots import least_reaching as least_reaching


class QuantileTable:
    """The inverse of a cdf between the first and the last of some knots."""

    def __init__(self, cdf: Function, knots: Array, u_error: float) -> None:
        table = CdfTable(cdf, knots, REAL_LINE)
        self.x, self.u, self._ppf = table.edges, cdf(table.edges), table.quantiles.ppf

    def __call__(self, q: Array) -> Array:
        return self._ppf(np.asarray(q, float))


class EvenCubics:
    """A ppf made quicker."""

    def __init__(self, ppf: Function, u_error: float) -> None:
        self._ppf = Quantiles(ppf, lambda q: ppf(1 - q), REAL_LINE).ppf

    def __call__(self, q: Array) -> Array:
        return self._ppf(np.asarray(q, float))
