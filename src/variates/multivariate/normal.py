"""The multivariate normal distribution."""

from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats
from scipy.linalg import blas

from .._bridge import scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate, squeezed
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import finite_array
from .._checks.sizes import as_size
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..continuous.normal import polar_normals
from .covariance import FactoredCovariance

#: Each method is a square root R of the covariance, R Rᵀ = cov.
ROOTS = {name: attrgetter(name) for name in ("cholesky", "eigh", "svd")}

# From this dimension on, skipping the zeros of a triangular factor pays.
_TRIANGULAR_FROM = 64


def located(mean: Any, cov: Any, name: str = "cov") -> tuple[Array, FactoredCovariance]:
    """Return the checked mean vector and covariance, from whatever SciPy takes for them."""
    if isinstance(cov, stats.Covariance):
        covariance = FactoredCovariance(cov, None, name)
        centre = finite_array("mean", 0.0 if mean is None else mean)
        if centre.shape not in ((), (1,), (covariance.dim,)):
            raise ValueError(
                f"`{name}` represents a covariance matrix in {covariance.dim} dimensions, "
                f"but the mean has shape {centre.shape}"
            )
        return np.full(covariance.dim, centre), covariance
    cov = 1.0 if cov is None else cov
    if mean is None:
        covariance = FactoredCovariance(cov, None, name)
        return np.zeros(covariance.dim), covariance
    centre = finite_array("mean", mean)
    if centre.ndim != 1 and centre.size != 1:
        raise ValueError(f"the mean must be a vector, got shape {centre.shape}")
    return centre.ravel(), FactoredCovariance(cov, centre.size, name)


def colour(rows: Array, covariance: FactoredCovariance, root: Array) -> None:
    """Replace each row z of a C-contiguous array with root · z."""
    if root.ndim == 1:
        rows *= root
    elif len(root) >= _TRIANGULAR_FROM and root is covariance.cholesky and not covariance.singular:
        for block in row_blocks(len(rows), min(len(root), _TRIANGULAR_FROM)):
            blas.dtrmm(1.0, root, rows[block].T, lower=True, overwrite_b=True)
    else:
        for block in row_blocks(len(rows), min(len(root), 4 * _TRIANGULAR_FROM)):
            rows[block] = rows[block] @ root.T


def shift(rows: Array, mean: Array) -> None:
    """Add `mean` to each row of a C-contiguous array."""
    # NumPy is slow on short rows, so many are treated as one long one.
    joined = len(rows) // 256 * 256 if len(mean) < 16 else 0
    if joined:
        long_rows = rows[:joined].reshape(-1, 256 * len(mean))
        long_rows += np.tile(mean, 256)
    rows[joined:] += mean


