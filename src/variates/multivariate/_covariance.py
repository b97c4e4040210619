"""Covariance matrices: checking them, and their square roots."""

import copy
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, stats

from .._bridge import scipy_classes
from .._bridge.signatures import CovarianceObject
from .._checks.arrays import Array
from .._checks.parameters import finite_array
from ._rounding import (
    from_lower_triangle,
    indefinite,
    is_semidefinite,
    spectrum,
    warn_if_asymmetric,
)

_EPS = float(np.finfo(np.float64).eps)
# A pivot or eigenvalue above this, relatively, is safe from rounding.
_WELL_CONDITIONED = 1e-6


class Whitening(NamedTuple):
    """What SciPy's t density needs of a matrix, under SciPy's names."""

    U: Array
    log_pdet: float
    rank: int


class FactoredCovariance:
    """A checked covariance matrix with a factor L, L Lᵀ = matrix.

    Parameters
    ----------
    cov : array_like or scipy.stats.Covariance
        A matrix, its diagonal, or a scalar variance for every coordinate.
    dim : int or None
        The dimension that `cov` must have. By default its own.
    name, centre : str
        What errors call it, and the vector that gave `dim`.

    Attributes
    ----------
    cholesky : ndarray
        L, or its diagonal if `cov` was given as one. Lower triangular, but only to rounding
        when the matrix is singular.
    """

    def __init__(self, cov: Any, dim: int | None, name: str = "cov", centre: str = "mean") -> None:
        self.name = name
        self.is_object = isinstance(cov, stats.Covariance)
        values = finite_array(name, cov.covariance if self.is_object else cov)
        self._values = _shaped(name, values, dim, centre)
        self.dim = len(self._values)
        self.singular = False
        #: Whether it is singular or nearly so, whatever the units of its axes.
        self.collinear = False
        self._noise = 0.0  # positive if it is indefinite by more rounding than SciPy forgives
        if self._values.ndim == 1:
            self.cholesky = self._diagonal_root()
        elif self.is_object and (given := _given_cholesky(cov)) is not None:
            self.cholesky = given
        else:
            self._values = from_lower_triangle(values)
            self.cholesky = self._factorise()
            if self._values is not values:
                warn_if_asymmetric(name, values, self._noise)
        self.source: Any = copy.deepcopy(cov) if self.is_object else self._values

    @cached_property
    def matrix(self) -> Array:
        return np.diag(self._values) if self._values.ndim == 1 else self._values

    @property
    def cholesky_matrix(self) -> Array:
        return np.diag(self.cholesky) if self.cholesky.ndim == 1 else self.cholesky

    def for_density(self, allow_singular: bool) -> CovarianceObject:
        """Return the `scipy.stats.Covariance` that SciPy's densities work from."""
        if self.is_object:
            return self.source
        # Where a singular matrix is allowed, SciPy's view of its rank decides what the density is.
        return self._by_scipy if allow_singular or self.singular else self._of_full_rank

    def whitening(self, allow_singular: bool) -> Whitening:
        """Return the same for the density of a t."""
        return self._whitening_by_scipy if allow_singular or self.singular else self._whitening

    @property
    def semidefinite(self) -> Array:
        """The matrix, in a form that SciPy accepts."""
        return self.cholesky @ self.cholesky.T if self._noise else self.matrix

    @cached_property
    def _by_scipy(self) -> CovarianceObject:
        frozen = scipy_classes.multivariate_normal_frozen(None, self.semidefinite, True)
        return frozen.cov_object

    @cached_property
    def _of_full_rank(self) -> CovarianceObject:
        if self.cholesky.ndim == 1:
            return stats.Covariance.from_diagonal(self._values)
        return stats.Covariance.from_cholesky(self.cholesky)

    @cached_property
    def _whitening_by_scipy(self) -> Whitening:
        return scipy_classes.multivariate_t_frozen(None, self.semidefinite, 1, True).shape_info

    @cached_property
    def _whitening(self) -> Whitening:
        factor = self.cholesky_matrix
        whitener = linalg.solve_triangular(factor, np.eye(self.dim), lower=True).T
        return Whitening(whitener, 2 * np.log(factor.diagonal()).sum(), self.dim)

    @cached_property
    def eigh(self) -> Array:
        """The symmetric root P Λ^½ Pᵀ, from the eigenvectors."""
        if self.cholesky.ndim == 1:
            return self.cholesky
        values, vectors = np.linalg.eigh(self._values)
        return self._symmetric_root(vectors, values, vectors.T)

    @cached_property
    def svd(self) -> Array:
        """The same root, from the singular value decomposition."""
        if self.cholesky.ndim == 1:
            return self.cholesky
        return self._symmetric_root(*np.linalg.svd(self._values))

    def _symmetric_root(self, left: Array, values: Array, right: Array) -> Array:
        if not self._noise and values.min() > _WELL_CONDITIONED * values.max():
            return (left * np.sqrt(values)) @ right
        # The small values are mostly rounding. Rotating L into the same root loses none of them.
        left, _, right = np.linalg.svd(self.cholesky)
        return self.cholesky @ (left @ right).T

    def _diagonal_root(self) -> Array:
        variances = self._values
        if variances.min() <= 0:
            if not is_semidefinite(variances):
                raise indefinite(self.name, variances.min())
            self.singular = self.collinear = True
        return np.sqrt(np.maximum(variances, 0))

    def _factorise(self) -> Array:
        matrix = self._values
        factor, failed = linalg.lapack.dpotrf(matrix.T, lower=True)
        # Each pivot is judged against its own variance, so the units do not matter.
        if not failed:
            pivots = factor.diagonal()
            if min((pivots * pivots / matrix.diagonal()).tolist()) > _WELL_CONDITIONED:
                return factor

        self.collinear = True
        units, values, vectors, self._noise = spectrum(self.name, matrix)
        kept = values > 8 * self.dim * _EPS * values[-1]
        if kept.all() and not failed:
            return factor
        self.singular = True
        root = vectors[:, kept] * np.sqrt(values[kept])
        root[matrix.diagonal() <= 0] = 0
        return units[:, None] * _triangular(root)

    def refuse_if_singular(self, remedy: str) -> None:
        if self.singular:
            raise np.linalg.LinAlgError(
                f"{self.name} is singular, but must be symmetric positive definite{remedy}"
            )


