"""Watching a named rejection method. Its own kernel notes the trials, as it draws."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import INT64_MAX, Array
from .._methods.choice import method_name
from .._methods.trials import Curves, Disc, Trace
from . import scipy_classes
from .calls import check_call

if TYPE_CHECKING:
    from .univariate import Univariate

# Each takes some 80 bytes while its trace is made.
_MOST_TRIALS = 5e7


class NoTrialsError(ValueError, AttributeError):
    """A method has no trials to show. To `hasattr`, it then has no acceptance rate."""


class NamedRejection:
    """The `Traceable` for a method that declares its `region`."""

    def __init__(
        self,
        dist: "Univariate[Any, Any]",
        args: tuple[object, ...],
        kwds: Mapping[str, object],
        method: str | None,
    ) -> None:
        name = method_name(dist.name, dist._methods, method)
        self._row = row = dist._methods[name]
        if row.region is None:
            others = [repr(other) for other, row in dist._methods.items() if row.region]
            hint = f"use method={' or '.join(others)}" if others else "see variates.accept_reject"
            raise NoTrialsError(f"method={name!r} of {dist.name} has no trials to show; {hint}")
        _, self._shapes, loc, scale, _ = check_call(dist, args, kwds, name)
        if any(np.ndim(p) or np.asarray(p).dtype.kind in "mM" for p in (*self._shapes, loc, scale)):
            raise NoTrialsError(
                f"the trials of {dist.name} need parameters that are single numbers"
            )
        if scale == 0:
            raise NoTrialsError(f"{dist.name} with scale=0 makes no trials")
        self._dist: Any = dist
        self._is_discrete = isinstance(dist, scipy_classes.rv_discrete)
        self._loc, self._scale = np.asarray(loc).item(), np.asarray(scale).item()
        self._region = row.region(*(np.asarray(shape).item() for shape in self._shapes))
        self.rate = self._region.rate

    def curves(self) -> Curves | Disc:
        if isinstance(region := self._region, Disc):
            return region
        loc, scale, shapes = self._loc, self._scale, self._shapes

        def log_envelope(x: Array) -> Array:
            return region.log_height((x - loc) / scale) - math.log(scale)

        if self._is_discrete:
            return Curves(
                lambda k: self._dist.logpmf(k, *shapes, loc), log_envelope, counts="rounded down"
            )
        return Curves(lambda x: self._dist.logpdf(x, *shapes, loc, scale), log_envelope)

    def trace(self, bit_generator: BitGenerator, count: int) -> Trace:
        if count > _MOST_TRIALS * self.rate:
            raise ValueError(
                f"a trace of size={count} would hold about {count / self.rate:.0e} trials, and the "
                f"most is {_MOST_TRIALS:.0e}; ask for a smaller size"
            )
        sampler: Any = self._row.prepare(*self._shapes)
        standard, noted, origin = sampler.traced(bit_generator, count)
        first, second, accepted = noted[:, 0], noted[:, 1], noted[:, 2] > 0
        loc, scale = self._loc, self._scale
        with np.errstate(all="ignore"):
            if isinstance(self._region, Disc):
                squares = first * first + second * second
                points, sample = noted[:, :2].copy(), loc + scale * standard
                return Trace(points, squares, accepted, np.log(squares), sample)
            log_heights = np.log(second) + self._region.log_height(first + origin) - math.log(scale)
            heights = np.exp(log_heights)
            if not self._is_discrete:
                sample = loc + scale * standard
                return Trace(loc + scale * first, heights, accepted, log_heights, sample)
        candidates = self._counts(origin + loc, first, accepted)
        return Trace(candidates, heights, accepted, log_heights, None, first + float(origin + loc))

    def _counts(self, origin: int, offsets: Array, accepted: Any) -> Any:
        """Return origin + ⌊offsets⌋ in int64. A rejected candidate beyond that is drawn in."""
        whole = np.floor(offsets).clip(-(2.0**62), 2.0**62).astype(np.int64)
        inside = whole.clip(max(-INT64_MAX - origin, -(2**62)), min(INT64_MAX - origin, 2**62))
        if abs(origin) > INT64_MAX or (inside != whole)[accepted].any():
            raise OverflowError(f"a variate of {self._dist.name} plus loc does not fit in int64")
        return inside + origin
