"""Checks of the sample that a test is given."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks.parameters import finite_array


def checked_uniforms(u: ArrayLike) -> NDArray[np.float64]:
    values = finite_array("u", u).ravel()
    if values.size and not 0 <= values.min() <= values.max() <= 1:
        raise ValueError(f"u must lie in [0, 1], but runs from {values.min()} to {values.max()}")
    return values


def require_size(have: int, need: int, what: str) -> None:
    if have < need:
        raise ValueError(f"{what} needs at least {need} values, got {have}")
