"""The law of a sum of independent variables, in the form that suits its terms."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, reduce
from operator import add
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Values
from .._numerics.atoms import SHORT_REACH, Atoms
from .._numerics.density import DensityTable
from .._numerics.formula import Formula
from ._averaged import Averaged
from ._counts import FromAtoms
from ._law import Law, OnAtoms
from ._mixture_law import Mixture
from ._moments import moment_of_sum
from ._tabled import Tabled, Tabulated
from ._wide_sum import WideSum
from .extremes import Extreme


class Sum(Law):
    """What sums of discrete and of continuous parts share."""

    method = "convolution"
    exact_density = False

    def __init__(self, parts: Sequence[Law]) -> None:
        self.parts = parts
        self.discrete = all(part.discrete for part in parts)
        self.integer = all(part.integer for part in parts)
        lows, highs = zip(*(part.support for part in parts), strict=True)
        low, high = self.rounded(np.array([sum(lows), sum(highs)], float)).tolist()
        self.support = low, high

    @cached_property
    def _decimals(self) -> int:
        """The decimal places of the atoms, or 0 if they have none or too many."""
        if self.integer or not all(part.has_atoms for part in self.parts):
            return 0
        places = {0 if part.integer else part.point_masses.decimals for part in self.parts}
        return 0 if None in places else max(filter(None, places), default=0)

    def rounded(self, sums: Array) -> Array:
        """Return 0.3 for 0.1 + 0.2."""
        if not self._decimals:
            return sums
        with np.errstate(all="ignore"):
            near = np.round(sums, self._decimals)
            return np.where(np.abs(near - sums) <= 1e-14 * (np.abs(sums) + 1), near, sums)

    @cached_property
    def centre(self) -> float:  # type: ignore[override]
        return sum(part.centre for part in self.parts)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        total: Any = np.zeros(count, self.dtype)
        for part in self.parts:
            term = part.draw(bit_generator, count)
            with np.errstate(over="ignore", invalid="ignore"):
                before, total = total, total + term
            if np.any((total < before) != (term < 0) if self.integer else np.isnan(total)):
                raise OverflowError(f"a sum does not fit in {total.dtype}")
        return self.rounded(total)

    def moment(self, order: int) -> float:
        return _last_moment([1.0, *map(part.moment, range(1, order + 1))] for part in self.parts)

    def central_moment(self, order: int) -> float:
        return _last_moment(part.central_moments(order) for part in self.parts)


def _last_moment(terms: Iterable[list[float]]) -> float:
    """Return the highest moment of a sum, given each term's from order 0 on."""
    return float(
        reduce(lambda x, y: [moment_of_sum(x[:n], y[:n]) for n in range(1, len(x) + 1)], terms)[-1]
    )


class DiscreteSum(Sum, OnAtoms):
    @cached_property
    def atoms(self) -> Atoms:
        return reduce(add, (part.atoms for part in self.parts))

    def ppf(self, q: Array) -> Array:
        return self.atoms.ppf(q * (1 - 1e-14))

    def isf(self, q: Array) -> Array:
        return self.atoms.isf(q)


class ContinuousSum(Sum, Averaged):
    """The functions of the sum of all but one term, averaged over that one."""

    @cached_property
    def _rest_and_mixing(self) -> tuple[Law, Law]:
        counts = [part for part in self.parts if part.discrete]
        others = [part for part in self.parts if not part.discrete]
        if counts:
            return _quick_sum(others), DiscreteSum(counts)
        return _quick_sum(others[:-1]), others[-1]

    @property
    def mixing(self) -> Law:  # type: ignore[override]
        return self._rest_and_mixing[1]

    def given(self, names: tuple[str, ...], x: Array, y: Array) -> Array:
        return np.array([getattr(self._rest_and_mixing[0], name)(x - y) for name in names])


class _MixedSum(Sum):
    """A sum with terms that have both atoms and a density.

    It is a mixture of sums, by whether the terms fall on atoms or not.
    """

    integrated_density, faintest, cdf_error = True, 1e-14, 1e-9

    def __init__(self, parts: Sequence[Law]) -> None:
        super().__init__(parts)
        self.mixed = all(part.has_atoms for part in parts)

    @cached_property
    def _cases(self) -> Law:
        counts = [part for part in self.parts if part.discrete]
        terms = [part for part in self.parts if not part.discrete]
        terms += [DiscreteSum(counts)] if counts else []
        total = _by_kind(terms[0])
        for index, term in enumerate(terms[1:], 2):
            pairs = [(p * q, a, b) for p, a in total for q, b in _by_kind(term)]
            total = [(p, DiscreteSum([a, b])) for p, a, b in pairs if a.discrete and b.discrete]
            pairs = [(p, a, b) for p, a, b in pairs if not (a.discrete and b.discrete)]
            if pairs:
                weights = np.array([p for p, _, _ in pairs])
                sums = Mixture([ContinuousSum(pair[1:]) for pair in pairs], weights / weights.sum())
                last = index == len(terms)
                smooth = sums if last else _interpolated(sums, [pair[1:] for pair in pairs])
                total.append((weights.sum(), smooth))
        return Mixture([law for _, law in total], np.array([p for p, _ in total]))

    def logpdf(self, x: Array) -> Array:
        return self._cases.log_density(x)

    def cdf(self, x: Array) -> Array:
        return self._cases.cdf(x)

    def sf(self, x: Array) -> Array:
        return self._cases.sf(x)

    def expect(self, function: Callable[[Array], Array]) -> float:
        return self._cases.expect(function)

    @cached_property
    def point_masses(self) -> Atoms:
        return self._cases.point_masses


