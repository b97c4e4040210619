"""Counts are worked out as floats, and returned as int64.

A float that is out of range must never be cast: x86 makes it negative, and ARM makes it the
largest integer.
"""

import numpy as np

from .._checks.arrays import Counts, Mask, Values

_LIMIT = 2.0**63
#: The largest float that fits in int64.
LARGEST_COUNT = float(np.nextafter(_LIMIT, 0))


def fits_int64(x: Values) -> Mask:
    return (x >= -_LIMIT) & (x < _LIMIT) if x.dtype.kind != "i" else np.ones(x.shape, bool)


def check_count(size: float, why: str = "truncate the distribution") -> None:
    if not size < _LIMIT:
        raise OverflowError(f"a variate does not fit in int64: {why}")


def as_counts(values: Values) -> Counts:
    """Return variates that are whole numbers as int64, or raise if one does not fit."""
    if values.dtype.kind == "f":
        check_count(np.abs(values).max(initial=0))
    return values.astype(np.int64, copy=False)
