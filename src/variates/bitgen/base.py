"""What all of our bit generators share: the engine, a versioned state, pickling."""

import copy
import math
import threading
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, Literal, Self, overload

import numpy as np
from numpy.random.bit_generator import ISeedSequence, ISpawnableSeedSequence
from numpy.typing import NDArray

from .. import _stored
from .._checks.integers import checked_int
from .._core import Engine
from ._seeds import RecurrenceSeeds
from .number_theory import prime_factors

STATE_VERSION = 1
_JUMPED = 2**32 - 1  # in a spawn key, where no count of children reaches

Seed = int | np.integer[Any] | ISeedSequence | None


def is_derived(seed: Any) -> bool:
    """Whether `seed` leaves the state to a seed sequence."""
    return seed is None or isinstance(seed, ISeedSequence)


class EngineBitGenerator(np.random.BitGenerator):
    """A NumPy bit generator whose steps are a compiled engine.

    A subclass names its engine and translates between the engine's words and a dict of plain
    ints, in `_read_state` and `_write_state`.
    """

    # The names are long so that no user's subclass takes one, and frees memory that C points to.
    __slots__ = ("__dict__", "__weakref__", "_variates_engine", "_variates_lock")
    _engine_name: ClassVar[str]
    _variates_fixed_modulus: ClassVar[int] = 2**64

    def __init__(self, seed: Any) -> None:
        if hasattr(self, "_variates_engine"):
            # A Generator made earlier would keep pointing into the old engine.
            raise TypeError(f"this {type(self).__name__} is already initialised; set its state")
        super().__init__(seed.sequence if isinstance(seed, RecurrenceSeeds) else seed)
        self._variates_lock = threading.RLock()
        self._variates_engine = self._new_engine()
        self._variates_engine.drive(self)

    @property
    def lock(self) -> "threading.RLock":  # type: ignore[override]
        """The lock to hold while drawing. The thread that holds it may still use `state`."""
        return self._variates_lock

    @overload  # type: ignore[override]
    def random_raw(self, size: None = None, output: Literal[True] = True) -> int: ...
    @overload
    def random_raw(
        self, size: int | Sequence[int], output: Literal[True] = True
    ) -> NDArray[np.uint64]: ...
    @overload
    def random_raw(
        self, size: int | Sequence[int] | None = None, output: bool = ...
    ) -> int | NDArray[np.uint64] | None: ...
    def random_raw(
        self, size: int | Sequence[int] | None = None, output: bool = True
    ) -> int | NDArray[np.uint64] | None:
        """Return the generator's next integers, as uint64."""
        with self.lock:
            return self._variates_raw(size, output)

    def _variates_raw(self, size: Any, output: Any) -> Any:
        return super().random_raw(size, output)

    @cached_property
    def _words(self) -> NDArray[np.uint64]:
        return self._variates_engine.words

    def _new_engine(self) -> Engine:
        engine = Engine(self._engine_name)
        engine.set_modulus(self._variates_fixed_modulus)
        return engine

    def _variates_low_digits_repeat(self) -> bool:
        """Whether the low digits of the outputs have short periods of their own."""
        return False

    def _derived_ints(self, count: int, modulus: int) -> list[int]:
        """Return ints below `modulus` from the seed sequence."""
        words = self.seed_seq.generate_state(2 * count, np.uint64).reshape(-1, 2).tolist()
        return [(high << 64 | low) % modulus for high, low in words]

    def _read_state(self) -> dict[str, Any]:
        raise NotImplementedError

    def _write_state(self, state: Mapping[str, Any]) -> None:
        """Check all of `state` first, so that a bad one changes nothing."""
        raise NotImplementedError

    @property
    def state(self) -> dict[str, Any]:
        """The parameters and position, as a dict. Assign a saved one to go back to it."""
        with self.lock:
            state = self._read_state()
        return {"bit_generator": type(self).__name__, "version": STATE_VERSION, "state": state}

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None:
        name = type(self).__name__
        if not isinstance(value, Mapping):
            raise TypeError(
                f"state must be a dict as read from .state, got {type(value).__name__}; "
                "a subclass must keep its own variables under other names"
            )
        if value.get("bit_generator") != name:
            raise ValueError(f"state is for {value.get('bit_generator')!r}, not for {name!r}")
        if value.get("version") != STATE_VERSION:
            raise ValueError(
                f"state has version {value.get('version')!r}, "
                f"and this release reads {STATE_VERSION}"
            )
        if not isinstance(value.get("state"), Mapping):
            raise ValueError("state must hold a dict under the key 'state'")
        try:
            with self.lock:
                self._write_state(value["state"])
        except KeyError as missing:
            raise ValueError(f"state of {name} lacks the key {missing}") from None

    def spawn(self, n_children: int) -> list[Self]:
        """Return generators for independent streams, seeded by children of ``seed_seq``."""
        return [self._seeded_like(sequence) for sequence in self._child_sequences(n_children)]

    def _child_sequences(self, n_children: int) -> list[Any]:
        if not (count := checked_int("n_children", n_children, 0)):
            return []
        if not isinstance(self.seed_seq, ISpawnableSeedSequence):
            raise TypeError(f"the seed sequence of {self!r} does not implement spawning")
        with self.lock:
            return self.seed_seq.spawn(count)

    def _seeded_like(self, sequence: np.random.SeedSequence) -> Self:
        return type(self)(sequence)

    def _twin(self, sequence: Any) -> Self:
        """Return a copy that has another seed sequence."""
        twin = self._restore(self.state, sequence)
        vars(twin).update(copy.deepcopy(self._subclass_attributes(), {id(self): twin}))
        return twin

    def _subclass_attributes(self) -> dict[str, Any]:
        return {k: v for k, v in vars(self).items() if k not in ("_words", "_parameters")}

    def __repr__(self) -> str:
        sequence = self.seed_seq
        if not isinstance(sequence, np.random.SeedSequence):
            return f"<{type(self).__name__} seeded with {sequence!r}>"
        key = f", spawn key {sequence.spawn_key}" if sequence.spawn_key else ""
        return f"<{type(self).__name__} seeded with {sequence.entropy}{key}>"

    def __reduce__(self) -> tuple[Any, ...]:
        sequence, attributes = self.seed_seq, self._subclass_attributes()
        recipe = _stored.recipe(
            _stored.public_name(type(self), type(self).__name__),
            state=self.state,
            seed_sequence=sequence.state if type(sequence) is np.random.SeedSequence else sequence,
        )
        # These come after the recipe, as they may refer back to this generator.
        return *recipe, {"attributes": attributes} if attributes else None

    def __setstate__(self, state: Any) -> None:
        if isinstance(state, dict) and "attributes" in state:
            vars(self).update(state["attributes"])
        else:
            super().__setstate__(state)  # type: ignore[misc]

    @classmethod
    def _restore(cls, state: dict[str, Any], seed_sequence: Any) -> Self:
        if isinstance(seed_sequence, dict):
            seed_sequence = np.random.SeedSequence(**seed_sequence)
        generator = cls.__new__(cls)
        EngineBitGenerator.__init__(generator, seed_sequence)
        generator.state = state
        return generator


