/* Counts in bounded time with no table: a search up from 0 for a small mean, else rejection.
 *
 * The hat is that of Hormann's transformed rejection BTRS (J. Stat. Comput. Simul. 46, 1993),
 * whose limit for p = 0 serves the Poisson. His PTRS is not used, as its hat lies up to 0.6% under
 * the pmf. tests/discrete/test_hats.py checks the hat against all three laws. There is no squeeze:
 * judging a whole block costs less than branching. */
#include "kernels/count_law.h"
#include "kernels/gamma.h"
#include "kernels/operations.h"

#define LEAST_MEAN_FOR_HAT 16

enum { U, V };
/* A cell's count at the origin is in row CELL + 2 c, and its mean in the next. */
enum { ORIGIN = 0, SIGN, FRACTION, A, B, LEVEL, CELL };

_Static_assert(CELL + 2 * VS_HYPERGEOM <= VS_SETUP_ROWS && CELL + 2 * VS_POISSON <= VS_SPARE_ROWS,
               "the rows must fit");

VS_INLINE int rows_of(vs_law_kind kind) { return CELL + 2 * (int)kind; }
VS_INLINE bool is_small(const double *setup, size_t i) {
    return VS_ROW(setup, CELL + 1)[i] < LEAST_MEAN_FOR_HAT;
}

VS_INLINE size_t count_small(const double *setup, size_t count) {
    size_t small = 0;
    for (size_t i = 0; i < count; i++) small += is_small(setup, i);
    return small;
}

static void noise_of(const double *restrict u, size_t draws, double *restrict noise) {
    for (size_t i = 0; i < draws; i++) {
        VS_ROW(noise, V)[i] = vs_positive(u[2 * i]);
        VS_ROW(noise, U)[i] = vs_positive(u[2 * i + 1]);
    }
}

/* The variate is origin + sign * offset, which undoes any reflection. */
VS_INLINE void store_law(double *restrict setup, size_t i, vs_law law, int64_t origin,
                         double sign) {
    const double deviation = sqrt(law.variance), b = 1.15 + 2.53 * deviation;
    VS_ROW(setup, ORIGIN)[i] = vs_from_bits((uint64_t)origin);
    VS_ROW(setup, SIGN)[i] = sign;
    VS_ROW(setup, FRACTION)[i] = law.fraction;
    VS_ROW(setup, A)[i] = -0.0873 + 0.0248 * b + 0.01 * law.p;
    VS_ROW(setup, B)[i] = b;
    VS_ROW(setup, LEVEL)[i] = law.mode; /* until set_levels */
    for (int cell = 0; cell < (int)law.kind; cell++) {
        VS_ROW(setup, CELL + 2 * cell)[i] = law.count[cell];
        VS_ROW(setup, CELL + 2 * cell + 1)[i] = law.mean[cell];
    }
}

/* Adds the log mass, up to a constant, at each offset j. */
static void add_log_mass(const double *restrict setup, int cells, const double *restrict j,
                         size_t count, double *restrict sum) {
    for (int cell = 0; cell < cells; cell++) {
        const double *counts = VS_ROW(setup, CELL + 2 * cell), *means = VS_ROW(counts, 1);
        const double direction = vs_cell_direction(cell);
        VS_ALIGNED double tabled[VS_COLUMNS];
        for (size_t i = 0; i < count; i++)
            tabled[i] = vs_tabled_error(counts[i] + direction * j[i]);
        for (size_t i = 0; i < count; i++)
            sum[i] += vs_log_poisson(counts[i] + direction * j[i], means[i],
                                     direction * (j[i] - VS_ROW(setup, FRACTION)[i]), tabled[i]);
    }
}

