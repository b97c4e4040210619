"""`truncate` with array bounds or parameters: many laws, each a row of one distribution."""

# The stubs give SciPy's hooks any number of shapes, and ours have a fixed number.
# mypy: disable-error-code="override"

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from .._bridge import scipy_private
from .._bridge.built import Built
from .._bridge.kinds import Continuous, Discrete
from .._bridge.placement import Placed
from .._checks.arrays import Size
from .._methods.declaration import Method
from .._methods.rules import Rule
from .._numerics.samplers import Blockwise
from ._law import Law
from ._rows import Rows
from ._summaries import entropy, expectation


class _FromRows(Built):
    """SciPy's hooks. The one shape, `row`, picks a law."""

    _integer_shapes = ("row",)

    def __init__(self, arguments: dict[str, Any], rows: Rows) -> None:
        self.rows, self._arguments = rows, arguments
        dtype = np.int64 if rows.integer else np.float64

        self._methods = {
            "inversion": Method(partial(Blockwise, rows.draw, dtype=dtype), "See `truncate`.")
        }
        self._domain = (Rule("a row of the truncation", self._argcheck),)
        self._init_built("truncate", shapes="row")  # type: ignore[attr-defined]

    def _prepare(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        # SciPy would drop leading axes of length 1, but a batch of one row is still a batch.
        (row,), _, _ = scipy_private.parameter_splitter(self)(*args, **kwds)
        return super()._prepare(args, kwds, method)[0], np.shape(row)  # type: ignore[misc]

    def _usual_dtype(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> np.dtype[Any]:
        return np.dtype(np.int64 if self.rows.integer else np.float64)

    def _argcheck(self, row: Any) -> Any:
        return (row >= 0) & (row < len(self.rows.low))

    def _get_support(self, row: Any) -> tuple[Any, Any]:
        row = np.asarray(row, np.intp)
        return self.rows.low[row], self.rows.high[row]

    def _cdf(self, x: Any, row: Any) -> Any:
        return self.rows.at("cdf", x, row)

    def _sf(self, x: Any, row: Any) -> Any:
        return self.rows.at("sf", x, row)

    def _ppf(self, q: Any, row: Any) -> Any:
        return self.rows.at("ppf", q, row)

    def _isf(self, q: Any, row: Any) -> Any:
        return self.rows.at("isf", q, row)

    def _of_each(self, question: Callable[[Law], Any], row: Any) -> Any:
        answers = [question(self.rows.law(int(k))) for k in np.ravel(row)]
        return np.array(answers, float).reshape(np.shape(row))

    def _stats(self, row: Any, moments: str = "mv") -> tuple[Any, ...]:
        rows, mean = np.ravel(row).astype(np.intp), np.ravel(self._munp(1, row))
        finite, central = np.isfinite(mean), np.full((3, len(rows)), np.nan)
        central[0] = np.abs(mean)
        for order in [2] * (moments != "m") + [3] * ("s" in moments) + [4] * ("k" in moments):
            central[order - 2, finite] = self.rows.moments(order, rows[finite], mean[finite])
        with np.errstate(all="ignore"):
            shape = central[1] / central[0] ** 1.5, central[2] / central[0] ** 2 - 3
        return tuple(values.reshape(np.shape(row)) for values in (mean, central[0], *shape))

    def _munp(self, order: Any, row: Any) -> Any:
        rows = np.ravel(row).astype(np.intp)
        return self.rows.moments(int(order), rows, np.zeros(len(rows))).reshape(np.shape(row))

    def _entropy(self, row: Any) -> Any:
        return self._of_each(entropy, row)


class _ContinuousRows(_FromRows, Continuous):  # type: ignore[misc]
    def _open_support_mask(self, x: Any, row: Any) -> Any:
        low, high = self._get_support(row)
        return (low <= x if self.rows.mixed else low < x) & (x < high)

    def _pdf(self, x: Any, row: Any) -> Any:
        return np.exp(self._logpdf(x, row))

    def _logpdf(self, x: Any, row: Any) -> Any:
        return self.rows.at("logpdf", x, row)

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        scale: Any = 1,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> Any:
        """Integrate in each row."""
        return self._of_each(
            lambda law: expectation(law, func, loc, scale, lb, ub, conditional), *args
        )


class _DiscreteRows(_FromRows, Discrete):  # type: ignore[misc]
    def _nonzero(self, k: Any, row: Any) -> Any:
        return np.floor(k) == k if self.rows.integer else np.isfinite(k)

    def _pmf(self, x: Any, row: Any) -> Any:
        return np.exp(self._logpmf(x, row))

    def _logpmf(self, x: Any, row: Any) -> Any:
        return self.rows.at("logpdf", x, row)

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> Any:
        """Sum in each row."""
        return self._of_each(lambda law: expectation(law, func, loc, 1, lb, ub, conditional), *args)


def truncated_rows(frozen: Any, low: Any, high: Any, arguments: dict[str, Any], seed: Any) -> Any:
    rows = Rows(frozen, low, high)
    dist = (_DiscreteRows if rows.discrete else _ContinuousRows)(arguments, rows)
    return dist(np.arange(len(rows.low)).reshape(rows.shape), seed=seed)
