#include "mutants.h"

#include "json.h"

const char *const NESTINGS[] = {
    "23" "0501",                             /* a TNVC */
    "24" "c21641000501",                     /* an ARI */
    "01" "c11541050501",                     /* a control */
    "25" "81" "c21641000501",                /* an AC */
    "26" "1481" "c21641000501",              /* an expression */
    "0c" "0c417682",                         /* a variable */
    "06" "82821641000501",                   /* a report */
    "04" "04416d81" "c11541050501",          /* a macro */
    "07" "07417481" "c21641000501",          /* a report template */
    "0b" "0b417200010181" "c11541050501",    /* a rule */
};
const size_t NESTING_COUNT = COUNT(NESTINGS);

typedef struct {
    bytes_t items[2048];
    size_t count;
} pool_t;

/* Each value has its type before it. */
static pool_t messages, values;
static uint64_t state;

/* Knuth's linear congruential generator, of which the high bits are used. */
static size_t below(size_t bound)
{
    state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(state >> 33) % bound;
}

static bytes_t any_of(const pool_t *pool)
{
    return pool->items[below(pool->count)];
}

/* A copy of `bytes` with `inserted` in place of `removed` bytes at `at`. */
static bytes_t spliced(bytes_t bytes, size_t at, size_t removed, bytes_t inserted)
{
    bytes_t result = spell("", "00", bytes.len - removed + inserted.len, "");
    memcpy(result.bytes, bytes.bytes, at);
    memcpy(result.bytes + at, inserted.bytes, inserted.len);
    memcpy(result.bytes + at + inserted.len, bytes.bytes + at + removed, bytes.len - at - removed);
    return result;
}

static bytes_t between(const char *before, bytes_t middle, const char *after)
{
    bytes_t ends = spell(before, "", 0, after);
    bytes_t whole = spliced(ends, strlen(before) / 2, 0, middle);
    bytes_free(ends);
    return whole;
}

static void keep(pool_t *pool, const char *before, const dtnma_amp_t *value)
{
    uint8_t wire[8192];
    size_t len;
    if (CHECK_OK(amp_encode(NULL, DTNMA_AMP_ION, value, wire, sizeof wire, &len, NULL)) &&
        CHECK(pool->count < COUNT(pool->items)))
        pool->items[pool->count++] = between(before, (bytes_t){wire, len}, "");
}

static void keep_group(bytes_t wire)
{
    const dtnma_amp_t *message, *member;
    dtnma_amp_t *group;
    uint32_t opcode;

    CHECK_OK(amp_decode(NULL, DTNMA_AMP_ION, DTNMA_AMP_GROUP, wire.bytes, wire.len, &group, NULL,
                        NULL));
    for (size_t i = 0; amp_get_item(group, i, &message) == DTNMA_OK; i++) {
        keep(&messages, "", message);
        amp_get_header(message, &opcode, NULL);
        if (amp_get_item(message, 0, &member) == DTNMA_OK)
            keep(&values,
                 opcode == DTNMA_AMP_REPORT_SET  ? "06"
                 : opcode == DTNMA_AMP_TABLE_SET ? "09"
                                                 : "24",
                 member);
    }
    amp_free(group);
}

static void keep_vector(char *const field[MAX_FIELDS], void *user)
{
    static const char *const TYPES[][2] = {
        {"ari", "24"}, {"tnvc", "23"}, {"ac", "25"},  {"expr", "26"}, {"rpt", "06"}, {"tbl", "09"},
        {"var", "0c"}, {"rptt", "07"}, {"mac", "04"}, {"sbr", "08"},  {"tbr", "0b"}};
    json_t kind = json_member(field[0], "kind");
    bytes_t wire = json_hex(json_member(field[0], "hex"));
    (void)user;

    if (json_is_string(kind, "group"))
        keep_group(wire);
    for (size_t i = 0; i < COUNT(TYPES); i++)
        if (json_is_string(kind, TYPES[i][0]) && CHECK(values.count < COUNT(values.items)))
            values.items[values.count++] = between(TYPES[i][1], wire, "");
    bytes_free(wire);
}

void mutants_start(uint64_t seed)
{
    state = seed;
    for_each_row(PROJECT_DIR "/tests/vectors", "ion-captured.jsonl", keep_vector, NULL);
    for_each_row(PROJECT_DIR "/tests/vectors", "ion-vectors.jsonl", keep_vector, NULL);
}

void mutants_stop(void)
{
    while (messages.count > 0)
        bytes_free(messages.items[--messages.count]);
    while (values.count > 0)
        bytes_free(values.items[--values.count]);
}

bytes_t changed(bytes_t bytes)
{
    if (bytes.len == 0)
        return bytes;
    size_t at = below(bytes.len), removed = 1;
    uint8_t octet = bytes.bytes[at];
    bytes_t inserted = {&octet, 1};

    switch (below(8)) {
    case 0:
        octet = (uint8_t)below(256);
        break;
    case 1:
        octet = (uint8_t)below(AMP_TYPE_UNK);
        break;
    case 2:
        inserted.len = 0;
        break;
    case 3:
        removed = 0;
        break;
    case 4:
        removed = bytes.len - at;
        break;
    case 5:
        inserted = any_of(&values);
        break;
    default:
        octet ^= (uint8_t)(1 << below(8));
    }
    bytes_t result = spliced(bytes, at, removed, inserted);
    bytes_free(bytes);
    return result;
}

/* Mostly as deep as ION reads, and at times deeper than the library does. */
static bytes_t nested_value(void)
{
    bytes_t value = between("", any_of(&values), "");
    for (size_t depth = below(8) == 0 ? below(72) : below(4); depth > 0; depth--) {
        bytes_t outer = between(NESTINGS[below(NESTING_COUNT)], value, "");
        bytes_free(value);
        value = outer;
    }
    return value;
}

bytes_t next_message(void)
{
    bytes_t message, value = nested_value();
    switch (below(4)) {
    case 0:
        message = between("", any_of(&messages), "");
        break;
    case 1:
        message = between(WITH_PARAMETER, value, "");
        break;
    default:
        message = between("018083" "828216410005011401" "82821641020501", value, "828216410100");
    }
    bytes_free(value);
    for (size_t changes = below(3); changes > 0; changes--)
        message = changed(message);
    return message;
}
