"""Inversion by a table, for distributions whose ppf in SciPy is a search for each value."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import DTypeLike

from .._checks.arrays import Array, Parameter, Values
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule
from .._numerics.blocks import label_groups
from .._numerics.cdf import CdfTable, knots_by_search
from .._numerics.counts import table_of_counts
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Function, Support
from .._numerics.quantiles import Quantiles
from .._numerics.samplers import Blockwise
from .._sources.uniforms import positive_uniforms
from .by_ppf import inversion_by_ppf
from .calls import Prepare
from .originals import original
from .scipy_private import call_hook
from .tables import SCALAR_SHAPES, by_table, keeping_tables, table_method

Table = TypeVar("Table")
_MOST_LOST = 1e-7


def _groups(count: int, shapes: tuple[Parameter, ...]) -> Iterator[tuple[Any, tuple[Any, ...]]]:
    """Yield the places that share their shapes, with those shapes as Python numbers."""
    if not any(map(np.ndim, shapes)):
        yield np.arange(count), tuple(np.asarray(shape).item() for shape in shapes)
        return
    rows = np.rec.fromarrays([np.broadcast_to(shape, count) for shape in shapes])
    distinct, labels = np.unique(rows, return_inverse=True)
    for label, places in label_groups(labels):
        yield places, distinct[label].item()


def each_distinct(prepare: Prepare, dtype: DTypeLike = np.float64) -> Prepare:
    """Extend to arrays a `prepare` that takes scalars. Equal shapes are drawn together."""

    def block(bit_generator: BitGenerator, count: int, *shapes: Parameter) -> Values:
        values = np.empty(count, dtype)
        for places, scalars in _groups(count, shapes):
            values[places] = prepare(*scalars)(bit_generator, places.shape)
        return values

    def for_any(*shapes: Parameter) -> Sampler[Values]:
        if np.ndarray not in map(type, shapes):
            return prepare(*shapes)
        return Blockwise(block, *shapes, dtype=dtype)

    return for_any


def _kept(name: str, make: Callable[..., Table]) -> Callable[..., Table]:
    @keeping_tables
    def kept(*shapes: float) -> Table:
        try:
            return make(*shapes)
        except (ValueError, OverflowError, RecursionError) as error:
            raise ValueError(
                f"no table can be made for {name}({', '.join(map(str, shapes))}): its functions "
                f"are not accurate at these shapes ({error}); use the default method"
            ) from None

    return kept


def _by_ppfs(ppf_for: Callable[..., Function], dtype: DTypeLike) -> Prepare:
    def block(bit_generator: BitGenerator, count: int, *shapes: Parameter) -> Array:
        values = positive_uniforms(bit_generator, (count,))
        for places, scalars in _groups(count, shapes):
            values[places] = ppf_for(*scalars)(values[places])
        if dtype is np.int64 and not np.abs(values).max() < 2.0**63:
            raise OverflowError(
                "a variate does not fit in int64: the tail is too heavy at these shapes"
            )
        return values

    def prepare(*shapes: Parameter) -> Sampler[Values]:
        if np.ndarray not in map(type, shapes):
            ppf_for(*shapes)  # any refusal comes before the generator is touched
        return Blockwise(block, *shapes, dtype=dtype)

    return prepare


def tabled(
    name: str, quantiles_for: Callable[..., Quantiles], *needs: Rule
) -> dict[str, Method[Values]]:
    """Return the methods ``inversion`` and ``table``, given what makes a table for some shapes."""
    kept = _kept(name, quantiles_for)
    table, for_arrays = (
        by_table(kept, *needs, SCALAR_SHAPES),
        _by_ppfs(lambda *s: kept(*s).ppf, np.float64),
    )
    inversion = Method(
        lambda *shapes: (for_arrays if np.ndarray in map(type, shapes) else table.prepare)(*shapes),
        "Each variate takes one uniform, :math:`U`. Return the point at which the cdf equals "
        ":math:`U`, read from a table of polynomials as in the method ``table``, and with the "
        "same accuracy. Unlike that method, this one takes arrays of shapes. Each distinct set of "
        "shapes needs its own table, which takes some milliseconds or more to make.",
        *needs,
    )
    return {"inversion": inversion, "table": table}


def _check_total(log_mass: float, function: str) -> None:
    if not abs(log_mass) < _MOST_LOST:
        raise ValueError(f"the logarithm of the {function}'s total is {log_mass:.3g}, and not 0")


def tabled_from_scipy(name: str, *needs: Rule) -> dict[str, Method[Values]]:
    """Return `tabled` for the density of ``scipy.stats.<name>``, whose total must bear it out."""

    def quantiles_for(*shapes: float) -> Quantiles:
        law = original(name)
        low, high = map(float, law.support(*shapes))
        with np.errstate(all="ignore"):
            table = DensityTable(
                Formula.of_ours(
                    "logpdf", lambda x: call_hook(law, "logpdf", x, shapes), (low, high)
                )
            )
        _check_total(table.log_mass, "pdf")
        return table.quantiles

    return tabled(name, quantiles_for, *needs)


def by_scipys_series(name: str, *needs: Rule) -> dict[str, Method[Values]]:
    """Return ``inversion`` and ``table`` by a ppf that sums a series, within its reach.

    At extreme shapes one such sum takes minutes or more, and Ctrl-C cannot end it.
    """
    return {
        "inversion": inversion_by_ppf(name, *needs),
        "table": table_method(original(name), *needs),
    }


def table_of_cdf(
    cdf: Function, sf: Function, support: Support, centre: float, noise: float = 0.0
) -> CdfTable:
    return CdfTable(cdf, knots_by_search(cdf, sf, support, centre), support, sf, noise)


def tabled_counts(name: str, ppf_for: Callable[..., Function], *needs: Rule) -> Method[Values]:
    """Return the method ``inversion`` of a count, given what makes its ppf for some shapes."""
    description = (
        "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
        "reaches :math:`U`, read from a table of the cdf. Each distinct set of shapes needs its "
        "own table."
    )
    return Method(_by_ppfs(_kept(name, ppf_for), np.int64), description, *needs)


def tabled_pmf(name: str, log_weight: Callable[..., Array] | None = None) -> Method[Values]:
    """Return `tabled_counts` for ``log_weight(k, *shapes)``, by default SciPy's ``logpmf``."""

    def ppf_for(*shapes: float) -> Function:
        law = original(name)
        low, high = map(float, law.support(*shapes))
        log_p = log_weight or law.logpmf
        formula = Formula.of_ours("logpmf", lambda k: log_p(k, *shapes), (low, high))
        with np.errstate(all="ignore"):
            table, log_mass = table_of_counts(formula, float(np.clip(0, low, high)))
        if not log_weight:
            _check_total(log_mass, "pmf")
        return table.ppf

    return tabled_counts(name, ppf_for)
