"""loc and scale: checking them, and applying them to standard variates."""

from math import inf
from typing import TypeAlias

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import INT64_MAX, Parameter, Size, Values
from .._checks.parameters import as_integer, as_real, first_failure
from .._core import KernelSampler
from .._methods.declaration import Sampler
from . import times

#: The sampler that `rvs` calls. For size () it gives one variate, and not an array.
Placed: TypeAlias = Sampler[object]


def checked_loc_and_scale(owner: str, loc: object, scale: object) -> tuple[Parameter, Parameter]:
    if times.is_time(loc) or times.is_time(scale):
        return times.checked_loc_and_scale(owner, loc, scale)
    centre, spread = as_real("loc", loc), as_real("scale", scale)
    for name, value, passed, text in (
        # NaN passes: as in SciPy, a missing loc gives a missing variate.
        ("loc", centre, abs(centre) != inf, "a loc that is not infinite"),
        ("scale", spread, (spread >= 0) & (spread < inf), "a finite scale >= 0"),
    ):
        if passed is not True and not np.all(passed):
            raise ValueError(
                f"Domain error in arguments: {owner} needs {text}, "
                f"got {name}={first_failure(value, passed)}"
            )
    return centre, spread


def checked_integer_loc(loc: object) -> tuple[Parameter, Parameter]:
    return times.checked_loc_and_unit(loc) if times.is_time(loc) else (as_integer("loc", loc), 1)


def scaled(owner: str, sampler: Sampler[Values], loc: Parameter, scale: Parameter) -> Placed:
    """Return the sampler of loc + scale * X, in float64."""
    if type(sampler) is KernelSampler and (placed := sampler.placed(loc, scale)):
        return placed
    if times.is_time(scale):
        return times.placed(owner, sampler, np.asarray(loc), np.asarray(scale))
    some_zero = not (scale.all() if isinstance(scale, np.ndarray) else scale)
    if some_zero and not np.any(scale):
        return lambda bit_generator, size: np.full(size, loc)[()]
    standard = type(loc) is type(scale) is float and loc == 0 and scale == 1

    def draw(bit_generator: BitGenerator, size: Size) -> object:
        values = np.asarray(sampler(bit_generator, size))
        if some_zero:
            np.copyto(values, 0.0, where=scale == 0)  # an infinite variate would give NaN
        if not standard:
            with np.errstate(over="ignore", under="ignore"):
                values *= scale
                values += loc
        return values if size else values[()]

    return draw


def shifted(owner: str, sampler: Sampler[Values], loc: Parameter, scale: Parameter) -> Placed:
    """Return the sampler of loc + X, in int64."""
    if type(sampler) is KernelSampler and (placed := sampler.placed(loc, scale)):
        return placed
    if times.is_time(scale):
        return times.placed(owner, sampler, np.asarray(loc), np.asarray(scale))

    def draw(bit_generator: BitGenerator, size: Size) -> object:
        values = sampler(bit_generator, size)
        if type(loc) is not int or loc:
            room_above = INT64_MAX - np.maximum(loc, 0)
            room_below = -INT64_MAX - 1 - np.minimum(loc, 0)
            # With one loc the extremes decide, and no mask as large as the sample is needed.
            ends = values
            if not np.ndim(loc):
                ends = np.array([values.min(initial=0), values.max(initial=0)])
            if np.any(ends > room_above) or np.any(ends < room_below):
                raise OverflowError(f"a variate of {owner} plus loc does not fit in int64")
            values += loc
        return values if size else values.item()

    return draw
