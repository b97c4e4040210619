"""Acceptance–rejection for any density or pmf."""

import math
from collections.abc import Callable, Iterator
from typing import Any, overload

import numpy as np
from numpy.random import BitGenerator

from .._bridge.signatures import (
    UnivariateLike,
    Variable,
)
from .._checks.arrays import Array, Size, Values
from .._checks.errors import EnvelopeError, SamplingError, warn
from .._checks.parameters import as_float
from .._methods.trials import Curves, Trace as Trace, Traceable
from .._numerics.atoms import TooWideError
from .._numerics.blocks import BLOCK_VALUES
from .._numerics.density import DensityTable
from .._numerics.formula import REAL_LINE, Formula, NoMassError, SupportLike, checked_support
from .._numerics.samplers import Write
from .._sources.random_state import RandomStateLike
from .._sources.resolution import stand_in_for_zero
from .._sources.uniforms import uniforms
from ._counts import from_pmf, whole_numbers
from ._tabled import Tabulated
from .component import law_of
from .envelope import RoundedDown, TabulatedPmf, default_proposal, fitted_proposal, highest_ratio
from .law import BuiltContinuous, BuiltDiscrete, FrozenLaw, Law, freeze

# A bound that is short by this part is taken as rounded, and one that was searched for is raised.
_ROUNDING, _SAFETY = 1e-7, 1e-4
_LEAST_RATE = 1e-7
# Rounds of a logpdf are short: a likelihood may need memory for each candidate and datum.
_MOST_LOG_CANDIDATES = 1 << 14


class Rejection(Law):
    method = "rejection"

    def __init__(self, formula: Formula, proposal: Law | None, bound: float | None) -> None:
        self.formula, self.support = formula, formula.support
        self.discrete = self.integer = formula.callback.integers
        # The plain default is kept wherever it works, as seeded values depend on it.
        self._may_fit, point = proposal is None and bound is None, np.nan
        try:
            self.target: Any = _target(formula, proposal)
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
        self.pour(bit_generator, size, lambda at, x: np.copyto(flat[at : at + len(x)], x, "unsafe"))
        return out

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        done = 0
        for x, _, accepted in self.rounds(bit_generator, math.prod(size)):
            write(done, self._values(x.take(accepted)).astype(self.dtype, copy=False))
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
        values = self._values(x)
        sample = values[accepted].astype(self.dtype)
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


def _target(
    formula: Formula, proposal: Law | None, forgiving: bool = True
) -> Tabulated | TabulatedPmf:
    if formula.callback.integers:
        return TabulatedPmf(formula, proposal)
    return Tabulated(DensityTable(formula, forgiving=forgiving))


class FrozenRejection(FrozenLaw):
    """A distribution made by `accept_reject`."""

    @property
    def bound(self) -> float:
        """M in f ≤ M·g, for the formula as it was given. See `log_bound` if this underflows."""
        with np.errstate(over="ignore"):
            return self.dist._arguments["bound"] or float(np.exp(self.log_bound))

    @property
    def log_bound(self) -> float:
        """The logarithm of `bound`."""
        return self.dist.law.log_bound

    @property
    def bound_is_numerical(self) -> bool:
        """Whether the bound was searched for, and so is checked but not proved."""
        return self.dist._arguments["bound"] is None

    def _traceable(self, method: str | None) -> Traceable:
        return self.dist._copy(method).law

    def __repr__(self) -> str:
        origin = "found numerically" if self.bound_is_numerical else "given"
        return (
            f"<accept_reject: bound {self.bound:.6g} ({origin}), acceptance rate "
            f"{self.dist.law.rate:.4g}>"
        )


class ContinuousRejection(FrozenRejection, BuiltContinuous):  # type: ignore[misc]
    """A continuous distribution made by `accept_reject`."""


class DiscreteRejection(FrozenRejection, BuiltDiscrete):  # type: ignore[misc]
    """A discrete distribution made by `accept_reject`."""


