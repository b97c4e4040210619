"""Method tables, and the rules that say where a distribution or a method applies."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import inf, prod
from typing import Any

import numpy as np

from .._checks.parameters import first_failure

#: ``sampler(bit_generator, size, *shapes)`` returns a new array of standard variates.
Sampler = Callable[..., Any]

MOST_STEPS_EACH = 1e8
MOST_STEPS = 1e12


@dataclass(frozen=True, slots=True)
class Rule:
    """A condition on a distribution's shapes.

    `holds` takes all the shapes, each a Python number or an array. Written with operators alone,
    as in ``(a > 0) & (a < inf)``, it is quick on both, and NaN fails it. If `error` is a
    warning, the call goes ahead.
    """

    text: str
    holds: Callable[..., Any]
    error: type[Exception] = ValueError

    def violation(self, names: Sequence[str], shapes: Sequence[Any]) -> str | None:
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


class Method:
    """One row of a method table: a sampler, and the rules that its shapes must meet.

    A method whose cost grows with its shapes gives `steps`, about how many uniforms or terms one
    variate takes, so that hopeless work is refused.
    """

    __slots__ = ("rules", "sample", "steps")

    def __init__(
        self, sample: Sampler, *rules: Rule, steps: Callable[..., Any] | None = None
    ) -> None:
        self.sample, self.rules, self.steps = sample, rules, steps
        if steps:
            text = f"at most {MOST_STEPS_EACH:.0e} steps for each variate"
            self.rules += (Rule(text, lambda *shapes: steps(*shapes) <= MOST_STEPS_EACH),)

    def applies(self, names: Sequence[str], shapes: Sequence[Any]) -> bool:
        return not any(rule.violation(names, shapes) for rule in self.rules)


def positive(*names: str) -> Rule:
    """Return the rule that the shapes, which have these names, are positive and finite."""
    if len(names) == 1:
        return Rule(f"0 < {names[0]} < inf", lambda a: (a > 0) & (a < inf))
    return Rule(
        f"0 < {', '.join(names)} < inf", lambda a, b: (a > 0) & (a < inf) & (b > 0) & (b < inf)
    )


def method_name(owner: str, table: Mapping[str, object], method: object) -> str:
    """Return `method` if the table has it, or for None the default, which is the first row."""
    if method is None:
        return next(iter(table))
    if not isinstance(method, str) or method not in table:
        raise ValueError(f"{owner} has no method={method!r}; choose from {_listed(table)}")
    return method


def applicable_sampler(
    owner: str,
    table: Mapping[str, Method],
    method: object,
    names: Sequence[str],
    shapes: Sequence[Any],
    size: tuple[int, ...],
) -> Sampler:
    """Return the sampler of `method`, or raise with the methods that do take these shapes."""
    name = method_name(owner, table, method)
    row = table[name]
    for rule in row.rules:
        if values := rule.violation(names, shapes):
            others = [other for other in table if table[other].applies(names, shapes)]
            raise rule.error(
                f"method={name!r} of {owner} needs {rule.text}, got {values}; "
                f"methods that apply: {_listed(others) or 'none'}"
            )
    steps = np.mean(row.steps(*shapes)) * prod(size) if row.steps and prod(size) else 0
    if steps > MOST_STEPS:
        raise ValueError(
            f"method={name!r} of {owner} would take {steps:.0e} steps for size={size}, "
            f"which is hours of work or more; use method={next(iter(table))!r}"
        )
    return row.sample


def _listed(names: Any) -> str:
    return ", ".join(map(repr, names))
