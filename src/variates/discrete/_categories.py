"""The table behind a categorical distribution: its values, and their weights in each row."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np

from .._checks.arrays import Array, Counts, Integer, Values
from .._checks.weights import normalised

# A level this near to a step of the cdf, relatively, is on it: 0.7 + 0.1 is below 0.8 in doubles.
_FUZZ = 8 * float(np.finfo(np.float64).eps)


class Categories:
    """Every table here has one row for each law.

    Attributes
    ----------
    values, p : ndarray
        As they were given, but with `p` normalised.
    points, masses : ndarray
        The distinct values in order, and their probabilities. Values that are not numbers have no
        order, so their points are their indices.
    """

    def __init__(self, weights: Array, values: Values) -> None:
        if len(values) != weights.shape[-1]:
            raise ValueError(
                f"p has {weights.shape[-1]} weights, but there are {len(values)} values"
            )
        self.values, self.p = values, normalised(weights).reshape(-1, len(values))
        self.numeric = values.dtype.kind in "biuf"
        points = _widened(values) if self.numeric else np.arange(len(values))
        self.points, self._places = np.unique(points, return_inverse=True)
        self.masses = _merged(self.p, self._places)

    @cached_property
    def below(self) -> Array:
        """P(X <= point), to the last digit however many values there are."""
        return self._sums(np.argsort(self._places, kind="stable"), np.bincount(self._places))

    @cached_property
    def above(self) -> Array:
        """P(X > point), likewise."""
        from_top = self._sums(
            np.argsort(-self._places, kind="stable"), np.bincount(self._places)[::-1]
        )
        return np.pad(from_top[:, -2::-1], [(0, 0), (0, 1)])

    def _sums(self, order: Values, repeats: Values) -> Array:
        terms = self.p[:, order]
        sums = np.cumsum(terms, axis=1)
        # Knuth's two-sum recovers what each addition rounded away.
        added = sums[:, 1:] - sums[:, :-1]
        errors = (sums[:, :-1] - (sums[:, 1:] - added)) + (terms[:, 1:] - added)
        sums[:, 1:] += np.cumsum(errors, axis=1)
        sums = np.maximum.accumulate(sums[:, np.cumsum(repeats) - 1], axis=1)
        return sums / sums[:, -1:]

    def ppf(self, q: Array, row: Integer) -> Values:
        return self._value_at(self.below, row, q)

    def isf(self, q: Array, row: Integer) -> Values:
        return self._value_at(-self.above, row, -q)

    def _value_at(self, table: Array, row: Integer, levels: Array) -> Values:
        strict = first_reaching(table, row, levels)
        lenient = first_reaching(table, row, levels - _FUZZ * np.abs(levels))
        just_past = (table[row, strict] != levels) & (self.masses[row, lenient] > 0)
        return self.points[np.where(just_past, lenient, strict)]

    @cached_property
    def distinct_masses(self) -> Array:
        """The probability of each distinct value, be it a number or not."""
        return self.masses if self.numeric else _merged(self.p, self._labels[1])

    def columns_of(self, labels: Any) -> Counts:
        """Return the columns of `distinct_masses` for a label or many. -1 is for any other."""
        many = isinstance(labels, list | range) or (
            hasattr(labels, "__array__") and np.ndim(labels)
        )
        if many or (isinstance(labels, tuple) and not self._has_tuples):
            return np.array([self.columns_of(label) for label in _entries(labels)], np.int64)
        label = labels[()] if isinstance(labels, np.ndarray) else labels
        if self.values.dtype.kind in "mM":  # equal times need not have equal hashes
            equal = np.flatnonzero(self.values == label)
            return np.array(self._labels[1][equal[0]] if equal.size else -1)
        return np.array(self._labels[0].get(_key(label), -1))

    @cached_property
    def _labels(self) -> tuple[dict[Hashable, int], Counts]:
        """The column of each distinct label, and of each value."""
        columns: dict[Hashable, int] = {}
        each = [columns.setdefault(_key(label), len(columns)) for label in self.values.tolist()]
        return columns, np.array(each)

    @cached_property
    def _has_tuples(self) -> bool:
        return any(isinstance(label, tuple) for label in self.values.tolist())


def first_reaching(table: Array, row: Integer, levels: Array) -> Counts:
    """Return the first column at which a rising row of the table reaches each level."""
    if len(table) == 1:
        return np.searchsorted(table[0], levels)
    flat, length = table.ravel(), table.shape[1]
    start = row * length + np.zeros(np.shape(levels), np.int64)
    low = start.copy()
    while length > 1:
        half = length // 2
        low += half * (flat.take(low + (half - 1)) < levels)
        length -= half
    return low - start


def _merged(p: Array, columns: Values) -> Array:
    """Add up the entries of each row that go to the same column."""
    width = int(columns.max()) + 1
    places = np.arange(len(p))[:, None] * width + columns
    return np.bincount(places.ravel(), p.ravel(), len(p) * width).astype(float).reshape(-1, width)


def _widened(values: Values) -> Values:
    """SciPy computes in the dtype of the points, so a narrow one would wrap round."""
    if values.dtype == np.uint64:
        return values
    return values.astype(np.float64 if values.dtype.kind == "f" else np.int64)


def _entries(labels: Any) -> Any:
    return np.asarray(labels) if hasattr(labels, "__array__") else labels


def _key(label: Any) -> Hashable:
    """Return something hashable that is equal for equal labels."""
    if isinstance(label, list | tuple):
        return isinstance(label, list), tuple(map(_key, label))
    if isinstance(label, dict):
        return dict, frozenset((key, _key(value)) for key, value in label.items())
    if isinstance(label, set):
        return frozenset(label)
    return label if isinstance(label, Hashable) else (object, id(label))
