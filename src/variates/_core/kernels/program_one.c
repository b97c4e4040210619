/* Runs a program for a single variate, on plain numbers. The rows of program.c give the same
 * value, in several times the time. */
#include <stdlib.h>

#include "kernels/operations.h"

#define MOST_STEPS 512
#define MOST_UNIFORMS 32

#define OPERATION(name, operands) {LEAF_##operands(VS_NAME(vs_one_##name)), operands},
static const struct {
    double (*apply)(double, double, double, double, void *workspace);
    int operands;
} operations[] = {
#include "kernels/operations.def"
};

/* What a step's value holds for. Joined by `or`, those of its operands give its own. */
enum { UNKNOWN = 0, FOR_SHAPES = 1, FOR_TRIAL = 3 };

typedef struct {
    const vs_job *job;
    const vs_step *steps;
    double u[MOST_UNIFORMS], values[MOST_STEPS];
    unsigned char known[MOST_STEPS];
} trial;

static void take_step(trial *t, int index);

VS_INLINE double value_of(trial *t, int index, unsigned char *known) {
    if (!t->known[index]) take_step(t, index);
    *known |= t->known[index];
    return t->values[index];
}

static void take_step(trial *t, int index) {
    const vs_step *step = &t->steps[index];
    const int count = operations[step->operation].operands, *from = step->operands;
    unsigned char known = step->operation == OP_uniform ? FOR_TRIAL : FOR_SHAPES;
    double x = step->constant;
    if (step->operation == OP_where) {
        x = value_of(t, from[value_of(t, from[0], &known) != 0 ? 1 : 2], &known);
    } else if (count) {
        x = value_of(t, from[0], &known);
        const double y = count > 1 ? value_of(t, from[1], &known) : 0;
        const double z = count > 2 ? value_of(t, from[2], &known) : 0;
        const double w = count > 3 ? value_of(t, from[3], &known) : 0;
        x = operations[step->operation].apply(x, y, z, w, t->job->workspace);
    } else if (step->operation == OP_uniform) {
        x = vs_positive(t->u[from[0]]);
    } else if (step->operation == OP_shape) {
        x = t->job->scalars[from[0]].real;
    }
    t->values[index] = x, t->known[index] = known;
}

VS_INLINE void forget_trial(trial *t, size_t length) {
    for (size_t k = 0; k < length; k++) t->known[k] = t->known[k] == FOR_SHAPES;
}

bool vs_run_one_trial_at_a_time(vs_job *job) {
    const vs_program *program = job->program;
    const size_t length = (size_t)program->length, bytes = length * sizeof(double);
    if (length > MOST_STEPS || program->uniforms > MOST_UNIFORMS) return false;
    trial t;
    t.job = job, t.steps = program->steps, t.u[0] = 0.5;
    /* What is kept is the values, and then which of them are known. */
    if (job->kept) {
        memcpy(t.values, job->kept, bytes);
        memcpy(t.known, (char *)job->kept + bytes, length);
    } else {
        memset(t.values, 0, bytes);
        memset(t.known, UNKNOWN, length);
    }

    while (vs_running(job) && vs_lifted_uniforms(job, t.u, (size_t)program->uniforms)) {
        unsigned char known = UNKNOWN;
        if (value_of(&t, program->accepted, &known) != 0) {
            const double x = value_of(&t, program->variate, &known);
            vs_value *out = vs_next_outputs(job, 1);
            if (x != x) job->status = VS_UNDEFINED;
            else if (!program->counts) out->real = job->loc + job->scale * x;
            else if (fabs(x) >= 0x1p63) job->status = VS_TOO_LARGE;
            else out->integer = vs_as_count(job, x, t.u[0]);
            job->done++;
        }
        forget_trial(&t, length);
    }
    if (!job->kept && (job->kept = malloc(bytes + length)))
        memcpy(job->kept, t.values, bytes), memcpy((char *)job->kept + bytes, t.known, length);
    return true;
}
