"""A released import path."""

from ..._numerics.density import DensityTable as DensityTable
