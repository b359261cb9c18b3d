# The core by itself.
cmake_minimum_required(VERSION 3.18)
project(epsassign_core VERSION 0.3.0 LANGUAGES C)

option(EPSA_STRICT "Treat strict warnings as errors" OFF)
option(EPSA_OPENMP "Use threads if the compiler has OpenMP" ON)
option(EPSA_X86_KERNELS "Build the AVX2 and AVX-512 kernels on x86-64" ON)
option(EPSA_CUDA "Build the CUDA back end if there is a toolkit" ON)
set(EPSA_CORE_FLAGS "" CACHE STRING "More compiler options, for the core alone")
set(EPSA_BLAS openblas CACHE STRING "openblas, any (chosen by BLA_VENDOR) or none")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

if(EPSA_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()
if(EPSA_BLAS STREQUAL "openblas")
  find_library(EPSA_OPENBLAS openblas)
  if(NOT EPSA_OPENBLAS)
    message(FATAL_ERROR "OpenBLAS was not found (Debian: libopenblas-dev). "
      "Install it, or set EPSA_BLAS to any or none.")
  endif()
  set(libraries ${EPSA_OPENBLAS})
  set(blas_definitions EPSA_BLAS EPSA_OPENBLAS)
elseif(EPSA_BLAS STREQUAL "any")
  find_package(BLAS REQUIRED)
  set(libraries ${BLAS_LIBRARIES})
  set(blas_definitions EPSA_BLAS)
elseif(NOT EPSA_BLAS STREQUAL "none")
  message(FATAL_ERROR "EPSA_BLAS must be openblas, any or none.")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
add_library(epsassign STATIC ${sources})
set_target_properties(epsassign PROPERTIES
  C_STANDARD 11 C_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(epsassign PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE src)
target_compile_definitions(epsassign PRIVATE _DEFAULT_SOURCE ${blas_definitions}
  $<$<NOT:$<BOOL:${EPSA_X86_KERNELS}>>:EPSA_PORTABLE>)
# None of these reorders arithmetic or touches the host's floating-point state.
target_compile_options(epsassign PRIVATE $<$<COMPILE_LANGUAGE:C>:
  -fno-math-errno -fno-trapping-math -fno-semantic-interposition -fopenmp-simd -Wno-psabi
  ${EPSA_CORE_FLAGS}>)
file(GLOB kernel_sources src/backend/simd/kernels_*.c)
set_source_files_properties(${kernel_sources} PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)

if(OpenMP_C_FOUND)
  separate_arguments(openmp_flags UNIX_COMMAND "${OpenMP_C_FLAGS}")
  target_compile_options(epsassign PRIVATE "$<$<COMPILE_LANGUAGE:C>:${openmp_flags}>")
  list(APPEND libraries ${OpenMP_C_LIBRARIES})
else()
  target_compile_options(epsassign PRIVATE $<$<COMPILE_LANGUAGE:C>:-Wno-unknown-pragmas>)
endif()

file(GLOB_RECURSE cuda_sources CONFIGURE_DEPENDS src/*.cu)
if(EPSA_EMULATION)
  # Only the project's tests set this, to a script of theirs.
  include(${EPSA_EMULATION})
elseif(EPSA_CUDA)
  include(cuda.cmake)
endif()

if(EPSA_STRICT)
  target_compile_options(epsassign PRIVATE $<$<COMPILE_LANGUAGE:C>:
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
    -Wvla -Wformat=2 -Werror>)
endif()

list(APPEND libraries -lm)
target_link_libraries(epsassign PUBLIC ${libraries})

# What a makefile passes to the linker to use this library.
# mkoctfile takes a shared library only as -L and -l.
list(TRANSFORM libraries REPLACE "^(.*)/lib([^/]*)\\.(so|dylib)$" "-L\\1 -l\\2")
list(JOIN libraries " " link_line)
file(GENERATE OUTPUT link-flags CONTENT "$<TARGET_FILE:epsassign> ${link_line}\n")

include(install.cmake)
