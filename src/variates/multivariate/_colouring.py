"""Giving rows of standard normals a covariance and a mean, in place."""

import numpy as np
from scipy.linalg import blas

from .._checks.arrays import Array
from .._numerics.blocks import row_blocks
from ._covariance import FactoredCovariance

#: From this dimension on, skipping the zeros of a triangular factor pays.
TRIANGULAR_FROM = 64


def colour(rows: Array, covariance: FactoredCovariance, root: Array) -> None:
    """Replace each row z of a C-contiguous array with root · z."""
    if root.ndim == 1:
        rows *= root
    elif len(root) >= TRIANGULAR_FROM and root is covariance.cholesky and not covariance.singular:
        for block in row_blocks(len(rows), min(len(root), TRIANGULAR_FROM)):
            blas.dtrmm(1.0, root, rows[block].T, lower=True, overwrite_b=True)
    else:
        for block in row_blocks(len(rows), min(len(root), 4 * TRIANGULAR_FROM)):
            rows[block] = rows[block] @ root.T


def shift(rows: Array, mean: Array) -> None:
    """Add `mean` to each row of a C-contiguous array."""
    # NumPy is slow on short rows, so many are treated as one long one.
    joined = len(rows) // 256 * 256 if len(mean) < 16 else 0
    if joined:
        long_rows = rows[:joined].reshape(-1, 256 * len(mean))
        long_rows += np.tile(mean, 256)
        rows = rows[joined:]
    rows += mean
