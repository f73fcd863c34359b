# Tests against an existing ION: ION_INSTALL_DIR is the prefix that holds its lib and bin.

set(ION_INSTALL_DIR "" CACHE PATH "Where ION is installed, for the tests of the adapter")
set(ION_RELINKED_DIR "" CACHE PATH "A relinked nm_agent and nm_mgr, for one more test")
find_library(ION_LIBAMP amp HINTS "${ION_INSTALL_DIR}" PATH_SUFFIXES lib)
find_library(ION_LIBICI ici HINTS "${ION_INSTALL_DIR}" PATH_SUFFIXES lib)
find_program(ION_NM_AGENT nm_agent HINTS "${ION_INSTALL_DIR}" PATH_SUFFIXES bin)
find_program(DTNMA_ARI_PYTHON python3)

# The adapter comes before libamp, so the loader finds it first, as if it were preloaded.
function(add_ion_program target source adapter)
  dtnma_ari_add_program(${target} ${source} support/node.c support/wire.c)
  set_target_properties(${target} PROPERTIES ENABLE_EXPORTS ON)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/c-tests/support")
  target_compile_definitions(${target} PRIVATE
    PROJECT_DIR="${PROJECT_SOURCE_DIR}" LIBAMP="${ION_LIBAMP}")
  target_link_libraries(${target} PRIVATE
    ${adapter} ion_headers test_support "${ION_LIBAMP}" "${ION_LIBICI}" ${CMAKE_DL_LIBS})
endfunction()

if(ION_LIBAMP AND ION_LIBICI)
  foreach(name IN ITEMS vectors refusals store threads)
    add_ion_program(test_ion_${name} ${name}.c dtnma_ari_ion)
    dtnma_ari_add_test(ion.${name} test_ion_${name})
    dtnma_ari_add_valgrind_test(memcheck ion.${name} test_ion_${name})
  endforeach()

  # As built for flight, the library works in ION's memory, so its allocations are failed too.
  compile_adapter(ion_adapter_without_heap ON)
  foreach(name IN ITEMS vectors store)
    add_ion_program(test_ion_${name}_without_heap ${name}.c ion_adapter_without_heap)
    dtnma_ari_add_test(ion.without_heap.${name} test_ion_${name}_without_heap)
  endforeach()

  add_ion_program(test_ion_relinked store.c dtnma_ari::ion_static)
  dtnma_ari_add_test(ion.relinked test_ion_relinked)
else()
  dtnma_ari_skip_test(ion.libamp "ION_INSTALL_DIR has no libamp")
endif()

if(ION_NM_AGENT AND DTNMA_ARI_PYTHON AND NOT CMAKE_CROSSCOMPILING)
  cmake_path(GET ION_NM_AGENT PARENT_PATH programs)
  set(pair "${DTNMA_ARI_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/live_pair.py" --ion "${programs}")
  foreach(scenario IN ITEMS agent manager both restart)
    dtnma_ari_add_test(ion.pair.${scenario}
      ${pair} --preload "$<TARGET_FILE:dtnma_ari_ion>" ${scenario})
    if(ION_RELINKED_DIR)
      dtnma_ari_add_test(ion.pair.relinked.${scenario}
        ${pair} --relinked "${ION_RELINKED_DIR}" ${scenario})
    endif()
  endforeach()
else()
  dtnma_ari_skip_test(ion.pair "ION_INSTALL_DIR has no nm_agent, or there is no Python")
endif()
