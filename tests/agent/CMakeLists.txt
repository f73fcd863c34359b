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
dtnma_ari_generate(agent_headers AGENT HEADER test_nesting.h ADMS nesting.yang MAX_BYTES 64)

add_library(agent_support STATIC conversation.c eps.c)
target_include_directories(agent_support PUBLIC "${here}" "${PROJECT_SOURCE_DIR}/c-tests")
target_link_libraries(agent_support PUBLIC agent_headers test_support)
target_compile_options(agent_support PUBLIC ${dtnma_ari_warnings} -Wshadow -Wconversion)

foreach(name IN ITEMS sets forms nesting)
  dtnma_ari_add_program(agent_${name} ${name}.c)
  target_link_libraries(agent_${name} PRIVATE agent_support)
  dtnma_ari_add_test(agent.${name} agent_${name})
  dtnma_ari_add_valgrind_test(memcheck agent_${name} agent_${name})
endforeach()

# A header that was generated with version 1 of the tables, and is never generated again.
dtnma_ari_add_program(agent_version_1 sets.c conversation.c eps.c)
target_include_directories(agent_version_1 PRIVATE version-1 "${PROJECT_SOURCE_DIR}/c-tests")
target_link_libraries(agent_version_1 PRIVATE test_support)
dtnma_ari_add_test(agent.version_1 agent_version_1)

# These run the command and compilers themselves.
find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT DTNMA_ARI_COMMAND OR CMAKE_CROSSCOMPILING OR WIN32 OR sanitized)
  dtnma_ari_skip_test(agent.generated "it needs Python, and a plain, native build of the command")
  return()
endif()
set(python "${Python3_EXECUTABLE}" -B)
set(command "$<TARGET_FILE:dtnma_ari::command>")
dtnma_ari_add_test(agent.binding ${python} "${here}/binding/property.py" "${command}"
  "${CMAKE_C_COMPILER}" "$<TARGET_FILE:dtnma_ari::dtnma_ari>" binding)
dtnma_ari_add_test(agent.names ${python} "${here}/names/compiles.py" "${command}" names)
if(DTNMA_ARI_PUBLIC_DATA)
  dtnma_ari_add_test(agent.public ${python} "${here}/names/compiles.py" "${command}" public
    "${DTNMA_ARI_PUBLIC_DATA}/adms-yang")
else()
  dtnma_ari_skip_test(agent.public "DTNMA_ARI_PUBLIC_DATA is not set")
endif()
