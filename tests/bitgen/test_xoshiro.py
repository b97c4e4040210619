import numpy as np
import pytest

import variates as vs

WORD = 2**64 - 1
PUBLISHED_JUMP = 0x39ABDC4529B1661C_A9582618E03FC9AA_D5A61266F0C9392C_180EC6D33CFD0ABA


def rotated(x, by):
    return (x << by | x >> 64 - by) & WORD


def step(s):
    """One step of xoshiro256++ on the list `s`."""
    output = (rotated((s[0] + s[3]) & WORD, 23) + s[0]) & WORD
    shifted = s[1] << 17 & WORD
    for target, source in ((2, 0), (3, 1), (1, 2), (0, 3)):
        s[target] ^= s[source]
    s[2] ^= shifted
    s[3] = rotated(s[3], 45)
    return output


def jumped(s, polynomial):
    s, total = list(s), [0] * 4
    for bit in range(256):
        if polynomial >> bit & 1:
            total = [t ^ w for t, w in zip(total, s, strict=True)]
        step(s)
    return total


def test_lanes_start_from_the_seed_sequence_a_jump_apart():
    lanes = vs.VectorXoshiro(3).state["state"]["lanes"]
    assert lanes[0] == np.random.SeedSequence(3).generate_state(4, np.uint64).tolist()
    assert lanes[1:] == [jumped(lane, PUBLISHED_JUMP) for lane in lanes[:-1]]
    assert len(lanes) == 16


@pytest.mark.parametrize("skipped", [0, 1, 15, 16])
def test_lanes_take_turns(skipped):
    raw, bulk = vs.VectorXoshiro(3), vs.VectorXoshiro(3)
    lanes = raw.state["state"]["lanes"]
    words = [step(lanes[turn % 16]) for turn in range(skipped + 1100)]
    assert raw.random_raw(len(words)).tolist() == words
    bulk.random_raw(skipped)
    uniforms = vs.uniform.rvs(size=1100, random_state=bulk)
    assert uniforms.tolist() == [(word >> 11) / 2**53 for word in words[skipped:]]
    assert bulk.state == raw.state


def test_a_jump_is_the_published_long_jump():
    long_jump = 0x39109BB02ACBE635_77710069854EE241_C5004E441C522FB3_76E15D3EFEFDCBBF
    generator = vs.VectorXoshiro(3)
    expected = [jumped(lane, long_jump) for lane in generator.state["state"]["lanes"]]
    assert generator.jumped().state["state"]["lanes"] == expected
