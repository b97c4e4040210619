"""The quantile table of a continuous SciPy distribution, from the best function that it has."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any, TypeVar
from weakref import WeakSet

import numpy as np
from scipy import special

from .._checks.arrays import Array, Parameter, Values
from .._checks.errors import warn
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule
from .._numerics.callback import Callback
from .._numerics.cdf import CdfTable, knots_by_search
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Function, Support
from .._numerics.quantiles import Quantiles
from .._numerics.roots import least_reaching
from .by_ppf import in_short_calls
from .scipy_private import call_hook, has_own, has_own_ppf

TABLES_KEPT = 32
_KEEPERS: WeakSet[Any] = WeakSet()

Table = TypeVar("Table")
_COMPARED_LEVELS = special.expit(np.sinh(np.linspace(-3.5, 3.5, 40)))
_U_ERROR, _MOST_NOISE = 1e-11, 1e-6


class Functions:
    """A distribution's functions at scalar parameters. Its hooks may be written for scalars."""

    def __init__(
        self, dist: Any, shapes: tuple[Any, ...], loc: float = 0, scale: float = 1
    ) -> None:
        self.dist, self.shapes, self.loc, self.scale = dist, shapes, loc, scale
        low, high = dist.support(*shapes, loc, scale)
        self.support: Support = float(low), float(high)
        self.has_cdf = has_own(dist, "_cdf")
        self.cdf, self.sf, self.ppf, self.isf = map(self._public, ("cdf", "sf", "ppf", "isf"))

    def _public(self, name: str) -> Function:
        whole = partial(self._call, name)
        if type(self.dist).__module__.startswith(("scipy.", "variates.")):
            return partial(in_short_calls, whole) if name in ("ppf", "isf") else whole
        return Callback(name, whole)

    def _call(self, name: str, x: Any) -> Array:
        with np.errstate(all="ignore"):
            return getattr(self.dist, name)(x, *self.shapes, self.loc, self.scale)

    def density_table(self) -> DensityTable:
        name = "logpdf" if has_own(self.dist, "_logpdf") else "pdf"

        def density(x: Any) -> Any:
            values = call_hook(self.dist, name, (x - self.loc) / self.scale, self.shapes)
            return values - np.log(self.scale) if name == "logpdf" else values / self.scale

        table = DensityTable(Formula(name, density, self.support))
        if abs(table.log_mass) > 1e-6 and not self.has_cdf:
            warn(
                f"the pdf of {self.dist.name} integrates to {np.exp(table.log_mass):.7g}, "
                "and has been normalised; if it should be 1, a narrow peak was missed"
            )
        return table

    def quantiles(self) -> Quantiles:
        """Return a table of the ppf, else of the density, else of the cdf.

        At extreme shapes any of them may be wrong, so a second must bear out the one that is used.
        """
        has_ppf = has_own_ppf(self.dist) and not getattr(self.dist, "ppf_is_a_search", False)
        if has_ppf and (not self.has_cdf or self._ppf_is_within(_U_ERROR)):
            ppf, isf = (partial(self._confirmed, sign) for sign in (1, -1))
            return Quantiles(ppf, isf, self.support)
        if not self.has_cdf:
            return self.density_table().quantiles
        if has_pdf := has_own(self.dist, "_pdf", "_logpdf"):
            with suppress(ValueError):
                table = self.density_table()
                # A cdf may be an integral for each point, so it only judges the density's table.
                gaps = self.cdf(table.ppf(_COMPARED_LEVELS)) - _COMPARED_LEVELS
                cdf_is_doubted = has_ppf or abs(table.log_mass) <= _U_ERROR
                if np.abs(gaps).max() <= (_MOST_NOISE if cdf_is_doubted else 2 * _U_ERROR):
                    return table.quantiles
        if has_ppf and has_pdf:
            for error in (1e-9, 1e-8, 1e-7):
                if self._ppf_is_within(error):
                    return Quantiles(self.ppf, self.isf, self.support, (error, error), error=error)
            raise ValueError(f"the ppf, cdf and pdf of {self.dist.name} contradict each other")
        knots = knots_by_search(self.cdf, self.sf, self.support, self.loc)
        return CdfTable(self.cdf, knots, self.support, self.sf).quantiles

    def _ppf_is_within(self, error: float) -> bool:
        w = _COMPARED_LEVELS[_COMPARED_LEVELS < 0.5]
        (x, wrong), (_, also_wrong) = (self._tried(s, w, np.full(len(w), error)) for s in (1, -1))
        apart = np.abs(self.cdf(x) + self.sf(x) - 1) > 10 * error
        return not (len(wrong) or len(also_wrong) or apart.any())

    def _tried(self, sign: int, w: Array, allowed: Array) -> tuple[Array, Any]:
        """Return the ppf or the isf, and the places where the cdf contradicts it."""
        quantile, tail = (self.ppf, self.cdf) if sign > 0 else (self.isf, self.sf)
        try:
            x = np.array(quantile(w), float)
        except (RecursionError, OverflowError):
            x = np.full(len(w), np.nan)
        doubted = np.flatnonzero(self.has_cdf and ~(np.abs(tail(x) - w) <= allowed))
        if not len(doubted):
            return x, doubted
        # The cdf may pass the level within a few doubles of x.
        near = np.nan_to_num(x[doubted], nan=np.nan)
        step = sign * np.maximum(1e-13 * np.abs(near), 1e-290)
        with np.errstate(over="ignore"):
            before, after = tail(near - step), tail(near + step)
        slack, levels = allowed[doubted], w[doubted]
        return x, doubted[~((before <= levels + slack) & (levels - slack <= after))]

    def _confirmed(self, sign: int, w: Array) -> Array:
        """Return the ppf or the isf. Far out, where many fail, the cdf is solved instead."""
        x, wrong = self._tried(sign, w, np.minimum(3 * _U_ERROR, 1e-6 * w + 5e-16))
        tail = self.cdf if sign > 0 else self.sf
        if self.has_cdf and len(lost := np.flatnonzero(x == -sign * np.inf)):
            # A ppf that is made from 1 - w, as pearson3's can be, is infinite too soon.
            wrong = np.union1d(wrong, lost[tail(np.array([-sign * 1e300])) < w[lost]])
        if len(wrong):
            middle = np.nan_to_num(self.ppf(np.array([0.5])), posinf=0, neginf=0).item()
            x[wrong] = least_reaching(
                lambda points: sign * tail(points), sign * w[wrong], self.support, middle
            )
        return x


