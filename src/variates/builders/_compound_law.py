"""The law of a compound distribution."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import stats

from .._checks.arrays import Array, Values
from .._numerics.atoms import Atoms, TooWideError
from .._numerics.blocks import label_groups
from ._averaged import Averaged
from ._conditional import Conditional, invalid_at
from ._counts import Constant
from ._law import Law
from ._mixture_law import Mixture
from ._moments import moment_of_sum, scipy_central_moments
from ._parts import is_on_integers
from ._tabled import slope_of_cdf

_MOST_CASES = 3000


class Compound(Averaged):
    method = "composition"

    def __init__(self, conditional: Callable[[Any], Any], mixing: Law) -> None:
        self.mixing = mixing
        self._given = Conditional(conditional, mixing)
        y = self._given.probes
        if self._given.takes_arrays:
            middle = self._given.frozen(self._given.typed(y[5:6]))
            self.discrete = isinstance(middle.dist, stats.rv_discrete)
            self.integer = is_on_integers(middle.dist)
            if self.discrete and not self.integer:
                raise TypeError("a discrete conditional must be on the integers")
            with np.errstate(invalid="ignore"):
                self.centre = float(np.ravel(middle.median())[0])
        else:
            self._classify()
        self.support = self._end(y, 0), self._end(y, 1)

    def _classify(self) -> None:
        """Find what kind of law a conditional for scalars gives, from many of its values."""
        y = np.sort(np.append(self._given.probes, self.mixing.at_log_odds(np.linspace(-6, 6, 50))))
        laws = [
            law for law in map(self._given.law, np.unique(self._given.typed(y)).tolist()) if law
        ]
        if not laws:
            raise invalid_at(y[len(y) // 2])
        self.centre = laws[len(laws) // 2].centre
        self.discrete = self.integer = all(law.integer for law in laws)
        if not self.discrete and any(law.has_atoms for law in laws):
            points = np.unique(np.concatenate([law.point_masses.points for law in laws]))
            self.mixed, self._candidates = True, points

    @cached_property
    def point_masses(self) -> Atoms:
        if not self.mixed:
            return super().point_masses
        masses = self._averaged(("mass_at",), self._candidates)
        # An atom that moves with the mixing value is spread into a density.
        return Atoms(self._candidates, np.where(masses > 1e-9, masses, 0))

    def pdf(self, x: Array) -> Array:
        moving = self.mixed and len(self.point_masses.points) < len(self._candidates)
        return slope_of_cdf(self, x) if moving else super().pdf(x)

    def _ask(self, y: Any, of_frozen: Callable[..., Any], of_law: Callable[..., Any]) -> Any:
        """Ask the conditional at all of y: a frozen one at once, or a law at each value.

        Each question is also given the places in y that it is for.
        """
        flat = self._given.typed(y.ravel())
        with np.errstate(all="ignore"):
            if self._given.takes_arrays:
                answers = of_frozen(self._given.frozen(flat), slice(None))
                return np.broadcast_to(answers, flat.shape).reshape(y.shape)
            distinct, inverse = np.unique(flat, return_inverse=True)
            out = np.full(flat.shape, np.nan)
            for index, places in label_groups(inverse):
                if law := self._given.law(distinct[index].item()):
                    out[places] = of_law(law, places)
            return out.reshape(y.shape)

    def _end(self, y: Array, side: int) -> float:
        """Return an end of the support, which is unbounded if it moves with an unbounded y."""
        questions = (lambda dist, _: dist.support()[side]), (lambda law, _: law.support[side])
        ends = self._ask(y, *questions)
        if np.isnan(ends[1:-1]).any():
            raise invalid_at(y[1:-1][np.isnan(ends[1:-1])][0])
        if np.nanmin(ends) == np.nanmax(ends):
            return float(np.nanmin(ends))
        if self.mixing.discrete and np.isfinite(self.mixing.support).all():
            ends = self._ask(self.mixing.atoms.points, *questions)
            return float(np.max(ends) if side else np.min(ends))
        return np.inf if side else -np.inf

    def labelled(self, bit_generator: BitGenerator, count: int) -> tuple[Values, Values]:
        """Return a block of variates, and the mixing value of each."""
        return self._given.draw(bit_generator, count, self.integer)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return self.labelled(bit_generator, count)[0]

    def given(self, names: tuple[str, ...], x: Array, y: Array) -> Array:
        flat = x.ravel()

        def values(name: str) -> Array:
            points = np.floor(flat) if self.discrete and name != "pdf" else flat
            public = "pmf" if self.discrete and name == "pdf" else name

            def of_law(law: Law, places: Any) -> Array:
                if public == "pdf":
                    return np.exp(law.log_density(points[places]))
                return getattr(law, name)(points[places])

            return self._ask(y, lambda dist, places: getattr(dist, public)(points[places]), of_law)

        # Far out, a mixing value can round to the edge of the conditional's domain.
        return np.nan_to_num([values(name) for name in names], nan=0, posinf=np.inf)

    def moment(self, order: int) -> float:
        def of_frozen(dist: Any, _: object) -> Any:
            # SciPy's higher moments of a law on one point are NaN.
            return np.where(dist.var() == 0, dist.mean() ** order, dist.moment(order))

        return self.mixing.expect(
            lambda y: self._ask(y, of_frozen, lambda law, _: law.moment(order))
        )

    def central_moment(self, order: int) -> float:
        def about_the_mean(mean: Any, moments: list[Any]) -> Any:
            return moment_of_sum(moments, [(mean - self.mean) ** k for k in range(order + 1)])

        return self.mixing.expect(
            lambda y: self._ask(
                y,
                lambda dist, _: about_the_mean(dist.mean(), scipy_central_moments(dist, order)),
                lambda law, _: about_the_mean(law.mean, law.central_moments(order)),
            )
        )


class _Cases(Mixture):
    """A compound with few enough mixing values to be the mixture of its conditionals."""

    def __init__(self, given: Conditional, values: Array, masses: Array) -> None:
        self._given, self.mixing = given, given.mixing
        laws = [given.law(value) for value in given.typed(values).tolist()]
        valid = np.array([law is not None for law in laws])
        if (refused := ~valid & (masses > 1e-8)).any():
            raise invalid_at(values[refused][0])
        super().__init__([law for law in laws if law], masses[valid] / masses[valid].sum())
        if (values[0], values[-1]) != given.mixing.support:
            self.exact_density, self.integrated_density, self.faintest = False, True, 1e-14
            self.support = self._end(values, 0), self._end(values, 1)

    def _end(self, values: Array, side: int) -> float:
        """Return an end of the support, which is unbounded if it moves on as the values do."""
        ends = np.array([part.support[side] for part in self.parts])
        reached = ends == self.support[side]
        goes_on = values[[0, -1]] != self._given.mixing.support
        moves_on = (goes_on & reached[[0, -1]]).any() and reached.sum() == 1
        return (np.inf if side else -np.inf) if moves_on else self.support[side]

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        return self.parts[int(np.argmax(self.weights))].centre

    def labelled(self, bit_generator: BitGenerator, count: int) -> tuple[Values, Values]:
        grouped = any(isinstance(part, Constant) for part in self.parts)
        return self._given.draw(bit_generator, count, self.integer, grouped)

    draw_one = Law.draw_one  # a mixture's would not draw from `mixing` by its own method


def compounded(conditional: Callable[[Any], Any], mixing: Law) -> Law:
    if mixing.discrete and not (given := Conditional(conditional, mixing)).takes_arrays:
        with suppress(TooWideError):
            atoms = mixing.atoms.complete()
            likely = atoms.masses > 1e-18
            if likely.sum() <= _MOST_CASES:
                return _Cases(given, atoms.points[likely], atoms.masses[likely])
    return Compound(conditional, mixing)
