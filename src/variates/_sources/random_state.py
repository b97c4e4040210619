"""Every kind of `random_state`, reduced to what SciPy's code and our kernels draw from."""

from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from numpy.random import MT19937, BitGenerator, Generator, RandomState, SeedSequence
from numpy.random.bit_generator import ISeedSequence

from .._core import check_bit_generator
from .numpy_private import GLOBAL_STATE, legacy_bit_generator
from .snapshot import GLOBAL_TO_COPY, GlobalSnapshot

Source: TypeAlias = RandomState | Generator
RandomStateLike: TypeAlias = (
    int | np.integer[Any] | RandomState | Generator | BitGenerator | SeedSequence | None
)


def as_generator(random_state: RandomStateLike) -> Source:
    """Return what SciPy would hold for `random_state`, sharing its stream."""
    source: Any = random_state
    if source is None or source is np.random or source is GLOBAL_TO_COPY:
        return GLOBAL_STATE
    if isinstance(source, Generator):
        check_bit_generator(source.bit_generator)
        return source
    if isinstance(source, RandomState):
        check_bit_generator(legacy_bit_generator(source))
        return source
    # Like NumPy, we take any object with a capsule for a bit generator.
    if hasattr(source, "capsule") and not isinstance(source, type):
        check_bit_generator(source)
        return Generator(source)
    if isinstance(source, SeedSequence):
        return np.random.default_rng(source)
    if isinstance(source, Integral):
        if not 0 <= int(source) < 2**32:
            raise ValueError(
                f"an int random_state must be from 0 to 2**32 - 1, got {source}; "
                "for a larger seed pass numpy.random.default_rng(seed)"
            )
        return _seeded(int(source))
    raise RandomStateError(
        "random_state must be None, an int, or an instance of numpy.random's RandomState, "
        f"Generator, BitGenerator or SeedSequence, got {source!r}"
    )


class _Placeholder(ISeedSequence):
    """Seeds a Mersenne Twister that is about to be seeded again. NumPy reads a list quickest."""

    _words = [0] * 624

    def generate_state(self, n_words: int, dtype: object = None) -> Any:
        return self._words


def _seeded(seed: int) -> RandomState:
    """Return ``RandomState(seed)``, without the entropy that NumPy gathers and discards."""
    try:
        state = RandomState(MT19937(_Placeholder()))  # type: ignore[arg-type]
    except (TypeError, ValueError, AttributeError):  # a NumPy that insists on an array
        return RandomState(seed)
    state.seed(seed)
    return state


def as_bit_generator(random_state: RandomStateLike) -> BitGenerator:
    """Return the bit generator of a draw that is about to be made. Kernels check that it works."""
    if isinstance(random_state, Generator):
        return random_state.bit_generator
    if isinstance(random_state, RandomState):
        if type(random_state) is GlobalSnapshot:
            random_state.warn_once()
        return legacy_bit_generator(random_state)
    if type(random_state) is int and 0 <= random_state < 2**32:
        return legacy_bit_generator(_seeded(random_state))
    if isinstance(random_state, BitGenerator):
        return random_state
    return as_bit_generator(as_generator(random_state))


class RandomStateError(TypeError, ValueError):
    """The wrong kind of `random_state`. Also a ValueError, as that is what SciPy raises."""
