"""What `help` shows: our description of an object, and then SciPy's of its namesake."""

import inspect
from functools import wraps
from types import FunctionType
from typing import Any

_HEADING = "\n\nSciPy's description\n===================\n\n"


def with_scipys(ours: str | None, scipys: str | None) -> str | None:
    if not (ours and scipys):
        return ours
    return inspect.cleandoc(ours) + _HEADING + inspect.cleandoc(scipys)


def own_part(docstring: str) -> str:
    """Return a docstring without what `with_scipys` added."""
    return docstring.partition(_HEADING)[0]


def describe_overrides(cls: type[Any], scipy_class: type[Any]) -> None:
    """Add SciPy's description to each public function of `cls` that replaces one of SciPy's."""
    for name, function in vars(cls).items():
        if isinstance(function, FunctionType) and not name.startswith("_"):
            theirs = getattr(scipy_class, name, None)
            function.__doc__ = with_scipys(function.__doc__, theirs and theirs.__doc__)


def described_copy(function: FunctionType, docstring: str | None) -> FunctionType:
    """Return a function that all distributions share, with the docstring of one of them."""
    copy = FunctionType(function.__code__, function.__globals__, closure=function.__closure__)
    wraps(function)(copy)
    copy.__doc__ = docstring
    return copy
