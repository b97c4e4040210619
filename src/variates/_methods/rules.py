"""The conditions that say where a distribution or a method applies."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from .._checks.arrays import Mask, Parameter
from .._checks.parameters import first_failure


@dataclass(frozen=True, slots=True)
class Rule:
    """A condition on a distribution's shapes.

    `holds` takes all the shapes, each a Python number or an array. Written with operators alone,
    as in ``(a > 0) & (a < inf)``, it is quick on both, and NaN fails it. If `error` is a
    warning, the call goes ahead.
    """

    text: str
    holds: Callable[..., bool | np.bool_ | Mask]
    error: type[Exception] = ValueError

    def violation(self, names: Sequence[str], shapes: Sequence[Parameter]) -> str | None:
        """Return the first shapes that break the rule, written out; None if none do."""
        if np.ndarray in map(type, shapes):
            with np.errstate(all="ignore"):
                passed = self.holds(*shapes)
            if np.all(passed):
                return None
            passed = np.broadcast_arrays(passed, *shapes)[0]
        elif passed := self.holds(*shapes):
            return None
        values = (first_failure(shape, passed) for shape in shapes)
        return ", ".join(f"{name}={value}" for name, value in zip(names, values, strict=True))


def positive(*names: str) -> Rule:
    """Return the rule that the shapes, of which there are one or two, are positive and finite."""
    if len(names) == 1:
        return Rule(f"0 < {names[0]} < inf", lambda a: (a > 0) & (a < inf))
    return Rule(
        f"0 < {', '.join(names)} < inf", lambda a, b: (a > 0) & (a < inf) & (b > 0) & (b < inf)
    )


#: Within these sizes, a product or a ratio of three shapes cannot leave float64.
LEAST_SHAPE, MOST_SHAPE = 1e-100, 1e100


def within(names: str, **bounds: tuple[float, float]) -> tuple[Rule, ...]:
    """Return a rule for each of the named shapes: that it lies within its bounds, if it has any.

    Any other must be positive, and neither tiny nor huge.
    """

    def rule(place: int, name: str, low: float, high: float) -> Rule:
        text = (
            f"{low:g} <= {name} <= {high:g}".replace("e+0", "e")
            .replace("e+", "e")
            .removesuffix(" <= inf")
        )
        return Rule(text, lambda *shapes: (shapes[place] >= low) & (shapes[place] <= high))

    return tuple(
        rule(place, name, *bounds.get(name, (LEAST_SHAPE, MOST_SHAPE)))
        for place, name in enumerate(names.split())
    )


ANY_SIGN, NOT_NEGATIVE = (-MOST_SHAPE, MOST_SHAPE), (0, MOST_SHAPE)
UP_TO_INFINITY = (LEAST_SHAPE, inf)
#: Up to here a double holds every count, and the halves between them.
MOST_COUNT = 1e15
