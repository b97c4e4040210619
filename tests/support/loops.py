"""The methods bound by the stream contract, as one-at-a-time loops.

Each takes `u`, a function that gives the next uniform, and the shapes, and yields variates.
"""

from math import cos, floor, log, pi, sin, sqrt

import numpy as np
from scipy.special import ndtri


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
}


def take(loop, count):
    return np.array([next(loop) for _ in range(count)])


def uniforms_of(bit_generator):
    """The next_double of a generator, reached through NumPy and not through our kernels."""
    return np.random.Generator(bit_generator).random
