# A user's project for the flight library. With DTNMA_ARI_EXECUTABLE it also has a generated agent.
cmake_minimum_required(VERSION 3.21)
project(flight C)

find_package(dtnma_ari REQUIRED)
link_libraries(dtnma_ari::static)
add_compile_options(-std=c99 -Os -ffunction-sections -Wall -Wextra -Wpedantic -Werror)
add_link_options(LINKER:--gc-sections)
enable_testing()

set(tests "${PROJECT_SOURCE_DIR}/../../../c-tests")
set(agents "${PROJECT_SOURCE_DIR}/../../agent")
set(support "${tests}/support/check.c" "${tests}/support/data.c")
include_directories("${tests}" "${agents}")

# A program with no C library. A Cortex-M runs it, and elsewhere it is only linked, to be measured.
function(add_bare_program name)
  add_executable(${name} memory.c ${ARGN})
  target_compile_options(${name} PRIVATE -ffreestanding -fno-stack-protector)
  target_link_options(${name} PRIVATE -nostdlib -static)
  if(CMAKE_SYSTEM_NAME STREQUAL "Generic")
    target_sources(${name} PRIVATE cortex_m.c)
    target_link_options(${name} PRIVATE "-T${PROJECT_SOURCE_DIR}/cortex_m.ld" LINKER:-z,noexecstack)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 60)
  else()
    target_link_options(${name} PRIVATE LINKER:--entry=run_agent)
  endif()
endfunction()

# These need every part of the library.
function(add_stack_program name)
  add_executable(${name} EXCLUDE_FROM_ALL ${ARGN} "${tests}/support/stack.c" ${support})
  target_link_libraries(${name} PRIVATE pthread)
endfunction()

add_bare_program(bare bare.c "${tests}/support/agent.c")
if(DTNMA_ARI_EXECUTABLE)
  add_library(eps INTERFACE)
  target_sources(eps INTERFACE "${agents}/eps.c")
  dtnma_ari_generate(eps AGENT HEADER orbit_eps.h ADMS "${agents}/orbit-eps.yang"
    IMPORTS "${agents}/amm-base.yang" MAX_ITEMS heaters=3 MAX_BYTES serial=15)
  add_bare_program(bare_eps bare_eps.c)
  # A processor without floating point takes that from the compiler's own library.
  target_link_libraries(bare_eps PRIVATE eps gcc)
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Generic")
  return()
endif()

add_executable(no_heap "${tests}/no_heap.c" "${tests}/support/agent.c" ${support})
add_stack_program(amp_stack "${tests}/amp_stack.c")
add_stack_program(ari_stack "${tests}/ari_stack.c")
if(DTNMA_ARI_EXECUTABLE)
  add_executable(hosted_eps hosted_eps.c bare_eps.c)
  target_link_libraries(hosted_eps PRIVATE eps)
  # The dynamic linker is not to be counted.
  target_link_options(hosted_eps PRIVATE LINKER:-z,now)

  set(pump "${PROJECT_SOURCE_DIR}/../../../examples/pump")
  add_executable(pump_agent "${pump}/agent.c")
  dtnma_ari_generate(pump_agent AGENT HEADER acme_pump.h ADMS "${pump}/acme-pump.yang")

  add_stack_program(agent_stack agent_stack.c)
  dtnma_ari_generate(agent_stack AGENT HEADER test_deep.h ADMS deep.yang MAX_BYTES 512)
  target_link_libraries(agent_stack PRIVATE eps)
endif()
