# Adds the CUDA back end to the target `epsassign` if there is a working toolkit.

set(EPSA_CUDA_ARCHITECTURES major CACHE STRING
  "'major' or 'all' of those that nvcc supports from sm_75 up, or a list such as 80;90")

if(NOT CMAKE_CUDA_COMPILER AND NOT DEFINED ENV{CUDACXX})
  find_program(EPSA_NVCC nvcc PATHS $ENV{CUDA_HOME}/bin /usr/local/cuda/bin)
  if(NOT EPSA_NVCC)
    message(STATUS "No nvcc was found, so epsassign is built without CUDA")
    return()
  endif()
  set(ENV{CUDACXX} ${EPSA_NVCC})
endif()
include(CheckLanguage)
check_language(CUDA)
if(NOT CMAKE_CUDA_COMPILER)
  message(STATUS "nvcc does not work here, so epsassign is built without CUDA")
  return()
endif()

set(architectures ${EPSA_CUDA_ARCHITECTURES})
if(architectures MATCHES "^(major|all)$")
  execute_process(COMMAND ${CMAKE_CUDA_COMPILER} --list-gpu-code OUTPUT_VARIABLE supported)
  string(REGEX MATCHALL "[0-9]+" supported "${supported}")
  set(architectures 75)
  foreach(number ${supported})
    # Code for x.0 runs on every x.y.
    if(number GREATER 75 AND (number MATCHES "0$" OR EPSA_CUDA_ARCHITECTURES STREQUAL "all"))
      list(APPEND architectures ${number})
    endif()
  endforeach()
  list(SORT architectures COMPARE NATURAL)
endif()
# The newest also carries PTX, for devices that do not exist yet.
list(POP_BACK architectures newest)
list(TRANSFORM architectures APPEND -real)
set(CMAKE_CUDA_ARCHITECTURES ${architectures} ${newest})
message(STATUS "CUDA architectures: ${CMAKE_CUDA_ARCHITECTURES}")

enable_language(CUDA)
find_library(EPSA_CUDART cudart_static REQUIRED HINTS ${CMAKE_CUDA_IMPLICIT_LINK_DIRECTORIES})

# Objects, so that what links the library needs no CUDA compiler.
add_library(epsassign_cuda OBJECT ${cuda_sources})
set_target_properties(epsassign_cuda PROPERTIES CUDA_STANDARD 17 POSITION_INDEPENDENT_CODE ON
  CUDA_VISIBILITY_PRESET hidden)
target_include_directories(epsassign_cuda PRIVATE include src)
# Keeps the R package under the 5 MB at which R CMD check objects.
target_compile_options(epsassign_cuda PRIVATE -Xfatbin=-compress-all)
if(EPSA_STRICT)
  target_compile_options(epsassign_cuda PRIVATE -Werror=all-warnings -Xcompiler=-Wall,-Werror)
  set_source_files_properties(src/backend/cuda/dense.cu PROPERTIES COMPILE_OPTIONS
    -Xptxas=--warn-on-spills,--warning-as-error)
endif()
target_sources(epsassign PRIVATE $<TARGET_OBJECTS:epsassign_cuda>)
set_target_properties(epsassign PROPERTIES LINKER_LANGUAGE C CUDA_ARCHITECTURES OFF)
target_compile_definitions(epsassign PRIVATE EPSA_WITH_CUDA)

# The static runtime loads the driver only when it is first used.
list(APPEND libraries ${EPSA_CUDART} -lstdc++ -ldl -lrt -lpthread)
