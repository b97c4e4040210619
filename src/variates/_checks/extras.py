"""Importing the packages that only some features need."""

import importlib
from typing import Any


def require(module: str, extra: str) -> Any:
    """Return a module, or raise an ImportError that says how to get it."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise ImportError(
            f"this needs {module.partition('.')[0]}: install variates with its extra "
            f"'{extra}', as by pip install \".[{extra}]\" in a clone"
        ) from error