@overload
def accept_reject(
    pdf: Callable[..., Any] | None = None,
    logpdf: Callable[..., Any] | None = None,
    pmf: None = None,
    proposal: UnivariateLike | Variable | None = None,
    bound: float | None = None,
    support: SupportLike = None,
    *,
    seed: RandomStateLike = None,
) -> ContinuousRejection: ...
@overload
def accept_reject(
    pdf: None = None,
    logpdf: None = None,
    pmf: Callable[..., Any] = ...,
    proposal: UnivariateLike | Variable | None = None,
    bound: float | None = None,
    support: SupportLike = None,
    *,
    seed: RandomStateLike = None,
) -> DiscreteRejection: ...
def accept_reject(
    pdf: Callable[..., Any] | None = None,
    logpdf: Callable[..., Any] | None = None,
    pmf: Callable[..., Any] | None = None,
    proposal: UnivariateLike | Variable | None = None,
    bound: float | None = None,
    support: SupportLike = None,
    *,
    seed: RandomStateLike = None,
) -> ContinuousRejection | DiscreteRejection:
    r"""Return the distribution that has a given density or pmf, and sample it by rejection.

    Your formula :math:`f` is the *target*. Candidates are drawn from another distribution, the
    *proposal*, whose density is :math:`g`. The *bound* is a number :math:`M` so large that the
    *envelope* :math:`M g` is nowhere below :math:`f`.

    Each trial draws a candidate :math:`Y` and a uniform :math:`U`, and accepts the candidate if
    :math:`U M g(Y) < f(Y)`. The envelope is checked against the target during the set-up, and again
    at every candidate.

    Parameters
    ----------
    pdf, logpdf, pmf : callable
        The target, as a density, the logarithm of a density, or the probabilities of a distribution
        on the integers. Give exactly one of the three. The target need not integrate or sum to 1,
        and may be written either for arrays or for single numbers. Use `logpdf` if the density
        would underflow to 0, as a likelihood often does.
    proposal : frozen distribution, optional
        The distribution of the candidates. By default it is uniform if the support is bounded, and
        otherwise a Cauchy distribution that is fitted to the target. That default may be unable to
        cover the target, or may accept fewer than 1e-7 of its candidates. If so, and you gave no
        `bound`, it is replaced by a step function that follows the target closely.

        The proposal for a `pmf` may be continuous. Each candidate is then rounded down to an
        integer :math:`k`, so the envelope must lie above :math:`f(k)` all the way from :math:`k` to
        :math:`k + 1`.
    bound : float, optional
        The number :math:`M`. It applies to :math:`f` as you wrote it, and to a density :math:`g`
        that integrates to 1. By default the least possible bound is searched for **numerically**,
        and then raised by 0.01%. A search does not prove that the bound holds everywhere, because
        it can miss a very narrow spike: see the notes on `inversion`.
    support : (low, high), optional
        The interval on which the formula holds, including both ends. By default it is the
        proposal's support, or the whole real line if you give no proposal.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its attribute ``bound`` is :math:`M`, ``log_bound`` is the logarithm of :math:`M`, and
        ``bound_is_numerical`` is True if the bound was found by a search. ``acceptance_rate`` is
        the probability that a candidate is accepted. ``trace(size, random_state)`` draws a sample
        and returns the record of every trial: see :doc:`/study`.

    Raises
    ------
    EnvelopeError
        If the envelope is below the target anywhere, or if no bound would do because the proposal's
        support is too small or its tails are too light.

    Notes
    -----
    The set-up evaluates a pmf at every integer of a support that has up to :math:`2^{24}` of them.
    On a wider or unbounded support, it works outwards from the middle of the proposal, or from 0 if
    you give none. It covers the integers where the proposal is likely to fall, and at least 131,072
    on each side, and then stops once the probabilities have died away. So it can miss a second mode
    that lies further out. If your function takes only single numbers, these two limits are 65,536
    and 2,048. A function of arrays on a bounded support is also tried at some 260,000 evenly spaced
    points, which finds a distant mode unless it is narrower than their spacing.

    Examples
    --------
    >>> X = vs.accept_reject(pdf=lambda x: 60 * x**3 * (1 - x) ** 2, support=(0, 1))
    >>> X
    <accept_reject: bound 2.07381 (found numerically), acceptance rate 0.4822>
    >>> X.trace(1000, random_state=1).trials
    2062
    """
    formulas = {"pdf": pdf, "logpdf": logpdf, "pmf": pmf}
    given = [name for name, function in formulas.items() if function is not None]
    if len(given) != 1:
        raise TypeError(f"accept_reject needs exactly one of pdf, logpdf and pmf, got {given}")
    if bound is not None and not 0 < (bound := as_float("bound", bound)) < math.inf:
        raise ValueError(f"bound must be positive and finite, got {bound}")
    name, discrete = given[0], pmf is not None
    candidates = None if proposal is None else law_of(proposal, "proposal")
    if candidates and candidates.has_atoms and not (discrete and candidates.integer):
        kinds = "on the integers, or continuous" if discrete else "continuous"
        raise TypeError(f"the proposal for a {name} must be {kinds}")
    if candidates and discrete and not candidates.discrete:
        candidates = RoundedDown(candidates)

    span = checked_support(support)
    if support is None and candidates and candidates.support != REAL_LINE:
        _refuse_mass_outside(Formula(name, formulas[name], span, discrete), candidates)
        span = candidates.support
    if support is not None and candidates and candidates.wraps(span):
        raise ValueError(
            f"the proposal's variates are wrapped to one turn of the circle, and do not follow its "
            f"density on support={span}; use variates.vonmises_line, or another proposal"
        )
    whole = whole_numbers(span) if discrete else span
    law = Rejection(Formula(name, formulas[name], whole, discrete), candidates, bound)
    arguments = {**formulas, "proposal": proposal, "bound": bound, "support": span}
    return freeze("accept_reject", arguments, law, seed, FrozenRejection)


def _refuse_mass_outside(everywhere: Formula, proposal: Law) -> None:
    """Refuse to cut a formula to the proposal's support if it is also a density without that."""
    try:
        target = _target(everywhere, proposal, forgiving=False)
    except (ValueError, TypeError, LookupError, ArithmeticError):
        return
    low, high = proposal.support
    below, above = target.cdf(np.array(low - target.discrete)), target.sf(np.array(high))
    if below + above > 1e-9:
        reason = (
            f"the proposal's support {proposal.support} is too small: {below + above:.2g} of the "
            f"{everywhere.name} lies outside it (pass support= if you mean to cut that off)"
        )
        raise EnvelopeError.unbounded(reason, low if below > above else high)
