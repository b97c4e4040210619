"""The Cholesky factors of inverse Wishart matrices, from which two distributions are made."""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array
from .._core import Kernel
from ..continuous.gamma import LEAST_PLAIN_SHAPE, gammas
from ._covariance import largest_entry
from ._tiny_shapes import log_gammas, stretch

_FACTORS = Kernel("inverse_wishart_factor")
_ROOT_HALF = math.sqrt(0.5)
# Above this size of a factor, products can overflow both ways, and their sum be NaN.
_LARGEST_PLAIN = 1e50


def needs_care(freedom: float, *factors: Array) -> bool:
    """Whether the variates can come near overflow, so that `careful_factors` must be used."""
    return freedom < 2 * LEAST_PLAIN_SHAPE or max(map(largest_entry, factors)) > _LARGEST_PLAIN


def in_units(factor: Array) -> tuple[Array, Array]:
    """Return a Cholesky factor with each row divided by its largest entry, and those entries."""
    units = abs(factor).max(axis=1)
    return factor / units[:, None], units


def plain_factors(freedom: float, factor: Array) -> Callable[[BitGenerator, int], Array]:
    """Prepare to draw stacks of upper triangles R, such that Rᵀ R is an inverse Wishart matrix.

    Its degrees of freedom are `freedom` + d − 1, and `factor` is the Cholesky factor of its scale.
    """
    triangles = _FACTORS.prepare(factor.T.copy(), len(factor), freedom)

    def draw(bit_generator: BitGenerator, count: int) -> Array:
        stack = triangles(bit_generator, (count, *factor.shape))
        stack[:, 0] *= _ROOT_HALF / np.sqrt(gammas(bit_generator, (count, 1), freedom / 2))
        return stack

    return draw


def careful_factors(
    bit_generator: BitGenerator, count: int, freedom: float, factor: Array
) -> tuple[Array, Array, Array]:
    """Draw the triangles R of `plain_factors` in three parts, none of which can overflow.

    The parts are the first rows, the logarithms of the factors by which those rows must still be
    multiplied, and the other rows.
    """
    stack = _FACTORS(bit_generator, (count, *factor.shape), factor.T, len(factor), freedom)
    logs = log_gammas(bit_generator, (count, 1, 1), max(freedom / 2, 5e-324))
    return stack[:, :1], -(logs + math.log(2)) / 2, stack[:, 1:]


def joined(heavy: Array, log_factors: Array, rest: Array, left: Array, right: Array) -> Array:
    """Return heavy · exp(log_factors) + rest, with rows in the units `left` and columns in `right`.

    An entry that overflows is infinite, with the right sign. Both stacks are overwritten.
    """
    # Only what makes entries smaller is applied to the terms, so that at most one is infinite.
    with np.errstate(over="ignore", under="ignore"):
        units = np.outer(left, right)
        stretch(heavy, log_factors + np.minimum(np.add.outer(np.log(left), np.log(right)), 0))
        rest *= np.minimum(units, 1)
        rest += heavy
        rest *= np.maximum(units, 1)
    return rest
