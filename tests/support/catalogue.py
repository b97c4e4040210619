"""Every distribution, method and parameter regime, found by walking the package."""

import zlib
from typing import NamedTuple

import numpy as np
from scipy import stats

import variates as vs

UNIVARIATE = [
    getattr(vs, name)
    for name in vs.__all__
    if isinstance(getattr(vs, name), stats.rv_continuous | stats.rv_discrete)
]

#: Shapes to test, an ordinary one first. A distribution with shapes must be listed.
REGIMES = {}

APPROXIMATE = {("norm", "clt")}


class Case(NamedTuple):
    dist: object
    method: str
    shapes: tuple

    def __str__(self):
        return f"{self.dist.name}({','.join(map(str, self.shapes))})-{self.method}"

    def rvs(self, size, random_state):
        return self.dist.rvs(*self.shapes, size=size, random_state=random_state, method=self.method)

    @property
    def law(self):
        """SciPy's own distribution, which judges the sample."""
        return getattr(stats, self.dist.name)(*self.shapes)


def regimes(dist):
    return REGIMES[dist.name] if dist.numargs else [()]


def applies(dist, method, shapes):
    return dist._methods[method].applies(dist._shape_names, dist._converted_shapes(shapes))


CASES = [
    Case(dist, method, shapes)
    for dist in UNIVARIATE
    for method in dist.methods
    for shapes in regimes(dist)
    if applies(dist, method, shapes)
]
EXACT_CASES = [case for case in CASES if (case.dist.name, case.method) not in APPROXIMATE]
#: The first regime of each method.
METHOD_CASES = list({(case.dist.name, case.method): case for case in CASES[::-1]}.values())[::-1]


def seed_for(*names):
    """A seed fixed by what is tested, so that nobody chooses one."""
    return np.random.SeedSequence(zlib.crc32(" ".join(map(str, names)).encode()))
