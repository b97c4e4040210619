"""Giving each piece of a large sample a stream of its own.

The streams depend on the generator and the job, never on who draws them.
"""

import copy
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np
from numpy.random import BitGenerator, SeedSequence

from .._sources.random_state import RandomStateLike, as_bit_generator
from .._sources.uniforms import uniforms
from ..bitgen._cycles import cycle_length
from ..bitgen.base import EngineBitGenerator
from ..bitgen.lcg import LCG
from ..bitgen.python import PyBitGenerator
from ._rows import RowSampler  # pickles of version 0.1.0 look for it here too

#: Opens the stream of the piece with a given index.
Streams = Callable[[int], BitGenerator]

_MOST_SPAWNED = 2**20
# An LCG has room for spare stretches, at random places, if its period is this many times the job.
_ROOM_TO_SPARE = 2**24


class CannotSplit(ValueError):
    """A generator cannot give the independent streams that a job needs."""


class Splitter:
    """Hands out streams from a generator, which it moves on so that none is given twice."""

    def __init__(self, sampler: RowSampler, random_state: RandomStateLike) -> None:
        own = getattr(sampler.dist, "random_state", None)
        self.source = as_bit_generator(own if random_state is None else random_state)
        self._sampler = sampler
        self._steps_reserved = self._rows_unsplit = self._period = 0

    @cached_property
    def _steps_each(self) -> float:
        return self._sampler.steps_each()

    def reserve(self, rows: int) -> Streams:
        """Return the streams for the pieces of so many rows."""
        source, pieces = self.source, -(-rows // self._sampler.piece_rows)
        if isinstance(source, LCG):
            return self._stretches(source, pieces, min(rows, self._sampler.piece_rows))
        try:
            if _spawns_its_own_way(source):
                return partial(_copy_of, _spawned(source, pieces))
            family = _family(source)
        except (AttributeError, TypeError, ValueError, NotImplementedError) as error:
            raise CannotSplit(f"{source!r} cannot be split into streams: {error}") from error
        return partial(_reseeded, family, (uniforms(source, (16,)) * 2**16).astype(int).tolist())

    def reserve_if_possible(self, rows: int) -> Streams:
        """The same, or else the generator itself, for pieces that are drawn in turn."""
        if not self._rows_unsplit:
            try:
                return self.reserve(rows)
            except CannotSplit:
                pass
        self._rows_unsplit += rows
        return lambda index: self.source

    def laps(self) -> float:
        """Estimate how often the rows so far went round the cycle of a generator used as it is."""
        if not self._rows_unsplit:
            return 0
        steps = self._steps_reserved + self._rows_unsplit * self._steps_each
        return steps / cycle_length(self.source, int(steps))

    def _stretches(self, source: LCG, pieces: int, rows_each: int) -> Streams:
        """Give each piece the next stretch of the cycle, with half as much again to spare."""
        stride = _stride(self._steps_each, rows_each)
        roomy = self._steps_left(source) >= _ROOM_TO_SPARE * pieces * stride
        if not roomy and self._sampler.varies and pieces:
            most = self._sampler.most_steps_each()
            stride = _stride(most, rows_each) if most * rows_each > stride else stride
        with source.lock:
            if pieces * stride > (left := self._steps_left(source)):
                raise CannotSplit(
                    f"the period of {source!r} is too short for this job: {left} steps are left "
                    f"of it, and streams that do not overlap need {pieces * stride}"
                )
            self._steps_reserved += pieces * stride
            start = copy.copy(source)
            source.advance(pieces * stride)
        if not (roomy and pieces):
            return partial(_stretch, start, stride)
        return partial(_stretch_with_spare, start, stride, left // 2, left // (4 * pieces))

    def _steps_left(self, source: LCG) -> int:
        if source.budget is not None:
            return source.budget
        self._period = self._period or source.period
        return self._period - self._steps_reserved


def _stride(steps_each: float, rows: int) -> int:
    return int(1.5 * steps_each * rows + 100 * steps_each + 1000) | 1


def _spawns_its_own_way(source: BitGenerator) -> bool:
    """Whether `spawn` is the work of a user, who alone knows how the streams stay apart."""
    if isinstance(source, EngineBitGenerator):
        return isinstance(source, PyBitGenerator)
    return getattr(type(source), "spawn", BitGenerator.spawn) is not BitGenerator.spawn


def _spawned(source: BitGenerator, pieces: int) -> list[BitGenerator]:
    if pieces > _MOST_SPAWNED:
        raise ValueError(f"its own spawn would have to make all {pieces} at once")
    children = list(source.spawn(pieces))
    twin = copy.deepcopy(source)
    first, second = (uniforms(twin.spawn(1)[0], (16,)) for _ in range(2))
    if np.array_equal(first, second):
        # The next call would get the same children, so it goes on as one more of them.
        source.state = source.spawn(pieces + 1)[-1].state
    return children


def _family(source: BitGenerator) -> Callable[[SeedSequence], BitGenerator]:
    """Return what makes a generator of the same kind from a seed."""
    if isinstance(source, EngineBitGenerator):
        source.spawn(0)  # refuses if streams from random states might meet
        return copy.copy(source)._seeded_like
    family = partial(_seeded, type(source))
    if not type(source).__module__.startswith("numpy."):
        first, again, other = (uniforms(family(SeedSequence(k)), (16,)) for k in (0, 0, 1))
        if np.array_equal(first, other) or not np.array_equal(first, again):
            raise ValueError("its class does not take a seed that fixes its stream")
    return family


def _seeded(family: type[BitGenerator], seed: SeedSequence) -> BitGenerator:
    return family(seed=seed)  # as NumPy's spawn calls it


def _copy_of(generators: list[BitGenerator], index: int) -> BitGenerator:
    return copy.deepcopy(generators[index])  # a piece may be drawn again


def _reseeded(
    family: Callable[[SeedSequence], BitGenerator], entropy: list[int], index: int
) -> BitGenerator:
    return family(SeedSequence(entropy, spawn_key=(index,)))


def _stretch(start: LCG, stride: int, index: int) -> LCG:
    generator = copy.copy(start).advance(index * stride)
    generator._set_budget(stride)
    return generator


def _stretch_with_spare(start: LCG, stride: int, far: int, room: int, index: int) -> LCG:
    """A piece that outruns its stretch goes on in a part of the far half of the cycle.

    It starts there at a random place, so that the spare stretches of other calls lie elsewhere.
    """
    generator = _stretch(start, stride, index)
    place = int(SeedSequence(generator._x).generate_state(1, np.uint64)[0]) % room
    generator._set_spare(far + index * (2 * room - stride) + place, room)
    return generator
