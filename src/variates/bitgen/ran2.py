"""L'Ecuyer's combined generator under a Bays–Durham shuffle."""

from collections.abc import Mapping
from typing import Any

from .._checks.integers import checked_int, checked_ints
from .base import EngineBitGenerator, Seed, is_derived

_M1, _M2 = 2147483563, 2147483399
_SLOTS = 32


class Ran2(EngineBitGenerator):
    r"""A generator that combines two congruential generators and shuffles their outputs.

    The two generators take the steps

    .. math::

        \begin{aligned}
        x &\leftarrow 40014 \, x \bmod 2147483563, \\
        y &\leftarrow 40692 \, y \bmod 2147483399.
        \end{aligned}

    A table holds 32 earlier values of :math:`x`. At each step, the previous output picks an entry
    of the table. That entry minus :math:`y`, with 2147483562 added if the difference is below 1, is
    the new output, and the new :math:`x` takes the entry's place. The period is about
    :math:`2.3 \times 10^{18}`. The shuffle is not a linear step, so there is no ``advance`` for
    skipping ahead.

    Parameters
    ----------
    seed : int, SeedSequence or None
        An int from 1 to 2147483398 is the starting value of both :math:`x` and :math:`y`. From a
        SeedSequence, or from fresh entropy for None, each gets a starting value of its own.

    Examples
    --------
    >>> vs.Ran2(1).random_raw(2).tolist()
    [612850790, 544082547]
    """

    _engine_name, _variates_fixed_modulus = "ran2", _M1

    def __init__(self, seed: Seed = None) -> None:
        if is_derived(seed):
            super().__init__(seed)
            x, y = (1 + value for value in self._derived_ints(2, _M2 - 1))
        else:
            x = y = checked_int("seed", seed, 1, _M2 - 1)
            super().__init__(x)
        # Eight values are discarded, and the slots are filled from the last to the first.
        slots = [x * pow(40014, 8 + _SLOTS - slot, _M1) % _M1 for slot in range(_SLOTS)]
        self._write_state({"x": slots[0], "y": y, "last": slots[0], "slots": slots})

    def _read_state(self) -> dict[str, Any]:
        x, y, last, *slots = self._words.tolist()
        return {"x": x, "y": y, "last": last, "slots": slots}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        self._words[:] = [
            checked_int("x", state["x"], 1, _M1 - 1),
            checked_int("y", state["y"], 1, _M2 - 1),
            checked_int("last", state["last"], 1, _M1 - 1),
            *checked_ints("slots", state["slots"], _SLOTS, _M1 - 1),
        ]
