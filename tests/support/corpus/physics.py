"""Spectra, cross sections and thermal laws, mostly in SI units."""

import math

import numpy as np
from scipy import special, stats

from support.corpus.entry import (
    POSITIVE,
    Entry,
    integrated,
    known,
    mixed,
    polygon,
    tabulated,
    truncated,
)

H = 6.62607015e-34
C = 299792458.0
K = 1.380649e-23
EV = 1.602176634e-19
BOHR_RADIUS = 5.29177210903e-11
NITROGEN_MASS = 4.652e-26

SUNLIGHT_NM = np.array([280, 320, 400, 450, 500, 600, 750, 762, 775, 940, 1030, 1350, 1420, 1600])
SUNLIGHT = np.array([0, 0.2, 1.11, 1.56, 1.55, 1.47, 1.23, 0.27, 1.18, 0.47, 0.69, 0, 0, 0.24])


def bose_cdf(power, unit=1.0):
    return integrated(lambda t: t**power / math.expm1(t), [0, 1, 3, 10, 30, 80], unit)


def planck_wavelength_cdf(wavelength):
    return 1 - bose_cdf(3)(H * C / (K * 2.725) / np.maximum(wavelength, 1e-9))


def thermal_photons(energy):
    return energy**2 / (math.exp(energy / (K * 300)) - 1)


def hydrogen_3s(r):
    rho = r / BOHR_RADIUS
    return r**2 * ((27 - 18 * rho + 2 * rho**2) * np.exp(-rho / 3)) ** 2


def klein_nishina(theta):
    ratio = 1 / (1 + 662 / 511 * (1 - np.cos(theta)))
    return 2.818e-15**2 / 2 * ratio**2 * (ratio + 1 / ratio - np.sin(theta) ** 2) * np.sin(theta)


def klein_nishina_primitive(theta):
    k = 662 / 511
    s = 1 + k * (1 - np.cos(theta))
    return -0.5 / s**2 + np.log(s) + (s - 2 * (k + 1) * np.log(s) - (2 * k + 1) / s) / k**2


def cosmic_rays(energy):
    knee, ankle = 3e15, 5e18
    return np.where(
        energy < knee,
        (energy / knee) ** -2.7,
        np.where(
            energy < ankle,
            (energy / knee) ** -3.1,
            (ankle / knee) ** -3.1 * (energy / ankle) ** -2.6,
        ),
    )


def kroupa(mass):
    if mass < 0.08:
        return (mass / 0.08) ** -0.3
    if mass < 0.5:
        return (mass / 0.08) ** -1.3
    return (0.5 / 0.08) ** -1.3 * (mass / 0.5) ** -2.3


def broken_power_law_cdf(edges, slopes):
    def area(x):
        total, height = 0.0, 1.0
        for low, high, slope in zip(edges[:-1], edges[1:], slopes, strict=True):
            total += height * low * ((np.clip(x, low, high) / low) ** (1 - slope) - 1) / (1 - slope)
            height *= (high / low) ** -slope
        return total

    return lambda x: area(x) / area(edges[-1])


def tritium_decay(energy):
    if energy >= 18.591:
        return 0.0
    return math.sqrt(energy**2 + 2 * energy * 511) * (energy + 511) * (18.591 - energy) ** 2


def double_slit(y):
    phase = np.pi * y / (633e-9 * 1.5)
    return (np.sin(40e-6 * phase) / (40e-6 * phase)) ** 2 * np.cos(200e-6 * phase) ** 2


def crystal_ball(mass):
    z, alpha, n = (mass - 3.097) / 0.05, 1.5, 4
    if z > -alpha:
        return math.exp(-(z**2) / 2)
    return (n / alpha) ** n * math.exp(-(alpha**2) / 2) * (n / alpha - alpha - z) ** -n


def two_bands(energy):
    if -5 < energy < 0:
        return math.sqrt(-energy * (energy + 5))
    if 1.12 < energy < 4.12:
        return math.sqrt((energy - 1.12) * (4.12 - energy))
    return 0


def photopeak_in_float32(energy):
    energy = np.asarray(energy, dtype=np.float32)
    return np.exp(-0.5 * ((energy - 662) / 20) ** 2) + 0.2 * np.exp(-energy / 300)


