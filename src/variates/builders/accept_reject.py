"""Acceptance-rejection for any density or pmf."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._bridge.frozen import Frozen
from .._bridge.signatures import UnivariateLike, Variable
from .._checks.errors import EnvelopeError
from .._checks.parameters import as_float
from .._methods.trials import Trace as Trace, Traceable
from .._numerics.formula import REAL_LINE, Formula, SupportLike, checked_support
from .._sources.random_state import RandomStateLike
from ._counts import whole_numbers
from ._law import Law
from ._proposals import RoundedDown
from ._rejection import Rejection as Rejection
from ._target import target_of
from .component import law_of
from .law import BuiltContinuous, BuiltDiscrete, FrozenLaw, freeze


class FrozenRejection(FrozenLaw):
    """A distribution made by `accept_reject`."""

    if not TYPE_CHECKING:
        # Released as attributes of this class, where cloudpickle looks for a stored ``X.trace``.
        trace, acceptance_rate = Frozen.trace, Frozen.acceptance_rate

    @property
    def bound(self) -> float:
        """M in f <= M g, for the formula as it was given. See `log_bound` if this underflows."""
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
    The default Cauchy proposal is fitted to the target's quartiles. If the density is nearly 0 at a
    quartile, as it is between two distant modes of equal weight, rounding decides where that
    quartile lies. The same seed can then give a different sample on another machine, although the
    distribution is the same. To prevent that, give a `proposal`.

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
        target = target_of(everywhere, proposal, forgiving=False)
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
