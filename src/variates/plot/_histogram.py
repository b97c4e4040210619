"""The histogram of a sample, beside a pdf or pmf."""

import math
from collections import Counter
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._bridge.signatures import UnivariateLike, Variable
from .._bridge.variables import as_classic
from .._checks.arrays import Array, Values
from .._checks.cells import checked_edges
from .._checks.integers import checked_int
from .._checks.items import as_items_array
from ..discrete.categorical import FrozenLabels
from ..quality._probabilities import cell_probabilities
from ._axes import CURVE_POINTS, LAW_COLOUR, SAMPLE_COLOUR, axes
from ._range import label_hidden, ordered, ranks, window

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 80
_MOST_LABELS = 1000
# For several samples on one Axes. The colours between them are the law's and its atoms'.
_COLOURS = (SAMPLE_COLOUR, "C4", "C5", "C9", "C8", "C6")


def histogram(
    sample: ArrayLike,
    dist: UnivariateLike | Variable | None = None,
    *,
    bins: int | ArrayLike | None = None,
    range: tuple[float, float] | None = None,
    label: str = "sample",
    ax: "Axes | None" = None,
) -> "Axes":
    """Plot a sample's histogram against a pdf or pmf.

    The area of a bar is its share of the whole sample, even if some of the sample lies outside
    the picture. The label of the x axis then says how much does. A distribution may have both a
    density and *atoms*, which are single values of positive probability. The atoms are then drawn
    against a second y axis.

    Parameters
    ----------
    sample : array_like
        Numbers, or labels such as a `~variates.categorical` gives. Each label gets one bar.
    dist : frozen distribution, optional
        The distribution whose pdf or pmf is drawn over the histogram.
    bins : int or array_like, optional
        The number of bins, or their edges, which need not be evenly spaced. As in NumPy, a bin
        holds its left edge, and the last one its right edge too. An infinite edge is moved to the
        end of the sample. By default the number of bins grows with the size of the sample, up to
        80. For a sample of counts, each integer gets its own bin, unless that would need more than
        80.
    range : (low, high), optional
        The values to show, unless `bins` gives edges. By default, heavy tails are left out, so that
        the main part of the sample fills the picture. A further mode is shown however far out it
        lies, provided that it is too dense to be chance and holds at least 0.1% of the sample.
    label : str, optional
        The sample's name in the legend. Use it when several samples share one `ax`.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

    Examples
    --------
    .. plot::

        >>> X = vs.t(2)
        >>> ax = vs.plot.histogram(X.rvs(100_000, random_state=1), X)

    With the deciles as edges, each bar has about the same area.

    .. plot::

        >>> X = vs.expon()
        >>> deciles = X.ppf(np.linspace(0, 1, 11))
        >>> ax = vs.plot.histogram(X.rvs(10_000, random_state=1), X, bins=deciles)
    """
    law = as_classic(dist)
    if not isinstance(law, FrozenLabels) and np.asarray(sample).dtype == object:
        sample = as_items_array(np.ravel(sample).tolist())  # which may all be numbers
    if isinstance(law, FrozenLabels) or (law is None and np.asarray(sample).dtype.kind in "USO"):
        if bins is not None or range is not None:
            raise ValueError("a sample of labels gets a bar for each, and takes no bins or range")
        return _bars(as_items_array(sample).ravel().tolist(), law, label, ax)

    values = ordered(sample)
    discrete = values.dtype.kind in "iu" if dist is None else hasattr(law, "pmf")
    edges = _edges(values, bins, range, discrete)
    low, high = edges[[0, -1]]
    ax = axes(ax)
    style = {"color": _next_colour(ax), "alpha": 0.5, "label": label}
    atoms, atom_masses = law.atoms() if hasattr(law, "atoms") else np.zeros((2, 0))
    if discrete and not np.iterable(bins) and (values[np.isfinite(values)] % 1).any():
        low, high = _limits(values, range)
        points, counts = np.unique(values[(low <= values) & (values <= high)], return_counts=True)
        ax.vlines(points, 0, counts / values.size, lw=6, **style)
        ax.plot(points, law.pmf(points), "o", color=LAW_COLOUR, ms=4, label="pmf")
    else:
        smooth = values[~np.isin(values, atoms)] if len(atoms) else values
        heights = np.histogram(smooth, edges)[0] / (values.size * np.diff(edges))
        ax.stairs(heights, edges, fill=True, **style)
        if np.iterable(bins) and len(edges) <= _MOST_BARS:  # bars of one height would merge
            ax.vlines(edges[1:-1], 0, np.minimum(heights[:-1], heights[1:]), "white", lw=1)
        if dist is not None and discrete:
            masses = cell_probabilities(law, edges)[1:-1]
            masses[-1] += law.pmf(high)
            centres = (edges[1:] + edges[:-1]) / 2
            ax.plot(centres, masses / np.diff(edges), "o", color=LAW_COLOUR, ms=4, label="pmf")
        elif dist is not None:
            _draw_density(ax, law, values, edges, heights.max())
    label_hidden(ax, values, low, high)
    ax.set_ylabel("probability" if discrete else "density")
    if (shown := (low <= atoms) & (atoms <= high)).any():
        _draw_atoms(ax, values, atoms[shown], atom_masses[shown])
    else:
        ax.legend()
    return ax