def photopeak_primitive(energy):
    return 20 * math.sqrt(2 * math.pi) * stats.norm.cdf(energy, 662, 20) - 60 * np.exp(
        -energy / 300
    )


def depth_in_a_shield(x):
    """Lead, an empty gap, then steel; what gets through stops at the back wall."""
    optical_depth = 125 * np.clip(x, 0, 0.01) + 58 * np.clip(x - 0.03, 0, 0.02)
    return np.where(x < 0.05, 1 - np.exp(-optical_depth), 1.0)


def depth_in_a_shield_cdf(x):
    lead = stats.expon.cdf(np.minimum(x, 0.01), scale=1 / 125)
    return np.maximum(lead + (1 - lead) * stats.expon.cdf(x, 0.03, 1 / 58), x >= 0.05)


def bismuth_chain(t):
    lead, bismuth = math.log(2) / 1608, math.log(2) / 1194
    return 1 - (bismuth * np.exp(-lead * t) - lead * np.exp(-bismuth * t)) / (bismuth - lead)


def curie_weiss(up):
    magnetisation = (2 * up - 200) / 200
    return math.comb(200, up) * math.exp(200 * (0.6 * magnetisation**2 + 0.002 * magnetisation))


SPINS_UP = np.arange(201)
ROTOR_LEVELS = np.arange(150)

