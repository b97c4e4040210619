/* What a kernel does with its job: take uniforms, read shapes, put variates. */
#ifndef VS_JOB_H
#define VS_JOB_H

#include "math/elementary.h"

#define vs_uniforms VS_NAME(vs_uniforms)
#define vs_spend VS_NAME(vs_spend)
#define vs_read_shape VS_NAME(vs_read_shape)
#define vs_note VS_NAME(vs_note)
#define vs_put VS_NAME(vs_put)
#define vs_drop_rejected VS_NAME(vs_drop_rejected)
#define vs_drop_rejected_pairs VS_NAME(vs_drop_rejected_pairs)
#define vs_points_in_disc VS_NAME(vs_points_in_disc)
#define vs_find_rejected VS_NAME(vs_find_rejected)

/* Marks a rejected candidate. */
#define VS_REJECTED ((double)NAN)

/* Declares `work`, the job's workspace seen as a struct with these members. Python 3.14 keeps half
 * of a small stack for itself, so a kernel should hold under 16 KiB there when it draws uniforms. */
#define VS_WORK(job, ...)                        \
    struct {                                     \
        __VA_ARGS__;                             \
    } *work = (job)->workspace;                  \
    _Static_assert(sizeof *work <= VS_WORKSPACE_BYTES, "the workspace is too small")

VS_INLINE bool vs_running(const vs_job *job) { return job->done < job->size && !job->status; }
VS_INLINE size_t vs_remaining(const vs_job *job) { return job->size - job->done; }

/* How many trials to draw next. Never more than could still be needed, so the generator ends
 * where the one-at-a-time loop would leave it, whatever the block size. */
VS_INLINE size_t vs_trials(const vs_job *job, size_t uniforms_each, size_t variates_each) {
    return vs_fewer(VS_BLOCK / uniforms_each,
                    (vs_remaining(job) + variates_each - 1) / variates_each);
}

/* Where a uniform of 0 would give an outlier, it stands for half the least positive uniform of its
 * generator. This lifts the 0 of a coarse generator, and vs_positive that of a 53-bit one. */
VS_INLINE double vs_lifted(const vs_job *job, double u) { return vs_max(u, job->zero); }
VS_INLINE double vs_positive(double u) { return vs_max(u, 0x1p-54); }
VS_INLINE double vs_exponential(double u) { return -vs_log(vs_positive(u)); }

/* Draws `count` uniforms. False if the job has failed: stalled, interrupted or raised. */
bool vs_uniforms(vs_job *job, double *u, size_t count);

/* The same, lifted. */
VS_INLINE bool vs_lifted_uniforms(vs_job *job, double *u, size_t count) {
    if (!vs_uniforms(job, u, count)) return false;
    const double zero = job->zero;
    if (zero > 0)
        for (size_t i = 0; i < count; i++) u[i] = vs_max(u[i], zero);
    return true;
}

/* Counts work that takes no uniforms towards the next check for Ctrl-C. */
void vs_spend(vs_job *job, size_t steps);

/* For a method that may need many uniforms for one variate before it can be called stalled. */
VS_INLINE void vs_allow_uniforms(vs_job *job, double uniforms) {
    if (uniforms > (double)job->patience) job->patience = (uint64_t)uniforms;
}

/* Copies shape number `which` for `count` outputs from `start` on. Only if the shapes vary. */
void vs_read_shape(const vs_job *job, int which, size_t start, void *values, size_t count);

/* Makes room for the outputs before `reach`, given that those before `settled` are final. False if
 * the job has failed. */
VS_INLINE bool vs_make_room(vs_job *job, size_t settled, size_t reach) {
    if (reach > job->window_end && job->slide(job, settled, reach)) job->status = VS_RAISED;
    return !job->status;
}

/* Where output number `place` goes, once there is room for it. */
VS_INLINE vs_value *vs_output(const vs_job *job, size_t place) {
    return (vs_value *)job->out + (place - job->window_start);
}

/* Where the next `count` outputs go, up to a block. There is room even if the job has failed. */
VS_INLINE void *vs_next_outputs(vs_job *job, size_t count) {
    vs_make_room(job, job->done, job->done + count);
    return vs_output(job, job->done);
}

/* Outputs loc + scale * x, dropping values past the end (the spare of a last pair). */
void vs_put(vs_job *job, const double *x, size_t count);

/* Adds a trial to the job's trace, which it must have. */
void vs_note(vs_job *job, double candidate, double judge, bool accepted);

/* Returns `accepted`, having noted the trial if the job has a trace. */
VS_INLINE bool vs_verdict(vs_job *job, double candidate, double judge, bool accepted) {
    if (job->trace) vs_note(job, candidate, judge, accepted);
    return accepted;
}

/* Closes up the values that are not VS_REJECTED, in order, and returns their number. */
size_t vs_drop_rejected(double *x, size_t count);

/* The same for pairs (x[i], y[i]), whose x tells. */
size_t vs_drop_rejected_pairs(double *x, double *y, size_t count);

/* Takes pairs of uniforms as points in the square [-1, 1)^2, and keeps those with 0 < s < 1, where
 * s = x^2 + y^2. Returns their number. */
size_t vs_points_in_disc(const double *u, size_t pairs, double *x, double *y, double *s);

/* Writes where the values are VS_REJECTED, in order, and returns how many are. */
size_t vs_find_rejected(const double *x, size_t count, size_t *places);

#endif
