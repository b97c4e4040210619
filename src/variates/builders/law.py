"""What a builder supplies, and how that becomes a frozen SciPy distribution."""

# The stubs give SciPy's hooks any number of shapes, and ours have a fixed number.
# mypy: disable-error-code="override"

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, cached_property, partial
from typing import Any, ClassVar, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from scipy import special

from .._bridge.built import Built
from .._bridge.frozen import FrozenContinuous, FrozenDiscrete
from .._bridge.kinds import Continuous, Discrete
from .._checks.arrays import Array, Counts, Size, Values
from .._methods.declaration import Method
from .._numerics.atoms import Atoms, TooWideError, tabulated
from .._numerics.blocks import in_blocks
from .._numerics.callback import Callback
from .._numerics.formula import Formula, Support
from .._numerics.inverse import least_reaching
from .._numerics.quadrature import mean_over_log_odds
from .._sources.random_state import RandomStateLike, as_bit_generator


class Law:
    """A univariate distribution. A subclass gives `draw`, `cdf`, and `pdf` or `logpdf`.

    For a discrete law, `pdf` is the pmf. Functions of x take arrays of any shape.
    """

    method: ClassVar[str]
    support: Support
    #: Somewhere in the bulk, for searches to start from.
    centre: float
    discrete: bool = False
    #: Whether the variates are int64. Only a categorical has other discrete values.
    integer: bool = False
    #: Whether `ppf` costs about as little as `cdf`, and so will do for sampling.
    quick_ppf: bool = False
    #: The error of `ppf`, as a probability.
    u_error: float = 0.0
    #: Whether `logpdf` keeps its digits however far out, as a numerical one does not.
    exact_density: bool = True

    @property
    def dtype(self) -> type[np.int64 | np.float64]:
        return np.int64 if self.integer else np.float64

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        """Return a block of variates."""
        raise NotImplementedError

    def sample(self, bit_generator: BitGenerator, size: Size) -> Values:
        return in_blocks(partial(self.draw, bit_generator), size, dtype=self.dtype)

    def logpdf(self, x: Array) -> Array:
        with np.errstate(divide="ignore"):
            return np.log(self.pdf(x))

    def pdf(self, x: Array) -> Array:
        return np.exp(self.logpdf(x))

    def density_of_draws(self, x: Any, log: bool) -> Any:
        """Return the density at points that are known to be in the support, or its constant."""
        return self.logpdf(x) if log else self.pdf(x)

    def cdf(self, x: Array) -> Array:
        raise NotImplementedError

    def sf(self, x: Array) -> Array:
        return 1 - self.cdf(x)

    def ppf(self, q: Array) -> Array:
        # The allowance makes a level that equals a step of the cdf, but for rounding, find it.
        levels = q * (1 - 1e-14) if self.discrete else q
        return least_reaching(self.cdf, levels, self.support, self.centre, self.integer)

    def isf(self, q: Array) -> Array:
        levels = q * (1 + 1e-14) if self.discrete else q
        return least_reaching(
            lambda x: -self.sf(x), -levels, self.support, self.centre, self.integer
        )

    def at_log_odds(self, t: Array) -> Array:
        """Return the quantiles at expit(t), with full precision in both tails."""
        return quantiles_at_log_odds(self.ppf, self.isf, t)

    @cached_property
    def atoms(self) -> Atoms:
        """The table of a discrete law."""
        return tabulated(Formula("logpmf", self.logpdf, self.support), self.centre, 0.0)[0]

    def expect(self, function: Callable[[Array], Array]) -> float:
        if self.discrete:
            with suppress(TooWideError):
                atoms = self.atoms.complete()
                return float(atoms.masses @ function(atoms.points))
        return mean_over_log_odds(lambda t: function(self.at_log_odds(t)))

    def moment(self, order: int) -> float:
        return self.expect(lambda x: x**order)

    @cached_property
    def mean(self) -> float:
        return self.moment(1)

    def central_moment(self, order: int) -> float:
        """Return a moment about the mean, which must be finite, of order 2, 3 or 4."""
        return self.expect(lambda x: (x - self.mean) ** order)

    def central_moments(self, highest: int) -> list[float]:
        """Return those of every order from 0 on."""
        return [1.0, 0.0, *map(self.central_moment, range(2, highest + 1))]


class OnAtoms(Law):
    """A discrete law whose functions are read from its `atoms`."""

    discrete = True

    def pdf(self, x: Array) -> Array:
        return self.atoms.pmf(x)

    def cdf(self, x: Array) -> Array:
        return self.atoms.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.atoms.sf(x)


def moment_of_sum(first: Sequence[Any], second: Sequence[Any]) -> Any:
    """Return E (X + Y)^n for independent X and Y, from their moments of orders 0 to n."""
    n = len(first) - 1
    with np.errstate(invalid="ignore"):
        terms = [
            np.where((first[k] == 0) | (second[n - k] == 0), 0, first[k] * second[n - k])
            for k in range(n + 1)
        ]
        return sum(math.comb(n, k) * term for k, term in enumerate(terms))


def scipy_central_moments(frozen: Any, highest: int) -> list[Any]:
    """Return the central moments of a frozen distribution, of orders 0 to `highest` <= 4."""
    with np.errstate(all="ignore"):
        variance = np.asarray(frozen.var())
        shapes = frozen.stats("sk") if highest > 2 else (0, 0)
        # A law on one point has no skewness or kurtosis.
        third, fourth = np.where(
            variance == 0, 0, [shapes[0] * variance**1.5, (shapes[1] + 3) * variance**2]
        )
    return [1.0, 0.0, variance, third, fourth][: highest + 1]


