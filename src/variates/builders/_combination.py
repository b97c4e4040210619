"""What mixtures, maxima and minima share."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from .._checks.arrays import Array
from .._numerics.atoms import NO_ATOMS, Atoms
from ._law import Law


class Combination(Law):
    """A law whose values are values of its parts."""

    def __init__(self, parts: Sequence[Law], name: str = "") -> None:
        """`name` is not used. It was released, and so is still accepted."""
        self.parts, self.discrete = parts, all(part.discrete for part in parts)
        self.mixed = not self.discrete and any(part.has_atoms for part in parts)
        self.integer = all(part.integer for part in parts)
        self.exact_density = all(part.exact_density for part in parts)
        self.faintest = max(part.faintest for part in parts)
        self.cdf_error = max(part.cdf_error for part in parts)

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        return self.parts[0].centre

    def landmarks(self) -> Array:
        return np.concatenate([part.landmarks() for part in dict.fromkeys(self.parts)])

    def _masses_at(self, points: Array) -> Array:
        return self.pdf(points)

    @cached_property
    def atoms(self) -> Atoms:
        tables = [part.point_masses for part in dict.fromkeys(self.parts)]
        points, slack = np.concatenate([t.points for t in tables]), max(t.slack for t in tables)
        points = Atoms.merged(points, np.ones(len(points)), slack).points
        return Atoms(points, self._masses_at(points), slack=slack)

    @cached_property
    def point_masses(self) -> Atoms:
        return self.atoms if self.has_atoms else NO_ATOMS
