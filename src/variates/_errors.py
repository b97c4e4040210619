"""The exceptions of the library."""

from typing import Self


class SamplingError(RuntimeError):
    """A sample cannot be drawn from this generator.

    Either a rejection loop made no progress, most often as the generator is constant or caught
    in a short cycle, or a spawned `LCG` has used up its `~LCG.budget`.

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
