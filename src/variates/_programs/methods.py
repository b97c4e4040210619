"""Turning a formula into a kernel, and into the declaration of a method."""

from collections import Counter
from collections.abc import Callable
from inspect import signature

from .._checks.arrays import Array, Parameter, Values
from .._core import Program
from .._methods.declaration import Method
from .._methods.rules import Rule
from .trial import Trial
from .values import Value

_NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]


def _recorded(formula: Callable[..., Value], by_trial: bool, counts: bool) -> tuple[Program, Trial]:
    trial = Trial()
    shapes = [Value("shape", number=k) for k in range(len(signature(formula).parameters) - 1)]
    variate = formula(trial if by_trial else trial.uniform(), *shapes)

    # Equal steps are listed once, however often the formula writes them.
    steps: dict[tuple[str, tuple[int, ...], float], int] = {}
    places: dict[Value, int] = {}

    def place(value: Value) -> int:
        if value not in places:
            key = value.operation, tuple(map(place, value.operands)), value.number
            places[value] = steps.setdefault(key, len(steps))
        return places[value]

    results = place(variate), place(trial.accepted)
    readers = Counter([*results, *(operand for _, operands, _ in steps for operand in operands)])
    listed = [
        (name, operands or (0 if name == "constant" else int(number),), number, readers[index])
        for index, (name, operands, number) in enumerate(steps)
    ]
    return Program(listed, len(shapes), trial.uniforms, *results, counts), trial


def program(formula: Callable[..., Value], counts: bool = False) -> Program:
    """Return the kernel of ``formula(trial, *shapes)``."""
    return _recorded(formula, True, counts)[0]


def function_of_level(formula: Callable[..., Value]) -> Callable[..., Array]:
    """Return ``formula(u, *shapes)`` as a function of an array u and scalar shapes."""
    return _recorded(formula, False, False)[0].at


def by_formula(
    formula: Callable[..., Value],
    description: str,
    *needs: Rule,
    source: str | None = None,
    counts: bool = False,
) -> Method[Values]:
    """Return the method of ``formula(trial, *shapes)``. Its cost is added to the description."""
    kernel, trial = _recorded(formula, True, counts)
    uniforms = f"{_NUMBERS[trial.uniforms - 1]} uniform{'s' * (trial.uniforms > 1)}"
    cost = (
        f"Each {'trial of the rejection method' if trial.can_fail else 'variate'} takes {uniforms}."
    )
    return Method(kernel.prepare, f"{description} {cost}", *needs, source=source)


def by_quantile(
    quantile: Callable[..., Value],
    description: str,
    counts: bool = False,
    extra: Callable[..., Parameter] | None = None,
) -> Method[Values]:
    """Return the method ``inversion`` by ``quantile(u, *shapes)``.

    The description goes on from a sentence that introduces the uniform U.
    `extra` computes one more shape from the others, by a function that formulas lack.
    """
    kernel = _recorded(quantile, False, counts)[0]

    def widened(shapes: tuple[Parameter, ...]) -> tuple[Parameter, ...]:
        return (*shapes, extra(*shapes)) if extra else shapes

    return Method(
        (lambda *shapes: kernel.prepare(*widened(shapes))) if extra else kernel.prepare,
        f"Each variate takes one uniform, :math:`U`. {description}",
        quantile=lambda u, *shapes: kernel.at(u, *widened(shapes)),
    )
