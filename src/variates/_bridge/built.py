"""Distributions that a function builds from its arguments, and that pickle as that call."""

from typing import Any

from .. import _stored


class Built:
    """Mixed in first. `name` is the public function's, and `_arguments` are its keywords."""

    name: str
    _arguments: dict[str, Any]
    _method: str | None
    _random_state: Any

    def __new__(cls, *args: Any, **kwargs: Any) -> Any:
        return object.__new__(cls)  # rv_discrete's would choose a class by the arguments

    def __reduce_ex__(self, protocol: Any) -> Any:
        fields = {"method": self._method, "random_state": self._random_state}
        return _stored.rebuild, (_stored.FORMAT, self.name, self._arguments, fields)
