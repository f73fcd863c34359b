# Each C file here is one example, which must succeed without arguments.

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  dtnma_ari_add_program(example_${name} "${source}")
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  dtnma_ari_add_test(example.${name} example_${name})
  dtnma_ari_add_valgrind_test(memcheck example_${name} example_${name})
endforeach()

# The pump is a project of its own, which tests/examples builds.
add_subdirectory(udp)
