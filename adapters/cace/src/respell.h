/* libcace reads some text that the draft forbids and that has one meaning. Start-up files and
 * scripts rely on it. */
#ifndef ADAPTER_RESPELL_H
#define ADAPTER_RESPELL_H

#include <cace/ari/base.h>

/* Appends `text` in the draft's spelling, and says whether that differs. A name with a character
 * that the draft has no spelling for gets a stand-in. */
bool respell(m_string_t out, const char *text);

/* Takes the stand-ins out of a tree that was read from respelled text. */
void restore_names(cace_ari_t *tree);

#endif
