"""The quantiles and the empirical cdf of a sample."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._bridge.signatures import UnivariateLike, Variable
from .._bridge.variables import as_classic
from ._axes import CURVE_POINTS, LAW_COLOUR, SAMPLE_COLOUR, axes
from ._range import label_hidden, ordered, ranks, window

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def qq(sample: ArrayLike, dist: UnivariateLike | Variable, *, ax: "Axes | None" = None) -> "Axes":
    """Plot a sample's quantiles against those of a distribution.

    If the sample comes from the distribution, the points lie close to the diagonal line. For a
    large sample, only a selection of some hundreds of values is plotted, and it includes the most
    extreme ones. If the distribution has heavy tails, the axes are linear near 0 and logarithmic
    further out.

    Parameters
    ----------
    sample : array_like
        The values to plot.
    dist : frozen distribution
        The distribution to compare them with.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

    Examples
    --------
    The method ``clt`` adds up twelve uniforms. Its largest and smallest values are less extreme
    than those of a true normal sample.

    .. plot::

        >>> z = vs.norm.rvs(size=10**7, method="clt", random_state=1)
        >>> ax = vs.plot.qq(z, vs.norm())
    """
    values, law = ordered(sample), as_classic(dist)
    places = ranks(values.size)
    expected, seen = law.ppf((places + 0.5) / values.size), values[places]
    ax = axes(ax)
    finite = expected[np.isfinite(expected)]
    ax.plot(finite, finite, color=LAW_COLOUR, lw=1, label="perfect fit")
    ax.plot(expected, seen, ".", color=SAMPLE_COLOUR, ms=4, label="sample")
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

    The empirical cdf at x is the fraction of the sample that is at most x.

    Parameters
    ----------
    sample : array_like
        The values to plot.
    dist : frozen distribution, optional
        The distribution whose cdf is drawn for comparison.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

    Examples
    --------
    .. plot::

        >>> X = vs.gamma(3)
        >>> ax = vs.plot.ecdf(X.rvs(60, random_state=1), X)
    """
    values, law = ordered(sample), as_classic(dist)
    low, high = window(values)
    margin = 0.04 * (high - low) or 1.0
    grid = np.linspace(low - margin, high + margin, CURVE_POINTS)
    x = np.union1d(grid, np.clip(values[ranks(values.size)], grid[0], grid[-1]))
    ax = axes(ax)
    levels = np.searchsorted(values, x, "right") / values.size
    ax.step(x, levels, where="post", color=SAMPLE_COLOUR, lw=2, label="empirical")
    if dist is not None:
        discrete = hasattr(law, "pmf")
        at = np.floor(x) if discrete and values.dtype.kind in "iu" else x
        style = "steps-post" if discrete else "default"
        ax.plot(x, law.cdf(at), "--", color=LAW_COLOUR, drawstyle=style, label="true")
    label_hidden(ax, values, grid[0], grid[-1])
    ax.set_ylabel("cdf")
    ax.legend()
    return ax
