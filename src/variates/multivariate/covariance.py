"""Covariance matrices: checking them, and their square roots."""

import copy
import warnings
from functools import cached_property
from typing import Any

import numpy as np
from scipy import linalg, stats

from .._bridge import scipy_private
from .._checks.arrays import Array
from .._checks.parameters import finite_array

_EPS = float(np.finfo(np.float64).eps)
# How far below 0 SciPy lets an eigenvalue lie, relative to the largest.
_NEGATIVE_TOLERANCE = 1e6 * _EPS
# A pivot or eigenvalue above this, relatively, is safe from rounding.
_WELL_CONDITIONED = 1e-6


class FactoredCovariance:
    """A checked covariance matrix with a factor L, L Lᵀ = matrix.

    Parameters
    ----------
    cov : array_like or scipy.stats.Covariance
        A matrix, its diagonal, or a scalar variance for every coordinate.
    dim : int or None
        The dimension that `cov` must have. By default its own.
    name : str
        What errors call it.

    Attributes
    ----------
    cholesky : ndarray
        L, or its diagonal if `cov` was given as one. Lower triangular, but only to rounding
        when the matrix is singular.
    """

    def __init__(self, cov: Any, dim: int | None, name: str = "cov") -> None:
        self.name = name
        self.is_object = isinstance(cov, stats.Covariance)
        values = finite_array(name, cov.covariance if self.is_object else cov)
        self._values = _shaped(name, values, dim)
        self.dim = len(self._values)
        self.singular = False
        if self._values.ndim == 1:
            self.cholesky = self._diagonal_root()
        elif self.is_object and (given := _given_cholesky(cov)) is not None:
            self.cholesky = given
        else:
            self._values = _symmetric(name, self._values)
            self.cholesky = self._factorise()
        self.source = copy.deepcopy(cov) if self.is_object else self._values

    @cached_property
    def matrix(self) -> Array:
        return np.diag(self._values) if self._values.ndim == 1 else self._values

    @property
    def cholesky_matrix(self) -> Array:
        return np.diag(self.cholesky) if self.cholesky.ndim == 1 else self.cholesky

    @cached_property
    def for_density(self) -> Any:
        """The `scipy.stats.Covariance` that SciPy's densities work from."""
        if self.is_object:
            return self.source
        if self.singular:
            return scipy_private.singular_covariance(self.matrix)
        if self.cholesky.ndim == 1:
            return stats.Covariance.from_diagonal(self._values)
        return stats.Covariance.from_cholesky(self.cholesky)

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
        if values.min() > _WELL_CONDITIONED * values.max():
            return (left * np.sqrt(values)) @ right
        # The small values are mostly rounding. Rotating L into the same root loses none of them.
        left, _, right = np.linalg.svd(self.cholesky)
        return self.cholesky @ (left @ right).T

    def _diagonal_root(self) -> Array:
        variances = self._values
        if variances.min() <= 0:
            self._refuse_if_indefinite(variances)
            self.singular = True
        return np.sqrt(np.maximum(variances, 0))

    def _factorise(self) -> Array:
        matrix = self._values
        factor, failed = linalg.lapack.dpotrf(matrix.T, lower=True)
        # Each pivot is judged against its own variance, so the units do not matter.
        if not failed:
            pivots = factor.diagonal()
            if min((pivots * pivots / matrix.diagonal()).tolist()) > _WELL_CONDITIONED:
                return factor

        deviations = np.sqrt(np.maximum(matrix.diagonal(), 0))
        units = np.where(deviations > 0, deviations, deviations.max() or 1.0)
        with np.errstate(over="ignore"):
            correlation = np.clip(matrix / units / units[:, None], -2, 2)
        values, vectors = np.linalg.eigh(correlation)
        if values[0] < -_NEGATIVE_TOLERANCE * values[-1]:
            # SciPy forgives what is small beside the largest eigenvalue of the matrix itself.
            values, vectors = np.linalg.eigh(matrix)
            self._refuse_if_indefinite(values)
            units = np.ones(self.dim)
        kept = values > 8 * self.dim * _EPS * values[-1]
        if kept.all() and not failed:
            return factor
        self.singular = True
        root = vectors[:, kept] * np.sqrt(values[kept])
        root[deviations == 0] = 0
        return units[:, None] * _triangular(root)

    def _refuse_if_indefinite(self, eigenvalues: Array) -> None:
        if eigenvalues.min() < -_NEGATIVE_TOLERANCE * np.abs(eigenvalues).max():
            raise ValueError(
                f"{self.name} must be symmetric positive semidefinite, "
                f"but has the eigenvalue {eigenvalues.min():.6g}"
            )

    def refuse_if_singular(self, remedy: str) -> None:
        if self.singular:
            raise np.linalg.LinAlgError(
                f"{self.name} is singular, but must be symmetric positive definite{remedy}"
            )


def _shaped(name: str, values: Array, dim: int | None) -> Array:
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
            f"Dimension mismatch: {name} has shape {values.shape}, but the mean has length {dim}"
        )
    return values


def _symmetric(name: str, matrix: Array) -> Array:
    if matrix.tobytes() == matrix.T.tobytes():
        return matrix
    deviations = np.sqrt(np.abs(matrix.diagonal()))
    if (np.abs(matrix - matrix.T) > 1e-8 * np.outer(deviations, deviations)).any():
        message = f"{name} is not symmetric: using its lower triangle"
        warnings.warn(message, RuntimeWarning, stacklevel=5)
    return np.where(np.tri(len(matrix), dtype=bool), matrix, matrix.T)


def _given_cholesky(cov: Any) -> Array | None:
    """Return the factor inside a `Covariance` if it is the Cholesky factor, to keep its digits."""
    if isinstance(cov, scipy_private.CovViaPSD):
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
