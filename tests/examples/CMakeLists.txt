# The tests of examples/pump.

if(NOT UNIX)
  dtnma_ari_skip_test(example.pump "it needs local datagram sockets")
  return()
endif()
if(NOT DTNMA_ARI_COMMAND AND NOT DTNMA_ARI_EXECUTABLE OR CMAKE_CROSSCOMPILING)
  dtnma_ari_skip_test(example.pump "it needs a dtnma-ari command, and a native build")
  return()
endif()

set(pump "${PROJECT_SOURCE_DIR}/examples/pump")
add_subdirectory("${pump}" "${PROJECT_BINARY_DIR}/examples/pump")
foreach(program IN ITEMS pump_agent pump_manager)
  target_compile_options(${program} PRIVATE ${dtnma_ari_warnings})
endforeach()

set(tests "${CMAKE_CURRENT_SOURCE_DIR}")
dtnma_ari_add_test(example.pump sh "${tests}/pump.sh"
  "$<TARGET_FILE:pump_manager>" "$<TARGET_FILE:pump_agent>" "${pump}")

if(CACE_PREFIX AND DTNMA_ARI_PUBLIC_DATA)
  dtnma_ari_add_test(example.pump.refda
    "${PROJECT_SOURCE_DIR}/tests/refda/with_refda.py" --prefix "${CACE_PREFIX}" --
    sh "${tests}/refda.sh" "$<TARGET_FILE:pump_manager>" "${DTNMA_ARI_PUBLIC_DATA}/adms-yang"
    {agent} {manager})
else()
  dtnma_ari_skip_test(example.pump.refda "CACE_PREFIX or DTNMA_ARI_PUBLIC_DATA is not set")
endif()
