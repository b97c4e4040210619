"""The shape of a sample, from `size` and the parameters."""

import operator
import sys
from collections.abc import Iterable
from typing import SupportsIndex, cast

import numpy as np

from .arrays import Size, SizeLike


def as_size(size: SizeLike) -> Size:
    """Return `size` as a tuple of ints; () for None."""
    if size is None:
        return ()
    if type(size) is int and 0 <= size <= sys.maxsize:
        return (size,)
    given = cast("Iterable[SupportsIndex]", size if np.iterable(size) else (size,))
    try:
        dims = tuple(map(operator.index, given))
    except TypeError:
        raise TypeError(f"size must be an integer or a tuple of integers, got {size!r}") from None
    if any(dim < 0 for dim in dims):
        raise ValueError(f"size must not be negative, got {size!r}")
    if any(dim > sys.maxsize for dim in dims):
        raise ValueError(f"size is too large for an array: {size!r}")
    return dims


def common_shape(parameters: Iterable[object]) -> Size:
    """Return the shape to which the arrays among some parameters broadcast."""
    shapes = [parameter.shape for parameter in parameters if type(parameter) is np.ndarray]
    if len(shapes) < 2:
        return shapes[0] if shapes else ()
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        raise ValueError(f"parameters of shapes {shapes} do not broadcast together") from None


def broadcast_size(size: SizeLike, shape: Size) -> Size:
    """Return the shape of the output, for parameters whose common shape is `shape`."""
    if size is None:
        return shape
    if type(size) is int and 0 <= size <= sys.maxsize and not shape:
        return (size,)
    dims = as_size(size)
    if shape and (
        len(shape) > len(dims)
        or any(have not in (1, want) for have, want in zip(shape[::-1], dims[::-1], strict=False))
    ):
        raise ValueError(
            f"size does not match the broadcast shape of the parameters: {size!r} and {shape}"
        )
    return dims
