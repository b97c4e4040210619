/* The one-at-a-time loop, for methods whose use of uniforms follows no fixed pattern. */
#ifndef VS_READER_H
#define VS_READER_H

#include "kernels/job.h"

typedef struct {
    vs_job *job;
    size_t at, held;
    VS_ALIGNED double u[VS_BLOCK];
} vs_reader;

#define vs_refill VS_NAME(vs_refill)

/* Draws one uniform for each variate still to come, so never one too many. If the job has failed
 * it supplies halves instead, and the caller's loop must end on vs_failed. */
void vs_refill(vs_reader *reader);

VS_INLINE bool vs_failed(const vs_reader *reader) { return reader->job->status; }

VS_INLINE double vs_next(vs_reader *reader) {
    if (reader->at == reader->held) vs_refill(reader);
    return reader->u[reader->at++];
}

VS_INLINE double vs_next_lifted(vs_reader *reader) {
    return vs_lifted(reader->job, vs_next(reader));
}

/* One variate, from at least one uniform. `memo` holds the method's set-up, which must be redone
 * when `fresh` says that the shapes are new. */
typedef vs_value (*vs_variate)(vs_reader *reader, const vs_value *shape, void *memo, bool fresh);
#define VS_NO_MEMO void *memo VS_UNUSED, bool fresh VS_UNUSED

VS_INLINE void vs_one_by_one(vs_job *job, int shapes, bool real_output, void *memo,
                             vs_variate variate) {
    enum { RUN = 128 }; /* variates whose shapes are read together */
    vs_reader reader;
    vs_value varying[VS_MAX_SHAPES][RUN], shape[VS_MAX_SHAPES];
    bool fresh = true;
    reader.job = job, reader.at = reader.held = 0;
    memcpy(shape, job->scalars, sizeof shape);
    while (vs_running(job)) {
        const size_t count = vs_fewer(vs_trials(job, 1, 1), RUN);
        vs_value *out = vs_next_outputs(job, count);
        if (job->shapes_vary)
            for (int k = 0; k < shapes; k++) vs_read_shape(job, k, job->done, varying[k], count);
        for (size_t i = 0; i < count && !job->status; i++) {
            if (job->shapes_vary) {
                for (int k = 0; k < shapes; k++) {
                    fresh |= shape[k].integer != varying[k][i].integer;
                    shape[k] = varying[k][i];
                }
            }
            vs_value value = variate(&reader, shape, memo, fresh);
            if (real_output) value.real = job->loc + job->scale * value.real;
            out[i] = value;
            job->done++;
            fresh = false;
        }
    }
}

VS_INLINE vs_value vs_integer(int64_t value) { return (vs_value){.integer = value}; }
VS_INLINE vs_value vs_real(double value) { return (vs_value){.real = value}; }

#endif
