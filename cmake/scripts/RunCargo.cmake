# Runs `cargo rustc` with the arguments after `--`, and with the SETTINGS that Cargo.cmake wrote.
# Then it copies the licences of the crates that were compiled for the target to NOTICES_DIR.
cmake_minimum_required(VERSION 3.21)
include("${SETTINGS}")

function(list_arguments result)
  math(EXPR last "${CMAKE_ARGC} - 1")
  foreach(index RANGE ${last})
    list(APPEND arguments "${CMAKE_ARGV${index}}")
  endforeach()
  list(FIND arguments -- separator)
  math(EXPR first "${separator} + 1")
  list(SUBLIST arguments ${first} -1 arguments)
  set(${result} "${arguments}" PARENT_SCOPE)
endfunction()

# Cargo reads only the first of these variables that is set, so ours are added to that one's.
function(export_rust_flags)
  if(NOT RUST_FLAGS)
    return()
  endif()
  string(ASCII 31 unit_separator)
  string(MAKE_C_IDENTIFIER "CARGO_TARGET_${TRIPLE}_RUSTFLAGS" for_target)
  string(TOUPPER ${for_target} for_target)
  if(DEFINED ENV{CARGO_ENCODED_RUSTFLAGS})
    set(given "$ENV{CARGO_ENCODED_RUSTFLAGS}")
  elseif(DEFINED ENV{RUSTFLAGS})
    string(REGEX MATCHALL "[^ ]+" given "$ENV{RUSTFLAGS}")
  else()
    string(REGEX MATCHALL "[^ ]+" given "$ENV{${for_target}}")
  endif()
  string(JOIN "${unit_separator}" encoded ${RUST_FLAGS} ${given})
  set(ENV{CARGO_ENCODED_RUSTFLAGS} "${encoded}")
endfunction()

function(copy_notices from crate)
  file(GLOB notices "${from}/LICEN[CS]E*" "${from}/COPYRIGHT*" "${from}/NOTICE*" "${from}/UNLICENSE")
  file(COPY ${notices} DESTINATION "${NOTICES_DIR}/${crate}" NO_SOURCE_PERMISSIONS)
endfunction()

# Cargo's messages name each crate, also one that was compiled by an earlier run.
function(collect_notices messages)
  string(REGEX MATCHALL "{\"reason\":\"compiler-artifact\"[^\n]*" artifacts "${messages}")
  foreach(artifact IN LISTS artifacts)
    string(JSON manifest GET "${artifact}" manifest_path)
    string(JSON crate GET "${artifact}" target name)
    string(JSON output GET "${artifact}" filenames 0)
    cmake_path(GET manifest PARENT_PATH directory)
    cmake_path(SET output NORMALIZE "${output}")
    # The others are macros and build scripts, of which nothing is linked.
    if(output MATCHES "/${TRIPLE}/" AND NOT crate MATCHES "^dtnma.ari$")
      copy_notices("${directory}" ${crate})
    endif()
  endforeach()
endfunction()

# The standard library comes compiled, and its notice is among the compiler's documents.
function(collect_notice_of_std)
  cmake_path(GET CARGO PARENT_PATH beside_cargo)
  find_program(rustc NAMES "$ENV{RUSTC}" rustc HINTS "${beside_cargo}" REQUIRED)
  execute_process(COMMAND "${rustc}" --print sysroot WORKING_DIRECTORY "${SOURCE_DIR}"
    OUTPUT_VARIABLE sysroot OUTPUT_STRIP_TRAILING_WHITESPACE)
  file(GLOB notices "${sysroot}/share/doc/rust*/COPYRIGHT-library.html")
  file(COPY ${notices} DESTINATION "${NOTICES_DIR}/std" NO_SOURCE_PERMISSIONS)
endfunction()

list_arguments(arguments)
# A static library is not linked, and need not be compiled again when these flags change.
if(NOT "staticlib" IN_LIST arguments)
  list(APPEND RUST_FLAGS ${LINK_FLAGS})
endif()
export_rust_flags()
# The flags of make name a job server that it does not pass to us.
unset(ENV{MAKEFLAGS})
unset(ENV{MFLAGS})
if(DEBUG_INFO AND NOT PROFILE STREQUAL "dev")
  list(PREPEND arguments --config profile.${PROFILE}.debug=true)
endif()

# From the source directory cargo finds the crates that a source archive brings with it.
execute_process(
  COMMAND "${CARGO}" rustc --locked --target ${TRIPLE} --target-dir "${TARGET_DIR}"
    --profile ${PROFILE} --message-format json-render-diagnostics ${arguments}
  WORKING_DIRECTORY "${SOURCE_DIR}" OUTPUT_VARIABLE messages COMMAND_ERROR_IS_FATAL ANY)

collect_notices("${messages}")
collect_notice_of_std()
