"""Pictures of samples, generators and rejection samplers. Needs the extra ``plot``.

Each function draws on `ax`, or on a new figure, and returns the Axes.
"""

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._bridge.signatures import UnivariateLike, Variable
from ._bridge.variables import as_classic
from ._checks.arrays import Values
from ._checks.extras import require
from ._checks.integers import checked_int
from ._numerics.blocks import row_blocks
from ._sources.random_state import RandomStateLike, as_bit_generator
from ._sources.uniforms import uniforms
from .bitgen.lcg import LCG
from .builders.accept_reject import FrozenRejection
from .quality import spectral

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["ecdf", "histogram", "lattice", "qq", "rejection"]

_CURVE_POINTS = 400
_MOST_BARS = 80
_MOST_POINTS = 50_000
_SAMPLE_COLOUR, _LAW_COLOUR = "C0", "C1"


def _axes(ax: Any, **subplot: Any) -> Any:
    if ax is not None:
        return ax
    return require("matplotlib.pyplot", "plot").figure(layout="constrained").add_subplot(**subplot)


def _ordered(sample: ArrayLike) -> Values:
    values = np.sort(np.asarray(sample), axis=None)
    if values.dtype.kind not in "biuf" or not values.size or np.isnan(values[-1]):
        raise ValueError("sample must hold at least one real number, and no NaN")
    if not np.isfinite(values[[values.size // 4, 3 * values.size // 4]]).all():
        raise ValueError("too much of the sample is infinite to plot it")
    return values.astype(int) if values.dtype.kind == "b" else values


def _window(values: Values) -> tuple[float, float]:
    """Return the range to show: all of a sorted sample, unless heavy tails would flatten it."""
    lower, upper = map(float, values[[values.size // 10, -1 - values.size // 10]])
    if not 0 < upper - lower < math.inf:
        finite = values[np.isfinite(values)]
        return float(finite[0]), float(finite[-1])
    room = 1.5 * (upper - lower)
    return max(float(values[0]), lower - room), min(float(values[-1]), upper + room)


def _label_hidden(ax: Any, values: Values, low: float, high: float) -> None:
    shown = np.searchsorted(values, high, "right") - np.searchsorted(values, low)
    hidden = 1 - shown / values.size
    ax.set_xlabel(f"x ({100 * hidden:.2g}% of the sample lies beyond)" if hidden >= 5e-4 else "x")


def _ranks(count: int) -> Values:
    """Return some hundreds of indices into a sorted sample, which take in both extremes."""
    tail = np.geomspace(1, count, _CURVE_POINTS // 2).astype(int) - 1
    even = np.linspace(0, count - 1, _CURVE_POINTS).astype(int)
    return np.unique(np.concatenate([tail, even, count - 1 - tail]))


def histogram(
    sample: ArrayLike,
    dist: UnivariateLike | Variable | None = None,
    *,
    bins: int | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Plot a sample's histogram against a pdf or pmf.

    Heavy tails are left out of the picture, but not out of the scaling, and the label says so.
    The atoms of a law that also has a density are drawn against a second axis.

    Parameters
    ----------
    sample : array_like
    dist : frozen distribution, optional
    bins : int, optional
        By default chosen by the sample's size, or one for each integer.
    ax : matplotlib.axes.Axes, optional

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    .. plot::

        >>> X = vs.t(2)
        >>> ax = vs.plot.histogram(X.rvs(100_000, random_state=1), X)
    """
    values, law = _ordered(sample), as_classic(dist)
    low, high = _window(values)
    count = checked_int("bins", bins or min(_MOST_BARS, math.ceil(2 * values.size ** (1 / 3))), 1)
    discrete = values.dtype.kind in "iu" if dist is None else hasattr(law, "pmf")
    ax = _axes(ax)
    atoms, atom_masses = law.atoms() if hasattr(law, "atoms") else np.zeros((2, 0))
    if discrete and (values[np.isfinite(values)] % 1).any():
        points, counts = np.unique(values[(low <= values) & (values <= high)], return_counts=True)
        ax.vlines(
            points, 0, counts / values.size, color=_SAMPLE_COLOUR, alpha=0.5, lw=6, label="sample"
        )
        ax.plot(points, law.pmf(points), "o", color=_LAW_COLOUR, ms=4, label="pmf")
    else:
        if discrete:
            width = math.ceil((high - low + 1) / (bins or _MOST_BARS))
            bars = math.ceil((high - low + 1) / width)
            edges = math.ceil(low) - 0.5 + width * np.arange(bars + 1)
        else:
            edges = np.histogram_bin_edges([low, high], count)
        smooth = values[~np.isin(values, atoms)] if len(atoms) else values
        heights = np.histogram(smooth, edges)[0] / (values.size * np.diff(edges))
        ax.stairs(heights, edges, fill=True, color=_SAMPLE_COLOUR, alpha=0.5, label="sample")
        if dist is not None and discrete:
            masses = np.diff(law.cdf(np.floor(edges))) / np.diff(edges)
            ax.plot((edges[1:] + edges[:-1]) / 2, masses, "o", color=_LAW_COLOUR, ms=4, label="pmf")
        elif dist is not None:
            x = np.linspace(edges[0], edges[-1], _CURVE_POINTS)
            density = law.pdf(x)
            ax.plot(x, density, color=_LAW_COLOUR, label="pdf")
            # A pole must not flatten the bars.
            ax.set_ylim(0, 1.08 * np.clip(np.nanmax(density), heights.max(), 1.5 * heights.max()))
    _label_hidden(ax, values, low, high)
    ax.set_ylabel("probability" if discrete else "density")
    if (shown := (low <= atoms) & (atoms <= high)).any():
        _draw_atoms(ax, values, atoms[shown], atom_masses[shown])
    else:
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
    twin.legend(handles=[*ax.get_legend_handles_labels()[0], *twin.get_legend_handles_labels()[0]])


def qq(sample: ArrayLike, dist: UnivariateLike | Variable, *, ax: "Axes | None" = None) -> "Axes":
    """Plot a sample's quantiles against those of a distribution.

    Of a large sample some hundreds are shown, the extremes among them. With heavy tails the axes
    turn logarithmic away from 0.

    Parameters
    ----------
    sample : array_like
    dist : frozen distribution
    ax : matplotlib.axes.Axes, optional

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    The sum of twelve uniforms falls short in the tails.

    .. plot::

        >>> z = vs.norm.rvs(size=10**7, method="clt", random_state=1)
        >>> ax = vs.plot.qq(z, vs.norm())
    """
    values, law = _ordered(sample), as_classic(dist)
    ranks = _ranks(values.size)
    expected, seen = law.ppf((ranks + 0.5) / values.size), values[ranks]
    ax = _axes(ax)
    finite = expected[np.isfinite(expected)]
    ax.plot(finite, finite, color=_LAW_COLOUR, lw=1, label="perfect fit")
    ax.plot(expected, seen, ".", color=_SAMPLE_COLOUR, ms=4, label="sample")
    bulk = np.abs(law.ppf([0.1, 0.9])).max()
    if np.abs(finite).max() > 30 * bulk > 0:
        ax.set_xscale("asinh", linear_width=bulk)
        ax.set_yscale("asinh", linear_width=bulk)
        ax.locator_params(numticks=5)
    ax.set(xlabel="quantile of the distribution", ylabel="quantile of the sample")
    ax.legend()
    return ax


def ecdf(
    sample: ArrayLike, dist: UnivariateLike | Variable | None = None, *, ax: "Axes | None" = None
) -> "Axes":
    """Plot a sample's empirical cdf against the true one.

    Parameters
    ----------
    sample : array_like
    dist : frozen distribution, optional
    ax : matplotlib.axes.Axes, optional

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    .. plot::

        >>> X = vs.gamma(3)
        >>> ax = vs.plot.ecdf(X.rvs(60, random_state=1), X)
    """
    values, law = _ordered(sample), as_classic(dist)
    low, high = _window(values)
    margin = 0.04 * (high - low) or 1.0
    grid = np.linspace(low - margin, high + margin, _CURVE_POINTS)
    x = np.union1d(grid, np.clip(values[_ranks(values.size)], grid[0], grid[-1]))
    ax = _axes(ax)
    levels = np.searchsorted(values, x, "right") / values.size
    ax.step(x, levels, where="post", color=_SAMPLE_COLOUR, lw=2, label="empirical")
    if dist is not None:
        discrete = hasattr(law, "pmf")
        at = np.floor(x) if discrete and values.dtype.kind in "iu" else x
        style = "steps-post" if discrete else "default"
        ax.plot(x, law.cdf(at), "--", color=_LAW_COLOUR, drawstyle=style, label="true")
    _label_hidden(ax, values, grid[0], grid[-1])
    ax.set_ylabel("cdf")
    ax.legend()
    return ax


def lattice(
    bit_generator: RandomStateLike,
    dim: int | None = None,
    size: int = 5000,
    *,
    window: float = 1.0,
    ax: "Axes | None" = None,
) -> "Axes":
    """Plot a generator's next uniforms in pairs or triples.

    The triples of an `~variates.LCG` are seen along the planes that lie furthest apart.

    Parameters
    ----------
    bit_generator : BitGenerator, or any other `random_state`
    dim : {2, 3}, optional
        By default 3, unless `ax` is flat.
    size : int, optional
        The number of points.
    window : float, optional
        Show only points whose first coordinate is below this, to magnify a fine lattice. It takes
        ``size / window`` tuples, and must be at least 1e-5.
    ax : matplotlib.axes.Axes, optional

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    .. plot::

        >>> ax = vs.plot.lattice(vs.RANDU(1))
    """
    own_dim = None if ax is None else 2 + (ax.name == "3d")
    dim, size = checked_int("dim", dim or own_dim or 3, 2, 3), checked_int("size", size, 1)
    if own_dim not in (None, dim):
        raise ValueError(f"dim={dim} does not suit ax; for 3, make it with projection='3d'")
    if not 1e-5 <= window <= 1:
        raise ValueError(f"window must be from 1e-5 to 1, got {window}")
    source, tuples = as_bit_generator(bit_generator), math.ceil(size / window)
    blocks = (
        uniforms(source, (block.stop - block.start, dim)) for block in row_blocks(tuples, dim)
    )
    points = np.concatenate([block[block[:, 0] < window] for block in blocks])

    ax = _axes(ax, projection="3d" if dim == 3 else None)
    ax.plot(*points.T, ".", color=_SAMPLE_COLOUR, ms=1.5 if len(points) > 500 else 5)
    ax.set(
        xlabel="$U_n$",
        ylabel="$U_{n+1}$",
        xlim=(0, window),
        ylim=(0, 1),
        title=type(source).__name__,
    )
    if dim == 3:
        ax.set(zlabel="$U_{n+2}$", zlim=(0, 1), proj_type="ortho")
        ax.locator_params(nbins=2)
        ax.set_box_aspect((1, 1, 1), zoom=0.88)
        if isinstance(source, LCG):
            h = spectral(source.a, source.m, 3).vector
            ax.view_init(*_along_planes(h[0] * window, h[1], h[2]))
    return ax


def _along_planes(x: float, y: float, z: float) -> tuple[float, float]:
    """Return an elevation and azimuth from which planes with this normal are seen edge on."""
    level = math.hypot(x, y)
    elevation = min(math.radians(15), math.atan2(level, abs(z)) / 2)
    azimuth = math.atan2(y, x) + math.acos(-z * math.tan(elevation) / level if level else 0)
    return math.degrees(elevation), math.degrees(azimuth)


def rejection(
    sampler: FrozenRejection,
    size: int = 500,
    random_state: RandomStateLike = None,
    *,
    ax: "Axes | None" = None,
) -> "Axes":
    """Plot the accepted and rejected points of a rejection sampler, under its envelope.

    Parameters
    ----------
    sampler : result of `~variates.accept_reject`
    size : int, optional
        How many points to accept.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
    ax : matplotlib.axes.Axes, optional

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    .. plot::

        >>> X = vs.accept_reject(lambda x: x**1.7 * (1 - x) ** 5.3, proposal=vs.beta(2, 6))
        >>> ax = vs.plot.rejection(X, random_state=1)
    """
    if not isinstance(sampler, FrozenRejection):
        raise TypeError(f"sampler must be a result of accept_reject, got {sampler!r}")
    trace, law = sampler.trace(checked_int("size", size, 1), random_state), sampler.dist.law
    # A likelihood may be too small for a double. Then everything is scaled to a density.
    unit = law.log_mass if abs(law.log_mass) > 200 else 0.0
    (low, high), (near, far) = _window(np.sort(trace.sample)), _window(np.sort(trace.candidates))
    low, high = max(min(low, near), 2 * low - high), min(max(high, far), 2 * high - low)
    x = np.linspace(low, high, _CURVE_POINTS)
    x = np.unique(np.round(x)) if law.discrete else x
    style = {"drawstyle": "steps-mid"} if law.discrete else {}

    ax, heights = _axes(ax), np.exp(trace.log_heights - unit)
    visible = (low <= trace.candidates) & (trace.candidates <= high)
    visible[_MOST_POINTS:] = False
    for shown, colour, label in (
        (visible & ~trace.accepted, "0.65", "rejected"),
        (visible & trace.accepted, _SAMPLE_COLOUR, "accepted"),
    ):
        ax.plot(trace.candidates[shown], heights[shown], ".", color=colour, ms=3, label=label)
    for log_curve, colour, label in (
        (law.proposal.logpdf(x) + law.log_bound, "C3", "envelope M·g"),
        (law.logpdf(x) + law.log_mass, _LAW_COLOUR, "target f"),
    ):
        ax.plot(x, np.exp(log_curve - unit), color=colour, label=label, **style)
    title = f"{trace.accepted.sum()} accepted in {trace.trials} trials"
    ax.set(
        xlabel="candidate", ylabel="height, scaled to a density" if unit else "height", title=title
    )
    ax.set_ylim(bottom=0)
    ax.legend()
    return ax
