"""The builders, at 10^6 draws on default_rng."""

import math
from functools import partial

import numpy as np
from harness import DRAWS, extra_megabytes, label, medians, table
from scipy import stats

import variates as vs


def quartic(x):
    return 60 * x**3 * (1 - x) ** 2


def bell(x):
    return np.exp(-x * x / 2)


def numpy_loop(f, propose, envelope, rate, rng):
    """The obvious vectorised rejection sampler."""
    kept, missing = [], DRAWS
    while missing > 0:
        x = propose(int(1.05 * missing / rate) + 10)
        kept.append(x[rng.random(len(x)) * envelope(x) <= f(x)])
        missing -= len(kept[-1])
    return np.concatenate(kept)[:DRAWS]


def pairs(rng):
    for count in (2, 10, 100, 1000):
        means, weights = np.arange(count) * 5.0, rng.dirichlet(np.ones(count))
        ours = vs.mixture([vs.norm(mean, 1 + mean / 100) for mean in means], weights)
        theirs = stats.Mixture(
            [stats.Normal(mu=mean, sigma=1 + mean / 100) for mean in means], weights=weights
        )
        peer = partial(theirs.sample, DRAWS, rng=rng) if count <= 100 else None
        yield f"mixture of {count} normals", ours, "scipy.stats.Mixture", peer
    loop = partial(numpy_loop, quartic, rng.random, lambda x: 2.0736, 1 / 2.0736, rng)
    yield "rejection in a box", vs.accept_reject(quartic, support=(0, 1)), "NumPy loop", loop
    height = 2 * math.exp(-0.5)
    loop = partial(
        numpy_loop, bell, rng.standard_cauchy, lambda x: height / (1 + x * x), 0.6577, rng
    )
    yield (
        "rejection under a Cauchy",
        vs.accept_reject(bell, proposal=vs.cauchy()),
        "NumPy loop",
        loop,
    )


def rows(rng):
    for name, built, peer_name, peer in pairs(rng):
        ours, theirs = medians(partial(built.rvs, DRAWS, rng), peer, rounds=9) * 1e9 / DRAWS
        yield name, ours, peer_name, theirs, theirs / ours


def mixture_rows(rng):
    for parts in (
        [vs.norm(), vs.norm(5, 2)],
        [vs.norm(), vs.expon()],
        [vs.norm(), vs.gamma(2.5)],
        [vs.gamma(2), vs.gamma(7)],
        [vs.poisson(2), vs.poisson(9)],
    ):
        calls = (partial(dist.rvs, DRAWS, rng) for dist in (vs.mixture(parts), vs.norm()))
        ours, normal = medians(*calls)
        yield (
            " and ".join(label(p.dist.name, p.args) for p in parts),
            ours * 1e9 / DRAWS,
            ours / normal,
        )


def run():
    table("Mixtures of two", ["", "ns", "in draws of norm"], mixture_rows(np.random.default_rng(1)))
    table(
        "Builders, ns a draw",
        ["", "ours", "peer", "its time", "peer/ours"],
        rows(np.random.default_rng(1)),
    )
    setup = "X = vs.accept_reject(lambda x: 1 + 0 * x, support=(0, 1), bound=1000)"
    print(
        "Peak beyond the output at 0.1% acceptance: "
        f"{extra_megabytes('X.rvs(10**5, rng)', setup):.1f} MB"
    )
