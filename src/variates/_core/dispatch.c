/* Which builds this CPU can run. Compiled for the baseline, so it runs anywhere. */
#include "core.h"

extern const vs_registry vs_registry_baseline, vs_registry_avx2, vs_registry_avx512;

#ifdef VS_HAS_avx2
#ifdef VS_MICROSOFT_C
#include <intrin.h>
#else
#include <cpuid.h>
#endif

/* Feature bits, from three words of CPUID and from the registers that the system saves. Compilers'
 * own tests need a run-time library that Windows lacks. */
enum { LEAF_1_ECX, LEAF_7_EBX, EXTENDED_ECX, SAVED_STATE, WORDS };
#define BIT(n) (UINT32_C(1) << (n))
#define OSXSAVE BIT(27)

/* A flag such as -mavx512f or /arch:AVX2 brings in other features, which differ by compiler. So a
 * build needs the whole of its level, x86-64-v3 or x86-64-v4. */
static const uint32_t level_3[WORDS] = {
    /* SSE3, SSSE3, FMA, SSE4.1, SSE4.2, MOVBE, POPCNT, AVX, F16C */
    BIT(0) | BIT(9) | BIT(12) | BIT(19) | BIT(20) | BIT(22) | BIT(23) | BIT(28) | BIT(29),
    BIT(3) | BIT(5) | BIT(8), /* BMI1, AVX2, BMI2 */
    BIT(5),                   /* LZCNT */
    BIT(1) | BIT(2)};         /* 128-bit and 256-bit registers */

#ifdef VS_HAS_avx512
static const uint32_t level_4[WORDS] = {
    [LEAF_7_EBX] = BIT(16) | BIT(17) | BIT(28) | BIT(30) | BIT(31), /* F, DQ, CD, BW, VL */
    [SAVED_STATE] = BIT(5) | BIT(6) | BIT(7)};                      /* masks, 512-bit registers */
#endif

enum { EAX, EBX, ECX, EDX };

static uint32_t cpuid(uint32_t leaf, int which) {
    uint32_t words[4];
#ifdef VS_MICROSOFT_C
    __cpuidex((int *)words, (int)leaf, 0);
#else
    __cpuid_count(leaf, 0, words[EAX], words[EBX], words[ECX], words[EDX]);
#endif
    return words[which];
}

static uint32_t saved_state(void) {
#ifdef VS_MICROSOFT_C
    return (uint32_t)_xgetbv(0);
#else
    uint32_t low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
#endif
}

/* In a virtual machine CPUID takes microseconds, so it is asked once. */
static bool has(const uint32_t needed[WORDS]) {
    static uint32_t found[WORDS];
    if (!found[LEAF_1_ECX]) {
        found[LEAF_1_ECX] = cpuid(1, ECX);
        found[LEAF_7_EBX] = cpuid(0, EAX) >= 7 ? cpuid(7, EBX) : 0;
        found[EXTENDED_ECX] = cpuid(0x80000001, ECX);
        found[SAVED_STATE] = found[LEAF_1_ECX] & OSXSAVE ? saved_state() : 0;
    }
    for (int k = 0; k < WORDS; k++)
        if (needed[k] & ~found[k]) return false;
    return true;
}
#endif

const vs_registry *vs_supported_registry(int index) {
    if (index == 0) return &vs_registry_baseline;
#ifdef VS_HAS_avx2
    if (index == 1 && has(level_3)) return &vs_registry_avx2;
#endif
#ifdef VS_HAS_avx512
    if (index == 2 && has(level_3) && has(level_4)) return &vs_registry_avx512;
#endif
    return NULL;
}
