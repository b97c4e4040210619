"""What a builder accepts as a part: a frozen distribution, ours or SciPy's, or a number."""

from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from .._bridge import scipy_private
from .._bridge.univariate import NAMESAKES
from .._bridge.variables import as_classic, is_variable
from .._checks.arrays import Array
from .._checks.parameters import finite_array
from .._checks.weights import aligned, normalised_weights
from .._numerics.integers import fits_int64
from ..discrete.categorical import FrozenLabels

#: The variates of these distributions are angles, from this one to one turn beyond it.
TURN_STARTS = {"vonmises": -np.pi, "vonmises_line": -np.pi, "wrapcauchy": 0}


class InvalidParameters(ValueError):
    """A distribution was frozen with parameters outside its domain."""


def is_univariate(dist: Any) -> bool:
    classic = isinstance(getattr(dist, "dist", dist), stats.rv_continuous | stats.rv_discrete)
    return classic or is_variable(dist)


def is_number(value: object) -> bool:
    value = value[()] if isinstance(value, np.ndarray) else value
    return isinstance(value, Real | Decimal | np.bool_)


def is_named(frozen: Any) -> bool:
    """Whether a frozen distribution is one of SciPy's catalogue, or our namesake of one."""
    return isinstance(frozen.dist, type(getattr(stats, frozen.dist.name, None)))


def parameters_of(frozen: Any) -> list[Any]:
    return [*getattr(frozen, "args", ()), *getattr(frozen, "kwds", {}).values()]


def is_on_integers(dist: Any, loc: Any = 0) -> bool:
    """Whether the values of an unfrozen distribution, once moved by `loc`, are counts."""
    is_built_of_reals = hasattr(dist, "law") and not dist.law.integer
    if not isinstance(dist, stats.rv_discrete) or is_built_of_reals:
        return False
    listed = np.asarray(getattr(dist, "xk", 0))
    # Only the fractions are added, as the sum could overflow a narrow type.
    terms = (listed, np.asarray(loc)) if np.ndim(loc) else (listed % 1 + loc % 1,)
    return bool(fits_int64(listed).all()) and not any(np.any(term % 1) for term in terms)


def has_array_parameters(frozen: Any) -> bool:
    if not any(map(np.ndim, parameters_of(frozen))):
        return False
    shapes, *placement = scipy_private.parameter_splitter(frozen.dist)(*frozen.args, **frozen.kwds)
    return any(map(np.ndim, (*shapes, *placement)))  # the vector of poisson_binom is one law


def as_frozen(dist: Any, name: str) -> Any:
    """Return a frozen univariate distribution. SciPy's is replaced by our namesake, if any.

    That one is faster, and cannot hang on a poor generator.
    """
    if not is_univariate(dist) or isinstance(dist, FrozenLabels):
        raise TypeError(f"{name} must be a frozen univariate distribution of numbers, got {dist!r}")
    dist = as_classic(dist)
    if not hasattr(dist, "dist"):
        if dist.numargs:
            raise TypeError(
                f"{name} must be frozen with its shapes, as in {dist.name}({dist.shapes})"
            )
        dist = dist()
    ours = NAMESAKES.get(dist.dist.name)
    if ours is not None and type(dist.dist) is type(ours._original):
        return ours(*dist.args, seed=dist.random_state, **dist.kwds)
    return dist


def checked_mixture(
    components: Iterable[Any], weights: ArrayLike | None
) -> tuple[tuple[Any, ...], Array, Array]:
    """Return the components of any mixture, their weights as given, and those normalised."""
    if not np.iterable(components):
        raise TypeError(f"components must be a sequence of distributions, got {components!r}")
    weights, components = aligned("weights", weights, "components", components), tuple(components)
    if not components:
        raise ValueError("components must hold at least one distribution")
    given = finite_array("weights", np.ones(len(components)) if weights is None else weights)
    shares = normalised_weights("weights", given)
    if len(shares) != len(components):
        raise ValueError(f"there are {len(components)} components but {len(shares)} weights")
    return components, given, shares
