# Finds out whether the toolchain can hide and version symbols. If so, `prelinked` is true.

include(CheckLinkerFlag)

set(prelink_script "${CMAKE_CURRENT_LIST_DIR}/scripts/Prelink.cmake")
set(prelink_tools "-DNM=${CMAKE_NM}" "-DOBJCOPY=${CMAKE_OBJCOPY}")

# Sets `result` to a GNU ld with which the pre-link works on a small archive. No other linker will do:
# gold and mold cannot drop sections in a partial link, and with lld a panic can no longer be caught.
function(dtnma_ari_find_prelink_linker result directory)
  file(WRITE "${directory}/probe.c" [[
int helper(void) { return 1; }
int unreached(void) { return 2; }
int dtnma_probe(void) { return helper(); }
]])
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
  try_compile(DTNMA_ARI_PROBE_COMPILES "${directory}" "${directory}/probe.c"
    COMPILE_DEFINITIONS -ffunction-sections -fno-lto -w COPY_FILE "${directory}/probe.a")

  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-prog-name=ld.bfd
    OUTPUT_VARIABLE gnu_linker OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  foreach(linker IN ITEMS "${CMAKE_LINKER}" "${gnu_linker}")
    execute_process(COMMAND "${linker}" --version OUTPUT_VARIABLE version ERROR_QUIET)
    if(NOT version MATCHES "^GNU ld ")
      continue()
    endif()
    execute_process(
      COMMAND "${CMAKE_COMMAND}" -DARCHIVE=probe.a -DOBJECT=probe.o "-DLD=${linker}" ${prelink_tools}
        -P "${prelink_script}"
      WORKING_DIRECTORY "${directory}" RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
    execute_process(COMMAND "${CMAKE_NM}" -P probe.o
      WORKING_DIRECTORY "${directory}" OUTPUT_VARIABLE symbols ERROR_QUIET)
    if(NOT failed AND symbols MATCHES "dtnma_probe T" AND NOT symbols MATCHES "helper T|unreached")
      set(${result} "${linker}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

set(prelink_linker "")
if(DTNMA_ARI_PRELINK AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(probe_dir "${PROJECT_BINARY_DIR}/CMakeFiles/dtnma_ari_probe")
  if(NOT DTNMA_ARI_FLIGHT)
    file(WRITE "${probe_dir}/probe.map" "PROBE { global: probe*; };\n")
    check_linker_flag(C "LINKER:--version-script=${probe_dir}/probe.map" DTNMA_ARI_VERSION_SCRIPTS)
  endif()
  if(DTNMA_ARI_FLIGHT OR DTNMA_ARI_VERSION_SCRIPTS)
    dtnma_ari_find_prelink_linker(prelink_linker "${probe_dir}")
  endif()
endif()

if(prelink_linker)
  set(prelinked 1)
  message(STATUS "dtnma_ari: pre-linking with ${prelink_linker}")
else()
  set(prelinked 0)
  message(STATUS "dtnma_ari: taking cargo's libraries, without hidden or versioned symbols")
endif()
