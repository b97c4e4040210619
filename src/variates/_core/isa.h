/* Naming and inlining for the sources that are compiled once per instruction set. */
#ifndef VS_ISA_H
#define VS_ISA_H

#include "core.h"

#define VS_JOIN_(name, isa) name##_##isa
#define VS_JOIN(name, isa) VS_JOIN_(name, isa)
/* Gives an external symbol the suffix of the build that it belongs to. */
#define VS_NAME(name) VS_JOIN(name, VS_ISA)

#define VS_KERNEL(name) void VS_NAME(vs_kernel_##name)(vs_job * job)
#define VS_ENGINE(name) const vs_engine VS_NAME(vs_engine_##name)
#define VS_FUNCTION(name) void VS_NAME(vs_function_##name)(const double *x, double *y, size_t count)

/* A loop vectorises only if all that it calls is inlined. */
#ifdef VS_MICROSOFT_C
#define VS_INLINE static __forceinline
#define VS_ALIGNED __declspec(align(64))
#define VS_UNUSED
#define VS_LIKELY(condition) (condition)
#else
#define VS_INLINE static inline __attribute__((always_inline))
#define VS_ALIGNED __attribute__((aligned(64)))
#define VS_UNUSED __attribute__((unused))
#define VS_LIKELY(condition) __builtin_expect(condition, 1)
#endif

VS_INLINE size_t vs_fewer(size_t a, size_t b) { return a < b ? a : b; }

#endif
