"""What the multivariate normal, t and normal mixture share: a mean, a covariance, and marginals."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from .._bridge.signatures import CovarianceLike
from .._checks.arrays import Array, Counts
from .._checks.parameters import finite_array
from ._covariance import FactoredCovariance


def located(
    mean: ArrayLike | None, cov: CovarianceLike, name: str = "cov", mean_name: str = "mean"
) -> tuple[Array, FactoredCovariance]:
    """Return the checked mean vector and covariance, from whatever SciPy takes for them."""
    if mean is None or isinstance(cov, stats.Covariance):
        covariance = FactoredCovariance(1.0 if cov is None else cov, None, name)
        return centre_for(covariance, mean, mean_name), covariance
    centre = _vector(mean_name, mean)
    return centre, FactoredCovariance(1.0 if cov is None else cov, centre.size, name, mean_name)


def centre_for(covariance: FactoredCovariance, mean: ArrayLike | None, name: str) -> Array:
    """Return the checked mean for a given covariance. One number serves every coordinate."""
    dim = covariance.dim
    if mean is None:
        return np.zeros(dim)
    centre = _vector(name, mean)
    if centre.size not in (1, dim):
        raise ValueError(
            f"`{covariance.name}` represents a covariance matrix in {dim} dimensions, "
            f"but {name} has length {centre.size}"
        )
    return centre if centre.size == dim else np.full(dim, centre)


def _vector(name: str, value: ArrayLike) -> Array:
    vector = finite_array(name, value)
    if vector.ndim != 1 and vector.size != 1:
        raise ValueError(f"{name} must be a vector, got shape {vector.shape}")
    return vector.ravel()


def part_of(
    dimensions: ArrayLike, mean: Array, covariance: FactoredCovariance
) -> tuple[Array, Array]:
    """Return the mean and covariance of some coordinates."""
    kept = coordinates(dimensions, covariance.dim)
    return mean[kept], covariance.semidefinite[np.ix_(kept, kept)]


def coordinates(dimensions: ArrayLike, dim: int) -> Counts:
    """Return distinct indices into a vector of length `dim`, counted from the front."""
    indices = np.atleast_1d(dimensions)
    if not indices.size:
        raise ValueError("Cannot marginalize all dimensions: dimensions is empty")
    if indices.ndim != 1 or indices.dtype.kind not in "iu":
        raise ValueError(f"Elements of `dimensions` must be integers, got {dimensions!r}")
    if (invalid := indices[(indices < -dim) | (indices >= dim)]).size:
        raise ValueError(f"Dimensions {invalid} are invalid for a distribution in {dim} dimensions")
    indices = indices.astype(np.int64) % dim  # `dim` may not fit in their own dtype
    if np.unique(indices).size != indices.size:
        raise ValueError(f"All elements of `dimensions` must be unique, got {dimensions!r}")
    return indices


def singular_option(frozen: Any) -> dict[str, object]:
    """Return `allow_singular` for a frozen distribution's repr, which leaves out the default."""
    return {"allow_singular": True} if frozen.allow_singular else {}