/* The probability of the count k + 1 over that of k. */
VS_INLINE double ratio(vs_law_kind kind, const double *setup, size_t i, double k) {
    const double *cells = VS_ROW(setup, CELL), j = k - cells[i], inverse = 1 / (k + 1);
    if (kind == VS_POISSON) return VS_ROW(cells, 1)[i] * inverse;
    if (kind == VS_BINOM) return (VS_ROW(cells, 2)[i] - j) * VS_ROW(setup, A)[i] * inverse;
    return (VS_ROW(cells, 2)[i] - j) * (VS_ROW(cells, 4)[i] - j) /
           ((k + 1) * (VS_ROW(cells, 6)[i] + j + 1));
}

/* LEVEL becomes the log of the hat's height, or for a small mean the probability of 0. */
VS_INLINE void set_levels(vs_law_kind kind, double *restrict setup, size_t count,
                          const double *restrict zero_mass, size_t small) {
    VS_ALIGNED double level[VS_COLUMNS];
    if (small < count) {
        for (size_t i = 0; i < count; i++) {
            const double b = VS_ROW(setup, B)[i];
            level[i] = vs_log((2.83 + 5.1 / b) * ((b - 1.15) * (1 / 2.53)));
        }
        add_log_mass(setup, (int)kind, VS_ROW(setup, LEVEL), count, level);
    } else {
        memset(level, 0, count * sizeof *level);
    }
    for (size_t i = 0; i < count; i++)
        VS_ROW(setup, LEVEL)[i] = vs_either(is_small(setup, i), zero_mass[i], level[i]);
}

static void try_hat(const double *restrict noise, const double *restrict setup, int cells,
                    size_t count, double *restrict x) {
    VS_ALIGNED double margin[VS_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        const double a = VS_ROW(setup, A)[i], b = VS_ROW(setup, B)[i];
        const double u = VS_ROW(noise, U)[i] - 0.5, stretch = 1 / (0.5 - fabs(u));
        x[i] = floor((2 * a * stretch + b) * u + (VS_ROW(setup, FRACTION)[i] + 0.5));
        margin[i] = (a * stretch * stretch + b) / VS_ROW(noise, V)[i];
    }
    for (size_t i = 0; i < count; i++) margin[i] = vs_log(margin[i]) - VS_ROW(setup, LEVEL)[i];
    add_log_mass(setup, cells, x, count, margin);
    for (size_t i = 0; i < count; i++) x[i] = margin[i] > 0 ? x[i] : VS_REJECTED;
}

/* Inversion for the columns of small mean, all stepping together until the last has stopped. */
VS_INLINE void search(vs_law_kind kind, const double *restrict noise, const double *restrict setup,
                      size_t count, double *restrict x) {
    VS_ALIGNED double left[VS_COLUMNS], mass[VS_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        left[i] = VS_ROW(noise, U)[i];
        mass[i] = vs_either(is_small(setup, i), VS_ROW(setup, LEVEL)[i], 0);
        x[i] = vs_either(is_small(setup, i), -VS_ROW(setup, CELL)[i], x[i]);
    }
    uint64_t moving = 1;
    for (double k = 0; moving; k++) {
        moving = 0;
        for (size_t i = 0; i < count; i++) {
            /* Rounding can leave the masses short of 1, so a search also ends where they fade. */
            const double next = mass[i] * ratio(kind, setup, i, k), rest = left[i] - mass[i];
            const double step = ((rest > 0) & (next > 0x1p-70)) ? 1.0 : 0.0;
            left[i] = rest;
            mass[i] = step > 0 ? next : 0;
            x[i] += step;
            moving |= vs_bits(step);
        }
    }
}

VS_INLINE void judge(vs_law_kind kind, const double *restrict noise, const double *restrict setup,
                     size_t count, double *restrict x) {
    const size_t small = count_small(setup, count);
    if (small < count) try_hat(noise, setup, (int)kind, count, x);
    else memset(x, 0, count * sizeof *x);
    if (small) search(kind, noise, setup, count, x);
    for (size_t i = 0; i < count; i++) x[i] *= VS_ROW(setup, SIGN)[i];
    memcpy(VS_ROW(x, 1), VS_ROW(setup, ORIGIN), count * sizeof *x);
}

