"""The pmf of a sum on a lattice, with digits in its tails too."""

import numpy as np

from .._checks.arrays import Array

_MOST_TILTS = 12


def convolved(first: Array, second: Array) -> Array:
    """Convolve two vectors of masses by FFT.

    An FFT's rounding is a part of the largest result, and so drowns the tails. Multiplying both
    vectors by exp(tilt * k) makes a tail the largest, and the factor divides out afterwards.
    """
    from scipy import signal  # slow to import

    k = np.arange(len(first) + len(second) - 1)
    with np.errstate(divide="ignore"):
        logs = np.log(first), np.log(second)

    def tilted(tilt: float) -> tuple[Array, Array]:
        """Return the logarithms of the masses and of the noise in them."""
        parts = [log + tilt * k[: len(log)] for log in logs]
        masses = signal.fftconvolve(*(np.exp(part - part.max()) for part in parts))
        factor = sum(part.max() for part in parts) - tilt * k
        with np.errstate(divide="ignore"):
            return np.log(np.maximum(masses, 0)) + factor, np.log(1e-15 * masses.max()) + factor

    best, noise = tilted(0.0)
    for side in (0, -1):
        reached = None
        for _ in range(_MOST_TILTS):
            sound = np.flatnonzero(best > noise + 14)
            edge = sound[side]
            if edge in (reached, k[side]) or best[edge] < -700 or len(sound) < 2:
                break
            back = max(len(sound) // 50, 1)
            inner, reached = sound[back if side == 0 else -1 - back], edge
            masses, own_noise = tilted((best[inner] - best[edge]) / (edge - inner))
            best, noise = np.where(own_noise < noise, masses, best), np.minimum(own_noise, noise)
    return np.where(best > noise + 2, np.exp(best), 0)
