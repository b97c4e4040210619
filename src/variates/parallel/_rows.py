"""Drawing any stretch of a sample, and counting the uniforms that it takes."""

import math
from typing import Any

import numpy as np
from numpy.random import BitGenerator, Generator
from numpy.typing import DTypeLike

from .._bridge import scipy_private
from .._bridge.float32 import Ends
from .._bridge.frozen import has_our_rvs
from .._bridge.multivariate import variate_layout
from .._bridge.output import Output
from .._bridge.output_calls import ends_of
from .._checks.arrays import Counts, Size, SizeLike, Values
from .._checks.sizes import broadcast_size, common_shape
from ..bitgen.lcg import LCG
from ..builders.component import as_frozen, is_univariate
from ..discrete.categorical import FrozenLabels

#: Values in a piece. Seeded results depend on it.
PIECE_VALUES = 1 << 19
_MOST_PIECES_TRIED = 256


def _counter() -> LCG:
    """Return a generator that counts its steps: a spawned LCG takes each from its budget."""
    (counter,) = LCG(1, a=6364136223846793005, c=1, m=2**64).spawn(1)
    return counter


def _array_parameters(dist: Any) -> list[Any]:
    """Return the arguments of a frozen univariate distribution, or none if they are all scalars."""
    shapes, loc, scale = scipy_private.parameter_splitter(dist.dist)(*dist.args, **dist.kwds)
    placement = (loc, scale) if hasattr(dist, "pdf") else (loc,)
    parameters = [np.asarray(parameter) for parameter in (*shapes, *placement)]
    return parameters if any(parameter.size != 1 for parameter in parameters) else []


class RowSampler:
    """Draws any stretch of a sample of a frozen distribution, as rows of variates.

    Without a `size`, the sample is as large as the array `out`. Errors call `dist` by `name`.
    """

    def __init__(
        self, dist: Any, size: SizeLike = None, name: str = "dist", out: object = None
    ) -> None:
        self._parameters: list[Any] = []
        if is_univariate(dist):
            dist = dist if isinstance(dist, FrozenLabels) else as_frozen(dist, name)
            self._parameters = _array_parameters(dist)
        self.dist = dist
        self.shape: Size = ()
        if not self.varies:
            self.shape, self.dtype = variate_layout(dist, name)
        if size is None and isinstance(out, np.ndarray):
            size = out.shape[: out.ndim - len(self.shape)]
        self.size: Size = broadcast_size(size, common_shape(self._parameters))
        if self.varies:
            self.dtype = self._dtype()
        self.piece_rows = max(1, PIECE_VALUES // max(1, math.prod(self.shape)))

    def _dtype(self) -> np.dtype[Any]:
        if not math.prod(self.size):
            return np.dtype(np.float64 if hasattr(self.dist, "pdf") else np.int64)
        return np.asarray(self.draw(np.random.PCG64(0), 0, 1)).dtype

    @property
    def is_ours(self) -> bool:
        """Whether `dist` has an `rvs` of ours, with no user's code behind it."""
        return has_our_rvs(self.dist) and not (self.varies or self.dist._is_hooked())

    @property
    def varies(self) -> bool:
        """Whether the parameters are arrays."""
        return bool(self._parameters)

    def draw(self, bit_generator: BitGenerator, start: int, count: int) -> Values:
        if self.varies:
            return self._draw_at(bit_generator, slice(start, start + count), count)
        drawn = self.dist.rvs(size=count, random_state=Generator(bit_generator))
        return np.reshape(drawn, (count, *self.shape))

    def fill(self, bit_generator: BitGenerator, start: int, out: Values) -> None:
        """Draw into rows of this sampler's own dtype, with no copy if the distribution can."""
        if self.is_ours:
            self.dist.rvs(random_state=Generator(bit_generator), out=out)
        else:
            out[...] = self.draw(bit_generator, start, len(out))

    def _draw_at(self, bit_generator: BitGenerator, places: slice | Counts, count: int) -> Values:
        parts = (np.broadcast_to(p, self.size).flat[places] for p in self._parameters)
        arguments = scipy_private.as_arguments(self.dist.dist, parts)
        return self.dist.dist.rvs(*arguments, size=count, random_state=Generator(bit_generator))

    def part_from(self, array: Values) -> None:
        """Copy any parameter that writing to `array` might change."""
        self._parameters = [
            each.copy() if np.may_share_memory(each, array) else each for each in self._parameters
        ]

    def output(self, out: Values | None, dtype: DTypeLike | None) -> Output:
        """Return the checked array for the whole sample."""
        dist, shape = self.dist, (*self.size, *self.shape)
        if not is_univariate(dist):
            return Output(out, dtype, shape, self.dtype, Ends)
        return Output(
            out, dtype, shape, self.dtype, lambda: ends_of(dist.dist, dist.args, dist.kwds)
        )

    def steps_each(self) -> float:
        """Estimate how many steps of an LCG one variate takes, by counting them in a trial."""
        counter = _counter()
        before, rows = counter.budget or 0, math.prod(self.size) if self.varies else self.piece_rows
        count = max(1, min(rows, self.piece_rows // 512))
        starts = np.linspace(0, rows - count, 8, dtype=int).tolist()
        for start in starts:
            self.draw(counter, start, count)
        return (before - (counter.budget or 0)) / (len(starts) * count)

    def most_steps_each(self) -> float:
        """The same for the costliest piece, from rows spread all through each."""
        counter, rows, most = _counter(), math.prod(self.size), 0.0
        each, pieces = self.piece_rows, -(-rows // self.piece_rows)
        for piece in np.linspace(0, pieces - 1, min(pieces, _MOST_PIECES_TRIED), dtype=np.int64):
            start, before = int(piece) * each, counter.budget or 0
            count = min(each, rows - start)
            # At random, as a regular step could keep meeting the same column.
            places = start + np.random.default_rng(piece).integers(count, size=each // 128)
            self._draw_at(counter, places, len(places))
            most = max(
                most, (before - (counter.budget or 0)) / len(places) * count / min(each, rows)
            )
        return most
