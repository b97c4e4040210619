"""A generator's uniforms as points in a square or a cube."""

import math
from typing import TYPE_CHECKING

import numpy as np

from .._checks.integers import checked_int
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from .._sources.uniforms import uniforms
from ..bitgen.lcg import LCG
from ..quality import spectral
from ._axes import SAMPLE_COLOUR, axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def lattice(
    bit_generator: RandomStateLike,
    dim: int | None = None,
    size: int = 5000,
    *,
    window: float = 1.0,
    ax: "Axes | None" = None,
) -> "Axes":
    """Plot a generator's next uniforms in pairs or triples.

    Each pair is a point in a square, and each triple is a point in a cube. The triples of an
    `~variates.LCG` lie on families of parallel planes. The cube is turned so that you see the most
    widely spaced family edge on.

    Parameters
    ----------
    bit_generator : BitGenerator, or any other `random_state`
        The generator to draw from.
    dim : {2, 3}, optional
        The number of uniforms in a point. The default is 3, or 2 if `ax` is two-dimensional.
    size : int, optional
        The number of points.
    window : float, optional
        A number from 1e-5 to 1. Only the points whose first coordinate is below it are shown, which
        magnifies a fine lattice. So that about `size` points remain, ``size / window`` are drawn.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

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

    ax = axes(ax, projection="3d" if dim == 3 else None)
    ax.plot(*points.T, ".", color=SAMPLE_COLOUR, ms=1.5 if len(points) > 500 else 5)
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
