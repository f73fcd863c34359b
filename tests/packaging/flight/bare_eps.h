#ifndef BARE_EPS_H
#define BARE_EPS_H

#include "bare.h"

/* The first exchanges, each of which can also be the only one. */
enum { SHED_LOAD, SET_HEATER, INSPECT_VOLTAGE };

/* Gives the agent one of its messages, and tells whether the answers were right. */
bool run_exchange(size_t index);

#endif
