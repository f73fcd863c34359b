# The targets dtnma_ari::dtnma_ari and dtnma_ari::static.

set(features ffi)
foreach(part IN ITEMS TEXT AMP ADM AGENT ION_NAMES)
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
set(cargo_library ${cargo_rustc} --lib --no-default-features --features ${features})

# What Rust's standard library needs, beside libc and the compiler's unwinder.
if(DTNMA_ARI_FLIGHT)
  set(system_libraries "")
elseif(WIN32)
  set(system_libraries ntdll userenv ws2_32 dbghelp bcrypt)
elseif(ANDROID)
  set(system_libraries ${CMAKE_DL_LIBS} m)
else()
  set(system_libraries pthread ${CMAKE_DL_LIBS} m)
endif()

# The static library is in effect one object, of which a program would otherwise hold all.
if(APPLE)
  set(drop_unused -Wl,-dead_strip)
elseif(MSVC)
  set(drop_unused /OPT:REF)
else()
  set(drop_unused -Wl,--gc-sections)
endif()

if(WIN32)
  set(shared_dir "${CMAKE_INSTALL_BINDIR}")
else()
  set(shared_dir "${CMAKE_INSTALL_LIBDIR}")
endif()

add_library(dtnma_ari_headers INTERFACE)
add_library(dtnma_ari::headers ALIAS dtnma_ari_headers)
set_target_properties(dtnma_ari_headers PROPERTIES EXPORT_NAME headers)
target_include_directories(dtnma_ari_headers INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

# Each makes the two libraries, and the functions dtnma_ari_install_libraries and _runtime.
include("${CMAKE_CURRENT_LIST_DIR}/Toolchain.cmake")
if(prelinked)
  include("${CMAKE_CURRENT_LIST_DIR}/PrelinkedLibraries.cmake")
else()
  include("${CMAKE_CURRENT_LIST_DIR}/CargoLibraries.cmake")
endif()

# In another project's build, this lets its programs find the shared library once both are installed.
if(NOT PROJECT_IS_TOP_LEVEL AND NOT DTNMA_ARI_FLIGHT AND NOT WIN32 AND NOT CMAKE_SKIP_INSTALL_RPATH
    AND NOT CMAKE_SKIP_RPATH)
  file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  if(APPLE)
    set(rpath_option "-rpath,@loader_path/${bin_to_lib}")
  else()
    # In a file, since the Makefile generators double a dollar sign in an option.
    file(CONFIGURE OUTPUT rpath.rsp CONTENT "-rpath $ORIGIN/@bin_to_lib@\n" @ONLY)
    set(rpath_option "@${PROJECT_BINARY_DIR}/rpath.rsp")
  endif()
  set_property(TARGET ${shared_target} APPEND PROPERTY
    INTERFACE_LINK_OPTIONS "$<BUILD_INTERFACE:LINKER:${rpath_option}>")
endif()
