"""Declaring the methods that read a table.

Every continuous distribution has ``table``. Where SciPy's ppf is a search for each value,
``inversion`` reads a table too.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import DTypeLike

from .._checks.arrays import Array, Parameter, Values
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule
from .._numerics.counts import table_of_counts
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Function
from .._numerics.quantiles import Quantiles
from .._numerics.samplers import Blockwise
from .._sources.uniforms import positive_uniforms
from .by_ppf import checked_counts, inversion_by_ppf
from .calls import Prepare
from .distinct_shapes import equal_shapes
from .kept_tables import Table, keeping_tables
from .originals import original
from .scipy_private import call_hook
from .tables import Functions

_MOST_LOST = 1e-7


def _each_is_one_value(*shapes: Parameter) -> Any:
    same = True
    for shape in shapes:
        if isinstance(shape, np.ndarray) and shape.size:
            same = same & (shape == shape.flat[0])
    return same


SCALAR_SHAPES = Rule("scalar shapes", _each_is_one_value)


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
        for places, scalars in equal_shapes(count, shapes):
            values[places] = ppf_for(*scalars)(values[places])
        return checked_counts(values) if dtype is np.int64 else values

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
    table = by_table(kept, *needs, SCALAR_SHAPES)
    for_arrays = _by_ppfs(lambda *shapes: kept(*shapes).ppf, np.float64)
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