def _limits(values: Values, given: tuple[float, float] | None) -> tuple[float, float]:
    if given is None:
        return window(values)
    limits = np.asarray(given, float)
    if limits.shape != (2,) or not (np.isfinite(limits).all() and limits[0] < limits[1]):
        raise ValueError(f"range must be two finite numbers, the lower first, got {given!r}")
    return limits[0], limits[1]


def _edges(values: Values, bins: Any, limits: tuple[float, float] | None, discrete: bool) -> Array:
    if np.ndim(bins):
        if limits is not None:
            raise ValueError("bins gives the edges, so range must not be given too")
        edges, finite = checked_edges(bins), values[np.isfinite(values)]
        inner = edges[np.isfinite(edges)]
        ends = np.concatenate([inner, finite[[0, -1]]])
        edges = np.unique(edges.clip(ends.min(), ends.max()))
        if len(edges) < 2:
            raise ValueError(f"bins must hold the edges of at least one bin, got {bins!r}")
        return edges
    low, high = _limits(values, limits)
    usual = _MOST_BARS if discrete else min(_MOST_BARS, math.ceil(2 * values.size ** (1 / 3)))
    count = checked_int("bins", bins or usual, 1)
    if not discrete:
        return np.histogram_bin_edges([low, high], count)
    first, span = math.ceil(low), max(math.floor(high) - math.ceil(low) + 1, 1)
    width = math.ceil(span / count)
    return first - 0.5 + float(width) * np.arange(math.ceil(span / width) + 1)


def _next_colour(ax: Any) -> str:
    drawn = sum(artist.get_alpha() == 0.5 for artist in (*ax.patches, *ax.collections))
    return _COLOURS[drawn % len(_COLOURS)]


def _draw_density(ax: Any, law: Any, values: Values, edges: Array, tallest: float) -> None:
    # The sample's own quantiles lead the curve through modes that are narrower than the grid.
    grid = np.linspace(edges[0], edges[-1], CURVE_POINTS)
    x = np.union1d(grid, values[ranks(values.size)].clip(edges[0], edges[-1]))
    density = law.pdf(x)
    ax.plot(x, density, color=LAW_COLOUR, label="pdf")
    if tallest:  # a pole must not flatten the bars
        top = 1.08 * np.clip(np.nanmax(density), tallest, 1.5 * tallest)
        ax.set_ylim(0, top if ax.get_autoscaley_on() else max(top, ax.get_ylim()[1]))


def _bars(items: list[Any], law: FrozenLabels | None, label: str, ax: Any) -> Any:
    """Draw a bar for each label, in the distribution's own order if there is one."""
    counts = Counter(items)
    known = sorted(counts, key=str) if law is None else law.dist._table.values.tolist()
    names = list(dict.fromkeys([*known, *counts]))
    if not items or len(names) > _MOST_LABELS:
        raise ValueError(
            f"sample must hold at least one value, and at most {_MOST_LABELS} different labels"
        )
    ax = axes(ax)
    # As text, each label keeps its place when another sample is drawn on the same axes.
    texts = [str(name) for name in names]
    if len(set(texts)) < len(texts):
        texts = [repr(name) for name in names]
    texts = [text.replace("$", r"\$") for text in texts]  # or they would be read as formulas
    shares = [counts[name] / len(items) for name in names]
    ax.bar(
        texts, shares, color=_COLOURS[len(ax.containers) % len(_COLOURS)], alpha=0.5, label=label
    )
    if law is not None:
        masses = [law.pmf(name) for name in names]
        ax.plot(texts, masses, "o", color=LAW_COLOUR, ms=4, label="pmf")
    if sum(map(len, texts)) > 60:
        ax.tick_params("x", rotation=90)
    ax.set(xlabel="label", ylabel="probability")
    ax.legend()
    return ax


def _draw_atoms(ax: Any, values: Values, points: Values, masses: Values) -> None:
    """Draw point masses on an axis of their own, as they are not densities."""
    shares = (
        np.searchsorted(values, points, "right") - np.searchsorted(values, points)
    ) / values.size
    twin = ax.twinx()
    twin.vlines(points, 0, shares, color="C2", lw=3, label="sample at atoms")
    twin.plot(points, masses, "o", color="C3", ms=5, label="atoms")
    twin.set(ylabel="probability of an atom", ylim=(0, 1.08 * max(shares.max(), masses.max())))
    ax.legend(handles=[*ax.get_legend_handles_labels()[0], *twin.get_legend_handles_labels()[0]])
