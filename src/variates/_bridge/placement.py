"""loc and scale: checking them, and applying them to standard variates."""

from collections.abc import Callable
from math import inf
from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import INT64_MAX, Parameter, Size, Values
from .._checks.parameters import as_integer, as_real, first_failure
from .._methods.declaration import Sampler
from .._numerics.samplers import Blockwise, Transformed, Write, pour, single
from . import times

#: The sampler that `rvs` calls. For size () it gives one variate, and not an array.
Placed: TypeAlias = Sampler[object]


def checked_loc_and_scale(owner: str, loc: object, scale: object) -> tuple[Parameter, Parameter]:
    if times.is_time(loc) or times.is_time(scale):
        return times.checked_loc_and_scale(owner, loc, scale)
    centre, spread = as_real("loc", loc), as_real("scale", scale)
    for name, value, passed, text in (
        # NaN passes: as in SciPy, a missing loc gives a missing variate.
        ("loc", centre, ~np.isinf(centre), "a loc that is not infinite"),
        ("scale", spread, (spread >= 0) & (spread < inf), "a finite scale >= 0"),
    ):
        if not np.all(passed):
            raise ValueError(
                f"Domain error in arguments: {owner} needs {text}, "
                f"got {name}={first_failure(value, passed)}"
            )
    return centre, spread


def checked_integer_loc(loc: object) -> tuple[Parameter, Parameter]:
    return times.checked_loc_and_unit(loc) if times.is_time(loc) else (as_integer("loc", loc), 1)


class AsDrawn:
    """Makes a sampler `Placed`. `scalar` converts a single variate."""

    def __init__(
        self, sampler: Sampler[Values], scalar: Callable[[Any], object] | None = None
    ) -> None:
        self._sampler, draw = sampler, single(sampler)
        self.one = draw if scalar is None else lambda bit_generator: scalar(draw(bit_generator))

    def __call__(self, bit_generator: BitGenerator, size: Size) -> object:
        return self._sampler(bit_generator, size) if size else self.one(bit_generator)

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        pour(self._sampler, bit_generator, size, write)


def scaled(owner: str, sampler: Sampler[Values], loc: Parameter, scale: Parameter) -> Placed:
    """Return the sampler of loc + scale * X, in float64."""
    if type(loc) is type(scale) is float and loc == 0 and scale == 1:
        return AsDrawn(sampler)
    if type(scale) is np.ndarray and times.is_time(scale):
        return times.placed(owner, sampler, np.asarray(loc), np.asarray(scale))
    some_zero = not (scale.all() if isinstance(scale, np.ndarray) else scale)
    if some_zero and not np.any(scale):
        return AsDrawn(Blockwise(lambda _, count, loc: np.full(count, loc), loc))

    def place(values: Values, loc: Parameter, scale: Parameter) -> Values:
        if some_zero:
            np.copyto(values, 0.0, where=scale == 0)  # an infinite variate would give NaN
        with np.errstate(over="ignore", under="ignore"):
            values *= scale
            values += loc
        return values

    return AsDrawn(Transformed(sampler, place, loc, scale))


def shifted(owner: str, sampler: Sampler[Values], loc: Parameter, scale: Parameter) -> Placed:
    """Return the sampler of loc + X, in int64."""
    if type(scale) is np.ndarray and times.is_time(scale):
        return times.placed(owner, sampler, np.asarray(loc), np.asarray(scale))
    return AsDrawn(moved(owner, sampler, loc), _as_python)


def moved(owner: str, sampler: Sampler[Values], loc: Parameter) -> Sampler[Values]:
    """Return the sampler of loc + X for an integer loc. It is not yet `Placed`."""

    def place(values: Values, loc: Parameter) -> Values:
        if _overflows(values, loc):
            raise OverflowError(f"a variate of {owner} plus loc does not fit in int64")
        values += loc
        return values

    return Transformed(sampler, place, loc) if type(loc) is not int or loc else sampler


def _as_python(value: int | np.number[Any]) -> object:
    return value.item() if isinstance(value, np.generic) else value


def _overflows(values: Values, loc: Parameter) -> bool:
    if isinstance(loc, np.ndarray):
        room_above, room_below = INT64_MAX - np.maximum(loc, 0), -INT64_MAX - 1 - np.minimum(loc, 0)
        return bool(np.any(values > room_above) or np.any(values < room_below))
    # With one loc an extreme decides, and no mask as large as the sample is needed.
    extreme = values.max(initial=0) if loc > 0 else values.min(initial=0)
    return not -INT64_MAX - 1 <= int(extreme) + loc <= INT64_MAX
