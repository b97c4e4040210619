"""The exceptions of the library, and its way of warning."""

import inspect
import math
import warnings
from typing import Self


def warn(message: str, category: type[Warning] = RuntimeWarning) -> None:
    """Warn at the line that called into the library, however deep the cause lies."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("variates.", "scipy.")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


class SamplingError(RuntimeError):
    """A sample cannot be drawn from this generator.

    There are two causes. A rejection method may have rejected every candidate for a very long time,
    usually because the generator is constant or is caught in a short cycle. Or an `LCG` may have
    used up the stretch of its cycle that `~LCG.spawn` allotted to it.

    Examples
    --------
    >>> vs.halfnorm.rvs(random_state=vs.LCG(1, a=1, c=0, m=1000))
    Traceback (most recent call last):
    variates.SamplingError: no candidate was accepted in ...
    """

    __module__ = "variates"

    @classmethod
    def stalled(cls, uniforms: int, bit_generator: object) -> Self:
        """Return the error for a loop that used so many uniforms and accepted nothing."""
        return cls(
            f"no candidate was accepted in {uniforms} uniforms from {bit_generator!r}; "
            "the generator is probably constant or caught in a short cycle"
        )

    @classmethod
    def over_budget(cls, bit_generator: object) -> Self:
        """Return the error for a spawned stream that would run into another."""
        return cls(
            f"{bit_generator!r} has too little of its budget left, and would run into a stream "
            "that spawn gave to another generator; spawn fewer, or use a longer period"
        )


class EnvelopeError(ValueError):
    """The envelope of a rejection sampler lies below its target, so samples would be biased.

    Attributes
    ----------
    point : float
        A value of x at which the envelope is below the target.
    bound : float
        The least ``bound`` of `accept_reject` that would lift the envelope to the target at that
        point. It is infinite if no bound is large enough.

    Examples
    --------
    >>> vs.accept_reject(pdf=lambda x: 6 * x * (1 - x), support=(0, 1), bound=1.2)
    Traceback (most recent call last):
    variates.EnvelopeError: the envelope is below the target at x=0.5: ...
    """

    __module__ = "variates"

    def __init__(self, message: str, point: float = math.nan, bound: float = math.inf) -> None:
        super().__init__(message)
        self.point, self.bound = float(point), bound

    @classmethod
    def too_low(cls, point: float, log_needed: float, log_bound: float) -> Self:
        """Return the error for a bound that must be raised."""
        needed = math.exp(log_needed) if log_needed < 709 else math.inf
        shown = [
            f"{math.exp(x):.8g}" if abs(x) < 700 else f"exp({x:.12g})"
            for x in (log_bound, log_needed)
        ]
        message = (
            f"the envelope is below the target at x={point:.6g}: bound is {shown[0]}, and must be "
            f"at least {shown[1]}"
        )
        return cls(message, point, needed)

    @classmethod
    def unbounded(cls, reason: str, point: float) -> Self:
        """Return the error for a proposal that no bound would lift over the target."""
        return cls(f"no bound would do, as {reason} (see x={point:.6g})", point)
