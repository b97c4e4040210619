"""Any distribution on finitely many values."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, Protocol, TypeAlias, cast, overload

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge.frozen import FrozenDiscrete
from .._bridge.signatures import Reals
from .._checks.arrays import Array, Counts, Size, Values
from .._checks.errors import warn
from .._checks.items import as_items_array
from .._checks.parameters import finite_array
from .._checks.weights import aligned, checked_weights
from .._methods.declaration import Method
from .._methods.description import with_methods
from .._sources.random_state import RandomStateLike
from ._category_laws import (
    FrozenCategorical,
    FrozenLabels as FrozenLabels,
    categorical_gen,
    categorical_rows_gen,
)
from ._category_methods import (
    METHODS,
    cumulative as cumulative,
    index_sampler,
)


def weighted_indices(bit_generator: BitGenerator, size: Size, weights: Array) -> Counts:
    """Return indices into `weights` by inversion, one uniform each."""
    return index_sampler(weights)(bit_generator, size)


_Labels: TypeAlias = Collection[object]


class _Categorical(Protocol):
    """The type of `categorical`: a function that lists its methods, as a distribution does."""

    methods: tuple[str, ...]
    _methods: Mapping[str, Method[Values]]

    @overload
    def __call__(  # type: ignore[overload-overlap]
        self,
        p: Sequence[float],
        values: None = None,
        *,
        method: str | None = None,
        seed: RandomStateLike = None,
    ) -> FrozenDiscrete[np.float64, np.int64, Counts]: ...
    @overload
    def __call__(
        self,
        p: ArrayLike | Mapping[Any, float],
        values: _Labels | None = None,
        *,
        method: str | None = None,
        seed: RandomStateLike = None,
    ) -> FrozenCategorical: ...


def _with_methods(function: Callable[..., object]) -> _Categorical:
    builder = cast(_Categorical, function)
    builder.methods, builder._methods = tuple(METHODS), METHODS
    builder.__doc__ = with_methods(function.__doc__, METHODS)
    return builder


@_with_methods
def categorical(
    p: ArrayLike | Mapping[Any, float],
    values: _Labels | None = None,
    *,
    method: str | None = None,
    seed: RandomStateLike = None,
) -> FrozenDiscrete[Reals, object, Values]:
    r"""Return the categorical distribution, which gives each listed value its own probability.

    Any distribution on finitely many values can be written so: a loaded die, a table of
    frequencies, or a choice among labels. With the weights :math:`p_1, \dots, p_k`, the
    probability of drawing the :math:`j`-th value is

    .. math::

        \frac{p_j}{p_1 + \dots + p_k}.

    The result is a frozen distribution, ready for ``rvs`` and ``pmf``.

    Parameters
    ----------
    p : array_like or dict
        Weights, which are normalised to sum to 1. A dict maps each value to its weight. A matrix
        holds the weights of one distribution in each row, and ``rvs`` then draws from every row,
        as it does for an array of parameters.
    values : sequence, optional
        The values to draw, by default 0, 1, 2 and so on. They may repeat and be in any order. If
        they are not numbers, the result has only ``rvs``, ``pmf``, ``logpmf`` and ``entropy``. If
        `p` and `values` are both pandas objects, they are matched by label. A set has no
        reliable order, so it gives a warning, and a seed may not reproduce the sample.
    method : str, optional
        The name of one of the methods below. The default is ``inversion``.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Examples
    --------
    >>> die = vs.categorical([1, 1, 1, 1, 1, 5], values=range(1, 7), seed=1)
    >>> die.rvs(8), die.pmf(6)
    (array([5, 6, 1, 4, 2, 1, 2, 4]), np.float64(0.5))
    >>> vs.categorical({"heads": 3, "tails": 1}).pmf("tails")
    np.float64(0.25)
    >>> vs.categorical([[9, 1], [1, 9], [5, 5]]).rvs(random_state=1)
    array([0, 1, 0])
    """
    if isinstance(p, Mapping):
        if values is not None:
            raise TypeError("p is a dict, whose keys are the values: do not pass values too")
        p, values = list(p.values()), list(p)
    if isinstance(values, set | frozenset):
        # Sorting it would be wrong for weights that the caller listed by iterating over it.
        warn(
            "values is a set, so its items are paired with the weights in an arbitrary order, "
            "which may differ in each run; pass a list, or give p as a dict of values and weights"
        )
    weights = checked_weights("p", aligned("p", p, "values", values), rows=True)
    points = np.arange(weights.shape[-1]) if values is None else np.array(as_items_array(values))
    if points.ndim != 1:
        raise ValueError(f"values must be a vector, got shape {points.shape}")
    if points.dtype.kind == "f":
        finite_array("values", points)
    if weights.ndim == 1:
        return categorical_gen(weights, points)(method=method, seed=seed)
    rows = np.arange(weights[..., 0].size).reshape(weights.shape[:-1])
    return categorical_rows_gen(weights, points)(rows, method=method, seed=seed)
