"""Telling the rounding in a covariance matrix from real asymmetry or indefiniteness."""

from typing import NamedTuple

import numpy as np

from .._checks.arrays import Array, Values
from .._checks.errors import warn

# How far below 0 SciPy lets an eigenvalue lie, relative to the largest.
_SCIPY_TOLERANCE = 1e6 * float(np.finfo(np.float64).eps)
# The error in a correlation that we put down to rounding: a computation in float32, or one in
# float64 that cancels ten digits, as the posterior of a Gaussian process does.
_ROUNDING = 3e-5
# Rounding that shows among the larger variances may be this many times as large in the whole.
_SPREAD = 10


class Spectrum(NamedTuple):
    """The eigenvalues, rising, and eigenvectors of a matrix whose axes were divided by `units`."""

    units: Array
    values: Array
    vectors: Array
    #: Whether the negative eigenvalues are larger than SciPy would forgive.
    mended: bool


def is_semidefinite(eigenvalues: Array) -> bool:
    return bool(eigenvalues.min() >= -_SCIPY_TOLERANCE * np.abs(eigenvalues).max())


def indefinite(name: str, eigenvalue: float) -> ValueError:
    return ValueError(
        f"{name} must be symmetric positive semidefinite, but has the eigenvalue {eigenvalue:.6g}; "
        "if that is only rounding, add twice its size to the diagonal"
    )


def spectrum(name: str, matrix: Array) -> Spectrum:
    """Return the spectrum of a symmetric matrix, whose negative eigenvalues must be rounding."""
    units, correlation = _correlation(matrix)
    values, vectors = np.linalg.eigh(correlation)
    if is_semidefinite(values):
        return Spectrum(units, values, vectors, mended=False)
    own_values, own_vectors = np.linalg.eigh(matrix)
    ones = np.ones(len(matrix))
    if is_semidefinite(own_values):
        return Spectrum(ones, own_values, own_vectors, mended=False)
    if matrix.diagonal().min() > 0 and _is_rounding(values):
        return Spectrum(units, values, vectors, mended=True)
    if own_values[0] >= -_SPREAD * _rounding_among_larger_variances(matrix):
        return Spectrum(ones, own_values, own_vectors, mended=True)
    raise indefinite(name, own_values[0])


def _correlation(matrix: Array) -> tuple[Array, Array]:
    deviations = np.sqrt(np.maximum(matrix.diagonal(), 0))
    units = np.where(deviations > 0, deviations, deviations.max() or 1.0)
    with np.errstate(over="ignore"):
        return units, np.clip(matrix / units / units[:, None], -2, 2)


def _is_rounding(eigenvalues: Values) -> bool:
    """Judge those of a correlation matrix. Noise in k directions reaches √k times its size."""
    return bool(eigenvalues[0] >= -_ROUNDING * np.sqrt(np.count_nonzero(eigenvalues < 0)))


def _rounding_among_larger_variances(matrix: Array) -> float:
    """Measure the rounding on the half of the coordinates where it is least, relatively.

    Cancellation leaves an error of one size in every entry. It can swamp the smallest variances,
    as at the points where a process was observed, and their correlations then mean nothing.
    """
    larger = np.argsort(matrix.diagonal())[len(matrix) // 2 :]
    part = matrix[np.ix_(larger, larger)]
    if part.diagonal().min() <= 0 or not _is_rounding(np.linalg.eigvalsh(_correlation(part)[1])):
        return 0.0
    return max(0.0, -float(np.linalg.eigvalsh(part)[0]))


def symmetrised(name: str, matrix: Array) -> Array:
    """Return the matrix of the lower triangle, with a warning if the upper is really another."""
    if matrix.tobytes() == matrix.T.tobytes():
        return matrix
    deviations = np.sqrt(np.abs(matrix.diagonal()))
    gaps = np.abs(matrix - matrix.T) / _ROUNDING
    # The median spares the few variances that cancellation has swamped.
    if (gaps > np.outer(deviations, deviations)).any():
        deviations = np.maximum(deviations, np.median(deviations))
        if (gaps > np.outer(deviations, deviations)).any():
            warn(f"{name} is not symmetric: using its lower triangle")
    return np.where(np.tri(len(matrix), dtype=bool), matrix, matrix.T)
