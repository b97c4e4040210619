"""The Dirichlet-multinomial distribution."""

from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._checks.arrays import Array, Counts, Size, SizeLike
from .._checks.parameters import finite_array
from .._checks.sizes import as_size
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ..continuous.gamma import LEAST_PLAIN_SHAPE
from .counts import batch_size, checked_totals

_COUNTS = Kernel("dirichlet_multinomial_composition")


def _of_rows(alpha: Array, n: Counts) -> Sampler[Counts]:
    """Prepare for one row of `alpha` and one total, or for one of each for every variate."""
    # A kernel's table is of floats, so the totals go as their bits.
    table = np.concatenate((n.view(np.float64)[:, None], alpha), axis=1)
    return _COUNTS.prepare(table, alpha.shape[1], alpha.max(axis=1).min() < LEAST_PLAIN_SHAPE)


def _composition(alpha: Array, n: Counts) -> Sampler[Counts]:
    k = alpha.shape[-1]
    if alpha.size == k and n.size == 1:
        counts = _of_rows(alpha.reshape(1, k), n.reshape(1))
        return lambda bit_generator, size: counts(bit_generator, (*size, k))

    def draw(bit_generator: BitGenerator, size: Size) -> Counts:
        out = np.empty((*size, k), np.int64)
        rows = out.reshape(-1, k)
        alphas, totals = np.broadcast_to(alpha, out.shape).flat, np.broadcast_to(n, size).flat
        for block in row_blocks(*rows.shape):
            own = alphas[block.start * k : block.stop * k].reshape(-1, k)
            rows[block] = _of_rows(own, totals[block])(bit_generator, own.shape)
        return out

    return draw


_Checked: TypeAlias = tuple[Array, Counts]


def _checked(alpha: ArrayLike, n: ArrayLike) -> _Checked:
    values = np.atleast_1d(finite_array("alpha", alpha))
    if not values.shape[-1]:
        raise ValueError(
            f"alpha must hold at least one value along its last axis, got shape {values.shape}"
        )
    if values.min(initial=1) <= 0:
        raise ValueError(f"every alpha must be greater than 0, got {values.min()}")
    return values, checked_totals(n)


def _size(size: SizeLike, parameters: _Checked) -> Size:
    alpha, n = parameters
    return batch_size(size, n, alpha, "alpha") if n.ndim or alpha.ndim > 1 else as_size(size)


class dirichlet_multinomial_gen(
    Multivariate[_Checked, Counts], scipy_classes.dirichlet_multinomial_gen
):
    r"""The Dirichlet-multinomial distribution, as `scipy.stats.dirichlet_multinomial`.

    This is the law of `multinomial` counts whose probabilities are themselves drawn from a
    `dirichlet` distribution. The counts vary more than multinomial ones do. SciPy's version has no
    ``rvs``, and this one adds it.

    With :math:`\alpha_0 = \alpha_1 + \cdots + \alpha_k`, the probability of the counts :math:`x` is

    .. math::

        f(x) = \frac{n! \, \Gamma(\alpha_0)}{\Gamma(n + \alpha_0)}
        \prod_{i=1}^k \frac{\Gamma(x_i + \alpha_i)}{x_i! \, \Gamma(\alpha_i)}.

    The support is the set of vectors of :math:`k` non-negative integers that sum to :math:`n`.

    Parameters
    ----------
    alpha : array_like, shape (..., k)
        The concentrations :math:`\alpha_i > 0` of the Dirichlet distribution.
    n : int or array_like of ints
        The number of trials, :math:`n \ge 0`. An array broadcasts with the rows of ``alpha``.

    Examples
    --------
    >>> vs.dirichlet_multinomial([1, 2, 7], 100).rvs(2, random_state=1)
    array([[34, 23, 43],
           [ 6, 28, 66]])
    """

    name = "dirichlet_multinomial"
    _example = ([1.0, 2.5, 0.5], 20)
    _methods = {
        "composition": Method(
            _composition,
            r"For each outcome :math:`i`, draw a gamma variate with shape :math:`\alpha_i`. Then "
            "draw `multinomial` counts with probabilities in proportion to those variates. The "
            "method stays accurate however small the shapes are, and its time does not grow "
            "with :math:`n`.",
        )
    }

    def __call__(
        self,
        alpha: ArrayLike,
        n: ArrayLike,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "dirichlet_multinomial_frozen":
        """Freeze the distribution."""
        return dirichlet_multinomial_frozen(self._copy(method, seed), alpha, n)

    def rvs(
        self,
        alpha: ArrayLike,
        n: ArrayLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``.

        Without `size`, draw one vector of counts for each set of parameters.
        """
        parameters = _checked(alpha, n)
        return self._draw(parameters, _size(size, parameters), random_state, method)


class dirichlet_multinomial_frozen(
    FrozenMultivariate[_Checked, Counts], scipy_classes.dirichlet_multinomial_frozen
):
    """One Dirichlet-multinomial distribution, or an array of them."""

    _unfrozen_class = dirichlet_multinomial_gen
    _watched = ("alpha", "n")
    _seed_position = 2

    def _set_parameters(self, alpha: ArrayLike, n: ArrayLike) -> _Checked:
        self.alpha, totals = parameters = _checked(alpha, n)
        self.n = np.broadcast_to(totals, _size(None, parameters)).copy()
        return parameters

    def _check_attributes(self) -> _Checked:
        return _checked(self.alpha, self.n)

    @property
    def _batch(self) -> Size:
        return _size(None, self._parameters)

    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Counts:
        """Draw an array of shape ``(*size, k)``.

        Without `size`, draw one vector of counts for each set of parameters.
        """
        return self._draw(_size(size, self._parameters), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return dict(zip(self._watched, self._parameters, strict=True))


dirichlet_multinomial = dirichlet_multinomial_gen._export()
