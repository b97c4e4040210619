"""Copies of NumPy's global state, which replay its values, and so warn when they are drawn from."""

from typing import Any, Self

from numpy.random import BitGenerator, RandomState

from .. import _stored
from .._checks.errors import warn
from .numpy_private import GLOBAL_STATE, legacy_bit_generator


class GlobalSnapshot(RandomState):
    """What a deep copy or pickle of an unseeded distribution holds in place of the global state."""

    _replays = True  # until the user gives it a state of its own
    _warned = False

    @classmethod
    def _restore(cls, bit_generator: BitGenerator, state: Any) -> Self:
        snapshot = cls(bit_generator)
        RandomState.set_state(snapshot, state)
        return snapshot

    def warn_once(self) -> None:
        if self._replays and not self._warned:
            self._warned = True
            warn(
                "this distribution was copied or pickled without a seed, so it draws from a "
                "snapshot of NumPy's global state, and every such copy gives the same values. "
                "Pass each copy a random_state of its own, such as one of "
                "numpy.random.default_rng().spawn(n), or set its random_state to None to draw "
                "from the global state of this process"
            )

    def seed(self, *args: Any, **kwargs: Any) -> None:
        super().seed(*args, **kwargs)
        self._replays = False

    def set_state(self, state: Any) -> None:
        super().set_state(state)
        self._replays = False

    def __reduce__(self) -> Any:
        return _recipe(self) if self._replays else super().__reduce__()


class _GlobalToCopy:
    """Stands for the global state while a distribution is copied.

    A shallow copy passes it on, and `as_generator` turns it back. A deep copy or a pickle makes
    one snapshot of it, which all the distributions in that copy share.
    """

    def __reduce__(self) -> tuple[Any, ...]:
        return _recipe(GLOBAL_STATE)


GLOBAL_TO_COPY = _GlobalToCopy()


def to_copy(source: object) -> object:
    """Return what a copy or pickle is to be given in place of a distribution's source."""
    return GLOBAL_TO_COPY if source is GLOBAL_STATE else source


def _recipe(source: RandomState) -> tuple[Any, ...]:
    state = source.get_state(legacy=False)
    return _stored.recipe(
        "global snapshot", bit_generator=legacy_bit_generator(source), state=state
    )
