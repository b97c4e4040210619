"""Checking and converting `size` and parameters.

A parameter with one element becomes a Python float or int, on which checks are many times
cheaper than on arrays. Any other becomes a float64 or int64 array.
"""

import operator
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Size = tuple[int, ...]
SizeLike = int | np.integer[Any] | Sequence[int] | np.ndarray[Any, Any] | None

INT64_MAX = 2**63 - 1


def as_size(size: Any) -> Size:
    """Return `size` as a tuple of ints; () for None."""
    if size is None:
        return ()
    if type(size) is int and 0 <= size <= sys.maxsize:
        return (size,)
    try:
        dims = tuple(map(operator.index, size if np.iterable(size) else (size,)))
    except TypeError:
        raise TypeError(f"size must be an integer or a tuple of integers, got {size!r}") from None
    if any(dim < 0 for dim in dims):
        raise ValueError(f"size must not be negative, got {size!r}")
    if any(dim > sys.maxsize for dim in dims):
        raise ValueError(f"size is too large for an array: {size!r}")
    return dims


def broadcast_size(size: Any, parameters: Sequence[Any]) -> Size:
    """Return the shape of the output by SciPy's rule, which ignores the parameters' leading 1s."""
    shapes = [parameter.shape for parameter in parameters if type(parameter) is np.ndarray]
    try:
        shape = shapes[0] if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    except ValueError:
        raise ValueError(f"parameters of shapes {shapes} do not broadcast together") from None
    if size is None:
        return shape
    dims = as_size(size)
    if len(shape) > len(dims) or any(
        have not in (1, want) for have, want in zip(shape[::-1], dims[::-1], strict=False)
    ):
        raise ValueError(
            f"size does not match the broadcast shape of the parameters: {size!r} and {shape}"
        )
    return dims


def as_real(name: str, value: Any) -> Any:
    """Return a parameter as a float or a float64 array."""
    if isinstance(value, float):
        return float(value)
    try:
        if type(value) is int:
            return float(value)
        return _squeezed(_numeric(name, value).astype(np.float64, copy=False))
    except OverflowError:
        raise OverflowError(f"{name} is too large for float64") from None


def as_integer(name: str, value: Any) -> Any:
    """Return a parameter as an int or an int64 array. A whole float will do."""
    if type(value) is int and abs(value) <= INT64_MAX:
        return value
    array = _numeric(name, value)
    if array.dtype.kind not in "bi":
        with np.errstate(invalid="ignore"):
            whole = np.floor(array) == array if array.dtype.kind == "f" else array % 1 == 0
            fits = (array >= -(2**63)) & (array < 2**63)
        whole &= abs(array) != np.inf
        if not np.all(whole):
            raise ValueError(f"{name} must be an integer, got {first_failure(array, whole)}")
        if not np.all(fits):
            raise OverflowError(f"{name} must fit in int64, got {first_failure(array, fits)}")
    return _squeezed(array.astype(np.int64, copy=False))


def first_failure(parameter: Any, passed: Any) -> Any:
    """Return the value of `parameter` at the first place where a check did not pass."""
    return np.broadcast_to(parameter, np.shape(passed)).item(np.argmin(passed))


def _numeric(name: str, value: Any) -> np.ndarray[Any, Any]:
    if np.ma.isMaskedArray(value) and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries")
    array = np.asarray(value)
    # Fractions and very large ints arrive as objects; so does None, which would convert to NaN.
    convertible = array.dtype.kind == "O" and all(hasattr(x, "__float__") for x in array.flat)
    if array.dtype.kind not in "biuf" and not convertible:
        raise TypeError(f"{name} must be a real number or an array of them, got {value!r}")
    return array


def _squeezed(array: np.ndarray[Any, Any]) -> Any:
    if array.size == 1:
        return array.item()
    while array.shape[0] == 1:
        array = array[0]
    return array


def finite_array(name: str, value: Any) -> np.ndarray[Any, Any]:
    """Return a float64 copy of `value`, which the caller may then change freely."""
    try:
        array = np.array(_numeric(name, value), np.float64)
    except ValueError as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    finite = np.isfinite(array)
    if np.count_nonzero(finite) < array.size:  # on small arrays, far quicker than all()
        raise ValueError(f"{name} must be finite, got {first_failure(array, finite)}")
    return array


def integer_array(name: str, value: Any) -> np.ndarray[Any, Any]:
    """Return an int64 copy of `value`, in its own shape."""
    return np.array(as_integer(name, value), np.int64).reshape(np.shape(value))


def normalised_weights(name: str, value: Any) -> np.ndarray[Any, Any]:
    """Return a vector of non-negative weights, scaled to sum to 1."""
    weights = finite_array(name, value)
    if weights.ndim != 1 or not weights.size:
        raise ValueError(f"{name} must be a non-empty vector, got shape {weights.shape}")
    if weights.min() < 0:
        raise ValueError(f"{name} must not be negative, got {weights.min()}")
    if not weights.any():
        raise ValueError(f"{name} must not be all zero")
    # A power of two keeps the sum finite and rounds nothing.
    weights = np.ldexp(weights, -np.frexp(weights.max())[1])
    return weights / weights.sum()


def as_items_array(items: Any) -> np.ndarray[Any, Any]:
    """Return an array that holds each item unchanged, of a plain dtype if that can."""
    if hasattr(items, "__array__"):
        return np.asanyarray(items)
    items = list(items)
    kinds = set(map(type, items))
    if all(issubclass(kind, int | float | complex | np.number) for kind in kinds) or kinds == {str}:
        array = np.array(items)
        widened = kinds == {int} and array.dtype.kind == "f"
        # NaN equals nothing, but is held unchanged.
        if not widened and all(
            new == old or old != old for new, old in zip(array.tolist(), items, strict=True)
        ):
            return array
    return np.fromiter(items, object, len(items))
