cmake_minimum_required(VERSION 3.21)
project(variates LANGUAGES C)

set(VARIATES_BLOCK 512 CACHE STRING "Uniforms per block; samples do not depend on it")

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module NumPy)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include_directories(${CMAKE_CURRENT_SOURCE_DIR})
add_compile_definitions(VS_BLOCK=${VARIATES_BLOCK})

# None of these flags changes a value. Contraction into FMA would, so it is off.
set(isas baseline)
if(MSVC)
  set(shared_flags /fp:precise)
else()
  set(shared_flags -ffp-contract=off -fno-math-errno -fno-trapping-math -Wall -Wextra)
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # Otherwise a change elsewhere shifts a loop's address, and with it its speed by some percent.
    list(APPEND shared_flags -falign-functions=64 -falign-loops=32)
  endif()
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm")
    list(APPEND isas avx2 avx512)
    add_compile_definitions(VS_X86_DISPATCH)
    set(avx2_flags -mavx2 -mbmi2 -mpopcnt -mtune=skylake)
    set(avx512_flags -mavx512f -mavx512dq -mavx512vl -mbmi2 -mpopcnt
                     -mtune=skylake-avx512 -mprefer-vector-width=512)
    if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
      # The polynomials are long chains. Clang interleaves iterations to hide them, and GCC needs
      # telling. Its jump threading and PRE would split branch-free code so that it stays scalar.
      set(interleave -fno-thread-jumps -fno-tree-pre -funroll-loops -fschedule-insns
                     -fsched-pressure --param=max-unroll-times=4 --param=max-unrolled-insns=400
                     --param=max-average-unrolled-insns=400)
      list(APPEND avx2_flags ${interleave})
      list(APPEND avx512_flags ${interleave})
    endif()
  endif()
endif()

file(GLOB binding_parts CONFIGURE_DEPENDS *.pxi)
add_custom_command(
  OUTPUT _binding.c
  COMMAND Python::Interpreter -m cython -3 ${CMAKE_CURRENT_SOURCE_DIR}/_binding.pyx -o _binding.c
  DEPENDS _binding.pyx ${binding_parts}
  VERBATIM)
python_add_library(_binding MODULE WITH_SOABI _binding.c dispatch.c)
target_link_libraries(_binding PRIVATE Python::NumPy)
target_compile_definitions(_binding PRIVATE NPY_NO_DEPRECATED_API=NPY_1_7_API_VERSION)

file(GLOB per_isa_sources CONFIGURE_DEPENDS registry.c engines/*.c kernels/*.c)
if(interleave)
  # These have no long chains, so interleaving would only slow their build.
  set_source_files_properties(
    kernels/contingency.c kernels/correlation.c kernels/haar.c kernels/inverse_wishart.c
    kernels/short_rows.c kernels/vonmises_fisher.c
    PROPERTIES COMPILE_OPTIONS "-fno-unroll-loops;-fno-schedule-insns")
endif()
foreach(isa IN LISTS isas)
  add_library(${isa} OBJECT ${per_isa_sources})
  target_compile_definitions(${isa} PRIVATE VS_ISA=${isa})
  target_compile_options(${isa} PRIVATE ${shared_flags} ${${isa}_flags})
  target_link_libraries(_binding PRIVATE ${isa})
endforeach()

install(TARGETS _binding DESTINATION variates/_core)
