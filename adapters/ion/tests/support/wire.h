/* Messages and groups through the seam, whatever their opcode, and ways to spell them. */
#ifndef SUPPORT_WIRE_H
#define SUPPORT_WIRE_H

#include "node.h"

/* A message that runs one control, and one whose control has one parameter: its type and its
 * value follow. */
#define PERFORM "020081"
#define WITH_PARAMETER PERFORM "4141780501"

typedef enum { ADAPTER, STOCK_ION } codec_t;

typedef struct {
    int opcode;
    /* NULL if it was refused. */
    void *structure;
    int status;
} message_t;

message_t read_message(codec_t codec, bytes_t bytes);
blob_t *write_message(codec_t codec, message_t message);
void release_message(message_t message);

/* The value of the parameter in a message that starts WITH_PARAMETER. */
tnv_t *parameter_of(message_t message);

/* Reads a group and its messages, and writes them all again; NULL if any of that is refused. */
blob_t *relay_group(bytes_t bytes);

blob_t borrow(bytes_t bytes);
bytes_t bytes_of(const blob_t *blob);

/* Whether there is a blob, and it has these bytes. It is released. */
bool consume_equal(blob_t *blob, bytes_t expected);

/* Requires that a message is read and written back as `expected`, and frees both. `cause` must be
 * in the log, or nothing if it is NULL. */
void check_carried_as(bytes_t message, bytes_t expected, const char *cause);

/* The same for a message that comes back unchanged. */
void check_carried(bytes_t message);

/* The bytes of `before`, `repeated` so many `times`, and `after`, all in hex. */
bytes_t spell(const char *before, const char *repeated, size_t times, const char *after);

/* A group with the time 0, of a harmless control and then `message`. */
bytes_t group_ending_with(bytes_t message);

/* Requires that a group is refused, logged with `cause`, comes out empty, and leaves no names. */
void check_group_refused(bytes_t group, const char *cause);

#endif
