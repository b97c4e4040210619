"""A pytest plugin that puts our objects into scipy.stats, to run SciPy's own tests on them.

docs/development.rst has the command, and lists the tests that then fail.
"""

from scipy import stats

import variates as vs

SWAPPED = [name for name in vs.__all__ if hasattr(getattr(stats, name, None), "rvs")]

for name in SWAPPED:
    setattr(stats, name, getattr(vs, name))


def pytest_collection_modifyitems(items):
    """Drop the slow generic tests of the distributions that we leave alone."""

    def left_alone(item):
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        name = parameters.get("distname", parameters.get("dist"))
        return isinstance(name, str) and name not in SWAPPED

    items[:] = [item for item in items if not left_alone(item)]
