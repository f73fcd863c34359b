/* What all drivers share. Each is run as
 *
 *   DRIVER count|time CORPUS_DIRECTORY
 *
 * and prints a tab-separated line for each measurement. With `time` the line has the nanoseconds
 * that one row takes. With `count` it has none: callgrind counts the instructions within each call
 * of counted_pass, of which there is one for each line. */
#ifndef MEASURE_H
#define MEASURE_H

#include <stdbool.h>
#include <stddef.h>

/* Does an operation once on each of some rows. */
typedef void pass_t(const void *rows);

/* Reads the command line, prints the heading, and returns the directory. `detail` names the last
 * column. */
const char *start_measuring(int argc, char **argv, const char *detail);

/* Makes one pass to warm up, and then one to count or many to time. */
void measure(const char *class, const char *operation, pass_t *pass, const void *rows, size_t count,
             const char *detail);

/* Ends the driver unless the condition holds. */
#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition, __FILE__, __LINE__))
void fail(const char *condition, const char *file, int line) __attribute__((noreturn));

#endif
