"""What releases promise to keep: seeded values, pickles, states and public names.

``python -m support.released``, run in tests/, stores whatever is new. It changes nothing that is
already stored, and a stored value may be edited only to correct a wrong result.
"""

import copy
import dataclasses
import json
import pickle
import warnings
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np
from scipy import stats

import variates as vs

from support.catalogue import CASES, METHOD_CASES, MULTIVARIATE, MULTIVARIATE_METHODS, UNIVARIATE
from support.data import DATA
from support.digest import BITS, portable_hashes
from support.generators import COMPILED, MicrosoftRand, PythonLCG
from support.names import public_names
from support.subclasses import OwnFrozen, OwnSphere, Tripled

STREAMS = DATA / "streams.json"
PICKLES = DATA / "pickles"
#: The distributions that the oldest supported SciPy lacks, and those that this one does.
RECENT = ("matrix_t",)
LACKING = tuple(name for name in RECENT if not hasattr(stats, name))
SIZE = 601
#: Several blocks, on whose length the methods written in NumPy depend.
LONG_SIZE = 140_001

BUILT = {
    "inversion by ppf": lambda: vs.inversion(ppf=np.sqrt),
    "inversion by cdf": lambda: vs.inversion(cdf=np.square, support=(0, 1)),
    "inversion by pdf": lambda: vs.inversion(pdf=np.exp, support=(0, 1)),
    "accept_reject": lambda: vs.accept_reject(np.exp, support=(0, 1)),
    "accept_reject by logpdf": lambda: vs.accept_reject(logpdf=np.sin, support=(0, 1)),
    "accept_reject by pmf": lambda: vs.accept_reject(pmf=np.exp, support=(None, 3)),
    "mixture": lambda: vs.mixture([vs.norm(), vs.norm(5), vs.gamma(2)], [1, 2, 3]),
    "joint mixture": lambda: vs.mixture([vs.uniform_direction(2), vs.multivariate_normal([0, 5])]),
    "compound": lambda: vs.compound(vs.poisson, vs.gamma(6)),
    "convolution": lambda: vs.convolution(vs.norm(), vs.expon()),
    "maximum": lambda: vs.maximum(vs.norm(), vs.expon()),
    "minimum": lambda: vs.minimum(vs.poisson(3), vs.geom(0.2)),
    "truncate": lambda: vs.truncate(vs.gamma(2), 1, 3),
    "truncate counts": lambda: vs.truncate(vs.poisson(3), 1),
    "inversion by logpdf": lambda: vs.inversion(logpdf=np.sin, support=(0, 1)),
    "inversion by pmf": lambda: vs.inversion(pmf=np.exp, support=(None, 3)),
    "tabulate": lambda: vs.tabulate(vs.gamma(2)),
    "tabulate counts": lambda: vs.tabulate(vs.poisson(3)),
    "mixture with an atom": lambda: vs.mixture([0, vs.gamma(2)], [1, 3]),
    "censored": lambda: vs.minimum(vs.expon(), 1.5),
    **{
        f"categorical {m}": partial(vs.categorical, [1, 2, 5], [7, 8, 3], method=m)
        for m in vs.categorical.methods
    },
    **{
        f"rv_histogram {m}": partial(
            vs.rv_histogram(([1, 0, 5], [1, 2, 4, 9]), density=False), method=m
        )
        for m in ("inversion", "table")
    },
    **{
        f"rv_discrete {m}": partial(vs.rv_discrete(values=([7, 8, 3], [0.1, 0.3, 0.6])), method=m)
        for m in vs.categorical.methods
    },
}

#: Pinned at one size only. These and BUILT are pickled, so they hold no function of this file.
FURTHER = {
    "accept_reject by pdf, under a staircase": lambda: vs.accept_reject(
        np.reciprocal, support=(1e-12, 1e3)
    ),
    "accept_reject by pdf, under a Cauchy": lambda: vs.accept_reject(np.exp, support=(None, 0)),
    "accept_reject by pmf, under a density": lambda: vs.accept_reject(
        pmf=np.sqrt, proposal=vs.uniform(0, 51), support=(0, 50)
    ),
    "mixture of counts and a density": lambda: vs.mixture([vs.poisson(2), vs.norm()]),
    "convolution with a number": lambda: vs.convolution(vs.poisson(2), 0.5),
    "truncate with an atom": lambda: vs.truncate(vs.minimum(vs.expon(), 1.5), 1),
    "truncate wide counts": lambda: vs.truncate(vs.zipf(1.5), 1000, 10**9),
    "categorical from a dict": lambda: vs.categorical({7: 1, 8: 2, 3: 5}),
    "levy_stable in S0": lambda: _in_s0(vs.levy_stable(1.3, 0.8)),
}


