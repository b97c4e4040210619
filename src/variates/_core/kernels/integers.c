/* Uniform integers without bias. Only the leading 16 bits of a uniform are used, as a 31-bit
 * generator has no more to spare. */
#include "kernels/reader.h"
#include "math/wide.h"

VS_INLINE uint64_t joined_chunks(vs_reader *reader, int chunks) {
    uint64_t word = 0;
    while (chunks--) word = word << 16 | (uint64_t)(int64_t)(65536 * vs_next(reader));
    return word;
}

/* Lemire's multiply-and-shift (ACM TOMACS 29, 2019): the high half of word * n, unless the low
 * half falls among the 2^width mod n values that would tip the balance. */
VS_INLINE int lemire_chunks(uint64_t n) {
    /* At least four bits to spare keep rejections under 1 in 16. */
    return 1 + (n > 1 << 12) + (n > 1 << 28) + (n > UINT64_C(1) << 44);
}

/* 2^width mod n, at the top of a word as the low half will be. */
VS_INLINE uint64_t lemire_threshold(uint64_t n, int unused) { return ((UINT64_MAX >> unused) - n + 1) % n << unused; }

VS_INLINE vs_value lemire(vs_reader *reader, const vs_value *shape, VS_NO_MEMO) {
    const uint64_t low = (uint64_t)shape[0].integer, n = (uint64_t)shape[1].integer - low;
    const int chunks = lemire_chunks(n), unused = 64 - 16 * chunks;
    vs_wide product;
    do {
        product = vs_multiply_add(joined_chunks(reader, chunks) << unused, n, 0);
    } while (product.low >> unused < n && product.low < lemire_threshold(n, unused) && !vs_failed(reader));
    return vs_integer((int64_t)(low + product.high));
}

VS_INLINE void lemire_blocks(vs_job *job, uint64_t low, uint64_t n, size_t chunks) {
    VS_ALIGNED double u[VS_BLOCK];
    VS_ALIGNED int32_t chunk[VS_BLOCK];
    const uint64_t threshold = lemire_threshold(n, 64 - 16 * (int)chunks);
    while (vs_running(job)) {
        uint64_t *restrict out = (uint64_t *)job->out + job->done;
        const size_t trials = vs_trials(job, chunks, 1);
        size_t kept = 0;
        if (!vs_uniforms(job, u, chunks * trials)) return;
        for (size_t i = 0; i < chunks * trials; i++) chunk[i] = (int32_t)(65536 * u[i]);
        for (size_t i = 0; i < trials; i++) {
            uint64_t word = 0;
            for (size_t k = 0; k < chunks; k++) word |= (uint64_t)(uint32_t)chunk[chunks * i + k] << (48 - 16 * k);
            const vs_wide product = vs_multiply_add(word, n, 0);
            out[kept] = low + product.high;
            kept += product.low >= threshold;
        }
        job->done += kept;
    }
}

VS_KERNEL(randint_lemire) {
    const uint64_t low = (uint64_t)job->scalars[0].integer, n = (uint64_t)job->scalars[1].integer - low;
    /* Each number of chunks gets a loop of its own. */
    switch (job->shapes_vary ? 0 : lemire_chunks(n)) {
    case 0: vs_one_by_one(job, 2, false, NULL, lemire); break;
    case 1: lemire_blocks(job, low, n, 1); break;
    case 2: lemire_blocks(job, low, n, 2); break;
    case 3: lemire_blocks(job, low, n, 3); break;
    default: lemire_blocks(job, low, n, 4);
    }
}

/* R's index below n: just enough bits, until they are below n. */
VS_INLINE vs_value r_index(vs_reader *reader, const vs_value *shape, void *memo, bool fresh) {
    const uint64_t n = (uint64_t)shape[0].integer;
    int *bits = memo;
    if (fresh)
        for (*bits = 0; UINT64_C(1) << *bits < n;) ++*bits;
    uint64_t index;
    do {
        index = joined_chunks(reader, *bits / 16 + 1) & ((UINT64_C(1) << *bits) - 1);
    } while (index >= n && !vs_failed(reader));
    return vs_integer((int64_t)index);
}
VS_KERNEL(index_r) {
    int bits = 0;
    vs_one_by_one(job, 1, false, &bits, r_index);
}

VS_INLINE vs_value scaled(vs_reader *reader, const vs_value *shape, VS_NO_MEMO) {
    const double n = (double)(shape[1].integer - shape[0].integer);
    return vs_integer(shape[0].integer + (int64_t)(n * vs_next(reader)));
}
VS_KERNEL(randint_inversion) { vs_one_by_one(job, 2, false, NULL, scaled); }
