# Builds the core once, both wrappers against that one library, and every test.
cmake_minimum_required(VERSION 3.18)
project(epsassign C)

option(EPSA_WRAPPERS "Build and test the R and Octave packages" ON)
option(EPSA_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(EPSA_EMULATE "Emulate AVX-512 and CUDA, for tests on x86-64" OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_C_STANDARD 11)

if(EPSA_SANITIZE)
  add_compile_options(-g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_definitions(EPSA_WORK_PER_POLL=-1 EPSA_CHECKED)
  add_link_options(-fsanitize=address,undefined)
endif()

if(EPSA_EMULATE)
  set(EPSA_EMULATION ${CMAKE_SOURCE_DIR}/tests/emulation/emulate.cmake)
endif()

add_subdirectory(core)
enable_testing()
add_subdirectory(tests)

if(EPSA_WRAPPERS)
  find_program(R_PROGRAM R REQUIRED)
  find_program(MKOCTFILE mkoctfile REQUIRED)

  file(GLOB r_sources CONFIGURE_DEPENDS r-package/DESCRIPTION r-package/NAMESPACE
    r-package/configure r-package/R/* r-package/man/*.Rd r-package/src/*.[ch])
  add_custom_command(OUTPUT R/epsassign/DESCRIPTION
    COMMAND ${CMAKE_COMMAND} -E make_directory R
    COMMAND ${CMAKE_COMMAND} -E env EPSASSIGN_CORE_BUILD=${CMAKE_BINARY_DIR}/core
      ${R_PROGRAM} CMD INSTALL --preclean --clean --library=R ${CMAKE_SOURCE_DIR}/r-package
      > r-install.log 2>&1 || (cat r-install.log && false)
    DEPENDS epsassign ${r_sources}
    COMMENT "Building the R package")

  file(GLOB mex_sources CONFIGURE_DEPENDS octave/src/*.[ch] octave/src/functions/*.c)
  add_custom_command(OUTPUT octave/epsassign_mex.mex
    COMMAND ${CMAKE_COMMAND} -E make_directory octave
    COMMAND ${CMAKE_COMMAND} -E env --unset=MAKEFLAGS make -s -C ${CMAKE_SOURCE_DIR}/octave/src
      MKOCTFILE=${MKOCTFILE} CORE_BUILD=${CMAKE_BINARY_DIR}/core
      MEX=${CMAKE_BINARY_DIR}/octave/epsassign_mex.mex
    DEPENDS epsassign ${mex_sources}
    COMMENT "Building the Octave MEX function")
  add_custom_target(packages ALL DEPENDS R/epsassign/DESCRIPTION octave/epsassign_mex.mex)
endif()
