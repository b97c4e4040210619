#include "kernels/job.h"

#include <stdlib.h>
#ifdef _WIN32
#include <time.h>
#else
#include <sys/time.h>
#endif

#define STEPS_BETWEEN_CLOCKS 16384
/* Polling takes the GIL, which a busy Python thread gives up only every few milliseconds. */
#define SECONDS_BETWEEN_POLLS 0.05

static double seconds(void) {
#ifdef _WIN32 /* whose clock() is the time that has passed */
    return (double)clock() / CLOCKS_PER_SEC;
#else /* macOS has timespec_get only from 10.15 */
    struct timeval time;
    gettimeofday(&time, NULL);
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
#endif
}

void vs_spend(vs_job *job, size_t steps) {
    job->steps_since_clock += steps;
    if (job->steps_since_clock < STEPS_BETWEEN_CLOCKS || job->status) return;
    job->steps_since_clock = 0;
    if (job->grows_long) job->grows_long(job->caller), job->grows_long = NULL;
    const double now = seconds();
    if (job->last_poll == 0) job->last_poll = now;
    if (fabs(now - job->last_poll) < SECONDS_BETWEEN_POLLS) return;
    job->last_poll = now;
    if (job->interrupted(job->caller)) job->status = VS_RAISED;
}

bool vs_uniforms(vs_job *job, double *u, size_t count) {
    vs_spend(job, count);
    if (job->status) return false;
    if (job->done != job->done_at_progress) {
        job->done_at_progress = job->done;
        job->drawn_since_progress = 0;
    }
    job->status = job->drawn_since_progress > job->patience ? VS_STALLED
                                                            : job->fill(job->generator, u, count);
    job->drawn_since_progress += count;
    return !job->status;
}

void vs_read_shape(const vs_job *job, int which, size_t start, void *destination, size_t count) {
    vs_value *values = destination;
    const vs_shape *shape = &job->shapes[which];
    const int last = job->ndim - 1;
    const ptrdiff_t step = shape->strides[last];
    ptrdiff_t index[VS_MAX_DIMS], offset = 0, rest = (ptrdiff_t)start;
    for (int axis = last; axis >= 0; axis--) {
        index[axis] = rest % job->dims[axis];
        rest /= job->dims[axis];
        offset += index[axis] * shape->strides[axis];
    }
    while (count) {
        const size_t run = vs_fewer(count, (size_t)(job->dims[last] - index[last]));
        if (step == sizeof *values) {
            memcpy(values, shape->data + offset, run * sizeof *values);
        } else {
            for (size_t i = 0; i < run; i++)
                memcpy(values + i, shape->data + offset + (ptrdiff_t)i * step, sizeof *values);
        }
        values += run;
        count -= run;
        index[last] += (ptrdiff_t)run;
        offset += (ptrdiff_t)run * step;
        for (int axis = last; axis > 0 && index[axis] == job->dims[axis]; axis--) {
            offset += shape->strides[axis - 1] - index[axis] * shape->strides[axis];
            index[axis] = 0;
            index[axis - 1]++;
        }
    }
}

void vs_put(vs_job *job, const double *restrict x, size_t count) {
    count = vs_fewer(count, vs_remaining(job));
    double *restrict out = vs_next_outputs(job, count);
    const double loc = job->loc, scale = job->scale;
    for (size_t i = 0; i < count; i++) out[i] = loc + scale * x[i];
    job->done += count;
}

void vs_note(vs_job *job, double candidate, double judge, bool accepted) {
    vs_trace *trace = job->trace;
    if (job->status) return;
    if (trace->count == trace->capacity) {
        const size_t capacity = 2 * trace->capacity + VS_BLOCK;
        vs_trial *trials = realloc(trace->trials, capacity * sizeof *trials);
        if (!trials) {
            job->status = VS_NO_MEMORY;
            return;
        }
        trace->trials = trials, trace->capacity = capacity;
    }
    trace->trials[trace->count++] = (vs_trial){candidate, judge, accepted};
}
