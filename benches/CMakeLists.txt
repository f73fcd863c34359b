# The benchmark drivers. They are built with the tests, but are none. docs/performance.md describes
# the scripts that run them.

add_custom_target(benches)

function(add_driver name)
  dtnma_ari_add_program(bench_${name} measure.c ${ARGN})
  # The peers' counts were taken at -O2.
  target_compile_options(bench_${name} PRIVATE -O2)
  target_include_directories(bench_${name} PRIVATE "${PROJECT_SOURCE_DIR}/c-tests/support")
  target_link_libraries(bench_${name} PRIVATE test_support)
  add_dependencies(benches bench_${name})
endfunction()

add_driver(corpus corpus.c operations.c)
add_driver(scaling scaling.c operations.c)
add_driver(loading loading.c)
add_driver(cycle_ari cycle.c cycle_ari.c)
add_driver(cycle_wire cycle.c cycle_wire.c)
add_driver(cycle_wire_by_value cycle.c cycle_wire.c)
target_compile_definitions(bench_cycle_wire_by_value PRIVATE BY_VALUE)
add_driver(cycle_amp cycle.c cycle_amp.c)
if(TARGET agent_headers)
  add_driver(agent agent.c ../tests/agent/eps.c)
  target_include_directories(bench_agent PRIVATE ../tests/agent)
  target_link_libraries(bench_agent PRIVATE agent_headers)
endif()

# benches/compare.py reads from this file which adapters there are to preload.
set(adapters "")

if(TARGET cace::libcace)
  set(CMAKE_C_STANDARD 11)
  add_driver(corpus_cace corpus_cace.c)
  add_driver(cycle_cace cycle.c cycle_cace.c)
  add_driver(cycle_qcbor cycle.c cycle_qcbor.c)
  foreach(name IN ITEMS corpus_cace cycle_cace cycle_qcbor)
    target_link_libraries(bench_${name} PRIVATE cace::libcace)
  endforeach()
  add_dependencies(benches dtnma_ari_cace)
  string(APPEND adapters "libcace\t$<TARGET_FILE:dtnma_ari_cace>\n")
endif()

if(TARGET dtnma_ari_ion AND ION_LIBAMP AND ION_LIBICI)
  set(CMAKE_C_STANDARD 99)
  set(CMAKE_C_EXTENSIONS ON)
  set(node "${PROJECT_SOURCE_DIR}/adapters/ion/tests/support")
  function(add_ion_driver name)
    add_driver(${name} ${ARGN} "${node}/node.c")
    set_target_properties(bench_${name} PROPERTIES ENABLE_EXPORTS ON)
    target_include_directories(bench_${name} PRIVATE "${node}")
    target_compile_definitions(bench_${name} PRIVATE LIBAMP="${ION_LIBAMP}")
    target_link_libraries(bench_${name} PRIVATE
      ion_headers "${ION_LIBAMP}" "${ION_LIBICI}" ${CMAKE_DL_LIBS})
  endfunction()
  add_ion_driver(corpus_ion corpus_ion.c)
  add_ion_driver(cycle_ion cycle.c cycle_ion.c)
  add_dependencies(benches dtnma_ari_ion)
  string(APPEND adapters "ION\t$<TARGET_FILE:dtnma_ari_ion>\n")
endif()

file(GENERATE OUTPUT adapters.tsv CONTENT "${adapters}")
