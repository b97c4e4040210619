# The engine of a generator that is written in Python.

cdef extern from "Python.h":
    int Py_AddPendingCall(int (*)(void *) except -1, void *)
    void PyErr_WriteUnraisable(object)
    void PyErr_SetObject(object, object)

# Set from a Ctrl-C inside one of NumPy's samplers until that returns. Signals reach only the
# main thread, so one will do.
cdef PythonEngine interrupted_engine = None


@cython.final
cdef class PythonEngine(Engine):
    """Calls `next_raw` or `next_raw_array` of a generator, and checks what they return."""

    cdef object generator, last_report
    cdef vs_modulus range
    cdef uint64_t filler

    def __init__(self, generator, modulus):
        self.steps, self.state = &python_steps, <void *>self
        self.generator = generator
        self.range.m, self.range.bits = modulus % 2**64, (modulus - 1).bit_length()
        self.set_modulus(modulus)

    cdef uint64_t checked(self, value) except? 0:
        cdef uint64_t x
        try:
            x = value if type(value) is int else operator.index(value)
            if x <= self.range.m - 1:
                return x
        except TypeError:
            raise TypeError(self.complaint(value)) from None
        except OverflowError:
            pass
        raise ValueError(self.complaint(value))

    cdef str complaint(self, value):
        name, last = type(self.generator).__name__, self.range.m - 1
        return f"next_raw of {name} must give an integer from 0 to {last}, got {value!r}"

    def raw(self, Py_ssize_t count):
        """Return the next `count` outputs."""
        cdef Py_ssize_t i
        out = np.empty(count, np.uint64)
        cdef uint64_t *words = <uint64_t *>data_of(out, cnp.NPY_UINT64)
        values = self.generator.next_raw_array(count)
        if values is None:
            next_raw = self.generator.next_raw
            for i in range(count):
                words[i] = self.checked(next_raw())
            return out
        if not isinstance(values, np.ndarray):
            values = np.array(values, object)  # large ints would otherwise become floats
        if values.shape != out.shape:
            raise ValueError(
                f"next_raw_array({count}) of {type(self.generator).__name__} "
                f"returned shape {values.shape}"
            )
        extremes_suffice = values.dtype.kind in "iu" and count
        for value in (values.min(), values.max()) if extremes_suffice else values:
            self.checked(value)
        out[:] = values
        return out

    cdef uint64_t next_for_numpy(self) noexcept:
        """NumPy's samplers cannot pass an exception on, so it is reported instead."""
        global interrupted_engine
        if interrupted_engine is not self:
            try:
                return self.checked(self.generator.next_raw())
            except KeyboardInterrupt:
                interrupted_engine = self
                Py_AddPendingCall(raise_interrupt, NULL)
            except BaseException as error:
                self.report(error)
        # A constant would hang NumPy's rejection loops.
        self.filler = self.filler * <uint64_t>6364136223846793005 + 1
        return self.filler % self.range.m if self.range.m else self.filler

    cdef int report(self, error) except -1:
        # Once for each call, as near as the caller's position tells, and not once for each value.
        frame = sys._current_frames().get(threading.get_ident())
        place = frame and (id(frame), frame.f_code, frame.f_lasti)
        if place is None or place != self.last_report:
            self.last_report = place
            PyErr_SetObject(type(error), error)
            PyErr_WriteUnraisable(self.generator)
        return 0


cdef int raise_interrupt(void *unused) except -1:
    global interrupted_engine
    interrupted_engine = None
    raise KeyboardInterrupt


cdef uint64_t python_raw(void *state) noexcept with gil:
    return (<PythonEngine>state).next_for_numpy()


cdef uint64_t python_uint64(void *state) noexcept with gil:
    cdef vs_modulus modulus = (<PythonEngine>state).range
    cdef uint64_t high
    if modulus.m == 0:
        return python_raw(state)
    if modulus.m == <uint64_t>1 << 32:
        high = python_raw(state)
        return high << 32 | python_raw(state)
    return vs_joined_word(modulus, 64, python_raw, state)


cdef uint32_t python_uint32(void *state) noexcept with gil:
    # For a modulus of 2^64 the upper half is the word.
    if (<PythonEngine>state).range.m == <uint64_t>1 << 32:
        return <uint32_t>python_raw(state)
    return <uint32_t>vs_joined_word((<PythonEngine>state).range, 32, python_raw, state)


cdef double python_double(void *state) noexcept with gil:
    return vs_fraction((<PythonEngine>state).range, (<PythonEngine>state).next_for_numpy())


cdef vs_status python_fill(void *state, double *u, size_t count) except VS_RAISED with gil:
    outputs = (<PythonEngine>state).raw(count)
    cdef const uint64_t *words = <uint64_t *>data_of(outputs, cnp.NPY_UINT64)
    cdef size_t i
    for i in range(count):
        u[i] = vs_fraction((<PythonEngine>state).range, words[i])
    return VS_OK


cdef vs_engine python_steps
python_steps.next_raw = python_raw
python_steps.next_uint64 = python_uint64
python_steps.next_uint32 = python_uint32
python_steps.next_double = python_double
python_steps.fill = <vs_fill>python_fill  # the exception stays set, and the kernel stops
