/* Enough of a node for libamp to run without one: working memory that counts and can fail, a log
 * that is kept, and tables that know the controls and table templates of the vectors. */
#ifndef SUPPORT_NODE_H
#define SUPPORT_NODE_H

#include "../../src/structures.h"
#include "check.h"

void node_start(void);

/* Requires that all of ION's memory was given back, and gives the exit status. */
int node_stop(void);

/* Removes the nicknames, issuers and tags that were added since the start. */
void forget_names(void);
size_t name_count(void);
size_t live_allocations(void);

/* Has the allocation numbered `number`, from now and from 1, fail; 0 for none. It gives whether
 * the failure that was asked for before has happened. */
bool fail_allocation(size_t number);

/* Whether the adapter has logged `text` since this was last asked. */
bool logged(const char *text);

/* What it has logged since then. */
const char *recent_log(void);

/* Discards standard error, where ION and the adapter complain, or restores it. */
void mute(bool on);

/* ION's own function of that name, which the adapter has replaced. */
void *stock_function(const char *name);
#define STOCK(name) (__extension__(__typeof__(&name)) stock_function(#name))

#endif
