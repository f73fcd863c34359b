# The adapter for libcace. It needs only the headers of libcace and of what those include.
# docs/cace-adapter.md describes its use.

include(../common/Adapter.cmake)

if(NOT DTNMA_ARI_TEXT)
  message(FATAL_ERROR "The adapter for libcace needs DTNMA_ARI_TEXT")
endif()
if(NOT EXISTS "${CACE_PREFIX}/include/cace/ari/objpat.h")
  message(FATAL_ERROR
    "CACE_PREFIX holds no libcace of v2.2.0 or later: it has no include/cace/ari/objpat.h")
endif()

# libcace's headers need C11, and the adapter RTLD_NEXT.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS ON)

find_path(CACE_MLIB_DIR m-deque.h HINTS "${CACE_PREFIX}/include" PATH_SUFFIXES m-lib REQUIRED)
find_path(CACE_QCBOR_DIR qcbor/qcbor.h HINTS "${CACE_PREFIX}/include" REQUIRED)
add_library(cace_headers INTERFACE)
target_include_directories(cace_headers SYSTEM INTERFACE
  "${CACE_PREFIX}/include" "${CACE_MLIB_DIR}" "${CACE_QCBOR_DIR}")
target_compile_definitions(cace_headers INTERFACE _GNU_SOURCE)

dtnma_ari_compile_adapter(cace_adapter_parts)
target_link_libraries(cace_adapter_parts PRIVATE cace_headers)
dtnma_ari_add_adapter(cace PARTS cace_adapter_parts PROGRAMS "libcace's programs"
  PEER_SYMBOLS "cace_*")
foreach(library IN ITEMS dtnma_ari_cace dtnma_ari_cace_static)
  if(TARGET ${library})
    target_link_libraries(${library} PRIVATE ${CMAKE_DL_LIBS})
  endif()
endforeach()

if(DTNMA_ARI_TESTS)
  add_subdirectory(tests)
endif()
