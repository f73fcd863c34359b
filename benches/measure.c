#define _POSIX_C_SOURCE 200809L
#include "measure.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { ROUNDS = 9, ROUND_NANOSECONDS = 20000000 };

static bool counting;

void fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    exit(EXIT_FAILURE);
}

const char *start_measuring(int argc, char **argv, const char *detail)
{
    if (argc != 3 || (strcmp(argv[1], "count") != 0 && strcmp(argv[1], "time") != 0)) {
        fprintf(stderr, "usage: %s count|time CORPUS_DIRECTORY\n", argv[0]);
        exit(EXIT_FAILURE);
    }
    counting = strcmp(argv[1], "count") == 0;
    printf("class\toperation\trows\tnanoseconds\t%s\n", detail);
    return argv[2];
}

void counted_pass(pass_t *pass, const void *rows)
{
    pass(rows);
    /* Callgrind would miss the return from a tail call. */
    __asm__ volatile("");
}

/* Through this pointer the call can be neither inlined nor renamed. */
static void (*volatile const count_pass)(pass_t *, const void *) = counted_pass;

static double nanoseconds_for(long passes, pass_t *pass, const void *rows)
{
    struct timespec start, end;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
    for (long i = 0; i < passes; i++)
        pass(rows);
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
    return (double)(end.tv_sec - start.tv_sec) * 1e9 + (double)(end.tv_nsec - start.tv_nsec);
}

static double best_nanoseconds(pass_t *pass, const void *rows)
{
    long passes = 1;
    double best;
    while ((best = nanoseconds_for(passes, pass, rows)) < ROUND_NANOSECONDS)
        passes *= 2;
    for (int round = 1; round < ROUNDS; round++) {
        double each = nanoseconds_for(passes, pass, rows);
        best = each < best ? each : best;
    }
    return best / (double)passes;
}

void measure(const char *class, const char *operation, pass_t *pass, const void *rows, size_t count,
             const char *detail)
{
    pass(rows);
    printf("%s\t%s\t%zu\t", class, operation, count);
    if (counting)
        count_pass(pass, rows);
    else
        printf("%.1f", best_nanoseconds(pass, rows) / (double)count);
    printf("\t%s\n", detail);
}
