"""`out=` and `dtype=`: checking them, and writing a sample into them a stretch at a time."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import DTypeLike

from .._checks.arrays import Size, Values
from .._core import PlacedSampler
from .._numerics.samplers import pour
from .float32 import Ends, Rounding
from .placement import Placed


def _checked_dtype(out: Values | None, dtype: DTypeLike | None, usual: np.dtype[Any]) -> Any:
    wanted = np.dtype(dtype) if dtype is not None else usual if out is None else out.dtype
    if out is not None and out.dtype != wanted:
        raise TypeError(f"out has dtype {out.dtype}, but dtype is {wanted}")
    if usual.kind == "f":
        fits, choices = wanted.char in "fd", "real numbers, which need float32 or float64"
    elif usual.kind in "iu":
        fits, choices = wanted.kind in "iu", "whole numbers, which need an integer dtype"
    else:
        fits, choices = False, f"of dtype {usual}"
    if not fits and wanted != usual:
        name = "out has dtype" if dtype is None else "dtype is"
        raise TypeError(f"{name} {wanted}, but the variates are {choices}")
    return wanted


class Output:
    """The array for a sample. Making it checks all that can be checked before a draw.

    Parameters
    ----------
    out, dtype
        As the caller gave them.
    shape : tuple of ints
        That of the sample.
    usual : dtype
        That of the sample if neither is given.
    ends : callable
        Returns the ends of the support. Only float32 needs them.
    """

    def __init__(
        self,
        out: Values | None,
        dtype: DTypeLike | None,
        shape: Size,
        usual: np.dtype[Any],
        ends: Callable[[], Ends],
    ) -> None:
        if not (out is None or isinstance(out, np.ndarray)):
            raise TypeError(f"out must be a NumPy array, got {type(out).__name__}")
        dtype = _checked_dtype(out, dtype, usual)
        if out is not None:
            if out.shape != shape:
                raise ValueError(f"out has shape {out.shape}, but the sample has shape {shape}")
            if not out.flags.writeable:
                raise ValueError("out is read-only")
            if np.ma.is_masked(out):
                raise ValueError("out has masked entries, which would hide their variates")
            if not out.flags.forc and _repeats_memory(out):
                raise ValueError("the elements of out share their memory, as in a broadcast view")
        self._given = out
        self.array: Values = np.empty(shape, dtype) if out is None else np.asarray(out)
        narrows_reals = dtype.char == "f" and usual.char != "f"
        self._rounding = Rounding(ends(), shape) if narrows_reals else None

    @property
    def result(self) -> object:
        """What the call returns."""
        if self._given is not None:
            return self._given
        return self.array if self.array.ndim else self.array[()]

    def drawn(self, draw: Placed, bit_generator: BitGenerator, given: Iterable[object]) -> object:
        """Fill the array and return the result. `given` are the parameters that `draw` reads."""
        if self.overlaps(given):
            self.write(0, np.asarray(draw(bit_generator, self.array.shape)).reshape(-1))
        elif not (type(draw) is PlacedSampler and draw.fill(bit_generator, self.array)):
            pour(draw, bit_generator, self.array.shape, self.write)
        return self.result

    def overlaps(self, parameters: Iterable[Any]) -> bool:
        """Whether writing might change a parameter that is still to be read."""
        return self._given is not None and any(
            type(each) not in (float, int) and np.may_share_memory(self.array, each)
            for each in parameters
        )

    @cached_property
    def _flat(self) -> Values | None:
        """A view with one axis, if there is one."""
        is_flat = self.array.ndim == 1 or self.array.flags.c_contiguous
        return self.array.reshape(-1) if is_flat else None

    def write(self, start: int, values: Values) -> None:
        """Round a stretch of the flattened sample into its place."""
        if not len(values):
            return
        place, flat = slice(start, start + len(values)), self._flat
        target = np.empty(len(values), self.array.dtype) if flat is None else flat[place]
        if self._rounding:
            self._rounding.write(values, target, start)
        else:
            if target.dtype.kind in "iu" and target.dtype != values.dtype:
                _check_range(values, target.dtype)
            target[...] = values
        if flat is None:
            self.array.flat[place] = target


def _repeats_memory(array: Values) -> bool:
    extent = array.itemsize
    for step, length in sorted(zip(map(abs, array.strides), array.shape, strict=True)):
        if length > 1 and step < extent:
            return True
        extent += step * (length - 1)
    return False


def _check_range(values: Values, dtype: np.dtype[Any]) -> None:
    if values.dtype.kind not in "biu" and not np.all(whole := values % 1 == 0):
        raise TypeError(f"the variate {values[~whole][0]} is not whole, so cannot be {dtype}")
    limits = np.iinfo(dtype)
    for extreme in (int(values.min()), int(values.max())):
        if not limits.min <= extreme <= limits.max:
            raise OverflowError(f"the variate {extreme} does not fit in {dtype}")
