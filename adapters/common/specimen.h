/* Finds the size of a structure in the running peer. The peer fills one in, within room that held
 * only UNWRITTEN. */
#ifndef ADAPTER_SPECIMEN_H
#define ADAPTER_SPECIMEN_H

#include <stddef.h>

enum { UNWRITTEN = 0xa5 };

static inline size_t written_size(const void *room, size_t size)
{
    const unsigned char *bytes = room;
    while (size > 0 && bytes[size - 1] == UNWRITTEN)
        size--;
    return size;
}

#endif
