# Builds the code for hardware that this machine may lack so that it runs here: the AVX-512 kernels
# on narrower vectors, and the CUDA back end on fibers.
enable_language(CXX)
set_source_files_properties(${cuda_sources} PROPERTIES LANGUAGE CXX COMPILE_OPTIONS -xc++)
add_library(epsassign_emulated OBJECT ${cuda_sources}
  ${CMAKE_CURRENT_LIST_DIR}/grid.cpp ${CMAKE_CURRENT_LIST_DIR}/runtime.cpp)
set_target_properties(epsassign_emulated PROPERTIES CXX_STANDARD 17 POSITION_INDEPENDENT_CODE ON)
target_include_directories(epsassign_emulated PRIVATE ${CMAKE_CURRENT_LIST_DIR} include src)
target_sources(epsassign PRIVATE $<TARGET_OBJECTS:epsassign_emulated>)
set_target_properties(epsassign PROPERTIES LINKER_LANGUAGE C)
target_compile_definitions(epsassign PRIVATE EPSA_WITH_CUDA EPSA_EMULATE_AVX512)
list(APPEND libraries -lstdc++)
