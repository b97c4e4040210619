"""The law that is sampled by acceptance-rejection."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Size, Values
from .._checks.errors import EnvelopeError, SamplingError, warn
from .._methods.trials import Curves, Trace
from .._numerics.atoms import TooWideError
from .._numerics.blocks import BLOCK_VALUES
from .._numerics.formula import Formula, NoMassError
from .._numerics.integers import as_counts
from .._numerics.samplers import Write
from .._sources.resolution import stand_in_for_zero
from .._sources.uniforms import uniforms
from ._counts import from_pmf
from ._law import Law
from ._proposals import RoundedDown, default_proposal, fitted_proposal
from ._tabled import Tabulated
from ._target import TabulatedPmf, target_of
from .envelope import highest_ratio

# A given bound may be too low by this fraction, as the user may have rounded it.
_ROUNDING = 1e-7
# A bound that was searched for is raised by this fraction.
_SAFETY = 1e-4
_LEAST_RATE = 1e-7
# Rounds of a logpdf are short: a likelihood may need memory for each candidate and datum.
_MOST_LOG_CANDIDATES = 1 << 14


class Rejection(Law):
    """A law that is sampled from a formula by rejection. Its other functions are `target`'s.

    If no proposal or bound is given, and the plain default is hopeless, a fitted one replaces it.
    """

    method = "rejection"

    def __init__(self, formula: Formula, proposal: Law | None, bound: float | None) -> None:
        self.formula, self.support = formula, formula.support
        self.discrete = self.integer = formula.callback.integers
        # The plain default is kept wherever it works, as seeded values depend on it.
        self._may_fit, point = proposal is None and bound is None, np.nan
        try:
            self.target: Any = target_of(formula, proposal)
        except (TooWideError, NoMassError):
            if not (self._may_fit and self.discrete):
                raise
            self.target, log_ratio = from_pmf(formula), np.inf
        else:
            try:
                self.proposal = proposal or default_proposal(self.target)
                point, log_ratio = highest_ratio(self.target, self.proposal)
            except EnvelopeError:
                if not self._may_fit:
                    raise
                log_ratio = np.inf
        self._fitted = self._may_fit and log_ratio + _SAFETY > -math.log(_LEAST_RATE)
        if self._fitted:
            if self.discrete and isinstance(self.target, TabulatedPmf):
                self.target = from_pmf(formula)
            self.proposal, log_ratio = fitted_proposal(self.target)

        target = self.target
        self.centre, self.faintest = target.centre, target.faintest
        self.log_mass = target.log_mass if self.discrete else target.table.log_mass
        self._span = target.span if self.discrete else self.support
        log_needed = log_ratio + self.log_mass
        self.log_bound = log_needed + _SAFETY if bound is None else math.log(bound)
        if log_needed > self.log_bound + _ROUNDING:
            raise EnvelopeError.too_low(point, log_needed, self.log_bound)
        self.rate = math.exp(min(self.log_mass - self.log_bound, 0))

    def logpdf(self, x: Array) -> Array:
        return self.target.logpdf(x)

    def cdf(self, x: Array) -> Array:
        return self.target.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.target.sf(x)

    def ppf(self, q: Array) -> Array:
        return self.target.ppf(q)

    def isf(self, q: Array) -> Array:
        return self.target.isf(q)

    def expect(self, function: Callable[[Array], Array]) -> float:
        return self.target.expect(function)

    def landmarks(self) -> Array:
        return self.target.landmarks()

    @property
    def atoms(self) -> Any:
        return self.target.atoms

    @property
    def quantiles(self) -> Any:
        return self.target.quantiles

    @property
    def _rounds_down(self) -> bool:
        return isinstance(self.proposal, RoundedDown)

    @property
    def _drawn(self) -> Law:
        """The law of the candidates as they are drawn, before any rounding down."""
        return self.proposal.continuous if isinstance(self.proposal, RoundedDown) else self.proposal

    def _values(self, candidates: Any) -> Any:
        return np.floor(candidates) if self._rounds_down else candidates

    def _variates(self, accepted: Values) -> Values:
        return as_counts(self._values(accepted)) if self.integer else np.asarray(accepted, float)

    def _is_empty_at(self, x: Array) -> Any:
        """Return where set-up found the mass negligible."""
        if isinstance(self.target, Tabulated):
            return self.target.table.is_empty_at(x)
        return np.minimum(self.target.cdf(x), self.target.sf(x - 1)) < 1e-10

    def _chances(self, x: Any) -> Array:
        """Return f / (M g) at each candidate, checked to lie in [0, 1]."""
        low, high = self._span
        if self._rounds_down:
            high = np.nextafter(high + 1, high)
        least, most = self._drawn.support
        if (low <= least or low <= x.min()) and (most <= high or x.max() <= high):
            return self._chances_inside(x)
        chances, inside = np.zeros(len(x)), (low <= x) & (x <= high)
        if inside.any():
            chances[inside] = self._chances_inside(x[inside])
        return chances

    def _chances_inside(self, x: Any) -> Array:
        in_logs = self.formula.is_log
        with np.errstate(all="ignore"):
            g = self._drawn.density_of_draws(x, in_logs)
            f = self.formula(x := self._values(x))
            chances = (
                np.exp(f - g - self.log_bound) if in_logs else f / (g * math.exp(self.log_bound))
            )
        if chances.min() >= 0 and chances.max() <= 1 + _ROUNDING:
            return chances

        # No mass, a pole of both densities, or overflow in a tail that set-up found negligible.
        broken = ~(f < np.inf) & (self._is_empty_at(x) | (self._fitted & (f == np.inf)))
        chances[(f == (-np.inf if in_logs else 0)) | (g == np.inf) | broken] = 0
        if (invalid := ~(chances > -1e-9)).any():
            raise self.formula.invalid(x[invalid][0])
        if chances.max() > 1 + _ROUNDING:
            log_needed = self.log_bound + math.log(chances.max())
            raise EnvelopeError.too_low(x[np.argmax(chances)], log_needed, self.log_bound)
        return chances

    def rounds(self, bit_generator: BitGenerator, wanted: int) -> Iterator[tuple[Any, Array, Any]]:
        """Yield candidates, their uniforms and the indices of those accepted, `wanted` in all."""
        if wanted and self.rate < _LEAST_RATE:
            raise SamplingError(
                f"the envelope is hopeless: only {self.rate:.1g} of the candidates would be "
                "accepted; lower the bound, or choose a proposal more like the target"
            )
        if self._may_fit and self.rate < 1e-4 and wanted > 1e8 * self.rate:
            warn(
                f"the default proposal will need about {wanted / self.rate:.0e} candidates; pass "
                "a proposal more like the target, or give the formula to variates.inversion"
            )
        fruitless, most = 0, _MOST_LOG_CANDIDATES if self.formula.is_log else BLOCK_VALUES
        while wanted:
            count = min(math.ceil((wanted + wanted**0.5) / self.rate) + fruitless, most)
            x = self._drawn.draw(bit_generator, count)
            u = uniforms(bit_generator, (count,))
            # A uniform of 0 would accept any candidate, however unlikely.
            lifted = np.maximum(u, stand_in_for_zero(bit_generator)) if u.min() == 0 else u
            accepted = np.flatnonzero(lifted < self._chances(x))[:wanted]
            wanted -= len(accepted)
            fruitless = 0 if len(accepted) else fruitless + count
            if fruitless > 50 / self.rate + 10_000:
                raise SamplingError.stalled(2 * fruitless, bit_generator)
            yield x, u, accepted

    def sample(self, bit_generator: BitGenerator, size: Size) -> Values:
        out = np.empty(size, self.dtype)
        flat = out.reshape(-1)
        self.pour(bit_generator, size, lambda at, x: np.copyto(flat[at : at + len(x)], x))
        return out

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        done = 0
        for x, _, accepted in self.rounds(bit_generator, math.prod(size)):
            write(done, self._variates(x.take(accepted)))
            done += len(accepted)

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return self.sample(bit_generator, (count,))

    def trace(self, bit_generator: BitGenerator, count: int) -> Trace:
        rounds = [(np.zeros(0, np.int64), np.zeros(0), np.zeros(0, bool))]
        for x, u, accepted in self.rounds(bit_generator, count):
            rounds.append((x, u, np.isin(np.arange(len(x)), accepted)))
        x, u, accepted = map(np.concatenate, zip(*rounds, strict=True))
        trials = slice(np.max(np.flatnonzero(accepted), initial=-1) + 1)
        x, u, accepted = x[trials], u[trials], accepted[trials]
        values, sample = self._values(x), self._variates(x[accepted])
        with np.errstate(over="ignore", divide="ignore"):
            log_heights = np.log(u) + self.log_bound + self._drawn.logpdf(x)
            return Trace(values, np.exp(log_heights), accepted, log_heights, sample, x)

    def curves(self) -> Curves:
        return Curves(
            lambda x: self.logpdf(x) + self.log_mass,
            lambda x: self._drawn.logpdf(x) + self.log_bound,
            self.log_mass,
            "rounded down" if self._rounds_down else "whole" if self.discrete else None,
        )
