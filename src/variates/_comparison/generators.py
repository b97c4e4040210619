"""The generators of a comparison: copies that all start alike, and one that counts."""

import copy
from collections.abc import Iterator

import numpy as np
from numpy.random import BitGenerator, Generator, RandomState
from numpy.typing import NDArray

from .._sources.random_state import RandomStateLike, Source, as_bit_generator, as_generator
from .._sources.resolution import FINEST, modulus_of
from .._sources.uniforms import uniforms
from ..bitgen.python import PyBitGenerator

_BATCH = 1024


class Counter(PyBitGenerator):
    """Passes on the uniforms of another generator, and counts those that are taken."""

    def __init__(self, source: BitGenerator) -> None:
        # A coarse modulus is kept, as some methods then take more uniforms. With 2^64, each of
        # NumPy's requests takes one output, whether it is for a double or for an integer.
        self._fineness = modulus_of(source)
        super().__init__(modulus=2**64 if self._fineness == FINEST else self._fineness)
        self.source, self.count = source, 0
        self._read_ahead: Iterator[int] = iter(())

    def _outputs(self, count: int) -> NDArray[np.uint64]:
        scaled = np.rint(uniforms(self.source, (count,)) * self._fineness)
        outputs: NDArray[np.uint64] = np.minimum(scaled, self._fineness - 1).astype(np.uint64)
        if self._fineness < FINEST:
            return outputs
        # A double ignores the low bits, but NumPy's ziggurats need them to vary.
        return outputs << np.uint64(11) | outputs & np.uint64(2047)

    def next_raw_array(self, count: int) -> NDArray[np.uint64]:
        self.count += count
        return self._outputs(count)

    def next_raw(self) -> int:
        self.count += 1
        if (output := next(self._read_ahead, None)) is None:
            self._read_ahead = iter(self._outputs(_BATCH).tolist())
            return next(self._read_ahead)
        return output

    def _variates_low_digits_repeat(self) -> bool:
        repeat = getattr(self.source, "_variates_low_digits_repeat", None)
        return bool(repeat and repeat())

    def __repr__(self) -> str:
        return repr(self.source)


class Start:
    """The caller's generator as it was before the comparison."""

    def __init__(self, random_state: RandomStateLike) -> None:
        source = as_generator(random_state)
        # SciPy's algorithms differ between the two kinds.
        self._kind = RandomState if isinstance(source, RandomState) else Generator
        self._callers = as_bit_generator(source)
        self._saved = _copied(self._callers)
        self._has_moved = False
        self.name = type(self._callers).__name__

    def again(self) -> Source:
        """Return a generator that is at the start."""
        return self._kind(_copied(self._saved))

    def moving_on(self) -> Source:
        """The same, but the first time it is the caller's own, so that a later call differs."""
        if self._has_moved:
            return self.again()
        self._has_moved = True
        return self._kind(self._callers)

    def counted(self) -> tuple[Source, Counter]:
        counter = Counter(_copied(self._saved))
        return self._kind(counter), counter

    def gives_few_values(self) -> bool:
        """Whether a loop of NumPy's, which cannot be stopped, might reject every uniform.

        `cycle_length` would not tell: a generator with a long cycle may have few outputs too.
        """
        return len(np.unique(uniforms(_copied(self._saved), (_BATCH,))[-128:])) <= 64


def _copied(bit_generator: BitGenerator) -> BitGenerator:
    try:
        return copy.deepcopy(bit_generator)
    except TypeError:  # it reads a file or an iterator, so each run takes the next stretch
        return bit_generator
