# A user's project for the flight library.
cmake_minimum_required(VERSION 3.21)
project(flight C)

find_package(dtnma_ari REQUIRED)
link_libraries(dtnma_ari::static)
add_compile_options(-std=c99 -Os -ffunction-sections -Wall -Wextra -Wpedantic -Werror)
add_link_options(LINKER:--gc-sections)

set(tests "${PROJECT_SOURCE_DIR}/../../../c-tests")
include_directories("${tests}")

add_executable(bare bare.c "${tests}/support/agent.c")
target_compile_options(bare PRIVATE -ffreestanding -fno-stack-protector)
target_link_options(bare PRIVATE -nostdlib -static)

if(CMAKE_SYSTEM_NAME STREQUAL "Generic")
  target_sources(bare PRIVATE cortex_m.c)
  target_link_options(bare PRIVATE "-T${PROJECT_SOURCE_DIR}/cortex_m.ld" LINKER:-z,noexecstack)
  enable_testing()
  add_test(NAME cycle COMMAND bare)
  set_tests_properties(cycle PROPERTIES TIMEOUT 60)
else()
  # Here it is only linked, to be measured.
  target_link_options(bare PRIVATE LINKER:--entry=run_agent)

  set(support "${tests}/support/check.c" "${tests}/support/data.c")
  add_executable(no_heap "${tests}/no_heap.c" "${tests}/support/agent.c" ${support})
  # These need every part of the library.
  foreach(name IN ITEMS amp_stack ari_stack)
    add_executable(${name} EXCLUDE_FROM_ALL "${tests}/${name}.c" "${tests}/support/stack.c" ${support})
    target_link_libraries(${name} PRIVATE pthread)
  endforeach()
endif()
