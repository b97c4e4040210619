"""Random contingency tables with given margins."""

from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._bridge.signatures import Reals
from .._checks.arrays import INT64_MAX, Array, Counts, SizeLike
from .._checks.parameters import integer_array
from .._checks.sizes import as_size
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._sources.random_state import RandomStateLike

_SHUFFLE, _HALVES = Kernel("contingency_shuffle"), Kernel("contingency_halves")


def _by_kernel(kernel: Kernel, total: int, row: Counts, col: Counts) -> Sampler[Counts]:
    shape = len(row), len(col)
    # A kernel's table is of floats, so the counts go as their bits.
    tables = kernel.prepare(np.concatenate((row, col)).view(np.float64), len(row))
    return lambda bit_generator, size: tables(bit_generator, size + shape)


def _auto(total: int, row: Counts, col: Counts) -> Sampler[Counts]:
    # A longer shuffle would miss the cache, and need much memory.
    few_items = total <= min(8 * (len(row) - 1) * (len(col) - 1), 2**20)
    return _by_kernel(_SHUFFLE if few_items else _HALVES, total, row, col)


#: The grand total, and the margins.
_Checked: TypeAlias = tuple[int, Counts, Counts]


def _margin(name: str, totals: ArrayLike) -> tuple[Counts, int]:
    counts = integer_array(name, totals)
    if counts.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, got shape {counts.shape}")
    listed = counts.tolist()
    if min(listed, default=0) < 0:
        raise ValueError(f"{name} must not be negative, got {min(listed)}")
    return counts, sum(listed)


def _checked(row: ArrayLike, col: ArrayLike) -> _Checked:
    (rows, total), (columns, other) = _margin("row", row), _margin("col", col)
    if total != other:
        raise ValueError(f"row and col must have the same sum, got {total} and {other}")
    if total > INT64_MAX:
        raise OverflowError(f"the sum of row must be at most {INT64_MAX}, got {total}")
    return total, rows, columns


class random_table_gen(Multivariate[_Checked, Counts], scipy_classes.random_table_gen):
    r"""A random table of counts with given margins, as `scipy.stats.random_table`.

    Suppose that :math:`N` items are classified in two independent ways, by row and by column. This
    is the law of the table of counts :math:`x_{ij}`, given its row totals :math:`r_i` and its
    column totals :math:`c_j`. Fisher's exact test compares an observed table with this law.

    The probability of a table is

    .. math::

        f(x) = \frac{\prod_i r_i! \, \prod_j c_j!}{N! \, \prod_{i,j} x_{ij}!}.

    The support is the set of tables of non-negative integers that have these totals.

    Parameters
    ----------
    row : array_like of ints, shape (r,)
        The total of each of the :math:`r` rows. None may be negative.
    col : array_like of ints, shape (c,)
        The total of each of the :math:`c` columns. None may be negative, and they must have the
        same sum :math:`N` as ``row``.

    Examples
    --------
    >>> vs.random_table([10, 20], [5, 10, 15]).rvs(random_state=1)
    array([[1, 2, 7],
           [4, 8, 8]])
    """

    name = "random_table"
    _shape_names = ("total",)
    _example = ([30, 20, 50], [45, 15, 40])
    _methods = {
        "auto": Method(
            _auto,
            "Use ``boyett`` if the table holds few items, which means that "
            r":math:`N \le 8 (r - 1)(c - 1)` and :math:`N \le 2^{20}`. Otherwise use "
            "``patefield``.",
        ),
        "boyett": Method(
            partial(_by_kernel, _SHUFFLE),
            "Label each of the :math:`N` items with its column, shuffle the items, and deal "
            "them out to the rows. Then count the labels in each row. The time and the memory "
            "grow with :math:`N`.",
            steps=lambda total: total,
        ),
        "patefield": Method(
            partial(_by_kernel, _HALVES),
            "Cut the table into four quarters. The total of the top left quarter is a "
            "hypergeometric variate, so draw it. The totals of the other three then follow by "
            "subtraction. Then cut each quarter in the same way, down to single cells. This takes "
            ":math:`(r - 1)(c - 1)` hypergeometric variates, so the time hardly grows with "
            ":math:`N`. SciPy's method of this name fills the cells in another order.",
        ),
    }

    def __call__(
        self,
        row: ArrayLike,
        col: ArrayLike,
        *,
        seed: RandomStateLike = None,
        method: str | None = None,
    ) -> "random_table_frozen":
        """Freeze the distribution."""
        return random_table_frozen(self._copy(method, seed), row, col)

    def rvs(
        self,
        row: ArrayLike,
        col: ArrayLike,
        *,
        size: SizeLike = None,
        method: str | None = None,
        random_state: RandomStateLike = None,
    ) -> Counts:
        """Draw an array of shape ``(*size, r, c)``."""
        return self._draw(_checked(row, col), as_size(size), random_state, method)


class random_table_frozen(FrozenMultivariate[_Checked, Counts], scipy_classes.random_table_frozen):
    """The random tables of one pair of margins."""

    _unfrozen_class = random_table_gen
    _watched = ("row", "col")
    _seed_position = 2
    _dist: random_table_gen

    def _set_parameters(self, row: ArrayLike, col: ArrayLike) -> _Checked:
        total, self.row, self.col = _checked(row, col)
        return total, self.row, self.col

    def _check_attributes(self) -> _Checked:
        return _checked(self.row, self.col)

    def rvs(
        self, size: SizeLike = None, method: str | None = None, random_state: RandomStateLike = None
    ) -> Counts:
        """Draw an array of shape ``(*size, r, c)``."""
        return self._draw(as_size(size), random_state, method)

    def logpmf(self, x: ArrayLike) -> Reals:
        """Return the log of the probability of each table (last two axes)."""
        return self._dist.logpmf(x, self.row, self.col)

    def pmf(self, x: ArrayLike) -> Reals:
        """Return the probability of each table (last two axes)."""
        return self._dist.pmf(x, self.row, self.col)

    def mean(self) -> Array:
        """Return the expected table."""
        return self._dist.mean(self.row, self.col)

    def _arguments(self) -> dict[str, Any]:
        return {"row": self.row, "col": self.col}


random_table = random_table_gen._export()
