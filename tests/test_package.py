"""The shape of the package: its imports, its extras and its documented names."""

import ast
import inspect
import sys
from pathlib import Path

import numpy as np
import pytest

import variates as vs

from support.process import python

ROOT = Path(vs.__file__).parent
#: A module may import from its own layer and from those before it.
LAYERS = [
    {"_checks", "_stored"},
    {"_core"},
    {"bitgen", "_sources", "_numerics"},
    {"_methods"},
    {"_bridge"},
    {"continuous", "discrete", "multivariate"},
    {"builders"},
    {"quality", "parallel", "montecarlo"},
    {"plot", "_cli", "__main__", "__init__"},
]


def imports():
    """Yield each source file with the absolute dotted name of everything that it imports."""
    for path in ROOT.rglob("*.py"):
        package = ["variates", *path.relative_to(ROOT).parts[:-1]]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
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


def test_every_public_name_has_an_example():
    for module in (vs, vs.quality, vs.parallel, vs.plot):
        for name in module.__all__:
            item = getattr(module, name)
            assert inspect.ismodule(item) or name.endswith("Result") or ">>>" in item.__doc__, name
