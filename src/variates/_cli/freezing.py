"""Turning the parameters on a command line into a frozen distribution."""

import argparse
import re
from typing import Any

import numpy as np

from .._checks.errors import warn
from . import words
from .distributions import (
    AS_OPTIONS,
    IDLE,
    PACKAGE,
    is_univariate,
    names_before_seed,
    parameters_of,
    shown_parameters,
)

_NOT_HERE = {
    "random_state": "use --seed, and --generator to choose the generator",
    "rng": "use --seed, and --generator to choose the generator",
    "generator": "use --generator",
    "out": "use --output of the draw command",
    "output": "use --output of the draw command",
    "dtype": "values keep all their digits",
}


def _listed(name: str) -> str:
    return ", ".join(each.name for each in shown_parameters(name))


def _take_as_option(options: argparse.Namespace, key: str, text: str) -> None:
    if text == "None":  # as in Python, it chooses nothing
        return
    if key not in options:
        raise ValueError(f"{key}= does not apply to this command, which tries every {key}")
    try:
        value = AS_OPTIONS[key](text)
    except argparse.ArgumentTypeError as error:
        raise ValueError(f"{key}: {error}") from None
    if getattr(options, key) not in (None, value):
        raise ValueError(f"{key} is given twice, as {getattr(options, key)} and {value}")
    setattr(options, key, value)


def _given(options: argparse.Namespace) -> dict[str, object]:
    """Return the parameters by name. Those that stand for an option are moved to `options`."""
    name: str = options.distribution
    names = [each.name for each in parameters_of(name)]
    in_order = [each.name for each in parameters_of(name) if each.kind is not each.KEYWORD_ONLY]
    unnamed, given = iter(in_order), dict[str, object]()
    for word in options.parameters:
        if named := re.fullmatch(r"(\w+)=(.*)", word, re.DOTALL):
            key, text = named.groups()
        else:
            key, text = next(unnamed, ""), word
            # A number in the place of Python's seed is far more likely to be a slip.
            if not key or (key == "seed" and text != "None"):
                words.parameter(text)  # a stray word has a better message
                taken = ", ".join(names_before_seed(name))
                raise ValueError(f"{word} is one parameter too many: {name} takes {taken}")
        if key in AS_OPTIONS:
            _take_as_option(options, key, text)
        elif key not in names:
            advice = _NOT_HERE.get(key, f"its parameters are {_listed(name)}")
            raise ValueError(f"{name} has no parameter {key} here; {advice}")
        elif key in given:
            raise ValueError(f"the parameter {key} of {name} is given twice")
        else:
            given[key] = words.parameter(text)
    return given


def _shape_of_numbers(key: str, value: object) -> tuple[int, ...]:
    entries = np.array(value, object)
    if any(isinstance(entry, list | tuple) for entry in entries.flat):
        raise ValueError(f"the rows of {key} must all have the same length")
    if not entries.size or not all(isinstance(entry, int | float) for entry in entries.flat):
        # Windows' cmd.exe passes single quotes on, and they make a list into a string.
        hint = "; put it in double quotes, not single ones" * isinstance(value, str)
        raise ValueError(f"{key} must be a number or a list of numbers, got {value!r}{hint}")
    return entries.shape


def _check_kinds(name: str, given: dict[str, Any]) -> None:
    """Refuse what NumPy would stumble over, before the distribution could say what is wrong."""
    # Outside the univariate ones, a distribution takes None for a default or refuses it clearly.
    optional = (
        []
        if is_univariate(name)
        else [each.name for each in parameters_of(name) if each.default is not each.empty]
    )
    shapes = {}
    for key, value in given.items():
        if value is None and key in optional:
            continue
        if key == "allow_singular":
            if value not in (True, False):
                raise ValueError(f"allow_singular must be True or False, got {value!r}")
        elif key == "values":
            if not np.iterable(value):
                raise ValueError(f"values must be a list, got {value!r}")
            if isinstance(value, set):
                warn("values is a set, whose order is arbitrary; write it as a list")
            if isinstance(value, dict):
                warn("values is a dict, of which only the keys are used; give the dict alone")
        elif name == "categorical" and isinstance(value, dict):
            _shape_of_numbers("each weight", list(value.values()))
        else:
            shapes[key] = _shape_of_numbers(key, value)
    if name == "poisson_binom":
        if not shapes["p"]:
            raise ValueError(f"p must be a list of probabilities, got {given['p']}")
        shapes["p"] = shapes["p"][:-1]
    if is_univariate(name):
        try:
            np.broadcast_shapes(*shapes.values())
        except ValueError:
            lists = " and ".join(key for key, shape in shapes.items() if shape)
            raise ValueError(f"the lists {lists} must have the same length") from None


def frozen_of(options: argparse.Namespace) -> Any:
    """Return the frozen distribution that a command line names."""
    name, given = options.distribution, _given(options)
    required = [each.name for each in parameters_of(name) if each.default is each.empty]
    if missing := [key for key in required if key not in given]:
        raise ValueError(
            f"{name} needs a value for {' and '.join(missing)}, written as {missing[0]}=VALUE; "
            f"its parameters are {_listed(name)}"
        )
    for key in IDLE:
        if key in given:
            warn(f"{key} has no effect on the values that are drawn")
    _check_kinds(name, given)
    if is_univariate(name):  # SciPy does arithmetic on some parameters as it freezes them
        given = {k: np.array(v) if isinstance(v, list | tuple) else v for k, v in given.items()}
    return getattr(PACKAGE, name)(**given, method=getattr(options, "method", None))
