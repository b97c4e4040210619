"""Linear congruential generators."""

import math
from collections.abc import Mapping
from typing import Any, ClassVar, Self

import numpy as np

from .._checks.errors import SamplingError
from .._checks.integers import checked_int
from ._periods import least_period
from .base import CongruentialBitGenerator, Seed, golden_section, is_derived
from .number_theory import prime_factors

# The layout of `lcg` in _core/engines/lcg.c.
_LEAPS = 64
_X, _STEPS, _BUDGET, _SPARE = 2, 3, 4, slice(5, 7)
_UNLIMITED = 2**64 - 1

#: `LCG.spawn` refuses to make streams shorter than this.
LEAST_BUDGET = 2**16


def _checked_parameters(a: Any, c: Any, m: Any) -> tuple[int, int, int]:
    m = checked_int("m", m, 2, 2**64)
    return checked_int("a", a, 1, m - 1), checked_int("c", c, 0, m - 1), m


def _stepped(x: int, steps: int, a: int, c: int, m: int) -> int:
    """Return a^n x + c (1 + a + ... + a^(n-1)) mod m, for n = `steps`."""
    series = steps if a == 1 else (pow(a, steps, m * (a - 1)) - 1) // (a - 1)
    return (pow(a, steps, m) * x + c * series) % m


