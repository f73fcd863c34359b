# Tests against the installed libcace. tests/refda runs a live agent on the adapter.

find_library(CACE_LIBRARY cace HINTS "${CACE_PREFIX}" PATH_SUFFIXES lib lib64 REQUIRED)
if(CACE_LIBRARY MATCHES "[.]a$")
  dtnma_ari_skip_test(cace "the tests need a shared libcace")
  return()
endif()
find_library(CACE_QCBOR_LIBRARY qcbor HINTS "${CACE_PREFIX}" PATH_SUFFIXES lib lib64 REQUIRED)
add_library(libcace INTERFACE)
add_library(cace::libcace ALIAS libcace)
target_link_libraries(libcace INTERFACE cace_headers "${CACE_LIBRARY}" "${CACE_QCBOR_LIBRARY}")

# The adapter comes before libcace, so the loader finds it first, as if it were preloaded.
function(add_cace_test name source adapter)
  set(target test_cace_${name})
  set(arguments "${PROJECT_SOURCE_DIR}" ${DTNMA_ARI_PUBLIC_DATA})
  dtnma_ari_add_program(${target} ${source} support.c)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/c-tests/support")
  target_compile_definitions(${target} PRIVATE LIBCACE="${CACE_LIBRARY}")
  target_link_libraries(${target} PRIVATE ${adapter} cace::libcace test_support ${CMAKE_DL_LIBS})
  dtnma_ari_add_test(cace.${name} ${target} ${arguments})
  if(NOT "WITHOUT_MEMCHECK" IN_LIST ARGN)
    dtnma_ari_add_valgrind_test(memcheck cace.${name} ${target} ${arguments})
  endif()
endfunction()

foreach(name IN ITEMS vectors contract invalid_values limits spellings)
  add_cace_test(${name} ${name}.c dtnma_ari_cace)
endforeach()
add_cace_test(relinked invalid_values.c dtnma_ari::cace_static)

# These fork, take the time, or replace a thread's stack.
add_cace_test(mutations mutations.c dtnma_ari_cace WITHOUT_MEMCHECK)
add_cace_test(growth growth.c dtnma_ari_cace WITHOUT_MEMCHECK)
if(sanitized OR cargo_profile STREQUAL "dev")
  dtnma_ari_skip_test(cace.stack "the bounds on the stack are those of an optimised library")
else()
  add_cace_test(stack stack.c dtnma_ari_cace WITHOUT_MEMCHECK)
endif()

dtnma_ari_add_test(cace.limits.lifted test_cace_limits)
# Some vectors nest deeper than libcace reads.
set_tests_properties(cace.limits.lifted cace.vectors memcheck.cace.vectors
  PROPERTIES ENVIRONMENT DTNMA_ARI_CACE_EXCEED_LIMITS=1)

if(DTNMA_ARI_PUBLIC_DATA)
  add_cace_test(traffic traffic.c dtnma_ari_cace)
else()
  dtnma_ari_skip_test(cace.traffic "DTNMA_ARI_PUBLIC_DATA is not set")
endif()

# Each of these libraries makes the installed libcace look like another release.
foreach(change IN ITEMS SIZE CODES CONTAINERS TREES POINTERS BINDING)
  add_library(cace_other_${change} MODULE other_release.c)
  target_compile_definitions(cace_other_${change} PRIVATE OTHER_${change})
  target_compile_options(cace_other_${change} PRIVATE ${dtnma_ari_warnings})
  target_link_libraries(cace_other_${change} PRIVATE cace_headers ${CMAKE_DL_LIBS})
  list(APPEND other_releases "$<TARGET_FILE:cace_other_${change}>")
endforeach()
dtnma_ari_add_test(cace.preload sh "${CMAKE_CURRENT_SOURCE_DIR}/preload.sh"
  "${CACE_PREFIX}/bin/cace_ari" "$<TARGET_FILE:dtnma_ari_cace>" ${other_releases})
