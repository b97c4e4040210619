"""The multinomial distribution."""

import math
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate, derived
from .._checks.arrays import Array, Counts, Mask, Size, SizeLike
from .._checks.parameters import finite_array, first_failure
from .._methods.declaration import Method, no_setup
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ..discrete.binomial import binomials
from ..discrete.categorical import weighted_indices
from .counts import batch_size, by_halves, checked_totals, scalar_if_single

_SUM_TOLERANCE = 10 * float(np.finfo(np.float32).eps)


def _binomial_split(
    bit_generator: BitGenerator, size: Size, totals: Counts, left: Array, right: Array
) -> Counts:
    # The lighter side is the one drawn, as its share keeps its digits.
    share = np.minimum(left, right) / np.maximum(left + right, 5e-324)
    lighter = binomials(bit_generator, size, *scalar_if_single(totals, share))
    return np.where(left <= right, lighter, totals - lighter)


def conditional_binomials(bit_generator: BitGenerator, size: Size, n: Counts, p: Array) -> Counts:
    return by_halves(partial(_binomial_split, bit_generator), size, n, p)


def _trials(bit_generator: BitGenerator, size: Size, n: Counts, p: Array) -> Counts:
    k = p.shape[-1]
    out = np.zeros((*size, k), np.int64)
    if n.size > 1 or p.size > k:
        totals, weights = np.broadcast_to(n, size), np.broadcast_to(p, out.shape)
        for index in np.ndindex(size):
            out[index] = _trials(bit_generator, (), np.asarray(totals[index]), weights[index])
        return out
    cells, each = out.reshape(-1), n.item() if n.size else 0
    for block in row_blocks(each * math.prod(size)):
        outcomes = weighted_indices(bit_generator, (block.stop - block.start,), p.ravel())
        np.add.at(cells, np.arange(block.start, block.stop) // each * k + outcomes, 1)
    return out


def _checked_probabilities(p: ArrayLike) -> Array:
    values = finite_array("p", p)
    if not values.ndim or not values.shape[-1]:
        raise ValueError(
            f"p must hold at least one probability along its last axis, got shape {values.shape}"
        )
    if values.min(initial=0) < 0:
        raise ValueError(f"p must not be negative, got {values.min()}")
    sums = values.sum(axis=-1)
    if not (whole := np.abs(sums - 1) <= _SUM_TOLERANCE).all():
        raise ValueError(f"p must sum to 1, but sums to {first_failure(sums, whole)}")
    return values


_Checked: TypeAlias = tuple[Counts, Array]


def _checked(n: ArrayLike, p: ArrayLike) -> _Checked:
    return checked_totals(n), _checked_probabilities(p)


class multinomial_gen(Multivariate[_Checked, Counts], scipy_classes.multinomial_gen):
    r"""The multinomial distribution, as `scipy.stats.multinomial`.

    Each of :math:`n` independent trials has one of :math:`k` outcomes, and outcome :math:`i` has
    the probability :math:`p_i`. A variate counts how often each outcome occurs, such as each face
    in :math:`n` rolls of a die.

    The probability of the counts :math:`x` is

    .. math::

        f(x) = n! \prod_{i=1}^k \frac{p_i^{x_i}}{x_i!}.

    The support is the set of vectors of :math:`k` non-negative integers that sum to :math:`n`.

    Parameters
    ----------
    n : int or array_like of ints
        The number of trials, :math:`n \ge 0`. An array broadcasts with the rows of ``p``.
    p : array_like, shape (..., k)
        The probabilities :math:`p_i \ge 0`. Each row must sum to 1, to within the rounding error of
        float32.

    Examples
    --------
    >>> vs.multinomial(100, [0.2, 0.3, 0.5]).rvs(random_state=1)
    array([[22, 27, 51]])
    """

    name = "multinomial"
    _shape_names = ("n",)
    _example = (50, [0.2, 0.3, 0.5])
    _methods = {
        "conditional": Method(
            no_setup(conditional_binomials),
            "Split the outcomes into two groups, and draw a `binom` variate to decide how many "
            "of the :math:`n` trials fall in each group. Then split each group in the same way, "
            "down to single outcomes. This takes :math:`k - 1` binomial variates, and the time "
            "does not grow with :math:`n`.",
        ),
        "trials": Method(
            no_setup(_trials),
            "Draw the outcome of each of the :math:`n` trials as a `categorical` variate, and "
            "count the outcomes. The time grows with :math:`n`, so this method suits cases with "
            "far fewer trials than outcomes.",
            steps=lambda n: n,
        ),
    }

    def __call__(
        self, n: ArrayLike, p: ArrayLike, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "multinomial_frozen":
        """Freeze the distribution."""
        return multinomial_frozen(self._copy(method, seed), n, p)

    def rvs(
        self,
        n: ArrayLike,
        p: ArrayLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``.

        Without `size`, draw one vector of counts for each set of parameters.
        """
        parameters = _checked(n, p)
        return self._draw(parameters, batch_size(size, *parameters, "p"), random_state, method)


class multinomial_frozen(FrozenMultivariate[_Checked, Counts], scipy_classes.multinomial_frozen):
    """One multinomial distribution, or an array of them."""

    _unfrozen_class = multinomial_gen
    _watched = ("n", "p")
    _seed_position = 2

    def _set_parameters(self, n: ArrayLike, p: ArrayLike) -> _Checked:
        self.n, given = _checked(n, p)
        batch_size(None, self.n, given, "p")
        # SciPy's pmf forgives only the rounding of float64.
        sums = given.sum(axis=-1, keepdims=True)
        self.p = np.where(np.abs(sums - 1) > 1e-15, given / sums, given)
        return self.n, given

    def _check_attributes(self) -> _Checked:
        return _checked(self.n, self.p)

    @derived
    def npcond(self) -> Mask:
        """SciPy's mark on invalid parameters. There are none, as they are refused."""
        return np.zeros(batch_size(None, *self._parameters, "p"), bool)[()]

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``."""
        return self._draw(batch_size(size, *self._parameters, "p"), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return dict(zip(self._watched, self._parameters, strict=True))


multinomial = multinomial_gen._export()
