"""A released import path."""

from ..._numerics.probes import peaks as peaks, probes as probes
