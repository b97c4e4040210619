"""The two kinds of univariate distribution, which every declaration of a law extends."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from scipy import stats

from .._checks.arrays import Array, Counts, Parameter, Values
from .._methods.declaration import Method
from .._sources.random_state import RandomStateLike
from . import placement, scipy_classes
from .by_table import table_method
from .frozen import FrozenContinuous, FrozenDiscrete
from .help import described_copy
from .scipy_private import constructed_like
from .signatures import Number, ParameterLike, Reals
from .univariate import Univariate


class Continuous(Univariate[np.float64, Array], scipy_classes.rv_continuous):  # type: ignore[misc]
    """Variates in float64, placed by loc and scale."""

    _frozen_class = FrozenContinuous
    _placement_count = 2
    _place = staticmethod(placement.scaled)

    def _checked_placement(self, loc: object, scale: object) -> tuple[Parameter, Parameter]:
        return placement.checked_loc_and_scale(self.name, loc, scale)

    @classmethod
    def _with_general_methods(cls) -> Mapping[str, Method[Values]]:
        if "table" in cls._methods:
            return cls._methods
        quantile = cls._methods["inversion"].quantile
        return {**cls._methods, "table": table_method(cls._original, quantile=quantile)}

    if TYPE_CHECKING:

        @overload  # type: ignore[override, no-overload-impl]
        def freeze(
            self,
            *args: Number,
            method: str | None = ...,
            seed: RandomStateLike = ...,
            **kwds: Number,
        ) -> FrozenContinuous[np.float64]: ...
        @overload
        def freeze(
            self,
            *args: ParameterLike,
            method: str | None = ...,
            seed: RandomStateLike = ...,
            **kwds: ParameterLike,
        ) -> FrozenContinuous[Reals]: ...

        __call__ = freeze  # type: ignore[assignment]

    else:

        def fit(self, data, *args, **kwds):
            return _fitter(self).fit(data, *args, **kwds)

        def _publish(self, name, scipys_docstring):
            type(self).fit = described_copy(Continuous.fit, self._original.fit.__doc__)
            return super()._publish(name, scipys_docstring)


def _fitter(dist: Continuous) -> Any:
    """Return the object whose `fit` serves for `dist`.

    Many of SciPy's call ``super(type(self), self).fit``, which in a subclass recurses for ever.
    """
    is_generic = type(dist._original).fit is stats.rv_continuous.fit
    if is_generic or type(dist) is not type(dist._namesake):
        return dist._inherited()
    return dist._original if dist._origin else constructed_like(dist, type(dist._original))


class Discrete(Univariate[int, Counts], scipy_classes.rv_discrete):  # type: ignore[misc]
    """Variates in int64, shifted by an integer loc."""

    _frozen_class = FrozenDiscrete
    _placement_count = 1
    _place = staticmethod(placement.shifted)

    def _checked_placement(self, loc: object, scale: object) -> tuple[Parameter, Parameter]:
        return placement.checked_integer_loc(loc)

    if TYPE_CHECKING:

        @overload  # type: ignore[override, no-overload-impl]
        def freeze(
            self,
            *args: Number,
            method: str | None = ...,
            seed: RandomStateLike = ...,
            **kwds: Number,
        ) -> FrozenDiscrete[np.float64, int, Counts]: ...
        @overload
        def freeze(
            self,
            *args: ParameterLike,
            method: str | None = ...,
            seed: RandomStateLike = ...,
            **kwds: ParameterLike,
        ) -> FrozenDiscrete[Reals, int | Counts, Counts]: ...

        __call__ = freeze  # type: ignore[assignment]
