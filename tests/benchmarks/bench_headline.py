"""The most used distributions, at 10^6 draws: their default methods, and their quickest."""

from contextlib import suppress
from functools import partial

import numpy as np
from harness import (
    DRAWS,
    extra_megabytes,
    geometric_mean,
    label,
    medians,
    mkl_generator,
    randompack_generator,
    table,
)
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


def randompack_half_normals(g, n):
    z = g.normal(n)
    return np.abs(z, out=z)


#: By the label of a row. It has no counts but uniform integers.
RANDOMPACK = {
    "uniform": lambda g, n: g.unif(n),
    "expon": lambda g, n: g.exp(n),
    "norm": lambda g, n: g.normal(n),
    "halfnorm": randompack_half_normals,
    "lognorm(1)": lambda g, n: g.lognormal(n),
    "cauchy": lambda g, n: g.t(n, nu=1),
    "gamma(2.5)": lambda g, n: g.gamma(n, shape=2.5),
    "gamma(0.5)": lambda g, n: g.gamma(n, shape=0.5),
    "beta(2.7, 6.3)": lambda g, n: g.beta(n, a=2.7, b=6.3),
    "t(5)": lambda g, n: g.t(n, nu=5),
}


def default_rows():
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
        ratios.append(times[[1, 2, 4, 6]] / times[[0, 0, 3, 5]])
        yield label(name, shapes), *(times[[0, 5]] * 1e9 / DRAWS), *ratios[-1]
    yield "geometric mean", "", "", *geometric_mean(ratios)


def quickest_method(name, shapes, source):
    """Choose by a trial of its own, so that the luck of the choice is not in the result."""
    dist, times = getattr(vs, name), {}
    for method in dist.methods:
        if dist._methods[method].exact:
            with suppress(ValueError):  # it does not apply at these shapes
                draw = partial(dist(*shapes, method=method).rvs, random_state=source)
                if medians(partial(draw, 1000), rounds=1)[0] < 1e-4 or method == "table":
                    times[method] = partial(draw, DRAWS)
    return list(times)[np.argmin(medians(*times.values(), rounds=7))]


def quickest_rows():
    xoshiro, mkl, pack = vs.VectorXoshiro(1), mkl_generator(), randompack_generator()
    ratios = []
    for name, shapes, peer in ROWS:
        method, other = quickest_method(name, shapes, xoshiro), RANDOMPACK.get(label(name, shapes))
        times = medians(
            partial(
                getattr(vs, name).rvs, *shapes, size=DRAWS, random_state=xoshiro, method=method
            ),
            mkl and partial(peer, mkl, DRAWS),
            pack and other and partial(other, pack, DRAWS),
        )
        ratios.append(times[1:] / times[0])
        yield label(name, shapes), method, times[0] * 1e9 / DRAWS, *ratios[-1]
    means = geometric_mean(ratios)[0], geometric_mean(ratios[: len(RANDOMPACK)])[1]
    yield "geometric mean", "", "", *means


def output_rows():
    rng, reals, counts = np.random.default_rng(1), np.empty(DRAWS), np.empty(DRAWS, np.int64)
    cases = {
        "norm, out=": (vs.norm(), {"out": reals}, partial(rng.standard_normal, out=reals)),
        "norm, float32": (vs.norm(), {"dtype": "f"}, partial(rng.standard_normal, DRAWS, "f")),
        "uniform, float32": (vs.uniform(), {"dtype": "f"}, partial(rng.random, DRAWS, "f")),
        "poisson(4), out=": (vs.poisson(4), {"out": counts}, None),
        "randint(0, 100), int8": (
            vs.randint(0, 100),
            {"dtype": np.int8},
            partial(rng.integers, 0, 100, DRAWS, np.int8),
        ),
    }
    for name, (dist, options, peer) in cases.items():
        plain = partial(dist.rvs, DRAWS, rng)
        ours, usual, theirs = medians(partial(plain, **options), plain, peer)
        yield name, ours * 1e9 / DRAWS, usual / ours, theirs / ours


def run():
    table(
        "Default methods",
        [
            "",
            "our ns, default_rng",
            "our ns, VectorXoshiro",
            "NumPy / ours, both default_rng",
            "SciPy / ours, both default_rng",
            "SciPy / ours, both RandomState",
            "MKL / ours on VectorXoshiro",
        ],
        default_rows(),
    )
    table(
        "Our quickest exact method, on VectorXoshiro",
        ["", "method", "our ns", "MKL / ours", "randompack / ours"],
        quickest_rows(),
    )
    table("out= and dtype=", ["", "our ns", "plain rvs / ours", "NumPy / ours"], output_rows())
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
