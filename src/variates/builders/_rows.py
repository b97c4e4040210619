"""Many truncated laws, worked on together as the rows of an array."""

from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import special, stats

from .._bridge import scipy_private
from .._checks.arrays import Array, Integer
from .._checks.sizes import common_shape
from .._numerics.blocks import label_groups, row_blocks
from .._numerics.integers import LARGEST_COUNT
from .._numerics.quadrature import REACH, over_log_odds
from .._numerics.roots import LARGEST, narrowed
from .._sources.uniforms import positive_uniforms
from ._law import Law
from ._parts import is_on_integers
from ._truncation import MASS_TO_RESCALE, truncated
from .component import law_of

_FAINTEST = 1e-290


class Rows:
    """A distribution cut to an interval in each row.

    A row is held as the log of the parent's nearer tail, the cdf or the sf, at its two ends. Most
    are inverted by the parent's ppf or isf, and those too far out for that by a search on the log
    tail. The few that neither resolves are each truncated as a law of their own.
    """

    def __init__(self, frozen: Any, low: Any, high: Any) -> None:
        self.dist, self.discrete = frozen.dist, isinstance(frozen.dist, stats.rv_discrete)
        shapes, loc, scale = scipy_private.parameter_splitter(self.dist)(
            *frozen.args, **frozen.kwds
        )
        given = [np.array(p) for p in ((*shapes, loc) if self.discrete else (*shapes, loc, scale))]
        self.shape = common_shape((*given, low, high))
        self._parameters = [self._flat(p) if p.ndim else p[()] for p in given]
        self._laws: dict[int, Law] = {}
        self.integer = is_on_integers(self.dist, loc)
        least, most = map(self._flat, frozen.support())
        self._refuse(np.isnan(least), "dist has invalid parameters")
        self._asked = low, high = self._flat(low), self._flat(high)
        low, high = (np.ceil(low), np.floor(high)) if self.integer else (low, high)
        self.low, self.high = np.maximum(low, least), np.minimum(high, most)
        atoms = self.discrete or getattr(getattr(self.dist, "law", None), "mixed", False)
        self.mixed = atoms and not self.discrete
        self._refuse(self.low > self.high if atoms else self.low >= self.high)

        rows = np.arange(len(low))
        self._before = self.low - 1 if self.integer else np.nextafter(self.low, -np.inf)
        self._upper = self.parent("cdf", self._before, rows) > 0.5
        ends = self._log_tail(np.append(self._before, self.high), np.tile(rows, 2)).reshape(2, -1)
        self._inner, self._outer = np.where(self._upper, ends, ends[::-1])
        with np.errstate(all="ignore"):
            self._share = -np.expm1(self._outer - self._inner)
            self.log_mass = self._inner + np.log(self._share)
        self._classify_rows()

    def _flat(self, values: Any) -> Any:
        return np.broadcast_to(values, self.shape).ravel()

    def _refuse(self, bad: Any, complaint: str | None = None) -> None:
        if bad.any():
            row = int(np.argmax(bad))
            place = [int(k) for k in np.unravel_index(row, self.shape)]
            complaint = complaint or (
                "the truncation is empty: dist has no probability from "
                f"low={self._asked[0][row]} to high={self._asked[1][row]}"
            )
            raise ValueError(f"{complaint}, at index {place}")

    def _classify_rows(self) -> None:
        """Mark the rows that the parent's ppf can invert, and those that need their own law."""
        ample = self.log_mass >= np.log(MASS_TO_RESCALE)
        has_digits = ~self._upper | scipy_private.has_own(self.dist, "_sf")
        has_digits &= not hasattr(self.dist, "law")
        self._alone = ~(
            ample | (has_digits & (self._share > 1e-5 * np.maximum(1, -self._inner / 100)))
        )
        has_ppf = scipy_private.has_own_ppf(self.dist)
        self._quick = ample & has_ppf
        if has_ppf and not self.discrete and len(far := np.flatnonzero(~ample & ~self._alone)):
            # Many an isf is ppf(1 - q), which fails far out.
            trial = np.full(len(far), 0.37)
            self._quick[far] = (
                np.abs(self._tail_share(self._by_ppf(trial, far), far) - trial) < 1e-11
            )
        for row in np.flatnonzero(self._alone).tolist():
            self.law(row)

    def parent(self, name: str, x: Array, rows: Any) -> Array:
        parameters = (p[rows] if p.ndim else p for p in self._parameters)
        with np.errstate(all="ignore"):
            return getattr(self.dist, name)(x, *scipy_private.as_arguments(self.dist, parameters))

    def _by_side(self, lower: str, upper: str, x: Array, rows: Any) -> Array:
        values, is_upper = np.empty(len(x)), self._upper[rows]
        for name, side in ((lower, ~is_upper), (upper, is_upper)):
            if side.any():
                values[side] = self.parent(name, x[side], rows[side])
        return values

    def _log_tail(self, x: Array, rows: Any) -> Array:
        x = np.floor(x) if self.integer else x
        tail = self._by_side("cdf", "sf", x, rows)
        with np.errstate(divide="ignore"):
            logs = np.log(tail)
        faint = (tail < _FAINTEST) & np.isfinite(x)
        logs[faint] = -np.inf
        if faint.any() and scipy_private.has_own(self.dist, "_logcdf", "_logsf"):
            logs[faint] = self._by_side("logcdf", "logsf", x[faint], rows[faint])
        return logs

    def _tail_share(self, x: Array, rows: Any) -> Array:
        """Return the cdf in lower rows, and the sf in upper ones."""
        logs = self._log_tail(x, rows)
        with np.errstate(all="ignore"):
            part = np.exp(logs - self._inner[rows]) * -np.expm1(self._outer[rows] - logs)
            return np.clip(np.where(logs > -np.inf, part / self._share[rows], 0), 0, 1)

    def law(self, row: int) -> Law:
        if row not in self._laws:
            parameters = [(p[row] if p.ndim else p).item() for p in self._parameters]
            built = hasattr(self.dist, "law") and parameters in ([0], [0, 1])
            arguments = scipy_private.as_arguments(self.dist, parameters)
            parent = self.dist.law if built else law_of(self.dist(*arguments), "dist")
            if not (law := truncated(parent, self.low[row], self.high[row])):
                self._refuse(np.arange(len(self.low)) == row)
            else:
                self._laws[row] = law
        return self._laws[row]

    def at(self, name: str, x: Any, rows: Any) -> Array:
        """Return ``logpdf``, ``cdf``, ``sf``, ``ppf`` or ``isf`` at points, each in its row."""
        x, rows = np.broadcast_arrays(np.asarray(x, float), np.asarray(rows, np.intp))
        shape, x, rows = x.shape, x.ravel(), rows.ravel()
        values, alone = np.empty(len(x)), self._alone[rows]
        values[~alone] = self._together(name, x[~alone], rows[~alone])
        places = np.flatnonzero(alone)
        for row, group in label_groups(rows[places]):
            values[places[group]] = getattr(self.law(row), name)(x[places[group]])
        return values.reshape(shape)

    def _together(self, name: str, x: Array, rows: Any) -> Array:
        if name == "logpdf":
            return self.parent("logpmf" if self.discrete else name, x, rows) - self.log_mass[rows]
        flipped = self._upper[rows] == (name in ("cdf", "ppf"))
        if name in ("cdf", "sf"):
            shares = self._tail_share(x, rows)
            return np.where(flipped, 1 - shares, shares)
        shares, quick = np.where(flipped, 1 - x, x), self._quick[rows]
        values = np.empty(len(x))
        values[quick] = self._by_ppf(shares[quick], rows[quick])
        if not quick.all():
            values[~quick] = self._by_search(shares[~quick], rows[~quick])
        return values

    def _by_ppf(self, shares: Array, rows: Any) -> Array:
        levels = np.exp(self._outer[rows]) + shares * np.exp(self.log_mass[rows])
        x = self._by_side("ppf", "isf", np.minimum(levels, 1 - 2**-53), rows)
        return np.clip(x, self.low[rows], self.high[rows])

    def _by_search(self, shares: Array, rows: Any) -> Array:
        signs = np.where(self._upper[rows], -1, 1)
        with np.errstate(divide="ignore"):
            levels = signs * np.logaddexp(self._outer[rows], np.log(shares) + self.log_mass[rows])

        def rising(x: Array, which: Any) -> Array:
            return signs[which] * self._log_tail(x, rows[which])

        # The bracket widens from the inner end, as many cdfs are slow or wrong far out.
        bounds = np.clip([self._before[rows], self.high[rows]], -LARGEST, LARGEST)
        start = np.where(signs < 0, *bounds)
        ends = np.tile(np.where(np.abs(start) < LARGEST, start, np.clip(0, *bounds)), (2, 1))
        values = np.tile(rising(ends[0], slice(None)), (2, 1))
        for side, sign in enumerate((-1, 1)):
            step = 1.0
            while len(
                short := np.flatnonzero(
                    ((values[side] >= levels) != side) & (ends[side] != bounds[side])
                )
            ):
                with np.errstate(over="ignore"):
                    ends[side, short] = np.clip(ends[side, short] + sign * step, *bounds[:, short])
                values[side, short] = rising(ends[side, short], short)
                step = min(step * max(2, step**0.25 // 1), LARGEST)
        return np.maximum(narrowed(rising, levels, ends, values, self.integer), self.low[rows])

    def moments(self, order: int, rows: Any, origins: Array) -> Array:
        """Return each row's moment about its origin. Those with light tails are found together."""
        out = np.full(len(rows), np.nan)
        together = np.flatnonzero(~self._alone[rows] & (not (self.discrete or self.mixed)))
        for block in row_blocks(len(together), 256):
            places = together[block]

            def powers(owner: Any, t: Array, places: Any = places) -> Array:
                q, own = special.expit(-np.abs(t)), np.broadcast_to(places[owner], t.shape)
                x = np.empty(t.shape)
                for name, side in (("ppf", t < 0), ("isf", t >= 0)):
                    x[side] = self.at(name, q[side], rows[own[side]])
                return (x - origins[own])[None] ** order

            with np.errstate(all="ignore"):
                levels = np.tile([-REACH, -1, 1, REACH], (len(places), 1))
                sizes = np.abs(powers(np.arange(len(places))[:, None], levels)[0])
                light = sizes[:, ::3].max(axis=1) < 1e5 * sizes[:, 1:3].max(axis=1)
                if len(places := places[light]):
                    integrand = partial(powers, places=places)
                    out[places] = over_log_odds(integrand, len(places), 1e-7)[0]
        for place in np.flatnonzero(np.isnan(out)).tolist():
            law, origin = self.law(int(rows[place])), origins[place]
            out[place] = law.expect(lambda x, origin=origin: (x - origin) ** order)  # type: ignore[misc]
        return out

    def draw(self, bit_generator: BitGenerator, count: int, rows: Integer) -> Array:
        x = self.at("ppf", positive_uniforms(bit_generator, (count,)), rows)
        if not np.abs(x).max(initial=0) <= (LARGEST_COUNT if self.integer else LARGEST):
            raise OverflowError("a variate of the truncation is too large, or its ppf has failed")
        return x
