# Tests of the interface that the header declares.

find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT prelinked)
  dtnma_ari_skip_test(interface "the symbols are not hidden or versioned")
elseif(Python3_FOUND)
  set(python "${Python3_EXECUTABLE}" -B)
  set(library "$<TARGET_FILE:dtnma_ari>")
  dtnma_ari_add_test(interface.rules ${python} "${CMAKE_CURRENT_SOURCE_DIR}/test_rules.py" -v)
  dtnma_ari_add_test(interface.baseline ${python} "${CMAKE_CURRENT_SOURCE_DIR}/baseline.py" ${library})
  dtnma_ari_add_test(interface.baseline_check ${python} "${CMAKE_CURRENT_SOURCE_DIR}/test_baseline.py" -v)
  set_tests_properties(interface.rules interface.baseline_check PROPERTIES ENVIRONMENT
    "SHARED_LIBRARY=${library};STATIC_LIBRARY=$<TARGET_FILE:dtnma_ari_static>")
else()
  dtnma_ari_skip_test(interface "there is no Python")
endif()
