# Engines: the compiled steps behind our bit generators.

cdef bitgen_t *bitgen_struct(bit_generator) except NULL:
    capsule = bit_generator.capsule
    if not PyCapsule_IsValid(capsule, "BitGenerator"):
        raise TypeError(
            f"{type(bit_generator).__name__} was never initialised: "
            "its __init__ must call super().__init__"
        )
    return <bitgen_t *>PyCapsule_GetPointer(capsule, "BitGenerator")


cdef bitgen_t *working_bitgen(bit_generator) except NULL:
    cdef bitgen_t *bitgen = bitgen_struct(bit_generator)
    if not bitgen.next_double:
        raise TypeError(
            f"{type(bit_generator).__name__} subclasses numpy.random.BitGenerator but has no C "
            "functions to draw with; pass a compiled generator such as numpy.random.PCG64, or "
            "subclass variates.PyBitGenerator to write one in Python"
        )
    return bitgen


def check_bit_generator(bit_generator):
    """Raise TypeError for a BitGenerator that would crash the interpreter when drawn from."""
    working_bitgen(bit_generator)


cdef const vs_engine *engine_named(str name) except NULL:
    cdef const vs_engine_entry *entry = registry.engines
    while entry.name and entry.name.decode() != name:
        entry += 1
    if not entry.name:
        raise KeyError(name)
    return entry.engine


cdef void prepare_engines() noexcept:
    cdef const vs_engine_entry *entry = registry.engines
    while entry.name:
        if entry.engine.prepare:
            entry.engine.prepare()
        entry += 1


prepare_engines()


cdef class Engine:
    """The steps of one row of engines/engines.def, and the memory of their state."""

    cdef const vs_engine *steps
    cdef void *state
    cdef readonly cnp.ndarray words
    cdef readonly uint64_t modulus  # of its uniforms, so at most 2^53

    def __cinit__(self):
        self.modulus = VS_FINEST

    def set_modulus(self, modulus):
        self.modulus = min(modulus, VS_FINEST)

    def __init__(self, str name):
        self.steps = engine_named(name)
        self.words = np.zeros((self.steps.state_bytes + 7) // 8, np.uint64)
        self.state = cnp.PyArray_DATA(self.words)

    def drive(self, bit_generator):
        """Point a BitGenerator, which must keep this engine alive, at these steps.

        Going through the capsule leaves us independent of the layout of NumPy's class.
        """
        cdef bitgen_t *bitgen = bitgen_struct(bit_generator)
        bitgen.state = self.state
        bitgen.next_raw = self.steps.next_raw
        bitgen.next_uint64 = self.steps.next_uint64
        bitgen.next_uint32 = self.steps.next_uint32
        bitgen.next_double = self.steps.next_double