class LCG(CongruentialBitGenerator):
    r"""A linear congruential generator with parameters of your choice.

    Its state is one integer. With a multiplier :math:`a`, an increment :math:`c` and a modulus
    :math:`m`, each step computes

    .. math::

        X_{n+1} = (a X_n + c) \bmod m.

    The uniforms are :math:`X_n / m`, and `random_raw` returns the integers :math:`X_n` themselves.
    Poor parameters are allowed, so that you can study their faults. One jump, as made by `jumped`,
    skips about 0.618 of the period. That fraction, from the golden ratio, spreads repeated jumps
    evenly round the cycle.

    Parameters
    ----------
    seed : int, SeedSequence or None
        An int is used as the starting value :math:`X_0`, and the first output is :math:`X_1`. From
        a SeedSequence, a valid starting value is derived. None derives one from fresh entropy.
    a, c, m : int
        The multiplier, increment and modulus, with :math:`2 \le m \le 2^{64}`, :math:`0 < a < m`
        and :math:`0 \le c < m`.

    Examples
    --------
    >>> vs.LCG(7, a=5, c=3, m=16).random_raw(4).tolist()
    [6, 1, 8, 11]
    >>> vs.uniform.rvs(size=4, random_state=vs.LCG(7, a=5, c=3, m=16))
    array([0.375 , 0.0625, 0.5   , 0.6875])
    >>> vs.LCG(7, a=5, c=3, m=16).period, vs.LCG(7, a=5, c=0, m=16).period
    (16, 4)
    """

    _engine_name = "lcg"

    def __init__(
        self, seed: Seed = None, *, a: int | None = None, c: int = 0, m: int | None = None
    ) -> None:
        a, c, m = _checked_parameters(*self._given_parameters(seed, a, c, m))
        if is_derived(seed):
            super().__init__(seed)
            x = self._derived_start(c, m)
        else:
            x = checked_int("seed", seed, 0, m - 1)
            if x == c == 0:
                raise ValueError("seed must not be 0 when c = 0: every output would be 0")
            super().__init__(x)
        self._load(a, c, m, x, None)

    def _derived_start(self, c: int, m: int) -> int:
        (x,) = self._derived_ints(1, m)
        # Without an increment, a factor shared with m would shorten the period.
        while c == 0 and math.gcd(x, m) != 1:
            x = (x + 1) % m
        return x

    def _load(self, a: int, c: int, m: int, x: int, budget: int | None) -> None:
        multipliers, increments = [a], [c]
        for _ in range(_LEAPS - 1):
            multipliers.append(multipliers[-1] * a % m)
            increments.append((increments[-1] * a + c) % m)
        wide = [m % 2**64, (m - 1).bit_length(), x, 0, 0, 0, 0, 0, *multipliers, *increments]
        self._words[: len(wide)] = wide
        if m < 2**31:
            ratios = [(multiplier << 32) // m for multiplier in multipliers]
            narrow = multipliers + increments + ratios
            self._words[len(wide) :].view(np.uint32)[: len(narrow)] = narrow
        self._set_parameters(a, c, m)
        self._set_budget(budget)

    def _set_budget(self, budget: int | None) -> None:
        self._words[_STEPS] = 0
        self._words[_BUDGET] = _UNLIMITED if budget is None else max(budget, 0)

    def _set_spare(self, ahead: int, budget: int) -> None:
        """When the budget is used up, go on for `budget` more steps from `ahead` steps ahead."""
        self._words[_SPARE] = [_stepped(self._x, ahead, *self._parameters), budget]

    @property
    def _x(self) -> int:
        return int(self._words[_X])

    @property
    def a(self) -> int:
        """The multiplier."""
        return self._parameters[0]

    @property
    def full_period(self) -> bool:
        """Whether the generator visits every integer from 0 to :math:`m - 1`.

        By the Hull–Dobell theorem, it does so exactly when three conditions hold. First, :math:`c`
        and :math:`m` have no common factor. Second, every prime factor of :math:`m` divides
        :math:`a - 1`. Third, if 4 divides :math:`m`, then 4 divides :math:`a - 1` too. A generator
        with :math:`c = 0` never has the full period.
        """
        a, c, m = self._parameters
        # No prime's exponent in m exceeds 64.
        primes_divide = pow(a - 1, 64, m) == 0
        return math.gcd(c, m) == 1 and primes_divide and (m % 4 != 0 or a % 4 == 1)

    @property
    def period(self) -> int:
        """The length of the cycle that the generator is now in, or will enter."""
        a, c, m = self._parameters
        if self.full_period:
            return m
        on_cycle = _stepped(self._x, 64, a, c, m)
        # Modulo p^e the period divides p^e (p - 1). Start from their product and strip it down.
        primes = prime_factors(m)
        return least_period(
            m * math.prod(p - 1 for p in primes),
            primes.union(*(prime_factors(p - 1) for p in primes)),
            lambda steps: _stepped(on_cycle, steps, a, c, m) == on_cycle,
        )

    @property
    def budget(self) -> int | None:
        """How many more steps `spawn` allows this generator, or None if there is no limit."""
        steps, budget = self._words[_STEPS : _BUDGET + 1].tolist()
        return None if budget == _UNLIMITED else max(budget - steps, 0)

    def spawn(self, n_children: int) -> list[Self]:
        """Return new generators that use separate stretches of this generator's cycle.

        The steps that this generator has left (its `budget`, or at first the whole period) are cut
        into ``n_children + 1`` stretches. This generator keeps the first, and each child gets one
        of the others. Our distributions and `random_raw` raise `SamplingError` instead of running
        past the end of a stretch. NumPy's own samplers cannot raise it, so check `budget` after you
        use them.

        Raises
        ------
        ValueError
            If a stretch would be shorter than 65,536 steps.
        """
        count = checked_int("n_children", n_children, 0)
        if not count:
            return []
        with self.lock:
            available = self.period if self.budget is None else self.budget
            # Streams a simple fraction of the period apart mirror each other, so fall short.
            stride = available * 906_093_943 // (10**9 * (count + 1)) | 1
            if stride < LEAST_BUDGET:
                raise ValueError(
                    f"{self!r} cannot spawn {count} streams: the {available} steps that its period "
                    f"leaves give each fewer than {LEAST_BUDGET}"
                )
            children = [self._twin(sequence) for sequence in self._child_sequences(count)]
            for index, member in enumerate([self, *children]):
                member._skip(index * stride)
                member._set_budget(stride)
        return children

    def jumped(self, jumps: int = 1) -> Self:
        """Return a copy that is ahead by `jumps` times 0.618 of the period. It has no `budget`."""
        copy = super().jumped(jumps)
        copy._set_budget(None)
        return copy

    def _variates_raw(self, size: Any, output: bool) -> Any:
        if self.budget is not None and np.prod(1 if size is None else size) > self.budget:
            raise SamplingError.over_budget(self)
        return super()._variates_raw(size, output)

    def _skip(self, steps: int) -> None:
        self._words[_X] = _stepped(self._x, steps, *self._parameters)
        if self.budget is not None:
            self._set_budget(self.budget - steps)

    def _variates_low_digits_repeat(self) -> bool:
        # With a = 1 it is a counter, which no permutation would make random.
        return self.a != 1 and super()._variates_low_digits_repeat()

    def _jump_length(self) -> int:
        return golden_section(self.period)

    def _read_state(self) -> dict[str, Any]:
        return {"a": self.a, "c": self.c, "m": self.m, "x": self._x, "budget": self.budget}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        a, c, m = _checked_parameters(state["a"], state["c"], state["m"])
        # 0 is a state only if the recurrence can arrive there.
        x = checked_int("x", state["x"], int(c == 0 and math.gcd(a, m) == 1), m - 1)
        if (budget := state["budget"]) is not None:
            budget = checked_int("budget", budget, 0, m - 1)
        self._load(a, c, m, x, budget)


class _NamedLCG(LCG):
    """A multiplicative generator with fixed parameters, whose X0 is its seed XOR `_mask`."""

    _multiplier: ClassVar[int]
    _modulus: ClassVar[int]
    _mask: ClassVar[int] = 0

    def __init__(self, seed: Seed = None) -> None:
        if self._mask and not is_derived(seed):
            seed = checked_int("seed", seed, 0, 2**31 - 1) ^ self._mask
            if seed % self._modulus == 0:
                raise ValueError(f"seed must not be {seed ^ self._mask}: every output would be 0")
        super().__init__(seed, a=self._multiplier, c=0, m=self._modulus)

    def _write_state(self, state: Mapping[str, Any]) -> None:
        if (state["a"], state["c"], state["m"]) != (self._multiplier, 0, self._modulus):
            raise ValueError(f"a, c and m of this state are not those of {type(self).__name__}")
        super()._write_state(state)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._x ^ self._mask})"


