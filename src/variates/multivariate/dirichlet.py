"""The Dirichlet distribution."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import finite_array
from .._checks.sizes import as_size
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from .._sources.uniforms import uniforms
from ..continuous.gamma import LEAST_PLAIN_SHAPE, gamma_rows, split_gamma_rows


def _gamma_ratio(bit_generator: BitGenerator, count: int, alpha: Array) -> Array:
    if alpha.max() >= LEAST_PLAIN_SHAPE:
        weights = gamma_rows(bit_generator, alpha, count)
        weights /= max(alpha.max(), 1)  # keeps their sum finite
    else:
        # Each factor exp(-E / alpha) is taken relative to the largest, which cannot underflow.
        gammas, exponentials = split_gamma_rows(bit_generator, alpha, count)
        with np.errstate(over="ignore", under="ignore"):
            stretches = alpha.max() / np.maximum(alpha, 1e-300 * alpha.max())
            exponents = exponentials * stretches[:, None]
            weights = gammas * np.exp((exponents.min(axis=0) - exponents) / alpha.max())
    weights /= weights.sum(axis=0)
    return weights.T


def _spacings(bit_generator: BitGenerator, count: int, alpha: Array) -> Array:
    cuts = np.sort(uniforms(bit_generator, (count, len(alpha) - 1)), axis=1)
    return np.diff(cuts, axis=1, prepend=0, append=1)


def _by_blocks(
    rows_of: Callable[[BitGenerator, int, Array], Array], alpha: Array
) -> Sampler[Array]:
    def draw(bit_generator: BitGenerator, size: Size) -> Array:
        out = np.empty((*size, len(alpha)))
        rows = out.reshape(-1, len(alpha))
        for block in row_blocks(*rows.shape):
            rows[block] = rows_of(bit_generator, block.stop - block.start, alpha)
        return out

    return draw


class dirichlet_gen(Multivariate[tuple[Array], Array], scipy_classes.dirichlet_gen):
    r"""The Dirichlet distribution, as `scipy.stats.dirichlet`.

    A variate is a vector of :math:`k` random proportions that sum to 1. The law extends the `beta`
    distribution from two proportions to any number, and is the usual prior for the probabilities of
    a `multinomial`.

    With :math:`\alpha_0 = \alpha_1 + \cdots + \alpha_k`, the density is

    .. math::

        f(x) = \Gamma(\alpha_0) \prod_{i=1}^k \frac{x_i^{\alpha_i - 1}}{\Gamma(\alpha_i)}.

    The support is the *simplex*: the vectors with every :math:`x_i \ge 0` and
    :math:`x_1 + \cdots + x_k = 1`. The density is that of the first :math:`k - 1` coordinates,
    which determine the last.

    Parameters
    ----------
    alpha : array_like, shape (k,)
        The concentrations :math:`\alpha_i > 0`. Coordinate :math:`i` has the mean
        :math:`\alpha_i / \alpha_0`, and the variates lie closer to their mean as :math:`\alpha_0`
        grows.

    Examples
    --------
    >>> vs.dirichlet([1, 2, 7]).rvs(random_state=1)
    array([[0.28108198, 0.24403179, 0.47488623]])
    """

    name = "dirichlet"
    _shape_names = ("alpha",)
    _example = ([1.0, 1.0, 1.0],)
    _methods = {
        "gamma-ratio": Method(
            partial(_by_blocks, _gamma_ratio),
            "For each coordinate :math:`i`, draw a gamma variate :math:`G_i` with shape "
            r":math:`\alpha_i`. Return :math:`X_i = G_i / (G_1 + \cdots + G_k)`. The method "
            "stays accurate however small the shapes are.",
        ),
        "spacings": Method(
            partial(_by_blocks, _spacings),
            "Draw :math:`k - 1` uniforms and sort them. They cut the interval from 0 to 1 into "
            ":math:`k` pieces. Return the lengths of the pieces. If you multiply these lengths "
            "by an independent `erlang` variate with shape :math:`k`, you get :math:`k` "
            "independent exponentials.",
            Rule("every alpha = 1", lambda alpha: alpha == 1),
        ),
    }

    def __call__(
        self, alpha: ArrayLike, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "dirichlet_frozen":
        """Freeze the distribution."""
        return dirichlet_frozen(self._copy(method, seed), alpha)

    def rvs(
        self,
        alpha: ArrayLike,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, k)``."""
        return self._draw((_checked_alpha(alpha),), as_size(size), random_state, method)


class dirichlet_frozen(FrozenMultivariate[tuple[Array], Array], scipy_classes.dirichlet_frozen):
    """One Dirichlet distribution."""

    _unfrozen_class = dirichlet_gen
    _watched = ("alpha",)
    _seed_position = 1

    def _set_parameters(self, alpha: ArrayLike) -> tuple[Array]:
        self.alpha = _checked_alpha(alpha)
        return (self.alpha,)

    def _check_attributes(self) -> tuple[Array]:
        return (_checked_alpha(self.alpha),)

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Array:
        """Draw an array of shape ``(*size, k)``."""
        return self._draw(as_size(size), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return {"alpha": self.alpha}


def _checked_alpha(alpha: ArrayLike) -> Array:
    values = finite_array("alpha", alpha)
    if values.ndim != 1 or not values.size:
        raise ValueError(f"alpha must be a non-empty vector, got shape {values.shape}")
    if values.min() <= 0:
        raise ValueError(f"every alpha must be greater than 0, got {values.min()}")
    return values


dirichlet = dirichlet_gen._export()
