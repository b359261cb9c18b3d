if(EPSA_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()
if(OpenMP_C_FOUND)
  add_executable(bench_sweep EXCLUDE_FROM_ALL bench/sweep.c)
  target_include_directories(bench_sweep PRIVATE ../core/src)
  target_link_libraries(bench_sweep PRIVATE epsassign OpenMP::OpenMP_C)
endif()

# The benchmarks against Python peers load the core through ctypes.
file(GENERATE OUTPUT empty.c CONTENT "")
add_library(bench_core SHARED EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.c)
target_link_libraries(bench_core PRIVATE -Wl,--whole-archive $<TARGET_FILE:epsassign>
  -Wl,--no-whole-archive epsassign)

find_library(CMOCKA cmocka)
if(NOT CMOCKA)
  message(STATUS "cmocka was not found, so no test is built")
  return()
endif()

add_library(test_support STATIC c/support.c c/costs.c c/soft.c)
target_link_libraries(test_support PUBLIC epsassign ${CMOCKA})

file(GLOB c_tests CONFIGURE_DEPENDS c/test_*.c)
foreach(source ${c_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# The tests that hold on any back end, again on a real or emulated GPU.
foreach(name test_sinkhorn test_soft test_gradient)
  add_test(NAME cuda_${name} COMMAND ${name})
  set_tests_properties(cuda_${name} PROPERTIES ENVIRONMENT EPSA_TEST_BACKEND=cuda SKIP_RETURN_CODE 77)
endforeach()
set_tests_properties(test_cuda PROPERTIES SKIP_RETURN_CODE 77)
if(EPSA_EMULATE)
  add_test(NAME test_cuda_reversed COMMAND test_cuda)
  set_tests_properties(test_cuda_reversed PROPERTIES ENVIRONMENT EMULATE_REVERSED=1)
  add_executable(test_device emulation/test_device.c)
  target_link_libraries(test_device PRIVATE test_support)
  add_test(NAME test_device COMMAND test_device)
endif()

foreach(name test_faults test_limits)
  target_sources(${name} PRIVATE c/heap.c)
  target_link_options(${name} PRIVATE -Wl,--wrap=malloc,--wrap=realloc,--wrap=free)
endforeach()
target_link_options(test_faults PRIVATE -Wl,--wrap=clock_gettime)
if(OpenMP_C_FOUND)
  target_link_libraries(test_host_state PRIVATE OpenMP::OpenMP_C)
endif()

if(EPSA_WRAPPERS)
  set(root ${CMAKE_SOURCE_DIR})
  add_test(NAME r_package COMMAND Rscript ${root}/tests/run_testthat.R ${root}/r-package)
  add_test(NAME octave_package COMMAND octave-cli --norc --no-history --quiet
    ${root}/octave/tests/run_tests.m)
  add_test(NAME r_against_octave COMMAND Rscript ${root}/tests/run_testthat.R ${root}/tests/cross)
  set_tests_properties(r_package octave_package r_against_octave PROPERTIES ENVIRONMENT
    "R_LIBS=${CMAKE_BINARY_DIR}/R;OCTAVE_PATH=${CMAKE_BINARY_DIR}/octave:${root}/octave/inst")
endif()
