"""A user's function, called on arrays even if it was written for scalars."""

from collections.abc import Callable
from typing import Any

import numpy as np


class Callback:
    """Calls `function` on a whole array if it can, else on one item at a time.

    The first call decides. After it, an exception from the function is the function's own.

    Parameters
    ----------
    name : str
        What errors call the function.
    integers : bool
        Whether the items are whole numbers. An array of them is still passed as floats, in which
        ``3**k`` does not wrap round, unless the function needs integers to index with.
    """

    def __init__(self, name: str, function: Callable[..., Any], integers: bool = False) -> None:
        if not callable(function):
            raise TypeError(f"{name} must be a function, got {function!r}")
        self.name, self.function, self.integers = name, function, integers
        self._way: str | None = None

    def __call__(self, x: Any) -> np.ndarray[Any, Any]:
        if not len(x):
            return np.zeros(0)
        with np.errstate(all="ignore"):
            if self._way is None:
                return self._first_call(x)
            return self._each(x) if self._way == "items" else self._whole(x, self._way)

    @property
    def takes_arrays(self) -> bool:
        """Whether the calls so far were on whole arrays."""
        return self._way not in (None, "items")

    def _first_call(self, x: Any) -> np.ndarray[Any, Any]:
        # A scalar function can mistake an array of one item for a scalar.
        trial = x if len(x) > 1 else np.repeat(x, 2, axis=0)
        for way in ("float64", "int64") if self.integers else (x.dtype.str,):
            try:
                values = self._whole(trial, way)
                # A function of one vector, such as x / x.sum(), may run on many and mix them up.
                if x.ndim > 1 and not np.allclose(
                    self._whole(trial[[0, 0]], way)[0], values[0], equal_nan=True
                ):
                    continue
            except (TypeError, ValueError, IndexError):
                continue
            self._way = way
            return values[: len(x)]
        self._way = "items"
        return self._each(x)

    def _whole(self, x: Any, dtype: str) -> np.ndarray[Any, Any]:
        values = self._real(self.function(x.astype(dtype)))  # a copy, which it may change
        if values.shape[:1] != x.shape[:1]:
            raise ValueError(f"{self.name} gave shape {values.shape} for {len(x)} points")
        return values

    def _each(self, x: Any) -> np.ndarray[Any, Any]:
        items = x.copy() if x.ndim > 1 else (x.astype(np.int64) if self.integers else x).tolist()
        return self._real([self._one(item) for item in items])

    def _one(self, item: Any) -> Any:
        try:
            return self.function(item)
        except OverflowError:
            return np.nan  # math.exp raises where numpy.exp would let a NaN through

    def _real(self, values: Any) -> np.ndarray[Any, Any]:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO" or (array.dtype.kind == "O" and None in array):
            raise TypeError(f"{self.name} must return real numbers, got {array.ravel()[:3]}")
        return array.astype(np.float64, copy=False)
