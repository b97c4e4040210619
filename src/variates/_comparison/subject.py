"""The distribution that is compared: its frozen form, the shape of its parameters, its title."""

import inspect
import re
from importlib import import_module
from typing import Any

import numpy as np

from .._bridge import scipy_private
from .._bridge.frozen import Frozen, FrozenDistribution
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._bridge.variables import as_classic
from .._checks.arrays import Size
from ..builders.component import is_univariate
from ..discrete._category_laws import FrozenCategorical

_LONGEST_TITLE = 70


def frozen_form(dist: Any) -> Any:
    """Return `dist` frozen and checked: as our namesake, if it is SciPy's and there is one."""
    if is_univariate(dist):
        return _frozen_univariate(as_classic(dist))
    if isinstance(dist, FrozenMultivariate):
        return dist
    name, _, kind = type(dist).__name__.rpartition("_")
    ours = _ours(name)
    if isinstance(dist, Multivariate) or (kind == "gen" and ours):
        raise TypeError(f"dist must be frozen with its parameters, as in {name}(...)")
    if kind != "frozen" or not callable(ours):
        raise TypeError(f"dist must be a frozen distribution, such as gamma(2.5), got {dist!r}")
    names = list(inspect.signature(ours).parameters)
    try:
        parameters = {key: getattr(dist, key) for key in names[: names.index("seed")]}
    except AttributeError:
        raise TypeError(
            f"SciPy's frozen {name} does not show its parameters: freeze variates.{name} instead"
        ) from None
    return ours(**parameters, seed=dist.random_state)


def _ours(name: str) -> Any:
    return getattr(import_module("variates"), name, None)


def _frozen_univariate(dist: Any) -> Any:
    if not hasattr(dist, "dist"):
        if dist.numargs:
            raise TypeError(
                f"dist must be frozen with its shapes, as in {dist.name}({dist.shapes})"
            )
        dist = dist()
    ours = _ours(dist.dist.name)
    if type(dist.dist) is type(getattr(ours, "_original", None)):
        dist = ours(*dist.args, seed=dist.random_state, **dist.kwds)
    if 0 in (batch := batch_of(dist)):
        raise ValueError("dist has empty arrays for parameters, so there is nothing to draw")
    if isinstance(dist, Frozen) and not dist._is_hooked():
        dist.rvs((0, *batch), 0)  # refuses invalid parameters
    return dist


def batch_of(frozen: Any) -> Size:
    """Return the shape of the array of distributions that array parameters make."""
    if isinstance(frozen, FrozenCategorical):
        return np.shape(frozen.args[0]) if frozen.dist.numargs else ()
    if is_univariate(frozen):
        split = scipy_private.parameter_splitter(frozen.dist)
        shapes, *placement = split(*frozen.args, **frozen.kwds)
        return np.broadcast_shapes(*map(np.shape, (*shapes, *placement)))
    if frozen._unfrozen.name == "normal_inverse_gamma":
        return np.broadcast(*frozen._shown().values()).shape
    invalid = getattr(frozen, "npcond", getattr(frozen, "ncond", 0))
    return getattr(frozen, "_batch", ()) or np.shape(invalid)


def title_of(frozen: Any) -> str:
    """Return the call that makes a distribution, on one line and without its method."""
    if not isinstance(frozen, FrozenDistribution):
        is_named = frozen.dist.name != "Distribution"
        name = frozen.dist.name if is_named else type(frozen.dist).__name__
        args = () if hasattr(frozen.dist, "variable") else frozen.args
        written = [*map(repr, args), *(f"{k}={v!r}" for k, v in frozen.kwds.items())]
        text = f"{name}({', '.join(written)})" if written else name
    else:
        text = Frozen.__repr__(frozen) if isinstance(frozen, Frozen) else repr(frozen)
        text = re.sub(r"(, )?method='[^']*'\)", ")", text)
        text = re.sub(r"^Distribution\b", frozen._unfrozen._origin or "Distribution", text)
    text = re.sub(r"<function (?:\S*\.)?(\S+) at \w+>", r"\1", " ".join(text.split()))
    text = re.sub(r"(?:array|np\.(?:float|int)64)\(([^()]*?)(?:, dtype=[^()]*)?\)", r"\1", text)
    return text if len(text) <= _LONGEST_TITLE else f"{text[: _LONGEST_TITLE - 4]}...)"
