"""Handing over a sample a stretch at a time, with the values that one call of `rvs` gives."""

import math
from collections.abc import Callable
from itertools import dropwhile
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._bridge import scipy_private
from .._bridge.frozen import Frozen
from .._checks.arrays import Size, Values
from .._checks.sizes import as_size
from .._comparison.subject import batch_of
from .._methods.choice import MOST_STEPS
from .._numerics.blocks import BLOCK_VALUES
from .._numerics.samplers import pour

#: These go through the whole sample more than once, or read their generator ahead. Drawing them in
#: several calls would change their values. tests/cli/test_samples.py finds any that is missing.
_DRAWN_WHOLE = (
    *("dirichlet_multinomial", "multivariate_t", "normal_mixture", "random_table"),
    "vonmises_fisher",
)
#: It is even, so that a run of normals drops no spare between calls.
_BLOCKS_A_CALL = 8


class Sample:
    """A sample that is still to be drawn. A row is one variate, flattened.

    Attributes
    ----------
    dtype : dtype
    width : int
        The number of values in a row.
    """

    def __init__(self, frozen: Any, size: int, bit_generator: BitGenerator) -> None:
        self._frozen, self._bit_generator = frozen, bit_generator
        (self.size,) = as_size(size)
        self._batch = tuple(dropwhile(lambda length: length == 1, batch_of(frozen)))
        if self._batch not in ((), (size,)):
            advice = f"--size must be {self._batch[0]}" if len(self._batch) == 1 else "flatten them"
            raise ValueError(
                f"the parameters are arrays of shape {self._batch}, and each variate takes its own "
                f"element of them: {advice}"
            )
        # Two, as a size of 1 loses its axis in some distributions. The generator is a spare one.
        count = size if self._batch else 0 if isinstance(frozen, Frozen) else 2
        trial = self._drawn(count, np.random.PCG64(0))
        self.dtype = trial.dtype
        self._row_shape = trial.shape[1:]
        self.width = math.prod(self._row_shape)

    def _drawn(self, count: int, bit_generator: BitGenerator) -> Values:
        drawn = self._frozen.rvs(size=count, random_state=bit_generator)
        return np.stack(drawn, axis=-1) if isinstance(drawn, tuple) else np.asarray(drawn)

    @property
    def shape(self) -> Size:
        """That of the whole array, if it has more than one row."""
        return self.size, *self._row_shape

    def whole(self) -> Values:
        return self._drawn(self.size, self._bit_generator)

    def pour(self, write: Callable[[Values], object]) -> None:
        """Give the flattened sample to `write`, in whole rows."""
        frozen = self._frozen
        if isinstance(frozen, Frozen) and not frozen.dist._methods[frozen.method].steps:
            sampler, _ = frozen.dist._prepare(frozen.args, frozen.kwds, frozen.method)
            pour(sampler, self._bit_generator, (self.size,), lambda _, values: write(values))
            return
        step = self._rows_a_call() or max(self.size, 1)
        for start in range(0, self.size, step):
            write(self._drawn(min(step, self.size - start), self._bit_generator).reshape(-1))

    def _rows_a_call(self) -> int | None:
        """Return a whole number of the sampler's own blocks, or None for a single call."""
        frozen, width = self._frozen, self.width
        name = frozen._unfrozen.name
        if self._batch or name in _DRAWN_WHOLE:
            return None
        if isinstance(frozen, Frozen):
            shapes, _, _ = scipy_private.parameter_splitter(frozen.dist)(**frozen.kwds)
            steps: Any = frozen.dist._methods[frozen.method].steps
            # One call refuses hopeless work, and many small ones would set about it.
            return BLOCK_VALUES if np.mean(steps(*shapes)) * self.size <= MOST_STEPS else None
        if name == "uniform_direction" and width == 1:  # it redraws its zeros at the end
            return None
        if frozen.method == "outer-product":  # its blocks count the normals, not the entries
            width = int(frozen.df) * frozen.dim
        return _BLOCKS_A_CALL * max(1, BLOCK_VALUES // max(width, 1))
