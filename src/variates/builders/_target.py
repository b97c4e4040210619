"""The target of a rejection sampler, as a table."""

import numpy as np

from .._checks.arrays import Array
from .._numerics.atoms import tabulated
from .._numerics.density import DensityTable
from .._numerics.formula import Formula
from ._counts import ListedCounts
from ._law import Law
from ._tabled import Tabulated

# Below the peak by this much, in logarithms, a density is underflow and rounding.
_FAINTEST = 650


class TabulatedPmf(ListedCounts):
    """The law of an unnormalised pmf."""

    def __init__(self, formula: Formula, proposal: Law | None) -> None:
        centre = proposal.centre if proposal else 0
        # The table takes in wherever a proposal's candidates are likely to fall.
        ends = proposal.at_log_odds(np.array([-9.0, 9.0])) if proposal else np.zeros(2)
        super().__init__(
            formula, *tabulated(formula, centre, least_reach=np.abs(ends - centre).max())
        )

    def ppf(self, q: Array) -> Array:
        return Law.ppf(self, q)  # a search, whose rounding the default proposal depends on


def known_points(target: Tabulated | TabulatedPmf) -> tuple[Array, Array]:
    """Return the points where the target is known and not too faint, and its log density there."""
    if isinstance(target, TabulatedPmf):
        x, log_f, log_mass = target.atoms.points, np.log(target.atoms.masses), target.log_mass
        is_log = target.formula.is_log
    else:
        table = target.table
        x = np.union1d(table.points, table.edges)
        log_f, log_mass, is_log = table.logpdf(x), table.log_mass, table.formula.is_log
    log_top = target.logpdf(np.array([target.centre])).clip(-50).item()
    visible = np.isfinite(log_f) & (log_f > log_top - _FAINTEST)
    visible &= is_log | (log_f + log_mass > -700)
    return x[visible], log_f[visible]


def target_of(
    formula: Formula, proposal: Law | None, forgiving: bool = True
) -> Tabulated | TabulatedPmf:
    if formula.callback.integers:
        return TabulatedPmf(formula, proposal)
    return Tabulated(DensityTable(formula, forgiving=forgiving))
