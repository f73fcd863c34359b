#ifndef BARE_H
#define BARE_H

#include <stdbool.h>

/* Runs the agent's cycle a few times in one block, and tells whether each reply was right. */
bool run_agent(void);

#endif
