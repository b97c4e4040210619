"""What is to be compared: our methods for a distribution, and SciPy's sampler for it."""

import copy
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy import stats

from .. import _stored
from .._bridge import originals, scipy_private
from .._bridge.built import Built
from .._bridge.from_data import FromData
from .._bridge.frozen import Frozen, FrozenDistribution
from .._checks.arrays import Size
from .._sources.random_state import Source
from ..builders.tabulate import tabulate
from ..discrete._category_laws import FrozenCategorical
from .subject import batch_of

SCIPY = "scipy"
_MOST_COMPARISONS = 1 << 26

#: Takes ``size`` and ``random_state`` as keywords.
Draw: TypeAlias = Callable[..., Any]


class Entrant(NamedTuple):
    name: str
    exact: bool
    #: Makes the distribution anew, with all of its set-up still to do, and returns its `rvs`.
    make: Callable[[], Draw]
    #: The shape of its array parameters.
    batch: Size


def entrants_of(frozen: Any) -> tuple[list[Entrant], dict[str, str]]:
    """Return what can be tried, and the reason for anything that cannot."""
    batch = batch_of(frozen)
    listed = 0 if batch else len(getattr(getattr(frozen, "dist", None), "xk", ()))
    if not isinstance(frozen, FrozenDistribution):
        return [
            Entrant("tabulate", True, lambda: tabulate(frozen).rvs, batch),
            Entrant(SCIPY, True, lambda: _in_parts(frozen.rvs, listed), batch),
        ], {}
    entrants = [
        Entrant(name, method.exact, partial(_made_anew, frozen, name), batch)
        for name, method in frozen._unfrozen._methods.items()
    ]
    if make := _scipys(frozen):
        return [*entrants, Entrant(SCIPY, True, lambda: _in_parts(make(), listed), batch)], {}
    return entrants, {SCIPY: "SciPy has no such distribution"}


def _in_parts(draw: Draw, listed: int) -> Draw:
    """SciPy compares each uniform with all of a law's listed values at once, which fills memory."""
    step = max(1, _MOST_COMPARISONS // max(listed, 1))

    def in_parts(size: int, random_state: Source) -> Any:
        if size <= step:
            return draw(size=size, random_state=random_state)
        sizes = (min(step, size - start) for start in range(0, size, step))
        return np.concatenate([draw(size=each, random_state=random_state) for each in sizes])

    return in_parts if listed else draw


def _made_anew(frozen: Any, method: str) -> Draw:
    dist = frozen._unfrozen
    is_built = isinstance(dist, Built | FromData) and dist._origin is not None
    if is_built and isinstance(frozen, Frozen) and not frozen._is_hooked():
        # Building it was its set-up, and a mere copy would share the tables.
        rebuild, arguments = dist._recipe(method=None, random_state=None)
        anew = _stored.refreeze(rebuild(*arguments), frozen.args, frozen.kwds)
    else:
        anew = copy.copy(frozen)
    return partial(anew.rvs, method=method)


def _scipys(frozen: Any) -> Callable[[], Draw] | None:
    dist = frozen._unfrozen
    if isinstance(frozen, FrozenCategorical):
        return None if dist.numargs else partial(_scipys_categorical, frozen)
    if isinstance(dist, FromData):
        kind = getattr(dist, "_stands_for", stats.rv_discrete)
        return lambda: kind(**dist._given)(*frozen.args, **frozen.kwds).rvs
    if isinstance(frozen, Frozen):
        scipys, args, kwds = dist._original, frozen.args, frozen.kwds
        if dist._integer_shapes:  # SciPy's samplers refuse 10.0 for 10
            shapes, loc, scale = scipy_private.parameter_splitter(dist)(*args, **kwds)
            args, kwds = (*dist._converted_shapes(shapes), loc, scale), {}
            args = args[: dist.numargs + dist._placement_count]
        return scipys and (lambda: scipys(*args, **kwds).rvs)
    if isinstance(dist, Built) or not originals.exists(dist.name):
        return None
    return lambda: originals.original(dist.name)(**frozen._shown()).rvs


def _scipys_categorical(frozen: FrozenCategorical) -> Draw:
    table = frozen.dist._table
    indices = stats.rv_discrete(values=(np.arange(len(table.values)), table.p[0]))

    def draw(size: int, random_state: Source) -> Any:
        return table.values[indices.rvs(size=size, random_state=random_state)]

    return draw