def _in_s0(frozen):
    frozen.parameterization = "S0"
    return frozen


def frozen_distributions():
    for case in METHOD_CASES:
        yield str(case), partial(case.dist, *case.shapes, method=case.method)
    for name, method in MULTIVARIATE_METHODS:
        yield f"{name}-{method}", partial(getattr(vs, name), *MULTIVARIATE[name], method=method)
    yield from BUILT.items()
    yield from FURTHER.items()


def streams():
    """Yield a name and a function of a generator, for every stream that is pinned."""
    for name, freeze in frozen_distributions():
        yield name, lambda g, freeze=freeze: freeze().rvs(size=SIZE, random_state=g)
    for name, freeze in BUILT.items():
        yield f"{name}, long", lambda g, freeze=freeze: freeze().rvs(LONG_SIZE, g)
    for name, parameters in MULTIVARIATE.items():
        X = getattr(vs, name)(*parameters)
        yield f"{name}-default", lambda g, X=X: X.rvs(size=LONG_SIZE, random_state=g)
    for dist in UNIVARIATE:
        regimes = [
            case.shapes for case in CASES if (case.dist, case.method) == (dist, dist.methods[0])
        ]
        for shapes in regimes:
            yield f"{dist.name}{shapes}-default", partial(dist(*shapes).rvs, SIZE)
        if dist is vs.poisson_binom:
            regimes = regimes[:1] * 2
        if dist.numargs:
            columns = [np.array(column) for column in zip(*regimes, strict=True)]
            yield f"{dist.name}-arrays", partial(dist(*columns).rvs, (SIZE, len(regimes)))
    for method in vs.categorical.methods:
        rows = vs.categorical([[1, 2, 5], [4, 0, 1]], [7, 8, 3], method=method)
        yield f"categorical rows {method}", partial(rows.rvs, (LONG_SIZE, 2))
    yield (
        "sample, wild weights",
        partial(vs.sample, 99, 99, False, np.logspace(-300, 300, 99), None),
    )
    for replace in (False, True):
        for method, p in (("auto", None), ("auto", np.arange(1000)), ("r", None)):
            yield (
                f"sample {replace} {method} {p is None}",
                partial(vs.sample, 1000, SIZE, replace, p, method),
            )
    yield (
        "expectation",
        lambda g: vs.expectation(np.exp, vs.norm(), 600_000, random_state=g).estimate,
    )
    yield "truncate rows", partial(vs.truncate(vs.norm([0, 1]), [1, 40]).rvs, (SIZE, 2))
    yield "compound with an atom", partial(vs.compound(_claims, vs.poisson(2)).rvs, SIZE)
    yield "parallel", partial(vs.parallel.rvs, vs.norm(), 600_000)
    yield "stream", lambda g: list(islice(vs.stream(vs.gamma(0.5), g), 0, 20_000, 7))
    for name, family in COMPILED.items():
        for seed in (12345, np.random.SeedSequence(1)):
            yield f"{name} from {type(seed).__name__}", partial(_generator_values, family, seed)
    yield (
        "accept_reject by pmf, with a long tail",
        lambda g: vs.accept_reject(pmf=lambda k: k**-1.6, support=(1, None)).rvs(SIZE, g),
    )
    yield (
        "inversion by pmf, with a long tail",
        lambda g: vs.inversion(pmf=lambda k: k**-2.0, support=(1, None)).rvs(SIZE, g),
    )
    yield from _single_draws()
    yield from _other_outputs()
    yield from _other_generators()


def _single_draws():
    """These run other code than samples do."""
    for dist in UNIVARIATE:
        case = next(case for case in METHOD_CASES if case.dist is dist)
        yield f"{dist.name}-singles", partial(_singles, partial(dist, *case.shapes))
    for name, parameters in MULTIVARIATE.items():
        yield f"{name}-singles", partial(_singles, partial(getattr(vs, name), *parameters))
    for name, freeze in BUILT.items():
        yield f"{name}, singles", partial(_singles, freeze)


def _singles(freeze, g):
    frozen = freeze()
    return [frozen.rvs(random_state=g) for _ in range(4)]


