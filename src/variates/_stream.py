"""Variates one at a time, for event simulations."""

import math
from collections.abc import Iterator
from inspect import signature
from typing import Any

import numpy as np

from ._bridge.signatures import Sampled, Variable
from ._core import Stream
from ._sources.random_state import RandomStateLike, as_generator
from .builders.component import is_univariate
from .parallel._rows import RowSampler

# Seeded results depend on these.
_FIRST_BLOCK, _MOST_VALUES = 16, 4096


class _Blocks:
    """Draws ever longer blocks of a distribution, as lists."""

    def __init__(self, dist: Any, random_state: RandomStateLike) -> None:
        self._source = None if random_state is None else as_generator(random_state)
        self._dist, self._length = dist, _FIRST_BLOCK
        try:
            sampler = RowSampler(dist)
        except (TypeError, ValueError):
            if is_univariate(dist) or not hasattr(dist, "_dist"):
                raise
            # An array of multivariate laws, one whose variate is a pair, or one that takes no size.
            self._longest = 1
            self._sizeless = {"size": None} if "size" in signature(dist.rvs).parameters else {}
            return
        self._dist = dist if hasattr(dist, "rvs") else sampler.dist
        self._batch = sampler.size
        width = math.prod(self._batch) * math.prod(sampler.shape)
        self._longest = max(2, _MOST_VALUES // max(1, width))

    def __call__(self) -> list[Any]:
        length = min(self._length, self._longest)
        if length == 1:
            return [self._dist.rvs(random_state=self._source, **self._sizeless)]
        size = (length, *self._batch) if self._batch else length
        block = np.asarray(self._dist.rvs(size=size, random_state=self._source))
        self._length = 2 * length
        # Python has no number for a row, or for a time in nanoseconds.
        return list(block) if block.ndim > 1 or block.dtype.kind in "mM" else block.tolist()


def stream(dist: Sampled | Variable, random_state: RandomStateLike = None) -> Iterator[Any]:
    """Return an endless iterator of variates, which is the quickest way to draw one at a time.

    The iterator draws variates in blocks and hands them out in order. The first block holds 16, and
    each block is twice as long as the last, up to 4096. So the iterator **reads its generator
    ahead**, which has two effects. Other code that draws from the same generator gets later
    uniforms than it would after single calls of ``rvs``. And if you change the generator's state or
    the parameters of `dist`, the change takes effect only with the next block.

    It is best to give each stream a generator of its own, such as one from
    ``numpy.random.default_rng(seed).spawn(n)``.

    Parameters
    ----------
    dist : frozen distribution
        It may be univariate or multivariate, and come from this library, a builder or SciPy.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, by default that of `dist`. Nothing is drawn from it until you ask
        for the first variate.

    Returns
    -------
    iterator
        Its items are Python floats or ints, or the labels of a `categorical`. If `dist` is
        multivariate or has array parameters, each item is an array.

    Examples
    --------
    >>> gaps = vs.stream(vs.expon(scale=2), random_state=1)
    >>> round(next(gaps), 3), round(next(gaps), 3)
    (1.079, 2.548)
    >>> next(vs.stream(vs.multinomial(10, [0.5, 0.5]), random_state=1))
    array([5, 5])
    """
    return Stream(_Blocks(dist, random_state))
