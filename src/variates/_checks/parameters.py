"""Converting a parameter to a Python number, or to a float64 or int64 array."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import INT64_MAX, Array, Counts, Integer, Real, Values


def as_real(name: str, value: object) -> Real:
    """Return a parameter as a float or a float64 array."""
    if isinstance(value, float):
        return float(value)
    try:
        if type(value) is int:
            return float(value)
        return squeezed_left(_numeric(name, value).astype(np.float64, copy=False))
    except OverflowError:
        raise OverflowError(f"{name} is too large for float64") from None


def as_float(name: str, value: object) -> float:
    """Return a parameter that must be one number."""
    number = as_real(name, value)
    if isinstance(number, np.ndarray):
        raise TypeError(f"{name} must be one number, got {value!r}")
    return number


def as_integer(name: str, value: object) -> Integer:
    """Return a parameter as an int or an int64 array. A whole float will do."""
    if type(value) is int and abs(value) <= INT64_MAX:
        return value
    array = _numeric(name, value)
    if array.dtype.kind not in "bi":
        if array.dtype == np.float16:  # which cannot hold the limits of int64
            array = array.astype(np.float64)
        with np.errstate(invalid="ignore"):
            whole = np.floor(array) == array if array.dtype.kind == "f" else array % 1 == 0
            fits = (array >= -(2**63)) & (array < 2**63)
        whole &= abs(array) != np.inf
        if not np.all(whole):
            raise ValueError(f"{name} must be an integer, got {first_failure(array, whole)}")
        if not np.all(fits):
            raise OverflowError(f"{name} must fit in int64, got {first_failure(array, fits)}")
    return squeezed_left(array.astype(np.int64, copy=False))


def first_failure(parameter: ArrayLike, passed: ArrayLike) -> object:
    """Return the value of `parameter` at the first place where a check did not pass."""
    return np.broadcast_to(parameter, np.shape(passed)).item(np.argmin(passed))


def _numeric(name: str, value: object) -> Values:
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries")
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    # Fractions and very large ints arrive as objects; so does None, which would convert to NaN.
    convertible = array.dtype.kind == "O" and all(hasattr(x, "__float__") for x in array.flat)
    if array.dtype.kind not in "biuf" and not convertible:
        raise TypeError(f"{name} must be a real number or an array of them, got {value!r}")
    return array


def squeezed_left(array: Values) -> Any:
    """Drop leading axes of length 1, as SciPy does. One element becomes a Python number."""
    if array.size == 1:
        return array.item()
    while array.shape[0] == 1:
        array = array[0]
    return array


def finite_array(name: str, value: object) -> Array:
    """Return a float64 copy of `value`, which the caller may then change freely."""
    array = np.array(_numeric(name, value), np.float64)
    finite = np.isfinite(array)
    if np.count_nonzero(finite) < array.size:  # on small arrays, far quicker than all()
        raise ValueError(f"{name} must be finite, got {first_failure(array, finite)}")
    return array


def integer_array(name: str, value: ArrayLike) -> Counts:
    """Return an int64 copy of `value`, in its own shape."""
    return np.array(as_integer(name, value), np.int64).reshape(np.shape(value))
