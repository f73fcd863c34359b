# A script that links cargo's ARCHIVE into one OBJECT, with the tools LD, NM and OBJCOPY. It keeps
# what the functions of HEADER reach, and only they stay global, so that the Rust runtime inside
# cannot clash with that of another library. Debug information stays if DEBUG_INFO is set.

file(STRINGS "${HEADER}" declarations REGEX "^[a-z][a-z0-9_ ]*[ *]+[a-z0-9_]+\\([^*]")
string(REGEX MATCHALL "[a-z0-9_]+\\(" exports "${declarations}")
string(REPLACE "(" "" exports "${exports}")
list(TRANSFORM exports PREPEND "--undefined=" OUTPUT_VARIABLE roots)
list(TRANSFORM exports PREPEND "--keep-global-symbol=" OUTPUT_VARIABLE globals)

macro(run)
  execute_process(COMMAND ${ARGV} COMMAND_ERROR_IS_FATAL ANY)
endmacro()

set(linked "${OBJECT}.linked")
run("${LD}" -r --gc-sections --force-group-allocation ${roots} "${ARCHIVE}" -o "${linked}")
run("${OBJCOPY}" ${globals} --remove-section=.llvmbc --remove-section=.llvmcmd "${linked}")

# Functions that were left out of the build, and what only discarded code called, are still listed
# as undefined.
run("${NM}" --undefined-only --portability "${linked}" OUTPUT_VARIABLE undefined)
string(REGEX REPLACE "([^ \n]+)[^\n]*\n" "--strip-unneeded-symbol=\\1;" unused "${undefined}")
if(NOT DEBUG_INFO)
  list(APPEND unused --strip-debug)
endif()
run("${OBJCOPY}" ${unused} "${linked}" "${OBJECT}")
file(REMOVE "${linked}")
