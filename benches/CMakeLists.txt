# The drivers of scripts/count-instructions. They are built with the tests, but are none.

foreach(name IN ITEMS corpus scaling)
  dtnma_ari_add_program(bench_${name} ${name}.c)
  target_sources(bench_${name} PRIVATE counted.c)
  target_link_libraries(bench_${name} PRIVATE test_support)
endforeach()
