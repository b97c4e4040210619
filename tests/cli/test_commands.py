import errno
import io
import os
import re
import subprocess
import sys
from functools import partial

import numpy as np
import pytest

import variates as vs
from variates.__main__ import DISTRIBUTIONS
from variates._cli import console
from variates._cli.help import described

from support.fit import LEVEL
from support.process import python
from support.shell import run, started


def test_the_tour_judges_five_samplers_on_two_generators():
    rows = [line.split() for line in python("-m", "variates").stdout.splitlines()]
    rows = [row for row in rows if row and row[-1].endswith("x")]
    assert [row[-5] for row in rows] == ["MinStd", "VectorXoshiro"] * 5
    assert all(float(row[-4]) > LEVEL for row in rows)


def test_draw_prints_every_digit(capsys):
    status, out, _ = run(capsys, "draw norm -2 scale=3 -n 5 --method clt -g MinStd -s 7")
    expected = vs.norm.rvs(-2, 3, 5, method="clt", random_state=vs.MinStd(7))
    assert (status, [float(line) for line in out.splitlines()]) == (0, expected.tolist())


@pytest.mark.parametrize(
    ("suffix", "load"), [("npy", np.load), ("csv", partial(np.loadtxt, delimiter=","))]
)
def test_draw_writes_files_and_replaces_none_unasked(capsys, tmp_path, suffix, load):
    path = tmp_path / f"sample.{suffix}"
    line = "draw multivariate_normal mean=[0,5] -n 4 --a 69069 --c 1 --m 2**32 -s"
    assert run(capsys, f"{line} 1 -o", path)[0] == 0
    assert "--force" in run(capsys, f"{line} 2 -o", path)[2]
    expected = vs.multivariate_normal([0, 5]).rvs(4, vs.LCG(1, a=69069, c=1, m=2**32))
    assert np.array_equal(load(path), expected)
    assert run(capsys, f"{line} 2 --force -o", path)[0] == 0
    assert not np.array_equal(load(path), expected)


@pytest.mark.parametrize(
    ("line", "status"),
    [("randu", 1), ("pcg64", 0), ("--a 5 --c 3 --m 2^10", 1), ("--a 48271 --m 2**31-1", 0)],
)
def test_battery_reports_in_its_exit_status(capsys, line, status):
    result = run(capsys, f"battery {line} -s 1 -n 3e5")
    assert (result[0], result[1].split()[-1]) == (status, "FAILED" if status else "passed")


def test_a_thorough_battery_fails_what_the_default_passes(capsys):
    assert run(capsys, "battery minstd -s 1")[:2] == (0, f"{vs.quality.battery(vs.MinStd(1))}\n")
    status, out, _ = run(capsys, "battery minstd -s 1 --thorough -n 2e4")
    assert (status, out.split()[-1]) == (1, "FAILED")
    assert "equidistribution, 2000 bins" in out
    assert "birthday spacings, low" in out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("draw norm scale=-1", "scale=-1"),
        ("draw norm two", "'two' is not a number"),
        ("draw norm --method magic", "'polar'"),
        ("draw gama 2", "did you mean gamma"),
        ("draw", "name a distribution"),
        ("draw gamma", "needs a value for a"),
        ("draw gamma --a 2", "a=VALUE"),
        ("draw normal_inverse_gamma --a 2", "as in a=2"),
        ("draw norm 1 2 3", "3 is one parameter too many"),
        ("draw dirichlet [1,1] 5", "too many"),
        ("draw norm 1 loc=2", "loc of norm is given twice"),
        ("draw norm loc=1 loc=2", "given twice"),
        ("draw norm sigma=2", "parameters are loc, scale"),
        ("draw poisson 2 scale=2", "no parameter scale"),
        ("draw norm random_state=1", "--seed"),
        ("draw norm out=x.csv", "--output"),
        ("draw norm dtype=float32", "no parameter dtype"),
        ("draw norm seed=1 -s 2", "seed is given twice"),
        ("draw norm size=1.5", "not an integer"),
        ("draw norm -n -1", "negative"),
        ("draw norm -s -1", "--seed -1"),
        ("draw uniform 0-1", "not a number"),
        ("draw multivariate_normal [0, 0]", "no closing bracket"),
        ("draw multivariate_normal allow_singular=true", "written as True"),
        ("draw matrix_normal rowcov=None", "rowcov must be"),
        ("draw vonmises_fisher", "needs a value for mu"),
        ("bits -n 1 -o no-such-folder/", "not the name of a file"),
        pytest.param("draw categorical {'\udce9':1}", "locale's encoding", id="undecoded"),
        ("draw multivariate_normal '[0,5]'", "double quotes"),
        ("draw multivariate_normal 'mean=[0,5]'", "double quotes"),
        ("draw norm --plain-labels", "categorical"),
        ("draw norm -x", "unrecognised"),
        ("draw norm None", "loc must be a number"),
        ("draw norm [1,2]", "--size must be 2"),
        ("draw norm [1,2] [1,2,3]", "same length"),
        ("draw wishart 3 [[1,2],[3]]", "rows of scale"),
        ("draw randint 3 [1,2] -n 2", "low < high"),
        ("draw poisson_binom 0.5", "list of probabilities"),
        ("draw categorical [1,2] [a,b]", "labels need quotes"),
        ("draw categorical {1:2,1:3}", "same key twice"),
        ("draw binom 1e7 0.5 --method convolution -n 1e7", "hours of work"),
        ("compare norm method=clt", "every method"),
        ("compare norm --time-limit 0", "positive"),
        ("compare gamma -1", "a=-1"),
        ("battery randu -g minstd", "given twice"),
        ("battery rand", "choose from minstd"),
        ("battery seed=1", "no generator"),
        ("bits -n 1 --bytes 4", "not both"),
        ("bits -o x.bin", "fill the disk"),
        ("draw norm -o sample.xlsx", ".csv or .npy"),
        ("draw norm -o no/such/folder.csv", "No such file"),
        ("draw norm -n 1.5", "not an integer"),
        ("battery minstd -s 0", "seed must not be 0"),
        ("battery minstd --a 5 --m 16", "either"),
        ("bits --a 5", "--m"),
        ("draw norm --sise 3", "unrecognised"),
    ],
)
def test_bad_input_gets_a_message_and_no_traceback(capsys, line, message):
    status, out, error = run(capsys, line)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert message in error
    assert not re.search(r"\b_\w|_gen\b|Errno|partial|ufunc|NoneType", error)


