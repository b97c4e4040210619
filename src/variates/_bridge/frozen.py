"""Frozen distributions: what they all share, and the univariate ones, which keep their sampler."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, overload

from numpy.typing import DTypeLike

from .. import _stored
from .._checks.arrays import Array, SizeLike, Values
from .._checks.integers import checked_int
from .._checks.sizes import broadcast_size
from .._core import Kept, frozen_rvs
from .._methods.trials import Trace, Traceable
from .._sources.random_state import RandomStateLike, Source, as_bit_generator
from . import hooks, scipy_classes, scipy_private
from .distribution import Distribution
from .output_calls import by_hooks, output_for
from .signatures import ArraySize, Filled, Reals
from .tracing import NamedRejection, NoTrialsError

if TYPE_CHECKING:
    from .kinds import Continuous, Discrete
    from .univariate import Univariate

Result_co = TypeVar("Result_co", bound=Reals, covariant=True)
One_co = TypeVar("One_co", covariant=True)
Many_co = TypeVar("Many_co", covariant=True)


class FrozenDistribution:
    """Mixed in before a SciPy frozen class, which holds its own copy of a `Distribution`."""

    @property
    def _unfrozen(self) -> Distribution:
        raise NotImplementedError

    @property
    def method(self) -> str:
        """The method that `rvs` uses."""
        return self._unfrozen._method or self.methods[0]

    @property
    def methods(self) -> tuple[str, ...]:
        """The names that ``method=`` takes, the default first."""
        return self._unfrozen.methods

    @property
    def random_state(self) -> Source:
        """The source of calls that name none. A bit generator reads back inside a Generator."""
        return self._unfrozen.random_state

    @random_state.setter
    def random_state(self, seed: RandomStateLike) -> None:
        self._unfrozen.random_state = seed

    def _written(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> str:
        """Return the call that makes this distribution."""
        dist = self._unfrozen
        keywords = {k: v for k, v in getattr(dist, "_arguments", {}).items() if v is not None}
        keywords |= kwds
        if hasattr(dist, "_arguments"):  # the shapes of a built distribution are not the user's
            args = args[getattr(dist, "numargs", 0) :]
        if isinstance(dist, Distribution):
            keywords["method"] = self.method
        arguments = [*map(repr, args), *(f"{k}={v!r}" for k, v in keywords.items())]
        return f"{dist.name}({', '.join(arguments)})"

    def _recipe(
        self, args: tuple[object, ...], kwds: Mapping[str, object], rebuilt: tuple[str, ...]
    ) -> tuple[Any, ...]:
        """Return a `__reduce__` value: freeze again, and restore the attributes not `rebuilt`."""
        call: tuple[object, ...] = self._unfrozen, args, kwds
        if not type(self).__module__.startswith("variates."):
            call += (type(self),)
        attributes = {name: value for name, value in vars(self).items() if name not in rebuilt}
        whole: Any = object.__getstate__(self)  # a pair, if a subclass has slots
        state = (attributes, whole[1]) if isinstance(whole, tuple) else attributes or None
        return _stored.refreeze, call, state


class Frozen(FrozenDistribution, Generic[One_co, Many_co]):
    """A distribution with fixed parameters. `dist` is its own copy, with method and generator."""

    dist: "Univariate[Any, Any]"
    args: tuple[Any, ...]
    kwds: dict[str, Any]
    #: The sampler of the last draw and its shape, with a watch on what they came from.
    _kept: Kept | None = None
    #: A longer array is checked at each draw. That costs little beside the draw, and needs no copy.
    _longest_watched = 4096

    def __init__(self, dist: Any, *args: Any, **kwds: Any) -> None:
        """Freeze `dist` with these parameters, as SciPy's frozen class does."""
        if len(args) == 2 and type(args[1]) is dict:  # also released: Frozen(dist, args, kwds)
            args, kwds = args
        if isinstance(dist, Distribution):
            dist = dist._copy(kwds.pop("method", None), kwds.pop("seed", None))
        else:
            dist = scipy_private.constructed_like(dist, type(dist))
        self._hold(dist, args, kwds)

    @classmethod
    def _holding(
        cls, dist: "Univariate[Any, Any]", args: tuple[object, ...], kwds: dict[str, object]
    ) -> Self:
        frozen = object.__new__(cls)
        frozen._hold(dist, args, kwds)
        return frozen

    def _hold(self, dist: Any, args: tuple[object, ...], kwds: dict[str, object]) -> None:
        self.dist, self.args, self.kwds = dist, args, kwds
        shapes, _, _ = scipy_private.parameter_splitter(dist)(*args, **kwds)
        self.a, self.b = dist._get_support(*shapes)

    @property
    def _unfrozen(self) -> Distribution:
        return self.dist

    if TYPE_CHECKING:

        @overload  # type: ignore[no-overload-impl]
        def rvs(
            self,
            size: None = None,
            random_state: RandomStateLike = None,
            *,
            method: str | None = None,
        ) -> One_co: ...
        @overload
        def rvs(
            self,
            size: ArraySize,
            random_state: RandomStateLike = None,
            *,
            method: str | None = None,
        ) -> Many_co: ...
        @overload
        def rvs(
            self, size: SizeLike, random_state: RandomStateLike = None, *, method: str | None = None
        ) -> One_co | Many_co: ...
        @overload
        def rvs(
            self,
            size: SizeLike = None,
            random_state: RandomStateLike = None,
            *,
            method: str | None = None,
            out: Filled,
            dtype: DTypeLike | None = None,
        ) -> Filled: ...
        @overload
        def rvs(
            self,
            size: SizeLike = None,
            random_state: RandomStateLike = None,
            *,
            method: str | None = None,
            dtype: DTypeLike,
        ) -> Any: ...

    else:
        # Compiled, for the sake of single draws. It leaves every other call to `_draw_in_full`.
        rvs = frozen_rvs

    def _draw_in_full(
        self,
        size: SizeLike,
        random_state: RandomStateLike,
        method: str | None,
        out: Values | None,
        dtype: DTypeLike | None,
    ) -> object:
        dist, kept, is_plain = self.dist, self._kept, out is None and dtype is None
        # Parameters may be assigned to, or changed in place, and are then checked anew.
        if kept is None or not kept.serves(self, method):
            if self._is_hooked():
                hooked = partial(hooks.frozen_rvs, self, random_state=random_state, method=method)
                if is_plain:
                    return hooked(size)
                return by_hooks(hooked, dist, self.args, self.kwds, size, out, dtype)
            method = dist._method if method is None else method
            kept = self._kept = Kept(self, method, self._longest_watched, as_bit_generator)
        source = dist._random_state if random_state is None else random_state
        if is_plain:
            return kept.draw(as_bit_generator(source), broadcast_size(size, kept.shape))
        output = output_for(dist, self.args, self.kwds, kept.shape, size, out, dtype)
        return output.drawn(kept.draw, as_bit_generator(source), (*self.args, *self.kwds.values()))

    @property
    def acceptance_rate(self) -> float:
        """The probability that a trial is accepted, if the method is one that `trace` can show."""
        return self._traceable(None).rate

    def trace(
        self, size: int, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Trace:
        """Draw `size` variates by a rejection method, and return all its trials."""
        sampler, count = self._traceable(method), checked_int("size", size, 0)
        source = self.random_state if random_state is None else random_state
        return sampler.trace(as_bit_generator(source), count)

    def _traceable(self, method: str | None) -> Traceable:
        if self._is_hooked():
            raise NoTrialsError("a distribution that overrides _rvs has no trials to show")
        return NamedRejection(
            self.dist, self.args, self.kwds, self.dist._method if method is None else method
        )

    def _is_hooked(self) -> bool:
        """Whether a draw must go through code that is not ours."""
        return not isinstance(self.dist, Distribution) or self.dist._has_hooks()

    def __repr__(self) -> str:
        return self._written(self.args, self.kwds)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._recipe(self.args, self.kwds, ("dist", "args", "kwds", "_kept"))


def has_our_rvs(frozen: Any) -> bool:
    """Whether its `rvs` is that of `Frozen`, and so takes `out` and a bare bit generator."""
    return getattr(frozen.rvs, "__func__", None) is frozen_rvs


class FrozenContinuous(  # type: ignore[misc]
    Frozen[Result_co, Array], scipy_classes.rv_continuous_frozen[Result_co], Generic[Result_co]
):
    """A frozen continuous distribution."""

    dist: "Continuous"


class FrozenDiscrete(  # type: ignore[misc]
    Frozen[One_co, Many_co],
    scipy_classes.rv_discrete_frozen[Result_co],
    Generic[Result_co, One_co, Many_co],
):
    """A frozen discrete distribution."""

    dist: "Discrete"
