"""A user's function, called on arrays even if it was written for scalars."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from .integers import LARGEST_COUNT, fits_int64

_COMPARED, _MOST_COMPARED = 4, 1 << 14


class Callback:
    """Calls `function` on a whole array if it can, else on one item at a time.

    The first call decides. After it, an exception from the function is the function's own. A
    function of scalars may also run on an array, and average over it along with its data, so the
    first values that can tell are compared with those of single items.

    Parameters
    ----------
    name : str
        What errors call the function.
    integers : bool
        Whether the items are whole numbers. An array of them is still passed as floats, in which
        ``3**k`` does not wrap round, unless the function needs integers to index with.
    probing : bool
        Whether the items are of our choosing, so that failing arithmetic counts as NaN.

    Attributes
    ----------
    mixes_items : bool
        Whether the function is one of the whole array, as ``x / x.max()`` is.
    gave_booleans : bool
        Whether its latest values were booleans.
    """

    gave_booleans = False

    def __init__(
        self, name: str, function: Callable[..., Any], integers: bool = False, probing: bool = False
    ) -> None:
        if not callable(function):
            raise TypeError(f"{name} must be a function, got {function!r}")
        self.name, self.function, self.integers = name, function, integers
        self._probing, self.mixes_items = probing, False
        #: The dtype of the arrays that it is given, or "items". None until the first call.
        self._way: str | None = None
        #: Whether its values on arrays need no more comparing with those on single items.
        self._trusted = False
        self._searched = False

    def __call__(self, x: Any, is_spare: bool = False) -> np.ndarray[Any, Any]:
        """Return the values. `is_spare` says that the function may overwrite `x`."""
        if not len(x):
            return np.zeros(0)
        with np.errstate(all="ignore"):
            if self.integers and self._way != "float64" and not fits_int64(x).all():
                return self._beyond_int64(x)
            if is_spare and self._trusted and self.takes_arrays:
                return self._whole(x, self._way, copy=False)
            if (way := self._way) == "items":
                return self._each(x)
            values = self._first_call(x) if way is None else self._whole(x, way)
            if not self._trusted and self.takes_arrays and x.ndim == 1 and self._differs(x, values):
                each = self._each(x)
                # A function such as x / np.sum(x) is constant on single items.
                ends = np.fmin.reduce(each, axis=None), np.fmax.reduce(each, axis=None)
                self.mixes_items = bool(np.isclose(*ends, rtol=1e-9, atol=0))
                if not self.mixes_items:
                    self._way = "items"
                    return each
            return values

    @np.errstate(all="ignore")
    def at(self, x: float) -> np.float64:
        """Return the value at one real point, at less cost than a call. Not for the first call."""
        if self._way == "items":
            value = self._one(float(x))
        elif type(value := self.function(np.array([x]))) is np.ndarray and value.shape == (1,):
            value = value[0]
        return value if type(value) is np.float64 else np.float64(self._real(value).item())

    def trust(self) -> None:
        """Skip the trials, for a function of our own."""
        self._way, self._trusted = "float64", True

    @property
    def takes_arrays(self) -> bool:
        """Whether the calls so far were on whole arrays."""
        return self._way not in (None, "items")

    def _beyond_int64(self, x: Any) -> np.ndarray[Any, Any]:
        """Pass the counts that are too large as floats, or else as ints. If both fail, give NaN."""
        if self._way is None:
            self(np.nan_to_num(x).clip(-LARGEST_COUNT, LARGEST_COUNT))
            return self(x)
        values, fits = np.empty(len(x)), fits_int64(x)
        values[fits] = self(x[fits])
        values[~fits] = self._singly(x[~fits].tolist(), 1)[:, 0]
        failed = ~fits & np.isfinite(x) & np.isnan(values)
        values[failed] = self._singly(list(map(int, x[failed])), 1)[:, 0]
        return values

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

    def _differs(self, x: Any, values: Any) -> bool:
        """Whether single items give other values, which are then the right ones."""
        if (x == x[0]).all():
            return False
        flat = values.reshape(len(x), -1)
        telling = np.flatnonzero((np.isfinite(flat) & (flat != 0)).any(axis=1))
        # A product over the array may be 0 throughout, where few items give more.
        searching = not (len(telling) or self._searched)
        places = _spread(np.arange(len(x)), _MOST_COMPARED if searching else _COMPARED)
        places = np.append(places, _spread(telling, _COMPARED))
        self._searched |= searching and len(x) > 100
        items = x[places].astype(self._way)
        expected, width = flat[places], flat.shape[1]
        # Arrays of one item come first, so that a function of arrays is never given a scalar.
        ones = self._singly(items[:, None], width)
        if not np.isnan(ones).all() and _agree(expected, ones):
            self._trusted = len(telling) > 0
            return False
        singles = self._singly(items.tolist(), width)
        if arrays_only := bool(np.isnan(singles).all()):
            singles = ones
        if _agree(expected, singles):
            self._trusted = len(telling) > 0
            return False
        self._trusted = True
        again = self._singly(items[:, None] if arrays_only else items.tolist(), width)
        if not np.array_equal(singles, again, equal_nan=True):
            return False  # it draws random numbers of its own
        self.mixes_items = arrays_only
        return not arrays_only

    def _singly(self, items: Any, width: int) -> np.ndarray[Any, Any]:
        values = np.full((len(items), width), np.nan)
        for row, item in zip(values, items, strict=True):
            with suppress(Exception):  # a function of arrays may fail on a scalar in any way
                row[:] = self._real(self.function(item)).ravel()
        return values

    def _whole(self, x: Any, dtype: str | None, copy: bool = True) -> np.ndarray[Any, Any]:
        values = self._real(self.function(x.astype(dtype, copy=copy)))  # it may change its argument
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
        except (ZeroDivisionError, ValueError) as error:
            if self._probing and (type(error) is ZeroDivisionError or _is_domain_error(error)):
                return np.nan
            raise

    def _real(self, values: Any) -> np.ndarray[Any, Any]:
        array = np.asarray(values)
        self.gave_booleans = array.dtype.kind == "b"
        if array.dtype.kind not in "biufO" or (array.dtype.kind == "O" and None in array):
            raise TypeError(f"{self.name} must return real numbers, got {array.ravel()[:3]}")
        return array.astype(np.float64, copy=False)


def _agree(together: Any, singles: Any) -> bool:
    return bool((np.isclose(together, singles, rtol=1e-5, atol=0) | ~np.isfinite(singles)).all())


def _spread(places: Any, most: int) -> Any:
    count = min(len(places), most)
    return places[np.arange(count) * (len(places) - 1) // max(count - 1, 1)]


def _is_domain_error(error: Exception) -> bool:
    """Whether the math module refused its argument. Python 3.14 changed the words."""
    return str(error).startswith(("math domain error", "expected a "))
