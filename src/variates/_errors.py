"""The exceptions of the library."""

from typing import Self


class SamplingError(RuntimeError):
    """A rejection loop made no progress.

    The usual cause is a generator that is constant or caught in a short cycle.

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
