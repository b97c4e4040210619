"""Distributions that a function builds from its arguments, and that pickle as that call."""

from typing import Any, Self

from .. import _stored
from .distribution import Distribution


class Built(Distribution):
    """Mixed in first. `_origin` is the public function's name, and `_arguments` its keywords."""

    _arguments: dict[str, Any]

    def __new__(cls, *args: object, **kwargs: object) -> Self:
        return object.__new__(cls)  # rv_discrete's would choose a class by the arguments

    def _recipe(self, **fields: object) -> tuple[Any, ...]:
        return _stored.rebuild, (_stored.FORMAT, self._origin, self._arguments, fields)
