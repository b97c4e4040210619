#include "kernels/scheme.h"

typedef struct {
    double setup[VS_SETUP_ROWS * VS_STRIDE], x[(2 + VS_SPARE_ROWS) * VS_STRIDE];
    double u[VS_MOST_UNIFORMS_A_CANDIDATE * VS_COLUMNS], noise[VS_NOISE_ROWS * VS_STRIDE];
} workspace;
_Static_assert(sizeof(workspace) <= VS_WORKSPACE_BYTES, "a scheme's rows must fit");

/* Judges fresh noise against so many columns. False if the job has failed. */
static bool try_columns(vs_job *job, const vs_scheme *scheme, const double *setup, size_t columns,
                        double *x) {
    workspace *work = job->workspace;
    const size_t draws = (columns + scheme->candidates_each - 1) / scheme->candidates_each;
    if (!vs_lifted_uniforms(job, work->u, draws * scheme->uniforms_each)) return false;
    scheme->noise(work->u, draws, work->noise);
    scheme->judge(work->noise, setup, columns, x);
    return true;
}

VS_INLINE int64_t count_at(const double *x, size_t i) {
    return (int64_t)(vs_bits(VS_ROW(x, 1)[i]) + (uint64_t)(int64_t)x[i]);
}

static void run_scalar(vs_job *job, const vs_scheme *scheme, double *restrict setup,
                       double *restrict x) {
    const size_t each = scheme->candidates_each;
    for (int k = 0; k < scheme->shapes; k++)
        memcpy(VS_ROW(setup, k), &job->scalars[k], sizeof(double));
    scheme->prepare(setup, 1);
    const size_t most_columns = each * vs_trials(job, 2 * each, each);
    for (int row = 0; row < scheme->setup_rows; row++)
        for (size_t i = 1; i < vs_fewer(most_columns, VS_COLUMNS); i++)
            VS_ROW(setup, row)[i] = VS_ROW(setup, row)[0];

    while (vs_running(job)) {
        const size_t columns = vs_fewer(each * vs_trials(job, 2 * each, each), VS_COLUMNS);
        if (!try_columns(job, scheme, setup, columns, x)) return;
        if (scheme->counts) {
            const size_t count =
                vs_fewer(vs_drop_rejected_pairs(x, VS_ROW(x, 1), columns), vs_remaining(job));
            int64_t *restrict out = vs_next_outputs(job, count);
            for (size_t i = 0; i < count; i++) out[i] = count_at(x, i);
            job->done += count;
        } else {
            vs_put(job, x, vs_drop_rejected(x, columns));
        }
    }
}

static void run_varying(vs_job *job, const vs_scheme *scheme, double *restrict setup,
                        double *restrict x) {
    size_t place[VS_COLUMNS], rejected[VS_COLUMNS], waiting = 0, next = 0;
    const double loc = job->loc, scale = job->scale;
    while (vs_running(job)) {
        const size_t fresh = vs_fewer(VS_COLUMNS - waiting, job->size - next),
                     columns = waiting + fresh;
        for (int k = 0; k < scheme->shapes; k++)
            vs_read_shape(job, k, next, VS_ROW(setup, k) + waiting, fresh);
        scheme->prepare(setup + waiting, fresh);
        for (size_t i = 0; i < fresh; i++) place[waiting + i] = next + i;
        next += fresh;
        if (!vs_make_room(job, place[0], next)) return;
        vs_value *restrict out = job->out;
        const size_t start = job->window_start;
        if (!try_columns(job, scheme, setup, columns, x)) return;

        waiting = vs_find_rejected(x, columns, rejected);
        /* A rejected variate's place is written too, to save a branch, and again later. */
        for (size_t i = 0; i < waiting; i++) x[rejected[i]] = 0;
        if (scheme->counts)
            for (size_t i = 0; i < columns; i++)
                out[place[i] - start].integer = count_at(x, i);
        else
            for (size_t i = 0; i < columns; i++)
                out[place[i] - start].real = loc + scale * x[i];
        job->done += columns - waiting;

        for (size_t i = 0; i < waiting; i++) place[i] = place[rejected[i]];
        for (int row = 0; row < scheme->setup_rows; row++)
            for (size_t i = 0; i < waiting; i++)
                VS_ROW(setup, row)[i] = VS_ROW(setup, row)[rejected[i]];
    }
}

void vs_run_scheme(vs_job *job, vs_scheme scheme) {
    workspace *work = job->workspace;
    (job->shapes_vary ? run_varying : run_scalar)(job, &scheme, work->setup, work->x);
}
