# A script that links cargo's ARCHIVE into one OBJECT, with the tools LD, NM and OBJCOPY. It keeps
# what the functions of HEADER reach, and only they stay global, so that the Rust runtime inside
# cannot clash with that of another library. Debug information stays if DEBUG_INFO is set.

macro(run)
  execute_process(COMMAND ${ARGV} COMMAND_ERROR_IS_FATAL ANY)
endmacro()

function(list_undefined file result)
  run("${NM}" --undefined-only --portability "${file}" OUTPUT_VARIABLE listing ERROR_QUIET)
  string(REGEX MATCHALL "[^ \n]+ [Uw]" symbols "${listing}")
  list(TRANSFORM symbols REPLACE " .$" "")
  list(REMOVE_DUPLICATES symbols)
  set(${result} ${symbols} PARENT_SCOPE)
endfunction()

file(STRINGS "${HEADER}" declarations REGEX "^[a-z][a-z0-9_ ]*[ *]+[a-z0-9_]+\\([^*]")
string(REGEX MATCHALL "[a-z0-9_]+\\(" exports "${declarations}")
string(REPLACE "(" "" exports "${exports}")
list(TRANSFORM exports PREPEND "--undefined=" OUTPUT_VARIABLE link_options)
list(TRANSFORM exports PREPEND "--keep-global-symbol=" OUTPUT_VARIABLE copy_options)
# LLVM calls bcmp wherever it expects one, but only memcmp is standard C.
list(APPEND copy_options --redefine-sym=bcmp=memcmp)

set(linked "${OBJECT}.linked")
run("${LD}" -r --gc-sections --force-group-allocation ${link_options} "${ARCHIVE}" -o "${linked}")
run("${OBJCOPY}" ${copy_options} --remove-section=.llvmbc --remove-section=.llvmcmd "${linked}")

# Functions that were left out of the build, and what only discarded code called, are still listed.
list_undefined("${linked}" strip_options)
list(TRANSFORM strip_options PREPEND "--strip-unneeded-symbol=")
if(NOT DEBUG_INFO)
  list(APPEND strip_options --strip-debug)
endif()
run("${OBJCOPY}" ${strip_options} "${linked}" "${OBJECT}")
file(REMOVE "${linked}")
