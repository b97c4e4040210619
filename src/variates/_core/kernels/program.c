/* Runs a method that is written in Python as a formula, and recorded as a list of steps.
 *
 * A trial is a column, and a step works on a row of them, so it runs at the speed of a vector loop.
 * Steps are taken on demand. So one that depends on scalar shapes alone is taken once for the whole
 * job, and a branch that no column takes costs nothing. Neither changes a value.
 *
 * As in scheme.h, a rejected trial is dropped if the shapes are scalars. If they vary, it keeps its
 * column for the next round. */
#include <stdlib.h>

#include "kernels/operations.h"

typedef void (*operation)(const vs_operand *in, double *restrict out, size_t count,
                          void *restrict workspace);

#define OPERATION(name, operands) {LEAF_##operands(VS_NAME(vs_operation_##name)), operands},
static const struct {
    operation apply;
    int operands;
} operations[] = {
#include "kernels/operations.def"
};

typedef struct {
    vs_operand result; /* its values are null until the step is taken */
    int readers_left;
    double shared[VS_LANES];
} step_state;

typedef struct {
    const vs_program *program;
    void *workspace;
    size_t trials, columns; /* the second is rounded up to whole vectors */
    double *u, *shapes[VS_MAX_SHAPES]; /* a shape's row is null if all columns share it */
    double scalars[VS_MAX_SHAPES];
    step_state *states;
    /* Rows are used again as soon as they are read, to stay in the first-level cache. */
    double *rows, *fresh_row, **spare_rows;
    size_t stride, spare_count;
} machine;

static double *row_for(machine *m, step_state *state, bool varies) {
    double *row = state->shared;
    if (varies && m->spare_count) row = m->spare_rows[--m->spare_count];
    else if (varies) row = m->fresh_row, m->fresh_row += m->stride;
    state->result = (vs_operand){row, varies ? VS_LANES : 0};
    return row;
}

static void release(machine *m, int index) {
    step_state *state = &m->states[index];
    if (state->result.step && !--state->readers_left)
        m->spare_rows[m->spare_count++] = (double *)state->result.values;
}

VS_INLINE void pick_uniforms(const double *restrict u, size_t each, size_t count,
                             double *restrict out) {
    for (size_t i = 0; i < count; i++) out[i] = vs_positive(u[each * i]);
}

static void fill_leaf(machine *m, const vs_step *step, step_state *state) {
    const int which = step->operands[0];
    const size_t each = (size_t)m->program->uniforms;
    if (step->operation == OP_uniform) {
        double *row = row_for(m, state, true);
        if (each == 1) pick_uniforms(m->u, 1, m->columns, row);
        else if (each == 2) pick_uniforms(m->u + which, 2, m->columns, row);
        else pick_uniforms(m->u + which, each, m->columns, row);
    } else if (step->operation == OP_shape && m->shapes[which]) {
        memcpy(row_for(m, state, true), m->shapes[which], m->columns * sizeof(double));
    } else {
        double *row = row_for(m, state, false);
        const double value = step->operation == OP_shape ? m->scalars[which] : step->constant;
        for (int k = 0; k < VS_LANES; k++) row[k] = value;
    }
}

/* Which operand of `where` every column takes, or 0 if they differ. */
static int common_branch(vs_operand condition, size_t columns) {
    uint64_t some = 0, all = ~UINT64_C(0);
    for (size_t i = 0; i < (condition.step ? columns : 1); i++)
        some |= vs_bits(condition.values[i]), all &= vs_bits(condition.values[i]);
    return all ? 1 : some ? 0 : 2;
}

static vs_operand take_step(machine *m, int index) {
    step_state *state = &m->states[index];
    if (state->result.values) return state->result;
    const vs_step *step = &m->program->steps[index];
    const int count = operations[step->operation].operands;
    vs_operand in[VS_MOST_OPERANDS];
    int branch = 0;
    bool varies = false;
    for (int k = 0; k < count; k++) {
        if (branch && k != branch) continue;
        in[k] = take_step(m, step->operands[k]);
        varies |= in[k].step;
        if (!k && step->operation == OP_where) branch = common_branch(in[0], m->trials);
    }
    const size_t columns = varies ? m->columns : VS_LANES;
    step_state *chosen = branch ? &m->states[step->operands[branch]] : NULL;
    if (chosen && chosen->result.step && chosen->readers_left == 1) {
        /* The row of the chosen branch has no other reader, so it is taken over. */
        state->result = chosen->result;
        release(m, step->operands[0]);
        return state->result;
    }
    if (!count) fill_leaf(m, step, state);
    else if (branch) vs_spread(in[branch], row_for(m, state, varies), columns);
    else operations[step->operation].apply(in, row_for(m, state, varies), columns, m->workspace);
    for (int k = 0; k < count; k++)
        if (!branch || !k || k == branch) release(m, step->operands[k]);
    return state->result;
}

