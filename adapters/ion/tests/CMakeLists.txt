# Tests against an existing ION: ION_INSTALL_DIR is the prefix that holds its lib and bin.

set(ION_INSTALL_DIR "" CACHE PATH "Where ION is installed, for the tests of the adapter")
set(ION_RELINKED_DIR "" CACHE PATH "A relinked nm_agent and nm_mgr, for one more test")
find_library(ION_LIBAMP amp HINTS "${ION_INSTALL_DIR}" PATH_SUFFIXES lib)
find_library(ION_LIBICI ici HINTS "${ION_INSTALL_DIR}" PATH_SUFFIXES lib)
find_program(ION_NM_AGENT nm_agent HINTS "${ION_INSTALL_DIR}" PATH_SUFFIXES bin)
find_program(DTNMA_ARI_PYTHON python3)

# The adapter comes before libamp, so the loader finds it first, as if it were preloaded.
function(add_ion_program target source adapter)
  dtnma_ari_add_program(${target} ${source} support/node.c support/wire.c ${ARGN})
  set_target_properties(${target} PROPERTIES ENABLE_EXPORTS ON)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/c-tests/support")
  target_compile_definitions(${target} PRIVATE
    PROJECT_DIR="${PROJECT_SOURCE_DIR}" LIBAMP="${ION_LIBAMP}")
  target_link_libraries(${target} PRIVATE
    ${adapter} ion_headers test_support "${ION_LIBAMP}" "${ION_LIBICI}" ${CMAKE_DL_LIBS})
endfunction()

# A program without libamp must start under the adapter, unless it was meant to be adapted.
if(TARGET dtnma_ari_ion AND NOT CMAKE_CROSSCOMPILING)
  set(preloaded "${CMAKE_COMMAND}" -E env LD_BIND_NOW=1 "LD_PRELOAD=$<TARGET_FILE:dtnma_ari_ion>")
  add_executable(test_ion_bystander other_release.c)
  add_executable(test_ion_without_libamp other_release.c)
  set_target_properties(test_ion_without_libamp PROPERTIES OUTPUT_NAME nm_agent)
  dtnma_ari_add_test(ion.bystander ${preloaded} "$<TARGET_FILE:test_ion_bystander>")
  set_tests_properties(ion.bystander PROPERTIES PASS_REGULAR_EXPRESSION "^started")
  dtnma_ari_add_test(ion.release.without_libamp
    ${preloaded} "$<TARGET_FILE:test_ion_without_libamp>")
  set_tests_properties(ion.release.without_libamp PROPERTIES
    PASS_REGULAR_EXPRESSION "the ION adapter stops: .*no shared libamp"
    FAIL_REGULAR_EXPRESSION "started")
endif()

if(ION_LIBAMP AND ION_LIBICI)
  foreach(name IN ITEMS vectors refusals sets display store threads)
    add_ion_program(test_ion_${name} ${name}.c dtnma_ari_ion)
    dtnma_ari_add_test(ion.${name} test_ion_${name})
    dtnma_ari_add_valgrind_test(memcheck ion.${name} test_ion_${name})
  endforeach()

  # As from ION 4.1.4 on, where a failed assertion aborts.
  foreach(name IN ITEMS vectors refusals sets display store)
    dtnma_ari_add_test(ion.aborting.${name} "${CMAKE_COMMAND}" -E env
      DTNMA_ARI_ION_ABORT=on "$<TARGET_FILE:test_ion_${name}>")
  endforeach()

  foreach(name IN ITEMS mutations growth)
    add_ion_program(test_ion_${name} ${name}.c dtnma_ari_ion support/mutants.c)
    dtnma_ari_add_test(ion.${name} test_ion_${name})
  endforeach()
  dtnma_ari_add_test(ion.mutations.unguarded "${CMAKE_COMMAND}" -E env
    DTNMA_ARI_ION_GUARD_DISPLAY=off "$<TARGET_FILE:test_ion_mutations>" 3000 2)

  foreach(name IN ITEMS vectors store)
    add_ion_program(test_ion_${name}_without_heap ${name}.c ion_adapter_without_heap)
    dtnma_ari_add_test(ion.without_heap.${name} test_ion_${name}_without_heap)
  endforeach()

  add_ion_program(test_ion_relinked store.c dtnma_ari::ion_static)
  dtnma_ari_add_test(ion.relinked test_ion_relinked)

  # Each of these programs looks like one of another release, and the adapter must stop it.
  function(add_release_test name definition message)
    add_ion_program(test_ion_${name} other_release.c dtnma_ari_ion)
    target_compile_definitions(test_ion_${name} PRIVATE ${definition})
    dtnma_ari_add_test(ion.release.${name} test_ion_${name})
    set_tests_properties(ion.release.${name} PROPERTIES
      PASS_REGULAR_EXPRESSION "the ION adapter stops: .*${message}"
      FAIL_REGULAR_EXPRESSION "started")
  endfunction()
  add_release_test(older_wire OLDER_WIRE "AMP_VERSION 6")
  add_release_test(dtnma_tools DTNMA_TOOLS "dtnma-tools 1")
  add_release_test(larger_lock LARGER_LOCK "structures differ")

  add_ion_program(test_ion_own_store other_release.c dtnma_ari_ion)
  target_compile_definitions(test_ion_own_store PRIVATE OWN_STORE)
  dtnma_ari_add_test(ion.release.own_store test_ion_own_store)
  set_tests_properties(ion.release.own_store PROPERTIES
    PASS_REGULAR_EXPRESSION "libamp binds its own functions.*started")

  dtnma_ari_add_test(ion.bad_setting "${CMAKE_COMMAND}" -E env
    DTNMA_ARI_ION_GUARD_DISPLAY=never "$<TARGET_FILE:test_ion_own_store>")
  set_tests_properties(ion.bad_setting PROPERTIES
    PASS_REGULAR_EXPRESSION "GUARD_DISPLAY must be on or off" FAIL_REGULAR_EXPRESSION "started")
else()
  dtnma_ari_skip_test(ion.libamp "ION_INSTALL_DIR has no libamp")
endif()

if(ION_NM_AGENT AND DTNMA_ARI_PYTHON AND NOT CMAKE_CROSSCOMPILING)
  cmake_path(GET ION_NM_AGENT PARENT_PATH programs)
  set(pair "${DTNMA_ARI_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/live_pair.py" --ion "${programs}"
    --source "${ION_SOURCE_DIR}")
  foreach(scenario IN ITEMS agent manager both restart sweep assertions)
    dtnma_ari_add_test(ion.pair.${scenario}
      ${pair} --preload "$<TARGET_FILE:dtnma_ari_ion>" ${scenario})
    if(ION_RELINKED_DIR)
      dtnma_ari_add_test(ion.pair.relinked.${scenario}
        ${pair} --relinked "${ION_RELINKED_DIR}" ${scenario})
    endif()
  endforeach()
  foreach(scenario IN ITEMS log capture)
    if(DTNMA_ARI_COMMAND)
      dtnma_ari_add_test(ion.pair.${scenario} ${pair} --preload "$<TARGET_FILE:dtnma_ari_ion>"
        --command "$<TARGET_FILE:dtnma_ari::command>" ${scenario})
    else()
      dtnma_ari_skip_test(ion.pair.${scenario} "DTNMA_ARI_COMMAND is off")
    endif()
  endforeach()
else()
  dtnma_ari_skip_test(ion.pair "ION_INSTALL_DIR has no nm_agent, or there is no Python")
endif()