def _other_outputs():
    """Yield the streams of calls that do more than return a sample."""
    yield "float32", partial(vs.gamma(0.5).rvs, LONG_SIZE, dtype=np.float32)
    yield "int16", partial(vs.poisson(50).rvs, LONG_SIZE, dtype=np.int16)
    yield "out", lambda g: vs.norm().rvs(random_state=g, out=np.empty((SIZE, 3), order="F"))
    yield "parallel, float32", partial(vs.parallel.rvs, vs.norm(), 600_000, dtype=np.float32)
    yield "parallel, arrays", partial(vs.parallel.rvs, vs.zipf([2, 3]), (300_000, 2))
    yield "durations", lambda g: vs.expon(0, np.timedelta64(60, "s")).rvs(SIZE, g).astype(np.int64)
    for name, dist in {"counts": vs.poisson(50), "vectors": vs.dirichlet([1, 2, 3])}.items():
        yield f"stream of {name}", lambda g, dist=dist: list(islice(vs.stream(dist, g), 9000))
    for case in METHOD_CASES:
        if case.dist._methods[case.method].region:
            yield f"{case}, trace", partial(_heights, case.dist(*case.shapes, method=case.method))
    yield "accept_reject, trace", lambda g: _heights(BUILT["accept_reject"](), g)
    yield "mixing values", lambda g: BUILT["compound"]().rvs(SIZE, g, return_mixing=True)[1]
    yield "importance sampling", partial(_estimate, size=600_000, proposal=vs.t(5, 1))
    yield "expectation to a tolerance", partial(_estimate, rtol=0.01)


def _heights(frozen, g):
    return frozen.trace(SIZE, g).heights


def _estimate(g, **options):
    result = vs.expectation(np.exp, vs.norm(), random_state=g, **options)
    return [result.estimate, result.standard_error, result.size, result.effective_size]


class _OwnPCG64(np.random.PCG64):
    """`parallel` splits this as it would another library's generator."""


def _other_generators():
    """Yield streams that depend on the kind of generator, and not only on its uniforms."""
    families = {
        "an int": int,
        "RandomState": np.random.RandomState,
        "15 bits": MicrosoftRand,
        "RANDU": vs.RANDU,
        "modulus 10^10": partial(vs.LCG, a=3141592621, c=1, m=10**10),
        "modulus 256": partial(vs.LCG, a=5, c=1, m=256),  # gives zeros
    }
    laws = {
        "cauchy": vs.cauchy(),
        "randint": vs.randint(0, 2**20),
        "long categorical": vs.categorical(np.ones(20_000)),
    }
    for kind, family in families.items():
        for name, law in laws.items():
            yield f"{name} on {kind}", partial(_on, family, law)
    yield "parallel on a subclass", lambda _: vs.parallel.rvs(vs.norm(), 600_000, _OwnPCG64(1))


def _on(family, law, _):
    sample = law.rvs(SIZE, family(123))
    return [sample[0], sample.min(), sample.max(), sample[-1]]


def _claims(count):
    return vs.gamma(count) if count else 0


def _generator_values(family, seed, _):
    generator = np.random.Generator(family(pickle.loads(pickle.dumps(seed))))
    (child,) = generator.spawn(1)
    pieces = vs.parallel.rvs(vs.uniform(), 1, generator)
    return [generator.random(), generator.integers(2**40), child.random(), *pieces]


