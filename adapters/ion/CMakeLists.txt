# The adapter for ION. It needs only ION's headers. docs/migration.md describes its use.

if(NOT DTNMA_ARI_AMP)
  message(FATAL_ERROR "The adapter for ION needs DTNMA_ARI_AMP")
endif()
cmake_path(ABSOLUTE_PATH ION_SOURCE_DIR BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
if(NOT EXISTS "${ION_SOURCE_DIR}/nm/shared/msg/msg.h")
  message(FATAL_ERROR "ION_SOURCE_DIR is not ION's source: it has no nm/shared/msg/msg.h")
endif()

if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(space_order 3)
else()
  set(space_order 2)
endif()
string(TOLOWER "${CMAKE_SYSTEM_NAME}" platform)
set(ION_DEFINITIONS "${platform};SPACE_ORDER=${space_order};AMP_VERSION=8" CACHE STRING
  "The macros with which ION was compiled, as far as they shape its structures")
set(ION_TABLE_TEXT_SIZE 8192 CACHE STRING
  "The bytes in which nm_mgr prints a table; raise it only if no manager prints tables")

# ION's headers are not strict C99.
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS ON)

add_library(ion_headers INTERFACE)
set(directories nm nm/contrib/QCBOR/inc ici/include bpv7/include)
list(TRANSFORM directories PREPEND "${ION_SOURCE_DIR}/")
target_include_directories(ion_headers SYSTEM INTERFACE ${directories})
target_compile_definitions(ion_headers INTERFACE ${ION_DEFINITIONS})

file(GLOB sources CONFIGURE_DEPENDS src/*.c)
function(compile_adapter target without_heap)
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/include")
  target_compile_definitions(${target} PRIVATE
    TABLE_TEXT_SIZE=${ION_TABLE_TEXT_SIZE} $<$<BOOL:${without_heap}>:ADAPTER_WITHOUT_HEAP>)
  target_compile_options(${target} PRIVATE ${dtnma_ari_warnings})
  target_link_libraries(${target} PRIVATE ion_headers)
endfunction()
compile_adapter(ion_adapter_parts ${DTNMA_ARI_FLIGHT})

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/seam.c)
file(STRINGS src/seam.c replaced REGEX "^REPLACE\\(")
list(TRANSFORM replaced REPLACE "^[^,]*, ([a-z_]+),.*" "\\1")

# For relinking: one object, in which the adapter's own names are local and so clash with nothing.
set(adapter_object "${CMAKE_CURRENT_BINARY_DIR}/dtnma_ari_ion.o")
add_custom_command(OUTPUT "${adapter_object}"
  COMMAND "${CMAKE_LINKER}" -r "$<TARGET_OBJECTS:ion_adapter_parts>" -o "${adapter_object}"
  COMMAND "${CMAKE_OBJCOPY}" --localize-hidden "${adapter_object}"
  DEPENDS ion_adapter_parts "$<TARGET_OBJECTS:ion_adapter_parts>"
  COMMAND_EXPAND_LISTS VERBATIM)
list(TRANSFORM replaced PREPEND "-Wl,--wrap=" OUTPUT_VARIABLE wrap_options)

add_library(dtnma_ari_ion_static STATIC "${adapter_object}")
add_library(dtnma_ari::ion_static ALIAS dtnma_ari_ion_static)
set_target_properties(dtnma_ari_ion_static PROPERTIES
  OUTPUT_NAME dtnma_ari_ion EXPORT_NAME ion_static LINKER_LANGUAGE C)
target_link_libraries(dtnma_ari_ion_static PRIVATE dtnma_ari::static)
target_link_options(dtnma_ari_ion_static INTERFACE ${wrap_options})

# For preloading. ION's functions stay undefined, and are bound when they are first called.
if(NOT DTNMA_ARI_FLIGHT)
  set(exports "${CMAKE_CURRENT_BINARY_DIR}/exports.map")
  file(CONFIGURE OUTPUT "${exports}" CONTENT "{ global: @replaced@; local: *; };\n" @ONLY)
  add_library(dtnma_ari_ion SHARED "$<TARGET_OBJECTS:ion_adapter_parts>")
  set_target_properties(dtnma_ari_ion PROPERTIES INSTALL_RPATH "$ORIGIN" LINK_DEPENDS "${exports}")
  target_link_libraries(dtnma_ari_ion PRIVATE dtnma_ari::dtnma_ari)
  target_link_options(dtnma_ari_ion PRIVATE "LINKER:--version-script=${exports}" LINKER:-z,lazy)
endif()

if(DTNMA_ARI_INSTALL)
  install(TARGETS dtnma_ari_ion_static EXPORT dtnma_ari)
  if(TARGET dtnma_ari_ion)
    install(TARGETS dtnma_ari_ion)
  endif()
  list(JOIN wrap_options " " pc_wrap)
  configure_file(dtnma_ari_ion.pc.in dtnma_ari_ion.pc @ONLY)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/dtnma_ari_ion.pc" DESTINATION "${pkgconfig_dir}")
endif()

if(DTNMA_ARI_TESTS)
  add_subdirectory(tests)
endif()
