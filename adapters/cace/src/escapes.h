/* libcace reads a backslash before any character as that character, and start-up files with regular
 * expressions rely on it. */
#ifndef ADAPTER_ESCAPES_H
#define ADAPTER_ESCAPES_H

#include <stddef.h>

/* Copies the text form of an ARI without each backslash that stands before a punctuation mark and
 * is no escape. Before a letter it stays, to be refused: `\d` is never meant as `d`. Returns the
 * length of the copy. */
size_t drop_needless_backslashes(char *copy, const char *text, size_t len);

#endif
