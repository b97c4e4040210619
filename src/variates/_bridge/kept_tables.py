"""Remembering the tables of the latest shapes, so that unfrozen calls need not make them again."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar
from weakref import WeakSet

TABLES_KEPT = 32
_KEEPERS: WeakSet[Any] = WeakSet()

Table = TypeVar("Table")


def keeping_tables(make: Callable[..., Table]) -> Callable[..., Table]:
    """Return `make`, made to remember the tables of the latest shapes."""
    kept = lru_cache(TABLES_KEPT)(make)
    _KEEPERS.add(kept)
    return kept


def forget_tables() -> None:
    """Drop the remembered tables, so that the time to make one can be measured."""
    for kept in list(_KEEPERS):
        kept.cache_clear()
