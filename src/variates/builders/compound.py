"""Compound distributions: a distribution whose parameters are themselves random."""

from collections.abc import Callable
from typing import Any, overload

import numpy as np
from numpy.random import BitGenerator, Generator
from scipy import stats

from .._bridge.signatures import (
    ContinuousLike,
    DiscreteLike,
    UnivariateLike,
)
from .._checks.arrays import Array, Values
from .._numerics.blocks import label_groups, row_blocks
from .._numerics.quadrature import over_log_odds
from .._sources.random_state import RandomStateLike
from .component import as_frozen, law_of
from .law import BuiltContinuous, BuiltDiscrete, Law, freeze, moment_of_sum, scipy_central_moments

_POINTS_AT_ONCE = 128


class Averaged(Law):
    """A law whose cdf and density are averages, over `mixing`, of those of `given`."""

    mixing: Law
    exact_density = False

    def given(self, names: tuple[str, ...], x: Array, y: Array) -> Array:
        """Return a stack of the functions with these names at x, given the mixing values y."""
        raise NotImplementedError

    def _averaged(self, names: tuple[str, ...], x: Array) -> Array:
        """Return the average of the first function. The others only guide the integration."""
        flat, out = x.ravel(), np.empty(x.size)
        if self.mixing.discrete:
            atoms = self.mixing.atoms.complete()
            for block in row_blocks(len(flat), len(atoms.points) // 8):
                pairs = np.broadcast_arrays(flat[block, None], atoms.points)
                out[block] = self.given(names[:1], *pairs)[0] @ atoms.masses
            return out.reshape(x.shape)

        for start in range(0, len(flat), _POINTS_AT_ONCE):
            points = flat[start : start + _POINTS_AT_ONCE]

            def integrand(owner: Any, t: Array, points: Array = points) -> Array:
                values = self.given(
                    names, np.broadcast_to(points[owner], t.shape), self.mixing.at_log_odds(t)
                )
                return np.where(values == np.inf, 0, values)  # the very point of a pole

            out[start : start + _POINTS_AT_ONCE] = over_log_odds(integrand, len(points))[0]
        return out.reshape(x.shape)

    def pdf(self, x: Array) -> Array:
        return self._averaged(("pdf", "cdf"), x)

    def cdf(self, x: Array) -> Array:
        return self._averaged(("cdf",), x)

    def sf(self, x: Array) -> Array:
        return self._averaged(("sf",), x)


def _invalid_at(y: float) -> ValueError:
    return ValueError(f"conditional has invalid parameters for the mixing value {y:.6g}")


class Compound(Averaged):
    method = "composition"

    def __init__(self, conditional: Callable[[Any], Any], mixing: Law) -> None:
        if not callable(conditional):
            raise TypeError(f"conditional must be a function, got {conditional!r}")
        self.conditional, self.mixing = conditional, mixing
        y = mixing.at_log_odds(np.linspace(-25, 25, 11))
        try:
            self._takes_arrays = True
            self._ask(y, lambda dist, _: dist.support()[0])
        except (TypeError, ValueError):
            self._takes_arrays = False
        typed = self._typed(y)
        middle = self._frozen(typed[5:6] if self._takes_arrays else typed[5].item())
        self.discrete = self.integer = isinstance(middle.dist, stats.rv_discrete)
        if np.any(getattr(middle.dist, "xk", 0) % 1):
            raise TypeError("a discrete conditional must be on the integers")
        self.support = self._end(y, 0), self._end(y, 1)
        self.centre = float(np.ravel(middle.median())[0])

    def _typed(self, y: Array) -> Any:
        return y.astype(np.int64) if self.mixing.integer else y

    def _frozen(self, y: Any) -> Any:
        with np.errstate(all="ignore"):
            return as_frozen(self.conditional(y), "what conditional returns")

    def _ask(self, y: Any, question: Callable[[Any, Any], Any]) -> Any:
        """Return question(conditional(y), places) for all of y, at once or value by value."""
        flat = self._typed(y.ravel())
        with np.errstate(all="ignore"):
            if self._takes_arrays:
                answers = question(self._frozen(flat), slice(None))
                return np.broadcast_to(answers, flat.shape).reshape(y.shape)
            distinct, inverse = np.unique(flat, return_inverse=True)
            out = np.empty(flat.shape)
            for index, places in label_groups(inverse):
                out[places] = question(self._frozen(distinct[index].item()), places)
            return out.reshape(y.shape)

    def _end(self, y: Array, side: int) -> float:
        """Return an end of the support, which is unbounded if it moves with an unbounded y."""
        ends = self._ask(y, lambda dist, _: dist.support()[side])
        if np.isnan(ends[1:-1]).any():
            raise _invalid_at(y[1:-1][np.isnan(ends[1:-1])][0])
        if np.nanmin(ends) == np.nanmax(ends):
            return float(np.nanmin(ends))
        if self.mixing.discrete and np.isfinite(self.mixing.support).all():
            ends = self._ask(self.mixing.atoms.points, lambda dist, _: dist.support()[side])
            return float(np.max(ends) if side else np.min(ends))
        return np.inf if side else -np.inf

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        y, source = self.mixing.draw(bit_generator, count), Generator(bit_generator)
        if self._takes_arrays:
            values = self._frozen(y).rvs(size=count, random_state=source)
        else:
            values = np.array([self._frozen(one).rvs(random_state=source) for one in y.tolist()])
        if not self.discrete and (missing := np.isnan(values)).any():
            raise _invalid_at(y[missing][0])
        return values

    def given(self, names: tuple[str, ...], x: Array, y: Array) -> Array:
        flat = x.ravel()

        def values(name: str) -> Array:
            points = np.floor(flat) if self.discrete and name != "pdf" else flat
            name = "pmf" if self.discrete and name == "pdf" else name
            return self._ask(y, lambda dist, places: getattr(dist, name)(points[places]))

        # Far out, a mixing value can round to the edge of the conditional's domain.
        return np.nan_to_num([values(name) for name in names], nan=0, posinf=np.inf)

    def _mean_of(self, question: Callable[[Any], Any]) -> float:
        return self.mixing.expect(lambda y: self._ask(y, lambda dist, _: question(dist)))

    def moment(self, order: int) -> float:
        # SciPy's higher moments of a law on one point are NaN.
        return self._mean_of(
            lambda dist: np.where(dist.var() == 0, dist.mean() ** order, dist.moment(order))
        )

    def central_moment(self, order: int) -> float:
        def about_the_mean(dist: Any) -> Any:
            shifts = [(dist.mean() - self.mean) ** k for k in range(order + 1)]
            return moment_of_sum(scipy_central_moments(dist, order), shifts)

        return self._mean_of(about_the_mean)


@overload
def compound(
    conditional: Callable[[Array], ContinuousLike],
    mixing: UnivariateLike,
    *,
    seed: RandomStateLike = None,
) -> BuiltContinuous: ...
@overload
def compound(
    conditional: Callable[[Array], DiscreteLike],
    mixing: UnivariateLike,
    *,
    seed: RandomStateLike = None,
) -> BuiltDiscrete: ...
@overload
def compound(
    conditional: Callable[[int], ContinuousLike],
    mixing: UnivariateLike,
    *,
    seed: RandomStateLike = None,
) -> BuiltContinuous: ...
@overload
def compound(
    conditional: Callable[[int], DiscreteLike],
    mixing: UnivariateLike,
    *,
    seed: RandomStateLike = None,
) -> BuiltDiscrete: ...
def compound(
    conditional: Callable[[Any], UnivariateLike],
    mixing: UnivariateLike,
    *,
    seed: RandomStateLike = None,
) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of X, where Y is drawn from `mixing` and X from ``conditional(Y)``.

    Parameters
    ----------
    conditional : callable
        Maps an array of mixing values to a frozen distribution with array parameters. One that
        takes only scalars works too, at some tens of microseconds a variate.
    mixing : frozen distribution
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The result's ``random_state``.

    Returns
    -------
    frozen distribution
        Sampling is exact. The density, cdf and moments are integrals over `mixing`, at under a
        millisecond a point. They leave out its outer 1e-14, so they have about nine digits in the
        bulk, and none in tails that improbable. A density with strong poles has fewer. An end of
        the support that moves with the mixing value is reported as infinite, unless `mixing` has
        finitely many values.

    Examples
    --------
    A normal whose precision is χ² is Student's t.

    >>> X = vs.compound(lambda y: vs.norm(0, np.sqrt(5 / y)), vs.chi2(5))
    >>> X.cdf(2).round(6), stats.t.cdf(2, 5).round(6)
    (np.float64(0.94903), np.float64(0.94903))
    """
    law = Compound(conditional, law_of(mixing, "mixing"))
    return freeze("compound", {"conditional": conditional, "mixing": mixing}, law, seed)