@pytest.mark.parametrize("command", ["", "draw", "compare", "battery", "bits"])
def test_help(capsys, command):
    status, out, _ = run(capsys, f"{command} --help")
    assert (status, out.split()[0]) == (0, "usage:")


def test_bits_stops_after_so_many_bytes(capsysbinary):
    expected = np.random.Generator(vs.RANDU(1)).bytes(300_001)
    assert run(capsysbinary, "bits randu -s 1 --bytes 300001")[:2] == (0, expected)


@pytest.mark.parametrize("line", ["bits", "draw norm -n 1e15"])
def test_a_closed_pipe_ends_it_quietly(line):
    with started(line, stdout=subprocess.PIPE) as process:
        assert len(process.stdout.read(1000)) == 1000
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 0)


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_the_verdict_outlives_the_reader(unbuffered):
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    with started("battery randu -s 1 -n 3e5", stdout=subprocess.PIPE, env=environment) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 1)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_output_that_was_lost_is_an_error():
    with open("/dev/full", "w") as full, started("draw norm", stdout=full) as process:
        (message,) = process.stderr.read().decode().splitlines()
        assert (process.wait(60), "standard output: No space" in message) == (2, True)


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a terminal")
def test_bits_refuses_a_terminal():
    ends = os.openpty()
    with started("bits --bytes 8", stdout=ends[1]) as process:
        assert (b"terminal" in process.stderr.read(), process.wait(60)) == (True, 2)
    for end in ends:
        os.close(end)


@pytest.mark.parametrize(
    "lines",
    [
        (
            "draw norm -n 3 -s 1 --method clt",
            "draw norm size=3 seed=1 method=clt",
            "draw --si 3 norm --see 1 --me clt --gen VectorXoshiro -s 1",
        ),
        ("draw norm -s 1 loc=-1", "draw norm -s 1 -- -1", "draw norm -1 seed=None -s 1 -o -"),
        ("draw randint 0 2147483647 -s 1", "draw randint 0 2**31-1 -s 1"),
        ("draw wishart -s 1", "draw wishart 1 1 -s 1"),
        ("draw invwishart scale=2 -s 1", "draw invwishart 1 2 -s 1"),
        ("draw multivariate_t [0,0] -s 1", "draw multivariate_t [0,0] None None None None -s 1"),
        (
            "draw random_correlation [1,1.1] tol=1 -s 1",
            "draw random_correlation [1,1.1] None 1 -s 1",
        ),
        ("battery minstd -s 1 -n 1e4", "battery -g minstd --seed 1 --size 10000"),
        ("bits randu --s 1 --bytes 12", "bits --generator randu -s 1 -n 3 -o -"),
    ],
)
def test_spellings_of_the_same_command(capsysbinary, lines):
    ((status, out, error),) = {run(capsysbinary, line) for line in lines}
    assert (status, error) == (0, b"")
    assert out


