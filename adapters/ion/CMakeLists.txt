# The adapter for ION. It needs only ION's headers. docs/ion-adapter.md describes its use.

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
set(ION_TABLE_TEXT_SIZE 0 CACHE STRING
  "The bytes in which nm_mgr prints a table; 0 for those of the ION under the adapter")
option(ION_GUARD_DISPLAY "Leave out the reports and tables that nm_mgr cannot print" ON)

# ION's headers are not strict C99.
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS ON)

add_library(ion_headers INTERFACE)
set(directories nm nm/contrib/QCBOR/inc ici/include bpv7/include bp/include)
list(TRANSFORM directories PREPEND "${ION_SOURCE_DIR}/")
target_include_directories(ion_headers SYSTEM INTERFACE ${directories})
target_compile_definitions(ion_headers INTERFACE ${ION_DEFINITIONS})

include(../common/Adapter.cmake)
function(compile_ion_adapter target without_heap)
  dtnma_ari_compile_adapter(${target})
  target_compile_definitions(${target} PRIVATE
    TABLE_TEXT_SIZE=${ION_TABLE_TEXT_SIZE} GUARD_DISPLAY=$<BOOL:${ION_GUARD_DISPLAY}>
    $<$<BOOL:${without_heap}>:ADAPTER_WITHOUT_HEAP>)
  if(DTNMA_ARI_ION_NAMES AND NOT without_heap)
    target_compile_definitions(${target} PRIVATE ADAPTER_HAS_NAMES)
  endif()
  target_link_libraries(${target} PRIVATE ion_headers)
endfunction()
compile_ion_adapter(ion_adapter_parts ${DTNMA_ARI_FLIGHT})

# ION's names have no common prefix, so all are taken but the library's.
dtnma_ari_add_adapter(ion PARTS ion_adapter_parts PROGRAMS "ION's nm_agent and nm_mgr"
  PEER_SYMBOLS "!adm_*" "!amp_*" "!dtnma_*" "*")

# As built for flight, the library works in ION's memory, so the tests fail its allocations too.
if(DTNMA_ARI_TESTS)
  compile_ion_adapter(ion_adapter_without_heap ON)
  set_target_properties(ion_adapter_without_heap PROPERTIES EXCLUDE_FROM_ALL ON)
  add_subdirectory(tests)
endif()
