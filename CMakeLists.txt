# The C package of libdtnma_ari. docs/building.md describes the options and targets.
cmake_minimum_required(VERSION 3.21...4.0)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(dtnma_ari
  VERSION ${version}
  DESCRIPTION "Codec for DTNMA ARIs, legacy AMP and ipn EIDs"
  LANGUAGES C)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type of the C programs" FORCE)
endif()

include(CMakeDependentOption)
include(GNUInstallDirs)

option(DTNMA_ARI_FLIGHT "Build only a static library that needs no heap and no C runtime" OFF)
option(DTNMA_ARI_TEXT "Include the text forms of ARIs, and patterns" ON)
option(DTNMA_ARI_AMP "Include legacy AMP" ON)
option(DTNMA_ARI_ADM "Include the registry of ADM names" ON)
cmake_dependent_option(DTNMA_ARI_AGENT "Include what generated agents share" ON DTNMA_ARI_ADM OFF)
set(hosted ON)
if(DTNMA_ARI_FLIGHT)
  set(hosted OFF)
endif()
cmake_dependent_option(DTNMA_ARI_ION_NAMES "Include the names of a stock ION's objects"
  ${hosted} "DTNMA_ARI_AMP;DTNMA_ARI_ADM" OFF)
option(DTNMA_ARI_PRELINK "Hide and version the symbols, where the toolchain can" ON)
option(DTNMA_ARI_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
set(CACE_PREFIX "" CACHE PATH "Where libcace is installed, to build the adapter for it")
set(DTNMA_ARI_RUST_TARGET "" CACHE STRING "The Rust target triple; empty for the host")
set(DTNMA_ARI_CARGO_PROFILE "" CACHE STRING "The cargo profile; empty for dist, or flight")
set(DTNMA_ARI_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")

# The programs use every part of the library.
set(whole "DTNMA_ARI_TEXT;DTNMA_ARI_AMP;DTNMA_ARI_ADM;DTNMA_ARI_ION_NAMES;NOT DTNMA_ARI_FLIGHT")
cmake_dependent_option(DTNMA_ARI_COMMAND "Build the dtnma-ari command"
  ${PROJECT_IS_TOP_LEVEL} "${whole}" OFF)
set(testing ON)
if(DEFINED BUILD_TESTING AND NOT BUILD_TESTING)
  set(testing OFF)
endif()
cmake_dependent_option(DTNMA_ARI_TESTS "Build the tests and examples"
  ON "PROJECT_IS_TOP_LEVEL;testing;DTNMA_ARI_AGENT;${whole}" OFF)
option(DTNMA_ARI_SLOW_TESTS "Include the tests that take long, such as those under valgrind" ON)
option(DTNMA_ARI_WERROR "Fail the build of the tests and examples at a C compiler's warning" OFF)

include(cmake/Cargo.cmake)
include(cmake/Libraries.cmake)
include(cmake/Command.cmake)
include(cmake/dtnma_ariGenerate.cmake)

if(DTNMA_ARI_INSTALL)
  include(cmake/Install.cmake)
elseif(NOT PROJECT_IS_TOP_LEVEL AND NOT DTNMA_ARI_FLIGHT)
  # The programs that the other project installs would not start without it.
  dtnma_ari_install_runtime()
endif()

if(DTNMA_ARI_TESTS)
  enable_testing()
  include(cmake/Testing.cmake)
  add_subdirectory(c-tests)
  add_subdirectory(examples)
  add_subdirectory(tests/abi)
  add_subdirectory(tests/agent)
  add_subdirectory(tests/examples)
  add_subdirectory(tests/fuzz/agent)
  add_subdirectory(tests/fuzz/c_api)
  add_subdirectory(tests/generate)
  add_subdirectory(tests/headers)
  add_subdirectory(tests/manual)
  add_subdirectory(tests/packaging)
endif()

if(ION_SOURCE_DIR)
  add_subdirectory(adapters/ion)
elseif(DTNMA_ARI_TESTS)
  dtnma_ari_skip_test(ion "ION_SOURCE_DIR is not set")
endif()

if(CACE_PREFIX)
  add_subdirectory(adapters/cace)
elseif(DTNMA_ARI_TESTS)
  dtnma_ari_skip_test(cace "CACE_PREFIX is not set")
endif()

# These use the peers that the adapters have found.
if(DTNMA_ARI_TESTS)
  if(NOT CMAKE_CROSSCOMPILING)
    add_subdirectory(benches)
  endif()
  add_subdirectory(tests/refda)
endif()
