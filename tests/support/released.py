"""What releases promise to keep: seeded values, pickles and states.

``python -m support.released``, run in tests/, stores whatever is new. It changes nothing that is
already stored, and a stored value may be edited only to correct a wrong result.
"""

import json
import pickle
from functools import partial
from itertools import islice

import numpy as np

import variates as vs

from support.catalogue import CASES, METHOD_CASES, MULTIVARIATE, MULTIVARIATE_METHODS, UNIVARIATE
from support.data import DATA
from support.generators import COMPILED

STREAMS = DATA / "streams.json"
PICKLES = DATA / "pickles"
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


def frozen_distributions():
    for case in METHOD_CASES:
        yield str(case), partial(case.dist, *case.shapes, method=case.method)
    for name, method in MULTIVARIATE_METHODS:
        yield f"{name}-{method}", partial(getattr(vs, name), *MULTIVARIATE[name], method=method)
    yield from BUILT.items()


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
    for index, (name, freeze) in enumerate(frozen_distributions()):
        objects[name] = freeze()
        objects[name].random_state = vs.MinStd(10**6 + index)
    return objects


def next_values(item):
    return excerpt(
        item.rvs(size=3) if hasattr(item, "rvs") else vs.uniform.rvs(size=3, random_state=item)
    )


def one_line_each(entries):
    return (
        "{\n"
        + ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items())
        + "\n}\n"
    )


if __name__ == "__main__":
    known = json.loads(STREAMS.read_text()) if STREAMS.exists() else {}
    new = {name: drawn_from(stream) for name, stream in streams() if name not in known}
    STREAMS.write_text(one_line_each(known | new))
    path = PICKLES / f"{vs.__version__}.pickle"
    if not path.exists():
        PICKLES.mkdir(exist_ok=True)
        objects = stored_objects()
        path.write_bytes(pickle.dumps(objects, protocol=4))
        states = {name: getattr(item, "state", None) for name, item in objects.items()}
        entries = {
            name: {"state": states[name], "next": next_values(objects[name])} for name in objects
        }
        path.with_suffix(".json").write_text(one_line_each(entries))
