"""A released import path."""

from ..._numerics.formula import (
    REAL_LINE as REAL_LINE,
    Formula as Formula,
    Function as Function,
    NoMassError as NoMassError,
    Support as Support,
    checked_support as checked_support,
)
