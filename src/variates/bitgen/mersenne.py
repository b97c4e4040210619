"""The Mersenne Twister, seeded and read as by R."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._checks.integers import checked_int, checked_ints
from .base import EngineBitGenerator, Seed, is_derived

_WORDS = 624


class RMersenneTwister(EngineBitGenerator):
    """R's default generator, the Mersenne Twister, seeded as R seeds it.

    ``RMersenneTwister(s)`` gives the uniforms that R gives after ``set.seed(s)``. Each uniform is
    one 32-bit output divided by :math:`2^{32}`, and is never exactly 0. This class has no
    ``advance`` for skipping ahead.

    Parameters
    ----------
    seed : int, SeedSequence or None
        An int must fit R's integers, which run from :math:`-(2^{31} - 1)` to :math:`2^{31} - 1`. A
        SeedSequence fills all 624 words of the state, and None fills them from fresh entropy.

    Examples
    --------
    R's ``set.seed(1); runif(2); rnorm(2); sample(10, 3)``:

    >>> r = vs.RMersenneTwister(1)
    >>> vs.uniform.rvs(size=2, random_state=r)
    array([0.26550866, 0.3721239 ])
    >>> vs.norm.rvs(size=2, method="r-inversion", random_state=r)
    array([ 0.18364332, -0.83562861])
    >>> vs.sample(range(1, 11), 3, method="r", random_state=r)
    array([7, 2, 3])
    """

    _engine_name, _variates_fixed_modulus = "r_mt19937", 2**32

    def __init__(self, seed: Seed = None) -> None:
        if is_derived(seed):
            super().__init__(seed)
            key = self.seed_seq.generate_state(_WORDS).tolist()
        else:
            word = checked_int("seed", seed, 1 - 2**31, 2**31 - 1) % 2**32
            super().__init__(word)
            key = [word := (69069 * word + 1) % 2**32 for _ in range(51 + _WORDS)][51:]
        self._write_state({"key": key, "pos": _WORDS})

    def _read_state(self) -> dict[str, Any]:
        words = self._words
        return {"key": words[1:].view(np.uint32).tolist(), "pos": int(words[0])}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        key = checked_ints("key", state["key"], _WORDS, 2**32 - 1)
        # Only the top bit of the first word takes part in the recurrence.
        if not (key[0] >> 31 or any(key[1:])):
            raise ValueError("key must not be all zero: it would stay so")
        self._words[0] = checked_int("pos", state["pos"], 0, _WORDS)
        self._words[1:].view(np.uint32)[:] = key
