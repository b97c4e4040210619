"""Interleaved xoshiro256++ generators: the fast one."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .base import EngineBitGenerator, Seed, checked_int

LANES = 16
_WORD = 2**64 - 1
# x^(2^128) modulo the characteristic polynomial of the step, lowest word first, as published
# with Blackman and Vigna's xoshiro256plusplus.c.
_JUMP = (0x180EC6D33CFD0ABA, 0xD5A61266F0C9392C, 0xA9582618E03FC9AA, 0x39ABDC4529B1661C)


def _bits(words: Any) -> NDArray[np.bool_]:
    return np.unpackbits(np.asarray(words, "<u8").view(np.uint8), bitorder="little").view(bool)


@cache
def _jumped_basis() -> NDArray[np.uint64]:
    """Return where a jump takes each one-bit state. The step is linear, so these give any jump."""
    identity = np.packbits(np.eye(256, dtype=bool), axis=1, bitorder="little").view("<u8")
    w0, w1, w2, w3 = identity.T
    total = np.zeros((4, 256), np.uint64)
    for coefficient in _bits(_JUMP):
        if coefficient:
            total ^= (w0, w1, w2, w3)
        mixed = w1 ^ w3
        w0, w1, w2, w3 = w0 ^ mixed, w0 ^ w1 ^ w2, w0 ^ w2 ^ w1 << 17, mixed << 45 | mixed >> 19
    return total.T.copy()


class VectorXoshiro(EngineBitGenerator):
    """Sixteen xoshiro256++ generators, 2¹²⁸ steps apart, that take turns.

    The lanes step together in vector registers, which makes this the fastest source for our
    distributions. There are sixteen on every CPU, so a seed gives the same stream everywhere.

    Parameters
    ----------
    seed : int, sequence of ints, SeedSequence or None
        Passed through `numpy.random.SeedSequence`, as by NumPy's own generators.

    Examples
    --------
    >>> vs.norm.rvs(size=1000, random_state=vs.VectorXoshiro(1)).shape
    (1000,)
    """

    _engine_name = "vector_xoshiro"

    def __init__(self, seed: Seed | Sequence[int] = None) -> None:
        super().__init__(seed)
        lanes = [np.asarray(self.seed_seq.generate_state(4, np.uint64), np.uint64)]
        while len(lanes) < LANES:
            lanes.append(np.bitwise_xor.reduce(_jumped_basis()[_bits(lanes[-1])]))
        self._lanes[:] = lanes

    @property
    def _lanes(self) -> NDArray[np.uint64]:
        return self._engine.words[:-1].reshape(4, LANES).T

    def _read_state(self) -> dict[str, Any]:
        return {"lanes": self._lanes.tolist(), "next_lane": int(self._engine.words[-1])}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        words = np.array(state["lanes"], object)
        if words.shape != (LANES, 4):
            raise ValueError(f"lanes must be {LANES} lists of 4 words")
        lanes = [[checked_int("a lane's word", word, 0, _WORD) for word in lane] for lane in words]
        if not all(map(any, lanes)):
            raise ValueError("no lane may be all zero: it would stay so")
        self._engine.words[-1] = checked_int("next_lane", state["next_lane"], 0, LANES - 1)
        self._lanes[:] = lanes
