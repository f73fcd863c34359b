# The test manual.PAGE runs a page's commands. Blocks that are marked `needs=X` make the test
# manual.PAGE.X, so that each one that cannot run here is listed as skipped.

dtnma_ari_add_test(manual.links "${CMAKE_CURRENT_SOURCE_DIR}/links.py" "${PROJECT_SOURCE_DIR}")

if(NOT UNIX OR CMAKE_CROSSCOMPILING OR sanitized OR NOT DTNMA_ARI_COMMAND OR NOT DTNMA_ARI_INSTALL)
  dtnma_ari_skip_test(manual.commands "they need a plain, native build that installs the command")
  return()
endif()

cmake_path(GET CMAKE_COMMAND PARENT_PATH cmake_directory)
set(environment "PATH=${cmake_directory}:$ENV{PATH}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}"
  "CACE_PREFIX=${CACE_PREFIX}" "ION_SOURCE_DIR=${ION_SOURCE_DIR}"
  "MAY_REBUILD=$<BOOL:${DTNMA_ARI_SLOW_TESTS}>")

# add_page_test(page [needs])
function(add_page_test page)
  cmake_path(GET page STEM stem)
  string(JOIN . name manual ${stem} ${ARGN})
  dtnma_ari_add_test(${name} "${CMAKE_CURRENT_SOURCE_DIR}/commands.py" "${PROJECT_BINARY_DIR}" ${ARGV})
  # Each install writes its manifest into the build directory.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" RESOURCE_LOCK install)
endfunction()

file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
foreach(page IN LISTS pages)
  add_page_test("${page}")
  file(STRINGS "${page}" groups REGEX "^ *```.* needs=")
  list(TRANSFORM groups REPLACE ".* needs=([^ ]+).*" "\\1")
  list(REMOVE_DUPLICATES groups)
  foreach(needs IN LISTS groups)
    add_page_test("${page}" ${needs})
  endforeach()
endforeach()
