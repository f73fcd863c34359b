/* What the C tests share: checks that count, vector files, and an allocator that can fail.
 *
 * Each test program is given the directory of the project's vectors as its first argument and,
 * where there is one, the directory of other projects' public data as its second. */
#ifndef CHECK_H
#define CHECK_H

#include <dtnma_ari.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The exit status by which a test tells CTest that it was skipped. */
enum { SKIPPED = 77 };

/* Each check reports a failure and goes on; it gives whether it held. */
#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_STATUS(call, expected) check_status((call), (expected), #call, __FILE__, __LINE__)
#define CHECK_OK(call) CHECK_STATUS(call, DTNMA_OK)
#define CHECK_TEXT(actual, expected) check_text((actual), (expected), __FILE__, __LINE__)
#define CHECK_HEX(bytes, len, expected) check_hex((bytes), (len), (expected), __FILE__, __LINE__)

bool check_true(bool held, const char *what, const char *file, int line);
bool check_status(dtnma_status_t actual, dtnma_status_t expected, const char *what,
                  const char *file, int line);
bool check_text(const char *actual, const char *expected, const char *file, int line);
bool check_hex(const uint8_t *bytes, size_t len, const char *expected, const char *file, int line);

/* Names the input at hand in the reports that follow. The text is borrowed; NULL clears it. */
void check_subject(const char *subject);

/* Requires a refusal to be complete: its status, an offset in the input, and a printable cause. */
void check_refusal(dtnma_status_t status, const dtnma_error_t *err, size_t input_len);

/* Prints the totals, and gives the exit status. No checks at all are a failure. */
int check_summary(void);

/* Bytes in an allocation of exactly their size, so that valgrind sees any read past them. */
typedef struct {
    uint8_t *bytes;
    size_t len;
} bytes_t;

bytes_t bytes_copy(const void *from, size_t len);
bytes_t bytes_from_hex(const char *hex);
void bytes_free(bytes_t bytes);

/* Calls `visit` with the tab-separated fields of each line that is not blank or a comment; fields
 * past the last are empty. A file that is missing or has no rows is a failure. */
enum { MAX_FIELDS = 8 };
typedef void row_visitor_t(char *const field[MAX_FIELDS], void *user);
void for_each_row(const char *directory, const char *name, row_visitor_t *visit, void *user);

/* A host allocator that counts, and refuses the allocation numbered `fail_at` (from 1). */
typedef struct {
    size_t calls, live, largest, fail_at;
} counting_t;

dtnma_allocator_t counting_allocator(counting_t *counts);

/* Runs `scenario` once for each allocation that it makes, failing that one. It must free all that
 * it made, and return DTNMA_OK or else the first failure, which must be DTNMA_ERR_NO_MEMORY. */
typedef dtnma_status_t scenario_t(dtnma_ctx_t *ctx, void *user);
void fail_each_allocation(scenario_t *scenario, void *user);

#endif
