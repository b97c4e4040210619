"""The functions that pickles call. Their module, names and arguments never change.

A pickle names our objects by their public names and holds plain data, so it depends neither on
the layout of this package nor on the internals of SciPy's classes.
"""

import importlib
from typing import Any

FORMAT = 1


def public_name(target: object, name: str) -> object:
    """Return `name` if the package exports `target` under it, else `target` (a user's own)."""
    return name if getattr(importlib.import_module("variates"), name, None) is target else target


def recipe(target: object, **fields: Any) -> tuple[Any, ...]:
    """Return a `__reduce__` value that calls ``target._restore(**fields)`` on loading."""
    return restore, (FORMAT, target, fields)


def restore(version: int, target: Any, fields: dict[str, Any]) -> Any:
    if version != FORMAT:
        raise ValueError(
            f"this pickle has format {version}, and this release of variates reads {FORMAT}: "
            "upgrade variates"
        )
    if isinstance(target, str):
        target = getattr(importlib.import_module("variates"), target)
    return target._restore(**fields)


def refreeze(distribution: Any, args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    return distribution(*args, **kwds)


def rebuild(version: int, builder: str, arguments: dict[str, Any], fields: dict[str, Any]) -> Any:
    """Return the unfrozen distribution inside ``variates.<builder>(**arguments)``."""
    keywords = dict(arguments)
    positional = keywords.pop("dists", ())
    built = getattr(importlib.import_module("variates"), builder)(*positional, **keywords)
    return restore(version, built.dist, fields)
