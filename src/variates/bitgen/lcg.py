"""Linear congruential generators."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from .base import EngineBitGenerator, Seed, checked_int

# The layout of `lcg` in _core/engines/lcg.c.
_LEAPS = 64
_X = 2


def _checked_parameters(a: Any, c: Any, m: Any) -> tuple[int, int, int]:
    m = checked_int("m", m, 2, 2**64)
    return checked_int("a", a, 1, m - 1), checked_int("c", c, 0, m - 1), m


class LCG(EngineBitGenerator):
    """The linear congruential generator X ← (aX + c) mod m.

    Its uniforms are X/m, and `random_raw` gives the integers X. Poor parameters are allowed, so
    that they can be studied.

    Parameters
    ----------
    seed : int, SeedSequence or None
        An int is X0 itself, and the first output is X1. Otherwise a valid X0 is derived, from
        fresh entropy for None.
    a, c, m : int
        Multiplier, increment and modulus: 2 ≤ m ≤ 2⁶⁴, 0 < a < m and 0 ≤ c < m.

    Examples
    --------
    >>> vs.LCG(7, a=5, c=3, m=16).random_raw(4).tolist()
    [6, 1, 8, 11]
    >>> vs.uniform.rvs(size=4, random_state=vs.LCG(7, a=5, c=3, m=16))
    array([0.375 , 0.0625, 0.5   , 0.6875])
    """

    _engine_name = "lcg"

    def __init__(self, seed: Seed = None, *, a: int, c: int = 0, m: int) -> None:
        a, c, m = _checked_parameters(a, c, m)
        if seed is None or isinstance(seed, np.random.SeedSequence):
            super().__init__(seed)
            x = self._derived_start(c, m)
        else:
            x = checked_int("seed", seed, 0, m - 1)
            if x == c == 0:
                raise ValueError("seed must not be 0 when c = 0: every output would be 0")
            super().__init__(x)
        self._load(a, c, m, x)

    def _derived_start(self, c: int, m: int) -> int:
        high, low = self.seed_seq.generate_state(2, np.uint64).tolist()
        x = (high << 64 | low) % m
        # Without an increment, a factor shared with m would shorten the period.
        while c == 0 and math.gcd(x, m) != 1:
            x = (x + 1) % m
        return x

    def _load(self, a: int, c: int, m: int, x: int) -> None:
        multipliers, increments = [a], [c]
        for _ in range(_LEAPS - 1):
            multipliers.append(multipliers[-1] * a % m)
            increments.append((increments[-1] * a + c) % m)
        wide = [m % 2**64, (m - 1).bit_length(), x, *multipliers, *increments]
        self._engine.words[: len(wide)] = wide
        if m < 2**31:
            ratios = [(multiplier << 32) // m for multiplier in multipliers]
            self._engine.words[len(wide) :].view(np.uint32)[:] = multipliers + increments + ratios
        self._parameters = a, c, m

    @property
    def a(self) -> int:
        """The multiplier."""
        return self._parameters[0]

    @property
    def c(self) -> int:
        """The increment."""
        return self._parameters[1]

    @property
    def m(self) -> int:
        """The modulus."""
        return self._parameters[2]

    def _read_state(self) -> dict[str, Any]:
        return {"a": self.a, "c": self.c, "m": self.m, "x": int(self._engine.words[_X])}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        a, c, m = _checked_parameters(state["a"], state["c"], state["m"])
        self._load(a, c, m, checked_int("x", state["x"], 0, m - 1))

    def __repr__(self) -> str:
        x = self._engine.words[_X]
        return f"{type(self).__name__}({x}, a={self.a}, c={self.c}, m={self.m})"


class MinStd(LCG):
    """Park and Miller's minimal standard generator, X ← 16807 X mod (2³¹ − 1).

    Parameters
    ----------
    seed : int, SeedSequence or None
        As for `LCG`: an int is X0, from 1 to 2³¹ − 2.

    Examples
    --------
    >>> vs.MinStd(1).random_raw(3).tolist()
    [16807, 282475249, 1622650073]
    """

    def __init__(self, seed: Seed = None) -> None:
        super().__init__(seed, a=16807, c=0, m=2**31 - 1)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._engine.words[_X]})"
