"""What a formula can draw. Every trial of it takes the same number of uniforms."""

from dataclasses import dataclass

from .functions import normal_quantile
from .values import (
    Operand,
    Value,
    as_value,
    cauchy_quantile,
    copysign,
    exp,
    log,
    log1p,
    log_deficit,
    minimum,
    sqrt,
    where,
)


@dataclass(frozen=True)
class Gamma:
    """A gamma variate in parts: level · (1 + w)³ · exp(shrink).

    A small shape can take it far below the least double, and a large one leaves its digits in w.
    """

    level: Value
    w: Value
    shrink: Value

    @property
    def bulk(self) -> Value:
        cube_root = 1 + self.w
        return self.level * (cube_root * cube_root * cube_root)

    @property
    def value(self) -> Value:
        return self.bulk * exp(self.shrink)

    @property
    def reciprocal(self) -> Value:
        return exp(-self.shrink) / self.bulk

    @property
    def sqrt(self) -> Value:
        return sqrt(self.bulk) * exp(self.shrink / 2)

    @property
    def log(self) -> Value:
        return log(self.bulk) + self.shrink

    def over(self, other: "Gamma") -> Value:
        return self.bulk / other.bulk * exp(self.shrink - other.shrink)

    def log_over(self, other: "Gamma") -> Value:
        cubed = log1p((self.w - other.w) / (1 + other.w))
        return log(self.level / other.level) + 3 * cubed + (self.shrink - other.shrink)


class Trial:
    """Hands out the uniforms of one trial, in order. It passes if all that it requires holds.

    Draw a test, a sign or an angle before the variate that makes the tails. After an extreme
    uniform, an LCG with a small multiplier gives an extreme one again.
    """

    def __init__(self) -> None:
        self.uniforms, self.accepted = 0, as_value(1)

    @property
    def can_fail(self) -> bool:
        return self.accepted.random

    def require(self, condition: Value) -> None:
        self.accepted = self.accepted & condition if self.can_fail else condition

    def uniform(self) -> Value:
        """Return the next uniform. It is never 0: see `stand_in_for_zero`."""
        self.uniforms += 1
        return Value("uniform", number=self.uniforms - 1)

    def sign(self) -> Value:
        return copysign(1, self.uniform() - 0.5)

    def exponential(self) -> Value:
        return -log(self.uniform())

    def normal(self) -> Value:
        return normal_quantile(self.uniform())

    def cauchy(self) -> Value:
        return cauchy_quantile(self.uniform())

    def gamma(self, shape: Value) -> Gamma:
        """Marsaglia and Tsang's method, as in kernels/gamma.c.

        The shape must not be random: shapes that pass more often would be favoured.
        """
        level = where(shape < 1, shape + 1, shape) - 1 / 3
        judge, w = self.uniform(), self.normal() / (3 * sqrt(level))
        margin = level * (w * w * (1.5 - w) - 3 * log_deficit(w)) - log(judge)
        self.require(where(shape < 1, margin > 0, Value("gamma_passes", level, w, judge)))
        return Gamma(level, w, where(shape < 1, -margin / shape, 0))

    def studentised(self, x: Value, df: Value) -> Value:
        """x / √(χ² / df). An infinite df gives x."""
        half = minimum(df, 1e100) / 2
        gamma = self.gamma(half)
        return where(abs(x) > 0, x * sqrt(half / gamma.bulk) * exp(-gamma.shrink / 2), 0)

    def poisson(self, mean: Value) -> Value:
        """By the hat of kernels/count_rejection.c, with one height for every mean."""
        return self._count("poisson", mean, 1.32)

    def binomial(self, n: Value, p: Value) -> Value:
        return self._count("binomial", n, p)

    def _count(self, operation: str, *operands: Operand) -> Value:
        count = Value(operation, *operands, self.uniform(), self.uniform())
        self.require(count >= 0)
        return count
