"""Any distribution on finitely many values."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, ParamSpec, Protocol, cast

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike, NDArray

from .._bridge import scipy_private
from .._bridge.built import Built
from .._bridge.frozen import FrozenDiscrete
from .._bridge.univariate import Discrete
from .._checks.arrays import Size
from .._checks.items import as_items_array
from .._checks.parameters import finite_array
from .._checks.weights import normalised_weights
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import in_blocks
from .._sources.random_state import RandomStateLike
from .._sources.uniforms import uniforms

_P = ParamSpec("_P")
_METHODS = ("inversion", "alias", "rejection")

_by_guide_table = Kernel("categorical_inversion")
_by_rejection = Kernel("categorical_rejection")


def cumulative(weights: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return the cdf of some weights. It is exactly 1 from the last positive weight on."""
    sums = np.cumsum(weights)
    return sums / sums[-1]


def weighted_indices(bit_generator: BitGenerator, size: Size, weights: NDArray[np.float64]) -> Any:
    """Return indices into `weights` by inversion, one uniform each."""
    return _by_guide_table(bit_generator, size, cumulative(weights))


def _alias_table(p: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
    """Return for each of k equal columns the share that is its own, and who has the rest."""
    shares, aliases = (p * len(p)).tolist(), list(range(len(p)))
    # The emptiest are topped up first, so that rounding cannot leave one its whole column.
    order = np.argsort(-p, kind="stable").tolist()
    short, tall = [i for i in order if shares[i] < 1], [i for i in order if shares[i] >= 1]
    while short and tall:
        column, donor = short.pop(), tall[-1]
        aliases[column] = donor
        shares[donor] -= 1 - shares[column]
        if shares[donor] < 1:
            short.append(tall.pop())
    return np.array(shares), np.array(aliases)


def _widened(values: NDArray[Any]) -> NDArray[Any]:
    """SciPy computes in the dtype of the points, so a narrow one would wrap round."""
    if values.dtype == np.uint64:
        return values
    return values.astype(np.float64 if values.dtype.kind == "f" else np.int64)


class categorical_gen(Built, Discrete, scipy_private.rv_sample):
    """The distribution behind `categorical`."""

    def __init__(self, weights: NDArray[np.float64], values: NDArray[Any]) -> None:
        self._arguments = {"p": weights, "values": values}
        self._p, self._values = normalised_weights("p", weights), values
        if len(values) != len(weights):
            raise ValueError(f"p has {len(weights)} weights, but there are {len(values)} values")
        self._numeric = values.dtype.kind in "biuf"
        points = _widened(values) if self._numeric else np.arange(len(values))
        points, places = np.unique(points, return_inverse=True)
        super().__init__(name="categorical", values=(points, np.bincount(places, self._p)))
        self.qvals = cumulative(self.pk)
        self._sorted_values = self.xk.astype(values.dtype) if self._numeric else values
        self._are_indices = values.dtype == np.int64 and np.array_equal(
            values, np.arange(len(values))
        )

    def _inversion(self, bit_generator: BitGenerator, size: Size) -> Any:
        return self._named(_by_guide_table(bit_generator, size, self.qvals), self._sorted_values)

    def _alias(self, bit_generator: BitGenerator, size: Size) -> Any:
        shares, aliases = self._alias_columns

        def block(count: int) -> Any:
            scaled = uniforms(bit_generator, (count,)) * len(shares)
            columns = scaled.astype(np.intp)
            return np.where(scaled - columns < shares[columns], columns, aliases[columns])

        return self._named(in_blocks(block, size, dtype=np.int64), self._values)

    def _rejection(self, bit_generator: BitGenerator, size: Size) -> Any:
        return self._named(
            _by_rejection(bit_generator, size, self._p / self._p.max()), self._values
        )

    @cached_property
    def _alias_columns(self) -> Any:
        return _alias_table(self._p)

    @cached_property
    def _methods(self) -> dict[str, Method]:  # type: ignore[override]
        return {name: Method(getattr(self, f"_{name}")) for name in _METHODS}

    def _named(self, indices: Any, values: NDArray[Any]) -> Any:
        return indices if self._are_indices else values.take(indices.ravel()).reshape(indices.shape)

    def _sample(
        self,
        bit_generator: BitGenerator,
        sampler: Sampler,
        size: Size,
        shapes: Any,
        loc: Any,
        scale: Any,
    ) -> Any:
        if np.any(loc):
            raise ValueError("categorical takes no loc: add it to the values")
        values = sampler(bit_generator, size)
        return values if size else values[()]

    # SciPy's own compare every point with every value.
    def _pmf(self, x: Any) -> Any:
        places = np.searchsorted(self.xk, x)
        return np.where(self.xk[places] == x, self.pk[places], 0)

    def _cdf(self, x: Any) -> Any:
        return self.qvals[np.searchsorted(self.xk, x, "right") - 1]

    def _sf(self, x: Any) -> Any:
        return np.cumsum(self.pk[::-1])[::-1][np.searchsorted(self.xk, x, "right")]

    def _ppf(self, q: Any) -> Any:
        return self.xk[np.searchsorted(self.qvals, q)]

    def generic_moment(self, order: Any) -> Any:
        return self.pk @ self.xk.astype(float) ** int(np.asarray(order).item())

    def _stats(self) -> tuple[Any, ...]:
        mean = self.pk @ self.xk
        second, third, fourth = (self.pk @ (self.xk - mean) ** order for order in (2, 3, 4))
        with np.errstate(all="ignore"):
            return mean, second, third / second**1.5, fourth / second**2 - 3

    def freeze(self, *args: Any, **kwds: Any) -> Any:
        frozen = super().freeze(*args, **kwds)
        return frozen if self._numeric else FrozenLabels(frozen.dist, (), {})


class FrozenLabels(FrozenDiscrete):
    """A categorical distribution whose values are not numbers, and so have no order or moments."""

    def pmf(self, k: Any) -> Any:
        values, p = self.dist._values.tolist(), self.dist._p
        masses: dict[Any, float] = {}
        for value, mass in zip(values, p, strict=True):
            masses[value] = masses.get(value, 0.0) + mass
        if isinstance(k, list | np.ndarray):
            return np.array([self.pmf(one) if np.ndim(one) else masses.get(one, 0.0) for one in k])
        return np.float64(masses.get(k, 0.0))

    def logpmf(self, k: Any) -> Any:
        with np.errstate(divide="ignore"):
            return np.log(self.pmf(k))

    def _needs_numbers(self, *args: Any, **kwds: Any) -> Any:
        raise TypeError(
            "the values of this categorical are not numbers: it has rvs, pmf and entropy"
        )

    cdf = logcdf = sf = logsf = ppf = isf = support = interval = _needs_numbers
    mean = median = var = std = moment = stats = expect = _needs_numbers


class _Builder(Protocol[_P]):
    """A function that builds a distribution, and lists its methods as a distribution does."""

    methods: tuple[str, ...]

    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> Any: ...


def _with_methods(function: Callable[_P, Any]) -> _Builder[_P]:
    builder = cast(_Builder[_P], function)
    builder.methods = _METHODS
    return builder


@_with_methods
def categorical(
    p: ArrayLike, values: Any = None, *, method: str | None = None, seed: RandomStateLike = None
) -> FrozenDiscrete:
    """Return the frozen distribution that takes each of some values with a given probability.

    Parameters
    ----------
    p : array_like
        Weights, which are normalised to sum to 1.
    values : sequence, optional
        By default 0, 1, 2 and so on. They may repeat and be in any order. If they are not
        numbers, the result has only ``rvs``, ``pmf``, ``logpmf`` and ``entropy``.
    method : str, optional
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The result's ``random_state``.

    Notes
    -----
    ``inversion`` (default)
        The least value with U ≤ F, found through a guide table. One uniform each.
    ``alias``
        Walker's k columns of equal height, each shared by two values. kU gives the column
        and the height in it. One uniform each, after a set-up that grows with k.
    ``rejection``
        The index ⌊kU1⌋ is accepted if U2 < p/max p. It takes k·max p trials each.
        With thousands of values, the lattice of a generator such as `MinStd` shows in the sample.

    Examples
    --------
    >>> die = vs.categorical([1, 1, 1, 1, 1, 5], values=range(1, 7), seed=1)
    >>> die.rvs(8), die.pmf(6)
    (array([5, 6, 1, 4, 2, 1, 2, 4]), np.float64(0.5))
    """
    weights = finite_array("p", p)
    points = np.arange(weights.size) if values is None else np.array(as_items_array(values))
    if points.ndim != 1:
        raise ValueError(f"values must be a vector, got shape {points.shape}")
    if points.dtype.kind == "f":
        finite_array("values", points)
    return categorical_gen(weights, points)(method=method, seed=seed)
