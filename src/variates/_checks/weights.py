"""Weights: checking them, scaling them, and matching them to their items."""

from typing import Any

import numpy as np

from .arrays import Array
from .items import is_labelled
from .parameters import finite_array


def checked_weights(name: str, value: object, rows: bool = False) -> Array:
    """Return a vector of non-negative weights, or with `rows` any stack of such vectors."""
    weights = finite_array(name, value)
    if not weights.ndim or not weights.shape[-1] or (weights.ndim > 1 and not rows):
        raise ValueError(f"{name} must be a non-empty vector, got shape {weights.shape}")
    if weights.min(initial=0) < 0:
        raise ValueError(f"{name} must not be negative, got {weights.min()}")
    if not (weights.any(axis=-1).all() if rows else np.count_nonzero(weights)):
        where = f", but row {np.argmin(weights.any(axis=-1))} is" if weights.ndim > 1 else ""
        raise ValueError(f"{name} must not be all zero{where}")
    return weights


def normalised(weights: Array) -> Array:
    """Return checked weights, scaled to sum to 1 along the last axis."""
    # A power of two keeps the sum finite and rounds nothing.
    rows = weights.ndim > 1
    scaled = np.ldexp(weights, -np.frexp(weights.max(axis=-1, keepdims=rows))[1])
    return scaled / scaled.sum(axis=-1, keepdims=rows)


def normalised_weights(name: str, value: object) -> Array:
    """Return a vector of non-negative weights, scaled to sum to 1."""
    return normalised(checked_weights(name, value))


def aligned(name: str, weights: Any, items_name: str, items: Any) -> Any:
    """Return the weights in the order of the items. Two pandas objects are matched by label."""
    if not (is_labelled(weights) and is_labelled(items)):
        return weights
    labels = weights.axes[-1]
    # Items that are the labels themselves, as from value_counts, are in order too.
    if labels.equals(items.index) or (items.ndim == 1 and labels.tolist() == items.tolist()):
        return weights
    if not labels.is_unique:
        fault = f"the labels of {name} repeat"
    elif (missing := (places := labels.get_indexer(items.index)) < 0).any():
        fault = f"{name} has no weight for the label {items.index[missing].tolist()[0]!r}"
    else:
        return np.asarray(weights)[..., places]
    raise ValueError(
        f"{name} cannot be aligned with the index of {items_name}, as {fault}; "
        f"to match them by position, pass {name}.to_numpy()"
    )
