# Each C file here is one test program. What it includes or defines tells where it can run.

file(GLOB support CONFIGURE_DEPENDS support/*.c)
if(WIN32)
  list(FILTER support EXCLUDE REGEX "/stack[.]c$")
endif()
add_library(test_support STATIC ${support})
target_compile_options(test_support PRIVATE ${dtnma_ari_warnings})
target_link_libraries(test_support PUBLIC dtnma_ari::dtnma_ari Threads::Threads m)

set(arguments "${PROJECT_SOURCE_DIR}/tests/vectors" ${DTNMA_ARI_PUBLIC_DATA})
# These only fill a static block, in which memcheck sees nothing.
set(without_memcheck memory_bound stale_handles)

function(add_c_test source)
  cmake_path(GET source STEM name)
  file(STRINGS "${source}" needs_posix REGEX "^#include <(unistd|dirent|sys/[a-z]+)[.]h>")
  file(STRINGS "${source}" needs_glibc REGEX "__libc_")
  file(STRINGS "${source}" takes_over_memory REGEX "^#include \"support/stack[.]h\"|^void [*]malloc[(]")

  if(needs_posix AND WIN32)
    dtnma_ari_skip_test(c.${name} "it needs POSIX")
  elseif(needs_glibc AND NOT rust_target MATCHES "linux-gnu")
    dtnma_ari_skip_test(c.${name} "it needs the GNU C library")
  elseif(takes_over_memory AND (WIN32 OR APPLE OR sanitized))
    dtnma_ari_skip_test(c.${name} "it replaces malloc or a thread's stack")
  elseif(takes_over_memory MATCHES "stack" AND cargo_profile STREQUAL "dev")
    dtnma_ari_skip_test(c.${name} "the bounds on the stack are those of an optimised library")
  else()
    dtnma_ari_add_program(test_${name} "${source}")
    target_link_libraries(test_${name} PRIVATE test_support)
    dtnma_ari_add_test(c.${name} test_${name} ${arguments})
    if(NOT takes_over_memory AND NOT name IN_LIST without_memcheck)
      dtnma_ari_add_valgrind_test(memcheck ${name} test_${name} ${arguments})
    endif()
  endif()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
  add_c_test("${source}")
endforeach()

dtnma_ari_add_valgrind_test(helgrind threads test_threads ${arguments})
