# What the adapters' builds share. Each adapter has its code in src/, and replaces the functions
# that src/seam.c defines with REPLACE.
include_guard()

# The object library `target`, of the calling directory's adapter and of the shared code.
function(dtnma_ari_compile_adapter target)
  set(common "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  file(GLOB sources CONFIGURE_DEPENDS src/*.c "${common}/*.c")
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_include_directories(${target} PRIVATE "${common}")
  target_link_libraries(${target} PRIVATE dtnma_ari::headers)
  target_compile_options(${target} PRIVATE ${dtnma_ari_warnings})
endfunction()

# Joins the objects of `parts` into one, and edits its symbols with the given options of objcopy.
function(dtnma_ari_join_objects object parts)
  set(linker "${CMAKE_LINKER}")
  if(prelink_linker)
    set(linker "${prelink_linker}")
  endif()
  add_custom_command(OUTPUT "${object}"
    COMMAND "${linker}" -r "$<TARGET_OBJECTS:${parts}>" -o "${object}"
    COMMAND "${CMAKE_OBJCOPY}" ${ARGN} "${object}"
    DEPENDS ${parts} "$<TARGET_OBJECTS:${parts}>"
    COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

# Makes and installs dtnma_ari_<peer>, to preload, and dtnma_ari::<peer>_static, to relink with.
#   PARTS         an object library of dtnma_ari_compile_adapter
#   PROGRAMS      the programs that it is for, in words
#   PEER_SYMBOLS  objcopy's wildcard patterns for what the adapter uses of the peer
function(dtnma_ari_add_adapter peer)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PARTS;PROGRAMS" PEER_SYMBOLS)
  set(library dtnma_ari_${peer})
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${library}")

  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/seam.c)
  file(STRINGS src/seam.c replaced REGEX "^REPLACE\\(")
  list(TRANSFORM replaced REPLACE "^[^,]*, ([a-z_]+),.*" "\\1")
  list(TRANSFORM replaced PREPEND "-Wl,--wrap=" OUTPUT_VARIABLE wrap_options)

  # The adapter's own names are local, and so clash with nothing in the program.
  dtnma_ari_join_objects("${stem}.o" ${arg_PARTS} --localize-hidden)
  add_library(${library}_static STATIC "${stem}.o")
  add_library(dtnma_ari::${peer}_static ALIAS ${library}_static)
  set_target_properties(${library}_static PROPERTIES
    OUTPUT_NAME ${library} EXPORT_NAME ${peer}_static LINKER_LANGUAGE C)
  target_link_libraries(${library}_static PRIVATE dtnma_ari::static)
  target_link_options(${library}_static INTERFACE ${wrap_options})

  # The peer's symbols stay undefined, and are weak: a program that inherits the preload and has no
  # peer must start, even under LD_BIND_NOW.
  if(NOT DTNMA_ARI_FLIGHT)
    list(TRANSFORM arg_PEER_SYMBOLS PREPEND --weaken-symbol= OUTPUT_VARIABLE weaken)
    dtnma_ari_join_objects("${stem}_preload.o" ${arg_PARTS} --wildcard ${weaken})
    file(CONFIGURE OUTPUT "${stem}.map" CONTENT "{ global: @replaced@; local: *; };\n" @ONLY)
    add_library(${library} SHARED "${stem}_preload.o")
    set_target_properties(${library} PROPERTIES
      INSTALL_RPATH "$ORIGIN" LINK_DEPENDS "${stem}.map" LINKER_LANGUAGE C)
    target_link_libraries(${library} PRIVATE dtnma_ari::dtnma_ari)
    target_link_options(${library} PRIVATE "LINKER:--version-script=${stem}.map" LINKER:-z,lazy)
  endif()

  if(DTNMA_ARI_INSTALL)
    install(TARGETS ${library}_static EXPORT dtnma_ari)
    if(TARGET ${library})
      install(TARGETS ${library})
    endif()
    list(JOIN wrap_options " " pc_wrap)
    configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/adapter.pc.in" ${library}.pc @ONLY)
    install(FILES "${stem}.pc" DESTINATION "${pkgconfig_dir}")
  endif()
endfunction()
