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

set(cargo_options --locked --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml"
  --target-dir "${DTNMA_ARI_CARGO_TARGET_DIR}" --profile ${cargo_profile})
set(cargo_output "${DTNMA_ARI_CARGO_TARGET_DIR}")
# The flags of make name a job server that it does not pass to us.
set(cargo_environment --unset=MAKEFLAGS --unset=MFLAGS)

if(DTNMA_ARI_RUST_TARGET)
  list(APPEND cargo_options --target ${DTNMA_ARI_RUST_TARGET})
  string(APPEND cargo_output "/${DTNMA_ARI_RUST_TARGET}")
  string(MAKE_C_IDENTIFIER "${DTNMA_ARI_RUST_TARGET}" triple)
  string(TOUPPER "${triple}" triple)
  list(APPEND cargo_environment "CARGO_TARGET_${triple}_LINKER=${CMAKE_C_COMPILER}")
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "Cross-compiling needs DTNMA_ARI_RUST_TARGET, such as thumbv7em-none-eabi")
endif()

if(cargo_profile STREQUAL "dev")
  string(APPEND cargo_output "/debug")
else()
  string(APPEND cargo_output "/${cargo_profile}")
endif()

set(cargo "${CMAKE_COMMAND}" -E env ${cargo_environment} "${DTNMA_ARI_CARGO}")

file(GLOB_RECURSE cargo_inputs CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*")
foreach(file IN ITEMS Cargo.toml Cargo.lock build.rs)
  list(APPEND cargo_inputs "${PROJECT_SOURCE_DIR}/${file}")
endforeach()
