/* Counts by inversion with no table: add up the masses from the least value until they reach U.
 * Each mass comes from the one before, by the recursion of the pmf. */
#include "kernels/count_law.h"
#include "kernels/reader.h"

/* As shares of the mass at the mean: near underflow, and far below what a uniform resolves. */
#define FAINTEST 0x1p-960
#define NEGLIGIBLE 0x1p-64

/* Masses are in units of that at the origin, which spares a formula for the first one. */
typedef struct {
    vs_law law;
    double first, last; /* offsets from the origin */
    double first_mass, total;
} search;

/* The search starts at the least value, unless its mass underflows, as exp(-mu) may. */
static void find_ends(search *own) {
    const vs_law *law = &own->law;
    const double low = (double)(law->low - law->origin), high = (double)(law->high - law->origin);
    double j = 0, mass = 1, total = 1;
    for (; j > low && mass > FAINTEST; j--) {
        const vs_odds odds = vs_law_odds(law, j - 1);
        total += mass *= odds.here / odds.next;
    }
    own->first = j, own->first_mass = mass;
    for (j = 0, mass = 1; j < high && mass > NEGLIGIBLE; j++) {
        const vs_odds odds = vs_law_odds(law, j);
        total += mass *= odds.next / odds.here;
    }
    /* A hair under the sum, so that U = F(x) gives x in spite of rounding. */
    own->last = j, own->total = total * (1 - 0x1p-50);
}

static vs_value search_up(vs_reader *reader, const vs_value *shape, void *memo, bool fresh) {
    search *own = memo;
    const vs_law *law = &own->law;
    if (fresh) {
        own->law = vs_law_of(law->kind, shape);
        find_ends(own);
        vs_spend(reader->job, (size_t)(own->last - own->first));
    }
    double u = vs_next(reader), j = own->first, mass = own->first_mass;
    if (u == 0) { /* by the rule of vs_value_at_zero */
        if (mass >= reader->job->zero / 64 * own->total) return vs_integer(law->low);
        u = reader->job->zero;
    }
    for (double sum = mass; sum < u * own->total && j < own->last; j++) {
        const vs_odds odds = vs_law_odds(law, j);
        sum += mass *= odds.next / odds.here;
    }
    vs_spend(reader->job, (size_t)(j - own->first));
    return vs_integer(law->origin + (int64_t)j);
}

#define SEARCH_KERNEL(name, law_kind, shapes)                                          \
    VS_KERNEL(name##_search) {                                                         \
        vs_one_by_one(job, shapes, false, &(search){.law.kind = law_kind}, search_up); \
    }

SEARCH_KERNEL(poisson, VS_POISSON, 1)
SEARCH_KERNEL(binom, VS_BINOM, 2)
SEARCH_KERNEL(nbinom, VS_NBINOM, 2)
SEARCH_KERNEL(logser, VS_LOGSER, 1)
