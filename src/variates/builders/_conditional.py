"""The function that gives a compound's law for each mixing value."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator, Generator

from .._checks.arrays import Array, Values
from .._numerics.blocks import label_groups
from .._numerics.integers import LARGEST_COUNT, as_counts, fits_int64
from ._law import Law
from ._parts import InvalidParameters, as_frozen, is_named, is_number, parameters_of
from .component import law_of

_NAME = "what conditional returns"
_MOST_KEPT = 5000


def invalid_at(y: float) -> ValueError:
    return ValueError(f"conditional has invalid parameters for the mixing value {y:.6g}")


class Conditional:
    """Calls a user's function on an array of mixing values if it can, else on one at a time."""

    def __init__(self, function: Callable[[Any], Any], mixing: Law) -> None:
        if not callable(function):
            raise TypeError(f"conditional must be a function, got {function!r}")
        self.function, self.mixing = function, mixing
        self._kept: dict[float, Any] = {}
        #: Mixing values from one tail to the other.
        self.probes = mixing.at_log_odds(np.linspace(-25, 25, 11))
        self._dtype: type = mixing.dtype
        self._takes_floats = False
        try:
            with np.errstate(all="ignore"):
                whole = self.frozen(self.typed(self.probes))
                np.broadcast_to(whole.support()[0], self.probes.shape)
                if mixing.integer and self._overflows(whole):
                    self._dtype = np.float64
                    whole = self.frozen(self.probes)
                self.takes_arrays = self._agrees_with_singles(whole)
        except (TypeError, ValueError):
            self.takes_arrays = False
        if not self.takes_arrays:
            self._dtype, self._takes_floats = mixing.dtype, False

    def _overflows(self, by_integers: Any) -> bool:
        """Whether the parameters overflow int64, as n**4 may. Floats are then passed instead."""
        with suppress(TypeError, ValueError, IndexError):
            ints, floats = map(parameters_of, (by_integers, self.frozen(self.probes)))
            self._takes_floats = True
            return not all(map(partial(np.allclose, equal_nan=True), ints, floats))
        return False

    def _agrees_with_singles(self, whole: Any) -> bool:
        """A function of scalars may run on an array, and sum over it along with its data."""
        places, y = [1, 5, 9], self.typed(self.probes)
        singles = [self.frozen(y[[place]]) for place in places]
        if not is_named(whole):  # its parameters are hidden inside it
            x = np.ravel(singles[1].ppf(0.8))[0]
            together, alone = [whole.cdf(x)], [[single.cdf(x)] for single in singles]
        else:
            together, alone = parameters_of(whole), list(map(parameters_of, singles))
        return all(
            np.allclose(np.broadcast_to(many, y.shape)[place], one, 1e-7, 0, equal_nan=True)
            for place, values in zip(places, alone, strict=True)
            for many, one in zip(together, values, strict=True)
        )

    def typed(self, y: Array) -> Any:
        """Return mixing values in the type that the function is given."""
        if self._dtype is np.int64 and not fits_int64(y).all():
            if self._takes_floats:
                return y
            y = np.clip(y, -LARGEST_COUNT, LARGEST_COUNT)  # no variate is ever so large
        return y.astype(self._dtype, copy=False)

    def frozen(self, y: Any) -> Any:
        with np.errstate(all="ignore"):
            return as_frozen(self.function(y), _NAME)

    def _at(self, y: float) -> Any:
        """Return the frozen distribution, or the number, for one value."""
        if (given := self._kept.get(y)) is None:
            with np.errstate(all="ignore"):
                count = min(max(y, -LARGEST_COUNT), LARGEST_COUNT)  # as in `typed`
                given = self.function(int(count) if self.mixing.integer else y)
            given = given if is_number(given) else as_frozen(given, _NAME)
            if self.mixing.discrete and len(self._kept) < _MOST_KEPT:
                self._kept[y] = given
        return given

    def law(self, y: float) -> Law | None:
        """Return the law for one value, or None if its parameters are invalid."""
        given = self._at(y)
        try:
            return law_of(given, _NAME)
        except InvalidParameters:
            return None

    def draw(
        self, bit_generator: BitGenerator, count: int, integer: bool, grouped: bool = False
    ) -> tuple[Values, Values]:
        """Return variates and their mixing values, drawn in turn or `grouped` by value."""
        drawn = self.mixing.draw(bit_generator, count)
        # A copy, as the user's function may change its argument.
        y: Values = drawn.astype(self._dtype)
        source = Generator(bit_generator)

        def variates(value: float, size: int | None = None) -> Any:
            given = self._at(value)
            return (
                given.rvs(size=size, random_state=source) if hasattr(given, "rvs") else float(given)
            )

        if self.takes_arrays:
            values = self.frozen(y).rvs(size=count, random_state=source)
        elif grouped:
            distinct, inverse = np.unique(y, return_inverse=True)
            values = np.empty(count)
            for index, places in label_groups(inverse):
                values[places] = variates(distinct[index].item(), len(places))
        else:
            values = np.array([variates(one) for one in y.tolist()])
        if values.dtype.kind == "f":
            if (missing := np.isnan(values)).any():
                raise invalid_at(y[missing][0])
            if integer and (cut := values % 1 != 0).any():
                raise ValueError(
                    f"conditional gave counts wherever it was tried, but {values[cut][0]:.6g} for "
                    f"the mixing value {y[cut][0]:.6g}; use a mixture of the two cases"
                )
        return as_counts(values) if integer else values, drawn
