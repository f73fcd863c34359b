# Links an ARCHIVE into one OBJECT, with the tools LD, NM and OBJCOPY. It keeps what the functions of
# the C API reach, and only they stay global, so that the Rust runtime inside cannot clash with that
# of another library. Debug information stays if DEBUG_INFO is set.
cmake_minimum_required(VERSION 3.21)

macro(run)
  execute_process(COMMAND ${ARGV} COMMAND_ERROR_IS_FATAL ANY)
endmacro()

# Sets `result` to the symbols of `file` whose name and type, as nm prints them, match.
function(list_symbols result file name type)
  # It complains of the bitcode in the standard library's members, which are not asked for.
  execute_process(COMMAND "${NM}" -g -P "${file}" OUTPUT_VARIABLE listing ERROR_QUIET)
  string(REGEX MATCHALL "\n${name} ${type}" symbols "\n${listing}")
  list(TRANSFORM symbols REPLACE "^\n| .$" "")
  list(REMOVE_DUPLICATES symbols)
  set(${result} ${symbols} PARENT_SCOPE)
endfunction()

list_symbols(exports "${ARCHIVE}" "(adm|amp|ari|dtnma|ipn)_[a-z0-9_]+" T)
if(NOT exports)
  message(FATAL_ERROR "${NM} finds no function of the C API in ${ARCHIVE}")
endif()
list(TRANSFORM exports PREPEND "--undefined=" OUTPUT_VARIABLE link_options)
list(TRANSFORM exports PREPEND "--keep-global-symbol=" OUTPUT_VARIABLE copy_options)

set(linked "${OBJECT}.linked")
run("${LD}" -r --gc-sections ${link_options} "${ARCHIVE}" -o "${linked}")
run("${OBJCOPY}" ${copy_options} --remove-section=.llvmbc --remove-section=.llvmcmd
  # A later link would drop a group in favour of another Rust library's, whose names we cannot reach.
  --remove-section=.group
  # LLVM calls bcmp wherever it expects one, but only memcmp is standard C.
  --redefine-sym=bcmp=memcmp
  "${linked}")

# What only discarded code called is still listed.
list_symbols(strip_options "${linked}" "[^ \n]+" "[Uw]")
list(TRANSFORM strip_options PREPEND "--strip-unneeded-symbol=")
if(NOT DEBUG_INFO)
  list(APPEND strip_options --strip-debug)
endif()
run("${OBJCOPY}" ${strip_options} "${linked}" "${OBJECT}")
file(REMOVE "${linked}")
