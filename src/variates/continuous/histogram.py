"""The distribution whose density is a histogram."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._bridge import scipy_classes, scipy_private
from .._bridge.from_data import FromData, StandIn, write_help
from .._bridge.kinds import Continuous
from .._checks.arrays import Array
from .._checks.errors import warn
from .._checks.parameters import finite_array
from .._checks.weights import checked_weights
from .._core import Kernel
from .._methods.declaration import Method, Sampler

_by_lines = Kernel("histogram_inversion")


def _checked(histogram: Any, density: bool | None) -> tuple[Array, Array, bool]:
    """Return copies of the heights and the edges, and whether the heights are densities."""
    try:
        heights, edges = (histogram[index] for index in range(len(histogram)))
    except (LookupError, TypeError, ValueError):
        raise ValueError(
            "histogram must be a pair (heights, edges), such as numpy.histogram returns"
        ) from None
    heights = checked_weights("the heights of histogram", heights)
    edges = finite_array("the edges of histogram", edges)
    if edges.shape != (len(heights) + 1,):
        raise ValueError(
            f"histogram has {len(heights)} heights, and so needs a vector of "
            f"{len(heights) + 1} edges, got shape {edges.shape}"
        )
    unsaid = density is None
    if density is None:
        with np.errstate(all="ignore"):
            widths = np.diff(edges)
            density = not np.allclose(widths, widths[0])
    # A bin of no width has no mass if its height is a density. A count cannot be spread over it.
    wrong = edges[1:] < edges[:-1] if density else edges[1:] <= edges[:-1]
    if wrong.any():
        low, high = edges[wrong.argmax() :][:2]
        raise ValueError(f"the edges of histogram must increase, got {low} and then {high}")
    if unsaid and density:
        warn(
            "the bins of histogram differ in width, so its heights are read as densities; "
            "pass density=False if they are counts, or density=True",
            RuntimeWarning,
        )
    return heights, edges, bool(density)


def _inversion(dist: "rv_histogram") -> Sampler[Array]:
    edges, levels = scipy_private.histogram_corners(dist)
    bins = np.flatnonzero(levels[1:] > levels[:-1])
    left, right, below, reached = edges[bins], edges[bins + 1], levels[bins], levels[bins + 1]
    with np.errstate(over="ignore", under="ignore"):
        slopes = (right - left) / (reached - below)
        # A bin holds its lower end and not its upper, where an empty one may begin.
        greatest, last_uniforms = np.nextafter(right, left), np.nextafter(reached, 0)
    steep = np.isinf(slopes)
    if np.any(reached[steep] - below[steep] > 2.0**-53):
        raise OverflowError("a bin of histogram is too wide for float64: shrink it, and use scale")
    slopes[steep] = 0  # such a bin holds one uniform at most
    rows = np.column_stack([below, slopes, left, greatest])
    return _by_lines.prepare(np.append(rows, last_uniforms))


class rv_histogram(  # type: ignore[misc]
    FromData, Continuous, scipy_classes.rv_histogram, metaclass=StandIn
):
    r"""The distribution whose density is a histogram, as `scipy.stats.rv_histogram`.

    A variate falls in each bin with that bin's probability, and is uniform within the bin. This
    turns binned data into a continuous distribution. If bin :math:`j` runs from :math:`e_j` to
    :math:`e_{j+1}` and has probability :math:`p_j`, the density within it is

    .. math::

        f(x) = \frac{p_j}{e_{j+1} - e_j}.

    An instance has no shape parameters. It takes ``loc``, ``scale`` and ``method``, and can be
    frozen. `isinstance` counts SciPy's histograms as instances too.

    Parameters
    ----------
    histogram : (heights, edges)
        The heights of n bins, and their n + 1 edges in order, as from `numpy.histogram`. Both are
        copied. No variate falls in a bin of height 0.
    density : bool, optional
        True if the heights are densities, so that a bin's probability is proportional to its
        area. False if they are counts, so that it is proportional to the height alone. If
        `density` is left out and the widths differ, True is assumed, with a warning.
    *args, **kwargs
        Passed to `scipy.stats.rv_continuous`. ``seed`` may be any kind of ``random_state``.

    Raises
    ------
    ValueError
        If a height is negative, if all are 0, if a number is not finite, or if the edges are out
        of order.

    Examples
    --------
    >>> waits = vs.rv_histogram(([6, 0, 2], [0, 1, 5, 10]), density=False)
    >>> waits.cdf(3), waits.mean()
    (np.float64(0.75), np.float64(2.25))
    >>> waits.rvs(size=4, random_state=vs.MinStd(2026)).round(3)
    array([0.021, 0.661, 7.128, 0.3  ])
    >>> waits(scale=60, seed=1).rvs(2).round(1)
    array([33.4, 57.6])
    """

    _stands_for = scipy_classes.rv_histogram
    _methods = {
        "inversion": Method(
            _inversion,
            "Each variate takes one uniform, :math:`U`. Find the bin in which the cdf reaches "
            ":math:`U`. A guide table, which records where to start looking for each range of "
            ":math:`U`, keeps that search short. If the bin runs from :math:`a` to :math:`b`, and "
            ":math:`F` is the cdf, return :math:`a + (b - a) (U - F(a)) / (F(b) - F(a))`.",
        ),
        "table": Method(
            _inversion,
            "This is the same as ``inversion``, because a histogram's quantile function is "
            "already a table of straight lines.",
        ),
    }

    def __init__(
        self,
        histogram: Sequence[ArrayLike],
        *args: Any,
        density: bool | None = None,
        **kwargs: Any,
    ) -> None:
        heights, edges, density = _checked(histogram, density)
        with np.errstate(all="ignore"):
            super().__init__((heights, edges), *args, density=density, **kwargs)
        if not abs(scipy_private.histogram_corners(self)[1][-1] - 1) < 1e-6:
            raise ValueError(
                "histogram has no density in float64: its area is 0, or its heights and widths "
                "are too large or too small"
            )
        if (given := np.array(histogram[1])).dtype.kind == "i":
            # The support is in integers, as in SciPy. The moments are not, as they would overflow.
            edges = given.astype(np.int64)
            vars(self).update(a=edges[0], b=edges[-1])
        kwargs.pop("seed", None)
        if args:
            kwargs["momtype"] = args[0]  # the next would be a and b, which the edges set
        self._given = {"histogram": (heights, edges), "density": density, **kwargs}
        self._set_origin("rv_histogram")


write_help(rv_histogram)
