"""The SciPy distributions that `categorical` makes of its table."""

# The stubs give SciPy's hooks any number of shapes, and ours have a fixed number.
# mypy: disable-error-code="override"

import sys
from collections.abc import Mapping
from functools import cache, partial
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np
from scipy import special

from .._bridge import scipy_classes, scipy_private
from .._bridge.built import Built
from .._bridge.frozen import FrozenDiscrete
from .._bridge.kinds import Discrete
from .._bridge.placement import AsDrawn, Placed
from .._bridge.signatures import Reals
from .._checks.arrays import Array, Parameter, Size, Values
from .._checks.weights import checked_weights
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule
from ._categories import Categories
from ._category_methods import METHODS, cumulative


def _unplaced(owner: str, sampler: Sampler[Values], loc: Parameter, scale: Parameter) -> Placed:
    if np.any(loc):
        raise ValueError("categorical takes no loc: add it to the values")
    return AsDrawn(sampler)


class _FromTable(Built, Discrete):  # type: ignore[misc]
    """SciPy's hooks, answered from a table. With many laws, `row` is a shape that picks one."""

    _place = staticmethod(_unplaced)

    def _set_table(self, weights: Array, values: Values) -> Categories:
        self._arguments = {"p": weights, "values": values}
        self._table = table = Categories(weights, values)
        # With one law there are no shapes, so each method need be prepared only once.
        once = cache if weights.ndim == 1 else partial
        self._methods = {
            name: Method(once(partial(method.prepare, table)), method.description)
            for name, method in METHODS.items()
        }
        self._frozen_class = FrozenCategorical if table.numeric else FrozenLabels
        return table

    def _usual_dtype(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> np.dtype[Any]:
        return self._table.values.dtype

    def _pmf(self, x: Any, row: Any = 0) -> Any:
        points = self._table.points
        places = np.searchsorted(points, x)
        return np.where(points[places] == x, self._table.masses[row, places], 0)

    def _cdf(self, x: Any, row: Any = 0) -> Any:
        return self._table.below[row, np.searchsorted(self._table.points, x, "right") - 1]

    def _sf(self, x: Any, row: Any = 0) -> Any:
        return self._table.above[row, np.searchsorted(self._table.points, x, "right") - 1]

    def _ppf(self, q: Any, row: Any = 0) -> Any:
        return self._table.ppf(q, row)

    def _isf(self, q: Any, row: Any = 0) -> Any:
        return self._table.isf(q, row)

    def _munp(self, order: Any, row: Any = 0) -> Any:
        powers = self._table.points.astype(float) ** int(np.asarray(order).item())
        return self._table.masses[row] @ powers

    def _stats(self, row: Any = 0) -> tuple[Any, Any, Any, Any]:
        masses, points = self._table.masses[row], self._table.points
        mean = masses @ points
        gaps = points - mean[..., None]
        second, third, fourth = (np.vecdot(masses, gaps**order) for order in (2, 3, 4))
        with np.errstate(all="ignore"):
            return mean, second, third / second**1.5, fourth / second**2 - 3

    def _entropy(self, row: Any = 0) -> Any:
        return special.entr(self._table.distinct_masses[row]).sum(axis=-1)


class categorical_gen(_FromTable, scipy_classes.rv_sample):  # type: ignore[misc]
    """The distribution behind `categorical`, for a vector of weights."""

    def __init__(self, weights: Array, values: Values) -> None:
        table = self._set_table(checked_weights("p", weights), values)
        super().__init__(name="categorical", values=(table.points, table.masses[0]))
        self.qvals = cumulative(table.masses[0])
        self._set_origin("categorical")

    def generic_moment(self, order: Any) -> Any:
        return self._munp(order)


class categorical_rows_gen(_FromTable):
    """The distribution behind `categorical`, for a stack of them."""

    _integer_shapes = ("row",)

    def __init__(self, weights: Array, values: Values) -> None:
        table = self._set_table(weights, values)
        self._domain = (Rule("a row of p", self._argcheck),)
        super().__init__(name="categorical", a=table.points[0], b=table.points[-1], shapes="row")
        self.xk, self.vecentropy = table.points, self._entropy
        self._set_origin("categorical")

    def _argcheck(self, row: Any) -> Any:
        return (row >= 0) & (row < len(self._table.p))

    def _nonzero(self, k: Any, row: Any) -> Any:
        return np.isfinite(k)

    def _prepare(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        # SciPy would drop leading axes of length 1, but a batch of one row is still a batch.
        (row,), _, _ = scipy_private.parameter_splitter(self)(*args, **kwds)
        return super()._prepare(args, kwds, method)[0], np.shape(row)

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        lb: Any = None,
        ub: Any = None,
        conditional: Any = False,
        *options: Any,
        **kwds: Any,
    ) -> Any:
        """Sum over the values, in each row."""
        x = self._table.points + loc
        kept = (x >= (-np.inf if lb is None else lb)) & (x <= (np.inf if ub is None else ub))
        masses = self._table.masses[args[0]][..., kept]
        total = masses @ (x[kept] if func is None else func(x[kept]))
        return total / masses.sum(axis=-1) if conditional else total


class FrozenCategorical(FrozenDiscrete[Reals, Any, Values]):
    """A distribution made by `categorical`. Its variates are the user's own values."""

    dist: _FromTable
    _longest_watched = sys.maxsize  # the tables cost far more than a copy of the row numbers

    if TYPE_CHECKING:

        def pmf(self, k: object) -> Reals: ...
        def logpmf(self, k: object) -> Reals: ...


class FrozenLabels(FrozenCategorical):
    """A categorical distribution whose values are not numbers, and so have no order or moments."""

    def pmf(self, k: object) -> Reals:
        """Return the probability of a label, or of each of a list or array of them."""
        table, row = self.dist._table, self.args[0] if self.dist.numargs else 0
        columns = table.columns_of(k)
        return np.where(columns < 0, 0.0, table.distinct_masses[row, columns])[()]

    def logpmf(self, k: object) -> Reals:
        """Return the logarithm of `pmf`."""
        with np.errstate(divide="ignore"):
            return np.log(self.pmf(k))

    def _needs_numbers(self, *args: object, **kwds: object) -> NoReturn:
        raise TypeError(
            "the values of this categorical are not numbers: it has rvs, pmf, logpmf and entropy"
        )

    cdf = logcdf = sf = logsf = ppf = isf = support = interval = _needs_numbers
    mean = median = var = std = moment = stats = expect = _needs_numbers
