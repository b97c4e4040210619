"""The methods bound by the stream contract, as one-at-a-time loops.

Each takes `u`, a function that gives the next uniform, and the shapes, and yields variates.
"""

from math import cos, exp, floor, log, pi, sin, sqrt

import numpy as np
from scipy.special import ndtri, xlogy


def polar(u):
    while True:
        v1, v2 = 2 * u() - 1, 2 * u() - 1
        s = v1 * v1 + v2 * v2
        if 0 < s < 1:
            yield v1 * sqrt(-2 * log(s) / s)
            yield v2 * sqrt(-2 * log(s) / s)


def box_muller(u):
    while True:
        radius, angle = sqrt(-2 * log(u())), 2 * pi * u()
        yield radius * cos(angle)
        yield radius * sin(angle)


def half_normal(u):
    while True:
        y = -log(u())
        if -log(u()) >= (y - 1) ** 2 / 2:
            yield y


def signed_half_normal(u):
    for y in half_normal(u):
        yield y if u() <= 0.5 else -y


def spacings(u):
    while True:
        t = -log(u() * u())
        first = t * u()
        yield first
        yield t - first


def gamma_rejection(u, a):
    while True:
        y = -a * log(u())
        if log(u()) <= (a - 1) * (log(y / a) + 1 - y / a):
            yield y


def beta_rejection(u, a, b):
    def log_density(x):
        return xlogy(a - 1, x) + xlogy(b - 1, 1 - x)

    log_peak = log_density((a - 1) / (a + b - 2)) if a + b > 2 else 0
    while True:
        y = u()
        if u() <= exp(log_density(y) - log_peak):
            yield y


def arrivals(u, mu):
    count, time = 0, -log(u())
    while time <= mu:
        count, time = count + 1, time - log(u())
    return count


def logarithmic(u, p):
    u1, u2 = u(), u()
    return floor(1 + log(u2) / log(1 - (1 - p) ** u1))


def each(formula):
    def loop(u, *shapes):
        while True:
            yield formula(u, *shapes)

    return loop


LOOPS = {
    ("norm", "polar"): polar,
    ("norm", "box-muller"): box_muller,
    ("norm", "rejection"): signed_half_normal,
    ("norm", "clt"): each(lambda u: sum(u() for _ in range(12)) - 6),
    ("norm", "r-inversion"): each(lambda u: ndtri((floor(2**27 * u()) + u()) / 2**27)),
    ("halfnorm", "rejection"): half_normal,
    ("halfnorm", "folded"): lambda u: map(abs, polar(u)),
    ("expon", "spacings"): spacings,
    ("lognorm", "transform"): lambda u, s: (exp(s * z) for z in polar(u)),
    ("powerlaw", "maximum"): each(lambda u, a: max(u() for _ in range(a))),
    ("triang", "convolution"): each(lambda u, c: (u() + u()) / 2),
    ("irwinhall", "convolution"): each(lambda u, n: sum(u() for _ in range(n))),
    ("gamma", "rejection"): gamma_rejection,
    ("erlang", "rejection"): gamma_rejection,
    ("erlang", "convolution"): each(lambda u, a: -sum(log(1 - u()) for _ in range(a))),
    ("beta", "rejection"): beta_rejection,
    ("poisson", "process"): each(arrivals),
    ("logser", "transform"): each(logarithmic),
}


def take(loop, count):
    return np.array([next(loop) for _ in range(count)])


def uniforms_of(bit_generator):
    """The next_double of a generator, reached through NumPy and not through our kernels."""
    return np.random.Generator(bit_generator).random
