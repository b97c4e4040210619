"""An unnormalised density or pmf, given as a formula on a support."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._checks.arrays import Array
from .._checks.parameters import as_float
from .callback import Callback

Support = tuple[float, float]
#: (low, high), where None is unbounded.
SupportLike = Sequence[float | None] | Array | None
Function = Callable[[Array], Array]

REAL_LINE: Support = (-np.inf, np.inf)


class NoMassError(ValueError):
    """A formula is 0 wherever it was tried."""


def checked_support(support: Any) -> Support:
    """Return (low, high). None, for the whole or for either end, is unbounded."""
    if support is None:
        return REAL_LINE
    if np.ndim(np.array(support, object)) != 1 or len(support) != 2:
        raise TypeError(f"support must be a pair (low, high), got {support!r}")
    low, high = (
        far if end is None else as_float("support", end)
        for end, far in zip(support, REAL_LINE, strict=True)
    )
    if not low <= high or low == np.inf or high == -np.inf:
        raise ValueError(f"support must have low <= high, got {support!r}")
    return low, high


class Formula:
    """A function that is proportional to a density or pmf, or is the logarithm of one."""

    def __init__(self, name: str, function: Any, support: Support, discrete: bool = False) -> None:
        self.name, self.support = name, support
        self.is_log = name.startswith("log")
        self.callback = Callback(name, function, integers=discrete)

    def __call__(self, x: Array) -> Array:
        """Return the function's own values, unchecked."""
        values = self.callback(x)
        if values.shape != x.shape:
            raise ValueError(f"{self.name} gave shape {values.shape} for {len(x)} points")
        return values

    def log(self, x: Array) -> Array:
        """Return the logarithm at points inside the support. NaN is left to the caller."""
        values = self(x.ravel()).reshape(x.shape)
        if self.is_log:
            return values
        # A formula that ends at 0 can dip just below it by rounding.
        negative = values < -1e-13 * np.max(values, initial=1e-3, where=np.isfinite(values))
        if negative.any():
            raise self.invalid(x[negative][np.argmin(np.abs(x[negative]))])
        with np.errstate(divide="ignore"):
            return np.log(np.maximum(values, 0))

    def invalid(self, x: float) -> ValueError:
        value = self(np.array([x]))[0]
        kind = "NaN" if np.isnan(value) else "infinite" if value == np.inf else "negative"
        return ValueError(
            f"{self.name} is {kind} at x={x:.6g}, inside support={self.support}: "
            "mend the formula, or pass the support on which it holds"
        )

    def no_mass(self) -> ValueError:
        return NoMassError(
            f"{self.name} has zero total mass: it is 0 at every point tried in "
            f"support={self.support}. If it underflows, pass its logarithm or a narrower support"
        )

    def infinite_mass(self, towards: float) -> ValueError:
        return ValueError(
            f"{self.name} has infinite total mass, or too nearly so, towards x={towards:.6g}; "
            "is the support right?"
        )
