"""What `draw` writes: the values of one call, a stretch at a time, and labels that stay text."""

import csv
import io
import tracemalloc

import numpy as np
import pytest

import variates as vs
from variates._cli import stretches

from support.catalogue import MULTIVARIATE, UNIVARIATE
from support.shell import run

JOINT = [
    (name, method, getattr(vs, name)._example)
    for name in MULTIVARIATE
    for method in getattr(vs, name).methods
]
#: An odd count of normals leaves a spare, and longer rows take other code.
JOINT += [
    ("multivariate_normal", None, ([0],)),
    ("multivariate_normal", None, ([0] * 11, (np.eye(11) + 1).tolist())),
    ("uniform_direction", None, (1,)),
    ("uniform_direction", None, (11,)),
    ("dirichlet", None, ([1e-3, 1e-4] * 3,)),
    ("multinomial", None, (500, [0.2] * 5)),
    ("multivariate_hypergeom", None, ([90] * 7, 200)),
    ("matrix_normal", None, ([[0] * 3] * 5,)),
    *([("matrix_t", None, ([[0] * 7], 1, 1, 2.5))] * hasattr(vs, "matrix_t")),
    ("invwishart", None, (3.5, [1, 2, 3])),
    ("random_correlation", None, ([0.5, 0.5, 1, 1, 2],)),
    *(("wishart", method, (5, [1, 2, 3])) for method in vs.wishart.methods),
    *((name, None, (dim,)) for name in MULTIVARIATE if "group" in name for dim in (2, 5, 40)),
]
SINGLE = [
    (dist.name, method, shapes)
    for dist in UNIVARIATE
    for method, declared in dist._methods.items()
    if declared.steps or dist.name in ("norm", "expon") or (dist.name, method) == ("t", "ratio")
    for shapes in [
        next(
            s for s in map(np.atleast_1d, dist._regimes) if declared.applies(dist._shape_names, s)
        ).tolist()
    ]
] + [("chi2", "normal-squares", (3,)), ("vonmises", None, (2, 3)), ("categorical", None, ([1, 2],))]


@pytest.mark.parametrize(("name", "method", "parameters"), JOINT + SINGLE)
def test_stretches_hold_the_values_of_one_call(
    capsys, tmp_path, monkeypatch, name, method, parameters
):
    monkeypatch.setattr(stretches, "_BLOCKS_A_CALL", 2)
    dist = getattr(vs, name)(*parameters, method=method)
    size = 2 * 140_000 // np.size(dist.rvs(size=2, random_state=0)) | 1
    words = [name, *map(repr, parameters), "-n", str(size), "--method", dist.method]
    assert run(capsys, "draw", *words, "-s", 1, "-o", tmp_path / "x.npy")[0] == 0
    drawn = dist.rvs(size=size, random_state=vs.VectorXoshiro(1))
    expected = np.stack(drawn, axis=-1) if isinstance(drawn, tuple) else drawn
    # BLAS may round a short block otherwise.
    np.testing.assert_allclose(np.load(tmp_path / "x.npy"), expected, 1e-12, 1e-12, strict=True)


def test_csv_holds_the_same_rows_across_stretches(capsys):
    out = run(capsys, "draw multinomial 9 [.2,.3,.5] -n 200001 -s 1")[1]
    expected = vs.multinomial.rvs(9, [0.2, 0.3, 0.5], 200_001, vs.VectorXoshiro(1))
    assert np.array_equal(np.loadtxt(io.StringIO(out), int, delimiter=","), expected)


@pytest.mark.parametrize("words", ["norm", "gamma 2 --method convolution", "uniform_direction 2"])
def test_memory_does_not_grow_with_the_size(capsys, tmp_path, words):
    def peak(size):
        tracemalloc.start()
        try:
            assert run(capsys, f"draw {words} -n {size} --force -o", tmp_path / "x.npy")[0] == 0
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(600_000) + 10**6 > peak(3_000_000)


@pytest.mark.parametrize("size", [0, 1])
@pytest.mark.parametrize("dist", [vs.norm, vs.multivariate_normal, vs.matrix_normal])
def test_the_smallest_samples_have_the_shape_of_the_call(capsys, tmp_path, dist, size):
    assert run(capsys, f"draw {dist.name} -n {size} -o", tmp_path / "x.npy")[0] == 0
    assert np.load(tmp_path / "x.npy").shape == dist().rvs(size=size, random_state=0).shape
    assert run(capsys, f"draw {dist.name} -n {size}")[1].count("\n") == size


def test_an_empty_matrix_has_an_empty_line(capsys):
    assert run(capsys, "draw ortho_group 0 -n 3") == (0, "\n" * 3, "")


SAFE = [
    "heads",
    "a,b",
    'say "hi"',
    "two\nlines",
    "x;=1+1",
    "naïve",
    "May",
    "marker 1",
    "it's",
    "a=b",
]
RISKY = ["=1+1", "+x", "-x", "@x", "007", "1e5", "1/2", "TRUE", "MARCH1", "Jan 5", " 1", "'a", ""]


@pytest.mark.parametrize("option", [[], ["--plain-labels"]])
def test_labels_can_be_read_back(capsys, tmp_path, option):
    labels, path = SAFE + RISKY, tmp_path / "x.csv"
    words = ["categorical", str([1] * len(labels)), f"values={labels}", "-n", "300", "-s1"]
    assert run(capsys, "draw", *words, *option, "-o", path)[0] == 0
    assert path.read_bytes().decode() == run(capsys, "draw", *words, *option)[1]
    with path.open(newline="", encoding="utf-8") as file:
        fields = [field for (field,) in csv.reader(file)]
    drawn = vs.categorical([1] * len(labels), labels).rvs(300, vs.VectorXoshiro(1)).tolist()
    assert set(drawn) == set(labels)
    assert fields == [x if option or x in SAFE else f"'{x}" for x in drawn]


def test_a_number_and_its_text_stay_apart(capsys):
    out = run(capsys, "draw categorical -n 50 -s 1", '{1: 1, "1": 1, (1, 2): 1}')[1]
    assert set(out.splitlines()) == {"1", "'1", '"\'(1, 2)"'}


def test_a_numpy_file_holds_labels_as_they_are(capsys, tmp_path):
    assert run(capsys, 'draw categorical {"=1":1,"007":2} -s 1 -o', tmp_path / "x.npy")[0] == 0
    expected = vs.categorical({"=1": 1, "007": 2}).rvs(10, vs.VectorXoshiro(1))
    assert np.array_equal(np.load(tmp_path / "x.npy"), expected)
