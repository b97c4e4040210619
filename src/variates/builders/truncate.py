"""A distribution conditioned on an interval."""

from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .._bridge.frozen import FrozenContinuous, FrozenDiscrete
from .._bridge.signatures import ContinuousLike, DiscreteLike, Reals, UnivariateLike, Variable
from .._bridge.variables import as_classic
from .._checks.arrays import Counts
from .._checks.parameters import as_real
from .._sources.random_state import RandomStateLike
from ._counts import FromAtoms as FromAtoms
from ._parts import as_frozen, has_array_parameters
from ._truncated_rows import truncated_rows
from ._truncation import Filtered as Filtered, Rescaled as Rescaled, Searched as Searched, truncated
from .component import law_of
from .law import BuiltContinuous, BuiltDiscrete, freeze


def _end(name: str, value: ArrayLike | None, default: float) -> Any:
    end = default if value is None else as_real(name, value)
    if np.isnan(end).any():
        raise ValueError(f"{name} must not be nan")
    return end.copy() if isinstance(end, np.ndarray) else end


@overload
def truncate(
    dist: ContinuousLike | Variable,
    low: float | None = None,
    high: float | None = None,
    *,
    seed: RandomStateLike = None,
) -> BuiltContinuous: ...
@overload
def truncate(
    dist: DiscreteLike,
    low: float | None = None,
    high: float | None = None,
    *,
    seed: RandomStateLike = None,
) -> BuiltDiscrete: ...
@overload
def truncate(
    dist: ContinuousLike | Variable,
    low: ArrayLike | None = None,
    high: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> FrozenContinuous[Reals]: ...
@overload
def truncate(
    dist: DiscreteLike,
    low: ArrayLike | None = None,
    high: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> FrozenDiscrete[Reals, Counts, Counts]: ...
def truncate(
    dist: UnivariateLike | Variable,
    low: ArrayLike | None = None,
    high: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> object:
    """Return the distribution of a variable, given that it lies between `low` and `high`.

    The result is normally sampled by inversion. Rejection is used instead if `dist` has no fast ppf
    and the interval has a probability of 2% or more.

    If the interval has a probability below 1e-5, the result is computed from the log density of
    `dist`. It therefore stays accurate however far into a tail the interval lies. The exception is
    a density that is itself computed numerically, such as that of a `convolution`. The interval
    must then have a probability of at least 1e-9.

    Parameters
    ----------
    dist : frozen distribution
        The univariate law to restrict, which may be continuous, discrete or a mixture of the two.
        Its parameters may be arrays.
    low, high : float or array_like, optional
        The ends of the interval, which are both included. Leave one out for no limit on that side.
        Arrays broadcast with the parameters of `dist`, and are always sampled by inversion, with
        one uniform for each variate.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its density or pmf is that of `dist` divided by the probability of the interval, and is 0
        outside the interval.

    Examples
    --------
    >>> vs.truncate(vs.poisson(4), 0, 2).pmf([0, 1, 2, 3]) * 13
    array([1., 4., 8., 0.])
    >>> vs.truncate(vs.gamma(2), 1000).mean().round(4)
    np.float64(1001.001)

    With arrays, one call draws each variate from its own law and interval. A Gibbs sampler for
    censored data needs this to redraw the values that were not observed.

    >>> vs.truncate(vs.norm([0, 1, 2]), low=[5, 5, 0]).rvs(random_state=3).round(2)
    array([5.15, 5.28, 1.5 ])
    """
    ends = _end("low", low, -np.inf), _end("high", high, np.inf)
    kept = [None if given is None else end for given, end in zip((low, high), ends, strict=True)]
    frozen = as_classic(dist)
    if any(map(np.ndim, ends)) or has_array_parameters(frozen):
        arguments = {"dist": dist, "low": kept[0], "high": kept[1]}
        return truncated_rows(as_frozen(frozen, "dist"), *ends, arguments, seed)
    if not (law := truncated(law_of(frozen, "dist"), *map(float, ends))):
        raise ValueError(
            f"the truncation is empty: dist has no probability from low={low!s} to high={high!s}"
        )
    return freeze("truncate", {"dist": dist, "low": low, "high": high}, law, seed)
