cmake_minimum_required(VERSION 3.21)
project(variates LANGUAGES C)

set(VARIATES_BLOCK 512 CACHE STRING "Uniforms per block; samples do not depend on it")

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module NumPy)
if(SKBUILD_SOABI)
  set(Python_SOABI ${SKBUILD_SOABI}) # in a cross build, CMake finds the host's
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include_directories(${CMAKE_CURRENT_SOURCE_DIR})
add_compile_definitions(VS_BLOCK=${VARIATES_BLOCK})

include(flags.cmake)
add_compile_options(${value_flags})

file(GLOB binding_parts CONFIGURE_DEPENDS *.pxi)
add_custom_command(
  OUTPUT _binding.c
  COMMAND Python::Interpreter -m cython -3 ${CMAKE_CURRENT_SOURCE_DIR}/_binding.pyx -o _binding.c
  DEPENDS _binding.pyx ${binding_parts}
  VERBATIM)
python_add_library(_binding MODULE WITH_SOABI _binding.c dispatch.c)
target_link_libraries(_binding PRIVATE Python::NumPy)
target_compile_definitions(_binding PRIVATE NPY_NO_DEPRECATED_API=NPY_1_7_API_VERSION)
if(WIN32 AND NOT MSVC AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  # Python's pyconfig.h may define this only for Microsoft's compiler.
  target_compile_definitions(_binding PRIVATE MS_WIN64=)
endif()

file(GLOB per_isa_sources CONFIGURE_DEPENDS registry.c engines/*.c kernels/*.c)
# These have no long chains, so interleaving would only slow their build.
set_source_files_properties(
  kernels/contingency.c kernels/correlation.c kernels/haar.c kernels/inverse_wishart.c
  kernels/short_rows.c kernels/vonmises_fisher.c
  PROPERTIES COMPILE_OPTIONS "${no_interleaving}")
foreach(isa IN LISTS isas)
  add_library(${isa} OBJECT ${per_isa_sources})
  target_compile_definitions(${isa} PRIVATE VS_ISA=${isa})
  target_compile_options(${isa} PRIVATE ${kernel_flags} ${${isa}_flags})
  target_compile_definitions(_binding PRIVATE VS_HAS_${isa})
  target_link_libraries(_binding PRIVATE ${isa})
endforeach()

install(TARGETS _binding DESTINATION variates/_core)
