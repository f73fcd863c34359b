# Agents that `dtnma-ari generate --agent` writes the tables of.

if(NOT DTNMA_ARI_COMMAND AND NOT DTNMA_ARI_EXECUTABLE)
  dtnma_ari_skip_test(agent "it needs a dtnma-ari command")
  return()
endif()

set(here "${CMAKE_CURRENT_SOURCE_DIR}")
add_library(agent_headers INTERFACE)
dtnma_ari_generate(agent_headers AGENT HEADER orbit_eps.h ADMS orbit-eps.yang IMPORTS amm-base.yang
  MAX_ITEMS heaters=3 MAX_BYTES serial=15)
dtnma_ari_generate(agent_headers AGENT HEADER test_lab.h ADMS lab.yang MAX_BYTES 64 name/word=8)

add_library(agent_support STATIC conversation.c eps.c)
target_include_directories(agent_support PUBLIC "${here}" "${PROJECT_SOURCE_DIR}/c-tests")
target_link_libraries(agent_support PUBLIC agent_headers test_support)
target_compile_options(agent_support PUBLIC ${dtnma_ari_warnings} -Wshadow -Wconversion)

foreach(name IN ITEMS sets forms)
  dtnma_ari_add_program(agent_${name} ${name}.c)
  target_link_libraries(agent_${name} PRIVATE agent_support)
  dtnma_ari_add_test(agent.${name} agent_${name})
  dtnma_ari_add_valgrind_test(memcheck agent_${name} agent_${name})
endforeach()
