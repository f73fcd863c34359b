# The fuzz target of agents, on seeded inputs. scripts/fuzz gives it to libFuzzer.

if(NOT TARGET agent_support)
  dtnma_ari_skip_test(agent.messages "it needs a dtnma-ari command")
  return()
endif()

dtnma_ari_add_program(agent_messages answers.c devices.c seeded.c target.c)
target_link_libraries(agent_messages PRIVATE agent_support)
dtnma_ari_add_test(agent.messages agent_messages "${CMAKE_CURRENT_SOURCE_DIR}/targets.txt")
