"""The uniform distribution on the unit sphere."""

import math
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._bridge.signatures import Reals
from .._checks.arrays import Array, Size, SizeLike
from .._checks.errors import SamplingError
from .._checks.sizes import as_size
from .._core import SHORT_ROW, Kernel
from .._methods.declaration import Method, no_setup
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ..continuous.normal import polar_normals

# Wide enough for a vector that was normalised in float32.
_LENGTH_TOLERANCE = 1e-6
_REDRAWS = 1000
_NUMBERS = int, float, np.integer, np.floating
# The bytes of a longer vector cannot be counted in int64.
_MOST_COORDINATES = 2**60 - 1

_short_directions = Kernel("short_directions")


@no_setup
def _normalize(bit_generator: BitGenerator, size: Size, dim: int) -> Array:
    if 1 < dim <= SHORT_ROW:
        return _short_directions(bit_generator, (*size, dim), dim)
    values = polar_normals(bit_generator, (*size, dim))
    rows = values.reshape(-1, dim)
    for block in row_blocks(len(rows), dim):
        part = rows[block]
        if dim == 1:
            # A longer row holds a whole polar pair, which is never (0, 0).
            _redraw_zeros(bit_generator, part)
        part /= np.sqrt(np.einsum("ij,ij->i", part, part))[:, None]
    return values


def _redraw_zeros(bit_generator: BitGenerator, normals: Array) -> None:
    for _ in range(_REDRAWS):
        zero = normals == 0
        if not zero.any():
            return
        normals[zero] = polar_normals(bit_generator, (int(zero.sum()),))
    raise SamplingError.stalled(2 * _REDRAWS, bit_generator)


class uniform_direction_gen(Multivariate[tuple[int], Array], scipy_classes.uniform_direction_gen):
    r"""A uniform point on the unit sphere, as `scipy.stats.uniform_direction`.

    A variate is a vector of length 1 in :math:`d` dimensions that is equally likely to point in any
    direction. In two dimensions it lies on a circle, and in three on an ordinary sphere.

    The density, per unit of surface area, is one over the area of the sphere:

    .. math::

        f(x) = \frac{\Gamma(d/2)}{2 \pi^{d/2}}.

    The support is the set of vectors with :math:`\|x\| = 1`. SciPy's version has no ``pdf`` or
    ``logpdf``, and this one adds them.

    Parameters
    ----------
    dim : int
        The number of coordinates, :math:`d \ge 1`.

    Examples
    --------
    >>> sphere = vs.uniform_direction(3, seed=vs.MinStd(1))
    >>> sphere.rvs()
    array([ 0.98148817, -0.15877763,  0.1071011 ])
    >>> 1 / sphere.pdf([0, 0, 1])
    np.float64(12.56637...)
    """

    name = "uniform_direction"
    _example = (3,)
    _methods = {
        "normalize": Method(
            _normalize,
            "Draw a vector :math:`Z` of :math:`d` standard normals by the polar method, and "
            r"divide it by its length: :math:`X = Z / \|Z\|`. This works because the density of "
            ":math:`Z` is the same in every direction.",
        )
    }

    def __call__(
        self, dim: int | None = None, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "uniform_direction_frozen":
        """Freeze the distribution."""
        return uniform_direction_frozen(self._copy(method, seed), dim)

    def rvs(
        self,
        dim: int,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, dim)``."""
        return self._draw((_checked_dim(dim),), as_size(size), random_state, method)

    def logpdf(self, x: ArrayLike, dim: int | None = None) -> Reals:
        """Return minus the log of the sphere's area at unit vectors (last axis), else -inf."""
        points = np.atleast_1d(np.asarray(x, np.float64))
        dim = _checked_dim(points.shape[-1] if dim is None else dim)
        if points.shape[-1] != dim:
            raise ValueError(f"the last axis of x must have length {dim}, got {points.shape}")
        log_area = math.log(2) + dim / 2 * math.log(math.pi) - math.lgamma(dim / 2)
        error = np.abs(np.linalg.norm(points, axis=-1) - 1)
        return np.select([error <= _LENGTH_TOLERANCE, error > 0], [-log_area, -np.inf], np.nan)[()]

    def pdf(self, x: ArrayLike, dim: int | None = None) -> Reals:
        """Return one over the sphere's area at unit vectors (last axis), else 0."""
        return np.exp(self.logpdf(x, dim))


class uniform_direction_frozen(
    FrozenMultivariate[tuple[int], Array], scipy_classes.uniform_direction_frozen
):
    """The uniform distribution on one sphere."""

    _unfrozen_class = uniform_direction_gen
    _watched = ("dim",)
    _seed_position = 1
    _dist: uniform_direction_gen

    def _set_parameters(self, dim: int | None = None) -> tuple[int]:
        self.dim = _checked_dim(dim)
        return (self.dim,)

    def _check_attributes(self) -> tuple[int]:
        return (_checked_dim(self.dim),)

    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, dim)``."""
        return self._draw(as_size(size), random_state, method)

    def logpdf(self, x: ArrayLike) -> Reals:
        """Return minus the log of the sphere's area at unit vectors (last axis), else -inf."""
        return self._dist.logpdf(x, self.dim)

    def pdf(self, x: ArrayLike) -> Reals:
        """Return one over the sphere's area at unit vectors (last axis), else 0."""
        return self._dist.pdf(x, self.dim)

    def _arguments(self) -> dict[str, Any]:
        return {"dim": self.dim}


def _checked_dim(dim: object) -> int:
    if not isinstance(dim, _NUMBERS) or not 1 <= dim < np.inf or dim % 1:
        raise ValueError(
            "Dimension of vector must be specified, and must be an integer greater than 0. "
            f"Got dim={dim!r}"
        )
    if int(dim) > _MOST_COORDINATES:
        raise ValueError(f"dim is too large for an array: {dim!r}")
    return int(dim)


uniform_direction = uniform_direction_gen._export()
