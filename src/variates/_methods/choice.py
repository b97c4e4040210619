"""Finding the method that a call names, and refusing it where it does not apply."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import prod

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Parameter, Size
from .declaration import Drawn, Method, Sampler

#: The most for a whole call.
MOST_STEPS = 1e12


def method_name(owner: str, table: Mapping[str, object], method: object) -> str:
    """Return `method` if the table has it, or for None the default, which is the first row."""
    if method is None:
        return next(iter(table))
    if not isinstance(method, str) or method not in table:
        raise ValueError(f"{owner} has no method={method!r}; choose from {_listed(table)}")
    return method


def applicable(
    owner: str,
    table: Mapping[str, Method[Drawn]],
    method: object,
    names: Sequence[str],
    shapes: Sequence[Parameter],
) -> Callable[..., Sampler[Drawn]]:
    """Return the `prepare` of a method, or raise with the methods that do take these shapes."""
    name = method_name(owner, table, method)
    row = table[name]
    for rule in row.rules:
        if values := rule.violation(names, shapes):
            others = [other for other in table if table[other].applies(names, shapes)]
            raise rule.error(
                f"method={name!r} of {owner} needs {rule.text}, got {values}; "
                f"methods that apply: {_listed(others) or 'none'}"
            )
    if not row.steps:
        return row.prepare
    steps = np.asarray(row.steps(*shapes))
    steps_each = float(steps.mean()) if steps.size else 0

    def prepare(*parameters: object) -> Sampler[Drawn]:
        sampler = row.prepare(*parameters)

        def within_budget(bit_generator: BitGenerator, size: Size) -> Drawn:
            if (total := steps_each * prod(size)) > MOST_STEPS:
                raise ValueError(
                    f"method={name!r} of {owner} would take {total:.0e} steps for size={size}, "
                    f"which is hours of work or more; use method={next(iter(table))!r}"
                )
            return sampler(bit_generator, size)

        return within_budget

    return prepare


def _listed(names: Iterable[str]) -> str:
    return ", ".join(map(repr, names))
