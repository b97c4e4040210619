/* Uniform integers without bias. */
#include "kernels/digits.h"
#include "math/wide.h"

/* Lemire's multiply-and-shift (ACM TOMACS 29, 2019): the high half of word * n, unless the low
 * half falls among the 2^width mod n values that would tip the balance.
 *
 * The word is 30 bits of one uniform, which a 31-bit generator spreads evenly, and 17 of each
 * further one. Fewer from the first would leave gaps: they nearly fix an LCG's next uniform. */
#define WORD_BITS 30
VS_INLINE int parts_for(uint64_t n) { return 1 + (n > 1 << 30) + (n > UINT64_C(1) << 44); }
VS_INLINE int unused_bits(int parts) { return 34 - 17 * (parts - 1); }

/* A uniform's bits, in their place at the top of the word. */
VS_INLINE uint64_t word_part(double u, int part) {
    return (uint64_t)(uint32_t)(int32_t)((part ? 0x1p17 : 0x1p30) * u) << unused_bits(part + 1);
}

VS_INLINE uint64_t threshold_for(uint64_t n, int parts) {
    return ((UINT64_MAX >> unused_bits(parts)) - n + 1) % n << unused_bits(parts);
}

VS_INLINE uint64_t index_by_words(vs_reader *reader, uint64_t n) {
    const int parts = parts_for(n);
    vs_wide product;
    do {
        uint64_t word = word_part(vs_next(reader), 0);
        for (int part = 1; part < parts; part++) word |= word_part(vs_next(reader), part);
        product = vs_multiply_add(word, n, 0);
        /* The threshold is below n, so its division is seldom needed. */
    } while (product.low >> unused_bits(parts) < n && product.low < threshold_for(n, parts) &&
             !vs_failed(reader));
    return product.high;
}

VS_INLINE uint64_t index_below(vs_reader *reader, vs_digit_plan *plan, uint64_t n) {
    if (reader->job->modulus == VS_FINEST) return index_by_words(reader, n);
    if (n != plan->n) vs_plan_digits(reader->job, plan, n, WORD_BITS);
    return plan->digits ? vs_index_by_digits(reader, plan) : index_by_words(reader, n);
}

VS_INLINE vs_value lemire(vs_reader *reader, const vs_value *shape, void *plan,
                          bool fresh VS_UNUSED) {
    const uint64_t low = (uint64_t)shape[0].integer, n = (uint64_t)shape[1].integer - low;
    return vs_integer((int64_t)(low + index_below(reader, plan, n)));
}

/* A loop that vectorises, for words of one part. It holds only if no trial is rejected. */
VS_INLINE bool all_pass(const double *restrict u, uint64_t *restrict out, size_t trials,
                        uint64_t low, uint32_t n, uint32_t threshold) {
    uint32_t rejected = 0;
    for (size_t i = 0; i < trials; i++) {
        const uint32_t word = (uint32_t)(int32_t)(0x1p30 * u[i]);
        out[i] = low + ((uint64_t)word * n >> 30);
        rejected |= (word * n & ((1u << 30) - 1)) < threshold;
    }
    return !rejected;
}

VS_INLINE void lemire_blocks(vs_job *job, uint64_t low, uint64_t n, int parts) {
    VS_ALIGNED double u[VS_BLOCK];
    VS_ALIGNED uint64_t words[VS_BLOCK];
    const uint64_t threshold = threshold_for(n, parts);
    while (vs_running(job)) {
        const size_t each = (size_t)parts, trials = vs_trials(job, each, 1);
        uint64_t *restrict out = vs_next_outputs(job, trials);
        size_t kept = 0;
        if (!vs_uniforms(job, u, each * trials)) return;
        if (parts == 1 && threshold < UINT64_MAX / (2 * VS_BLOCK) &&
            all_pass(u, out, trials, low, (uint32_t)n, (uint32_t)(threshold >> unused_bits(1)))) {
            job->done += trials;
            continue;
        }
        for (size_t i = 0; i < trials; i++) {
            uint64_t word = 0;
            for (int part = 0; part < parts; part++)
                word |= word_part(u[each * i + (size_t)part], part);
            words[i] = word;
        }
        for (size_t i = 0; i < trials; i++) {
            /* The next place waits for the low half, so that has a product of its own. */
            out[kept] = low + vs_multiply_add(words[i], n, 0).high;
            kept += words[i] * n >= threshold;
        }
        job->done += kept;
    }
}

