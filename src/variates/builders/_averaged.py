"""What compounds and sums share: functions that are integrals over another law."""

from typing import Any

import numpy as np

from .._checks.arrays import Array
from .._numerics.blocks import row_blocks
from .._numerics.quadrature import over_log_odds, quantiles_at_log_odds
from ._law import Law

_POINTS_AT_ONCE = 128


class Averaged(Law):
    """A law whose cdf and density are averages, over `mixing`, of those of `given`."""

    mixing: Law
    exact_density, integrated_density, faintest = False, True, 1e-14

    @property
    def cdf_error(self) -> float:  # type: ignore[override]
        return 0.0 if self.mixing.discrete else 1e-9

    def given(self, names: tuple[str, ...], x: Array, y: Array) -> Array:
        """Return a stack of the functions with these names at x, given the mixing values y."""
        raise NotImplementedError

    def _averaged(self, names: tuple[str, ...], x: Array) -> Array:
        """Return the average of the first function. The others only guide the integration."""
        flat, out = x.ravel(), np.zeros(x.size)
        atoms, (weight, smooth) = self.mixing.point_masses, self.mixing.continuous_part
        for block in row_blocks(len(flat), len(atoms.points) // 8) if len(atoms.points) else ():
            pairs = np.broadcast_arrays(flat[block, None], atoms.points)
            out[block] = self.given(names[:1], *pairs)[0] @ atoms.masses

        for start in range(0, len(flat), _POINTS_AT_ONCE) if weight else ():
            points = flat[start : start + _POINTS_AT_ONCE]

            def integrand(owner: Any, t: Array, points: Array = points) -> Array:
                y = quantiles_at_log_odds(*smooth.quick_inverses, t)
                values = self.given(names, np.broadcast_to(points[owner], t.shape), y)
                return np.where(values == np.inf, 0, values)  # the very point of a pole

            out[start : start + len(points)] += weight * over_log_odds(integrand, len(points))[0]
        return out.reshape(x.shape)

    def pdf(self, x: Array) -> Array:
        return self._averaged(("pdf", "cdf"), x)

    def cdf(self, x: Array) -> Array:
        return self._averaged(("cdf",), x)

    def sf(self, x: Array) -> Array:
        return self._averaged(("sf",), x)
