"""The path from `rvs` to a kernel: check the call, prepare a sampler, place it, and draw."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, Generic, Self, TypeVar, overload

import numpy as np
from numpy.typing import DTypeLike

from .._checks.arrays import Parameter, Size, SizeLike, Values
from .._checks.parameters import as_integer, as_real
from .._checks.sizes import broadcast_size
from .._core import KernelSampler
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule
from .._sources.random_state import RandomStateLike, as_bit_generator
from . import hooks, scipy_private
from .calls import check_call, plain_check
from .distribution import Distribution
from .float32 import Ends
from .frozen import Frozen
from .originals import Missing, original
from .output_calls import by_hooks, output_for, support_ends, usual_dtype
from .placement import Placed
from .signatures import ArraySize, Durations, Filled, Number, ParameterLike

One = TypeVar("One")
Many = TypeVar("Many")

#: A builder that is given one of these from scipy.stats samples it through ours. To add a name
#: would change the seeded values of such builders.
SWAPPED = (
    *("bernoulli", "beta", "binom", "cauchy", "chi2", "erlang", "expon", "f", "gamma", "geom"),
    *("halfnorm", "hypergeom", "irwinhall", "laplace", "logistic", "lognorm", "logser", "lomax"),
    *("nbinom", "norm", "pareto", "poisson", "powerlaw", "randint", "rayleigh", "t", "triang"),
    *("truncexpon", "truncnorm", "uniform", "weibull_min"),
)
#: Our distribution for each name in `SWAPPED`.
NAMESAKES: dict[str, Any] = {}


class Univariate(Distribution, Generic[One, Many]):
    """`rvs` by named methods, on any kind of `random_state`. It gives One variate, or Many."""

    #: The declaration of a law: its methods, the default first, and the domain of its shapes.
    _methods: Mapping[str, Method[Values]]
    _domain: tuple[Rule, ...] = ()
    _integer_shapes: ClassVar[tuple[str, ...]] = ()
    #: Shapes for the tests: an ordinary one first, then both sides of each switch of algorithm.
    _regimes: ClassVar[Sequence[float | tuple[float | tuple[float, ...], ...]]] = [()]

    _frozen_class: type[Frozen[Any, Any]]
    _placement_count: ClassVar[int]  # loc, and scale if there is one
    _place: Callable[[str, Sampler[Values], Parameter, Parameter], Placed]

    #: The instance that we export, of this class or of the one that a user has subclassed.
    _namesake: ClassVar[Any] = None
    #: SciPy's instance, kept because a program may put ours in its place in scipy.stats.
    _original: ClassVar[Any] = None
    #: Which of the hooks that bear on sampling a user's subclass overrides.
    _overridden: ClassVar[frozenset[str]] = frozenset()

    numargs: int

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if cls._namesake is not None:
            cls._overridden = hooks.overridden(cls, type(cls._namesake))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._read_shapes()

    def _init_built(
        self, name: str, support: tuple[float, float] = (-np.inf, np.inf), shapes: str | None = None
    ) -> None:
        """In place of `__init__` for what a builder makes, perhaps at each step of a loop."""
        scipy_private.initialise(self, name, shapes, *support)
        self._read_shapes()
        self._set_origin(name)

    def _read_shapes(self) -> None:
        self._shape_names = tuple((vars(self)["shapes"] or "").replace(",", " ").split())
        self._plain = plain_check(self)

    @classmethod
    def _export(cls, name: str) -> Self:
        """Make this class extend that of ``scipy.stats.<name>``, and return the instance for it."""
        cls._original = original(name)
        if isinstance(cls._original, Missing):
            return cls._original  # type: ignore[return-value]
        cls.__bases__ += (type(cls._original),)
        cls._methods = cls._with_general_methods()
        dist = cls._namesake = scipy_private.constructed_like(cls._original, cls)
        scipy_private.copy_patches(cls._original, dist)
        if name in SWAPPED:
            NAMESAKES[name] = dist
        return dist._publish(name, cls._original.__doc__)

    @classmethod
    def _with_general_methods(cls) -> Mapping[str, Method[Values]]:
        """Return the declared methods, and after them any that every law of its kind has."""
        return cls._methods

    @overload
    def rvs(
        self,
        *args: ParameterLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        method: str | None = None,
        out: Filled,
        dtype: DTypeLike | None = None,
        **kwds: ParameterLike,
    ) -> Filled: ...
    @overload
    def rvs(
        self,
        *args: ParameterLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        method: str | None = None,
        dtype: DTypeLike,
        **kwds: ParameterLike,
    ) -> Any: ...
    @overload
    def rvs(
        self,
        *args: ParameterLike,
        scale: Durations,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        method: str | None = None,
        **kwds: ParameterLike,
    ) -> Values | np.datetime64 | np.timedelta64: ...
    @overload
    def rvs(
        self,
        *args: ParameterLike,
        size: ArraySize,
        random_state: RandomStateLike = None,
        method: str | None = None,
        **kwds: ParameterLike,
    ) -> Many: ...
    @overload
    def rvs(  # a third argument might be the size
        self,
        first: Number = ...,
        second: Number = ...,
        /,
        *,
        size: None = None,
        random_state: RandomStateLike = None,
        method: str | None = None,
        **kwds: Number,
    ) -> One: ...
    @overload
    def rvs(
        self,
        *args: ParameterLike,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        method: str | None = None,
        **kwds: ParameterLike,
    ) -> One | Many: ...
    def rvs(  # type: ignore[misc]
        self,
        *args: Any,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        method: str | None = None,
        out: Values | None = None,
        dtype: DTypeLike | None = None,
        **kwds: Any,
    ) -> object:
        """Draw random variates.

        Parameters
        ----------
        *args, **kwds : array_like
            The shapes, ``loc`` and, if the distribution is continuous, ``scale``, as in SciPy.
        size : int or tuple of ints, optional
            The shape of the output. By default that of `out`, or else of the parameters.
        random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
            The source of uniforms. By default the distribution's own `random_state`, which is
            NumPy's global state unless it was set. An int means ``RandomState(int)``.
        method : str, optional
            One of `methods`. By default the first.
        out : ndarray, optional
            The array to fill and return.
        dtype : dtype, optional
            float32 or float64, or for counts any integer type. The usual values are rounded to it.

        Returns
        -------
        ndarray or scalar
        """
        if size is None and len(args) > self.numargs + self._placement_count:
            args, size = args[:-1], args[-1]
        if out is not None and "out" in self._shape_names:  # a subclass may call a shape so
            kwds["out"], out = out, None
        is_plain = out is None and dtype is None
        if self._has_hooks():
            hooked = partial(hooks.rvs, self, args, kwds, random_state=random_state, method=method)
            return (
                hooked(size) if is_plain else by_hooks(hooked, self, args, kwds, size, out, dtype)
            )
        draw, shape = self._prepare(args, kwds, self._method if method is None else method)
        source = self._random_state if random_state is None else random_state
        if not is_plain:
            output = output_for(self, args, kwds, shape, size, out, dtype)
            return output.drawn(draw, as_bit_generator(source), (*args, *kwds.values()))
        return draw(
            as_bit_generator(source), shape if size is None else broadcast_size(size, shape)
        )

    def _prepare(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        """Return the sampler for some parameters, and the shape to which they broadcast."""
        if placed := self._plain.prepare(args, kwds, method):  # the same steps, compiled
            return placed, ()
        prepare, shapes, loc, scale, shape = check_call(self, args, kwds, method)
        sampler = prepare(*shapes)
        by_kernel = type(sampler) is KernelSampler and sampler.placed(loc, scale)
        return by_kernel or self._place(self.name, sampler, loc, scale), shape

    #: For `_rvs`. A few laws extend `_prepare`, to do what their `rvs` in SciPy adds to `_rvs`.
    _prepare_standard = _prepare

    def _converted_shapes(self, shapes: tuple[object, ...]) -> tuple[Parameter, ...]:
        integers = self._integer_shapes
        return tuple(
            as_integer(name, shape) if name in integers else as_real(name, shape)
            for name, shape in zip(self._shape_names, shapes, strict=True)
        )

    def _usual_dtype(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> np.dtype[Any]:
        """Return the dtype of the variates for some valid parameters."""
        return usual_dtype(self, args, kwds)

    def _ends(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> Ends:
        """Return the ends between which real variates lie."""
        return support_ends(self, args, kwds)

    def _checked_placement(self, loc: object, scale: object) -> tuple[Parameter, Parameter]:
        raise NotImplementedError

    def freeze(
        self, *args: Any, method: str | None = None, seed: RandomStateLike = None, **kwds: Any
    ) -> Frozen[Any, Any]:
        """Fix the parameters and the method, and with `seed` a generator.

        Returns
        -------
        frozen distribution
            It draws from this distribution's `random_state` until it is given its own.
        """
        dist = self._copy(method, seed)
        if method is not None and self._methods[method].rules and not self._overridden:
            check_call(self, args, kwds, method)
        return self._frozen_class._holding(dist, args, kwds)

    def __call__(
        self, *args: Any, method: str | None = None, seed: RandomStateLike = None, **kwds: Any
    ) -> Frozen[Any, Any]:
        """Freeze the distribution: see `freeze`."""
        return self.freeze(*args, method=method, seed=seed, **kwds)

    def _rvs(
        self, *args: Any, size: SizeLike = None, random_state: RandomStateLike = None, **kwds: Any
    ) -> Any:
        """SciPy's hook: standard variates for the shapes in `args` or `kwds`."""
        return hooks.standard_variates(self, args, kwds, size, random_state)

    def _has_hooks(self) -> bool:
        """Whether `rvs` must go through `_rvs`: a subclass or a patch may have replaced it."""
        cls = type(self)
        return cls._rvs is not _OWN_RVS or "_rvs" in self.__dict__ or len(cls._overridden) > 0

    def _inherited(self) -> Any:
        """Return this distribution with SciPy's functions in place of ours."""
        return super()

    def __getstate__(self) -> dict[str, Any]:
        state = super().__getstate__()
        del state["_plain"]
        return state

    def _set_whole_state(self, state: dict[str, Any]) -> None:
        super()._set_whole_state(state)
        self._plain = plain_check(self)


_OWN_RVS = Univariate._rvs
