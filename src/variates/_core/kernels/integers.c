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
VS_INLINE vs_value lemire(vs_reader *reader, const vs_value *shape, VS_NO_MEMO) {
    const uint64_t low = (uint64_t)shape[0].integer, n = (uint64_t)shape[1].integer - low;
    /* At least four bits to spare keep rejections under 1 in 16. */
    const int chunks = 1 + (n > 1 << 12) + (n > 1 << 28) + (n > UINT64_C(1) << 44);
    const int unused = 64 - 16 * chunks;
    vs_wide product;
    do {
        product = vs_multiply_add(joined_chunks(reader, chunks) << unused, n, 0);
        product.low >>= unused;
    } while (product.low < n && product.low < ((UINT64_MAX >> unused) - n + 1) % n && !vs_failed(reader));
    return vs_integer((int64_t)(low + product.high));
}
VS_KERNEL(randint_lemire) { vs_one_by_one(job, 2, false, NULL, lemire); }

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
