"""The user's own items, held in an array without changing any."""

from typing import Any

import numpy as np

from .arrays import Values


def is_labelled(value: object) -> bool:
    """Whether this is a pandas Series or DataFrame, or behaves as one."""
    return hasattr(value, "iloc")


def as_items_array(items: Any) -> Values:
    """Return an array that holds each item unchanged, of a plain dtype if that can."""
    if hasattr(items, "__array__"):
        array = np.asanyarray(items)
        return _exact(items, array) if hasattr(items, "to_numpy") else array
    items = list(items)
    kinds = set(map(type, items))
    if all(issubclass(kind, int | float | complex | np.number) for kind in kinds) or kinds == {str}:
        array = np.array(items)
        widened = kinds == {int} and array.dtype.kind == "f"
        if not widened and _holds(array.tolist(), items):
            return array
    return np.fromiter(items, object, len(items))


def _exact(table: Any, array: Values) -> Values:
    """Undo pandas' rounding of large integers that stand beside floats or missing values."""
    if array.dtype.kind not in "fc" or not hasattr(table, "astype"):
        return array
    large = np.abs(array) >= 2.0**53 if array.itemsize >= 8 else np.False_
    if not large.any():
        return array
    exact = np.asarray(table.astype(object))
    return array if _holds(array[large].tolist(), exact[large].tolist()) else exact


def _holds(converted: list[Any], items: list[Any]) -> bool:
    # NumPy's integers would be compared as floats. NaN equals nothing, but is held unchanged.
    return all(
        new == (int(old) if isinstance(old, np.integer) else old) or old != old
        for new, old in zip(converted, items, strict=True)
    )
