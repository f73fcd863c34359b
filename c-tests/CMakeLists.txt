# Each C file here is one test program.

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support})
target_compile_options(test_support PRIVATE ${dtnma_ari_warnings})
target_link_libraries(test_support PUBLIC dtnma_ari::dtnma_ari Threads::Threads m)

set(arguments "${PROJECT_SOURCE_DIR}/tests/vectors" ${DTNMA_ARI_PUBLIC_DATA})
# These replace malloc or read dead stack, which memcheck does not allow, or only fill a static block.
set(without_memcheck no_heap amp_stack ari_stack memory_bound)

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  dtnma_ari_add_program(test_${name} "${source}")
  target_link_libraries(test_${name} PRIVATE test_support)
  dtnma_ari_add_test(c.${name} test_${name} ${arguments})
  if(NOT name IN_LIST without_memcheck)
    dtnma_ari_add_valgrind_test(memcheck ${name} test_${name} ${arguments})
  endif()
endforeach()

dtnma_ari_add_valgrind_test(helgrind threads test_threads ${arguments})
