"""An unnormalised density or pmf, given as a formula on a support."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Self

import numpy as np
from scipy import special

from .._checks.arrays import Array
from .._checks.parameters import as_float
from .blocks import BLOCK_VALUES, row_blocks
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


class PowerLaw(NamedTuple):
    """What stands for a formula within `reach` of `origin`, on the side that its sign gives."""

    origin: float
    reach: float
    log_value: float
    power: float
    #: The part of the mass there that may be wrong.
    doubt: float


class Formula:
    """A function that is proportional to a density or pmf, or is the logarithm of one."""

    def __init__(self, name: str, function: Any, support: Support, discrete: bool = False) -> None:
        self.name, self.support = name, support
        self.is_log = name.startswith("log")
        self.callback = Callback(name, function, integers=discrete, probing=True)
        #: Where cancellation has left the function no digits.
        self.patches: list[PowerLaw] = []
        self._height = 0.0

    @classmethod
    def of_ours(cls, name: str, function: Function, support: Support) -> Self:
        """Return a formula that is known to take arrays."""
        formula = cls(name, function, support)
        formula.callback.trust()
        return formula

    def __call__(self, x: Array) -> Array:
        """Return the function's own values, unchecked."""
        if len(x) > BLOCK_VALUES:  # a likelihood needs memory for each point and datum
            return np.concatenate([self(x[block]) for block in row_blocks(len(x), 4)])
        values = self.callback(x)
        if values.shape != x.shape:
            raise ValueError(f"{self.name} gave shape {values.shape} for {len(x)} points")
        if self.callback.mixes_items:
            raise ValueError(
                f"{self.name} at one point depends on the other points in the array: do not "
                "divide by their sum or subtract their maximum, as it need not be normalised"
            )
        for patch in self.patches:
            with np.errstate(over="ignore"):
                along = (x - patch.origin) / patch.reach
                inside = (along >= 0) & (along < 1)
                log_f = patch.log_value + special.xlogy(patch.power, np.where(inside, along, 1))
                values = np.where(inside, log_f if self.is_log else np.exp(log_f), values)
        return values

    def log(self, x: Array) -> Array:
        """Return the logarithm at points inside the support. NaN is left to the caller."""
        values = self(x.ravel()).reshape(x.shape)
        if self.is_log:
            return values
        with np.errstate(all="ignore"):
            if not self._height > 0 and x.ndim == 1 and len(x) > 1:
                masses = values[1:] * np.abs(x[1:] - x[:-1])
                heaviest = np.argmax(np.where(np.isfinite(masses), masses, 0))
                self._height = max(0.0, values[1 + heaviest])
            # A formula that ends at 0 can dip just below it by rounding.
            if (negative := values < -1e-10 * self._height).any():
                raise self.invalid(x[negative][np.argmin(np.abs(x[negative]))])
            return np.log(np.maximum(values, 0))

    def invalid(self, x: float) -> Exception:
        """Return the error for a point at which the function fails: its own, if it raises one."""
        value = self(np.array([x]))[0]
        kind = "is NaN" if np.isnan(value) else "is infinite" if value == np.inf else "is negative"
        where = f"at x={x:.6g}, inside support={self.support}"
        if not self.callback.takes_arrays:
            try:
                with np.errstate(all="ignore"):
                    self.callback.function(int(x) if self.callback.integers else float(x))
            except OverflowError:
                kind = "overflows, and so is NaN,"
            except (ZeroDivisionError, ValueError) as error:
                error.add_note(f"{self.name} raised this {where}")
                return error
        overflow = ". If a factor overflows, pass the logarithm as logpdf"
        return ValueError(
            f"{self.name} {kind} {where}: mend the formula, or pass the support on which it holds"
            + overflow * (self.name == "pdf" and not value < np.inf)
        )

    def no_mass(self) -> ValueError:
        return NoMassError(
            f"{self.name} has zero total mass: it is 0 at every point tried in "
            f"support={self.support}. If it underflows, pass its logarithm as logpdf. If it is "
            "very narrow, pass a narrower support"
        )

    def infinite_mass(self, towards: float) -> ValueError:
        return ValueError(
            f"{self.name} has infinite total mass, or too nearly so, towards x={towards:.6g}; "
            "is the support right?"
        )
