# Both libraries are made of one object file, which is cargo's static library cut down to what the
# header declares. Cargo's own shared library cannot have versioned symbols.

if(APPLE OR WIN32)
  message(FATAL_ERROR "The CMake build needs an ELF toolchain; here, use `cargo build --release`")
endif()

set(features ffi)
foreach(part IN ITEMS TEXT AMP ADM ION_NAMES)
  if(DTNMA_ARI_${part})
    string(TOLOWER ${part} feature)
    string(REPLACE _ - feature ${feature})
    string(APPEND features ",${feature}")
  endif()
endforeach()
if(DTNMA_ARI_FLIGHT)
  string(APPEND features ",panic-handler")
elseif(DTNMA_ARI_ADM AND DTNMA_ARI_TEXT)
  string(APPEND features ",loaders")
else()
  string(APPEND features ",std")
endif()

# What Rust's standard library needs, beside libc and the compiler's unwinder.
set(system_libraries "")
if(NOT DTNMA_ARI_FLIGHT)
  set(system_libraries pthread ${CMAKE_DL_LIBS} m)
endif()

set(header "${PROJECT_SOURCE_DIR}/include/dtnma_ari.h")
set(object "${PROJECT_BINARY_DIR}/dtnma_ari.o")
add_custom_command(OUTPUT "${object}"
  COMMAND ${cargo} rustc ${cargo_options} --lib --crate-type staticlib
    --no-default-features --features ${features}
  COMMAND "${CMAKE_COMMAND}" "-DARCHIVE=${cargo_output}/libdtnma_ari.a" "-DHEADER=${header}"
    "-DOBJECT=${object}" "-DLD=${CMAKE_LINKER}" "-DNM=${CMAKE_NM}" "-DOBJCOPY=${CMAKE_OBJCOPY}"
    "-DDEBUG_INFO=$<STREQUAL:${cargo_profile},dev>" -P "${CMAKE_CURRENT_LIST_DIR}/Prelink.cmake"
  DEPENDS ${cargo_inputs} "${header}" "${CMAKE_CURRENT_LIST_DIR}/Prelink.cmake"
  COMMENT "Building the Rust library (${cargo_profile}: ${features})"
  USES_TERMINAL VERBATIM)
# Without a target of its own, a parallel build would make the object once for each library.
add_custom_target(dtnma_ari_object DEPENDS "${object}")

function(dtnma_ari_add_library target type name)
  add_library(${target} ${type} "${object}")
  add_library(dtnma_ari::${name} ALIAS ${target})
  add_dependencies(${target} dtnma_ari_object)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME dtnma_ari EXPORT_NAME ${name} LINKER_LANGUAGE C)
  target_include_directories(${target} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_link_libraries(${target} PRIVATE ${system_libraries})
  set(libraries ${libraries} ${target} PARENT_SCOPE)
endfunction()

set(libraries "")
dtnma_ari_add_library(dtnma_ari_static STATIC static)

if(NOT DTNMA_ARI_FLIGHT)
  set(version_script "${CMAKE_CURRENT_LIST_DIR}/symbols.map")
  dtnma_ari_add_library(dtnma_ari SHARED dtnma_ari)
  set_target_properties(dtnma_ari PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS "${version_script}")
  target_link_options(dtnma_ari PRIVATE "LINKER:--version-script=${version_script}"
    LINKER:--gc-sections LINKER:--as-needed LINKER:-z,defs LINKER:-z,relro LINKER:-z,now)
endif()
