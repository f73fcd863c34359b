/* Talks to an agent in text, and keeps what it says. */
#ifndef CONVERSATION_H
#define CONVERSATION_H

#include "support/check.h"

/* Sets up the functions, the buffer and the working memory of an agent for these models. Its clock
 * stands at 2000-01-01T00:00:00Z. The memory is just as large as it says, and is not aligned. */
dtnma_agent_t *start_agent(const dtnma_agent_model_t *models, size_t count, size_t memory_size);

/* Sends a message of one set, and gives `heard()`. */
const char *send_set(const char *set);
/* The same for an EXECSET with these targets, and the nonce 1. */
const char *ask(const char *targets);
/* The same for one call, and gives only its result; or else all that was heard. */
const char *result_of(const char *call);

/* All that was sent since the last time. A message is its nonce, a colon, and `source>items` for each
 * report with a space between them. Messages are parted by " | ". */
const char *heard(void);
/* What the log was told since the last set, with a newline after each cause. */
const char *logged(void);

/* The peer that all this comes from. */
extern int the_peer;
/* While it is set, sending fails. */
extern bool is_link_down;

#endif
