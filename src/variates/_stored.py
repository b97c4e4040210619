"""The functions that pickles call. Their module and names never change, nor do calls that work.

A pickle names our objects by their public names and holds plain data, so it depends neither on
the layout of this package nor on the internals of SciPy's classes.
"""

import importlib
import pkgutil
import sys
from types import ModuleType
from typing import Any

#: Format 2 adds the mark on a snapshot of the global state, and the class of a frozen object.
FORMAT = 2

#: What pickles call the objects that have no public name, and where those are today.
_PRIVATE = {
    "comparison row": "variates._comparison.result:Row",
    "global snapshot": "variates._sources.snapshot:GlobalSnapshot",
}


#: cloudpickle names the module of a class or a bound method. These private ones have moved.
_MOVED = {
    "_base": (),
    "_base.built": ("_bridge.built",),
    "_base.distribution": ("_bridge.distribution", "_bridge.frozen"),
    "_base.frozen": ("_bridge.frozen",),
    "_base.multivariate": ("_bridge.multivariate",),
    "_base.random_state": ("_sources.random_state",),
    "_base.univariate": ("_bridge.univariate", "_bridge.kinds"),
    "_streams": ("parallel._streams",),
}


def open_moved_modules() -> None:
    """Let old pickles import the modules in `_MOVED`. The package must be loaded."""
    for old, homes in _MOVED.items():
        module = sys.modules[f"variates.{old}"] = ModuleType(f"variates.{old}")
        for home in homes:
            names = vars(sys.modules[f"variates.{home}"])
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})
    sys.modules["variates._base"].__path__ = []


def public_name(target: object, name: str) -> object:
    """Return `name` if the package exports `target` under it, else `target` (a user's own)."""
    return name if getattr(importlib.import_module("variates"), name, None) is target else target


def recipe(target: object, **fields: Any) -> tuple[Any, ...]:
    """Return a `__reduce__` value that calls ``target._restore(**fields)`` on loading."""
    return restore, (FORMAT, target, fields)


def restore(version: int, target: Any, fields: dict[str, Any]) -> Any:
    if not 1 <= version <= FORMAT:
        raise ValueError(
            f"this pickle has format {version}, and this release of variates reads up to "
            f"{FORMAT}: upgrade variates"
        )
    if isinstance(target, str):
        target = pkgutil.resolve_name(_PRIVATE.get(target, f"variates:{target}"))
    return target._restore(**fields)


def refreeze(
    distribution: Any, args: tuple[Any, ...], kwds: dict[str, Any], subclass: type | None = None
) -> Any:
    frozen = distribution(*args, **kwds)
    if subclass is None:
        return frozen
    own: Any = object.__new__(subclass)
    vars(own).update(vars(frozen))
    return own


def rebuild(version: int, builder: str, arguments: dict[str, Any], fields: dict[str, Any]) -> Any:
    """Return the unfrozen distribution that ``variates.<builder>(**arguments)`` is or holds."""
    keywords = dict(arguments)
    positional = keywords.pop("dists", ())
    built = getattr(importlib.import_module("variates"), builder)(*positional, **keywords)
    return restore(version, getattr(built, "dist", built), fields)
