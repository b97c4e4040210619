/* Vectors of a few coordinates, each made from the next values of one run of polar normals.
 *
 * NumPy and BLAS are slow on short rows. Here each length has a loop of its own, which transforms a
 * batch in place while it is still in cache. */
#include "kernels/parts.h"

/* One case for each length up to SHORT_ROW in short_rows.pxi. */
#define FOR_LENGTH(dim, transform, ...)           \
    switch (dim) {                                \
        case 1: transform(1, __VA_ARGS__); break; \
        case 2: transform(2, __VA_ARGS__); break; \
        case 3: transform(3, __VA_ARGS__); break; \
        case 4: transform(4, __VA_ARGS__); break; \
        case 5: transform(5, __VA_ARGS__); break; \
        case 6: transform(6, __VA_ARGS__); break; \
        case 7: transform(7, __VA_ARGS__); break; \
        case 8: transform(8, __VA_ARGS__); break; \
    }
#define LONGEST 8

/* Even, so that no spare normal is dropped between batches. */
#define BATCH_ROWS 4096

/* Fills the next rows with normals, and returns how many. 0 if the job is done or has failed. */
static size_t next_rows(vs_job *job, size_t dim) {
    const size_t rows = vs_running(job) ? vs_fewer(vs_remaining(job) / dim, BATCH_ROWS) : 0;
    return rows && vs_normals(job, (double *)job->out + job->done, rows * dim) ? rows : 0;
}

/* The sum of a[j * step] z[j]. Seeded results depend on the order of the additions, which is that
 * of NumPy's einsum on x86-64: even and odd terms apart, and backwards if there are eight. */
VS_INLINE double dot(size_t dim, const double *a, size_t step, const double *z) {
    double sums[2] = {-0.0, -0.0};
    for (size_t k = 0; k < dim; k++) {
        const size_t j = dim == 8 ? 7 - k : k;
        sums[j % 2] += a[j * step] * z[j];
    }
    return sums[0] + sums[1];
}

/* In separate passes, so that the roots and the divisions take whole vectors at any dimension. */
VS_INLINE void normalise(size_t dim, double *restrict x, size_t rows) {
    enum { AT_ONCE = 64 };
    VS_ALIGNED double lengths[AT_ONCE], divisors[AT_ONCE * LONGEST];
    for (size_t count; (count = vs_fewer(rows, AT_ONCE)); rows -= count, x += count * dim) {
        for (size_t i = 0; i < count; i++) lengths[i] = sqrt(dot(dim, x + i * dim, 1, x + i * dim));
        for (size_t i = 0; i < count; i++)
            for (size_t j = 0; j < dim; j++) divisors[i * dim + j] = lengths[i];
        for (size_t k = 0; k < count * dim; k++) x[k] /= divisors[k];
    }
}

/* The shape is the dimension. From 2 on, a row holds a whole polar pair, which is never (0, 0). */
VS_KERNEL(short_directions) {
    const size_t dim = (size_t)job->scalars[0].integer;
    for (size_t rows; (rows = next_rows(job, dim)); job->done += rows * dim)
        FOR_LENGTH(dim, normalise, (double *)job->out + job->done, rows)
}

/* The root is held column by column, so that a vector takes several coordinates of the result. */
VS_INLINE void place_row(size_t dim, double *restrict x, const double *restrict mean,
                         const double *restrict root) {
    double z[LONGEST];
    for (size_t j = 0; j < dim; j++) z[j] = x[j];
    for (size_t j = 0; j < dim; j++) x[j] = dot(dim, root + j, dim, z) + mean[j];
}

VS_INLINE void place(size_t dim, double *restrict x, size_t rows, const double *restrict means,
                     const double *restrict roots, size_t root_step, const int64_t *labels) {
    if (!labels) {
        double mean[LONGEST], root[LONGEST * LONGEST]; /* local copies can stay in registers */
        memcpy(mean, means, dim * sizeof *mean), memcpy(root, roots, dim * dim * sizeof *root);
        for (size_t i = 0; i < rows; i++) place_row(dim, x + i * dim, mean, root);
        return;
    }
    for (size_t i = 0; i < rows; i++) {
        const size_t label = (size_t)labels[i];
        place_row(dim, x + i * dim, means + label * dim, roots + label * root_step);
    }
}

/* Each row z becomes mean + root z. short_rows.pxi gives the arrays, and the labels that choose
 * among them, or null. */
enum { MEANS, ROOTS, LABELS };

VS_KERNEL(short_normals) {
    const size_t dim = (size_t)job->scalars[0].integer;
    const double *means = (const double *)job->shapes[MEANS].data;
    const double *roots = (const double *)job->shapes[ROOTS].data;
    const size_t root_step = (size_t)job->shapes[ROOTS].strides[0] / sizeof *roots;
    const int64_t *labels = (const int64_t *)job->shapes[LABELS].data;
    for (size_t rows; (rows = next_rows(job, dim)); job->done += rows * dim) {
        double *x = (double *)job->out + job->done;
        FOR_LENGTH(dim, place, x, rows, means, roots, root_step, labels)
        if (labels) labels += rows;
    }
}
