/* The block loop for rejection methods with shapes.
 *
 * A trial has a part that does not depend on the shapes, its noise, and is then judged against a
 * column of set-up. With scalar shapes the accepted candidates are the output, as in the
 * one-at-a-time loop. With varying shapes, VS_COLUMNS variates are tried at once, and one that is
 * rejected keeps its column for the next round. Those samples depend on VS_COLUMNS. */
#ifndef VS_SCHEME_H
#define VS_SCHEME_H

#include "kernels/job.h"

#define vs_run_scheme VS_NAME(vs_run_scheme)

#define VS_COLUMNS 256
#define VS_NOISE_ROWS 6
#define VS_SETUP_ROWS 14
#define VS_SPARE_ROWS 8
#define VS_MOST_UNIFORMS_A_CANDIDATE 4

/* Row r of column i is rows[r * stride + i]. The padding keeps rows off the same cache sets. */
#define VS_STRIDE (VS_COLUMNS + 8)
#define VS_ROW(rows, r) ((rows) + (r) * VS_STRIDE)

typedef struct {
    int shapes, setup_rows;
    size_t uniforms_each, candidates_each; /* for one draw of noise */
    void (*noise)(const double *restrict u, size_t draws, double *restrict noise);
    /* The first rows of `setup` hold the shapes' bits. This may change them, and fills the rest. */
    void (*prepare)(double *restrict setup, size_t count);
    /* Writes each candidate's value, or VS_REJECTED, to row 0 of x. For a count that is an offset,
     * and row 1 gets the bits of the int64 that it is added to. VS_SPARE_ROWS more follow, for
     * the judge's own use. */
    void (*judge)(const double *restrict noise, const double *restrict setup, size_t count,
                  double *restrict x);
    bool counts;
} vs_scheme;

void vs_run_scheme(vs_job *job, vs_scheme scheme);

#endif
