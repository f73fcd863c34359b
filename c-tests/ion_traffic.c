/* What ION's agent and manager really sent: it is read, named, and written back. */
#include <ctype.h>
#include <stdlib.h>

#include "support/adm.h"

/* ION sends these although it could not write a parameter: a string that a template hands on, or
 * one whose input was cancelled. */
static const char *const MALFORMED[] = {
    "group from stock nm_agent; sweep: desc 2/RPTTPL.endpoint_report",
    "group from stock nm_agent; sweep: desc 10/RPTTPL.source_report",
    "message from stock nm_mgr; menu2: cancel inside a control",
};

/* How the objects start that are in no ADM. */
static const char *const NAMELESS[] = {
    /* ION's tests give their own objects these nicknames, and use one of an ADM 4. */
    "ari:/1/", "ari:/100/VAR.", "ari:/85/",
    /* Its name is no position. */
    "ari:/24/OPER.h'2f'",
    /* They were asked for because they do not exist. */
    "ari:/21/CTRL.h'17'", "ari:/22/EDD.h'18ff'", "ari:/27/TBLT.h'17'",
};

typedef struct {
    dtnma_registry_t *registry;
    size_t refused, raw_bools, named;
} tally_t;

static bool starts_with(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

static bool starts_with_any(const char *text, const char *const *starts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (starts_with(text, starts[i]))
            return true;
    return false;
}

/* An object without a name is printed with its nickname, a number, in place of its ADM. */
static void check_named(const dtnma_amp_t *value, tally_t *tally)
{
    static char text[1 << 16];
    size_t len;
    if (!CHECK_OK(amp_format(NULL, tally->registry, DTNMA_AMP_ION, value, text, sizeof text, &len)))
        return;
    for (const char *ari = text; (ari = strstr(ari, "ari:/")) != NULL; ari++) {
        const char *adm = ari + strlen("ari:/");
        tally->named += starts_with(adm, "IANA:");
        if (isdigit((unsigned char)*adm) && !CHECK(starts_with_any(ari, NAMELESS, COUNT(NAMELESS))))
            fprintf(stderr, "    %.40s\n", ari);
    }
}

/* Groups and messages have no text form, so their items are printed. */
static void check_items_named(const dtnma_amp_t *value, uint32_t kind, tally_t *tally)
{
    const dtnma_amp_t *item;
    for (size_t i = 0; amp_get_item(value, i, &item) == DTNMA_OK; i++)
        if (kind == DTNMA_AMP_GROUP)
            check_items_named(item, DTNMA_AMP_MESSAGE, tally);
        else
            check_named(item, tally);
}

/* ION writes true as a raw 01, but reads only f5. */
static void check_written(const dtnma_amp_t *value, bytes_t wire, tally_t *tally)
{
    bytes_t written = bytes_copy(wire.bytes, wire.len);
    size_t len = 0;
    memset(written.bytes, 0, written.len);
    CHECK_OK(amp_encode(NULL, DTNMA_AMP_ION, value, written.bytes, written.len, &len, NULL));
    CHECK(len == wire.len);
    for (size_t i = 0; i < wire.len; i++)
        if (written.bytes[i] != wire.bytes[i])
            tally->raw_bools += CHECK(wire.bytes[i] == 0x01 && written.bytes[i] == 0xf5);
    bytes_free(written);
}

static void check_row(char *const field[MAX_FIELDS], void *user)
{
    tally_t *tally = user;
    bytes_t wire = bytes_from_hex(field[0]);
    uint32_t kind = starts_with(field[1], "group") ? DTNMA_AMP_GROUP : DTNMA_AMP_MESSAGE;
    dtnma_amp_t *value;
    dtnma_error_t err;

    check_subject(field[1]);
    dtnma_status_t status =
        amp_decode(NULL, DTNMA_AMP_ION, kind, wire.bytes, wire.len, &value, NULL, &err);
    if (starts_with_any(field[1], MALFORMED, COUNT(MALFORMED))) {
        check_refusal(status, &err, wire.len);
        tally->refused++;
    } else if (CHECK_OK(status)) {
        check_items_named(value, kind, tally);
        check_written(value, wire, tally);
    }
    check_subject(NULL);
    amp_free(value);
    bytes_free(wire);
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return SKIPPED;
    tally_t tally = {registry_from(NULL, NULL), 0, 0, 0};
    CHECK_OK(adm_add_ion_names(tally.registry, NULL));
    for_each_row(argv[2], "ion-traffic.tsv", check_row, &tally);
    CHECK(tally.refused == COUNT(MALFORMED));
    CHECK(tally.raw_bools == 1);
    CHECK(tally.named > 0);
    adm_registry_free(tally.registry);
    return check_summary();
}
