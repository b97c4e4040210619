"""A released import path."""

from ..._numerics.atoms import Atoms as Atoms, TooWideError as TooWideError, tabulated as tabulated
