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

    The sample is cut into pieces of 2¹⁹ values, each with an independent stream. So it is fixed by
    `random_state` and does not depend on `workers`, but it is not what ``dist.rvs`` would give.

    Parameters
    ----------
    dist : frozen distribution
        Univariate, multivariate or a builder's.
    size : int or tuple of ints
        It may be left out if `out` is given.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        By default that of `dist`. It is moved on. The streams are generators of its own kind,
        seeded from it; those of an `LCG` are successive stretches of its cycle.
    workers : int, optional
        The number of threads. By default one for each CPU.
    out : ndarray, optional
        The array to fill and return.
    dtype : dtype, optional
        float32 or float64, or for counts any integer type. The usual values are rounded to it.

    Returns
    -------
    ndarray
        Of shape `size`, followed by the shape of one variate.

    Raises
    ------
    ValueError
        If the generator cannot be split, or its period is too short for the job.

    Examples
    --------
    >>> x = vs.parallel.rvs(vs.norm(), 2_000_000, random_state=1, workers=2)
    >>> np.array_equal(x, vs.parallel.rvs(vs.norm(), 2_000_000, random_state=1, workers=1))
    True
    """
    threads, sampler = worker_count(workers), RowSampler(dist, size)
    if size is None and isinstance(out, np.ndarray):
        sampler = RowSampler(dist, out.shape[: out.ndim - len(sampler.shape)])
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
    """Return the sample that `rvs` would give as a lazy Dask array. Needs the extra ``dask``.

    Each chunk can be drawn alone and again, so a lost worker changes nothing.

    Parameters
    ----------
    dist, size, random_state
        As for `rvs`. The generator is moved on now, and not when the array is computed.
    chunks : int, tuple or str, optional
        Dask's chunks along the axes of `size`. They do not affect the values. Multiples of 2¹⁹
        values waste no work; the default is 2²². A size in bytes, such as ``"64MiB"``, counts
        whole variates.

    Returns
    -------
    dask.array.Array
        Equal samples in equal chunks have equal names, so Dask computes them once.

    Raises
    ------
    ValueError
        As `rvs` does, or if there would be more than 2²² chunks.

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
