"""loc and scale that are dates and durations."""

from datetime import date, timedelta
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Size, Values
from .._checks.parameters import as_integer, first_failure, squeezed_left
from .._methods.declaration import Sampler


def is_time(value: object) -> bool:
    """Whether this is a date, a duration, or an array of them."""
    if type(value) in (float, int):
        return False
    while isinstance(value, list | tuple) and value:
        value = value[0]
    array = np.asarray(value)
    if array.dtype == object and array.size:
        return isinstance(array.flat[0], date | timedelta)
    return array.dtype.kind in "mM"


def checked_loc_and_scale(owner: str, loc: object, scale: object) -> tuple[Values, Values]:
    """Return `scale` as timedelta64, and `loc` as an array of what that can be added to."""
    spread = _squeezed(scale)
    if spread.dtype == object and all(isinstance(x, timedelta) for x in spread.flat):
        spread = _as_timedelta64(spread)
    if spread.dtype.kind != "m":
        raise TypeError(f"with dates or durations, scale must be a duration, got scale={scale!r}")
    if not (passed := (spread.astype(np.int64) >= 0)).all():  # NaT is the least integer
        raise ValueError(
            f"Domain error in arguments: {owner} needs a scale >= 0, "
            f"got scale={first_failure(spread.astype(str), passed)}"
        )
    centre = _squeezed(loc) if is_time(loc) else np.array(as_integer("loc", loc), spread.dtype)
    try:
        _sum(np.zeros(centre.shape, spread.dtype), centre)
    except TypeError:
        raise TypeError(f"a scale of {spread.dtype} cannot be added to loc={loc!r}") from None
    except OverflowError:
        raise _too_large("loc") from None
    return centre, spread


def _as_timedelta64(spans: Values) -> Values:
    """Convert an array of Python's or pandas' durations. NumPy would wrap a long one round."""
    each = [getattr(x, "asm8", x) for x in spans.flat]  # pandas' keep their nanoseconds
    try:
        converted = np.array(each, "m8")
    except OverflowError:  # the newest NumPy notices some such cases itself
        raise _too_large("scale") from None
    seconds = [x.total_seconds() for x in spans.flat]
    if not np.allclose(converted / np.timedelta64(1, "s"), seconds, atol=1):
        raise _too_large("scale")
    return converted.reshape(spans.shape)


def checked_loc_and_unit(loc: object) -> tuple[Values, Values]:
    """Return the `loc` of a count, and the duration that one step stands for."""
    centre = _squeezed(loc)
    if centre.dtype == object:
        raise TypeError(f"loc must have a unit to count in, as a datetime64 has, got {loc!r}")
    return centre, np.ones((), _durations(centre.dtype))


def placed(owner: str, sampler: Sampler[Values], loc: Values, scale: Values) -> Sampler[object]:
    """Return the sampler of loc + scale * X, cut to whole units of `scale` as by NumPy."""
    # NumPy wraps round silently, so each sum is first done in floats, in ticks of the result.
    start, stretch = np.zeros(()), 1.0
    if loc.dtype != object:
        origin = loc + np.zeros((), scale.dtype)
        if np.any((origin.astype(loc.dtype) != loc) & ~np.isnat(loc)):
            raise _too_large("loc")
        start = np.where(np.isnat(origin), 0, origin.astype(np.int64))
        stretch = float(np.ones((), scale.dtype).astype(_durations(origin.dtype)).astype(np.int64))

    def draw(bit_generator: BitGenerator, size: Size) -> object:
        values = sampler(bit_generator, size)
        with np.errstate(over="ignore", invalid="ignore"):
            ticks = values * (stretch * scale.astype(np.int64))
            if not np.all((abs(ticks) < 2.0**63) & (abs(ticks + start) < 2.0**63)):
                raise _too_large(f"a variate of {owner}")
        return _sum(np.asarray(values * scale), loc)

    return draw


def dtype_of(loc: Values, scale: Values) -> np.dtype[Any]:
    """Return the dtype of the variates for a checked loc and scale."""
    return loc.dtype if loc.dtype == object else (np.zeros(0, scale.dtype) + loc.flat[:0]).dtype


def _too_large(what: str) -> OverflowError:
    return OverflowError(
        f"{what} is too large for its unit of time: give loc and scale a longer unit"
    )


def _sum(durations: Values, loc: Values) -> object:
    if loc.dtype != object:
        return durations + loc
    starts, spans = np.broadcast_arrays(loc, durations)
    # Python's own dates, unlike pandas', add only its own durations, which stop at microseconds.
    # Those are counted in Python's integers, because int64 could wrap round.
    each_tick = int(np.ones((), spans.dtype).astype("m8[us]").astype(np.int64))
    ticks = (spans if each_tick else spans.astype("m8[us]")).astype(np.int64).ravel().tolist()
    sums = np.empty(starts.shape, object)
    sums.flat[:] = [
        start + (span if hasattr(start, "asm8") else timedelta(0, 0, count * (each_tick or 1)))
        for start, span, count in zip(starts.flat, spans.flat, ticks, strict=True)
    ]
    return sums[()]


def _durations(dtype: np.dtype[np.datetime64]) -> np.dtype[np.timedelta64]:
    return np.dtype(dtype.str.replace("M8", "m8"))


def _squeezed(value: object) -> Values:
    array = np.asarray(value)
    return array.reshape(()) if array.size == 1 else squeezed_left(array)