class MinStd(_NamedLCG):
    r"""Park and Miller's "minimal standard" generator.

    It is the `LCG` whose step is

    .. math::

        X_{n+1} = 16807 \, X_n \bmod (2^{31} - 1).

    Parameters
    ----------
    seed : int, SeedSequence or None
        An int from 1 to :math:`2^{31} - 2` is used as the starting value :math:`X_0`. For the other
        kinds of seed, see `LCG`.

    Examples
    --------
    >>> vs.MinStd(1).random_raw(3).tolist()
    [16807, 282475249, 1622650073]
    """

    _multiplier, _modulus = 16807, 2**31 - 1


class Ran0(_NamedLCG):
    """The `MinStd` generator with a scrambled seed, so that 0 is a valid seed.

    The starting value is the bitwise exclusive or of the seed and 123459876.

    Parameters
    ----------
    seed : int, SeedSequence or None
        An int must be from 0 to :math:`2^{31} - 1`. Two such seeds are refused, because they would
        start the generator at 0 or at its modulus, and every output would then be 0. For the other
        kinds of seed, see `LCG`.

    Examples
    --------
    >>> vs.Ran0(1).random_raw()
    520949737
    """

    _multiplier, _modulus, _mask = 16807, 2**31 - 1, 123459876


class RANDU(_NamedLCG):
    r"""A famously bad generator, which is here to be studied.

    It is the `LCG` whose step is

    .. math::

        X_{n+1} = 65539 \, X_n \bmod 2^{31}.

    If you plot each three successive uniforms as a point in the unit cube, all the points lie on
    just 15 planes. The example shows the linear relation that causes this.

    Parameters
    ----------
    seed : int, SeedSequence or None
        An int is used as the starting value :math:`X_0`. An odd one gives the longest period, which
        is :math:`2^{29}`. For the other kinds of seed, see `LCG`.

    Examples
    --------
    >>> x, y, z = vs.RANDU(12345).random_raw(3).tolist()
    >>> (9 * x - 6 * y + z) % 2**31
    0
    """

    _multiplier, _modulus = 65539, 2**31
