"""The short cuts by which engines fill a block, against their recurrences in Python's ints."""

import math
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import variates as vs

#: Either side of each count at which an engine changes its way of working.
COUNTS = [*range(1, 11), 31, 32, 33, 39, 40, 63, 64, 65, 127, 128, 129, 135, 136, 511, 512, 1057]


def drawn(generator, *counts):
    return [u for n in counts for u in vs.uniform.rvs(size=n, random_state=generator).tolist()]


def fraction(x, m):
    return x / m if m <= 2**53 else (x << 53) // m / 2**53


def assert_follows_lcg(generator, *counts):
    a, c, m, x, _ = generator.state["state"].values()
    expected = [fraction(x := (a * x + c) % m, m) for _ in range(sum(counts))]
    assert drawn(generator, *counts) == expected
    assert generator.state["state"]["x"] == x


WIDE_MODULI = [
    *(2**bits + off for bits in (31, 32, 52, 53, 54, 62, 63) for off in (1, 15)),
    *(2**bits - off for bits in (32, 53, 54, 63, 64) for off in (1, 25)),
    *(odd * 2**twos for odd in (3, 511, 513, 683, 1023) for twos in (45, 52, 53, 54)),
    3 * 2**62,
    10**12,
    10**19,
]


@pytest.mark.parametrize("m", WIDE_MODULI)
def test_an_lcg_with_a_wide_modulus(m):
    pick = random.Random(m).randrange
    for a, c in ((pick(2, m), pick(1, m)), (m - 1, m - 1), (1, 1), (1, m - 1), (7, 0)):
        assert_follows_lcg(vs.LCG(m - 700, a=a, c=c, m=m), *COUNTS)


@pytest.mark.parametrize("m", WIDE_MODULI)
def test_an_lcg_at_outputs_next_to_a_multiple_of_the_last_digit(m):
    pick = random.Random(m).randrange
    while math.gcd(a := pick(2, m), m) != 1:
        pass
    c, common = pick(1, m), math.gcd(m, 2**53)
    unit = pow(2**53 // common, -1, m // common)  # 2^53 unit / m is only just above an integer
    generator = vs.LCG(1, a=a, c=c, m=m)
    for output in (0, 1, m - 1, unit, m - unit):
        for steps in (320, 321, 383):
            x, inverse = output, pow(a, -1, m)
            for _ in range(steps):
                x = (x - c) * inverse % m
            generator.state = vs.LCG(x, a=a, c=c, m=m).state
            assert_follows_lcg(generator, 384)


def test_an_lcg_forgets_its_tables_when_given_other_parameters():
    generator = vs.LCG(1, a=5, m=7)
    for m in (2**63 - 25, 2**31 - 1, 2**64 - 59, 2**40, 2**40 + 15, 2**63 - 25):
        generator.state = vs.LCG(1, a=m // 7, c=3, m=m).state
        assert_follows_lcg(generator, 1000)


@pytest.mark.parametrize("m", [3, 2**32 + 15, 2**63 - 25, 2**63 + 29, 2**64 - 1, 2**64])
@pytest.mark.parametrize("order", [1, 2, 128])
def test_an_mrg_at_its_greatest_sum(m, order):
    x = [m - 1] * order
    generator = vs.MRG(x, a=x, c=m - 1, m=m)
    for _ in range(20):
        x.append((m - 1) * (1 + sum(x[-order:])) % m)
    assert drawn(generator, 20) == [fraction(value, m) for value in x[order:]]


M1, M2 = 4294967087, 4294944443


def assert_follows_mrg32k3a(words, *counts):
    generator, x, y = vs.MRG32k3a(words), words[:3], words[3:]
    for _ in range(sum(counts)):
        x.append((1403580 * x[-2] - 810728 * x[-3]) % M1)
        y.append((527612 * y[-1] - 1370589 * y[-3]) % M2)
    outputs = [(p - q) % M1 or M1 for p, q in zip(x[3:], y[3:], strict=True)]
    assert drawn(generator, *counts) == [output * (1 / (M1 + 1)) for output in outputs]
    assert generator.state["state"]["words"] == x[-3:] + y[-3:]


@pytest.mark.parametrize(
    "words", [[12345] * 6, [0, 0, 1] * 2, [M1 - 1] * 3 + [M2 - 1] * 3, [0xFFFEFFFF] * 6]
)
def test_mrg32k3a(words):
    assert_follows_mrg32k3a(words, *COUNTS[::-1])


@pytest.mark.parametrize("last_x", [0, 1, M2 - 1, M1 - 1])
@pytest.mark.parametrize("last_y", [0, 1, M2 - 1])
def test_mrg32k3a_at_the_ends_of_its_residues(last_x, last_y):
    pick = random.Random(last_x + last_y).randrange
    x, y = [pick(M1), pick(M1), last_x], [pick(M2), pick(M2), last_y]
    for steps in range(1, 129):
        x = [(1403580 * x[0] - x[2]) * pow(810728, -1, M1) % M1, *x[:2]]
        y = [(527612 * y[1] - y[2]) * pow(1370589, -1, M2) % M2, *y[:2]]
        assert_follows_mrg32k3a(x + y, steps)


def test_mrg32k3a_in_new_threads():
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda k: assert_follows_mrg32k3a([k] * 6, 3000), range(1, 9)))


RAN2_M1, RAN2_M2, SLOT_WIDTH = 2147483563, 2147483399, 67108862


def assert_follows_ran2(generator, *counts):
    x, y, last, slots = generator.state["state"].values()
    expected = []
    for _ in range(sum(counts)):
        x, y, slot = 40014 * x % RAN2_M1, 40692 * y % RAN2_M2, last // SLOT_WIDTH
        last, slots[slot] = (slots[slot] - y - 1) % (RAN2_M1 - 1) + 1, x
        expected.append(last / RAN2_M1)
    assert drawn(generator, *counts) == expected
    assert generator.state["state"] == {"x": x, "y": y, "last": last, "slots": slots}


def test_ran2():
    assert_follows_ran2(vs.Ran2(1), *COUNTS, 10**5)


@pytest.mark.parametrize("y", [1, 2**30, RAN2_M2 - 1])
def test_ran2_at_the_edges_of_its_slots(y):
    generator = vs.Ran2(1)
    state = generator.state
    state["state"] |= {"y": y * pow(40692, -1, RAN2_M2) % RAN2_M2, "last": 1}
    edges = [k * SLOT_WIDTH for k in range(33)] + [k * 2**26 for k in range(32)]
    offsets = [-215, -214, -129, -128, -87, -86, -85, -1, 0, 1, 41, 42, 127, 128]
    for output in np.add.outer(edges, offsets).ravel().tolist():
        state["state"]["slots"][0] = (output + y) % (RAN2_M1 - 1)
        generator.state = state
        assert_follows_ran2(generator, 32)


@pytest.mark.parametrize("end", [1, -1])
def test_ran2_at_the_ends_of_its_residues(end):
    generator = vs.Ran2(1)
    state = generator.state
    for steps in range(1, 41):
        state["state"]["x"] = end * pow(40014, -steps, RAN2_M1) % RAN2_M1
        state["state"]["y"] = end * pow(40692, -steps, RAN2_M2) % RAN2_M2
        generator.state = state
        assert_follows_ran2(generator, 40)
