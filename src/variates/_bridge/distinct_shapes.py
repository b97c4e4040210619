"""Arrays of shapes, for a method whose set-up takes only scalars."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import DTypeLike

from .._checks.arrays import Parameter, Values
from .._methods.declaration import Sampler
from .._numerics.blocks import label_groups
from .._numerics.samplers import Blockwise
from .calls import Prepare


def equal_shapes(
    count: int,
    shapes: tuple[Parameter, ...],
) -> Iterator[tuple[Any, tuple[Any, ...]]]:
    """Yield the places that share their shapes, with those shapes as Python numbers."""
    if not any(map(np.ndim, shapes)):
        yield np.arange(count), tuple(np.asarray(shape).item() for shape in shapes)
        return
    rows = np.rec.fromarrays([np.broadcast_to(shape, count) for shape in shapes])
    distinct, labels = np.unique(rows, return_inverse=True)
    for label, places in label_groups(labels):
        yield places, distinct[label].item()


def each_distinct(prepare: Prepare, dtype: DTypeLike = np.float64) -> Prepare:
    """Extend to arrays a `prepare` that takes scalars. Equal shapes are drawn together."""

    def block(bit_generator: BitGenerator, count: int, *shapes: Parameter) -> Values:
        values = np.empty(count, dtype)
        for places, scalars in equal_shapes(count, shapes):
            values[places] = prepare(*scalars)(bit_generator, places.shape)
        return values

    def for_any(*shapes: Parameter) -> Sampler[Values]:
        if np.ndarray not in map(type, shapes):
            return prepare(*shapes)
        return Blockwise(block, *shapes, dtype=dtype)

    return for_any