def keeping_tables(make: Callable[..., Table]) -> Callable[..., Table]:
    """Return `make`, made to remember the tables of the latest shapes."""
    kept = lru_cache(TABLES_KEPT)(make)
    _KEEPERS.add(kept)
    return kept


def forget_tables() -> None:
    """Drop the remembered tables, so that the time to make one can be measured."""
    for kept in list(_KEEPERS):
        kept.cache_clear()


def by_table(quantiles_for: Callable[..., Quantiles], *needs: Rule) -> Method[Values]:
    """Return the method ``table``, given a function that makes the table for some shapes."""

    @keeping_tables
    def kept(*shapes: float) -> Quantiles:
        quantiles = quantiles_for(*shapes)
        quantiles.ppf(np.array([0.5]))  # any refusal comes before the generator is touched
        return quantiles

    def prepare(*shapes: Any) -> Sampler[Values]:
        if np.ndarray in map(type, shapes):
            if not all(map(np.size, shapes)):
                return lambda bit_generator, size: np.empty(size)
            shapes = tuple(np.ravel(shape)[0].item() for shape in shapes)
        return kept(*shapes).sampler()

    description = (
        "Each variate takes one uniform, :math:`U`. Return the point at which the cdf equals "
        ":math:`U`, read from a table of polynomials. The table takes some milliseconds to make "
        "when it is first needed, and after that the method is quick. If it is made from an "
        "accurate quantile function, a variate has about 12 correct digits. Otherwise the cdf at "
        "the variate is, as a rule, within :math:`10^{-10}` of :math:`U`. See "
        ":doc:`/methods/table_inversion`."
    )
    return Method(prepare, description, *needs)


def _each_is_one_value(*shapes: Parameter) -> Any:
    same = True
    for shape in shapes:
        if isinstance(shape, np.ndarray) and shape.size:
            same = same & (shape == shape.flat[0])
    return same


SCALAR_SHAPES = Rule("scalar shapes", _each_is_one_value)


def table_method(
    dist: Any, *needs: Rule, quantile: Callable[..., Array] | None = None
) -> Method[Values]:
    """Return the method ``table`` for a SciPy distribution, from our `quantile` if given."""

    def quantiles_for(*shapes: float) -> Quantiles:
        if quantile:
            return Quantiles(
                lambda w: quantile(w, *shapes),
                lambda w: quantile(1 - np.maximum(w, 2.0**-53), *shapes),
                tuple(quantile(np.array([0, 1 - 2.0**-53]), *shapes)),
                noise=(0, 2.0**-53),
            )
        try:
            return Functions(dist, shapes).quantiles()
        except (ValueError, OverflowError, RecursionError) as error:
            raise ValueError(
                f"method='table' cannot sample {dist.name}({', '.join(map(str, shapes))}): SciPy's "
                f"ppf is not accurate at these shapes ({error}); use the default method"
            ) from None

    has_shapes = getattr(dist, "numargs", 0)  # SciPy may lack the distribution
    return by_table(quantiles_for, *needs, *((SCALAR_SHAPES,) if has_shapes else ()))