/* Returns how many means are small, and writes the probability of 0 if any are. */
static size_t store_poissons(double *restrict setup, size_t count, double *restrict zero_mass) {
    for (size_t i = 0; i < count; i++) {
        const vs_law law = vs_poisson_law(setup[i]);
        store_law(setup, i, law, law.origin, 1);
    }
    const size_t small = count_small(setup, count);
    if (small)
        for (size_t i = 0; i < count; i++)
            zero_mass[i] = vs_exp(-vs_min(VS_ROW(setup, CELL + 1)[i], LEAST_MEAN_FOR_HAT));
    else memset(zero_mass, 0, count * sizeof *zero_mass);
    return small;
}

static void prepare_poisson(double *restrict setup, size_t count) {
    VS_ALIGNED double zero_mass[VS_COLUMNS];
    set_levels(VS_POISSON, setup, count, zero_mass, store_poissons(setup, count, zero_mass));
}

static void judge_poisson(const double *restrict noise, const double *restrict setup, size_t count,
                          double *restrict x) {
    judge(VS_POISSON, noise, setup, count, x);
}

VS_KERNEL(poisson_transformed_rejection) {
    vs_run_scheme(job, (vs_scheme){1, rows_of(VS_POISSON), 2, 1, noise_of, prepare_poisson,
                                   judge_poisson, true});
}

/* The rarer outcome is the one counted. For a small mean, row A holds its odds. */
static void prepare_binom(double *restrict setup, size_t count) {
    VS_ALIGNED double zero_mass[VS_COLUMNS], trials[VS_COLUMNS], rarer[VS_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        const int64_t n = (int64_t)vs_bits(setup[i]);
        const double p = VS_ROW(setup, 1)[i];
        const vs_law law = vs_binom_law(n, vs_min(p, 1 - p));
        store_law(setup, i, law, p > 0.5 ? n - law.origin : law.origin, p > 0.5 ? -1 : 1);
        trials[i] = (double)n, rarer[i] = law.p, zero_mass[i] = 0;
    }
    const size_t small = count_small(setup, count);
    if (small) {
        for (size_t i = 0; i < count; i++) zero_mass[i] = trials[i] * vs_log1p(-rarer[i]);
        for (size_t i = 0; i < count; i++) {
            zero_mass[i] = vs_exp(vs_max(zero_mass[i], -2 * LEAST_MEAN_FOR_HAT));
            const double odds = rarer[i] / (1 - rarer[i]);
            VS_ROW(setup, A)[i] = is_small(setup, i) ? odds : VS_ROW(setup, A)[i];
        }
    }
    set_levels(VS_BINOM, setup, count, zero_mass, small);
}

static void judge_binom(const double *restrict noise, const double *restrict setup, size_t count,
                        double *restrict x) {
    judge(VS_BINOM, noise, setup, count, x);
}

VS_KERNEL(binom_transformed_rejection) {
    vs_run_scheme(
        job, (vs_scheme){2, rows_of(VS_BINOM), 2, 1, noise_of, prepare_binom, judge_binom, true});
}

/* Of the four cells (marked or not, drawn or not), that of least mean is the one counted. */
static void prepare_hypergeom(double *restrict setup, size_t count) {
    VS_ALIGNED double total_weight[VS_COLUMNS], weight[VS_COLUMNS];
    for (size_t i = 0; i < count; i++) {
        const int64_t total = (int64_t)vs_bits(setup[i]),
                      marked = (int64_t)vs_bits(VS_ROW(setup, 1)[i]);
        const int64_t drawn = (int64_t)vs_bits(VS_ROW(setup, 2)[i]);
        const bool unmarked = marked > total / 2, undrawn = drawn > total / 2;
        const int64_t row = unmarked ? total - marked : marked;
        const vs_law law = vs_hypergeom_law(total, row, undrawn ? total - drawn : drawn);
        const int64_t drawn_in_row = undrawn ? row - law.origin : law.origin;
        store_law(setup, i, law, unmarked ? drawn - drawn_in_row : drawn_in_row,
                  unmarked == undrawn ? 1 : -1);
        total_weight[i] = 1, weight[i] = is_small(setup, i);
    }
    /* The probability of 0 is one over the sum of the weights, that of 0 being 1. */
    const size_t small = count_small(setup, count);
    uint64_t growing = small;
    for (double k = 0; growing; k++) {
        growing = 0;
        for (size_t i = 0; i < count; i++) {
            const double next = weight[i] * ratio(VS_HYPERGEOM, setup, i, k);
            weight[i] = next > 0x1p-56 * total_weight[i] ? next : 0;
            total_weight[i] += weight[i];
            growing |= vs_bits(weight[i]);
        }
    }
    for (size_t i = 0; i < count; i++) weight[i] = 1 / total_weight[i];
    set_levels(VS_HYPERGEOM, setup, count, weight, small);
}

