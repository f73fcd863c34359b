# dtnma_ari_generate(<target> HEADER <file name> ADMS <path>... [IMPORTS <path>...]
#                    [AGENT [MAX_ITEMS [<name>=]<count>...] [MAX_BYTES [<name>=]<count>...]]
#                    [OPTIONS <option>...])
#
# Runs `dtnma-ari generate` whenever an ADM changes, and puts the header on the target's include
# path. Each path is a YANG or JSON file, or a directory of them. IMPORTS are the models that ADMS
# only refer to. DTNMA_ARI_EXECUTABLE names the command to use, as a cross build must.
# AGENT, MAX_ITEMS and MAX_BYTES are the options --agent, --max-items and --max-bytes. OPTIONS are
# any others, such as --deny-warnings or --log-level=error.

function(dtnma_ari_generate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "AGENT" "HEADER" "ADMS;IMPORTS;MAX_ITEMS;MAX_BYTES;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_HEADER OR NOT arg_ADMS)
    message(FATAL_ERROR
      "Usage: dtnma_ari_generate(<target> HEADER <file name> ADMS <path>... [IMPORTS <path>...] "
      "[AGENT [MAX_ITEMS <bound>...] [MAX_BYTES <bound>...]] [OPTIONS <option>...])")
  endif()

  if(TARGET dtnma_ari::command AND NOT DTNMA_ARI_EXECUTABLE)
    set(command "$<TARGET_FILE:dtnma_ari::command>")
    set(inputs dtnma_ari::command "${command}")
  else()
    find_program(DTNMA_ARI_EXECUTABLE dtnma-ari NO_CMAKE_FIND_ROOT_PATH
      DOC "A dtnma-ari command that runs on the machine that builds")
    if(NOT DTNMA_ARI_EXECUTABLE)
      message(FATAL_ERROR "dtnma_ari_generate needs a dtnma-ari command that runs on this machine: "
        "install one, or set DTNMA_ARI_EXECUTABLE")
    endif()
    set(command "${DTNMA_ARI_EXECUTABLE}")
    set(inputs "${command}")
  endif()

  list(TRANSFORM arg_MAX_ITEMS PREPEND --max-items=)
  list(TRANSFORM arg_MAX_BYTES PREPEND --max-bytes=)
  set(arguments ${arg_MAX_ITEMS} ${arg_MAX_BYTES} ${arg_OPTIONS})
  if(arg_AGENT)
    list(APPEND arguments --agent)
  endif()
  foreach(list IN ITEMS ADMS IMPORTS)
    foreach(path IN LISTS arg_${list})
      get_filename_component(path "${path}" ABSOLUTE)
      if(list STREQUAL "IMPORTS")
        list(APPEND arguments --adm)
      endif()
      list(APPEND arguments "${path}")
      if(IS_DIRECTORY "${path}")
        file(GLOB path CONFIGURE_DEPENDS "${path}/*.yang" "${path}/*.json")
      endif()
      list(APPEND inputs ${path})
    endforeach()
  endforeach()

  set(directory "${CMAKE_CURRENT_BINARY_DIR}/${target}_generated")
  set(header "${directory}/${arg_HEADER}")
  get_filename_component(parent "${header}" DIRECTORY)
  # What is built must not depend on the ADMs of whoever builds it.
  add_custom_command(OUTPUT "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${parent}"
    COMMAND "${CMAKE_COMMAND}" -E env --unset=ADM_PATH
      "${command}" generate ${arguments} --dest "${header}"
    DEPENDS ${inputs}
    COMMENT "Generating ${arg_HEADER}"
    VERBATIM)

  # A target of its own also serves a <target> that another directory defines.
  string(MAKE_C_IDENTIFIER "${target}_${arg_HEADER}" step)
  add_custom_target(${step} DEPENDS "${header}")
  add_dependencies(${target} ${step})
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${directory}>")
  else()
    target_include_directories(${target} PRIVATE "${directory}")
  endif()
endfunction()
