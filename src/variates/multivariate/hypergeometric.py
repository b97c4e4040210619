"""The multivariate hypergeometric distribution."""

from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate, derived
from .._checks.arrays import INT64_MAX, Counts, Mask, Size, SizeLike
from .._checks.parameters import first_failure, integer_array
from .._methods.declaration import Method, no_setup
from .._sources.random_state import RandomStateLike
from ..discrete.hypergeometric import hypergeometrics
from .counts import batch_size, by_halves, checked_totals, scalar_if_single


def _hypergeometric_split(
    bit_generator: BitGenerator, size: Size, totals: Counts, left: Counts, right: Counts
) -> Counts:
    urn = scalar_if_single(np.maximum(left + right, 1), left, totals)
    return hypergeometrics(bit_generator, size, *urn)


@no_setup
def _conditional_hypergeometrics(
    bit_generator: BitGenerator, size: Size, m: Counts, n: Counts
) -> Counts:
    return by_halves(partial(_hypergeometric_split, bit_generator), size, n, m)


_Urn: TypeAlias = tuple[Counts, Counts]


def _checked_urn(m: ArrayLike, n: ArrayLike) -> _Urn:
    for name, value in (("m", m), ("n", n)):
        if np.size(value) and np.asarray(value).dtype.kind == "f":
            raise TypeError(f"'{name}' must be an array of integers, got {value!r}")
    items, totals = integer_array("m", m), checked_totals(n)
    if not items.ndim or not items.shape[-1]:
        raise ValueError(
            f"'m' must be an array with at least one dimension and one count, got {m!r}"
        )
    if items.min(initial=0) < 0:
        raise ValueError(f"m must not be negative, got {items.min()}")
    # Partial sums of counts fall only by wrapping round.
    if np.cumsum(items, axis=-1).min(initial=0) < 0:
        raise OverflowError(f"the sum of m must be at most {INT64_MAX}")
    batch_size(None, totals, items, "m")
    if not (enough := totals <= items.sum(axis=-1)).all():
        raise ValueError(f"n must be at most the sum of m, got n={first_failure(totals, enough)}")
    return items, totals


class multivariate_hypergeom_gen(
    Multivariate[_Urn, Counts], scipy_classes.multivariate_hypergeom_gen
):
    r"""The multivariate hypergeometric distribution, as `scipy.stats.multivariate_hypergeom`.

    An urn holds items of :math:`k` kinds, with :math:`m_i` items of kind :math:`i`. You draw
    :math:`n` items without replacement. A variate counts how many of each kind you drew, such as
    the cards of each suit in a hand.

    With :math:`M = m_1 + \cdots + m_k`, the probability of the counts :math:`x` is

    .. math::

        f(x) = \binom{M}{n}^{-1} \prod_{i=1}^k \binom{m_i}{x_i}.

    The support is the set of integer vectors that sum to :math:`n` and have
    :math:`0 \le x_i \le m_i`.

    Parameters
    ----------
    m : array_like of ints, shape (..., k)
        The number of items of each kind in the urn, :math:`m_i \ge 0`.
    n : int or array_like of ints
        The number of items drawn, :math:`0 \le n \le M`. An array broadcasts with the rows of
        ``m``.

    Examples
    --------
    >>> vs.multivariate_hypergeom([13, 13, 13, 13], 5).rvs(random_state=1)
    array([[0, 2, 1, 2]])
    """

    name = "multivariate_hypergeom"
    _example = ([30, 20, 50], 40)
    _methods = {
        "conditional": Method(
            _conditional_hypergeometrics,
            "Split the kinds into two groups, and draw a `hypergeom` variate to decide how many "
            "of the :math:`n` items come from each group. Then split each group in the same "
            "way, down to single kinds. This takes :math:`k - 1` hypergeometric variates, and "
            "the time does not grow with the size of the urn.",
        )
    }

    def __call__(
        self, m: ArrayLike, n: ArrayLike, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "multivariate_hypergeom_frozen":
        """Freeze the distribution."""
        return multivariate_hypergeom_frozen(self._copy(method, seed), m, n)

    def rvs(
        self,
        m: ArrayLike,
        n: ArrayLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``.

        Without `size`, draw one vector of counts for each set of parameters.
        """
        items, totals = _checked_urn(m, n)
        return self._draw(
            (items, totals), batch_size(size, totals, items, "m"), random_state, method
        )


class multivariate_hypergeom_frozen(
    FrozenMultivariate[_Urn, Counts], scipy_classes.multivariate_hypergeom_frozen
):
    """One multivariate hypergeometric distribution, or an array of them."""

    _unfrozen_class = multivariate_hypergeom_gen
    _watched = ("m", "n")
    _seed_position = 2

    def _set_parameters(self, m: ArrayLike, n: ArrayLike) -> _Urn:
        items, totals = _checked_urn(m, n)
        batch = batch_size(None, totals, items, "m")
        self.m = np.broadcast_to(items, (*batch, items.shape[-1])).copy()
        self.n = np.broadcast_to(totals, batch).copy()
        return items, totals

    def _check_attributes(self) -> _Urn:
        return _checked_urn(self.m, self.n)

    @derived
    def M(self) -> Counts:
        """The number of items in the urn."""
        return np.sum(self.m, axis=-1)

    @derived
    def mcond(self) -> Mask:
        """SciPy's mark on invalid entries of `m`. There are none, as they are refused."""
        return np.zeros(np.shape(self.m), bool)

    @derived
    def ncond(self) -> Mask:
        """SciPy's mark on invalid entries of `n`. There are none, as they are refused."""
        items, totals = self._parameters
        return np.zeros(batch_size(None, totals, items, "m"), bool)[()]

    mncond = ncond

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``."""
        items, totals = self._parameters
        return self._draw(batch_size(size, totals, items, "m"), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return dict(zip(self._watched, self._parameters, strict=True))


multivariate_hypergeom = multivariate_hypergeom_gen._export()
