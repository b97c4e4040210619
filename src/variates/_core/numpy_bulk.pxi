# Bulk steps for NumPy's generators, where a call for each uniform is most of the cost.
# They work on the generator's own memory, under its lock. NumPy does not promise its layout, so
# each is tried at import. If that fails, the generator is called for each uniform like any other.

# Each class, the pointers with which its state begins, and the engines that may fit it.
cdef tuple NUMPY_GENERATORS = (
    (np.random.PCG64, 1, ("numpy_pcg64", "numpy_pcg64_high_first")),
    (np.random.MT19937, 0, ("numpy_mt19937",)),
    (np.random.PCG64DXSM, 1, ("numpy_pcg64dxsm", "numpy_pcg64dxsm_high_first")),
    (np.random.SFC64, 0, ("numpy_sfc64",)),
    (np.random.Philox, 2, ("numpy_philox",)),
)

cdef enum:
    TRIAL_UNIFORMS = 331  # past a twist of MT19937, and into a block of Philox


cdef bint lies_within(bit_generator, void *start, size_t length) except -1:
    offset = <object><size_t>start - id(bit_generator)
    return 0 <= offset <= type(bit_generator).__basicsize__ - length


cdef bint agrees(kind, int pointers, const vs_engine *steps) except -1:
    """Whether an engine gives the values of one of NumPy's classes, and leaves it as that does."""
    cdef double[TRIAL_UNIFORMS] u
    cdef int k
    trial, twin = kind(1), kind(1)
    cdef void *state = bitgen_struct(trial).state
    if not lies_within(trial, state, steps.state_bytes):
        return False
    for k in range(pointers):
        if not lies_within(trial, (<void **>state)[k], 32):
            return False
    trial.random_raw(), twin.random_raw()
    steps.fill(state, u, TRIAL_UNIFORMS)
    same_values = list(u) == np.random.Generator(twin).random(TRIAL_UNIFORMS).tolist()
    return same_values and trial.random_raw(5).tolist() == twin.random_raw(5).tolist()


cdef dict find_numpy_engines():
    cdef Engine engine
    engines = {}
    for kind, pointers, names in NUMPY_GENERATORS:
        for name in names:
            if kind not in engines and agrees(kind, pointers, engine_named(name)):
                engines[kind] = engine = Engine.__new__(Engine)
                engine.steps = engine_named(name)
    return engines


# For the exact classes only: a subclass may mean something else by its state.
cdef dict numpy_engines = find_numpy_engines()
NUMPY_IN_BULK = tuple(numpy_engines)