@pytest.mark.filterwarnings("default")
@pytest.mark.parametrize(
    ("words", "same", "message"),
    [
        ("multivariate_normal maxpts=5", "multivariate_normal", "maxpts has no effect"),
        ("norm -n 3 --size 4", "norm -n 4", "--size is given twice"),
        ("norm --force", "norm", "--force has no effect"),
        ("categorical [1,2] {1,0}", "categorical [1,2]", "values is a set"),
        ("categorical [1,2] {0:9,1:1}", "categorical [1,2]", "values is a dict"),
    ],
)
def test_an_argument_without_effect_is_reported(capsys, words, same, message):
    status, out, error = run(capsys, f"draw {words} -s 1")
    assert (status, out) == (0, run(capsys, f"draw {same} -s 1")[1])
    assert error.startswith(f"python -m variates: warning: {message}")


def test_a_narrow_encoding_loses_no_report_and_explains_a_label(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written := io.BytesIO(), "cp932"))
    words = ["categorical", "{'é': 1, 'a': 1}", "-n", "200", "-s", "1"]
    assert run(capsys, "compare", *words)[0] == 0
    assert b"set-up us" in written.getvalue()
    assert rb"'\xe9'" in written.getvalue()
    status, _, error = run(capsys, "draw", *words)
    assert (status, "cp932" in error, "--output" in error) == (2, True, True)


@pytest.mark.parametrize(
    ("on_windows", "is_pipe", "status"), [(True, True, 0), (True, False, 2), (False, True, 2)]
)
def test_an_invalid_argument_is_harmless_only_from_a_pipe_on_windows(
    capsys, monkeypatch, tmp_path, on_windows, is_pipe, status
):
    class Failing(io.StringIO):
        def fileno(self):
            return ends[-1]

        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    ends = os.pipe() if is_pipe else [os.open(tmp_path / "x", os.O_CREAT | os.O_WRONLY)]
    monkeypatch.setattr(console, "_ON_WINDOWS", on_windows)
    monkeypatch.setattr(sys, "stdout", Failing())
    found = run(capsys, "draw norm")[0]
    for end in ends:
        os.close(end)
    assert found == status


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_windows_line_ends_do_not_get_into_a_sample(capsys, monkeypatch, encoding):
    windows = io.TextIOWrapper(written := io.BytesIO(), encoding, newline="\r\n")
    monkeypatch.setattr(sys, "stdout", windows)
    assert run(capsys, "draw categorical -n 70000", repr({"é\nb": 1}))[0] == 0
    assert set(written.getvalue().decode(encoding).split("\n")) == {'"é', 'b"', ""}


def test_an_error_keeps_its_status_if_nobody_reads_it():
    with started("draw gamma -1", env=os.environ | {"PYTHONUNBUFFERED": ""}) as process:
        process.stderr.close()
        assert process.wait(60) == 2


def test_compare_prints_the_librarys_figures(capsys):
    status, out, _ = run(capsys, "compare gamma 2.5 scale=3 -n 2000 -g minstd -s 1")
    expected = str(vs.compare(vs.gamma(a=2.5, scale=3), 2000, vs.MinStd(1)))

    def untimed(text):
        title, table, notes = text.strip().split("\n\n")
        return title, [line.split()[-2:] for line in table.splitlines()], notes

    assert (status, untimed(out)) == (0, untimed(expected))


def test_help_lists_a_distributions_parameters_and_methods(capsys):
    status, out, _ = run(capsys, "draw gamma --help")
    assert (status, out) == run(capsys, "draw -h gamma")[:2]
    for line in ("a +required", "scale +default: 1", "0 < a < inf", "convolution .*an integer a"):
        assert re.search(line, out)
    assert re.search("clt +approximate", run(capsys, "compare norm -h")[1])
    assert re.search("df +optional", described("wishart"))
    assert re.search("tol .*by name", described("random_correlation"))
    for name in DISTRIBUTIONS:
        text = described(name)
        assert all(f"\n  {method} " in text for method in getattr(vs, name).methods)
        assert not re.search(r":math:|[`\\]", text)


def test_parameters_may_follow_options_and_look_like_them(capsys):
    status, out, _ = run(capsys, "draw truncnorm -n 3 -inf -1e1 -s 1 loc=2")
    expected = vs.truncnorm.rvs(-np.inf, -10, 2, size=3, random_state=vs.VectorXoshiro(1))
    assert (status, [float(line) for line in out.split()]) == (0, expected.tolist())


@pytest.mark.parametrize(
    ("name", "parameters"),
    [("normal_inverse_gamma", (0, 1, 2, 3)), ("random_table", ([3, 4], [2, 5]))],
)
def test_draw_prints_a_row_for_each_pair_or_table(capsys, name, parameters):
    words = " ".join(str(parameter).replace(" ", "") for parameter in parameters)
    _, out, _ = run(capsys, f"draw {name} {words} -n 3 -g MinStd -s 7")
    drawn = getattr(vs, name)(*parameters).rvs(size=3, random_state=vs.MinStd(7))
    expected = np.transpose(drawn) if isinstance(drawn, tuple) else drawn.reshape(3, 4)
    assert np.array_equal(np.loadtxt(out.splitlines(), delimiter=","), expected)
