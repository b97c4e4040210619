"""Sampling from a finite population, with or without replacement."""

import math
from collections.abc import Callable, Collection, Sequence
from numbers import Integral
from typing import Any, SupportsIndex

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike, NDArray

from .._checks.arrays import INT64_MAX, Array, Integer, Size, SizeLike, Values
from .._checks.errors import SamplingError
from .._checks.items import as_items_array
from .._checks.sizes import as_size
from .._checks.weights import aligned, checked_weights, normalised
from .._core import Distinct, Kernel, Urn
from .._methods.choice import method_name
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..continuous._positive_exponentials import positive_exponentials
from .categorical import weighted_indices
from .integers import unbiased_integers

Indices = NDArray[np.int64]

_r_indices, _shrinking_indices = Kernel("index_r"), Kernel("index_shrinking")

# Past this population R redraws repeats, unless more than half of it is wanted.
_R_REDRAWS_PAST = 10**7
_PATIENCE = 1000
# A share of the weights above this outweighs any that has lost digits to underflow, by 2**62.
_SAFE_SHARE = 2.0**-960


def _lemire_indices(bit_generator: BitGenerator, size: Size, n: Integer) -> Indices:
    return unbiased_integers(bit_generator, size, 0, n)


#: How each method draws indices below n.
_METHODS: dict[str, Callable[[BitGenerator, Size, Integer], Indices]] = {
    "auto": _lemire_indices,
    "r": _r_indices,
}


def sample(
    population: SupportsIndex | Collection[object] | ArrayLike,
    size: SizeLike = None,
    replace: bool = False,
    p: ArrayLike | None = None,
    method: str | None = None,
    random_state: RandomStateLike = None,
) -> Values:
    """Draw items from a population, with or without replacement.

    By default every item is drawn once, which gives a random permutation. As in R's ``sample``,
    and unlike in NumPy's ``choice``, items are not replaced unless you ask for that.

    Parameters
    ----------
    population : int, sequence or array
        The items. An int n stands for ``range(n)``. A range is never written out in memory, so it
        may be huge. The items of an array are its rows.
    size : int or tuple of ints, optional
        How many items to draw. The default is the size of the population.
    replace : bool, optional
        Whether an item can be drawn again.
    p : array_like, optional
        A weight for each item. Without replacement, each draw chooses among the items that are
        left, in proportion to their weights. A pandas Series of weights is matched by label to a
        Series or DataFrame of items.
    method : {"auto", "r"}, optional
        The default, ``auto``, is described in the Notes. ``r`` takes no weights, and gives the
        same items as R's ``sample`` when the generator is `RMersenneTwister`.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms.

    Returns
    -------
    ndarray
        The items, in the order in which they were drawn. The dtype is object if no other dtype
        holds every item exactly.

    Notes
    -----
    Without weights, each item is chosen by a uniform index, drawn by the ``lemire`` method of
    `randint`. If items are not replaced, the last remaining item is then moved into the place of
    the one that was drawn, and the population shrinks by one. This is the Fisher–Yates shuffle.

    With weights and replacement, each item is drawn by the ``inversion`` method of `categorical`.

    With weights and no replacement, draw an exponential variate :math:`E_j` for each item
    :math:`j`, and divide it by the item's weight :math:`p_j`. Return the items with the smallest
    values of :math:`E_j / p_j`, in increasing order of those values. If two are equal, the earlier
    item comes first.

    Examples
    --------
    >>> vs.sample(range(1, 11), method="r", random_state=vs.RMersenneTwister(1))
    array([ 9,  4,  7,  1,  2,  5,  3, 10,  6,  8])
    >>> vs.sample(["heads", "tails"], 3, replace=True, p=[9, 1], random_state=1)
    array(['heads', 'heads', 'heads'], dtype='<U5')
    """
    method = method_name("sample", _METHODS, method)
    items, n = _as_items(population)
    shape = (n,) if size is None else as_size(size)
    count = math.prod(shape)
    weights = None if p is None else checked_weights("p", aligned("p", p, "population", population))
    if weights is not None and method == "r":
        raise ValueError("method='r' of sample takes no weights p; methods that apply: 'auto'")
    if weights is not None and len(weights) != n:
        raise ValueError(f"p has {len(weights)} weights for a population of {n}")
    available = n if weights is None else np.count_nonzero(weights)
    if count > available and not (replace and available):
        raise ValueError(
            f"size={size!r} is more than the {available} items that can be drawn"
            + (" without replacement" if available else "")
        )

    bit_generator = as_bit_generator(random_state)
    if weights is not None and replace:
        indices = weighted_indices(bit_generator, (count,), normalised(weights))
    elif weights is not None:
        indices = _by_race(bit_generator, count, weights)
    elif replace:
        indices = _METHODS[method](bit_generator, (count,), n)
    elif method == "r" and n > _R_REDRAWS_PAST and count <= n / 2:
        indices = _redrawing_repeats(bit_generator, count, n)
    else:
        urn = Urn(n, count)
        if method == "r":
            indices = _r_indices(bit_generator, (count,), np.arange(n, n - count, -1))
        else:
            indices = _shrinking_indices(bit_generator, (count,), n)
        urn.take(indices)

    if isinstance(items, range):
        indices *= items.step
        indices += items.start
        return indices.reshape(shape)
    return items.take(indices.reshape(shape), axis=0)


def _as_items(population: Any) -> tuple[range | Values, int]:
    """Return the population as a range or an array, and its length."""
    if isinstance(population, Integral):
        if int(population) < 0:
            raise ValueError(f"population must not be negative, got {population}")
        population = range(int(population))
    if isinstance(population, range):
        start, stop, step = population.start, population.stop, population.step
        if max(map(abs, (start, stop, step, stop - start))) > INT64_MAX:
            raise OverflowError(f"population must fit in int64, got {population}")
        return population, len(population)
    if not (isinstance(population, Sequence) or np.ndim(population)):
        raise TypeError(f"population must be an int, a sequence or an array, got {population!r}")
    return as_items_array(population), len(population)


def _by_race(bit_generator: BitGenerator, count: int, weights: Array) -> Indices:
    """Give each item a clock that rings at rate p. They ring in the order of successive draws."""
    shares = normalised(weights)
    possible = np.flatnonzero(shares)
    waits = positive_exponentials(bit_generator, possible.shape)
    if count <= np.count_nonzero(shares > _SAFE_SHARE):
        # The power of two keeps the times of very small weights finite.
        times = waits / (shares[possible] * 2.0**100)
    else:
        underflowed = np.flatnonzero((shares == 0) & (weights > 0))
        possible = np.append(possible, underflowed)
        waits = np.append(waits, positive_exponentials(bit_generator, underflowed.shape))
        with np.errstate(divide="ignore"):
            times = np.log(waits) - np.log(weights[possible])
    if not count:
        return possible[:0]
    # Ties go to the earlier item. `argpartition` would break them differently on each processor.
    rung = np.flatnonzero(times <= np.partition(times, count - 1)[count - 1])
    return possible[rung[np.argsort(times[rung], kind="stable")[:count]]]


def _redrawing_repeats(bit_generator: BitGenerator, count: int, n: int) -> Indices:
    drawn, fruitless = Distinct(count), 0
    while missing := drawn.missing:
        batch = min(missing, 2**16)
        drawn.add(_r_indices(bit_generator, (batch,), n))
        fruitless = fruitless + batch if drawn.missing == missing else 0
        if fruitless > _PATIENCE:
            raise SamplingError.stalled(fruitless, bit_generator)
    return drawn.values
