"""The trials of a rejection method: the region in which they fall, and a record of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, Protocol, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import NDArray

from .._checks.arrays import Array

Curve: TypeAlias = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class Trace:
    """Every trial of a rejection sampler, up to its last acceptance.

    A trial is a random point under the envelope. It is accepted if it is also under the target.

    Attributes
    ----------
    candidates : ndarray
        The value Y that each trial proposed. For the polar method, a row (V1, V2) for each trial.
    heights : ndarray
        The height of each point, which is uniform between 0 and the envelope. It is on the scale
        of the formula, pdf or pmf. For the polar method it is V1² + V2², which must be below 1.
    accepted : ndarray of bool
        Whether each trial was accepted.
    log_heights : ndarray
        The logarithms of `heights`, which keep their digits when those underflow.
    """

    # Pickles name a class by its module, and this is where users import it from.
    __module__ = "variates.builders.accept_reject"

    candidates: NDArray[Any]
    heights: Array
    accepted: NDArray[np.bool_]
    log_heights: Array
    _sample: NDArray[Any] | None = field(default=None, repr=False)
    _positions: Array | None = field(default=None, repr=False)

    @property
    def trials(self) -> int:
        """The number of candidates."""
        return len(self.candidates)

    @property
    def sample(self) -> NDArray[Any]:
        """What ``rvs`` gives from the same generator.

        It is the accepted candidates, except for `~variates.norm`. There ``rejection`` gives each
        a random sign, and ``polar`` turns each accepted point into two variates.
        """
        return self.candidates[self.accepted] if self._sample is None else self._sample

    @property
    def positions(self) -> NDArray[Any]:
        """The candidates as they were drawn, before any rounding down to a count."""
        return self.candidates if self._positions is None else self._positions


@dataclass(frozen=True)
class Envelope:
    """The curve under which a method's trials fall, for the law with loc 0 and scale 1."""

    log_height: Curve
    #: The probability that a trial is accepted.
    rate: float


class Disc:
    """The region of the polar method: trials fall in a square, and are accepted in its disc."""

    rate = math.pi / 4


@dataclass(frozen=True)
class Curves:
    """The logarithms of a target and its envelope, on the scale of a trace's heights."""

    log_target: Curve
    log_envelope: Curve
    log_mass: float = 0.0
    #: For counts: whether candidates are whole numbers, or real ones that are rounded down.
    counts: Literal["whole", "rounded down"] | None = None


class Traceable(Protocol):
    """A rejection sampler with its parameters, whose trials can be shown."""

    @property
    def rate(self) -> float: ...
    def curves(self) -> Curves | Disc: ...
    def trace(self, bit_generator: BitGenerator, count: int) -> Trace: ...
