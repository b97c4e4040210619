"""The released import path of `FactoredCovariance`."""

from ._covariance import FactoredCovariance as FactoredCovariance
