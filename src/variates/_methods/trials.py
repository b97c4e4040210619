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

    The *target* is the density to be sampled, and the *envelope* is a curve that lies above it. A
    trial is a random point under the envelope, and is accepted if it is also under the target. The
    polar method of `~variates.norm` is different: its trial is a point :math:`(V_1, V_2)` in a
    square, and is accepted if it is inside the unit circle.

    Attributes
    ----------
    candidates : ndarray
        The value that each trial proposed. For the polar method, each row holds :math:`V_1` and
        :math:`V_2`.
    heights : ndarray
        The height of each point, which is uniform between 0 and the envelope. You can compare it
        directly with the distribution's pdf or pmf, or with the formula that you gave to
        `~variates.accept_reject`. For the polar method it is :math:`V_1^2 + V_2^2`, and the trial
        is accepted if that is below 1.
    accepted : ndarray of bool
        Whether each trial was accepted.
    log_heights : ndarray
        The logarithms of the heights. They stay accurate even if `heights` underflows to 0.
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
        """The variates, which are those that ``rvs`` would draw from the same seed.

        They are the accepted candidates, except for `~variates.norm`. Its method ``rejection``
        gives each accepted candidate a random sign, and its method ``polar`` turns each accepted
        point into two variates.
        """
        return self.candidates[self.accepted] if self._sample is None else self._sample

    @property
    def positions(self) -> NDArray[Any]:
        """The horizontal position of each trial's point.

        This is the same as `candidates`, unless a discrete distribution has a continuous proposal.
        Each candidate is then its position rounded down to an integer.
        """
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
