"""Successes in trials whose chances differ. The shape is a vector, and not a number."""

from collections.abc import Callable, Mapping
from functools import partial
from math import prod
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._bridge.calls import check_domain
from .._bridge.frozen import FrozenDiscrete
from .._bridge.kinds import Discrete
from .._bridge.placement import Placed
from .._bridge.signatures import Reals
from .._checks.arrays import Array, Counts, Integer, Size, Values
from .._checks.parameters import finite_array, squeezed_left
from .._checks.sizes import common_shape
from .._core import Kernel
from .._methods.choice import method_name
from .._methods.declaration import Method, Sampler
from .._methods.rules import Rule
from .._numerics.blocks import label_groups
from .._numerics.samplers import Blockwise
from .._sources.uniforms import uniforms

_by_table = Kernel("poisson_binom_inversion")
_MOST_TABULATED = 100_000


def _by_rows(
    draw_rows: Callable[[BitGenerator, Array, Counts], Values], p: Array
) -> Sampler[Values]:
    rows = p.reshape(prod(p.shape[:-1]), p.shape[-1])
    numbers = squeezed_left(np.arange(len(rows)).reshape(p.shape[:-1]))

    def block(bit_generator: BitGenerator, count: int, which: Integer) -> Values:
        return draw_rows(bit_generator, rows, np.broadcast_to(which, count))

    return Blockwise(block, numbers, dtype=np.int64, width=p.shape[-1])


def _count_successes(bit_generator: BitGenerator, rows: Array, which: Counts) -> Values:
    chances = rows if len(rows) == 1 else rows[which]
    return np.count_nonzero(uniforms(bit_generator, (len(which), rows.shape[1])) < chances, axis=1)


def _look_up(bit_generator: BitGenerator, rows: Array, which: Counts) -> Values:
    counts = np.empty(len(which), np.int64)
    for row, places in label_groups(which):
        counts[places] = _by_table(bit_generator, places.shape, rows[row])
    return counts


def _inversion(p: Array) -> Sampler[Values]:
    return _by_table.prepare(p) if p.size == p.shape[-1] else _by_rows(_look_up, p)


def _auto(p: Array) -> Sampler[Values]:
    is_cheap = p.size == p.shape[-1] <= _MOST_TABULATED
    return _by_table.prepare(p) if is_cheap else _by_rows(_count_successes, p)


def _split(p: Any, loc: Any = 0) -> tuple[Any, Any]:
    return p, loc


_split.__qualname__ = "poisson_binom"  # for the message about a missing shape


class FrozenPoissonBinomial(FrozenDiscrete[Reals, int | Counts, Counts]):
    """A frozen `poisson_binom`."""

    def expect(  # type: ignore[override]
        self,
        func: Callable[[Values], Values] | None = None,
        lb: int | None = None,
        ub: int | None = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> Any:
        """Return the expected value of a function, as SciPy's frozen distribution does."""
        p, loc = _split(*self.args, **self.kwds)
        return self.dist.expect(func, (p,), loc, lb, ub, conditional, **kwds)


class poisson_binom_gen(Discrete):
    r"""The Poisson binomial distribution, as `scipy.stats.poisson_binom`.

    This is the law of the number of successes in :math:`n` independent trials, each with its own
    probability of success. If the probabilities are all equal, it is `binom`.

    The probability mass function is

    .. math::

        P(X = k) = \sum_{|A| = k} \, \prod_{j \in A} p_j \prod_{j \notin A} (1 - p_j).

    The sum is over every set :math:`A` of :math:`k` trials. The support is the integers with
    :math:`0 \le k \le n`.

    Parameters
    ----------
    p : array_like
        The probabilities of success :math:`p_1, \dots, p_n`, each from 0 to 1. In an array of more
        than one dimension, the last axis runs over the trials.

    Examples
    --------
    >>> vs.poisson_binom.rvs([0.1, 0.6, 0.7, 0.8], size=3, random_state=1)
    array([2, 3, 0])
    """

    _domain = (Rule("0 <= p <= 1", lambda p: (p >= 0) & (p <= 1)),)
    _regimes = [((0.1, 0.6, 0.7, 0.8),), ((0, 0.5, 1),), (tuple(k / 100 for k in range(60)),)]
    _methods = {
        "auto": Method(
            _auto,
            "This uses ``inversion`` if ``p`` is a single vector of at most 100,000 "
            "probabilities, and otherwise ``bernoulli-sum``.",
        ),
        "inversion": Method(
            _inversion,
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. To set up, tabulate the probabilities of the number of successes "
            "so far, which at first is certain to be 0. After trial :math:`j`, the probability of "
            ":math:`k` is :math:`1 - p_j` times its old value, plus :math:`p_j` times the old "
            "probability of :math:`k - 1`.",
        ),
        "bernoulli-sum": Method(
            partial(_by_rows, _count_successes),
            "Draw a uniform :math:`U_j` for each trial :math:`j`, and count the trials for which "
            ":math:`U_j < p_j`. Each variate takes :math:`n` uniforms.",
        ),
    }

    _frozen_class = FrozenPoissonBinomial

    def _prepare(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        given, loc = _split(*args, **kwds)
        p, (shift, unit) = finite_array("p", given), self._checked_placement(loc, 1)
        if not p.ndim or not p.shape[-1]:
            raise ValueError(f"poisson_binom needs a vector of chances, got p={given!r}")
        check_domain(self, (p,))
        prepare = self._methods[method_name(self.name, self._methods, method)].prepare
        shape = common_shape((squeezed_left(p[..., 0]), shift))
        return self._place(self.name, prepare(p), shift, unit), shape

    def _prepare_standard(
        self, args: tuple[Any, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        """SciPy gives `_rvs` an argument for each trial."""
        return self._prepare((np.stack(np.broadcast_arrays(*args), axis=-1),), kwds, method)


poisson_binom = poisson_binom_gen._export("poisson_binom")
