"""The shape of the package: its imports, its extras and its documented names."""

import ast
import importlib
import inspect
import sys
from pathlib import Path

import numpy as np
import pytest

import variates as vs
from variates._bridge.distribution import Distribution
from variates._catalogue import HOMES

from support.catalogue import MULTIVARIATE, UNIVARIATE
from support.process import python

ROOT = Path(vs.__file__).parent
#: A module may import from its own layer and from those before it.
LAYERS = [
    {"_checks", "_stored"},
    {"_core"},
    {"bitgen", "_sources", "_numerics"},
    {"_methods"},
    {"_programs", "_bridge"},
    {"continuous", "discrete", "multivariate"},
    {"builders"},
    {"quality", "parallel", "montecarlo", "_stream"},
    {"_comparison"},
    {"plot", "_cli", "__main__", "_catalogue", "_config", "stats", "__init__"},
]


def imports():
    """Yield each source file with the absolute dotted name of everything that it imports."""
    for path in ROOT.rglob("*.py"):
        package = ["variates", *path.relative_to(ROOT).parts[:-1]]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.relative_to(ROOT), alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = package[: len(package) + 1 - node.level] if node.level else []
                for alias in node.names:
                    yield (
                        path.relative_to(ROOT),
                        [*base, *filter(None, (node.module or "").split(".")), alias.name],
                    )


def test_imports_point_one_way():
    layer = {name: index for index, names in enumerate(LAYERS) for name in names}
    for path, name in imports():
        if name[0] == "variates":
            assert layer[name[1]] <= layer[path.parts[0].removesuffix(".py")], (path, name)


def test_no_private_name_of_scipy_is_imported():
    private = {
        path
        for path, name in imports()
        if name[0] == "scipy" and any(part[0] == "_" for part in name)
    }
    assert private == set()


def test_importing_loads_no_extra():
    loaded = python("-c", "import sys, variates; print(*sys.modules)").stdout.split()
    assert not {"matplotlib", "dask", "distributed", "tqdm"} & set(loaded)


@pytest.mark.parametrize(
    ("module", "extra", "call"),
    [
        ("matplotlib.pyplot", "plot", lambda: vs.plot.ecdf([1, 2])),
        ("dask", "dask", lambda: vs.parallel.dask_array(vs.norm(), 5)),
        ("tqdm.auto", "progress", lambda: vs.expectation(np.exp, vs.norm(), 5, progress=True)),
    ],
)
def test_a_missing_extra_says_what_to_install(module, extra, call, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=rf"pip install .*\[{extra}\]"):
        call()


def test_a_family_is_imported_when_it_is_first_wanted():
    code = "import sys; from variates import stats; stats.burr; print(*sys.modules)"
    loaded = python("-c", code).stdout.split()
    assert "variates.continuous.logistic" in loaded
    assert "variates.continuous.stable" not in loaded


def test_the_stub_of_the_catalogue_lists_the_same_homes():
    nodes = ast.parse((ROOT / "_catalogue.pyi").read_text(encoding="utf-8")).body
    assert {alias.asname: node.module for node in nodes for alias in node.names} == HOMES


def test_every_declared_distribution_is_exported():
    declared = {
        item.name
        for kind in ("continuous", "discrete", "multivariate")
        for path in (ROOT / kind).glob("[a-z]*.py")
        for item in vars(importlib.import_module(f"variates.{kind}.{path.stem}")).values()
        if isinstance(item, Distribution)
    }
    assert declared == {name for name in vs.__all__ if isinstance(getattr(vs, name), Distribution)}


WITHOUT = """
import importlib, sys
from scipy import stats
before = set(sys.modules)
private = [m for name, m in sys.modules.items() if name.startswith("scipy.stats._")]

def missing_names():
    for name in set(sys.modules) - before:
        if name.startswith("variates") and "_core" not in name and "_checks" not in name:
            del sys.modules[name]
    vs = importlib.import_module("variates")
    assert all(hasattr(vs, name) for name in vs.__all__)
    vs.expectation(abs, vs.expon() if "expon" in vs.__all__ else vs.norm(), 9).confidence_interval()
    return vs, set(everything) - set(vs.__all__)

everything = importlib.import_module("variates").__all__
for name in sys.argv[1].split():
    if found := getattr(stats, name, None):
        delattr(stats, name)
        vs, missing = missing_names()
        assert missing == {name}, (name, missing)
        try:
            getattr(vs, name)
        except AttributeError as error:
            print(error)
        setattr(stats, name, found)

for name in sys.argv[2:]:
    # Renamed: SciPy's own code goes on using the class, and only its module no longer shows it.
    homes = [module for module in private if hasattr(module, name)]
    assert homes, name
    for module in homes:
        view = sys.modules[module.__name__] = type(sys)(module.__name__)
        vars(view).update({k: v for k, v in vars(module).items() if k != name})
    vs, missing = missing_names()
    assert not missing, (name, missing)
    assert vs.irwinhall(2).cdf(1) == vs.bernoulli(0.5).pmf(1).round(9) == 0.5
    assert vs.dirichlet([1, 1]).mean()[0] == vs.categorical([1, 1]).mean() == 0.5
    assert vs.multivariate_normal([0], stats.multivariate_normal().cov_object).rvs().shape == ()
    assert vs.normal_mixture([0], seed=1).cdf(0) == 0.5
    sys.modules.update({module.__name__: module for module in homes})
"""


SOME = ["irwinhall", "gamma", "poisson", "wishart", "matrix_t", "landau", "poisson_binom"]
EVERY = [dist.name for dist in UNIVARIATE] + list(MULTIVARIATE)


@pytest.mark.parametrize("names", [SOME, pytest.param(EVERY, marks=pytest.mark.slow)])
def test_only_the_name_that_scipy_lacks_is_missing(names):
    renamed = "irwinhall_gen bernoulli_gen dirichlet_gen dirichlet_frozen multi_rv_generic "
    renamed += "multi_rv_frozen rv_continuous_frozen rv_discrete_frozen rv_sample CovViaPSD"
    said = python("-c", WITHOUT, " ".join(names), *renamed.split()).stdout
    assert "variates.irwinhall is not available: it extends scipy.stats.irwinhall" in said


@pytest.mark.slow
def test_importing_needs_no_docstrings():
    assert python("-OO", "-c", "import variates; print(variates.bernoulli.rvs(1))").stdout == "1\n"


def test_every_public_name_has_an_example():
    for module in (vs, vs.quality, vs.parallel, vs.plot):
        for name in module.__all__:
            item = getattr(module, name)
            assert inspect.ismodule(item) or name.endswith("Result") or ">>>" in item.__doc__, name
