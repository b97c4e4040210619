"""Large samples on several threads, or lazily on a Dask cluster."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from .._bridge.signatures import Sampled, Variable
from .._checks.arrays import SizeLike
from .._checks.errors import SamplingError
from .._checks.extras import require
from .._numerics.blocks import keep_freed_memory
from .._sources.random_state import RandomStateLike
from . import _lazy
from ._rows import RowSampler
from ._streams import Splitter
from ._workers import in_order, worker_count as worker_count

if TYPE_CHECKING:
    import dask.array

__all__ = ["dask_array", "rvs"]

_PIECES_A_CHUNK = 8
_MOST_RECHUNKED = 2**13


class _Job:
    """A whole sample, any rows of which can be drawn anywhere, any number of times."""

    def __init__(self, sampler: RowSampler, random_state: RandomStateLike) -> None:
        self.sampler, self.rows = sampler, math.prod(sampler.size)
        self.streams = Splitter(sampler, random_state).reserve(self.rows)

    def piece(self, index: int) -> NDArray[Any]:
        first = index * self.sampler.piece_rows
        count = min(self.sampler.piece_rows, self.rows - first)
        return self.sampler.draw(self.streams(index), first, count)

    def fill(
        self, out: NDArray[Any], start: int, piece: Callable[[int], NDArray[Any]] | None = None
    ) -> NDArray[Any]:
        """Write the rows from `start` on into `out`. `piece` stands in for that method."""
        each, stop = self.sampler.piece_rows, start + len(out)
        for first in range(start // each * each, stop if len(out) else 0, each):
            low, high = max(first, start), min(first + each, stop)
            part = out[low - start : high - start]
            if len(part) == min(each, self.rows - first):
                self.sampler.fill(self.streams(first // each), first, part)
            else:
                part[...] = (piece or self.piece)(first // each)[low - first : high - first]
        return out

    def token(self) -> str:
        """Return a digest that is equal for equal samples."""
        # A builder's table may come from a formula that has since changed, so values count too.
        count, first = min(self.rows, max(1, self.sampler.piece_rows // 512)), None
        with suppress(OverflowError, ValueError, SamplingError):  # computing it will say so
            first = self.sampler.draw(self.streams(0), 0, count) if count else None
        streams = _lazy.token(self.streams, mask=False)
        return _lazy.token(self.sampler.dist, self.sampler.size, streams, first)


def rvs(
    dist: Sampled | Variable,
    size: SizeLike = None,
    random_state: RandomStateLike = None,
    workers: int | None = None,
    *,
    out: NDArray[Any] | None = None,
    dtype: DTypeLike | None = None,
) -> NDArray[Any]:
    """Draw a large sample on several threads.

    The sample is cut into pieces of :math:`2^{19}` values, and each piece is drawn from its own
    independent stream of uniforms. The result therefore depends on `random_state` but not on the
    number of workers. It differs from the sample that ``dist.rvs`` draws from the same seed.

    Parameters
    ----------
    dist : frozen distribution
        It may be univariate or multivariate, or the result of a builder.
    size : int or tuple of ints
        The number of variates, or the shape of their array. You may leave it out if you give `out`.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, by default that of `dist`. The call advances a generator, so a
        second call with it gives a new sample. Each piece gets a generator of the same kind, seeded
        from this one. With an `LCG`, the pieces get successive stretches of its cycle instead.
    workers : int, optional
        The number of threads. By default one for each CPU.
    out : ndarray, optional
        The array to fill and return.
    dtype : dtype, optional
        The type of the result: float32 or float64, or any integer type for a distribution of
        counts. The variates are drawn as usual and then rounded to this type.

    Returns
    -------
    ndarray
        Its shape is `size`, followed by the shape of one variate.

    Raises
    ------
    ValueError
        If the generator cannot be split into streams, or its period is too short for the sample.

    Examples
    --------
    >>> x = vs.parallel.rvs(vs.norm(), 2_000_000, random_state=1, workers=2)
    >>> np.array_equal(x, vs.parallel.rvs(vs.norm(), 2_000_000, random_state=1, workers=1))
    True
    """
    threads, sampler = worker_count(workers), RowSampler(dist, size, out=out)
    output, width = sampler.output(out, dtype), math.prod(sampler.shape)
    job, each, array = _Job(sampler, random_state), sampler.piece_rows, output.array
    is_direct = array.dtype == sampler.dtype and array.flags.c_contiguous

    def fill(start: int) -> None:
        if is_direct:
            job.fill(array.reshape(job.rows, *sampler.shape)[start : start + each], start)
        else:
            output.write(start * width, job.piece(start // each).reshape(-1))

    if out is not None:
        sampler.part_from(array)
    keep_freed_memory()
    list(in_order(fill, range(0, job.rows, each), threads))
    return array if out is None else out


def dask_array(
    dist: Sampled | Variable,
    size: SizeLike,
    random_state: RandomStateLike = None,
    chunks: int | str | tuple[Any, ...] = "auto",
) -> "dask.array.Array":
    """Return the sample that `variates.parallel.rvs` would draw, as a lazy Dask array.

    Each chunk can be drawn by itself, and gives the same values every time. So the result does not
    change if a worker is lost and its chunks are drawn again. This function needs the optional
    package Dask.

    Parameters
    ----------
    dist, size, random_state
        As for `rvs`. The generator is advanced by this call, and not later when the array is
        computed.
    chunks : int, tuple or str, optional
        The sizes of Dask's chunks along the axes of `size`. They do not affect the values. By
        default a chunk holds :math:`2^{22}` values. The sample is drawn in pieces of :math:`2^{19}`
        values, so it is quickest if each chunk holds a whole number of pieces. A size in bytes,
        such as ``"64MiB"``, is turned into a whole number of variates.

    Returns
    -------
    dask.array.Array
        Two arrays with the same sample and the same chunks get the same name, so Dask computes them
        only once.

    Raises
    ------
    ValueError
        In the same cases as `rvs`, or if there would be more than :math:`2^{22}` chunks.

    Examples
    --------
    >>> lazy = vs.parallel.dask_array(vs.expon(), 10**10, random_state=1)
    >>> lazy[-2:].compute()
    array([3.57727168, 1.25817558])
    """
    array, sampler = require("dask.array", "dask"), RowSampler(dist, size)
    dims, whole = sampler.size, [(length,) for length in sampler.shape]
    wanted = None if chunks == "auto" else _lazy.checked_chunks(chunks, sampler)
    longest = _PIECES_A_CHUNK * sampler.piece_rows
    # Chunks that cut across rows waste work if drawn as they are, but rechunking is not lazy.
    if wanted and (len(dims) == 1 or math.prod(dims) > _MOST_RECHUNKED * longest):
        drawn = wanted
    else:
        drawn = _lazy.checked_chunks(_lazy.runs(dims, longest), sampler)
    job = _Job(sampler, random_state)
    lazy = array.from_array(
        _lazy.Shaped(job, (*dims, *sampler.shape), sampler.dtype),
        (*drawn, *whole),
        "variates-" + _lazy.token(job.token(), [np.array(lengths).tobytes() for lengths in drawn]),
        getitem=_chunk_at,
        meta=np.empty((0,) * (len(dims) + len(whole)), sampler.dtype),
    )
    return lazy.rechunk((*wanted, *whole)) if wanted and wanted != drawn else lazy


def _chunk_at(array: _lazy.Shaped, slices: tuple[slice, ...]) -> NDArray[Any]:
    job, dims = array.job, array.job.sampler.size
    keep_freed_memory()
    out = array.empty([part.stop - part.start for part in slices])
    # From the last axis that is cut, the rows are consecutive in the whole sample.
    cut = max((axis for axis, dim in enumerate(dims) if out.shape[axis] < dim), default=0)
    rows, piece = math.prod(out.shape[cut : len(dims)]), lru_cache(1)(job.piece)
    for index in np.ndindex(out.shape[:cut]):
        start = 0
        for axis, dim in enumerate(dims):
            start = start * dim + slices[axis].start + (index[axis] if axis < cut else 0)
        job.fill(out[(*index, ...)].reshape(rows, *job.sampler.shape), start, piece)
    return out


def _chunk(start: NDArray[np.int64], count: NDArray[np.int64], job: _Job) -> NDArray[Any]:
    """Dask arrays that version 0.1.0 pickled call this."""
    return job.fill(np.empty((count.item(), *job.sampler.shape), job.sampler.dtype), start.item())
