/* Turns the input into choices and arguments. */
#include "fuzz.h"

#include <stdlib.h>

static const uint8_t *input;
static size_t input_size, position;

void input_start(const uint8_t *data, size_t size)
{
    input = data;
    input_size = size;
    position = 0;
}

bool input_is_over(void)
{
    return position == input_size;
}

size_t input_position(void)
{
    return position;
}

void input_return_to(size_t earlier)
{
    position = earlier;
}

static uint8_t take_byte(void)
{
    return input_is_over() ? 0 : input[position++];
}

size_t take_below(size_t bound)
{
    size_t number = take_byte();
    for (size_t rest = (bound - 1) >> 8; rest > 0; rest >>= 8)
        number = number << 8 | take_byte();
    return number % bound;
}

bool take_one_in(size_t times)
{
    return take_below(times) == times - 1;
}

uint64_t take_number(void)
{
    if (!take_one_in(4))
        return take_below(4);
    uint64_t number = 0;
    for (size_t width = 1 + take_below(8); width > 0; width--)
        number = number << 8 | take_byte();
    return take_one_in(4) ? ~number : number;
}

size_t take_size(void)
{
    return take_below((size_t)1 << (18 - take_below(12)));
}

double take_real(void)
{
    uint64_t bits = take_number();
    double real;
    memcpy(&real, &bits, sizeof real);
    return take_one_in(2) ? real : (double)bits / 4;
}

typedef struct scratch {
    struct scratch *next;
    void *bytes;
} scratch_t;

static scratch_t *scratches;

bytes_t scratch(size_t len)
{
    scratch_t *entry = malloc(sizeof *entry);
    REQUIRE(entry != NULL);
    /* malloc(0) may be NULL. */
    *entry = (scratch_t){scratches, calloc(len ? len : 1, 1)};
    REQUIRE(entry->bytes != NULL);
    scratches = entry;
    return (bytes_t){(uint8_t *)entry->bytes + (len == 0), len};
}

void free_scratch(void)
{
    while (scratches) {
        scratch_t *entry = scratches;
        scratches = entry->next;
        free(entry->bytes);
        free(entry);
    }
}

/* `sample`, with `len` bytes of the input in place of `dropped` of its own. */
static bytes_t spliced(const uint8_t *sample, size_t size, size_t at, size_t dropped, size_t len)
{
    bytes_t made = scratch(size - dropped + len);
    memcpy(made.bytes, sample, at);
    for (size_t i = 0; i < len; i++)
        made.bytes[at + i] = take_byte();
    memcpy(made.bytes + at + len, sample + at + dropped, size - at - dropped);
    return made;
}

bytes_t take_like(const void *sample, size_t len)
{
    if (!take_one_in(4))
        return spliced(sample, len, 0, 0, 0);
    if (take_one_in(4))
        return spliced(sample, 0, 0, 0, take_below(64));
    size_t at = take_below(len + 1);
    size_t dropped = take_one_in(4) ? len - at : take_below(len - at + 1) % 8;
    return spliced(sample, len, at, dropped, take_below(8));
}

bytes_t take_text_like(const char *sample)
{
    return take_like(sample, strlen(sample));
}

bytes_t take_bytes(void)
{
    if (!take_one_in(4))
        return take_text_like("abc");
    /* Long enough to outgrow the stack on which a value starts, and a small block. */
    bytes_t run = scratch(take_below(6000));
    memset(run.bytes, take_byte(), run.len);
    return run;
}

const char *take_name(void)
{
    static const char *const names[] = {"acme", "pump", "rate", "run", "level", "!odm", "heater"};
    bytes_t name = take_text_like(TAKE_FROM(names)), terminated = scratch(name.len + 1);
    return memcpy(terminated.bytes, name.bytes, name.len);
}

dtnma_id_t take_id(void)
{
    return take_one_in(2) ? dtnma_id_name(take_name()) : dtnma_id_number((int64_t)take_number());
}
