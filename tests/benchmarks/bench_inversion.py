"""The quantile table, against SciPy's FastGeneratorInversion, at 10^6 draws on default_rng."""

from functools import partial

import numpy as np
from harness import DRAWS, medians, table
from scipy import stats
from scipy.stats.sampling import FastGeneratorInversion

import variates as vs

DENSITIES = {
    "exp(-x^2/2)": (lambda x: np.exp(-x * x / 2), None, stats.norm()),
    "x^1.5 exp(-x)": (lambda x: x**1.5 * np.exp(-x), (0, None), stats.gamma(2.5)),
    "x^3 (1 - x)^2": (lambda x: x**3 * (1 - x) ** 2, (0, 1), stats.beta(4, 3)),
    "1/(1 + x^2)": (lambda x: 1 / (1 + x * x), None, stats.cauchy()),
}


def pairs():
    """Yield a name, our distribution, and the peer's law and domain."""
    yield "norm, table", vs.norm(method="table"), stats.norm(), None
    yield "gamma(2.5), table", vs.gamma(2.5, method="table"), stats.gamma(2.5), None
    for name, (pdf, support, law) in DENSITIES.items():
        yield f"inversion of {name}", vs.inversion(pdf=pdf, support=support), law, None
    yield "gamma(2.5) from 1 to 3", vs.truncate(vs.gamma(2.5), 1, 3), stats.gamma(2.5), (1, 3)
    yield "norm from 1 on", vs.truncate(vs.norm(), 1), stats.norm(), (1, np.inf)


def draws(rng):
    for name, built, law, domain in pairs():
        peer = FastGeneratorInversion(law, domain=domain, random_state=rng)
        ours, theirs = medians(partial(built.rvs, DRAWS, rng), partial(peer.rvs, DRAWS))
        yield name, ours * 1e9 / DRAWS, theirs / ours


def set_ups(rng):
    for name, (pdf, support, law) in DENSITIES.items():
        build = partial(vs.inversion, pdf=pdf, support=support)
        times = medians(
            build,
            partial(FastGeneratorInversion, law),
            lambda build=build: build().rvs(DRAWS, rng),
            lambda law=law: FastGeneratorInversion(law, random_state=rng).rvs(DRAWS),
        )
        built = build()
        built.rvs(DRAWS, rng)
        size = built.dist.law.quantiles.rows.nbytes / 1e3
        yield name, times[0] * 1e3, times[1] / times[0], times[3] / times[2], size


def truncations(rng):
    low = rng.normal(size=10_000)
    cases = {
        "new gamma(2.5) from 1 to 3, 5 draws": (
            lambda: vs.truncate(vs.gamma(2.5), 1, 3).rvs(5, rng),
            lambda: FastGeneratorInversion(stats.gamma(2.5), domain=(1, 3)).rvs(5),
        ),
        "new norm with 10^4 bounds, a draw each": (
            lambda: vs.truncate(vs.norm(), low).rvs(random_state=rng),
            lambda: stats.truncnorm.rvs(low, np.inf, random_state=rng),
        ),
    }
    for name, calls in cases.items():
        ours, theirs = medians(*calls)
        yield name, ours * 1e3, theirs / ours


def run():
    rng = np.random.default_rng(1)
    table("Inversion by a table", ["", "ns", "peer/ours"], draws(rng))
    header = ["", "ms", "peer/ours", "the same with 10^6 draws", "table, kB"]
    table("Setting up from a density", header, set_ups(rng))
    table("A truncation that is used once", ["", "ms", "SciPy/ours"], truncations(rng))
