"""What a sampler can do besides returning a new array, and two kinds of sampler that do it.

A sampler may have ``one(bit_generator)``, which gives a single variate at less cost than an array,
and ``pour(bit_generator, size, write)``, which hands over a sample without ever holding it whole.
Both give the values that a call would.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike, DTypeLike

from .._checks.arrays import Parameter, Size, Values
from .blocks import block_parts, flat_part, in_blocks

#: Takes the start of a stretch of a flattened sample, and its values. It must not keep them.
Write: TypeAlias = Callable[[int, Values], object]
_Sampler: TypeAlias = Callable[[BitGenerator, Size], Any]


def single(sampler: _Sampler) -> Callable[[BitGenerator], Any]:
    """Return the function that draws one variate from a sampler with scalar shapes."""
    return getattr(sampler, "one", None) or (lambda bit_generator: sampler(bit_generator, ())[()])


def pour(sampler: _Sampler, bit_generator: BitGenerator, size: Size, write: Write) -> None:
    """Give a sample to `write` in order: in stretches if the sampler can, and otherwise whole."""
    if hasattr(sampler, "pour"):
        sampler.pour(bit_generator, size, write)
    elif 0 not in size:
        write(0, np.asarray(sampler(bit_generator, size or (1,))).reshape(-1))


class Blockwise:
    """The sampler that calls ``draw(bit_generator, count, *shapes)`` for each block."""

    def __init__(
        self,
        draw: Callable[..., ArrayLike],
        *shapes: Parameter,
        dtype: DTypeLike = np.float64,
        width: int = 1,
    ) -> None:
        self._draw, self._shapes, self._dtype, self._width = draw, shapes, dtype, width

    def __call__(self, bit_generator: BitGenerator, size: Size) -> Values:
        draw = partial(self._draw, bit_generator)
        return in_blocks(draw, size, *self._shapes, dtype=self._dtype, width=self._width)

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        for block, parts in block_parts(size, self._shapes, self._width):
            values = self._draw(bit_generator, block.stop - block.start, *parts)
            write(block.start, np.asarray(values).astype(self._dtype))


class Transformed:
    """The sampler of ``change(X, *parameters)``, which goes value by value and may overwrite X."""

    def __init__(
        self, sampler: _Sampler, change: Callable[..., Values], *parameters: Parameter
    ) -> None:
        self._sampler, self._change, self._parameters = sampler, change, parameters

    def __call__(self, bit_generator: BitGenerator, size: Size) -> Values:
        return self._change(np.asarray(self._sampler(bit_generator, size)), *self._parameters)

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        def write_changed(start: int, values: Values) -> None:
            parts = (flat_part(each, size, start, len(values)) for each in self._parameters)
            write(start, self._change(values, *parts))

        pour(self._sampler, bit_generator, size, write_changed)
