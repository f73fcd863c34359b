# What the directories of tests and examples share.

set(DTNMA_ARI_PUBLIC_DATA "" CACHE PATH "Other projects' ADMs and test data, for further tests")

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(dtnma_ari_warnings -Wall -Wextra -Wpedantic)
# For tests that compile. The build itself must survive the new warnings of a newer compiler.
set(dtnma_ari_no_warnings ${dtnma_ari_warnings} -Werror)
if(DTNMA_ARI_WERROR)
  list(APPEND dtnma_ari_warnings -Werror)
endif()

if(WIN32)
  # Windows looks for a DLL beside the program.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()
if(MINGW)
  # As much stack as Linux gives, which the deepest nesting needs in an unoptimised library.
  add_link_options(LINKER:--stack,0x800000)
endif()
if(CMAKE_C_FLAGS MATCHES "-fsanitize=")
  set(sanitized ON)
endif()

find_package(Threads REQUIRED)
find_program(DTNMA_ARI_VALGRIND valgrind)

# A C program that links the shared library.
function(dtnma_ari_add_program target)
  add_executable(${target} ${ARGN})
  target_compile_options(${target} PRIVATE ${dtnma_ari_warnings})
  target_link_libraries(${target} PRIVATE dtnma_ari::dtnma_ari)
endfunction()

# A test, given as a command that exits with 77 if it has to be skipped.
function(dtnma_ari_add_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

# A test that cannot run here, and is listed as skipped.
function(dtnma_ari_skip_test name reason)
  add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" -E echo "Skipped: ${reason}")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped")
endfunction()

if(NOT DTNMA_ARI_SLOW_TESTS)
  dtnma_ari_skip_test(valgrind "DTNMA_ARI_SLOW_TESTS is off")
endif()

# The test `tool.name`, which runs a program under one of valgrind's tools.
function(dtnma_ari_add_valgrind_test tool name target)
  if(NOT DTNMA_ARI_SLOW_TESTS)
    return()
  elseif(CMAKE_CROSSCOMPILING OR sanitized OR NOT DTNMA_ARI_VALGRIND)
    dtnma_ari_skip_test(${tool}.${name} "there is no valgrind for this build")
    return()
  endif()
  set(options --tool=${tool} --quiet --error-exitcode=9)
  if(tool STREQUAL "memcheck")
    list(APPEND options --leak-check=full)
  endif()
  dtnma_ari_add_test(${tool}.${name}
    "${DTNMA_ARI_VALGRIND}" ${options} "$<TARGET_FILE:${target}>" ${ARGN})
endfunction()
