"""The law of a univariate mixture."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Scalar, Values
from .._core import frozen_rvs
from .._numerics.blocks import label_groups
from .._numerics.samplers import single
from ..discrete._category_methods import index_sampler
from ._combination import Combination
from ._law import Law
from ._moments import moment_of_sum
from .component import Component


class _Family:
    """Components that differ only in their parameters, and so are drawn in one call."""

    def __init__(self, members: dict[int, Any], count: int) -> None:
        self._first = next(iter(members.values()))
        #: Each parameter, as an array indexed by label, or as a number if all members share it.
        self._columns: list[Any] = []
        #: Each member frozen anew from the columns, once a single draw has needed it.
        self._members: dict[int, Any] = {}
        if len(members) > 1:
            rows = [
                (*m.shapes, m.loc, m.scale)[: len(m.shapes) + 2 - m.discrete]
                for m in members.values()
            ]
            for values in map(np.array, zip(*rows, strict=True)):
                column = np.zeros(count, values.dtype)
                column[list(members)] = values
                self._columns.append(values[0].item() if (values == values[0]).all() else column)
        self._standard = self._standard_sampler() if self._columns else None
        if self._standard is not None:
            self._columns[-2:] = (np.asarray(column, float) for column in self._columns[-2:])

    def _standard_sampler(self) -> Any:
        """Return their common distribution, if the members differ only in loc and scale."""
        shapes = self._columns[: len(self._first.shapes)]
        if self._first.discrete or any(map(np.ndim, shapes)):
            return None
        return self._frozen_with(shapes)

    def _frozen_with(self, parameters: Iterable[object]) -> Any:
        dist = self._first.frozen.dist
        return dist._frozen_class._holding(dist, tuple(parameters), {})

    def draw_one(self, bit_generator: BitGenerator, label: int) -> Scalar:
        if not self._columns:
            return self._first.draw_one(bit_generator)
        if (member := self._members.get(label)) is None:
            row = (column.item(label) if np.ndim(column) else column for column in self._columns)
            member = self._members[label] = self._frozen_with(row)
        return frozen_rvs(member, None, bit_generator)

    def draw(self, bit_generator: BitGenerator, labels: Any, places: Any = None) -> Any:
        """Return a variate for each label, or for those at some places."""
        if not self._columns:
            return self._first.draw(bit_generator, len(labels if places is None else places))
        labels = labels if places is None else labels.take(places)
        parameters = (  # "clip" spares NumPy a check of each label
            column.take(labels, mode="clip") if np.ndim(column) else column
            for column in self._columns
        )
        if self._standard is not None:  # their loc and scale need no second check
            *_, loc, scale = parameters
            values = frozen_rvs(self._standard, len(labels), bit_generator)
            with np.errstate(over="ignore", under="ignore"):
                values *= scale
                values += loc
            return values
        return self._first.frozen.dist.rvs(
            *parameters, size=len(labels), random_state=bit_generator
        )


def _family_key(part: Law) -> Any:
    """Return a name and a method, which parts that can be drawn in one call have in common."""
    if isinstance(part, Component) and part.key:
        dist = part.frozen.dist
        # Inversion of counts would build a table for each variate.
        if not (part.discrete and dist._method):
            return dist.name, part.frozen.method
    return id(part), None


class Mixture(Combination):
    method = "composition"

    def __init__(self, parts: Sequence[Law], weights: Array) -> None:
        super().__init__(parts)
        self.weights, self._labels = weights, index_sampler(weights)
        self._label = single(self._labels)
        self._weighted = [
            (weight, part) for weight, part in zip(weights, parts, strict=True) if weight
        ]
        lows, highs = zip(*(part.support for _, part in self._weighted), strict=True)
        self.support = min(lows), max(highs)

        members: dict[Any, dict[int, Law]] = {}
        for label, part in enumerate(parts):
            key = _family_key(part)
            members.setdefault(key, {})[label] = part
        self._family_of = np.zeros(len(parts), np.min_scalar_type(len(members)))
        self._families = []
        for index, ((_, method), family) in enumerate(members.items()):
            self._family_of[list(family)] = index
            self._families.append(
                _Family(family if method else {0: next(iter(family.values()))}, len(parts))
            )

    def labelled(self, bit_generator: BitGenerator, count: int) -> tuple[Any, Any]:
        labels = self._labels(bit_generator, (count,))
        if len(self._families) == 1:
            return self._families[0].draw(bit_generator, labels), labels
        values, one_each = np.empty(count, self.dtype), len(self._families) == len(self.parts)
        for family, places in label_groups(labels if one_each else self._family_of.take(labels)):
            values[places] = self._families[family].draw(bit_generator, labels, places)
        return values, labels

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return self.labelled(bit_generator, count)[0]

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        label = self._label(bit_generator)
        family = self._families[self._family_of.item(label)]
        return self.as_scalar(family.draw_one(bit_generator, label))

    def _average(self, term: Callable[[Law], Any]) -> Any:
        return sum(weight * term(part) for weight, part in self._weighted)

    def logpdf(self, x: Array) -> Array:
        terms = (
            np.log(weight) + (part.logpdf(x) if self.discrete else part.log_density(x))
            for weight, part in self._weighted
        )
        return reduce(np.logaddexp, terms)

    def _masses_at(self, points: Array) -> Array:
        return self._average(lambda part: part.mass_at(points))

    def cdf(self, x: Array) -> Array:
        return self._average(lambda part: part.cdf(x))

    def sf(self, x: Array) -> Array:
        return self._average(lambda part: part.sf(x))

    def expect(self, function: Callable[[Array], Array]) -> float:
        return float(self._average(lambda part: part.expect(function)))

    def moment(self, order: int) -> float:
        with np.errstate(invalid="ignore"):
            return self._average(lambda part: part.moment(order))

    def central_moment(self, order: int) -> float:
        powers = np.arange(order + 1)
        return self._average(
            lambda part: moment_of_sum(
                part.central_moments(order), list((part.mean - self.mean) ** powers)
            )
        )
