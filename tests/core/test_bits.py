"""The samples that use only our own arithmetic have the stored bits, on every platform.

The pinned streams allow for rounding, and so would pass a build that fused a multiply-add.
"""

import json

import pytest

import variates as vs
from variates import _config

from support.digest import BITS, portable_hashes


def test_portable_samples_have_the_stored_bits():
    assert portable_hashes() == json.loads(BITS.read_text())


def test_the_self_check_passes(capsys):
    vs.show_config()
    assert "self-check: passed" in capsys.readouterr().out


@pytest.mark.parametrize("name", [row[0] for row in _config.PINNED])
def test_the_self_check_notices_one_wrong_bit(name, monkeypatch, capsys):
    dist = getattr(vs, name)

    class Spoilt:
        def __init__(self, *shapes):
            self.right = dist(*shapes)

        def rvs(self, size, generator):
            sample = self.right.rvs(size, generator)
            sample.view("u8").flat[-1] ^= 1
            return sample

    monkeypatch.setattr(vs, name, Spoilt)
    vs.show_config()
    assert f"self-check: FAILED for {name}. " in capsys.readouterr().out
