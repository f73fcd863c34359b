/* ION's structures, and this library. */
#ifndef ADAPTER_STRUCTURES_H
#define ADAPTER_STRUCTURES_H

/* ION's other headers rely on this one coming first. */
#include <platform.h>

#include <shared/adm/adm.h>
#include <shared/msg/msg.h>
#include <shared/primitives/rules.h>

#include <dtnma_ari.h>

#if AMP_VERSION != 8
#error "The adapter needs an ION that was built with AMP_VERSION 8"
#endif

/* A preloaded library is also loaded into the programs that an agent starts. They lack libamp,
 * and must run all the same. */
#pragma weak gVDB

#endif
