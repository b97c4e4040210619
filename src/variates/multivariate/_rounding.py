"""Telling the rounding in a covariance matrix from real asymmetry or indefiniteness."""

from typing import NamedTuple

import numpy as np
from scipy import linalg

from .._checks.arrays import Array, Values
from .._checks.errors import warn

# How far below 0 SciPy lets an eigenvalue lie, relative to the largest.
_SCIPY_TOLERANCE = 1e6 * float(np.finfo(np.float64).eps)
# The error in a correlation that we put down to rounding in any matrix, as float32 can leave.
_ROUNDING = 3e-5
# The same where the spectrum shows noise, as in the posterior of a Gaussian process.
_NOISE = 1e-3
# Noise that shows among the larger variances may be this many times as large in the whole.
_SPREAD = 10


class Spectrum(NamedTuple):
    """The eigenvalues, rising, and eigenvectors of a matrix whose axes were divided by `units`."""

    units: Array
    values: Array
    vectors: Array
    #: The size of the matrix's most negative eigenvalue, or 0 if SciPy would forgive that.
    noise: float


def is_semidefinite(eigenvalues: Values) -> bool:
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
        return Spectrum(units, values, vectors, 0)
    own_values, own_vectors = np.linalg.eigh(matrix)
    ones = np.ones(len(matrix))
    if is_semidefinite(own_values):
        return Spectrum(ones, own_values, own_vectors, 0)
    noise = -float(own_values[0])
    if matrix.diagonal().min() > 0 and (values[0] >= -_ROUNDING or _is_noise(values)):
        return Spectrum(units, values, vectors, noise)
    if noise <= _SPREAD * _noise_among_larger_variances(matrix):
        return Spectrum(ones, own_values, own_vectors, noise)
    raise indefinite(name, own_values[0])


def _correlation(matrix: Array) -> tuple[Array, Array]:
    deviations = np.sqrt(np.maximum(matrix.diagonal(), 0))
    units = np.where(deviations > 0, deviations, deviations.max() or 1.0)
    with np.errstate(over="ignore"):
        return units, np.clip(matrix / units / units[:, None], -2, 2)


def _is_noise(eigenvalues: Values) -> bool:
    """Judge those of a correlation matrix.

    Noise scatters the eigenvalues that should be 0 to both sides. In k directions, it reaches √k
    times its size in one entry.
    """
    reach, below = -eigenvalues[0], np.count_nonzero(eigenvalues < 0)
    above = np.count_nonzero((eigenvalues > 0) & (eigenvalues <= reach))
    return bool(below >= 4 and 4 * above >= below and reach <= _NOISE * np.sqrt(below))


def _noise_among_larger_variances(matrix: Array) -> float:
    """Measure the noise on the half of the coordinates where it is least, relatively.

    Cancellation leaves an error of one size in every entry. It can swamp the smallest variances,
    as at the points where a process was observed, and their correlations then mean nothing.
    """
    larger = np.argsort(matrix.diagonal(), kind="stable")[len(matrix) // 2 :]
    part = matrix[np.ix_(larger, larger)]
    if part.diagonal().min() <= 0 or not _is_noise(np.linalg.eigvalsh(_correlation(part)[1])):
        return 0.0
    # Exact zeros beside that half show that its noise did not reach these coordinates.
    apart = ~matrix[:, larger].any(axis=1)
    if apart.any() and not is_semidefinite(np.linalg.eigvalsh(matrix[np.ix_(apart, apart)])):
        return 0.0
    return max(0.0, -float(np.linalg.eigvalsh(part)[0]))


def from_lower_triangle(matrix: Array) -> Array:
    # Copying a large transpose costs as much as factorising it, and SciPy's test is slow to call.
    if linalg.issymmetric(matrix) if len(matrix) > 100 else matrix.tobytes() == matrix.T.tobytes():
        return matrix
    return np.where(np.tri(len(matrix), dtype=bool), matrix, matrix.T)


def warn_if_asymmetric(name: str, matrix: Array, noise: float) -> None:
    deviations = np.sqrt(np.abs(matrix.diagonal()))
    everywhere = max(_SPREAD * noise, 1e-13 * deviations.max() ** 2)  # as cancellation leaves
    allowed = _ROUNDING * np.outer(deviations, deviations) + everywhere
    if (np.abs(matrix - matrix.T) > allowed).any():
        warn(f"{name} is not symmetric: using its lower triangle")
