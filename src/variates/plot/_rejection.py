"""The trials of a rejection sampler."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from .._bridge.frozen import Frozen
from .._checks.arrays import Array, Values
from .._checks.integers import checked_int
from .._methods.trials import Curves, Disc, Trace
from .._sources.random_state import RandomStateLike
from ._axes import CURVE_POINTS, LAW_COLOUR, SAMPLE_COLOUR, axes
from ._range import window

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_POINTS, _ENOUGH_FOR_A_RANGE = 50_000, 300
_ENVELOPE_COLOUR = "C3"


def rejection(
    sampler: Frozen[Any, Any],
    size: int = 500,
    random_state: RandomStateLike = None,
    *,
    ax: "Axes | None" = None,
) -> "Axes":
    """Plot the accepted and rejected points of a rejection sampler, under its envelope.

    For the polar method, the picture is the square in which points fall, and the circle inside
    which they are accepted.

    Parameters
    ----------
    sampler : frozen distribution
        A result of `~variates.accept_reject`, or a distribution whose method has a ``trace``, such
        as ``vs.gamma(3, method="rejection")``.
    size : int, optional
        How many variates to draw.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, by default that of `sampler`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

    Examples
    --------
    .. plot::

        >>> ax = vs.plot.rejection(vs.halfnorm(), random_state=1)

    .. plot::

        >>> X = vs.accept_reject(lambda x: x**1.7 * (1 - x) ** 5.3, proposal=vs.beta(2, 6))
        >>> ax = vs.plot.rejection(X, random_state=1)
    """
    if not isinstance(sampler, Frozen):
        raise TypeError(
            "sampler must be a frozen distribution of variates, such as vs.halfnorm(), or a "
            f"result of accept_reject, got {sampler!r}"
        )
    curves = sampler._traceable(None).curves()
    trace = sampler.trace(checked_int("size", size, 1), random_state)
    ax = axes(ax)
    if isinstance(curves, Disc):
        _draw_disc(ax, trace)
    else:
        # A few trials would not show where the curves lie.
        enough = min(_ENOUGH_FOR_A_RANGE, math.ceil(_MOST_POINTS * sampler.acceptance_rate))
        pilot = trace if size >= enough else sampler.trace(enough, random_state=0)
        _draw_envelope(ax, trace, curves, _range_of(pilot))
    ax.set_title(f"{trace.accepted.sum()} accepted in {trace.trials} trials")
    return ax


def _draw_points(ax: Any, x: Values, y: Array, accepted: Any, visible: Any) -> None:
    visible = visible & (np.arange(len(x)) < _MOST_POINTS)
    for shown, colour, label in (
        (visible & ~accepted, "0.65", "rejected"),
        (visible & accepted, SAMPLE_COLOUR, "accepted"),
    ):
        ax.plot(x[shown], y[shown], ".", color=colour, ms=3, label=label)


def _draw_disc(ax: Any, trace: Trace) -> None:
    _draw_points(ax, trace.candidates[:, 0], trace.candidates[:, 1], trace.accepted, True)
    angles = np.linspace(0, 2 * np.pi, CURVE_POINTS)
    ax.plot([-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1], color=_ENVELOPE_COLOUR, label="square")
    ax.plot(np.cos(angles), np.sin(angles), color=LAW_COLOUR, label="unit circle")
    ax.set(xlabel="$V_1$", ylabel="$V_2$", aspect="equal")
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def _range_of(trace: Trace) -> tuple[float, float]:
    """Return the range of the sample, and as much again on each side if candidates fall there."""
    places = trace.positions
    (low, high), (near, far) = window(np.sort(places[trace.accepted])), window(np.sort(places))
    return max(min(low, near), 2 * low - high), min(max(high, far), 2 * high - low)


def _draw_envelope(ax: Any, trace: Trace, curves: Curves, limits: tuple[float, float]) -> None:
    # A likelihood may be too small for a double. Then everything is scaled to a density.
    unit = curves.log_mass if abs(curves.log_mass) > 200 else 0.0
    places, (low, high) = trace.positions, limits
    visible = (low <= places) & (places <= high)
    _draw_points(ax, places, np.exp(trace.log_heights - unit), trace.accepted, visible)

    x = counts = np.linspace(low, high, CURVE_POINTS)
    envelope_style = target_style = "default"
    if curves.counts == "whole":
        x = counts = np.unique(np.round(x))
        envelope_style = target_style = "steps-mid"
    elif curves.counts:
        counts, target_style = np.unique(np.append(np.floor(x), np.floor(high) + 1)), "steps-post"
    envelope, target = curves.log_envelope(x) - unit, curves.log_target(counts) - unit
    ax.plot(x, np.exp(envelope), _ENVELOPE_COLOUR, drawstyle=envelope_style, label="envelope M·g")
    ax.plot(counts, np.exp(target), LAW_COLOUR, drawstyle=target_style, label="target f")
    hidden = f" ({(~visible).sum()} of the trials fell outside)" * (not visible.all())
    ax.set(xlabel=f"candidate{hidden}", ylabel="height, scaled to a density" if unit else "height")
    ax.set_ylim(bottom=0)
    ax.legend()
