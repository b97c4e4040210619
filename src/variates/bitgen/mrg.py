"""Multiple recursive generators."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np

from .._checks.integers import checked_int, checked_ints
from .._core import power_of_z
from ._periods import cyclotomic_values, least_period
from .base import CongruentialBitGenerator, LinearBitGenerator, Seed, golden_section, is_derived
from .number_theory import prime_factors

# The layout of `mrg` in _core/engines/mrg.c.
_MAX_ORDER = 128
_OLDEST, _A = 4, 5
_X = _A + _MAX_ORDER

_LEAST_STATES_TO_SPAWN = 2**60


def _stepped(x: Sequence[int], steps: int, a: Sequence[int], c: int, m: int) -> list[int]:
    """Return the state `x`, oldest first, `steps` steps on.

    A value n steps ahead is a combination of the first few, whose weights are the coefficients
    of z^n modulo the characteristic polynomial. A further factor z - 1 there absorbs c.
    """
    order = len(a)
    characteristic = np.convolve(np.array([1, *(-k for k in a)], object), np.array([1, -1], object))
    powers = [-characteristic[:0:-1] % m]  # z^(order + 1) and on, lowest coefficient first
    for _ in range(order):
        powers.append((np.append(0, powers[-1][:-1]) + powers[-1][-1] * powers[0]) % m)
    weights = power_of_z(steps, np.array(powers, np.uint64).T.copy(), m)
    values = list(x)
    for _ in range(order):
        values.append((sum(k * v for k, v in zip(a, reversed(values), strict=False)) + c) % m)
    return [
        sum(w * v for w, v in zip(weights, values[start:], strict=False)) % m
        for start in range(order)
    ]


def _checked_parameters(a: Any, c: Any, m: Any) -> tuple[tuple[int, ...], int, int]:
    m = checked_int("m", m, 2, 2**64)
    if not isinstance(a, Sequence | np.ndarray):
        raise TypeError(f"a must be a sequence of multipliers, got {a!r}")
    checked_int("the number of multipliers in a", len(a), 1, _MAX_ORDER)
    multipliers = tuple(checked_int(f"a[{lag}]", k, 1 - m, m - 1) % m for lag, k in enumerate(a))
    if not any(multipliers):
        raise ValueError("a must not be all zero")
    return multipliers, checked_int("c", c, 0, m - 1), m


class MRG(CongruentialBitGenerator):
    r"""A multiple recursive generator, which makes each output from several earlier ones.

    Its state is its last :math:`k` values, and :math:`k` is called its *order*. With the
    multipliers :math:`a_0, \dots, a_{k-1}`, an increment :math:`c` and a modulus :math:`m`, each
    step computes

    .. math::

        X_{n+1} = (a_0 X_n + \dots + a_{k-1} X_{n-k+1} + c) \bmod m.

    The uniforms are :math:`X_n / m`. There are :math:`m^k` possible states, and one jump, as made
    by `jumped`, skips about :math:`0.618 \, m^k` steps.

    Parameters
    ----------
    seed : sequence of ints, int, SeedSequence or None
        A sequence gives the :math:`k` starting values, with the oldest first. From an int or a
        SeedSequence, valid starting values are derived, and None derives them from fresh entropy.
        If the order is 1, however, an int is itself the starting value, as it is for an `LCG`.
    a : sequence of ints
        The multipliers, of which there may be from 1 to 128. The first one multiplies the newest
        value. They may be negative.
    c, m : int
        The increment and modulus, with :math:`2 \le m \le 2^{64}` and :math:`0 \le c < m`.

    Examples
    --------
    The Fibonacci numbers modulo 100:

    >>> vs.MRG([13, 21], a=[1, 1], m=100).random_raw(4).tolist()
    [34, 55, 89, 44]
    """

    _engine_name = "mrg"

    def __init__(
        self,
        seed: Seed | Sequence[int] = None,
        *,
        a: Sequence[int] | None = None,
        c: int = 0,
        m: int | None = None,
    ) -> None:
        a, c, m = _checked_parameters(*self._given_parameters(seed, a, c, m))
        given: Any = seed
        if not is_derived(seed) and not np.iterable(given):
            given = checked_int("seed", seed, 0)
            given = [given] if len(a) == 1 else np.random.SeedSequence(given)
        if is_derived(given):
            super().__init__(given)
            x = self._derived_ints(len(a), m)
            # Zeros, or a factor shared by all the values and m, would never be left behind.
            while c == 0 and math.gcd(*x, m) != 1:
                x[-1] = (x[-1] + 1) % m
        else:
            x = checked_ints("seed", given, len(a), m - 1)
            if c == 0 and not any(x):
                raise ValueError("seed must not be all 0 when c = 0: every output would be 0")
            super().__init__(x)
        self._write_state({"a": a, "c": c, "m": m, "x": x})

    @property
    def a(self) -> tuple[int, ...]:
        """The multipliers, reduced modulo m."""
        return self._parameters[0]

    @property
    def period(self) -> int:
        """The length of the cycle that the generator is now in, or will enter.

        It is found without stepping through the cycle. Let :math:`k` be the order. For each prime
        :math:`p` that divides the modulus, the calculation needs the prime factors of
        :math:`p - 1`, :math:`p^2 - 1` and so on up to :math:`p^k - 1`. They can be found whenever
        :math:`p^k` is at most :math:`2^{64}`, and in some larger cases. Otherwise reading the
        period raises `AttributeError`.
        """
        (a, c, m), order = self._parameters, len(self.a)
        # Modulo p^e, the period divides a power of p times the lcm of the p^d - 1.
        multiple, primes = 1, set()
        for prime in prime_factors(m):
            factors = cyclotomic_values(prime, order)
            if max(factors) > 2**64:
                raise AttributeError(
                    f"the period of {self!r} cannot be computed: that needs the prime factors of "
                    f"{prime}**d - 1 for each d up to {order}, which are too large to find"
                )
            multiple *= math.prod(factors) * prime ** (order + 1).bit_length()
            primes |= {prime}.union(*map(prime_factors, factors))
        # States merge only during the first steps, while a factor of m is being multiplied in.
        start = _stepped(self._x, 64 * (order + 1), a, c, m)
        return least_period(m * multiple, primes, lambda n: _stepped(start, n, a, c, m) == start)

    def spawn(self, n_children: int) -> list[Self]:
        """Return new generators with the same parameters, each started from a random state.

        If two of them each take :math:`L` steps, the probability that their streams overlap is
        about :math:`2L` divided by the number of states.

        Raises
        ------
        ValueError
            If there are fewer than :math:`2^{60}` states, or if the last multiplier shares a factor
            with the modulus. In the second case, two different states can step to the same one.
        """
        if self.m ** len(self.a) < _LEAST_STATES_TO_SPAWN or math.gcd(self.a[-1], self.m) != 1:
            raise ValueError(
                f"{self!r} cannot spawn streams that stay apart: that needs 2**60 states, "
                "and a last multiplier that shares no factor with m"
            )
        return super().spawn(n_children)

    def _seeded_like(self, sequence: np.random.SeedSequence) -> Self:
        return type(self)(sequence, a=self.a, c=self.c, m=self.m)

    @property
    def _x(self) -> list[int]:
        words = self._words
        return np.roll(words[_X : _X + len(self.a)], -int(words[_OLDEST])).tolist()

    def _skip(self, steps: int) -> None:
        self._write_state(self._read_state() | {"x": _stepped(self._x, steps, *self._parameters)})

    def _jump_length(self) -> int:
        return golden_section(self.m ** len(self.a))

    def _read_state(self) -> dict[str, Any]:
        return {"a": list(self.a), "c": self.c, "m": self.m, "x": self._x}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        a, c, m = _checked_parameters(state["a"], state["c"], state["m"])
        x = checked_ints("x", state["x"], len(a), m - 1)
        if c == 0 and not any(x) and math.gcd(a[-1], m) == 1:
            raise ValueError("x must not be all 0 when c = 0: every output would be 0")
        self._words[: _A + len(a)] = [m % 2**64, (m - 1).bit_length(), c, len(a), 0, *a]
        self._words[_X : _X + len(a)] = x
        self._set_parameters(a, c, m)

    def _variates_low_digits_repeat(self) -> bool:
        # The last bit has a period of up to 2 to the order.
        return len(self.a) <= 12 and super()._variates_low_digits_repeat()


_M1, _M2 = 4294967087, 4294944443


class MRG32k3a(LinearBitGenerator):
    """L'Ecuyer's combined generator, with a period near 2¹⁹¹. R calls it "L'Ecuyer-CMRG".

    Its cycle is divided into *streams* of :math:`2^{127}` steps. One jump, as made by `jumped`,
    skips the length of one stream, as R's ``nextRNGStream`` does.

    Parameters
    ----------
    seed : sequence of six ints, int, SeedSequence or None
        Six ints are used as the state. The first three must be below 4294967087, and the last three
        below 4294944443. Each group of three has its oldest value first, and must not be all 0. A
        negative int has :math:`2^{32}` added to it, so R's ``.Random.seed[-1]`` can be passed as R
        prints it. From a single int or a SeedSequence, a valid state is derived, and None derives
        one from fresh entropy.

    Examples
    --------
    >>> vs.uniform.rvs(size=2, random_state=vs.MRG32k3a([12345] * 6))
    array([0.12701112, 0.31852757])
    """

    _engine_name, _variates_fixed_modulus = "mrg32k3a", _M1 + 1

    def __init__(self, seed: Seed | Sequence[int] = None) -> None:
        given: Any = seed
        if np.iterable(given):
            words = self._checked_words("seed", given)
            super().__init__(words)
        else:
            super().__init__(seed if is_derived(seed) else checked_int("seed", seed, 0))
            words = [1 + value for value in self._derived_ints(6, _M2 - 1)]
        self._words[:] = words

    @staticmethod
    def _checked_words(name: str, values: Any) -> list[int]:
        signed = checked_ints(name, values, 6, _M1 - 1, low=-(2**31))
        words = checked_ints(f"unsigned {name}", [word % 2**32 for word in signed], 6, _M1 - 1)
        checked_int(f"each of the last three of {name}", max(words[3:]), 0, _M2 - 1)
        if not (any(words[:3]) and any(words[3:])):
            raise ValueError(f"neither half of {name} may be all 0: it would stay so")
        return words

    def spawn(self, n_children: int) -> list[Self]:
        """Return the next unused streams: ``jumped(1)``, ``jumped(2)`` and so on.

        If this generator was itself spawned, the streams after its own may belong to others that
        were spawned with it. So its children start from random states instead.
        """
        children = super().spawn(n_children)
        for child in children:
            key: Any = getattr(child.seed_seq, "spawn_key", ())
            if len(key) == 1:
                child.state = self.jumped(key[0] + 1).state
        return children

    def _skip(self, steps: int) -> None:
        words = self._words.tolist()
        self._words[:3] = _stepped(words[:3], steps, (0, 1403580, -810728), 0, _M1)
        self._words[3:] = _stepped(words[3:], steps, (527612, 0, -1370589), 0, _M2)

    def _jump_length(self) -> int:
        return 2**127

    def _read_state(self) -> dict[str, Any]:
        return {"words": self._words.tolist()}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        self._words[:] = self._checked_words("words", state["words"])

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._words.tolist()})"