def _by_kind(law: Law) -> list[tuple[float, Law]]:
    """Return a law's discrete and continuous parts, as far as it has them, and their weights."""
    if not law.mixed:
        return [(1.0, law)]
    (weight, rest), atoms = law.continuous_part, law.point_masses
    parts: list[tuple[float, Law]] = [(weight, Tabled(rest))] if weight else []
    if on_atoms := float(atoms.masses.sum()):
        ends = atoms.points[0], atoms.points[-1]
        parts.append((on_atoms, FromAtoms(atoms.scaled(1 / on_atoms), ends, False)))
    return parts


def _forwarded(name: str) -> Any:
    """Return a property that reads an attribute of `_form`."""
    return property(lambda self: getattr(self._form, name))


class _SumWithCounts(Sum):
    """A sum with a count that may have too many values to list.

    Finding that out is slow, so `_form` is chosen only when more than a sample is wanted.
    """

    def __init__(self, parts: Sequence[Law]) -> None:
        super().__init__(parts)
        self._listed = _listed_sum(parts)
        self.mixed = self._listed.mixed

    @cached_property
    def _form(self) -> Law:
        wide = [part for part in self.parts if _may_be_wide(part) and not part.listed_atoms]
        if not 0 < len(wide) <= 2:
            return self._listed
        others = list(self.parts)
        others.remove(wide[0])
        tails = np.array([-36.0, 36.0])
        ends = [part.support if part in wide else part.at_log_odds(tails) for part in others]
        low, high = np.sum(np.array(ends), axis=0).tolist()
        rest = others[0] if len(others) == 1 else sum_of(others)
        return WideSum(self, wide[0], rest, (low, high))

    pdf, logpdf, cdf, sf = map(_forwarded, ("pdf", "logpdf", "cdf", "sf"))
    ppf, isf, expect = map(_forwarded, ("ppf", "isf", "expect"))
    atoms, point_masses = map(_forwarded, ("atoms", "point_masses"))
    faintest, cdf_error = map(_forwarded, ("faintest", "cdf_error"))
    integrated_density = _forwarded("integrated_density")


def _may_be_wide(part: Law) -> bool:
    return part.integer and part.support[1] - part.support[0] > SHORT_REACH


def _listed_sum(parts: Sequence[Law]) -> Law:
    if all(part.discrete for part in parts):
        return DiscreteSum(parts)
    if len(parts) == 1:
        return Extreme(parts, largest=True)  # the maximum of one law is that law
    return (_MixedSum if any(part.mixed for part in parts) else ContinuousSum)(parts)


def sum_of(parts: Sequence[Law]) -> Law:
    with_counts = len(parts) > 1 and any(map(_may_be_wide, parts))
    return _SumWithCounts(parts) if with_counts else _listed_sum(parts)


class _Interpolated(Tabulated):
    """A law whose density is read from its table, as the formula is a costly integral."""

    def pdf(self, x: Array) -> Array:
        return self.table.pdf(x)

    def logpdf(self, x: Array) -> Array:
        return Law.logpdf(self, x)


def _interpolated(total: Law, pairs: Iterable[Sequence[Law]]) -> Law:
    """Tabulate `total`, a mixture of the sums of these pairs, so that integrals do not nest."""
    t, edges = np.linspace(-32, 32, 41), []
    for first, second in pairs:
        edges.append(first.at_log_odds(t) + second.at_log_odds(t))
        for one, other in ((first, second), (second, first)):
            if one.discrete:  # each atom carries a copy of the other law
                points = one.atoms.points[one.atoms.masses > 1e-9]
                edges.append(np.add.outer(points, other.at_log_odds(t[::10] / 2)).ravel())
    formula = Formula.of_ours("pdf", total.pdf, total.support)
    return _Interpolated(DensityTable(formula, np.unique(np.concatenate(edges)), 1e-7))


def _quick_sum(parts: Sequence[Law]) -> Law:
    """Add continuous terms one at a time, and tabulate each partial sum."""
    return reduce(
        lambda total, part: _interpolated(ContinuousSum([total, part]), [(total, part)]), parts
    )
