"""The sampling half of a univariate distribution, mixed in before SciPy's class for it."""

import warnings
from collections.abc import Mapping
from math import inf
from typing import Any, ClassVar, Self

import numpy as np
from scipy import stats

from .._checks.arrays import INT64_MAX, Size, SizeLike
from .._checks.parameters import as_integer, as_real, first_failure
from .._checks.sizes import as_size, broadcast_size, common_shape
from .._core import Kernel, PlainCheck
from .._methods.declaration import Method, Rule, Sampler, applicable_sampler
from .._sources.random_state import RandomStateLike, as_bit_generator, as_generator
from . import scipy_private
from .distribution import Distribution
from .frozen import FrozenContinuous, FrozenDiscrete

#: A call whose arguments have passed: sampler, size, shapes, loc, scale.
Request = tuple[Sampler, Size, tuple[Any, ...], Any, Any]

#: Our stand-ins for the distributions of scipy.stats, by name. A builder samples SciPy's objects
#: through these, so adding a name changes the seeded values of builders that are given it.
NAMESAKES: dict[str, Any] = {}


class Univariate(Distribution):
    """`rvs` by named methods, on any kind of `random_state`.

    A subclass lists its `_methods`, the default first, and the `_domain` of its shapes.
    """

    _methods: Mapping[str, Method]
    _domain: ClassVar[tuple[Rule, ...]] = ()
    _integer_shapes: ClassVar[tuple[str, ...]] = ()

    _frozen_class: ClassVar[type[Any]]
    _placement_count: ClassVar[int]  # loc, and scale if there is one

    #: The instance that we export, of this class or of the one that a user has subclassed.
    _namesake: ClassVar[Any] = None
    #: SciPy's instance, kept because a program may put ours in its place in scipy.stats.
    _original: ClassVar[Any] = None
    #: Which of the hooks that bear on sampling a user's subclass overrides.
    _overridden: ClassVar[frozenset[str]] = frozenset()

    shapes: str | None
    numargs: int

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if cls._namesake is not None:
            ours, hooks = type(cls._namesake), ("rvs", "_rvs", "_argcheck", "_ppf")
            cls._overridden = frozenset(
                name for name in hooks if getattr(cls, name) is not getattr(ours, name)
            )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._shape_names = tuple((self.shapes or "").replace(",", " ").split())
        self._plain = self._plain_check()

    def _plain_check(self) -> PlainCheck:
        rows: dict[str | None, Any] = {
            name: (row.sample, tuple(rule.holds for rule in self._domain + row.rules))
            for name, row in self._methods.items()
            if not row.steps
        }
        rows[None] = rows.get(next(iter(self._methods)))
        integers = tuple(name in self._integer_shapes for name in self._shape_names)
        split: Any = scipy_private.parameter_splitter(self)
        split.__func__.__qualname__ = self.name  # for the message about a missing shape
        return PlainCheck(split, integers, isinstance(self, Discrete), rows)

    def __getstate__(self) -> dict[str, Any]:
        state: Any = super().__getstate__()
        del state["_plain"]
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)  # type: ignore[misc]
        self._plain = self._plain_check()

    @classmethod
    def _export(cls, name: str) -> Self:
        """Return the instance that stands in for ``scipy.stats.<name>``."""
        cls._original = getattr(stats, name)
        distribution = scipy_private.constructed_like(cls._original, cls)
        distribution._exported = True
        cls._namesake = NAMESAKES[name] = distribution
        return distribution

    def rvs(
        self,
        *args: Any,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        method: str | None = None,
        **kwds: Any,
    ) -> Any:
        """Draw random variates.

        Parameters
        ----------
        *args, **kwds : array_like
            The shapes, ``loc`` and, if the distribution is continuous, ``scale``, as in SciPy.
        size : int or tuple of ints, optional
            The shape of the output. By default that of the broadcast parameters.
        random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
            The source of uniforms. By default the distribution's own `random_state`, which is
            NumPy's global state unless it was set. An int means ``RandomState(int)``.
        method : str, optional
            One of `methods`. By default the first.

        Returns
        -------
        ndarray or scalar
        """
        if size is None and len(args) > self.numargs + self._placement_count:
            args, size = args[:-1], args[-1]
        return self._draw(args, kwds, size, random_state, method)

    def _draw(
        self,
        args: tuple[Any, ...],
        kwds: dict[str, Any],
        size: SizeLike,
        random_state: RandomStateLike,
        method: str | None,
    ) -> Any:
        if random_state is None:
            random_state = self._random_state
        if method is None:
            method = self._method
        if getattr(self._rvs, "__func__", None) is _OWN_RVS and not self._overridden:
            request = self._plain.request(args, kwds, size, method)
            return self._rvs(
                random_state=random_state, _request=request or self._check(args, kwds, size, method)
            )
        # A subclass has its own hooks, so they are called as SciPy calls them.
        if method is not None and "_ppf" in self._overridden and "_rvs" not in self._overridden:
            raise ValueError(
                f"method={method!r} would sample {self._namesake.name}, and ignore the _ppf of "
                f"{type(self).__name__}; name no method, or override _rvs too"
            )
        distribution = self if method is None else self._copy(method)
        scipy_rvs = super(Univariate, distribution).rvs  # type: ignore[misc]
        return scipy_rvs(*args, size=size, random_state=as_generator(random_state), **kwds)

    def _rvs(
        self,
        *args: Any,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        _request: Request | None = None,
        **kwds: Any,
    ) -> Any:
        """SciPy's hook: standard variates for the shapes in `args` or `kwds`.

        Our own `rvs` passes its checked `_request` instead, so that nothing is checked twice and
        a kernel can apply loc and scale while its block is in cache.
        """
        if _request is None and self._method is None and "_ppf" in self._overridden:
            # The law may no longer be ours, and many of SciPy's samplers follow the ppf.
            scipy_own = super()._rvs  # type: ignore[misc]
            return scipy_own(*args, size=size, random_state=as_generator(random_state), **kwds)
        sampler, dims, shapes, loc, scale = _request or self._hook_request(args, kwds, size)
        bit_generator = as_bit_generator(random_state)
        if (
            type(sampler) is Kernel
            and (drawn := sampler.draw(bit_generator, dims, shapes, loc, scale)) is not None
        ):
            return drawn
        return self._sample(bit_generator, sampler, dims, shapes, loc, scale)

    def _hook_request(self, args: tuple[Any, ...], kwds: dict[str, Any], size: SizeLike) -> Request:
        """Return the request of a call that came to `_rvs` from SciPy or from a subclass."""
        checker, ours = self, self._namesake
        if ours is not None and self.numargs != ours.numargs == len(args) + len(kwds):
            checker = ours  # the subclass has other shapes than those that it passes on
        return checker._check(args, kwds, size, self._method)

    def _check(
        self, args: tuple[Any, ...], kwds: dict[str, Any], size: SizeLike, method: str | None
    ) -> Request:
        shapes, loc, scale = scipy_private.parameter_splitter(self)(*args, **kwds)
        loc, scale = self._checked_placement(loc, scale)
        if shapes:
            shapes = self._converted_shapes(shapes)
        parameters = (*shapes, loc, scale)
        if np.ndarray in map(type, parameters):
            dims = broadcast_size(size, common_shape(parameters))
        else:
            dims = as_size(size)
        names = self._shape_names
        for rule in self._domain:
            if not (values := rule.violation(names, shapes)):
                continue
            complaint = f"{self.name} needs {rule.text}, got {values}"
            if not issubclass(rule.error, Warning):
                raise rule.error(f"Domain error in arguments: {complaint}")
            warnings.warn(complaint, rule.error, stacklevel=3)
        sampler = applicable_sampler(self.name, self._methods, method, names, shapes, dims)
        return sampler, dims, shapes, loc, scale

    def _converted_shapes(self, shapes: tuple[Any, ...]) -> tuple[Any, ...]:
        integers = self._integer_shapes
        return tuple(
            as_integer(name, shape) if name in integers else as_real(name, shape)
            for name, shape in zip(self._shape_names, shapes, strict=True)
        )

    def _checked_placement(self, loc: Any, scale: Any) -> tuple[Any, Any]:
        raise NotImplementedError

    def _sample(
        self,
        bit_generator: np.random.BitGenerator,
        sampler: Sampler,
        size: Size,
        shapes: tuple[Any, ...],
        loc: Any,
        scale: Any,
    ) -> Any:
        raise NotImplementedError

    def freeze(
        self, *args: Any, method: str | None = None, seed: RandomStateLike = None, **kwds: Any
    ) -> Any:
        """Fix the parameters and the method, and with `seed` a generator.

        Returns
        -------
        frozen distribution
            It draws from this distribution's `random_state` until it is given its own.
        """
        distribution = self._copy(method, seed)
        if method is not None and self._methods[method].rules and not self._overridden:
            self._check(args, kwds, None, method)
        return self._frozen_class(distribution, args, kwds)

    def __call__(
        self, *args: Any, method: str | None = None, seed: RandomStateLike = None, **kwds: Any
    ) -> Any:
        """Freeze the distribution: see `freeze`."""
        return self.freeze(*args, method=method, seed=seed, **kwds)


