/* The ION under the adapter. No symbol holds its release or its AMP_VERSION, so its own functions
 * are asked, as the program starts. A program whose wire or whose structures are not the
 * adapter's is stopped there. */
#ifndef ADAPTER_RELEASE_H
#define ADAPTER_RELEASE_H

#include <stddef.h>

/* The bytes in which nm_mgr prints a table, up to ION 4.1.1 and from 4.1.2. */
enum { OLDER_TABLE_TEXT_SIZE = 4096, NEWER_TABLE_TEXT_SIZE = 8192 };

/* The one of these that this release has, unless the build gave another. */
size_t table_text_size(void);

/* Called by the adapter's writer of variables when it is given none, which only that check does. */
void note_store_reached(void);

#endif
