/* Textbook rejection under envelopes that fit worse the sharper the density is. */
#include "kernels/reader.h"

/* An exponential of the same mean, for a >= 1. About sqrt(a) trials. */
VS_INLINE vs_value gamma_variate(vs_reader *reader, const vs_value *shape, void *memo VS_UNUSED,
                                 bool fresh) {
    const double a = shape[0].real;
    if (fresh) vs_allow_uniforms(reader->job, 100 * sqrt(a));
    for (;;) {
        const double e = vs_exponential(vs_next_lifted(reader));
        const double judge = vs_next_lifted(reader);
        const bool under = vs_exponential(judge) >= (a - 1) * vs_log_deficit(e - 1);
        if (vs_verdict(reader->job, a * e, judge, under) || vs_failed(reader))
            return vs_real(a * e);
    }
}
VS_KERNEL(gamma_rejection) { vs_one_by_one(job, 1, true, NULL, gamma_variate); }

/* ln((x / peak)^power), given x - peak. */
VS_INLINE double log_power(double power, double difference, double peak) {
    return power > 0 ? power * vs_log1p(vs_max(difference / peak, 0x1p-53 - 1)) : 0;
}

/* A box as high as the density's peak, for a, b >= 1. */
VS_INLINE vs_value beta_variate(vs_reader *reader, const vs_value *shape, void *memo VS_UNUSED,
                                bool fresh) {
    const double a = shape[0].real, b = shape[1].real, total = vs_max((a - 1) + (b - 1), 0x1p-60);
    const double mode = (a - 1) / total, rest = (b - 1) / total;
    if (fresh) vs_allow_uniforms(reader->job, 100 * (a + b) / sqrt(vs_min(a, b)));
    for (;;) {
        const double y = vs_next(reader), judge = vs_next_lifted(reader);
        const double log_height =
            log_power(a - 1, y - mode, mode) + log_power(b - 1, (1 - y) - rest, rest);
        const bool under = vs_exponential(judge) >= -log_height;
        if (vs_verdict(reader->job, y, judge, under) || vs_failed(reader)) return vs_real(y);
    }
}
VS_KERNEL(beta_rejection) { vs_one_by_one(job, 2, true, NULL, beta_variate); }

/* The table holds each p over the greatest. */
VS_INLINE vs_value index_variate(vs_reader *reader, const vs_value *shape VS_UNUSED, VS_NO_MEMO) {
    const vs_job *job = reader->job;
    for (;;) {
        const int64_t index = (int64_t)((double)job->table_length * vs_next(reader));
        if (vs_next(reader) < job->table[index] || vs_failed(reader)) return vs_integer(index);
    }
}
VS_KERNEL(categorical_rejection) {
    vs_allow_uniforms(job, 100 * (double)job->table_length);
    vs_one_by_one(job, 0, false, NULL, index_variate);
}
