/* Chen and Asau's guide table: [0, 1) is cut into equal cells, and each records where in the cdf
 * it begins. Most hold no step of the cdf, and give the answer with no search at all. */
#include "kernels/table.h"

#include <stdlib.h>

#include "math/lanes.h"

#define LEAST_SIZE 32          /* under this, plain bisection is quicker */
#define CACHED_CELLS (1 << 13) /* a guide of this size fits in the first-level cache */
#define MOST_CELLS (1 << 19)

/* A power of two, so that the edges of the cells are exact. 0 if a guide would not pay. */
static size_t guide_cells(size_t length, size_t size) {
    if (size < LEAST_SIZE || size < length / 16 || length > INT32_MAX) return 0;
    size_t cells = LEAST_SIZE;
    while (cells < size / 4 && cells < MOST_CELLS && (cells < CACHED_CELLS || cells < 4 * length))
        cells *= 2;
    return cells;
}

/* Entry j is the index for j / cells, or its complement if the cell needs a search. */
static void build_guide(const vs_table *table, int32_t *guide, size_t cells) {
    const double width = 1 / (double)cells;
    int32_t index = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        const int32_t start = index;
        const double end = (double)(int32_t)(cell + 1) * width;
        while ((size_t)index + 1 < table->length && table->cdf[index] < end) index++;
        guide[cell] = index == start && cell ? start : ~start;
    }
    guide[cells] = index;
}

static int64_t search(const vs_table *table, const int32_t *entry, double u) {
    const size_t low = (size_t)~entry[0], high = (size_t)(entry[1] < 0 ? ~entry[1] : entry[1]);
    return u > 0 ? table->first + (int64_t)vs_bisect(table->cdf, low, high, u) : table->at_zero;
}

/* Null if there are no cells, or no memory. */
static int32_t *new_guide(const vs_table *table, size_t cells) {
    int32_t *guide = cells ? malloc((cells + 1) * sizeof *guide) : NULL;
    if (guide) build_guide(table, guide, cells);
    return guide;
}

VS_INLINE void look_up_block(const vs_table *table, const int32_t *guide, size_t cells,
                             const double *u, int64_t *restrict out, size_t count) {
    VS_ALIGNED int32_t cell[VS_BLOCK];
    const double stretch = (double)cells; /* GCC vectorises no loop that converts this */
    const int64_t first = table->first;
    if (guide) {
        for (size_t i = 0; i < count; i++) cell[i] = (int32_t)(u[i] * stretch);
        for (size_t i = 0; i < count; i++) {
            const int32_t *entry = guide + cell[i];
            out[i] = VS_LIKELY(*entry >= 0) ? first + *entry : search(table, entry, u[i]);
        }
    } else {
        for (size_t i = 0; i < count; i++) out[i] = vs_look_up(table, u[i]);
    }
}

/* Two lanes would take more instructions for each value than the guide does. */
#if VS_WIDTH > 2
#define SHORT (2 * VS_WIDTH)

/* Whether so few entries hold nearly all the mass that they can be searched in registers. */
static bool is_short(const vs_table *table) {
    return table->length <= SHORT || table->cdf[SHORT - 1] > 0.999;
}

static void invert_short(vs_job *job, const vs_table *table) {
    VS_ALIGNED double u[VS_BLOCK], steps[SHORT];
    for (size_t k = 0; k < SHORT; k++) steps[k] = k + 1 < table->length ? table->cdf[k] : 2;
    const uint64_t first = (uint64_t)table->first;
    while (vs_running(job)) {
        const size_t count = vs_trials(job, 1, 1), whole = count - count % VS_WIDTH;
        if (!vs_uniforms(job, u, count)) return;
        int64_t *restrict out = vs_next_outputs(job, count);
        for (size_t i = 0; i < whole; i += VS_WIDTH) {
            const vs_reals x = *(vs_reals *)(u + i);
            *(vs_words *)(out + i) = first + vs_steps_below(steps, x);
            if (!VS_LIKELY(vs_between(0, x, steps[SHORT - 1]) == VS_ALL_LANES))
                for (size_t k = i; k < i + VS_WIDTH; k++) out[k] = vs_look_up(table, u[k]);
        }
        for (size_t i = whole; i < count; i++) out[i] = vs_look_up(table, u[i]);
        job->done += count;
    }
}
#endif

void vs_invert_table(vs_job *job, const vs_table *given) {
    VS_ALIGNED double u[VS_BLOCK];
    const vs_table *table =
        &(vs_table){given->cdf, given->length, given->first, vs_value_at_zero(job, given)};
#if VS_WIDTH > 2
    if (job->size >= VS_WIDTH && is_short(table)) {
        invert_short(job, table);
        return;
    }
#endif
    const size_t cells = guide_cells(table->length, job->size);
    int32_t *guide = new_guide(table, cells);
    while (vs_running(job)) {
        const size_t count = vs_trials(job, 1, 1);
        if (!vs_uniforms(job, u, count)) break;
        look_up_block(table, guide, cells, u, vs_next_outputs(job, count), count);
        job->done += count;
    }
    free(guide);
}

VS_KERNEL(categorical_inversion) {
    vs_table table = {job->table, job->table_length, 0, 0};
    table.at_zero = vs_look_up(&table, 0x1p-1074); /* the first entry with any mass */
    vs_invert_table(job, &table);
}

/* The table has a row for each bin with any mass, and then the last uniform of each. */
enum { BELOW, SLOPE, LEAST, GREATEST, ROW };

VS_KERNEL(histogram_inversion) {
    VS_ALIGNED double u[VS_BLOCK];
    VS_ALIGNED int64_t bin[VS_BLOCK];
    const size_t bins = job->table_length / (ROW + 1), cells = guide_cells(bins, job->size);
    const double *rows = job->table;
    const vs_table table = {rows + ROW * bins, bins, 0, 0};
    int32_t *guide = new_guide(&table, cells);
    while (vs_running(job)) {
        const size_t count = vs_trials(job, 1, 1);
        if (!vs_uniforms(job, u, count)) break;
        look_up_block(&table, guide, cells, u, bin, count);
        for (size_t i = 0; i < count; i++) {
            const double *row = rows + ROW * bin[i];
            u[i] = vs_min(row[LEAST] + row[SLOPE] * (u[i] - row[BELOW]), row[GREATEST]);
        }
        vs_put(job, u, count);
    }
    free(guide);
}
