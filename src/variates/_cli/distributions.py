"""The distributions that can be named, and their parameters."""

import argparse
import difflib
import inspect
from collections.abc import Callable
from importlib import import_module
from inspect import Parameter
from itertools import takewhile

from scipy import stats

from . import words

PACKAGE = import_module("variates")
DISTRIBUTIONS = [
    name
    for name in PACKAGE.__all__
    if hasattr(getattr(PACKAGE, name), "methods") and not name.startswith("rv_")
]

#: Keywords of Python's call that are the same as an option, and how each is read.
AS_OPTIONS: dict[str, Callable[[str], object]] = {
    "seed": words.integer,
    "size": words.count,
    "method": lambda text: text.strip("'\""),
}
#: These tune SciPy's cdf or its checks, and so have no bearing on a draw.
IDLE = ("maxpts", "abseps", "releps", "diag_tol")
#: SciPy's default for these is None, which it then refuses.
_REQUIRED = ("dim", "mu")


def known_name(text: str) -> str:
    if text in DISTRIBUTIONS:
        return text
    near = difflib.get_close_matches(text.lower(), DISTRIBUTIONS, 3)
    advice = f"did you mean {' or '.join(near)}?" if near else "--help lists them"
    raise argparse.ArgumentTypeError(f"there is no distribution named {text!r}; {advice}")


def is_univariate(name: str) -> bool:
    return isinstance(getattr(PACKAGE, name), stats.rv_continuous | stats.rv_discrete)


def parameters_of(name: str) -> list[Parameter]:
    """Return the parameters of the call that freezes a distribution, in order."""
    dist = getattr(PACKAGE, name)
    if not is_univariate(name):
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


def shown_parameters(name: str) -> list[Parameter]:
    return [each for each in parameters_of(name) if each.name not in (*AS_OPTIONS, *IDLE)]


def names_before_seed(name: str) -> list[str]:
    names = (each.name for each in parameters_of(name))
    return list(takewhile(lambda key: key not in AS_OPTIONS, names))
