/* Runs the bare orbit-eps agent under an operating system: all its exchanges, or the one that is
 * named, whose instructions can then be counted. */
#include "bare_eps.h"

#include <string.h>

int main(int argc, char **argv)
{
    static const char *const names[] = {
        [SHED_LOAD] = "shed-load", [SET_HEATER] = "set-heater", [INSPECT_VOLTAGE] = "inspect"};
    if (argc == 1)
        return !run_agent();
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(argv[1], names[i]) == 0)
            return !run_exchange(i);
    }
    return 2;
}
