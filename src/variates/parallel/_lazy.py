"""What a Dask array needs of a job: its chunks, and a name that stands for its values."""

import io
import math
import pickle
import uuid
import weakref
from collections import deque
from typing import Any

import numpy as np
from numpy.random import Generator, RandomState
from numpy.typing import NDArray

from .._checks.arrays import Size
from .._checks.extras import require
from .._sources.snapshot import GLOBAL_TO_COPY
from ._rows import RowSampler

#: Dask keeps a few hundred bytes for each chunk, even of a lazy array.
MOST_CHUNKS = 2**22
_MOST_SPARE, _MOST_SPARE_BYTES = 4, 2**25


class Shaped:
    """A job with the attributes that Dask asks of an array. The chunks are read by a function."""

    def __init__(self, job: Any, shape: Size, dtype: np.dtype[Any]) -> None:
        self.job, self.shape, self.dtype, self.ndim = job, shape, dtype, len(shape)
        self._spare: deque[NDArray[np.uint8]] = deque(maxlen=_MOST_SPARE)

    def __reduce__(self) -> tuple[Any, ...]:
        return Shaped, (self.job, self.shape, self.dtype)

    def empty(self, shape: list[int]) -> NDArray[Any]:
        """Return room for a chunk. That of a dropped one is used again, as new pages cost time."""
        length = math.prod(shape) * self.dtype.itemsize
        if self.dtype.hasobject or not 0 < length <= _MOST_SPARE_BYTES:
            return np.empty(shape, self.dtype)
        try:
            memory = self._spare.pop()
        except IndexError:
            memory = None
        if memory is None or len(memory) != length:
            memory = np.empty(length, np.uint8)
        # Every view of the chunk will have this as its base, and so keep it alive.
        flat = np.frombuffer(memory.data, self.dtype)
        weakref.finalize(flat, self._spare.append, memory).atexit = False
        return flat.reshape(shape)


def runs(dims: Size, rows: int) -> Size:
    """Return the shape of chunks of up to so many rows, that are consecutive in the whole."""
    lengths = []
    for dim in reversed(dims):
        lengths.append(max(1, min(dim, rows)))
        rows //= max(1, dim)
    return tuple(reversed(lengths))


def checked_chunks(chunks: Any, sampler: RowSampler) -> Any:
    """Return the lengths of the chunks along each axis. A size in bytes counts whole variates."""
    core, dims = require("dask.array", "dask").core, sampler.size
    variate = np.dtype((np.void, max(1, sampler.dtype.itemsize * math.prod(sampler.shape))))
    if (count := _least_count(chunks, dims, variate.itemsize)) <= MOST_CHUNKS:
        lengths = core.normalize_chunks(chunks, dims, dtype=variate)
        if (count := math.prod(map(len, lengths))) <= MOST_CHUNKS:
            return lengths
    raise ValueError(
        f"size={dims} would make {count:.3g} chunks, and Dask lists every one: the limit "
        f"is {MOST_CHUNKS}. Draw it in parts, or pass larger chunks; for a mean, use expectation"
    )


def _least_count(chunks: Any, dims: Size, itemsize: int) -> float:
    """Return a lower bound on the number of chunks, without listing them."""
    dask = require("dask", "dask")
    if isinstance(chunks, dict):
        chunks = [chunks.get(axis) for axis in range(len(dims))]
    count, automatic, limit = 1.0, 1, dask.config.get("array.chunk-size")
    each = chunks if isinstance(chunks, tuple | list) else [chunks] * len(dims)
    for length, dim in zip(each, dims, strict=False):
        if isinstance(length, str):
            automatic, limit = automatic * dim, limit if length == "auto" else length
        elif isinstance(length, int | float | np.integer) and length > 0:
            count *= max(1, dim / float(length))
    return count * max(1, automatic / max(1, dask.utils.parse_bytes(limit) / itemsize))


def token(*parts: object, mask: bool = True) -> str:
    """Return a digest that is equal for equal parts. `mask` leaves out their generators."""
    cloudpickle, dask = require("cloudpickle", "dask"), require("dask.base", "dask")

    class Pickler(cloudpickle.Pickler):  # type: ignore[name-defined, misc]
        def persistent_id(self, item: object) -> int | None:
            is_generator = item is GLOBAL_TO_COPY or isinstance(item, Generator | RandomState)
            return 0 if mask and is_generator else None

    for by_value in (True, False):
        pickler = Pickler(file := io.BytesIO())
        # Without the memo, equal strings and shared ones are stored alike. But cycles need it.
        pickler.fast = by_value
        try:
            pickler.dump(parts)
        except (pickle.PicklingError, AttributeError, TypeError, ValueError, RecursionError):
            continue
        return dask.tokenize(file.getvalue())
    return uuid.uuid4().hex
