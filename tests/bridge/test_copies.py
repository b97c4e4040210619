"""Copies and pickles keep their law and their attributes, and warn if they replay a stream."""

import copy
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import variates as vs

from support.process import python
from support.subclasses import OwnNormal, OwnSphere


def pickled(item):
    return pickle.loads(pickle.dumps(item))


KINDS = {
    "continuous": lambda: vs.norm(5, 2),
    "discrete": lambda: vs.poisson(30),
    "multivariate": lambda: vs.multivariate_normal([0, 1]),
    "normal mixture": lambda: vs.normal_mixture([0, 5]),
    "categorical": lambda: vs.categorical([1, 2, 3]),
    "labels by rows": lambda: vs.categorical([[1, 2], [3, 4]], "ab"),
    "built": lambda: vs.maximum(vs.norm(), vs.expon()),
    "joint mixture": lambda: vs.mixture([vs.uniform_direction(2), vs.multivariate_normal([0, 5])]),
    "subclass": lambda: OwnNormal(name="own")(1),
    "multivariate subclass": lambda: OwnSphere()(3),
}
every_kind = pytest.mark.parametrize("make", KINDS.values(), ids=KINDS)
deeply = pytest.mark.parametrize("duplicate", [copy.deepcopy, pickled])
anyhow = pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickled])
SIZE = (4, 2)


@every_kind
@anyhow
@pytest.mark.parametrize("name", ["uniform", "minimum", "my prior"])
def test_a_renamed_distribution_keeps_its_law_and_its_attributes(make, duplicate, name):
    X = make()
    X._unfrozen.name, X._unfrozen.units, X.label = name, "kg", "prior"
    twin = duplicate(duplicate(X))
    assert (twin._unfrozen.name, twin._unfrozen.units, twin.label) == (name, "kg", "prior")
    assert type(twin) is type(X)
    assert_array_equal(twin.rvs(SIZE, 1), X.rvs(SIZE, 1))


@anyhow
def test_scipys_own_attributes_are_kept(duplicate):
    X = vs.gamma(2)
    X.dist.badvalue, X.dist.xtol, X.b = -7.0, 1e-3, 9
    twin = duplicate(X)
    assert (twin.cdf(np.nan), twin.dist.xtol, twin.b) == (-7, 1e-3, 9)
    assert np.isnan(vs.gamma.badvalue)


def test_a_pickle_holds_the_exported_object_as_it_was_then(monkeypatch):
    plain = pickle.dumps(vs.norm)
    with monkeypatch.context() as patch:
        patch.setattr(vs.norm, "name", "uniform")
        renamed = pickle.dumps(vs.norm)
        assert pickle.loads(plain).name == "norm"
    assert (pickle.loads(renamed).name, pickle.loads(renamed).std()) == ("uniform", 1)


@deeply
def test_an_attribute_may_refer_back(duplicate):
    X = vs.dirichlet([1, 2])
    X.model = {"prior": X}
    twin = duplicate(X)
    assert twin.model["prior"] is twin


@every_kind
@deeply
def test_an_unseeded_copy_replays_the_global_state_and_warns_once(make, duplicate):
    np.random.seed(5)
    X = make()
    twin = duplicate(duplicate(X))
    twin.rvs(SIZE, random_state=1)
    with pytest.warns(RuntimeWarning, match="global state.*random_state") as caught:
        drawn = [twin.rvs(SIZE), twin.rvs(SIZE)]
    assert [warning.filename for warning in caught] == [__file__]
    assert_array_equal(drawn, [X.rvs(SIZE), X.rvs(SIZE)])


@deeply
@pytest.mark.parametrize(
    "draw",
    [
        lambda dist: dist.rvs(),
        lambda dist: dist(3).rvs(),
        lambda dist: vs.parallel.rvs(dist(), 5),
        lambda dist: vs.expectation(np.cos, dist(), 5),
        lambda dist: vs.sample(5, random_state=dist.random_state),
    ],
)
def test_every_way_to_draw_from_a_snapshot_warns(duplicate, draw):
    with pytest.warns(RuntimeWarning, match="global state"):
        draw(duplicate(vs.norm))


@deeply
def test_the_distributions_in_one_copy_share_one_snapshot(duplicate):
    np.random.seed(5)
    first, second = duplicate([vs.uniform(), vs.uniform()])
    with pytest.warns(RuntimeWarning) as caught:
        drawn = [first.rvs(), second.rvs(), first.random_state.random()]
    assert len(caught) == 1
    assert_array_equal(drawn, np.random.RandomState(5).random(3))


@every_kind
def test_a_shallow_copy_goes_on_sharing_the_global_state(make):
    assert copy.copy(make()).random_state is vs.norm.random_state
    assert copy.copy(make()._unfrozen).random_state is vs.norm.random_state


@deeply
@pytest.mark.parametrize(
    "mend",
    [
        lambda X: setattr(X, "random_state", 3),
        lambda X: X.random_state.seed(3),
        lambda X: X.random_state.set_state(np.random.RandomState(3).get_state()),
        lambda X: (setattr(X, "random_state", None), np.random.seed(3)),
    ],
)
def test_a_copy_that_is_given_a_stream_is_silent(duplicate, mend):
    twin = duplicate(vs.uniform())
    mend(twin)
    assert twin.rvs() == np.random.RandomState(3).random()


@deeply
def test_seeded_copies_and_unseeded_components_are_silent(duplicate):
    X = vs.mixture([vs.norm(), vs.expon()], seed=1)
    assert_array_equal(duplicate(X).rvs(5), X.rvs(5))


def test_a_worker_in_another_process_is_warned(tmp_path):
    (tmp_path / "job").write_bytes(pickle.dumps(vs.norm(2, 3)))
    code = "import pickle, sys; print(pickle.load(open(sys.argv[1], 'rb')).rvs())"
    done = python("-c", code, tmp_path / "job")
    assert "snapshot of NumPy's global state" in done.stderr
    assert float(done.stdout) == vs.norm.rvs(2, 3)


def test_a_function_patched_onto_the_exported_object_does_not_stop_a_pickle(monkeypatch):
    monkeypatch.setitem(vars(vs.expon), "helper", lambda: None)
    assert pickled(vs.expon(3)).mean() == 4
