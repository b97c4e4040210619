"""Seeded values, pickles and states of every release still hold."""

import importlib
import io
import json
import pickle

import pytest
from numpy.testing import assert_allclose
from scipy import stats

import variates as vs
from variates._core import Kernel
from variates.discrete.tables import table_or_ppf

from support.data import DATA
from support.process import python
from support.released import (
    LACKING,
    PICKLES,
    STREAMS,
    customised_objects,
    drawn_from,
    next_values,
    public_fields,
    store_release,
    stored_objects,
    stored_results,
    streams,
)

PINNED = json.loads(STREAMS.read_text())
CURRENT = dict(streams())
RELEASES = sorted(PICKLES.glob("*.pickle"))


def tolerance(name):
    """SciPy's ppfs and BLAS differ in their last digits between versions, and two by more."""
    if "by pdf" in name:
        return 1e-8
    return 1e-9 if name.startswith("t(") and name.endswith(("inversion", "table")) else 1e-11


def assert_same(values, stored, name):
    if isinstance(stored[0], int):
        assert values == stored, name
    else:
        assert_allclose(values, stored, rtol=tolerance(name), err_msg=name)


def test_every_stream_is_pinned_and_none_has_gone():
    assert set(CURRENT) == {name for name in PINNED if not name.startswith(LACKING)}


@pytest.mark.parametrize("name", CURRENT)
def test_seeded_values(name):
    assert_same(drawn_from(CURRENT[name]), PINNED[name], name)


def test_this_release_has_stored_its_pickles():
    assert vs.__version__ in [path.stem for path in RELEASES]


def assert_goes_on(path):
    objects = pickle.loads(path.read_bytes())
    for name, entry in json.loads(path.with_suffix(".json").read_text()).items():
        item = objects[name]
        assert repr(item)
        if "fields" in entry:
            fields = public_fields(item)
            assert {key: fields[key] for key in entry["fields"]} == entry["fields"], name
            continue
        assert_same(next_values(item), entry["next"], name)
        if entry["state"]:
            item.state = entry["state"]
            assert_same(next_values(item), entry["next"], name)


@pytest.mark.parametrize("path", RELEASES, ids=lambda path: path.stem)
def test_stored_pickles_and_states_load_and_go_on(path):
    if LACKING and path.stem.endswith("-recent"):
        pytest.skip(f"this SciPy lacks {LACKING}")
    assert_goes_on(path)


@pytest.mark.slow
def test_the_next_release_can_be_stored(tmp_path):
    for folder in ("names", "pickles"):
        (tmp_path / folder).mkdir()
    store_release(tmp_path, "9.9.9")
    for suffix in ("", "-recent", "-customised", "-results"):
        assert_goes_on(tmp_path / "pickles" / f"9.9.9{suffix}.pickle")
    names = json.loads((tmp_path / "names" / "9.9.9.json").read_text())
    assert "CountResult" in names["variates.quality.counts"]


def modules_named(objects):
    modules = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            modules.add(module)
            return super().find_class(module, name)

    Recorder(io.BytesIO(pickle.dumps(objects))).load()
    return {module for module in modules if not module.startswith(("numpy", "support."))}


def test_pickles_name_only_stable_paths():
    assert modules_named(stored_objects()) == {"variates._stored"}
    others = modules_named([customised_objects(), stored_results()])
    assert {module for module in others if "._" in module} == {"variates._stored"}


def test_a_pickle_of_a_later_format_is_refused():
    restore, (version, *rest), _ = vs.MinStd(1).__reduce__()
    with pytest.raises(ValueError, match="upgrade"):
        restore(version + 1, *rest)


@pytest.mark.parametrize("path", sorted((DATA / "names").glob("*.json")), ids=lambda p: p.stem)
def test_public_names_stay_where_they_were_defined(path):
    for module, names in json.loads(path.read_text()).items():
        assert set(names) <= {*dir(importlib.import_module(module)), *LACKING}, module


def test_the_modules_that_the_first_release_imported_are_still_attributes():
    names = json.loads((DATA / "names" / "0.1.0.json").read_text(encoding="ascii"))
    code = f"""
import functools, variates
for name in {list(names)}:
    print(functools.reduce(getattr, name.split(".")[1:], variates).__name__)
"""
    assert python("-c", code).stdout.split() == list(names)


def test_the_paths_that_cloudpickle_stored_still_open():
    paths = {
        "_base.frozen": ["Frozen.rvs", "FrozenContinuous", "FrozenDiscrete"],
        "_base.univariate": ["Univariate.rvs", "Univariate.freeze", "Continuous.fit"],
        "_streams": ["RowSampler", "_reseeded", "_stretch", "_copy_of"],
        "_config": ["show_config"],
        "builders.accept_reject": ["FrozenRejection.trace"],
    }
    code = f"""
import io, pickle
find = pickle.Unpickler(io.BytesIO(pickle.dumps(0, 4)))
find.load()
found = [find.find_class("variates." + m, name) for m, names in {paths}.items() for name in names]
import variates as vs
print(found[0](vs.norm(), None, 1), all(map(callable, found)))
"""
    assert python("-c", code).stdout.split() == [str(vs.norm.rvs(random_state=1)), "True"]


@pytest.mark.parametrize("fits", [True, False])
def test_table_or_ppf_takes_its_released_arguments(fits):
    sample = table_or_ppf(Kernel("binom_inversion"), stats.binom, lambda n, p: fits)
    expected = stats.binom.ppf(vs.uniform.rvs(size=50, random_state=vs.MinStd(9)), 25, 0.2)
    assert sample(vs.MinStd(9), (50,), 25, 0.2).tolist() == expected.tolist()
