/* Inversion for the continuous distributions whose quantile function has a closed form. */
#include "kernels/loops.h"

VS_KERNEL(uniform_inversion) {
    const double loc = job->loc, scale = job->scale;
    while (vs_running(job)) {
        double *u = (double *)job->out + job->done;
        const size_t count = vs_trials(job, 1, 1);
        if (!vs_uniforms(job, u, count)) return;
        if (loc != 0 || scale != 1)
            for (size_t i = 0; i < count; i++) u[i] = loc + scale * u[i];
        job->done += count;
    }
}

VS_INLINE double expon(const double *u, VS_NO_SHAPES) { return -vs_log1p(-u[0]); }
VS_KERNEL(expon_inversion) { vs_transform(job, 1, 0, expon); }