class DefiniteCovariance(FactoredCovariance):
    """One that is singular only if its Cholesky factorisation fails.

    That is all that SciPy asks of a Wishart scale, or of a spread in a matrix law's unfrozen `rvs`.
    """

    def _factorise(self) -> Array:
        factor, failed = linalg.lapack.dpotrf(self._values.T, lower=True)
        return super()._factorise() if failed else factor


def largest_entry(factor: Array) -> float:
    """Return the largest magnitude in a factor, which may be too big to copy cheaply."""
    return max(float(factor.max()), -float(factor.min()))


def _shaped(name: str, values: Array, dim: int | None, centre: str) -> Array:
    """Return `values` as a square matrix, or as a vector if it stands for a diagonal one."""
    if values.ndim > 2:
        raise ValueError(f"{name} must be at most two-dimensional, got shape {values.shape}")
    if values.ndim == 2 and values.shape[0] != values.shape[1]:
        raise ValueError(f"{name} must be square, got shape {values.shape}")
    if values.ndim == 0:
        values = np.full(1 if dim is None else dim, values)
    if not values.size:
        raise ValueError(f"{name} must have at least one dimension")
    if dim is not None and len(values) != dim:
        raise ValueError(
            f"Dimension mismatch: {name} has shape {values.shape}, but {centre} has length {dim}"
        )
    return values


def _given_cholesky(cov: CovarianceObject) -> Array | None:
    """Return the factor inside a `Covariance` if it is the Cholesky factor, to keep its digits."""
    if isinstance(cov, scipy_classes.CovViaPSD):
        return None
    factor = cov.colorize(np.eye(cov.shape[-1])).T
    return factor if factor.diagonal().min() > 0 and not np.triu(factor, 1).any() else None


def _triangular(root: Array) -> Array:
    """Rotate a root of few columns into the limit of the Cholesky factor of its matrix + εI.

    This is Gram–Schmidt on its rows: one that depends on those above it gets a zero column.
    """
    dim, rank = root.shape
    basis = np.zeros((dim, rank))
    for index, row in enumerate(root):
        rest = row - (basis @ row) @ basis
        rest -= (basis @ rest) @ basis
        length = np.linalg.norm(rest)
        if length > 1e-9 * np.linalg.norm(row):
            basis[index] = rest / length
    return root @ basis.T