static void judge_hypergeom(const double *restrict noise, const double *restrict setup,
                            size_t count, double *restrict x) {
    judge(VS_HYPERGEOM, noise, setup, count, x);
}

VS_KERNEL(hypergeom_transformed_rejection) {
    vs_run_scheme(job, (vs_scheme){3, rows_of(VS_HYPERGEOM), 2, 1, noise_of, prepare_hypergeom,
                                   judge_hypergeom, true});
}

/* The negative binomial as a Poisson whose mean is a gamma, in one trial. A rejected Poisson takes
 * its gamma with it, which would favour some means unless all pass equally often. So every mean
 * gets the same height of hat, over the pmf that sums to 1. */
#define COMMON_HEIGHT 1.32

static void mixture_noise(const double *restrict u, size_t draws, double *restrict noise) {
    VS_ALIGNED double halves[2][2 * VS_COLUMNS];
    for (size_t i = 0; i < draws; i++)
        for (int half = 0; half < 2; half++)
            memcpy(halves[half] + 4 * i, u + 8 * i + 4 * half, 4 * sizeof *u);
    noise_of(halves[0], 2 * draws, VS_ROW(noise, VS_GAMMA_NOISE_ROWS));
    vs_gamma_noise(halves[1], draws, noise);
}

static void prepare_mixture(double *restrict setup, size_t count) {
    double *p = VS_ROW(setup, 1);
    for (size_t i = 0; i < count; i++) p[i] = (1 - p[i]) / p[i];
    vs_prepare_gamma(setup, count);
}

static void judge_mixture(const double *restrict noise, const double *restrict setup, size_t count,
                          double *restrict x) {
    VS_ALIGNED double gamma[VS_COLUMNS], zero_mass[VS_COLUMNS];
    double *poisson = VS_ROW(x, 2);
    const double *own_noise = VS_ROW(noise, VS_GAMMA_NOISE_ROWS),
                 log_height = vs_log(COMMON_HEIGHT) + VS_LOG_ROOT_TWO_PI;
    vs_judge_gamma(noise, setup, count, gamma);
    /* The domain keeps means inside int64 but for a chance under e^-45, where they are rejected. */
    for (size_t i = 0; i < count; i++) {
        gamma[i] *= VS_ROW(setup, 1)[i];
        poisson[i] = gamma[i] <= VS_MOST_MEAN ? gamma[i] : 0;
    }
    store_poissons(poisson, count, zero_mass);
    for (size_t i = 0; i < count; i++)
        VS_ROW(poisson, LEVEL)[i] = vs_either(is_small(poisson, i), zero_mass[i], log_height);
    judge_poisson(own_noise, poisson, count, x);
    for (size_t i = 0; i < count; i++) {
        const bool thinned = is_small(poisson, i) & (VS_ROW(own_noise, V)[i] * COMMON_HEIGHT > 1);
        x[i] = ((gamma[i] <= VS_MOST_MEAN) & !thinned) ? x[i] : VS_REJECTED;
    }
}

VS_KERNEL(nbinom_gamma_poisson) {
    vs_run_scheme(job, (vs_scheme){2, VS_GAMMA_SETUP_ROWS, 8, 2, mixture_noise, prepare_mixture,
                                   judge_mixture, true});
}

