from support.fit import LEVEL
from support.process import python


def test_the_tour_judges_five_samplers_on_two_generators():
    rows = [line.split() for line in python("-m", "variates").stdout.splitlines()]
    rows = [row for row in rows if row and row[-1].endswith("x")]
    assert [row[-5] for row in rows] == ["MinStd", "VectorXoshiro"] * 5
    assert all(float(row[-4]) > LEVEL for row in rows)