def excerpt(values):
    flat = np.ravel(values)
    flat = flat.view(np.float64) if flat.dtype.kind == "c" else flat
    return flat[
        np.unique(np.minimum([0, 1, len(flat) // 2, len(flat) - 1], len(flat) - 1))
    ].tolist()


def drawn_from(stream):
    return excerpt(stream(vs.VectorXoshiro(2026)))


def stored_objects():
    objects = {name: family(12345) for name, family in COMPILED.items()}
    objects["spawned"] = vs.MinStd(1).spawn(2)[1]
    objects["in a Generator"] = np.random.Generator(vs.MRG32k3a(1))
    for name, family in COMPILED.items():
        objects[f"{name}, midway"] = generator = family(np.random.SeedSequence(1))
        np.random.Generator(generator).integers(2**32, size=7, dtype=np.uint32)
    for index, (name, freeze) in enumerate(frozen_distributions()):
        objects[name] = freeze()
        objects[name].random_state = vs.MinStd(10**6 + index)
    objects["unfrozen"] = vs.anglit(seed=vs.MinStd(10**5)).dist
    objects["unfrozen rv_histogram"] = vs.rv_histogram(([1, 5], [1, 2, 3]), seed=vs.MinStd(10**5))
    objects["unfrozen rv_discrete"] = vs.rv_discrete(values=([7, 8], [0.5, 0.5]), seed=vs.Ran2(1))
    return objects


def customised_objects():
    """Return objects whose pickles name a user's class, or hold what a user has added."""
    labelled = vs.multivariate_normal([0, 5], seed=vs.MinStd(10**5))
    labelled.label = "prior"
    unseeded = copy.deepcopy(vs.norm(2, 3))
    np.random.RandomState.seed(unseeded.random_state, 1)  # its own `seed` would remove its mark
    return {
        "subclass": Tripled(a=0, name="tripled")(2, seed=vs.MinStd(10**5)),
        "multivariate subclass": OwnSphere()(2, seed=vs.MinStd(10**5)),
        "frozen subclass": OwnFrozen(vs.gamma, 2, seed=vs.MinStd(10**5)),
        "with attribute": labelled,
        "unseeded": unseeded,
        "Python generator": PythonLCG(10**5),
    }


def stored_results():
    u, quality = vs.uniform.rvs(size=20_000, random_state=1), vs.quality
    estimate = vs.expectation(np.exp, vs.norm(), 5000, proposal=vs.t(5, 1), random_state=1)
    return {
        "serial": quality.serial(u, bins=3),
        "runs": quality.runs(u),
        "collision": quality.collision(u),
        "matrix_rank": quality.matrix_rank(u, rows=16),
        "linear_complexity": quality.linear_complexity(u, block=500),
        "spectral": quality.spectral(65539, 2**31, 3),
        "battery": quality.battery(vs.MinStd(1), 20_000),
        "expectation": estimate,
        "event": vs.expectation(np.signbit, vs.norm(), 100, random_state=1),
        "interval": estimate.confidence_interval(),
        "trace": vs.norm().trace(3, random_state=1),
        "comparison": vs.compare(vs.expon(), 1000, random_state=1),
    }


def next_values(item):
    if isinstance(item, partial):
        return excerpt(item())
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "this distribution was copied")
        if hasattr(item, "rvs"):
            return excerpt(item.rvs(size=3))
    return excerpt(vs.uniform.rvs(size=3, random_state=item))


def public_fields(result):
    """Return the data of a result object, as JSON would read them back."""
    data = result._asdict() if isinstance(result, tuple) else dataclasses.asdict(result)
    public = {name: value for name, value in data.items() if not name.startswith("_")}
    return json.loads(json.dumps(public, default=lambda array: array.tolist()))


def going_on(item):
    return {"state": getattr(item, "state", None), "next": next_values(item)}


def one_line_each(entries):
    return (
        "{\n"
        + ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items())
        + "\n}\n"
    )


def store_streams():
    known = json.loads(STREAMS.read_text(encoding="ascii"))
    new = {name: drawn_from(stream) for name, stream in streams() if name not in known}
    STREAMS.write_text(one_line_each(known | new), encoding="ascii")


def store_bits():
    known = json.loads(BITS.read_text(encoding="ascii"))
    new = {name: digest for name, digest in portable_hashes().items() if name not in known}
    BITS.write_text(one_line_each(known | new), encoding="ascii")


def store_release(data, version):
    """Store the pickles and public names of a version in this folder, unless it has them."""
    names = data / "names" / f"{version}.json"
    if names.exists():
        return
    objects = stored_objects()
    # Apart, as a pickle that holds one of these does not load on a SciPy that lacks it.
    recent = {name: objects.pop(name) for name in list(objects) if name.startswith(RECENT)}
    for suffix, group, describe in [
        ("", objects, going_on),
        ("-recent", recent, going_on),
        ("-customised", customised_objects(), going_on),
        ("-results", stored_results(), lambda result: {"fields": public_fields(result)}),
    ]:
        stem = data / "pickles" / f"{version}{suffix}"
        Path(f"{stem}.pickle").write_bytes(pickle.dumps(group, protocol=4))
        entries = {name: describe(item) for name, item in group.items()}
        Path(f"{stem}.json").write_text(one_line_each(entries), encoding="ascii")
    names.write_text(one_line_each(public_names()), encoding="ascii")


if __name__ == "__main__":
    if LACKING:
        raise SystemExit(f"this SciPy lacks {LACKING}: upgrade it first")
    store_streams()
    store_bits()
    store_release(DATA, vs.__version__)
