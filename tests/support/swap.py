"""A pytest plugin that puts our objects into scipy.stats, to run SciPy's own tests on them.

docs/development.rst has the command, and lists the tests that then fail.
"""

from scipy import stats

import variates as vs

SWAPPED = [name for name in vs.__all__ if hasattr(getattr(stats, name, None), "rvs")]

for name in SWAPPED:
    setattr(stats, name, getattr(vs, name))
