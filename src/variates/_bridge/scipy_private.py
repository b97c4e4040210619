"""Every use of a private attribute of SciPy's objects.

Besides these we rely on the hooks that SciPy documents for subclasses (`_rvs`, `_argcheck`,
`_get_support`), and on the attributes `_random_state` and `_dist`.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from scipy import stats

from .._checks.arrays import Array

T = TypeVar("T")


def constructed_like(model: Any, cls: Callable[..., T]) -> T:
    """Return an instance of `cls` with the name, support and shapes of another distribution."""
    return cls(**model._updated_ctor_param())


def parameter_splitter(distribution: Any) -> Callable[..., tuple[tuple[Any, ...], Any, Any]]:
    """Return the function with which SciPy reads (shapes, loc, scale) from a call's arguments."""
    return distribution._parse_args


def allows_singular(covariance: object) -> bool:
    """Whether a `Covariance` is of a kind that may be singular."""
    return getattr(covariance, "_allow_singular", True)


def unchecked_density(
    dist: Any, x: Array, shapes: tuple[Any, ...], loc: float, scale: float, log: bool
) -> Array:
    """Return the density of a continuous distribution at points that are known to be valid."""
    standard = x if (loc, scale) == (0, 1) else (x - loc) / scale
    arrays = [np.atleast_1d(shape) for shape in shapes]
    return (
        dist._logpdf(standard, *arrays) - np.log(scale)
        if log
        else dist._pdf(standard, *arrays) / scale
    )


def has_own_ppf(dist: Any) -> bool:
    """Whether a distribution has a better ppf than SciPy's search, one value at a time."""
    return (
        type(dist)._ppf is not stats.rv_continuous._ppf
        and type(dist)._ppf is not stats.rv_discrete._ppf
    )
