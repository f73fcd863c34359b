# An agent and a manager of legacy AMP, which talk over UDP on 127.0.0.1.

if(NOT UNIX)
  return()
endif()

dtnma_ari_add_program(udp_agent agent.c link.c)
dtnma_ari_add_program(udp_manager manager.c link.c)

foreach(dialect IN ITEMS ion draft-08)
  dtnma_ari_add_test(example.udp.${dialect} sh "${CMAKE_CURRENT_SOURCE_DIR}/run" ${dialect}
    "$<TARGET_FILE:udp_manager>" "$<TARGET_FILE:udp_agent>" ${CMAKE_CROSSCOMPILING_EMULATOR})
endforeach()
