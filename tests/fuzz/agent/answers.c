/* Holds what the agent sends against what it was sent, and against the handlers that it ran. */
#include "fuzz.h"

#include <ctype.h>

typedef struct {
    const char *name;
    int64_t number;
} name_t;

static const struct {
    name_t organization, control;
} names[CONTROLS] = {
    [SET_HEATER] = {{"orbit", 901}, {"set-heater", 0}},
    [BALANCE] = {{"orbit", 901}, {"balance", 1}},
    [SET_SERIAL] = {{"orbit", 901}, {"set-serial", 2}},
    [SHED_LOAD] = {{"orbit", 901}, {"shed-load", 3}},
    [ECHO] = {{"test", 902}, {"echo", 0}},
    [NAME] = {{"test", 902}, {"name", 1}},
    [SUM] = {{"test", 902}, {"sum", 2}},
    [DUMP] = {{"test", 902}, {"dump", 3}},
};

unsigned long total_runs[CONTROLS];

static const uint8_t *received;
static size_t received_len;
/* A result is an answer other than `undefined`. */
static struct {
    unsigned long runs, answers, results;
} counts[CONTROLS];
static uint64_t hash;

/* FNV-1a. */
static void add_to_hash(uint8_t byte)
{
    hash = (hash ^ byte) * UINT64_C(0x100000001B3);
}

static bool is_named(dtnma_id_t id, name_t name)
{
    if (!id.name)
        return id.number == name.number;
    for (size_t i = 0; i < id.name_len; i++)
        if (!name.name[i] || tolower((unsigned char)id.name[i]) != name.name[i])
            return false;
    return !name.name[id.name_len];
}

static bool is_same_nonce(const dtnma_nonce_t *a, const dtnma_nonce_t *b)
{
    if (a->kind != DTNMA_NONCE_BYTES || b->kind != DTNMA_NONCE_BYTES)
        return a->kind == b->kind && (a->kind == DTNMA_NONCE_NULL || a->number == b->number);
    return a->len == b->len && (a->len == 0 || memcmp(a->bytes, b->bytes, a->len) == 0);
}

static bool was_received(const dtnma_nonce_t *wanted)
{
    bool is_found = false;
    for (size_t offset = 0; !is_found && offset < received_len;) {
        dtnma_ari_t *set = NULL;
        dtnma_nonce_t nonce;

        if (ari_message_decode_next(NULL, received, received_len, &offset, &set, NULL) == DTNMA_OK)
            is_found = ari_get_nonce(set, &nonce) == DTNMA_OK && is_same_nonce(&nonce, wanted);
        ari_free(set);
    }
    return is_found;
}

static void check_answer(const dtnma_report_t *report)
{
    const dtnma_ari_t *result;
    dtnma_path_t path;
    size_t count;

    REQUIRE(ari_get_count(report->items, &count) == DTNMA_OK && count == 1);
    REQUIRE(ari_get_item(report->items, 0, &result) == DTNMA_OK);
    if (ari_get_path(report->source, &path) != DTNMA_OK || path.object_type != DTNMA_TYPE_CTRL) {
        REQUIRE(kind_of(result) == DTNMA_KIND_UNDEFINED);
        return;
    }
    for (size_t i = 0; i < CONTROLS; i++) {
        if (!is_named(path.organization, names[i].organization) ||
            !is_named(path.object, names[i].control))
            continue;
        counts[i].answers++;
        counts[i].results += kind_of(result) != DTNMA_KIND_UNDEFINED;
        REQUIRE(counts[i].results <= counts[i].runs);
    }
}

void expect_answers_to(const uint8_t *message, size_t len)
{
    received = message;
    received_len = len;
    memset(counts, 0, sizeof counts);
    hash = UINT64_C(0xCBF29CE484222325);
}

void note_run(control_t control)
{
    counts[control].runs++;
    total_runs[control]++;
    add_to_hash((uint8_t)control);
}

void check_sent(const uint8_t *message, size_t len)
{
    dtnma_ari_t *sets;
    const dtnma_ari_t *set;
    dtnma_report_t report;
    dtnma_nonce_t nonce;
    size_t count;

    REQUIRE(ari_message_decode(NULL, message, len, &sets, NULL) == DTNMA_OK);
    REQUIRE(ari_get_count(sets, &count) == DTNMA_OK && count == 1);
    REQUIRE(ari_get_item(sets, 0, &set) == DTNMA_OK && ari_get_nonce(set, &nonce) == DTNMA_OK);
    REQUIRE(ari_get_report(set, 0, &report) == DTNMA_OK);
    if (nonce.kind != DTNMA_NONCE_NULL) {
        REQUIRE(was_received(&nonce));
        for (size_t i = 0; ari_get_report(set, i, &report) == DTNMA_OK; i++)
            check_answer(&report);
    }
    ari_free(sets);
    for (size_t i = 0; i < len; i++)
        add_to_hash(message[i]);
}

uint64_t end_answers(void)
{
    const dtnma_nonce_t null = {.kind = DTNMA_NONCE_NULL};
    for (size_t i = 0; i < CONTROLS; i++)
        REQUIRE(counts[i].answers >= counts[i].runs || was_received(&null));
    return hash;
}
