#include "kernels/parts.h"

#include <stdlib.h>

VS_KERNEL(norm_polar);
VS_KERNEL(gamma_marsaglia_tsang);

void vs_start_part(const vs_job *job, vs_job *part, void *out, size_t count) {
    *part = *job;
    part->out = out, part->size = count, part->loc = 0, part->scale = 1;
    part->kept = NULL, part->shapes_vary = false;
    part->done = part->done_at_progress = part->drawn_since_progress = 0;
}

bool vs_run_part(vs_job *job, vs_job *part, void (*kernel)(vs_job *)) {
    kernel(part);
    job->steps_since_clock = part->steps_since_clock, job->last_poll = part->last_poll;
    job->grows_long = part->grows_long; /* the GIL can be given up only once */
    job->status = part->status;
    if (job->status) job->drawn_since_progress = part->drawn_since_progress;
    return !job->status;
}

bool vs_normals(vs_job *job, double *z, size_t count) {
    vs_job part;
    vs_start_part(job, &part, z, count);
    return vs_run_part(job, &part, VS_NAME(vs_kernel_norm_polar));
}

bool vs_gammas(vs_job *job, double *g, size_t count, double shape) {
    vs_job part;
    vs_start_part(job, &part, g, count);
    part.scalars[0].real = shape;
    return vs_run_part(job, &part, VS_NAME(vs_kernel_gamma_marsaglia_tsang));
}

void *vs_scratch(vs_job *job, size_t bytes) {
    void *memory = malloc(bytes ? bytes : 1);
    if (!memory) job->status = VS_NO_MEMORY;
    return memory;
}
