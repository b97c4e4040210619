/* The truncated normal by rejection, under whichever of three envelopes suits the interval.
 *
 * The interval is mirrored so that it leans right. A narrow one gets a flat envelope. A wide one
 * around 0 gets a Laplace. Any other gets an exponential from its left end, at the rate
 * (a + sqrt(a^2 + 4)) / 2 that accepts most. About half the trials pass, at worst. */
#include "kernels/scheme.h"

enum { UNIFORM, EXPONENTIAL, JUDGE };
enum { LOW, HIGH, SIGN, MEAN, ENVELOPE };
enum { FLAT, TAIL, LAPLACE };

static void noise_of(const double *restrict u, size_t draws, double *restrict noise) {
    for (size_t i = 0; i < draws; i++) {
        VS_ROW(noise, JUDGE)[i] = u[2 * i];
        VS_ROW(noise, UNIFORM)[i] = u[2 * i + 1];
    }
    /* The side of 1/2 that the uniform is on is independent of this, and gives Laplace's sign. */
    for (size_t i = 0; i < draws; i++) {
        const double v = VS_ROW(noise, UNIFORM)[i];
        VS_ROW(noise, EXPONENTIAL)[i] = vs_exponential(2 * vs_min(v, 1 - v));
    }
    for (size_t i = 0; i < draws; i++)
        VS_ROW(noise, JUDGE)[i] = vs_exponential(VS_ROW(noise, JUDGE)[i]);
}

static void prepare(double *restrict setup, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double given_low = VS_ROW(setup, LOW)[i], given_high = VS_ROW(setup, HIGH)[i];
        const double a = vs_max(given_low, -given_high), b = vs_max(given_high, -given_low);
        /* The exponential's mean, 1 / rate. Past 2^500, a^2 + 4 would overflow. */
        const double mean = 1 / (a > 0x1p500 ? a : (a + sqrt(a * a + 4)) / 2);
        const double around_zero = b - a > 3 ? LAPLACE : FLAT,
                     beside_zero = b - a > 1.2 * mean ? TAIL : FLAT;
        VS_ROW(setup, LOW)[i] = a;
        VS_ROW(setup, HIGH)[i] = b;
        VS_ROW(setup, SIGN)[i] = -given_low > given_high ? -1 : 1;
        VS_ROW(setup, MEAN)[i] = a < -0.5 ? 1 : mean;
        VS_ROW(setup, ENVELOPE)[i] = a < -0.5 ? around_zero : beside_zero;
    }
}

static void judge(const double *restrict noise, const double *restrict setup, size_t count,
                  double *restrict out) {
    for (size_t i = 0; i < count; i++) {
        const double a = VS_ROW(setup, LOW)[i], b = VS_ROW(setup, HIGH)[i],
                     mean = VS_ROW(setup, MEAN)[i];
        const double u = VS_ROW(noise, UNIFORM)[i], e = VS_ROW(noise, EXPONENTIAL)[i];
        const bool flat = VS_ROW(setup, ENVELOPE)[i] < TAIL;
        const bool laplace = VS_ROW(setup, ENVELOPE)[i] > TAIL;

        /* Offsets from the left end keep their digits in a far tail, where x does not. */
        const double offset = flat ? u * (b - a) : e * mean;
        const double x = laplace ? copysign(e, u - 0.5) : vs_min(a + offset, b);
        const double room = laplace ? vs_min(x - a, b - x) : (b - a) - offset;
        /* Minus the log of density over envelope. */
        const double flat_gap = a > 0 ? offset * (a + offset / 2) : x * x / 2;
        const double gap = flat ? flat_gap : (e - 1) * mean * (e - 1) * mean / 2;
        const bool accepted = (room >= 0) & (VS_ROW(noise, JUDGE)[i] >= gap);
        out[i] = vs_either(accepted, VS_ROW(setup, SIGN)[i] * x, VS_REJECTED);
    }
}

VS_KERNEL(truncnorm_rejection) {
    vs_run_scheme(job, (vs_scheme){2, ENVELOPE + 1, 2, 1, noise_of, prepare, judge, false});
}