PHYSICS = {
    "Planck in frequency": Entry(
        "pdf",
        lambda nu: 2 * H * nu**3 / C**2 / (np.exp(H * nu / (K * 5772)) - 1),
        POSITIVE,
        bose_cdf(3, K * 5772 / H),
        4 * special.zeta(5) / special.zeta(4) * K * 5772 / H,
    ),
    "Planck in wavelength": Entry(
        "pdf",
        lambda lam: 2 * H * C**2 / lam**5 / (np.exp(H * C / (lam * K * 2.725)) - 1),
        POSITIVE,
        planck_wavelength_cdf,
        special.zeta(3) / (3 * special.zeta(4)) * H * C / (K * 2.725),
    ),
    "thermal photons in joules": Entry(
        "pdf",
        thermal_photons,
        POSITIVE,
        bose_cdf(2, K * 300),
        3 * special.zeta(4) / special.zeta(3) * K * 300,
    ),
    "Maxwell speeds": Entry(
        "pdf",
        lambda v: v**2 * np.exp(-NITROGEN_MASS * v**2 / (2 * K * 300)),
        POSITIVE,
        *known(stats.maxwell(scale=math.sqrt(K * 300 / NITROGEN_MASS))),
    ),
    "Boltzmann energies": Entry(
        "pdf",
        lambda energy: math.sqrt(energy) * math.exp(-energy / (K * 77)),
        POSITIVE,
        *known(stats.gamma(1.5, scale=K * 77)),
    ),
    "Fermi-Dirac in copper": Entry(
        "pdf",
        lambda energy: np.sqrt(energy) / (np.exp((energy - 7 * EV) / (K * 300)) + 1),
        POSITIVE,
        integrated(
            lambda t: math.sqrt(t) * special.expit(7 * EV / (K * 300) - t),
            [0, 1, 230, 260, 270, 280, 330],
            K * 300,
        ),
    ),
    "Gamow peak": Entry(
        "pdf",
        lambda energy: np.exp(-energy / (K * 1.57e7)) / np.exp(np.sqrt(493e3 * EV / energy)),
        POSITIVE,
        integrated(
            lambda t: math.exp(-t - math.sqrt(493e3 * EV / (K * 1.57e7) / t)),
            [0, 1, 4, 10, 25, 80],
            K * 1.57e7,
        ),
    ),
    "Maxwell-Juttner": Entry(
        "logpdf",
        lambda gamma: np.log(gamma) + 0.5 * np.log(gamma**2 - 1) - gamma / 0.02,
        (1, np.inf),
        lambda gamma: integrated(
            lambda w: math.sinh(w) ** 2 * math.cosh(w) * math.exp(-100 * math.sinh(w / 2) ** 2),
            [0, 0.2, 0.5, 2],
        )(np.arccosh(np.maximum(gamma, 1))),
        special.kve(1, 50) / special.kve(2, 50) + 0.06,
    ),
    "relativistic Breit-Wigner": Entry(
        "pdf",
        lambda energy: 1 / ((energy**2 - 91.1876**2) ** 2 + (91.1876 * 2.4952) ** 2),
        POSITIVE,
        integrated(
            lambda t: 1 / ((t * t - 1) ** 2 + (2.4952 / 91.1876) ** 2),
            [0, 0.9, 1, 1.1, 2, 20, 200, 2000, np.inf],
            91.1876,
        ),
    ),
    "sodium doublet": Entry(
        "pdf",
        lambda lam: (
            2 / ((lam - 588.995e-9) ** 2 + 1e-11**2) + 1 / ((lam - 589.592e-9) ** 2 + 1e-11**2)
        ),
        (588e-9, 591e-9),
        truncated(
            lambda lam: (
                2 * np.arctan((lam - 588.995e-9) / 1e-11) + np.arctan((lam - 589.592e-9) / 1e-11)
            ),
            588e-9,
            591e-9,
        ),
    ),
    "Doppler line": Entry(
        "logpdf",
        lambda nu: -0.5 * ((nu - 4.568e14) / 1.1e10) ** 2,
        POSITIVE,
        *known(stats.norm(4.568e14, 1.1e10)),
    ),
    "Woods-Saxon": Entry(
        "pdf",
        lambda r: 4 * np.pi * r**2 * 0.16e45 / (1 + np.exp((r - 6.62e-15) / 0.546e-15)),
        POSITIVE,
        integrated(lambda t: t * t * special.expit((6.62 - t) / 0.546), [0, 5, 8, 14, 40], 1e-15),
    ),
    "hydrogen 3s": Entry(
        "pdf",
        hydrogen_3s,
        POSITIVE,
        integrated(
            lambda t: (t * special.eval_genlaguerre(2, 1, t)) ** 2 * math.exp(-t),
            [0, 2, 5, 15, 40, 100],
            1.5 * BOHR_RADIUS,
        ),
        13.5 * BOHR_RADIUS,
    ),
    "Klein-Nishina": Entry(
        "pdf", klein_nishina, (0, np.pi), truncated(klein_nishina_primitive, 0, np.pi)
    ),
    "Rutherford beyond a milliradian": Entry(
        "pdf",
        lambda theta: np.sin(theta) / np.sin(theta / 2) ** 4,
        (1e-3, np.pi),
        truncated(lambda theta: -1 / np.tan(theta / 2) ** 2, 1e-3, np.pi),
    ),
    "Henyey-Greenstein": Entry(
        "pdf",
        lambda mu: (1 - 0.9**2) / (1 + 0.9**2 - 2 * 0.9 * mu) ** 1.5,
        (-1, 1),
        truncated(lambda mu: (0.01 + 1.8 * (1 - mu)) ** -0.5, -1, 1),
        0.9,
    ),
    "cosmic rays with knee and ankle": Entry(
        "pdf",
        cosmic_rays,
        (1e15, 1e20),
        broken_power_law_cdf([1e15, 3e15, 5e18, 1e20], [2.7, 3.1, 2.6]),
    ),
    "Kroupa masses": Entry(
        "pdf", kroupa, (0.01, 150), broken_power_law_cdf([0.01, 0.08, 0.5, 150], [0.3, 1.3, 2.3])
    ),
    "Schechter luminosities in watts": Entry(
        "pdf",
        lambda power: (power / 8e36) ** -0.7 * np.exp(-power / 8e36),
        POSITIVE,
        *known(stats.gamma(0.3, scale=8e36)),
    ),
    "tritium decay": Entry(
        "pdf",
        tritium_decay,
        POSITIVE,
        # In momentum the root at zero is gone.
        lambda energy: integrated(
            lambda p: (p * (18.591 - p * p / (math.hypot(p, 511) + 511))) ** 2,
            [0, math.sqrt(18.591 * (18.591 + 1022))],
        )(np.sqrt(np.maximum(energy, 0) * (energy + 1022))),
    ),
    "Watt fission spectrum": Entry(
        "pdf",
        lambda energy: np.exp(-energy / 0.988) * np.sinh(np.sqrt(2.249 * energy)),
        POSITIVE,
        *known(stats.ncx2(3, 0.988 * 2.249 / 2, scale=0.988 / 2)),
    ),
    "Porter-Thomas widths": Entry(
        "pdf",
        lambda width: math.exp(-width / (2 * 2.4e-22)) / math.sqrt(width),
        POSITIVE,
        *known(stats.chi2(1, scale=2.4e-22)),
    ),
    "classical oscillator": Entry(
        "pdf",
        lambda x: 1 / (np.pi * np.sqrt(2e-10**2 - x**2)),
        (-2e-10, 2e-10),
        lambda x: 0.5 + np.arcsin(np.clip(x / 2e-10, -1, 1)) / np.pi,
        u_error=1e-8,  # The squares cancel in the last doubles, which hold that much mass.
    ),
    "tilted double well": Entry(
        "logpdf",
        lambda x: -(5e-20 * ((x / 1e-9) ** 2 - 1) ** 2 + 2e-12 * x) / (K * 300),
        None,
        integrated(
            lambda t: math.exp(-(50 * (t * t - 1) ** 2 + 2 * t) / (3e23 * K)),
            [-2.5, -1, 0, 1, 2.5],
            1e-9,
        ),
    ),
    "double slit": Entry(
        "pdf",
        double_slit,
        (-0.05, 0.05),
        integrated(
            lambda t: (np.sinc(t) * math.cos(5 * math.pi * t)) ** 2,
            np.linspace(-0.05, 0.05, 22) * 40e-6 / (633e-9 * 1.5),
            633e-9 * 1.5 / 40e-6,
        ),
    ),
    "Crystal Ball": Entry(
        "pdf", crystal_ball, None, *known(stats.crystalball(1.5, 4, loc=3.097, scale=0.05))
    ),
    "two bands and a gap": Entry(
        "pdf",
        two_bands,
        (-6, 6),
        *mixed([25, 9], [stats.semicircular(-2.5, 2.5), stats.semicircular(2.62, 1.5)]),
    ),
    "tabulated sunlight": Entry(
        "pdf",
        lambda nm: np.interp(nm, SUNLIGHT_NM, SUNLIGHT),
        (280, 1600),
        polygon(SUNLIGHT_NM, SUNLIGHT),
    ),
    "photopeak in float32": Entry(
        "pdf",
        photopeak_in_float32,
        (0, 1000),
        truncated(photopeak_primitive, 0, 1000),
        u_error=2e-6,  # Rounding the energy to float32 moves the peak's values by about 1e-6.
    ),
    "depth in a shield": Entry("cdf", depth_in_a_shield, (0, 0.05), depth_in_a_shield_cdf),
    "two-step decay": Entry(
        "cdf",
        bismuth_chain,
        POSITIVE,
        integrated(lambda t: 2 ** (-t / 1608) - 2 ** (-t / 1194), [0, 3e3, 1e4, 3e4, 1e5]),
        (1608 + 1194) / math.log(2),
    ),
    "photons in a microwave mode": Entry(
        "pmf",
        lambda n: np.exp(-n * H * 1e10 / (K * 300)),
        POSITIVE,
        *known(stats.planck(H * 1e10 / (K * 300))),
    ),
    "rotational levels": Entry(
        "pmf",
        lambda j: (2 * j + 1) * np.exp(-H * 57.6e9 * j * (j + 1) / (K * 300)),
        POSITIVE,
        *tabulated(
            ROTOR_LEVELS,
            stats.rayleigh.pdf(ROTOR_LEVELS + 0.5, scale=math.sqrt(K * 150 / (H * 57.6e9))),
        ),
    ),
    "Curie-Weiss magnet": Entry(
        "pmf",
        curie_weiss,
        (0, 200),
        *tabulated(
            SPINS_UP,
            stats.binom.pmf(SPINS_UP, 200, special.expit(0.004))
            * np.exp(0.012 * (SPINS_UP - 100) ** 2),
        ),
    ),
}
