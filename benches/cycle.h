/* What an agent and a manager really do: from C variables to bytes, and back. cycle.c has the
 * variables and `main`. Each file that is linked with it does the jobs through one library, and all
 * that do the same job print the same checksum. */
#ifndef CYCLE_H
#define CYCLE_H

#include <stdint.h>

#include "measure.h"

enum { COUNTERS = 20, ROWS = 50, COLUMNS = 4, SECONDS = 800000001, WIRE_SIZE = 8192 };

typedef struct {
    char name[16];
    uint64_t bytes;
    uint32_t rate;
    int up;
} link_t;

extern uint64_t counters[COUNTERS];
extern link_t links[ROWS];

/* A job that sends leaves its bytes here, and one that reads adds what it finds to `sum`. */
extern uint8_t wire[WIRE_SIZE];
extern size_t wire_len;
extern uint64_t sum;

typedef struct {
    const char *name;
    void (*run)(void);
    /* Called once before, and not measured; it may be NULL. */
    void (*prepare)(void);
} job_t;

/* It ends with a job that has no name. */
extern const job_t jobs[];

#endif
