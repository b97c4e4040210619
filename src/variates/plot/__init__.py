"""Pictures of samples, generators and rejection samplers. Needs the extra ``plot``.

Each function draws on `ax`, or on a new figure, and returns the Axes.
"""

from ._histogram import histogram
from ._lattice import lattice
from ._rejection import rejection
from ._samples import ecdf, qq

__all__ = ["ecdf", "histogram", "lattice", "qq", "rejection"]
