"""An output file is complete, or as it was before."""

import os
import signal
import stat
import threading
import time

import numpy as np
import pytest

import variates as vs
from variates._cli import formats
from variates._cli.files import replacing

from support.shell import run, started

ON_WINDOWS = os.name == "nt"
ENDINGS = ["SIGINT", "SIGTERM", "SIGBREAK" if ON_WINDOWS else "SIGHUP"]


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "sample.csv"
    path.write_text("precious")
    return path


def is_untouched(path):
    return list(path.parent.iterdir()) == [path] and path.read_text() == "precious"


@pytest.mark.skipif(ON_WINDOWS, reason="Windows cannot send these signals to another process")
@pytest.mark.parametrize("name", ENDINGS)
def test_a_signal_leaves_the_old_file_and_no_other(old, name):
    number = getattr(signal, name)
    line = "draw norm -n 1e8 --force -o"
    # A test run in the background or under nohup would pass on that it ignores the signal.
    with started(line, old, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while process.poll() is None and sum(p.stat().st_size for p in old.parent.iterdir()) < 99:
            time.sleep(0.01)
        process.send_signal(number)
        assert (process.stderr.read(), process.wait(60)) == (b"", 128 + number)
    assert is_untouched(old)


@pytest.mark.parametrize("name", ENDINGS)
def test_a_signal_from_within_leaves_the_old_file(capsys, monkeypatch, old, name):
    number = getattr(signal, name)
    monkeypatch.setattr(formats, "write_csv", lambda *_: signal.raise_signal(number))
    usual = signal.default_int_handler if name == "SIGINT" else signal.SIG_DFL
    before = signal.signal(number, usual)
    try:
        assert run(capsys, "draw norm --force -o", old) == (128 + number, "", "")
    finally:
        signal.signal(number, before)
    assert is_untouched(old)


def test_a_write_that_fails_leaves_the_old_file(old):
    resource = pytest.importorskip("resource", reason="needs POSIX's limit on a file's size")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10**6, 10**6))

    with started("draw norm -n 1e6 --force -o", old, preexec_fn=limit) as process:
        assert f"cannot write to {old}: File too large" in process.stderr.read().decode()
        assert process.wait(60) == 2
    assert is_untouched(old)


@pytest.mark.parametrize(
    ("words", "message"),
    [("halfnorm --a 1 --m 1000 -s 1", "short cycle"), ("norm -n 1e18", "needs at least")],
)
def test_a_draw_that_fails_leaves_the_old_file(capsys, old, words, message):
    status, _, error = run(capsys, f"draw {words} --force -o", old)
    assert (status, message in error, is_untouched(old)) == (2, True, True)


@pytest.mark.skipif(not ON_WINDOWS, reason="only Windows refuses to replace an open file")
def test_a_file_that_is_open_elsewhere_is_kept_and_the_cause_named(capsys, old):
    with old.open("rb"):
        status, _, error = run(capsys, "draw norm --force -o", old)
    assert (status, "another program has it open" in error, is_untouched(old)) == (2, True, True)


@pytest.mark.skipif(not ON_WINDOWS, reason="only Windows gives a colon a meaning")
def test_a_name_with_a_colon_is_refused(capsys, old):
    status, _, error = run(capsys, "draw norm -o", f"{old.parent}/at 12:30.csv")
    assert (status, "colon" in error, is_untouched(old)) == (2, True, True)


@pytest.mark.skipif(ON_WINDOWS, reason="needs POSIX's permissions and symbolic links")
def test_a_link_and_the_permissions_stay(capsys, old):
    link = old.with_name("link.csv")
    link.symlink_to(old.name)
    old.chmod(0o640)
    assert run(capsys, "draw norm --force -o", link)[0] == 0
    assert link.is_symlink()
    assert (len(np.loadtxt(old)), stat.S_IMODE(old.stat().st_mode)) == (10, 0o640)
    assert len(list(old.parent.iterdir())) == 2


def test_a_new_file_has_the_usual_permissions(capsys, old):
    # The longest name that there can be. Windows limits the whole path instead.
    new = old.with_name("n" * (1 if ON_WINDOWS else 251) + ".CSV")
    assert run(capsys, "draw norm -o", new)[0] == 0
    assert (new.stat().st_mode, new.stat().st_nlink) == (old.stat().st_mode, 1)


def test_a_file_that_appears_meanwhile_is_not_replaced(tmp_path):
    path = tmp_path / "sample.csv"
    with pytest.raises(ValueError, match="--force"), replacing(path, force=False):
        path.write_text("precious")
    assert is_untouched(path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs POSIX's named pipes")
def test_a_named_pipe_is_written_into(capsys, tmp_path):
    os.mkfifo(path := tmp_path / "pipe.csv")
    read = []
    reader = threading.Thread(target=lambda: read.append(path.read_text()), daemon=True)
    reader.start()
    assert run(capsys, "draw norm -s 1 --force -o", path)[0] == 0
    reader.join(60)
    assert (read, path.is_fifo()) == ([run(capsys, "draw norm -s 1")[1]], True)


def test_bits_writes_a_file(capsys, tmp_path):
    assert run(capsys, "bits randu -s 1 -n 5 -o", tmp_path / "x")[0] == 0
    assert (tmp_path / "x").read_bytes() == np.random.Generator(vs.RANDU(1)).bytes(20)
