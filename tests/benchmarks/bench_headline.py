"""The default methods of the most used distributions, at 10^6 draws."""

from functools import partial

import numpy as np
from harness import DRAWS, extra_megabytes, geometric_mean, label, medians, mkl_generator, table
from scipy import stats

import variates as vs


def plain_uniforms(g, n):
    return g.random(n) if isinstance(g, np.random.Generator) else g.random_sample(n)


def half_normals(g, n):
    z = g.standard_normal(n)
    return np.abs(z, out=z)


#: Our name, the shapes, and the quickest such call on a generator of NumPy or mkl_random.
ROWS = [
    ("uniform", (), plain_uniforms),
    ("expon", (), lambda g, n: g.standard_exponential(n)),
    ("norm", (), lambda g, n: g.standard_normal(n)),
    ("halfnorm", (), half_normals),
    ("lognorm", (1,), lambda g, n: g.lognormal(0, 1, n)),
    ("cauchy", (), lambda g, n: g.standard_cauchy(n)),
    ("gamma", (2.5,), lambda g, n: g.standard_gamma(2.5, n)),
    ("gamma", (0.5,), lambda g, n: g.standard_gamma(0.5, n)),
    ("beta", (2.7, 6.3), lambda g, n: g.beta(2.7, 6.3, n)),
    ("t", (5,), lambda g, n: g.standard_t(5, n)),
    ("poisson", (4,), lambda g, n: g.poisson(4, n)),
    ("poisson", (100,), lambda g, n: g.poisson(100, n)),
    ("binom", (25, 0.2), lambda g, n: g.binomial(25, 0.2, n)),
    ("geom", (0.25,), lambda g, n: g.geometric(0.25, n)),
    ("nbinom", (6, 0.3), lambda g, n: g.negative_binomial(6, 0.3, n)),
]


def speed_rows():
    rng, legacy = np.random.default_rng(1), np.random.RandomState(1)
    xoshiro, mkl = vs.VectorXoshiro(1), mkl_generator()
    ratios = []
    for name, shapes, peer in ROWS:
        ours = partial(getattr(vs, name).rvs, *shapes, size=DRAWS)
        scipy = partial(getattr(stats, name).rvs, *shapes, size=DRAWS)
        times = medians(
            partial(ours, random_state=rng),
            partial(peer, rng, DRAWS),
            partial(scipy, random_state=rng),
            partial(ours, random_state=legacy),
            partial(scipy, random_state=legacy),
            partial(ours, random_state=xoshiro),
            mkl and partial(peer, mkl, DRAWS),
        )
        ratios.append(times[[1, 2, 4, 1, 6]] / times[[0, 0, 3, 5, 5]])
        yield label(name, shapes), *(times * 1e9 / DRAWS), *ratios[-1]
    yield "geometric mean", *[""] * len(times), *geometric_mean(ratios)


def run():
    times = ["ours PCG", "NumPy PCG", "SciPy PCG", "ours MT", "SciPy MT", "ours VX", "MKL"]
    ratios = [
        "NumPy/ours PCG",
        "SciPy/ours PCG",
        "SciPy/ours MT",
        "NumPy/ours VX",
        "MKL/ours VX",
    ]
    title = "ns a draw. PCG: default_rng. MT: RandomState. VX: VectorXoshiro. MKL: SFMT19937"
    table(title, ["", *times, *ratios], speed_rows())
    (floor,) = medians(lambda: np.empty(DRAWS).fill(1.0))
    print(f"\nFilling a new array with a constant: {floor * 1e9 / DRAWS:.2f} ns a value")

    def memory(module, name, shapes):
        return extra_megabytes(
            f"{module}.{name}.rvs(*{shapes}, loc=1, size=10**7, random_state=rng)"
        )

    table(
        "Peak MB beyond the output, 10^7 draws",
        ["", "ours", "SciPy"],
        ((label(*row[:2]), memory("vs", *row[:2]), memory("stats", *row[:2])) for row in ROWS),
    )
