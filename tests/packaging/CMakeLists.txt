# Tests of the package as its users meet it.

include(CheckLanguage)
check_language(CXX)

set(work "${CMAKE_CURRENT_BINARY_DIR}")
set(environment
  "SOURCE=${PROJECT_SOURCE_DIR}" "BUILD=${PROJECT_BINARY_DIR}" "WORK=${work}"
  "VERSION=${PROJECT_VERSION}" "LIBDIR=${CMAKE_INSTALL_LIBDIR}" "CC=${CMAKE_C_COMPILER}"
  "CMAKE=${CMAKE_COMMAND}" "CPACK=${CMAKE_CPACK_COMMAND}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}"
  "CARGO=${DTNMA_ARI_CARGO}" "CARGO_DIR=${DTNMA_ARI_CARGO_TARGET_DIR}"
  "COMMAND=$<IF:$<BOOL:${DTNMA_ARI_COMMAND}>,ON,OFF>")

# The test script.case[.argument...], which runs that case of a script.
function(add_script_test script)
  string(JOIN . name ${ARGV})
  dtnma_ari_add_test(${name} sh "${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh" ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
  if(script STREQUAL "toolchain" AND NOT name STREQUAL "toolchain.prepare")
    set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED faulty RESOURCE_LOCK faulty)
  endif()
endfunction()

if(NOT DTNMA_ARI_SLOW_TESTS)
  dtnma_ari_skip_test(package "DTNMA_ARI_SLOW_TESTS is off")
elseif(DTNMA_ARI_INSTALL AND prelinked AND NOT CMAKE_CROSSCOMPILING AND NOT sanitized)
  foreach(case IN ITEMS moved pkg_config destdir cpack subdirectory fetch_content fallback needed)
    add_script_test(package ${case})
  endforeach()
  # Each install writes its manifest into the build directory.
  set_tests_properties(package.moved package.pkg_config package.destdir package.cpack
    PROPERTIES RESOURCE_LOCK install)

  foreach(case IN ITEMS archive cargo_build cargo_install crate options)
    add_script_test(source ${case})
  endforeach()

  foreach(case IN ITEMS prepare flight debug_info)
    add_script_test(toolchain ${case})
  endforeach()
  set_tests_properties(toolchain.prepare PROPERTIES FIXTURES_SETUP faulty)
  foreach(compiler IN ITEMS gcc clang)
    foreach(linker IN ITEMS bfd gold lld mold)
      add_script_test(toolchain with ${compiler} ${linker})
    endforeach()
  endforeach()

  foreach(case IN ITEMS smallest whole agent no_agent)
    add_script_test(flight ${case})
  endforeach()
  # They share cargo's directory.
  set_tests_properties(flight.whole flight.agent PROPERTIES RESOURCE_LOCK flight)
else()
  dtnma_ari_skip_test(package "these tests need a plain, native build that installs")
endif()

foreach(standard IN ITEMS c99 c11 c++11 c++17)
  if(NOT standard MATCHES "[+]")
    set(compiler "${CMAKE_C_COMPILER}" -xc -Wstrict-prototypes)
  elseif(CMAKE_CXX_COMPILER)
    set(compiler "${CMAKE_CXX_COMPILER}" -xc++)
  else()
    dtnma_ari_skip_test(header.${standard} "there is no C++ compiler")
    continue()
  endif()
  dtnma_ari_add_test(header.${standard} ${compiler} -std=${standard} ${dtnma_ari_no_warnings}
    -Wshadow -Wconversion -Wundef "-I${PROJECT_SOURCE_DIR}/include"
    -c "${CMAKE_CURRENT_SOURCE_DIR}/consumer/main.c" -o "${work}/header-${standard}.o")
endforeach()