/* Writes each trial's variate, or VS_REJECTED. False if the job has failed. */
static bool try_columns(machine *m, vs_job *job, size_t trials, double *restrict x) {
    const vs_program *program = m->program;
    const size_t each = (size_t)program->uniforms;
    if (!vs_lifted_uniforms(job, m->u, each * trials)) return false;
    m->trials = trials, m->columns = trials + -trials % VS_LANES;
    for (size_t i = each * trials; i < each * m->columns + 1; i++) m->u[i] = 0.5;
    m->fresh_row = m->rows, m->spare_count = 0;
    for (int k = 0; k < program->length; k++) {
        if (m->states[k].result.step) m->states[k].result = (vs_operand){NULL, 0};
        m->states[k].readers_left = program->steps[k].readers;
    }

    vs_spread(take_step(m, program->variate), x, m->columns);
    const vs_operand passed = take_step(m, program->accepted);
    const double beyond = program->counts ? 0x1p63 : (double)NAN;
    VS_ALIGNED double spread[VS_COLUMNS];
    if (!passed.step) vs_spread(passed, spread, m->columns);
    const double *restrict accepted = passed.step ? passed.values : spread;
    uint64_t undefined = 0, too_large = 0;
    for (size_t i = 0; i < trials; i++) {
        undefined |= vs_bits(x[i] == x[i] ? 0 : accepted[i]);
        too_large |= vs_bits(fabs(x[i]) >= beyond ? accepted[i] : 0);
        x[i] = accepted[i] != 0 ? x[i] : VS_REJECTED;
    }
    if (undefined || too_large) job->status = undefined ? VS_UNDEFINED : VS_TOO_LARGE;
    return !job->status;
}

static void run_scalar(machine *m, vs_job *job, double *restrict x) {
    const size_t each = (size_t)m->program->uniforms;
    while (vs_running(job)) {
        const size_t trials = vs_fewer(VS_COLUMNS, vs_remaining(job));
        if (!try_columns(m, job, trials, x)) return;
        if (m->program->counts) {
            for (size_t i = 0; i < trials; i++) m->u[i] = m->u[each * i];
            const size_t count = vs_drop_rejected_pairs(x, m->u, trials);
            int64_t *restrict out = vs_next_outputs(job, count);
            for (size_t i = 0; i < count; i++) out[i] = vs_as_count(job, x[i], m->u[i]);
            job->done += count;
        } else {
            const bool all_pass = !m->states[m->program->accepted].result.step &&
                                  m->states[m->program->accepted].shared[0] != 0;
            vs_put(job, x, all_pass ? trials : vs_drop_rejected(x, trials));
        }
    }
}

static void run_varying(machine *m, vs_job *job, double *restrict x) {
    size_t place[VS_COLUMNS], rejected[VS_COLUMNS], waiting = 0, next = 0;
    const size_t each = (size_t)m->program->uniforms;
    while (vs_running(job)) {
        const size_t fresh = vs_fewer(VS_COLUMNS - waiting, job->size - next),
                     trials = waiting + fresh;
        for (int k = 0; k < m->program->shapes; k++) {
            if (!m->shapes[k]) continue;
            vs_read_shape(job, k, next, m->shapes[k] + waiting, fresh);
            for (size_t i = trials; i % VS_LANES; i++) m->shapes[k][i] = m->shapes[k][0];
        }
        for (size_t i = 0; i < fresh; i++) place[waiting + i] = next + i;
        next += fresh;
        if (!vs_make_room(job, place[0], next)) return;
        vs_value *restrict out = job->out;
        const size_t start = job->window_start;
        if (!try_columns(m, job, trials, x)) return;

        waiting = vs_find_rejected(x, trials, rejected);
        for (size_t i = 0; i < waiting; i++) x[rejected[i]] = 0; /* written again later */
        if (m->program->counts)
            for (size_t i = 0; i < trials; i++)
                out[place[i] - start].integer = vs_as_count(job, x[i], m->u[each * i]);
        else
            for (size_t i = 0; i < trials; i++)
                out[place[i] - start].real = job->loc + job->scale * x[i];
        job->done += trials - waiting;

        for (size_t i = 0; i < waiting; i++) place[i] = place[rejected[i]];
        for (int k = 0; k < m->program->shapes; k++)
            for (size_t i = 0; m->shapes[k] && i < waiting; i++)
                m->shapes[k][i] = m->shapes[k][rejected[i]];
    }
}

static bool shape_varies(const vs_job *job, int which) {
    for (int axis = 0; axis < job->ndim; axis++)
        if (job->dims[axis] > 1 && job->shapes[which].strides[axis]) return true;
    return false;
}

VS_KERNEL(program) {
    if (job->size == 1 && !job->shapes_vary && vs_run_one_trial_at_a_time(job)) return;
    const vs_program *program = job->program;
    const size_t length = (size_t)program->length, each = (size_t)program->uniforms;
    const size_t widest = vs_fewer(job->size, VS_COLUMNS);
    machine m = {.program = program, .workspace = job->workspace,
                 .stride = widest + -widest % VS_LANES + VS_LANES};
    const size_t row_bytes = (length + each + VS_MAX_SHAPES) * m.stride * sizeof(double);
    char *memory = malloc(64 + row_bytes + length * (sizeof *m.states + sizeof *m.spare_rows));
    if (!memory) {
        job->status = VS_NO_MEMORY;
        return;
    }
    m.u = (double *)(memory + (64 - (uintptr_t)memory % 64));
    m.rows = m.u + (each + VS_MAX_SHAPES) * m.stride;
    m.states = (step_state *)((char *)m.u + row_bytes);
    m.spare_rows = (double **)(m.states + length);
    for (size_t k = 0; k < length; k++) m.states[k].result = (vs_operand){NULL, 0};
    for (int k = 0; k < program->shapes; k++) {
        if (!job->shapes_vary) m.scalars[k] = job->scalars[k].real;
        else if (shape_varies(job, k)) m.shapes[k] = m.u + (each + (size_t)k) * m.stride;
        else memcpy(&m.scalars[k], job->shapes[k].data, sizeof(double));
    }
    VS_ALIGNED double x[VS_COLUMNS];
    (job->shapes_vary ? run_varying : run_scalar)(&m, job, x);
    free(memory);
}
