# The instruction sets to build, and each compiler's flags for them. Only `value_flags` bear on the
# values, and only `<isa>_flags` on what dispatch.c must check.

# The compiler is asked, as CMAKE_SYSTEM_PROCESSOR can name the host of a cross build. A universal
# build for macOS is neither of these.
include(CheckCSourceCompiles)
function(check_target result condition)
  check_c_source_compiles("#if ${condition}\nint main(void) { return 0; }\n#else\n#error\n#endif"
                          ${result})
endfunction()
check_target(FOR_X86_64 "(defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)")
check_target(FOR_AARCH64 "defined(__aarch64__)")

set(isas baseline)

if(CMAKE_C_COMPILER_ID STREQUAL "MSVC")
  set(value_flags /fp:precise)
  # It lacks the vector types of math/lanes.h, and so vectorises only what it can by itself.
  if(FOR_X86_64)
    list(APPEND isas avx2)
    set(avx2_flags /arch:AVX2)
  endif()
  return()
endif()

set(value_flags -ffp-contract=off)
set(kernel_flags -fno-math-errno -fno-trapping-math -Wall -Wextra)
set(avx2_flags -mavx2 -mbmi2 -mpopcnt -mtune=skylake)
set(avx512_flags -mavx512f -mavx512dq -mavx512vl -mbmi2 -mpopcnt
                 -mtune=skylake-avx512 -mprefer-vector-width=512)
# GCC for Windows does not align its stack for AVX registers.
if(FOR_X86_64 AND NOT (WIN32 AND CMAKE_C_COMPILER_ID STREQUAL "GNU"))
  list(APPEND isas avx2 avx512)
endif()

if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # Otherwise a change elsewhere shifts a loop's address, and with it its speed by some percent.
  list(APPEND kernel_flags -falign-functions=64 -falign-loops=32)
  # Jump threading and PRE would split branch-free code so that it stays scalar.
  set(vectorising -fno-thread-jumps -fno-tree-pre)
  # The polynomials are long chains. Clang interleaves iterations to hide them; GCC needs telling.
  set(interleaving -funroll-loops -fschedule-insns -fsched-pressure --param=max-unroll-times=4
                   --param=max-unrolled-insns=400 --param=max-average-unrolled-insns=400)
  set(no_interleaving -fno-unroll-loops -fno-schedule-insns)
  list(APPEND avx2_flags ${vectorising} ${interleaving})
  list(APPEND avx512_flags ${vectorising} ${interleaving})
  if(FOR_AARCH64)
    # NEON has no masked loads, so a read must not sink into a branch.
    set(baseline_flags ${vectorising} -fno-tree-sink)
  endif()
endif()

# clang-cl takes Clang's own flags behind a prefix.
if(MSVC)
  foreach(flags value_flags kernel_flags avx2_flags avx512_flags)
    list(TRANSFORM ${flags} PREPEND /clang:)
  endforeach()
endif()
