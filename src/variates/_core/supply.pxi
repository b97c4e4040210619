# The quickest way to the uniforms of each kind of bit generator.

cdef vs_status fill_one_by_one(void *state, double *u, size_t count) noexcept nogil:
    cdef bitgen_t bitgen = (<bitgen_t *>state)[0]
    cdef size_t i
    for i in range(count):
        u[i] = bitgen.next_double(bitgen.state)
    return VS_OK


@cython.final
@cython.freelist(4)
cdef class Supply:
    """How to get uniforms from a bit generator. Finding out costs as much as a draw."""

    cdef object bit_generator, engine, acquire, release
    cdef vs_fill fill
    cdef void *state
    cdef uint64_t modulus


# That of the last of NumPy's generators. One of ours may change its engine, and so is not kept.
cdef Supply last_supply = Supply.__new__(Supply)


cdef Supply supply_of(bit_generator):
    global last_supply
    cdef bitgen_t *bitgen = working_bitgen(bit_generator)
    cdef Engine engine = numpy_engines.get(type(bit_generator))
    cdef Supply supply = Supply.__new__(Supply)
    lock = bit_generator.lock
    supply.bit_generator, supply.acquire, supply.release = bit_generator, lock.acquire, lock.release
    supply.fill, supply.state, supply.modulus = fill_one_by_one, bitgen, VS_FINEST
    if engine is not None:
        supply.fill, supply.state = engine.steps.fill, bitgen.state
        last_supply = supply
    elif isinstance(own := getattr(bit_generator, "_variates_engine", None), Engine):
        supply.engine = engine = own
        supply.fill, supply.state, supply.modulus = engine.steps.fill, engine.state, engine.modulus
    return supply
