# The rules and the hints of the C header, and the C++ layer.

find_package(Python3 3.9 COMPONENTS Interpreter)
if(Python3_FOUND)
  set(inputs "${CMAKE_CURRENT_SOURCE_DIR}/null_calls.py" "${PROJECT_SOURCE_DIR}/include/dtnma_ari.h")
  add_custom_command(OUTPUT null_calls.c
    COMMAND "${Python3_EXECUTABLE}" -B ${inputs} null_calls.c DEPENDS ${inputs} VERBATIM)
  dtnma_ari_add_program(test_null_calls "${CMAKE_CURRENT_BINARY_DIR}/null_calls.c")
  target_include_directories(test_null_calls PRIVATE "${PROJECT_SOURCE_DIR}/c-tests")
  target_link_libraries(test_null_calls PRIVATE test_support)
  dtnma_ari_add_test(header.null_calls test_null_calls)
else()
  dtnma_ari_skip_test(header.null_calls "there is no Python")
endif()

set(include_option "-I${PROJECT_SOURCE_DIR}/include")

# The test `name`, in which a compiler must say `expected` of hints.c, or nothing if that is empty.
function(add_hint_test name expected)
  dtnma_ari_add_test(hints.${name} ${ARGN} -std=c99 ${dtnma_ari_no_warnings} "${include_option}"
    -c "${CMAKE_CURRENT_SOURCE_DIR}/hints.c" -o "${CMAKE_CURRENT_BINARY_DIR}/${name}.o")
  if(expected)
    set_tests_properties(hints.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
  endif()
endfunction()

find_program(DTNMA_ARI_GCC gcc)
find_program(DTNMA_ARI_GXX g++)
find_program(DTNMA_ARI_CLANG clang)

set(gcc_version 0)
if(DTNMA_ARI_GCC)
  execute_process(COMMAND "${DTNMA_ARI_GCC}" -dumpfullversion OUTPUT_VARIABLE gcc_version ERROR_QUIET)
endif()
if(gcc_version VERSION_GREATER_EQUAL 11)
  set(gcc "${DTNMA_ARI_GCC}" -fanalyzer)
  add_hint_test(gcc.correct "" ${gcc} -DMISTAKE=0)
  add_hint_test(gcc.correct_optimised "" ${gcc} -DMISTAKE=0 -O2)
  add_hint_test(gcc.left_out "" ${gcc} -DMISTAKE=3 -DDTNMA_NO_HINTS)
  add_hint_test(gcc.short_array "stringop-overflow" ${gcc} -DMISTAKE=10)
  add_hint_test(gcc.short_input "stringop-overread" ${gcc} -DMISTAKE=2)
  add_hint_test(gcc.installed "analyzer-double-free" ${gcc} -DMISTAKE=3 -Wsystem-headers
    -isystem "${PROJECT_SOURCE_DIR}/include")
  foreach(mistake RANGE 3 9)
    add_hint_test(gcc.second_free_${mistake} "analyzer-double-free" ${gcc} -DMISTAKE=${mistake})
  endforeach()
else()
  dtnma_ari_skip_test(hints.gcc "there is no GCC of version 11 or later")
endif()

if(DTNMA_ARI_CLANG)
  add_hint_test(clang.correct "" "${DTNMA_ARI_CLANG}" -DMISTAKE=0)
  add_hint_test(clang.short_output "shorter than its stated size" "${DTNMA_ARI_CLANG}" -DMISTAKE=1)
  add_hint_test(clang.short_input "shorter than its stated size" "${DTNMA_ARI_CLANG}" -DMISTAKE=2)
else()
  dtnma_ari_skip_test(hints.clang "there is no clang")
endif()

# What is legal compiles without a warning. GCC finds more when it optimises.
foreach(compiler IN ITEMS gcc clang)
  string(TOUPPER ${compiler} variable)
  foreach(language IN ITEMS c c++)
    foreach(level IN ITEMS O0 O2)
      set(name size_queries.${compiler}.${language}.${level})
      if(DTNMA_ARI_${variable} AND (language STREQUAL "c" OR DTNMA_ARI_GXX))
        dtnma_ari_add_test(hints.${name} "${DTNMA_ARI_${variable}}" -x ${language} -${level}
          ${dtnma_ari_no_warnings} "${include_option}" -c "${CMAKE_CURRENT_SOURCE_DIR}/size_queries.c"
          -o "${CMAKE_CURRENT_BINARY_DIR}/${name}.o")
      else()
        dtnma_ari_skip_test(hints.${name} "there is no such compiler")
      endif()
    endforeach()
  endforeach()
endforeach()

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CROSSCOMPILING OR NOT CMAKE_CXX_COMPILER)
  dtnma_ari_skip_test(cpp "there is no C++ compiler for this target")
  return()
endif()
enable_language(CXX)

# The test cpp.`name`, with the further arguments of its program.
function(add_cpp_test name source variant)
  set(program test_cpp_${name})
  dtnma_ari_add_program(${program} ${source})
  set_target_properties(${program} PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_compile_options(${program} PRIVATE -f${variant} -Wshadow -Wconversion)
  dtnma_ari_add_test(cpp.${name} ${program} ${ARGN})
endfunction()

set(model "${CMAKE_CURRENT_SOURCE_DIR}/example-adm-a.yang")
add_cpp_test(exceptions layer.cpp exceptions)
add_cpp_test(no-exceptions layer.cpp no-exceptions)
add_cpp_test(building building.cpp no-exceptions "${model}")
dtnma_ari_add_valgrind_test(memcheck cpp test_cpp_exceptions)
dtnma_ari_add_valgrind_test(memcheck cpp_building test_cpp_building "${model}")

# The test cpp.owners.`name`, in which the compiler must say `expected` of one mistake in owners.cpp.
function(add_owner_test name mistake expected)
  dtnma_ari_add_test(cpp.owners.${name} "${CMAKE_CXX_COMPILER}" -std=c++17 ${dtnma_ari_no_warnings}
    "${include_option}" -DMISTAKE=${mistake} -fsyntax-only "${CMAKE_CURRENT_SOURCE_DIR}/owners.cpp")
  if(expected)
    set_tests_properties(cpp.owners.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
  endif()
endfunction()

add_owner_test(correct 0 "")
add_owner_test(moved_through_base 1 "a view takes over nothing")
add_owner_test(result_through_base 2 "a view takes over nothing")
add_owner_test(view_of_temporary 3 "a view takes over nothing")
