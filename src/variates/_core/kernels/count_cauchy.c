/* Counts by rejection, with the pmf as a step density under a Cauchy curve.
 *
 * The curve is 1.5 / (1 + y^2) at mean + 1/2 + width y, over a pmf scaled to peak at 1.
 * tests/discrete/test_hats.py checks that it covers. */
#include "kernels/count_law.h"
#include "kernels/reader.h"

typedef struct {
    vs_law law;
    double width, log_peak;
} envelope;

static double log_mass(const vs_law *law, double j) {
    double sum = 0;
    for (int cell = 0; cell < (int)law->kind; cell++) {
        const double direction = vs_cell_direction(cell), k = law->count[cell] + direction * j;
        sum += vs_log_poisson(k, law->mean[cell], direction * (j - law->fraction),
                              vs_tabled_error(k));
    }
    return sum;
}

static vs_value under_cauchy(vs_reader *reader, const vs_value *shape, void *memo, bool fresh) {
    envelope *curve = memo;
    const vs_law *law = &curve->law;
    if (fresh) {
        curve->law = vs_law_of(law->kind, shape);
        curve->width = sqrt(2 * law->variance) + 1;
        curve->log_peak = log_mass(law, law->mode);
        if (reader->job->trace) reader->job->trace->origin = law->origin;
    }
    while (!vs_failed(reader)) {
        const double v = vs_next_lifted(reader);
        if (law->variance == 0 && vs_verdict(reader->job, 0.5, v, true)) break;
        const double y = vs_cauchy_quantile(vs_positive(vs_next_lifted(reader)));
        const double position = curve->width * y + (law->fraction + 0.5), j = floor(position);
        const bool under =
            vs_log(1.5 * vs_positive(v) / (1 + y * y)) < log_mass(law, j) - curve->log_peak;
        if (vs_verdict(reader->job, position, v, under))
            return vs_integer(law->origin + (int64_t)j);
    }
    return vs_integer(law->origin);
}

VS_KERNEL(poisson_cauchy_rejection) {
    vs_one_by_one(job, 1, false, &(envelope){.law.kind = VS_POISSON}, under_cauchy);
}
VS_KERNEL(binom_cauchy_rejection) {
    vs_one_by_one(job, 2, false, &(envelope){.law.kind = VS_BINOM}, under_cauchy);
}
