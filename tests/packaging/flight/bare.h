#ifndef BARE_H
#define BARE_H

#include <stdbool.h>
#include <stddef.h>

/* All that a bare program does. It tells whether each of its agent's replies was right. */
bool run_agent(void);

int memcmp(const void *a, const void *b, size_t len);

#endif
