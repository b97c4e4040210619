"""What every distribution shares, frozen or not: its methods, its generator and its pickle."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from .. import _stored
from .._methods.declaration import method_name
from .._sources.random_state import RandomStateLike, as_generator


class Distribution:
    """Mixed in before a SciPy distribution class. `_methods` lists the default first."""

    name: str
    _methods: Mapping[str, Any]
    _method: str | None = None  # set on the copy that a frozen distribution holds
    _exported: bool = False  # whether this is ``variates.<name>`` or a copy of it

    def __init__(self, *args: Any, seed: RandomStateLike = None, **kwargs: Any) -> None:
        if seed is not None:
            kwargs["seed"] = as_generator(seed)
        super().__init__(*args, **kwargs)

    @property
    def methods(self) -> tuple[str, ...]:
        """The names that ``method=`` takes, the default first."""
        return tuple(self._methods)

    @property
    def random_state(self) -> np.random.RandomState | np.random.Generator:
        """The source of calls that name none. A bit generator reads back inside a Generator."""
        return self._random_state

    @random_state.setter
    def random_state(self, seed: RandomStateLike) -> None:
        self._random_state = as_generator(seed)

    def _copy(self, method: str | None, seed: RandomStateLike = None) -> Self:
        """Return a shallow copy. SciPy's way, a new instance, formats a docstring each time."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__)
        if method is not None:
            copy._method = method_name(self.name, self._methods, method)
        if seed is not None:
            copy.random_state = seed
        return copy

    def __reduce_ex__(self, protocol: Any) -> Any:
        if not self._exported:
            return super().__reduce_ex__(protocol)
        return _stored.recipe(self.name, method=self._method, random_state=self._random_state)

    def _restore(self, method: str | None, random_state: RandomStateLike) -> Self:
        return self._copy(method, random_state)


class FrozenDistribution:
    """Mixed in before a SciPy frozen class, which holds its own copy of a `Distribution`."""

    @property
    def _sampler(self) -> Any:
        raise NotImplementedError

    @property
    def method(self) -> str:
        """The method that `rvs` uses."""
        return self._sampler._method or self.methods[0]

    @property
    def methods(self) -> tuple[str, ...]:
        """The names that ``method=`` takes, the default first."""
        return self._sampler.methods

    @property
    def random_state(self) -> np.random.RandomState | np.random.Generator:
        """The source of calls that name none. A bit generator reads back inside a Generator."""
        return self._sampler.random_state

    @random_state.setter
    def random_state(self, seed: RandomStateLike) -> None:
        self._sampler.random_state = seed
