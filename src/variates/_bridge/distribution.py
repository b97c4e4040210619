"""What every unfrozen distribution shares: its methods, its generator, its export and copies."""

from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

from .. import _stored
from .._methods.choice import method_name
from .._methods.declaration import Method
from .._methods.description import with_methods
from .._sources.random_state import RandomStateLike, Source, as_generator
from .._sources.snapshot import to_copy
from .help import with_scipys
from .plain_maths import with_plain_maths


class Distribution:
    """Mixed in before a SciPy distribution class. `_methods` lists the default first."""

    name: str
    _methods: Mapping[str, Method[Any]]
    _random_state: Source
    _method: str | None = None  # set on the copy that a frozen distribution holds

    #: The public name from which a pickle gets this again. Unlike `name`, it never changes.
    _origin: str | None = None
    #: The attributes that it then has. A pickle holds only those that differ.
    _as_made: dict[str, object]

    def __init__(self, *args: Any, seed: RandomStateLike = None, **kwargs: Any) -> None:
        if seed is not None:
            kwargs["seed"] = as_generator(seed)
        super().__init__(*args, **kwargs)

    @property
    def methods(self) -> tuple[str, ...]:
        """The names that ``method=`` takes, the default first."""
        return tuple(self._methods)

    @property
    def random_state(self) -> Source:
        """The source of calls that name none. A bit generator reads back inside a Generator."""
        return self._random_state

    @random_state.setter
    def random_state(self, seed: RandomStateLike) -> None:
        self._random_state = as_generator(seed)

    def _get_random_state(self, random_state: RandomStateLike) -> Source:
        return self._random_state if random_state is None else as_generator(random_state)

    def _publish(self, name: str, scipys_docstring: str | None) -> Self:
        """Make this new instance ``variates.<name>``, and write its help."""
        cls = type(self)
        cls.__doc__ = with_methods(cls.__doc__, self._methods)
        self.__doc__ = with_scipys(with_plain_maths(cls.__doc__), scipys_docstring)
        self._set_origin(name)
        return self

    def _set_origin(self, name: str) -> None:
        self._origin, self._as_made = name, {}
        self._as_made.update(vars(self))

    def _copy(self, method: str | None, seed: RandomStateLike = None) -> Self:
        """Return a shallow copy. SciPy's way, a new instance, formats a docstring each time."""
        copy = object.__new__(type(self))
        copy.__dict__ = self.__dict__.copy()
        if method is not None:
            copy._method = method_name(self.name, self._methods, method)
        if seed is not None:
            copy.random_state = seed
        return copy

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        if self._origin is None:  # a user's own instance, which is stored as in SciPy
            return super().__reduce_ex__(protocol)
        # A function that was patched onto the exported object is not for its copies to carry.
        exported = getattr(self, "_namesake", None) or self
        patches = {} if exported is self else vars(exported)
        changed = {
            name: value
            for name, value in vars(self).items()
            if name not in ("_method", "_random_state")
            and (name not in self._as_made or self._as_made[name] is not value)
            and not (callable(value) and patches.get(name) is value)
        }
        recipe = self._recipe(method=self._method, random_state=to_copy(self._random_state))
        return *recipe, changed or None

    def _recipe(self, **fields: object) -> tuple[Any, ...]:
        return _stored.recipe(self._origin, **fields)

    def _restore(self, method: str | None, random_state: RandomStateLike) -> Self:
        made = object.__new__(type(self))
        made.__dict__ = self._as_made
        return made._copy(method, as_generator(random_state))

    def __getstate__(self) -> dict[str, Any]:
        state: Any = super().__getstate__()
        return {**state, "_random_state": to_copy(self._random_state)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if self._origin is None:
            self._set_whole_state({**state, "_random_state": as_generator(state["_random_state"])})
        else:
            vars(self).update(state)

    def _set_whole_state(self, state: dict[str, Any]) -> None:
        getattr(super(), "__setstate__", vars(self).update)(state)
