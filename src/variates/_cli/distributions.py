"""The distributions that can be named: their parameters, their help, and freezing one."""

import argparse
import difflib
import inspect
import re
import textwrap
from collections.abc import Callable, Sequence
from importlib import import_module
from inspect import Parameter
from itertools import takewhile
from typing import Any

import numpy as np
from scipy import stats

from .._checks.errors import warn
from . import words

_PACKAGE = import_module("variates")
DISTRIBUTIONS = [
    name
    for name in _PACKAGE.__all__
    if hasattr(getattr(_PACKAGE, name), "methods") and not name.startswith("rv_")
]

#: Keywords of Python's call that are the same as an option, and how each is read.
_AS_OPTIONS: dict[str, Callable[[str], object]] = {
    "seed": words.integer,
    "size": words.count,
    "method": lambda text: text.strip("'\""),
}
_NOT_HERE = {
    "random_state": "use --seed, and --generator to choose the generator",
    "rng": "use --seed, and --generator to choose the generator",
    "generator": "use --generator",
    "out": "use --output of the draw command",
    "output": "use --output of the draw command",
    "dtype": "values keep all their digits",
}
#: These tune SciPy's cdf or its checks, and so have no bearing on a draw.
_IDLE = ("maxpts", "abseps", "releps", "diag_tol")
#: SciPy's default for these is None, which it then refuses.
_REQUIRED = ("dim", "mu")


def known_name(text: str) -> str:
    if text in DISTRIBUTIONS:
        return text
    near = difflib.get_close_matches(text.lower(), DISTRIBUTIONS, 3)
    advice = f"did you mean {' or '.join(near)}?" if near else "--help lists them"
    raise argparse.ArgumentTypeError(f"there is no distribution named {text!r}; {advice}")


def _is_univariate(name: str) -> bool:
    return isinstance(getattr(_PACKAGE, name), stats.rv_continuous | stats.rv_discrete)


def _parameters(name: str) -> list[Parameter]:
    """Return the parameters of the call that freezes a distribution, in order."""
    dist = getattr(_PACKAGE, name)
    if not _is_univariate(name):
        return [
            each.replace(default=each.empty)
            if each.name in _REQUIRED and each.default is None
            else each
            for each in inspect.signature(dist).parameters.values()
        ]
    defaults: dict[str, object] = dict.fromkeys(
        (dist.shapes or "").replace(",", " ").split(), Parameter.empty
    )
    defaults |= {"loc": 0} if isinstance(dist, stats.rv_discrete) else {"loc": 0, "scale": 1}
    return [Parameter(k, Parameter.POSITIONAL_OR_KEYWORD, default=v) for k, v in defaults.items()]


def _shown(name: str) -> list[Parameter]:
    return [each for each in _parameters(name) if each.name not in (*_AS_OPTIONS, *_IDLE)]


def _before_seed(name: str) -> list[str]:
    names = (each.name for each in _parameters(name))
    return list(takewhile(lambda key: key not in _AS_OPTIONS, names))


def _listed(name: str) -> str:
    return ", ".join(each.name for each in _shown(name))


def _take_as_option(options: argparse.Namespace, key: str, text: str) -> None:
    if text == "None":  # as in Python, it chooses nothing
        return
    if key not in options:
        raise ValueError(f"{key}= does not apply to this command, which tries every {key}")
    try:
        value = _AS_OPTIONS[key](text)
    except argparse.ArgumentTypeError as error:
        raise ValueError(f"{key}: {error}") from None
    if getattr(options, key) not in (None, value):
        raise ValueError(f"{key} is given twice, as {getattr(options, key)} and {value}")
    setattr(options, key, value)


def _given(options: argparse.Namespace) -> dict[str, object]:
    """Return the parameters by name. Those that stand for an option are moved to `options`."""
    name: str = options.distribution
    names = [each.name for each in _parameters(name)]
    in_order = [each.name for each in _parameters(name) if each.kind is not each.KEYWORD_ONLY]
    unnamed, given = iter(in_order), dict[str, object]()
    for word in options.parameters:
        if named := re.fullmatch(r"(\w+)=(.*)", word, re.DOTALL):
            key, text = named.groups()
        else:
            key, text = next(unnamed, ""), word
            # A number in the place of Python's seed is far more likely to be a slip.
            if not key or (key == "seed" and text != "None"):
                words.parameter(text)  # a stray word has a better message
                taken = ", ".join(_before_seed(name))
                raise ValueError(f"{word} is one parameter too many: {name} takes {taken}")
        if key in _AS_OPTIONS:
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
        raise ValueError(f"{key} must be a number or a list of numbers, got {value!r}")
    return entries.shape


def _check_kinds(name: str, given: dict[str, Any]) -> None:
    """Refuse what NumPy would stumble over, before the distribution could say what is wrong."""
    # Outside the univariate ones, a distribution takes None for a default or refuses it clearly.
    optional = (
        []
        if _is_univariate(name)
        else [each.name for each in _parameters(name) if each.default is not each.empty]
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
    if _is_univariate(name):
        try:
            np.broadcast_shapes(*shapes.values())
        except ValueError:
            lists = " and ".join(key for key, shape in shapes.items() if shape)
            raise ValueError(f"the lists {lists} must have the same length") from None


def frozen_of(options: argparse.Namespace) -> Any:
    """Return the frozen distribution that a command line names."""
    name, given = options.distribution, _given(options)
    required = [each.name for each in _parameters(name) if each.default is each.empty]
    if missing := [key for key in required if key not in given]:
        raise ValueError(
            f"{name} needs a value for {' and '.join(missing)}, written as {missing[0]}=VALUE; "
            f"its parameters are {_listed(name)}"
        )
    for key in _IDLE:
        if key in given:
            warn(f"{key} has no effect on the values that are drawn")
    _check_kinds(name, given)
    if _is_univariate(name):  # SciPy does arithmetic on some parameters as it freezes them
        given = {k: np.array(v) if isinstance(v, list | tuple) else v for k, v in given.items()}
    return getattr(_PACKAGE, name)(**given, method=getattr(options, "method", None))


def _table(rows: Sequence[tuple[str, str]]) -> list[str]:
    width = max(len(name) for name, _ in rows) + 4
    return [
        textwrap.fill(f"  {name}".ljust(width) + text, 79, subsequent_indent=" " * width).rstrip()
        for name, text in rows
    ]


def described(name: str) -> str:
    """Return the parameters and methods of a distribution, as text for a terminal."""
    dist = getattr(_PACKAGE, name)

    def default(each: Parameter) -> str:
        if each.default is each.empty:
            return "required"
        text = "optional" if each.default is None else f"default: {each.default}"
        return text if each.name in _before_seed(name) else f"{text}; give it by name"

    lines = [f"parameters of {name}, in order:"]
    lines += _table([(each.name, default(each)) for each in _shown(name)])
    if domain := "; ".join(rule.text for rule in getattr(dist, "_domain", ())):
        lines.append(textwrap.fill(f"  range: {domain}", 79, subsequent_indent=" " * 9))
    methods = []
    for index, (key, method) in enumerate(dist._methods.items()):
        facts = [
            "" if index else "the default",
            "exact" if method.exact else "approximate",
            *(f"needs {rule.text}" for rule in method.needs),
            "slow for large parameters" if method.steps else "",
        ]
        methods.append((key, "; ".join(filter(None, facts))))
    lines += ["", f"methods of {name}:", *_table(methods), ""]
    return "\n".join([*lines, f"In Python, help(variates.{name}) describes each of them."])