VS_KERNEL(randint_lemire) {
    const uint64_t low = (uint64_t)job->scalars[0].integer,
                   n = (uint64_t)job->scalars[1].integer - low;
    vs_digit_plan plan = {.repeat = VS_UNASKED};
    if (!job->shapes_vary && job->modulus < VS_FINEST) vs_plan_digits(job, &plan, n, WORD_BITS);
    /* Each number of parts gets a loop of its own. */
    switch (job->shapes_vary || plan.digits ? 0 : parts_for(n)) {
    case 0: vs_one_by_one(job, 2, false, &plan, lemire); break;
    case 1: lemire_blocks(job, low, n, 1); break;
    case 2: lemire_blocks(job, low, n, 2); break;
    default: lemire_blocks(job, low, n, 3);
    }
}

/* An index below n, one below n - 1, and so on. */
VS_INLINE vs_value shrinking(vs_reader *reader, const vs_value *n, void *memo,
                             bool fresh VS_UNUSED) {
    vs_digit_plan *plan = memo;
    /* A range that is only passed on the way down is used once, and so shows no period. */
    if (reader->job->done > VS_NEARLY) plan->repeat = false;
    return vs_integer((int64_t)index_below(reader, plan, (uint64_t)n->integer - reader->job->done));
}
VS_KERNEL(index_shrinking) {
    vs_one_by_one(job, 1, false, &(vs_digit_plan){.repeat = VS_UNASKED}, shrinking);
}

typedef struct {
    int bits;
    vs_digit_plan chunk;
} r_plan;

VS_INLINE uint64_t joined_chunks(vs_reader *reader, const r_plan *plan) {
    uint64_t word = 0;
    for (int chunks = plan->bits / 16 + 1; chunks--;)
        word = word << 16 | (plan->chunk.digits ? vs_index_by_digits(reader, &plan->chunk)
                                                : (uint64_t)(int64_t)(65536 * vs_next(reader)));
    return word;
}

/* R's ceil(log2(n)). In a double, the logarithm of 2^k + d rounds to k for d < 2^(k - 48) ln 2.
 * R has no populations from 2^52 on. */
static int r_bits(uint64_t n) {
    int bits = 0;
    while (UINT64_C(1) << bits < n) bits++;
    if (bits < 50 || bits > 52) return bits;
    const uint64_t excess = n - (UINT64_C(1) << (bits - 1));
    return bits - ((double)excess < (1 << (bits - 49)) * 0.6931471805599453);
}

/* R's index below n: just enough bits, until they are below n. */
VS_INLINE vs_value r_index(vs_reader *reader, const vs_value *shape, void *memo, bool fresh) {
    const uint64_t n = (uint64_t)shape[0].integer;
    r_plan *plan = memo;
    if (fresh) plan->bits = r_bits(n);
    uint64_t index;
    do {
        index = joined_chunks(reader, plan) & ((UINT64_C(1) << plan->bits) - 1);
    } while (index >= n && !vs_failed(reader));
    return vs_integer((int64_t)index);
}
VS_KERNEL(index_r) {
    r_plan plan = {.chunk.repeat = VS_UNASKED};
    vs_plan_digits(job, &plan.chunk, 1 << 16, 16);
    vs_one_by_one(job, 1, false, &plan, r_index);
}

VS_INLINE vs_value scaled(vs_reader *reader, const vs_value *shape, VS_NO_MEMO) {
    const double n = (double)((uint64_t)shape[1].integer - (uint64_t)shape[0].integer);
    return vs_integer(shape[0].integer + (int64_t)(n * vs_next(reader)));
}
VS_KERNEL(randint_inversion) { vs_one_by_one(job, 2, false, NULL, scaled); }
