"""The command line, ``python -m variates``. Its parts are in ``_cli``."""

import sys

from ._cli.distributions import DISTRIBUTIONS as DISTRIBUTIONS
from ._cli.generators import GENERATORS as GENERATORS
from ._cli.run import main as main

if __name__ == "__main__":
    sys.exit(main())
