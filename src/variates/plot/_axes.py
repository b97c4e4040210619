"""What all the pictures share."""

from typing import Any

from .._checks.extras import require

CURVE_POINTS = 400
SAMPLE_COLOUR, LAW_COLOUR = "C0", "C1"


def axes(ax: Any, **subplot: Any) -> Any:
    if ax is not None:
        return ax
    return require("matplotlib.pyplot", "plot").figure(layout="constrained").add_subplot(**subplot)
