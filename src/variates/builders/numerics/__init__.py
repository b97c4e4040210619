"""Released import paths of the numerics, which are kept in `variates._numerics`."""

import sys

from ..._numerics import atoms, density, formula, inverse, probes, quadrature

for _module in (atoms, density, formula, inverse, probes, quadrature):
    sys.modules[f"{__name__}.{_module.__name__.rpartition('.')[2]}"] = _module
