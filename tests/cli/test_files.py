"""An output file is complete, or as it was before."""

import os
import signal
import stat
import threading
import time

import numpy as np
import pytest

import variates as vs
from variates._cli.files import replacing

from support.shell import run, started

resource = pytest.importorskip("resource", reason="these are POSIX's signals, links and limits")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "sample.csv"
    path.write_text("precious")
    return path


def is_untouched(path):
    return list(path.parent.iterdir()) == [path] and path.read_text() == "precious"


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_leaves_the_old_file_and_no_other(old, name):
    number = getattr(signal, name)
    line = f"draw norm -n 1e8 -o {old} --force"
    # A test run in the background or under nohup would pass on that it ignores the signal.
    with started(line, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while process.poll() is None and sum(p.stat().st_size for p in old.parent.iterdir()) < 99:
            time.sleep(0.01)
        process.send_signal(number)
        assert (process.stderr.read(), process.wait(60)) == (b"", 128 + number)
    assert is_untouched(old)


def test_a_write_that_fails_leaves_the_old_file(old):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6))

    with started(f"draw norm -n 1e6 -o {old} --force", preexec_fn=limit) as process:
        assert f"cannot write to {old}: File too large" in process.stderr.read().decode()
        assert process.wait(60) == 2
    assert is_untouched(old)


@pytest.mark.parametrize(
    ("words", "message"),
    [("halfnorm --a 1 --m 1000 -s 1", "short cycle"), ("norm -n 1e18", "needs at least")],
)
def test_a_draw_that_fails_leaves_the_old_file(capsys, old, words, message):
    status, _, error = run(capsys, f"draw {words} -o {old} --force")
    assert (status, message in error, is_untouched(old)) == (2, True, True)


def test_a_link_and_the_permissions_stay(capsys, old):
    link = old.with_name("link.csv")
    link.symlink_to(old.name)
    old.chmod(0o640)
    assert run(capsys, f"draw norm -o {link} --force")[0] == 0
    assert link.is_symlink()
    assert (len(np.loadtxt(old)), stat.S_IMODE(old.stat().st_mode)) == (10, 0o640)
    assert len(list(old.parent.iterdir())) == 2


def test_a_new_file_has_the_usual_permissions(capsys, old):
    new = old.with_name("n" * 251 + ".CSV")
    assert run(capsys, f"draw norm -o {new}")[0] == 0
    assert (new.stat().st_mode, new.stat().st_nlink) == (old.stat().st_mode, 1)


def test_a_file_that_appears_meanwhile_is_not_replaced(tmp_path):
    path = tmp_path / "sample.csv"
    with pytest.raises(ValueError, match="--force"), replacing(path, force=False):
        path.write_text("precious")
    assert is_untouched(path)


def test_a_named_pipe_is_written_into(capsys, tmp_path):
    os.mkfifo(path := tmp_path / "pipe.csv")
    read = []
    reader = threading.Thread(target=lambda: read.append(path.read_text()), daemon=True)
    reader.start()
    assert run(capsys, f"draw norm -s 1 -o {path} --force")[0] == 0
    reader.join(60)
    assert (read, path.is_fifo()) == ([run(capsys, "draw norm -s 1")[1]], True)


def test_bits_writes_a_file(capsys, tmp_path):
    assert run(capsys, f"bits randu -s 1 -n 5 -o {tmp_path}/x")[0] == 0
    assert (tmp_path / "x").read_bytes() == np.random.Generator(vs.RANDU(1)).bytes(20)
