/* Two exponentials from one logarithm: their sum, cut at a uniform point. */
#include "kernels/job.h"

VS_KERNEL(expon_spacings) {
    VS_ALIGNED double u[VS_BLOCK], x[VS_BLOCK];
    while (vs_running(job)) {
        const size_t pairs = vs_trials(job, 3, 2);
        if (!vs_uniforms(job, u, 3 * pairs)) return;
        for (size_t i = 0; i < pairs; i++) {
            const double sum = -vs_log(vs_positive(u[3 * i]) * vs_positive(u[3 * i + 1]));
            x[2 * i] = sum * u[3 * i + 2];
            x[2 * i + 1] = sum - sum * u[3 * i + 2];
        }
        vs_put(job, x, 2 * pairs);
    }
}
