"""Bit generators written in plain Python."""

import copy
import itertools
import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _stored
from .._checks.integers import checked_int
from .._core import PythonEngine
from ._seeds import IntegerSeeds
from ._self_contained import is_self_contained
from .base import EngineBitGenerator
from .number_theory import prime_factors


class PyBitGenerator(EngineBitGenerator):
    """The base class for a bit generator that you write in plain Python.

    Your subclass must call ``super().__init__(modulus=m)`` and define `next_raw`. It then works
    with our distributions, with `numpy.random.Generator` and with `scipy.stats`. The attributes
    that you set on it are saved in its `state`, and in its pickles and copies. Do not give an
    attribute the name ``state`` or ``lock``.

    If `next_raw` raises an exception or returns a value out of range, our ``rvs`` raises the error.
    NumPy's own samplers cannot raise it. With them, the error is only printed (by
    ``sys.unraisablehook``), and the values that the call returns are meaningless.

    Parameters
    ----------
    modulus : int
        A number from 2 to :math:`2^{64}`. The outputs must be integers from 0 to ``modulus - 1``,
        and each uniform is an output divided by ``modulus``. NumPy's samplers also ask for words of
        32 or 64 random bits. If the modulus is :math:`2^{32}` or :math:`2^{64}`, the outputs serve
        as whole words. With any other modulus, a word is made by joining the leading bits of
        successive outputs. :doc:`/generators` gives the details.

    Examples
    --------
    >>> class Lehmer(vs.PyBitGenerator):
    ...     def __init__(self, seed):
    ...         super().__init__(modulus=2**31 - 1)
    ...         self.x = seed
    ...     def next_raw(self):
    ...         self.x = 48271 * self.x % self.modulus
    ...         return self.x
    >>> vs.norm.rvs(size=2, random_state=Lehmer(1))
    array([0.23068448, 0.89133026])
    """

    __slots__ = ("_variates_known_lcg", "_variates_modulus")  # vars(self) is left to the subclass
    _variates_engine: PythonEngine
    _variates_known_lcg: bool | None

    def __init__(self, *, modulus: int) -> None:
        if type(self).next_raw is PyBitGenerator.next_raw:
            raise TypeError(f"{type(self).__name__} must define next_raw(self)")
        self._variates_modulus = checked_int("modulus", modulus, 2, 2**64)
        self._variates_known_lcg = None
        super().__init__(0)

    def _new_engine(self) -> PythonEngine:
        return PythonEngine(self, self._variates_modulus)

    @property
    def modulus(self) -> int:
        """One more than the greatest possible output."""
        return self._variates_modulus

    def next_raw(self) -> int:
        """Step the generator and return an int in [0, modulus). A subclass must define this."""
        raise NotImplementedError

    def next_raw_array(self, count: int) -> ArrayLike | None:
        """Return the next `count` outputs as an array, or None to fall back on `next_raw`.

        You may define this to make your generator faster. It must continue the same sequence as
        `next_raw`. Our distributions ask for up to 1024 values at a time.
        """
        return None

    def _variates_raw(self, size: Any, output: bool) -> Any:
        shape = () if size is None else np.atleast_1d(size).tolist()
        values = self._variates_engine.raw(math.prod(shape)).reshape(shape)
        return (values.item() if size is None else values) if output else None

    def spawn(self, n_children: int) -> list[Self]:
        """Raise an error. Override this if you know how to split your generator into streams."""
        raise TypeError(f"{type(self).__name__} cannot be split: it does not define spawn")

    @property
    def _seed_seq(self) -> Any:
        """Where SciPy finds seeds for ``type(self)(seed)``, unless a subclass uses the name."""
        return vars(self).get("_seed_seq") or IntegerSeeds(self, self._variates_modulus)

    @_seed_seq.setter
    def _seed_seq(self, value: Any) -> None:
        vars(self)["_seed_seq"] = value

    def _variates_preview(self, count: int) -> NDArray[np.uint64]:
        """Return the next outputs from a copy, or none if drawing them might disturb anything."""
        with suppress(Exception):  # the draw itself will meet it, if it goes so far
            if is_self_contained(self):
                twin = self._restore(self._variates_modulus, vars(self))
                return np.array([twin.next_raw() for _ in range(count)], np.uint64)
        return np.empty(0, np.uint64)

    def _variates_is_lcg(self) -> bool:
        """In an LCG, each difference of successive outputs is a times the one before."""
        if self._variates_known_lcg is None:
            m = self._variates_modulus
            d = [y - x for x, y in itertools.pairwise(self._variates_preview(16).tolist())]
            self._variates_known_lcg = len({step % m for step in d}) > 1 and all(
                (q * q - p * r) % m == 0 for p, q, r in zip(d, d[1:], d[2:], strict=False)
            )
        return self._variates_known_lcg

    def _variates_low_digits_repeat(self) -> bool:
        m = self._variates_modulus
        return prime_factors(m) != {m} and self._variates_is_lcg()

    def _read_state(self) -> dict[str, Any]:
        return {"modulus": self._variates_modulus, "attributes": copy.deepcopy(vars(self))}

    def _write_state(self, state: Mapping[str, Any]) -> None:
        if state["modulus"] != self._variates_modulus:
            raise ValueError(f"state has modulus {state['modulus']}, not {self._variates_modulus}")
        attributes = copy.deepcopy(dict(state["attributes"]))
        vars(self).clear()
        vars(self).update(attributes)

    def __reduce__(self) -> tuple[Any, ...]:
        # The subclass's attributes are stored directly, in case it gives `state` its own meaning.
        attributes = copy.deepcopy(vars(self))
        return _stored.recipe(type(self), modulus=self._variates_modulus, attributes=attributes)

    @classmethod
    def _restore(cls, modulus: int, attributes: dict[str, Any]) -> Self:  # type: ignore[override]
        generator = cls.__new__(cls)
        PyBitGenerator.__init__(generator, modulus=modulus)
        vars(generator).update(attributes)
        return generator

    def __repr__(self) -> str:
        modulus = getattr(self, "_variates_modulus", "not yet set")
        return f"<{type(self).__name__} with modulus {modulus}>"
