/* Which builds this CPU can run. Compiled for the baseline, so it runs anywhere. */
#include "core.h"

extern const vs_registry vs_registry_baseline, vs_registry_avx2, vs_registry_avx512;

const vs_registry *vs_supported_registry(int index) {
    if (index == 0) return &vs_registry_baseline;
#ifdef VS_X86_DISPATCH
    __builtin_cpu_init();
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") &&
                        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    if (index == 1 && avx2) return &vs_registry_avx2;
    if (index == 2 && avx512) return &vs_registry_avx512;
#endif
    return NULL;
}
