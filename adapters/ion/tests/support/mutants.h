/* Messages that are made from real ones, by nesting their values and by changing their bytes. */
#ifndef SUPPORT_MUTANTS_H
#define SUPPORT_MUTANTS_H

#include "wire.h"

/* Reads the real ones. The same seed gives the same messages on every machine. */
void mutants_start(uint64_t seed);
void mutants_stop(void);

/* The caller frees it. */
bytes_t next_message(void);

/* Frees `bytes`, and gives them with one change. */
bytes_t changed(bytes_t bytes);

/* The hex of what makes a value, with its type before it, the innermost part of another. */
extern const char *const NESTINGS[];
extern const size_t NESTING_COUNT;

#endif