class multivariate_normal_gen(Multivariate, scipy_private.multivariate_normal_gen):
    """The multivariate normal distribution, as `scipy.stats.multivariate_normal`.

    Freezing factorises the covariance once. Matrices that are merely badly scaled are accepted,
    and of an asymmetric one the lower triangle is used, with a warning.

    Notes
    -----
    Each row is ``mean + R @ z``, where z is the next d values of one run of polar normals and
    R Rᵀ is the covariance. Under every method the sample moves continuously with the covariance.

    ``cholesky`` (default)
        R is the lower Cholesky factor, the cheapest to find and to apply.
    ``eigh``, ``svd``
        R is the symmetric square root, found by either decomposition. They agree to rounding.

    Examples
    --------
    >>> X = vs.multivariate_normal([0, 5], [[1, 0.9], [0.9, 1]], seed=vs.MinStd(1))
    >>> X.rvs(2)
    array([[1.60159217, 6.3284968 ],
           [0.17476756, 4.50390877]])
    >>> X.pdf([0, 5])
    np.float64(0.365126...)
    """

    name = "multivariate_normal"
    _methods = ROOTS

    def __call__(
        self,
        mean: ArrayLike | None = None,
        cov: Any = 1,
        allow_singular: bool = False,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
        maxpts: int | None = None,
        abseps: float = 1e-5,
        releps: float = 1e-5,
    ) -> "multivariate_normal_frozen":
        """Freeze the distribution. The arguments besides `method` are SciPy's."""
        dist = self._copy(method, seed)
        return multivariate_normal_frozen(dist, mean, cov, allow_singular, maxpts, abseps, releps)

    def rvs(
        self,
        mean: ArrayLike | None = None,
        cov: Any = 1,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Any:
        """Draw an array of shape ``(*size, d)``, squeezed as by SciPy. `cov` may be singular."""
        return self._draw(*located(mean, cov), size, random_state, method)

    def _draw(
        self,
        mean: Array,
        covariance: FactoredCovariance,
        size: SizeLike,
        random_state: RandomStateLike,
        method: str | None,
    ) -> Any:
        dims, method = as_size(size), self._method_name(method)
        values = self._rvs(mean, covariance, dims, self._get_random_state(random_state), method)
        # SciPy squeezes unless the user made a Covariance object.
        made_by_scipy = isinstance(covariance.source, scipy_private.CovViaPSD)
        return values if covariance.is_object and not made_by_scipy else squeezed(values)

    def _rvs(
        self,
        mean: Array,
        covariance: FactoredCovariance,
        size: Size,
        random_state: RandomStateLike,
        method: str,
    ) -> Array:
        root = self._methods[method](covariance)
        values = polar_normals(as_bit_generator(random_state), (*size, len(mean)))
        rows = values.reshape(-1, len(mean))
        colour(rows, covariance, root)
        shift(rows, mean)
        return values

    if hasattr(scipy_private.multivariate_normal_gen, "marginal"):

        def marginal(self, *args: Any, **kwargs: Any) -> "multivariate_normal_frozen":
            """Return the frozen distribution of some coordinates. The arguments are SciPy's."""
            part = super().marginal(*args, **kwargs)
            return self(part.mean, part.cov, allow_singular=True)


class multivariate_normal_frozen(FrozenMultivariate, scipy_private.multivariate_normal_frozen):
    """A multivariate normal with its covariance factorised. The density is set up on demand."""

    def __init__(
        self,
        dist: multivariate_normal_gen,
        mean: ArrayLike | None,
        cov: Any,
        allow_singular: bool,
        maxpts: int | None,
        abseps: float,
        releps: float,
    ) -> None:
        self._dist = dist
        self.mean, self._covariance = located(mean, cov)
        self.dim = self._covariance.dim
        self.allow_singular = allow_singular or self._covariance.is_object
        if not self.allow_singular:
            self._covariance.refuse_if_singular(" unless allow_singular=True")
        self.maxpts, self.abseps, self.releps = maxpts or 1_000_000 * self.dim, abseps, releps
        ROOTS[self.method](self._covariance)

    @property
    def cov(self) -> Array:
        """The covariance matrix."""
        return self._covariance.matrix

    @property
    def cov_object(self) -> Any:
        """The covariance as a `scipy.stats.Covariance`."""
        return self._covariance.for_density

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Any:
        """Draw an array of shape ``(*size, d)``, squeezed as by SciPy."""
        return self._dist._draw(self.mean, self._covariance, size, random_state, method)

    def marginal(self, dimensions: ArrayLike) -> "multivariate_normal_frozen":
        """Return the frozen distribution of the coordinates with these indices."""
        kept = coordinates(dimensions, self.dim)
        return self._dist(self.mean[kept], self.cov[np.ix_(kept, kept)], self.allow_singular)

    def _arguments(self) -> dict[str, Any]:
        names = ("mean", "allow_singular", "maxpts", "abseps", "releps")
        return {"cov": self._covariance.source} | {name: getattr(self, name) for name in names}


def coordinates(dimensions: ArrayLike, dim: int) -> Any:
    """Return distinct indices into a vector of length `dim`, counted from the front."""
    indices = np.atleast_1d(dimensions)
    if not indices.size:
        raise ValueError("Cannot marginalize all dimensions: dimensions is empty")
    if indices.ndim != 1 or indices.dtype.kind not in "iu":
        raise ValueError(f"Elements of `dimensions` must be integers, got {dimensions!r}")
    if (invalid := indices[(indices < -dim) | (indices >= dim)]).size:
        raise ValueError(f"Dimensions {invalid} are invalid for a distribution in {dim} dimensions")
    if np.unique(indices % dim).size != indices.size:
        raise ValueError(f"All elements of `dimensions` must be unique, got {dimensions!r}")
    return indices % dim


multivariate_normal = multivariate_normal_gen._export()
