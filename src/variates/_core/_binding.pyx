# cython: boundscheck=False, wraparound=False, auto_pickle=False
"""The binding of the C core, and the choice of its instruction set."""

import math
import numbers
import operator
import os
import sys
import threading

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_AsUnsignedLongLongMask
from cpython.mapping cimport PyMapping_Check
from cpython.number cimport PyNumber_Check
from cpython.object cimport PyObject
from cpython.pycapsule cimport PyCapsule_GetPointer, PyCapsule_IsValid
from cpython.pyport cimport PY_SSIZE_T_MAX
from cpython.pystate cimport PyThreadState
from cpython.sequence cimport PySequence_Check, PySequence_Fast_GET_SIZE, PySequence_Fast_ITEMS
from libc.math cimport isfinite
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcmp, memcpy, memmove

import numpy as np

from variates._checks.errors import SamplingError

cnp.import_array()

include "declarations.pxi"


cdef tuple supported_isas():
    names = []
    while vs_supported_registry(len(names)):
        names.append(vs_supported_registry(len(names)).name.decode())
    return tuple(names)


SUPPORTED_ISAS = supported_isas()
ISA = os.environ.get("VARIATES_ISA") or SUPPORTED_ISAS[len(SUPPORTED_ISAS) - 1]
if ISA not in SUPPORTED_ISAS:
    raise ValueError(
        f"VARIATES_ISA={ISA!r} is not available on this CPU and build; "
        f"choose from {', '.join(SUPPORTED_ISAS)}"
    )
cdef const vs_registry *registry = vs_supported_registry(SUPPORTED_ISAS.index(ISA))

BLOCK = VS_BLOCK

include "arrays.pxi"
include "stopping.pxi"
include "engine.pxi"
include "numpy_bulk.pxi"
include "supply.pxi"
include "workspace.pxi"
include "job.pxi"
include "kernel.pxi"
include "window.pxi"
include "program.pxi"
include "sampler.pxi"
include "plain_call.pxi"
include "watch.pxi"
include "frozen.pxi"
include "stream.pxi"
include "python_engine.pxi"
include "sampling.pxi"
include "polynomials.pxi"
include "summaries.pxi"
include "short_rows.pxi"


def elementwise(str name, x):
    """Apply one of the functions in kernels/functions.def. The caller minds its domain."""
    cdef const vs_function_entry *entry = registry.functions
    while entry.name and entry.name.decode() != name:
        entry += 1
    if not entry.name:
        raise KeyError(name)
    cdef cnp.ndarray argument = np.asarray(x, np.float64, order="C")
    cdef cnp.ndarray result = np.empty_like(argument)
    entry.apply(
        <double *>cnp.PyArray_DATA(argument),
        <double *>cnp.PyArray_DATA(result),
        cnp.PyArray_SIZE(argument),
    )
    return result
