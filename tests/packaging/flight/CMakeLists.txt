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
target_link_options(bare PRIVATE -nostdlib -static LINKER:--entry=reset)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Generic")
  set(support "${tests}/support/check.c" "${tests}/support/data.c")
  add_executable(no_heap "${tests}/no_heap.c" "${tests}/support/agent.c" ${support})
  # These need every part of the library.
  foreach(name IN ITEMS amp_stack ari_stack)
    add_executable(${name} EXCLUDE_FROM_ALL "${tests}/${name}.c" "${tests}/support/stack.c" ${support})
    target_link_libraries(${name} PRIVATE pthread)
  endforeach()
endif()
