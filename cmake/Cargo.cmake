# How cargo is run. It writes only under DTNMA_ARI_CARGO_TARGET_DIR.

find_program(DTNMA_ARI_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" PATHS "$ENV{HOME}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH REQUIRED)

if(DTNMA_ARI_CARGO_PROFILE)
  set(cargo_profile ${DTNMA_ARI_CARGO_PROFILE})
elseif(DTNMA_ARI_FLIGHT)
  set(cargo_profile flight)
else()
  set(cargo_profile dist)
endif()

# Even the host is named, since cargo then keeps our flags away from build scripts and macros.
if(DTNMA_ARI_RUST_TARGET)
  set(rust_target ${DTNMA_ARI_RUST_TARGET})
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "Cross-compiling needs DTNMA_ARI_RUST_TARGET, such as thumbv7em-none-eabi")
else()
  execute_process(COMMAND "${DTNMA_ARI_CARGO}" --version --verbose
    OUTPUT_VARIABLE about_cargo COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE ".*\nhost: ([^\r\n]+).*" "\\1" rust_target "${about_cargo}")
endif()

if(cargo_profile STREQUAL "dev")
  set(cargo_output "${DTNMA_ARI_CARGO_TARGET_DIR}/${rust_target}/debug")
  set(debug_info 1)
else()
  set(cargo_output "${DTNMA_ARI_CARGO_TARGET_DIR}/${rust_target}/${cargo_profile}")
  set(debug_info "$<CONFIG:Debug,RelWithDebInfo>")
endif()

file(GLOB_RECURSE cargo_inputs CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*")
foreach(file IN ITEMS Cargo.toml Cargo.lock build.rs cmake/scripts/RunCargo.cmake)
  list(APPEND cargo_inputs "${PROJECT_SOURCE_DIR}/${file}")
endforeach()

# The licences of the crates that are linked, which each run of cargo collects.
set(notices_dir "${PROJECT_BINARY_DIR}/notices")

# Sets `result` to the options of rustc that pass a string of flags to the linker.
function(dtnma_ari_link_arguments result flags)
  separate_arguments(arguments NATIVE_COMMAND "${flags}")
  list(TRANSFORM arguments PREPEND -Clink-arg=)
  set(${result} ${arguments} PARENT_SCOPE)
endfunction()

# What cargo links, it links as CMake would: with the C compiler, its flags and its sysroot.
set(link_flags "")
if(NOT MSVC)
  set(flags "${CMAKE_C_COMPILER_ARG1}")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    string(APPEND flags " ${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
  endif()
  if(CMAKE_C_COMPILER_EXTERNAL_TOOLCHAIN AND CMAKE_C_COMPILE_OPTIONS_EXTERNAL_TOOLCHAIN)
    string(APPEND flags " ${CMAKE_C_COMPILE_OPTIONS_EXTERNAL_TOOLCHAIN}"
      "\"${CMAKE_C_COMPILER_EXTERNAL_TOOLCHAIN}\"")
  endif()
  if(CMAKE_SYSROOT_LINK)
    string(APPEND flags " \"--sysroot=${CMAKE_SYSROOT_LINK}\"")
  elseif(CMAKE_SYSROOT)
    string(APPEND flags " \"--sysroot=${CMAKE_SYSROOT}\"")
  endif()
  # Cargo links a shared library on the way to the command too.
  dtnma_ari_link_arguments(link_flags "${flags} ${CMAKE_C_FLAGS} ${CMAKE_SHARED_LINKER_FLAGS}")
  list(PREPEND link_flags "-Clinker=${CMAKE_C_COMPILER}")
endif()

set(rust_flags "")
if(rust_target MATCHES "musl")
  # Otherwise Rust brings a C library of its own, and makes no shared library.
  set(rust_flags -Ctarget-feature=-crt-static)
endif()

set(cargo_settings "${PROJECT_BINARY_DIR}/cargo-settings.cmake")
file(CONFIGURE OUTPUT "${cargo_settings}" @ONLY CONTENT [==[
set(CARGO [[@DTNMA_ARI_CARGO@]])
set(SOURCE_DIR [[@PROJECT_SOURCE_DIR@]])
set(TARGET_DIR [[@DTNMA_ARI_CARGO_TARGET_DIR@]])
set(NOTICES_DIR [[@notices_dir@]])
set(TRIPLE @rust_target@)
set(PROFILE @cargo_profile@)
set(RUST_FLAGS [[@rust_flags@]])
set(LINK_FLAGS [[@link_flags@]])
]==])
list(APPEND cargo_inputs "${cargo_settings}")

# The start of a command that runs `cargo rustc` with the arguments that follow it.
set(cargo_rustc "${CMAKE_COMMAND}" "-DSETTINGS=${cargo_settings}" "-DDEBUG_INFO=${debug_info}"
  -P "${CMAKE_CURRENT_LIST_DIR}/scripts/RunCargo.cmake" --)
