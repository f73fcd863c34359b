/* The lines of the legacy vector files, whose "value" describes a structure in JSON. */
#ifndef SUPPORT_AMP_LINES_H
#define SUPPORT_AMP_LINES_H

#include "json.h"

uint32_t line_kind(json_t line);

/* Whether the array under `key`, such as "quirks", holds `word`. */
bool line_lists(json_t line, const char *key, const char *word);

/* Decodes `wire`, and checks through the getters that it is the line's value. */
dtnma_amp_t *line_read(json_t line, uint32_t dialect, bytes_t wire);

/* Makes the line's value with a builder. */
dtnma_amp_t *line_build(json_t line, uint32_t dialect);

/* Requires `wire` to be refused if it is cut short at any byte. */
void check_truncations(uint32_t dialect, uint32_t kind, bytes_t wire);

#endif
