# A user's project, which gets the library in one of three ways.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(SUBDIRECTORY)
  add_subdirectory("${SUBDIRECTORY}" dtnma_ari)
elseif(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(dtnma_ari GIT_REPOSITORY "${GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(dtnma_ari)
else()
  find_package(dtnma_ari 0.1 REQUIRED)
endif()

add_executable(with_shared main.c)
target_link_libraries(with_shared PRIVATE dtnma_ari::dtnma_ari)

add_executable(with_static main.c)
target_link_libraries(with_static PRIVATE dtnma_ari::static)

install(TARGETS with_shared with_static)

enable_testing()
foreach(program IN ITEMS with_shared with_static)
  add_test(NAME ${program} COMMAND ${program})
  set_tests_properties(${program} PROPERTIES PASS_REGULAR_EXPRESSION "[0-9] 820504")
endforeach()

if(TARGET test_support OR TARGET example_quickstart)
  message(FATAL_ERROR "The library's tests are part of its user's build")
endif()
