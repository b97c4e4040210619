"""Interleaved xoshiro256++ generators: the fast one."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks.integers import checked_int, checked_ints
from .base import LinearBitGenerator, Seed, is_derived

LANES = 16
_PERIOD = 2**256 - 1
# The characteristic polynomial of the step over GF(2), bit k for x^k, found by Berlekamp-Massey.
# The tests check it against the jumps that Blackman and Vigna publish.
_CHARACTERISTIC = 0x10003C03C3F3ECB1904B4EDCF26259F850280002BCEFD1A5E9D116F2BB0F0F001

States = NDArray[np.uint64]


@lru_cache(maxsize=16)
def _power_of_step(steps: int) -> int:
    """Return x^steps modulo the characteristic polynomial."""
    result = 1
    for digit in f"{steps:b}":
        # Squaring over GF(2) spreads the bits apart.
        result = int("0".join(f"{result:b}"), 2) << int(digit)
        while (excess := result.bit_length() - 257) >= 0:
            result ^= _CHARACTERISTIC << excess
    return result


def _advanced(states: States, steps: int) -> States:
    """Return each row of four words, `steps` steps on."""
    w0, w1, w2, w3 = states.T
    total = np.zeros((4, len(states)), np.uint64)
    for coefficient in reversed(f"{_power_of_step(steps % _PERIOD):b}"):
        if coefficient == "1":
            total ^= (w0, w1, w2, w3)
        mixed = w1 ^ w3
        w0, w1, w2, w3 = w0 ^ mixed, w0 ^ w1 ^ w2, w0 ^ w2 ^ w1 << 17, mixed << 45 | mixed >> 19
    return total.T


@cache
def _jumped_basis() -> States:
    """Return where 2^128 steps take each one-bit state. The step is linear, so these give any."""
    identity = np.packbits(np.eye(256, dtype=bool), axis=1, bitorder="little").view("<u8")
    return _advanced(identity, 2**128).copy()


def _next_lane(lane: States) -> States:
    bits = np.unpackbits(lane.astype("<u8").view(np.uint8), bitorder="little")
    return np.bitwise_xor.reduce(_jumped_basis()[bits.view(bool)])


class VectorXoshiro(LinearBitGenerator):
    """The fastest generator for our distributions: sixteen copies of xoshiro256++ run together.

    The copies, called *lanes*, start :math:`2^{128}` steps apart and take turns to give an output.
    The processor's vector instructions step many lanes at once, which is where the speed comes
    from. There are sixteen lanes on every processor, so a seed gives the same stream everywhere.
    One jump, as made by `jumped`, moves every lane ahead by :math:`2^{192}` steps.

    Parameters
    ----------
    seed : int, sequence of ints, SeedSequence or None
        The state is derived from it by `numpy.random.SeedSequence`, as in NumPy's own generators.

    Examples
    --------
    >>> vs.norm.rvs(size=1000, random_state=vs.VectorXoshiro(1)).shape
    (1000,)
    """

    _engine_name = "vector_xoshiro"

    def __init__(self, seed: Seed | Sequence[int] = None) -> None:
        if not is_derived(seed):
            for part in np.ravel(np.array(seed, object)):
                checked_int("seed", part, 0)
        super().__init__(seed)
        lanes = [np.asarray(self.seed_seq.generate_state(4, np.uint64), np.uint64)]
        while len(lanes) < LANES:
            lanes.append(_next_lane(lanes[-1]))
        self._lanes[:] = lanes

    @property
    def _lanes(self) -> NDArray[np.uint64]:
        return self._words[:-1].reshape(4, LANES).T

    def _read_state(self) -> dict[str, Any]:
        return {"lanes": self._lanes.tolist(), "next_lane": int(self._words[-1])}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        if len(state["lanes"]) != LANES:
            raise ValueError(f"lanes must be {LANES} lists of 4 words")
        lanes = [checked_ints("a lane", lane, 4, 2**64 - 1) for lane in state["lanes"]]
        if not all(map(any, lanes)):
            raise ValueError("no lane may be all zero: it would stay so")
        self._words[-1] = checked_int("next_lane", state["next_lane"], 0, LANES - 1)
        self._lanes[:] = lanes

    def _skip(self, steps: int) -> None:
        first = int(self._words[-1])
        rounds, extra = divmod(steps, LANES)
        lanes = _advanced(self._lanes, rounds)
        ahead = (first + np.arange(extra)) % LANES
        lanes[ahead] = _advanced(lanes[ahead], 1)
        self._lanes[:] = lanes
        self._words[-1] = (first + extra) % LANES

    def _jump_length(self) -> int:
        return LANES * 2**192
