"""The uniform distribution on the unit sphere."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._bridge import scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._checks.arrays import Array, Size, SizeLike
from .._checks.errors import SamplingError
from .._checks.sizes import as_size
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..continuous.normal import polar_normals

# Wide enough for a vector that was normalised in float32.
_LENGTH_TOLERANCE = 1e-6
_REDRAWS = 1000


def _normalize(bit_generator: np.random.BitGenerator, size: Size, dim: int) -> Array:
    values = polar_normals(bit_generator, (*size, dim))
    rows = values.reshape(-1, dim)
    for block in row_blocks(len(rows), dim):
        part = rows[block]
        if dim == 1:
            # A longer row holds a whole polar pair, which is never (0, 0).
            _redraw_zeros(bit_generator, part)
        lengths = np.sqrt(np.einsum("ij,ij->i", part, part))
        if dim <= 4:
            for column in part.T:  # NumPy is slow on short rows
                column /= lengths
        else:
            part /= lengths[:, None]
    return values


def _redraw_zeros(bit_generator: np.random.BitGenerator, normals: Array) -> None:
    for _ in range(_REDRAWS):
        zero = normals == 0
        if not zero.any():
            return
        normals[zero] = polar_normals(bit_generator, (int(zero.sum()),))
    raise SamplingError.stalled(2 * _REDRAWS, bit_generator)


class uniform_direction_gen(Multivariate, scipy_private.uniform_direction_gen):
    """A uniform point on the unit sphere in `dim` dimensions, as `scipy.stats.uniform_direction`.

    It adds `pdf` and `logpdf`, with respect to the sphere's surface measure.

    Notes
    -----
    ``normalize``
        The next `dim` values of one run of polar normals, over their length.

    Examples
    --------
    >>> sphere = vs.uniform_direction(3, seed=vs.MinStd(1))
    >>> sphere.rvs()
    array([ 0.98148817, -0.15877763,  0.1071011 ])
    >>> 1 / sphere.pdf([0, 0, 1])
    np.float64(12.56637...)
    """

    name = "uniform_direction"
    _methods = {"normalize": _normalize}

    def __call__(
        self, dim: int | None = None, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "uniform_direction_frozen":
        """Freeze the distribution."""
        return uniform_direction_frozen(self._copy(method, seed), _checked_dim(dim))

    def rvs(
        self,
        dim: int,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, dim)``."""
        source = self._get_random_state(random_state)
        return self._rvs(_checked_dim(dim), as_size(size), source, self._method_name(method))

    def _rvs(self, dim: int, size: Size, random_state: RandomStateLike, method: str) -> Array:
        return self._methods[method](as_bit_generator(random_state), size, dim)

    def logpdf(self, x: ArrayLike, dim: int | None = None) -> Any:
        """Return minus the log of the sphere's area at unit vectors (last axis), else -inf."""
        points = np.atleast_1d(np.asarray(x, np.float64))
        dim = _checked_dim(points.shape[-1] if dim is None else dim)
        if points.shape[-1] != dim:
            raise ValueError(f"the last axis of x must have length {dim}, got {points.shape}")
        log_area = math.log(2) + dim / 2 * math.log(math.pi) - math.lgamma(dim / 2)
        error = np.abs(np.linalg.norm(points, axis=-1) - 1)
        return np.select([error <= _LENGTH_TOLERANCE, error > 0], [-log_area, -np.inf], np.nan)[()]

    def pdf(self, x: ArrayLike, dim: int | None = None) -> Any:
        """Return one over the sphere's area at unit vectors (last axis), else 0."""
        return np.exp(self.logpdf(x, dim))


class uniform_direction_frozen(FrozenMultivariate, scipy_private.uniform_direction_frozen):
    """The uniform distribution on one sphere."""

    def __init__(self, dist: uniform_direction_gen, dim: int) -> None:
        self._dist, self.dim = dist, dim

    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, dim)``."""
        return self._dist.rvs(self.dim, size, random_state, method=method)

    def logpdf(self, x: ArrayLike) -> Any:
        """Return minus the log of the sphere's area at unit vectors (last axis), else -inf."""
        return self._dist.logpdf(x, self.dim)

    def pdf(self, x: ArrayLike) -> Any:
        """Return one over the sphere's area at unit vectors (last axis), else 0."""
        return self._dist.pdf(x, self.dim)

    def _arguments(self) -> dict[str, Any]:
        return {"dim": self.dim}


def _checked_dim(dim: Any) -> int:
    if not isinstance(dim, int | float | np.integer | np.floating) or not dim >= 1 or dim % 1:
        raise ValueError(
            "Dimension of vector must be specified, and must be an integer greater than 0. "
            f"Got dim={dim!r}"
        )
    return int(dim)


uniform_direction = uniform_direction_gen._export()