def quantiles_at_log_odds(ppf: Any, isf: Any, t: Array) -> Array:
    distinct, places = np.unique(t, return_inverse=True)
    lower, upper = distinct[distinct < 0], distinct[distinct >= 0]
    return np.append(ppf(special.expit(lower)), isf(special.expit(-upper)))[places].reshape(t.shape)


class _FromLaw(Built):
    """SciPy's hooks, answered by a `Law`."""

    def __init__(
        self, name: str, arguments: dict[str, Any], law: Law, frozen_class: type | None = None
    ) -> None:
        self.law, self._arguments = law, arguments
        self._methods = {law.method: Method(lambda: law.sample, f"See `{name}`.")}
        if frozen_class:
            self._frozen_class = frozen_class
        super().__init__(name=name, a=law.support[0], b=law.support[1])
        self._set_origin(name)

    def _cdf(self, x: Any) -> Any:
        return np.clip(self.law.cdf(np.asarray(x, float)), 0, 1)

    def _sf(self, x: Any) -> Any:
        return np.clip(self.law.sf(np.asarray(x, float)), 0, 1)

    def _ppf(self, q: Any) -> Any:
        # A copy, since SciPy 1.15 passes a view that its own numerical inversion warns about.
        return self.law.ppf(np.array(q, float))

    def _isf(self, q: Any) -> Any:
        return self.law.isf(np.array(q, float))

    def _stats(self, moments: str = "mv") -> tuple[Any, ...]:
        mean = self.law.mean
        if moments == "m" or not np.isfinite(mean):
            return mean, abs(mean), np.nan, np.nan
        variance = np.float64(self.law.central_moment(2))
        with np.errstate(all="ignore"):
            skewness = self.law.central_moment(3) / variance**1.5 if "s" in moments else None
            kurtosis = self.law.central_moment(4) / variance**2 - 3 if "k" in moments else None
        return mean, variance, skewness, kurtosis

    def _munp(self, order: Any) -> float:
        return self.law.moment(int(order))

    def _entropy(self) -> float:
        return -self.law.expect(lambda x: np.nan_to_num(self.law.logpdf(x), posinf=0, neginf=0))


class built_continuous(_FromLaw, Continuous):  # type: ignore[misc]
    """A continuous distribution made by a builder."""

    def _pdf(self, x: Any) -> Any:
        return self.law.pdf(np.asarray(x, float))

    def _logpdf(self, x: Any) -> Any:
        return self.law.logpdf(np.asarray(x, float))

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        scale: Any = 1,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> float:
        """Integrate over the quantiles. SciPy's own integrates over x, and can miss a mode."""
        callback = Callback("func", func or np.positive)

        def values(x: Array) -> Array:
            return callback(loc + scale * x.ravel()).reshape(x.shape)

        if lb is ub is None:
            return self.law.expect(values)
        ends = [-np.inf if lb is None else lb, np.inf if ub is None else ub]
        low, high = np.asarray(self.cdf(ends, loc, scale))

        def between(t: Array) -> Array:
            levels = np.clip(low + (high - low) * special.expit(t), 1e-300, 1 - 2**-53)
            return values(self.law.ppf(levels))

        return mean_over_log_odds(between) * (1 if conditional else high - low)


class built_discrete(_FromLaw, Discrete):  # type: ignore[misc]
    """A discrete distribution made by a builder."""

    def _pmf(self, x: Any) -> Any:
        return self.law.pdf(np.asarray(x, float))

    def _logpmf(self, x: Any) -> Any:
        return self.law.logpdf(np.asarray(x, float))

    def _nonzero(self, k: Any) -> Any:
        return np.floor(k) == k if self.law.integer else np.isfinite(k)

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> float:
        """Sum over the table of values. SciPy's own stops at the first stretch with no mass."""
        atoms = self.law.atoms.complete()
        x = (atoms.points.astype(np.int64) if self.law.integer else atoms.points) + loc
        kept = (x >= (-np.inf if lb is None else lb)) & (x <= (np.inf if ub is None else ub))
        total = np.sum(atoms.masses[kept] * (x[kept] if func is None else func(x[kept])))
        return total / atoms.masses[kept].sum() if conditional else total


class FrozenLaw:
    """Mixed into the frozen results of builders."""

    dist: Any

    def _bit_generator(self, random_state: RandomStateLike) -> BitGenerator:
        return as_bit_generator(self.dist.random_state if random_state is None else random_state)


#: What builders return. Counts are int64, unless a categorical brings in other values.
OneContinuous: TypeAlias = FrozenContinuous[np.float64]
OneDiscrete: TypeAlias = FrozenDiscrete[np.float64, int, Counts]


class BuiltContinuous(FrozenLaw, OneContinuous):  # type: ignore[misc]
    """A frozen continuous distribution made by a builder."""


class BuiltDiscrete(FrozenLaw, OneDiscrete):  # type: ignore[misc]
    """A frozen discrete distribution made by a builder."""


def freeze(
    name: str, arguments: dict[str, Any], law: Law, seed: RandomStateLike, extras: type = FrozenLaw
) -> Any:
    """Return the frozen distribution of a law, with the methods of `extras` besides SciPy's."""
    kind = built_discrete if law.discrete else built_continuous
    return kind(name, arguments, law, _frozen_class(extras, law.discrete))(seed=seed)


@cache
def _frozen_class(extras: type, discrete: bool) -> type:
    """Return the class that joins `extras` to the frozen class of this kind."""
    kind = BuiltDiscrete if discrete else BuiltContinuous
    declared = (cls for cls in (extras, *extras.__subclasses__()) if issubclass(cls, kind))
    return next(declared, None) or type(extras.__name__, (extras, kind), {"__module__": __name__})