class LinearBitGenerator(EngineBitGenerator):
    """A generator that can skip ahead in time logarithmic in the distance."""

    def _skip(self, steps: int) -> None:
        raise NotImplementedError

    def _jump_length(self) -> int:
        raise NotImplementedError

    def advance(self, delta: int) -> Self:
        """Skip `delta` outputs of ``random_raw``, in place, and return this generator."""
        delta = checked_int("delta", delta, 0)
        with self.lock:
            self._skip(delta)
        return self

    def jumped(self, jumps: int = 1) -> Self:
        """Return a copy that is `jumps` jumps ahead. See the class for the length of a jump."""
        jumps = checked_int("jumps", jumps, 0)
        sequence = self.seed_seq
        if isinstance(sequence, np.random.SeedSequence):
            # A sequence of its own, or the copy would spawn the same children as this generator.
            key = (*sequence.spawn_key, _JUMPED, jumps)
            sequence = np.random.SeedSequence(sequence.entropy, spawn_key=key)
        return self._twin(sequence).advance(jumps * self._jump_length())


class CongruentialBitGenerator(LinearBitGenerator):
    """A recurrence with multipliers a, an increment c and a modulus m."""

    _parameters: tuple[Any, int, int]

    @property
    def _x(self) -> Any:
        raise NotImplementedError

    def _set_parameters(self, a: int | tuple[int, ...], c: int, m: int) -> None:
        self._parameters = a, c, m
        self._variates_engine.set_modulus(m)

    def _variates_low_digits_repeat(self) -> bool:
        return prime_factors(self.m) != {self.m}

    @property
    def _seed_seq(self) -> Any:
        """Where SciPy finds seeds for ``type(self)(seed)``. They carry a, c and m."""
        sequence = self.seed_seq
        if not isinstance(sequence, np.random.SeedSequence):
            return sequence
        return RecurrenceSeeds(sequence, self._parameters)

    def _given_parameters(
        self, seed: object, a: Any, c: int, m: int | None
    ) -> tuple[Any, Any, Any]:
        if a is None and m is None and isinstance(seed, RecurrenceSeeds):
            return seed.parameters
        if a is None or m is None:
            raise TypeError(
                f"{type(self).__name__} needs the keyword arguments a and m; for more generators "
                "of the same recurrence, call spawn on one"
            )
        return a, c, m

    @property
    def c(self) -> int:
        """The increment."""
        return self._parameters[1]

    @property
    def m(self) -> int:
        """The modulus."""
        return self._parameters[2]

    def __repr__(self) -> str:
        a, c, m = self._parameters
        return f"{type(self).__name__}({self._x}, a={a}, c={c}, m={m})"


def golden_section(length: int) -> int:
    """Return an odd number near 0.618 `length`: its multiples spread evenly round a cycle."""
    return (math.isqrt(5 * length**2) - length) // 2 | 1