/* The same for programs, whose counts may have random shapes. A trial passes with the chance
 * 1 / height at any shapes. The last two operands are uniforms, and `log_total` is the log of what
 * the masses of add_log_mass add up to. */
static void try_evenly(vs_law_kind kind, double *restrict setup, const vs_operand *uniforms,
                       const double *restrict height, const double *restrict log_total,
                       double *restrict out, size_t count) {
    VS_ALIGNED double noise[2 * VS_STRIDE], x[2 * VS_STRIDE];
    vs_spread(uniforms[0], VS_ROW(noise, V), count);
    vs_spread(uniforms[1], VS_ROW(noise, U), count);
    for (size_t i = 0; i < count; i++) {
        const double level = vs_log(height[i]) + log_total[i];
        VS_ROW(setup, LEVEL)[i] = is_small(setup, i) ? VS_ROW(setup, LEVEL)[i] : level;
    }
    (kind == VS_POISSON ? judge_poisson : judge_binom)(noise, setup, count, x);
    for (size_t i = 0; i < count; i++) {
        const bool thinned = is_small(setup, i) & (VS_ROW(noise, V)[i] * height[i] > 1);
        out[i] = thinned ? VS_REJECTED : x[i] + (double)(int64_t)vs_bits(VS_ROW(x, 1)[i]);
    }
}

/* Its operands begin with the mean and the height. A mean beyond int64 is returned as it is. */
VS_OPERATION(poisson) {
    double *setup = workspace;
    VS_ALIGNED double mean[VS_COLUMNS], height[VS_COLUMNS], other[VS_COLUMNS];
    vs_spread(in[0], mean, count);
    vs_spread(in[1], height, count);
    for (size_t i = 0; i < count; i++)
        setup[i] = ((mean[i] >= 0) & (mean[i] <= VS_MOST_MEAN)) ? mean[i] : 0;
    store_poissons(setup, count, other);
    for (size_t i = 0; i < count; i++)
        VS_ROW(setup, LEVEL)[i] = other[i], other[i] = VS_LOG_ROOT_TWO_PI;
    try_evenly(VS_POISSON, setup, in + 2, height, other, out, count);
    for (size_t i = 0; i < count; i++)
        out[i] += mean[i] > VS_MOST_MEAN ? vs_max(mean[i], 0x1p63) : 0;
}

#define COMMON_BINOMIAL_HEIGHT 1.42

/* Its operands begin with n and p. */
VS_OPERATION(binomial) {
    VS_ALIGNED double height[VS_COLUMNS], n[VS_COLUMNS];
    double *setup = workspace, *p = VS_ROW(setup, 1);
    vs_spread(in[0], n, count);
    vs_spread(in[1], p, count);
    for (size_t i = 0; i < count; i++) {
        setup[i] = vs_from_bits((uint64_t)(int64_t)n[i]);
        p[i] = vs_min(vs_max(p[i], 0), 1);
        height[i] = COMMON_BINOMIAL_HEIGHT;
    }
    prepare_binom(setup, count);
    if (count_small(setup, count) < count) {
        for (size_t i = 0; i < count; i++) out[i] = vs_tabled_error(n[i]);
        for (size_t i = 0; i < count; i++)
            n[i] = VS_LOG_ROOT_TWO_PI + vs_log_poisson(n[i], n[i], 0, out[i]);
    }
    try_evenly(VS_BINOM, setup, in + 2, height, n, out, count);
}

/* These two take any number of columns, so their rows serve for one. */
#define ONE_COLUMN(name)                                                              \
    VS_ONE(name) {                                                                    \
        const double rows[][VS_LANES] = {{x}, {y}, {z}, {w}};                         \
        const vs_operand in[] = {{rows[0], 0}, {rows[1], 0}, {rows[2], 0}, {rows[3], 0}}; \
        double out;                                                                   \
        VS_NAME(vs_operation_##name)(in, &out, 1, workspace);                         \
        return out;                                                                   \
    }

ONE_COLUMN(poisson)
ONE_COLUMN(binomial)
