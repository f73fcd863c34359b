/* Strings, endpoint names and times, as ION holds them. */
#include <inttypes.h>

#include "convert.h"

/* ION's allocator zeroes its memory, which ends the string. */
char *copy_text(const void *text, size_t len)
{
    char *copy = STAKE(len + 1);
    return copy ? memcpy(copy, text, len) : NULL;
}

/* A long name is cut as ION cuts the source of a bundle, so the two still match. */
void fill_endpoint(eid_t *endpoint, const void *name, size_t len)
{
    *endpoint = (eid_t){{0}};
    memcpy(endpoint->name, name, len < AMP_MAX_EID_LEN ? len : AMP_MAX_EID_LEN - 1);
    if (strlen(endpoint->name) < len)
        log_line("ION keeps only %zu of the %zu bytes of an endpoint name", strlen(endpoint->name),
                 len);
}

bool fill_time(time_t *held, uint64_t time, dtnma_error_t *err)
{
    *held = (time_t)time;
    return (*held >= 0 && (uint64_t)*held == time) ||
           refuse(err, "the time %" PRIu64 " does not fit ION's time_t", time);
}

uint64_t time_for_wire(time_t time, dtnma_error_t *err)
{
    if (time < 0)
        refuse(err, "AMP has no negative times");
    return (uint64_t)time;
}
