# An agent and a manager of the current AMP, which talk over local datagram sockets.

if(NOT UNIX)
  dtnma_ari_skip_test(example.pump "it needs local datagram sockets")
  return()
endif()
if(NOT DTNMA_ARI_COMMAND AND NOT DTNMA_ARI_EXECUTABLE OR CMAKE_CROSSCOMPILING)
  dtnma_ari_skip_test(example.pump "it needs a dtnma-ari command, and a native build")
  return()
endif()

dtnma_ari_add_program(pump_agent agent.c)
dtnma_ari_generate(pump_agent HEADER acme_pump.h ADMS acme-pump.yang)
dtnma_ari_add_program(pump_manager manager.c)

set(tests "${PROJECT_SOURCE_DIR}/tests/examples")
dtnma_ari_add_test(example.pump sh "${tests}/pump.sh"
  "$<TARGET_FILE:pump_manager>" "$<TARGET_FILE:pump_agent>" "${CMAKE_CURRENT_SOURCE_DIR}")

if(CACE_PREFIX AND DTNMA_ARI_PUBLIC_DATA)
  dtnma_ari_add_test(example.pump.refda
    "${PROJECT_SOURCE_DIR}/tests/refda/with_refda.py" --prefix "${CACE_PREFIX}" --
    sh "${tests}/refda.sh" "$<TARGET_FILE:pump_manager>" "${DTNMA_ARI_PUBLIC_DATA}/adms-yang"
    {agent} {manager})
else()
  dtnma_ari_skip_test(example.pump.refda "CACE_PREFIX or DTNMA_ARI_PUBLIC_DATA is not set")
endif()
