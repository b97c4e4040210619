"""What all of our bit generators share: the engine, a versioned state, pickling."""

import operator
from collections.abc import Mapping
from typing import Any, ClassVar, Self

import numpy as np

from .. import _stored
from .._core import Engine

STATE_VERSION = 1

Seed = int | np.integer[Any] | np.random.SeedSequence | None


def checked_int(name: str, value: Any, low: int, high: int) -> int:
    """Return `value` as an int, which must lie in ``low <= value <= high``."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, got {value!r}") from None
    if not low <= number <= high:
        raise ValueError(f"{name} must be from {low} to {high}, got {number}")
    return number


class EngineBitGenerator(np.random.BitGenerator):
    """A NumPy bit generator whose steps are a compiled engine.

    A subclass names its engine and translates between the engine's words and a dict of plain
    ints, in `_read_state` and `_write_state`.
    """

    _engine_name: ClassVar[str]

    def __init__(self, seed: Any) -> None:
        if hasattr(self, "_engine"):
            # A Generator made earlier would keep pointing into the old engine.
            raise TypeError(f"this {type(self).__name__} is already initialised; set its state")
        super().__init__(seed)
        self._engine = Engine(self._engine_name)
        self._engine.drive(self)

    def _read_state(self) -> dict[str, Any]:
        raise NotImplementedError

    def _write_state(self, state: Mapping[str, Any]) -> None:
        """Check all of `state` first, so that a bad one changes nothing."""
        raise NotImplementedError

    @property
    def state(self) -> dict[str, Any]:
        """The parameters and position, as a dict of plain values that can be assigned back."""
        with self.lock:
            state = self._read_state()
        return {"bit_generator": type(self).__name__, "version": STATE_VERSION, "state": state}

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None:
        name = type(self).__name__
        if not isinstance(value, Mapping):
            raise TypeError(f"state must be a dict, got {type(value).__name__}")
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

    def __reduce__(self) -> tuple[Any, ...]:
        sequence = self.seed_seq
        return _stored.recipe(
            _stored.public_name(type(self), type(self).__name__),
            state=self.state,
            seed_sequence=sequence.state if isinstance(sequence, np.random.SeedSequence) else None,
        )

    @classmethod
    def _restore(cls, state: dict[str, Any], seed_sequence: dict[str, Any] | None) -> Self:
        generator = cls.__new__(cls)
        EngineBitGenerator.__init__(generator, np.random.SeedSequence(**seed_sequence or {}))
        generator.state = state
        return generator