_OWN_RVS = Univariate._rvs


class Continuous(Univariate):
    """Variates in float64, placed by loc and scale."""

    _frozen_class = FrozenContinuous
    _placement_count = 2

    def fit(self, data: Any, *args: Any, **kwds: Any) -> Any:
        """Estimate the parameters from data, as `scipy.stats.rv_continuous.fit`."""
        # Many of SciPy's call super(type(self), self).fit, which in a subclass recurses for ever.
        scipy_own: Any = super()
        if type(self) is type(self._namesake):
            scipy_own = self._original
            if not self._exported:
                scipy_own = scipy_private.constructed_like(self, type(scipy_own))
        return scipy_own.fit(data, *args, **kwds)

    def _checked_placement(self, loc: Any, scale: Any) -> tuple[Any, Any]:
        loc, scale = as_real("loc", loc), as_real("scale", scale)
        for name, value, passed, text in (
            ("loc", loc, np.isfinite(loc), "a finite loc"),
            ("scale", scale, (scale >= 0) & (scale < inf), "a finite scale >= 0"),
        ):
            if not np.all(passed):
                raise ValueError(
                    f"Domain error in arguments: {self.name} needs {text}, "
                    f"got {name}={first_failure(value, passed)}"
                )
        return loc, scale

    def _sample(
        self,
        bit_generator: np.random.BitGenerator,
        sampler: Sampler,
        size: Size,
        shapes: tuple[Any, ...],
        loc: Any,
        scale: Any,
    ) -> Any:
        some_zero = not (scale if type(scale) is float else scale.all())
        if some_zero and not np.any(scale):
            return np.full(size, loc)[()]
        values = np.asarray(sampler(bit_generator, size, *shapes))
        if some_zero:
            np.copyto(values, 0.0, where=scale == 0)  # an infinite variate would give NaN
        if not (type(loc) is type(scale) is float and loc == 0 and scale == 1):
            with np.errstate(over="ignore", under="ignore"):
                values *= scale
                values += loc
        return values[()] if size == () else values


class Discrete(Univariate):
    """Variates in int64, shifted by an integer loc."""

    _frozen_class = FrozenDiscrete
    _placement_count = 1

    def _checked_placement(self, loc: Any, scale: Any) -> tuple[Any, Any]:
        return as_integer("loc", loc), scale

    def _sample(
        self,
        bit_generator: np.random.BitGenerator,
        sampler: Sampler,
        size: Size,
        shapes: tuple[Any, ...],
        loc: Any,
        scale: Any,
    ) -> Any:
        values = sampler(bit_generator, size, *shapes)
        if type(loc) is not int or loc:
            room_above = INT64_MAX - np.maximum(loc, 0)
            room_below = -INT64_MAX - 1 - np.minimum(loc, 0)
            # With one loc the extremes decide, and no mask as large as the sample is needed.
            ends = values
            if not np.ndim(loc):
                ends = np.array([values.min(initial=0), values.max(initial=0)])
            if np.any(ends > room_above) or np.any(ends < room_below):
                raise OverflowError(f"a variate of {self.name} plus loc does not fit in int64")
            values += loc
        return values if size else values.item()
