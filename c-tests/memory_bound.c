/* The most memory that reading takes per byte of input. Each input is read in a caller's block of
 * just the size that docs/limits.md promises, so what is needed only for a while counts too. */
#include "support/ari.h"

#include <stdlib.h>

enum { COPIES = 200, CONSTANT = 64, LONGEST_ITEM = 256 };

typedef struct {
    const char *name;
    dtnma_status_t (*read)(const dtnma_ctx_t *ctx, bytes_t input);
    /* The figure in docs/limits.md. */
    size_t per_byte;
    double worst;
} codec_t;

static dtnma_status_t read_cbor(const dtnma_ctx_t *ctx, bytes_t input)
{
    dtnma_ari_t *ari;
    return ari_decode_cbor(ctx, input.bytes, input.len, &ari, NULL, NULL);
}

static dtnma_status_t read_keeping(const dtnma_ctx_t *ctx, bytes_t input)
{
    CHECK_OK(dtnma_ctx_set_keep((dtnma_ctx_t *)ctx, DTNMA_KEEP_INVALID));
    return read_cbor(ctx, input);
}

static dtnma_status_t read_text(const dtnma_ctx_t *ctx, bytes_t input)
{
    dtnma_ari_t *ari;
    return ari_parse(ctx, (const char *)input.bytes, input.len, &ari, NULL);
}

static uint32_t amp_dialect, amp_kind;

static dtnma_status_t read_amp(const dtnma_ctx_t *ctx, bytes_t input)
{
    dtnma_amp_t *value;
    return amp_decode(ctx, amp_dialect, amp_kind, input.bytes, input.len, &value, NULL, NULL);
}

static codec_t cbor = {"ARI CBOR", read_cbor, 21, 0}, text = {"ARI text", read_text, 11, 0},
               amp = {"Legacy AMP", read_amp, 38, 0}, kept = {"Keeping", read_keeping, 119, 0};

static dtnma_status_t measure(codec_t *codec, bytes_t input)
{
    static char block[64 * COPIES * LONGEST_ITEM];
    dtnma_ctx_t *ctx;
    size_t used = 0;
    dtnma_ctx_new_in(block, DTNMA_CTX_OVERHEAD + CONSTANT + codec->per_byte * input.len, &ctx);
    dtnma_status_t status = codec->read(ctx, input);
    CHECK(status != DTNMA_ERR_NO_MEMORY);
    CHECK_OK(dtnma_ctx_get_used(ctx, &used));
    if (used > CONSTANT && (double)(used - CONSTANT) / (double)input.len > codec->worst)
        codec->worst = (double)(used - CONSTANT) / (double)input.len;
    return status;
}

/* Measures `open`, many copies of `item`, and `close`. */
static dtnma_status_t measure_copies(codec_t *codec, bytes_t open, bytes_t item, const char *close)
{
    static uint8_t input[(COPIES + 2) * LONGEST_ITEM];
    size_t len = open.len;
    memcpy(input, open.bytes, len);
    for (size_t i = 0; i < COPIES; i++, len += item.len)
        memcpy(input + len, item.bytes, item.len);
    memcpy(input + len, close, strlen(close));
    return measure(codec, (bytes_t){input, len + strlen(close)});
}

static bytes_t of_text(const char *string)
{
    return (bytes_t){(uint8_t *)string, strlen(string)};
}

static void in_cbor_list(bytes_t item)
{
    static uint8_t list[] = {0x82, 0x11, 0x98, COPIES};
    if (measure(&cbor, item) == DTNMA_OK && item.len < LONGEST_ITEM)
        measure_copies(&cbor, (bytes_t){list, sizeof list}, item, "");
    else if (item.len <= 2 && measure(&kept, item) == DTNMA_OK)
        measure_copies(&kept, (bytes_t){list, sizeof list}, item, "");
}

static void in_text_list(const char *item)
{
    char with_comma[LONGEST_ITEM];
    if (measure(&text, of_text(item)) == DTNMA_OK &&
        snprintf(with_comma, sizeof with_comma, "%s,", item) < LONGEST_ITEM)
        measure_copies(&text, of_text("/AC/("), of_text(with_comma), "0)");
}

static void every_short_item(void)
{
    for (unsigned i = 0; i <= UINT16_MAX; i++) {
        uint8_t item[] = {(uint8_t)i, (uint8_t)(i >> 8), 0};
        in_cbor_list((bytes_t){item, i > UINT8_MAX ? 2 : 1});
        in_text_list((const char *)item);
    }
}

static void vector(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    bytes_t item = bytes_from_hex(field[1]);
    in_cbor_list(item);
    in_text_list(field[0]);
    bytes_free(item);
}

/* The shortest of each structure, in both forms; those that nest also within themselves. */
static void densest_structures(void)
{
    static const char *const shapes[][3] = {
        {"/17/(", "''", ")"},
        {"/18/(a=", "''", ")"},
        {"/19/c=1;(", "''", ")"},
        {"/20/n=0;(", "''", ")"},
        {"/21/n=0;r=/12/0;(t=/13/1;s=./-1/0;(),t=/13/0;s=./-1/0;(", "''", "))"},
        {"./-1/a(", "a", ")"},
        {"./-1/0(", "''", ")"},
        {"./-1/0(''=", "''", ")"},
        {"//0/-1/0(", "''", ")"},
        {"//0/0/-1/0(", "''", ")"},
        {"", "//0/", ""},
        {"", "//0/0/", ""},
        {"", "/24/(0)(0)(-1)(0)", ""},
    };
    for (size_t i = 0; i < COUNT(shapes); i++) {
        char item[LONGEST_ITEM], inner[LONGEST_ITEM];
        uint8_t encoded[LONGEST_ITEM];
        size_t len;
        strcpy(inner, shapes[i][1]);
        check_subject(item);
        for (int depth = 0; depth < 30; depth++) {
            if (snprintf(item, sizeof item, "%s%s%s", shapes[i][0], inner, shapes[i][2]) >= LONGEST_ITEM)
                break;
            dtnma_ari_t *ari = parsed(NULL, strcpy(inner, item));
            in_text_list(item);
            if (CHECK_OK(ari_encode_cbor(NULL, ari, encoded, sizeof encoded, &len)))
                in_cbor_list((bytes_t){encoded, len});
            ari_free(ari);
        }
        check_subject(NULL);
    }
}

/* Members that are no ARIs, so that they cannot stand in a list. */
static void densest_members(void)
{
    /* An RPTSET of reports, each with a time, a relative source and no items. */
    static uint8_t rptset[] = {0x82, 0x15, 0x98, COPIES + 2, 0x00, 0x00};
    static uint8_t report[] = {0x82, 0x00, 0x83, 0xf6, 0x20, 0x00};
    CHECK_OK(measure_copies(&cbor, (bytes_t){rptset, sizeof rptset}, (bytes_t){report, sizeof report}, ""));
    CHECK_OK(measure_copies(&text, of_text("/24/(*)(*)(*)("), of_text("1,"), "3)"));
}

/* Each list of legacy AMP, filled with each member of one or two bytes that it takes. */
static void every_short_amp_member(uint32_t dialect)
{
    /* In these heads, 18c8 is the count of the copies. */
    static const struct {
        uint32_t kind;
        const char *head;
    } lists[] = {
        {DTNMA_AMP_TNVC, "0118c8"},    {DTNMA_AMP_TNVC, "0218c8"},
        {DTNMA_AMP_TNVC, "0318c8"},    {DTNMA_AMP_TNVC, "0418c8"},
        {DTNMA_AMP_TNVC, "0518c8"},    {DTNMA_AMP_TNVC, "0818c8"},
        {DTNMA_AMP_AC, "98c8"},        {DTNMA_AMP_TBL, "98c90a4100"},
        {DTNMA_AMP_EXPR, "1498c8"},
    };
    amp_dialect = dialect;
    for (size_t i = 0; i < COUNT(lists); i++) {
        bytes_t head = bytes_from_hex(lists[i].head);
        size_t taken = 0;
        amp_kind = lists[i].kind;
        check_subject(lists[i].head);
        for (unsigned member = 0; member < 0x10100; member++) {
            uint8_t item[] = {(uint8_t)member, (uint8_t)(member >> 8)};
            taken += measure_copies(&amp, head, (bytes_t){item, member >> 16 ? 1 : 2}, "") == DTNMA_OK;
        }
        /* ION has only some of the forms. */
        CHECK(taken > 0 || dialect == DTNMA_AMP_ION);
        bytes_free(head);
    }
    check_subject(NULL);
}

static void report(const codec_t *codec)
{
    printf("%s: %.2f bytes per byte\n", codec->name, codec->worst);
    /* The figure is no larger than it has to be. */
    CHECK(codec->worst > 0.96 * (double)codec->per_byte);
}

int main(int argc, char **argv)
{
    if (argc < 2)
        return EXIT_FAILURE;
    every_short_item();
    densest_structures();
    densest_members();
    for_each_row(argv[1], "ari-02.tsv", vector, NULL);
    for_each_row(argv[1], "ari-09.tsv", vector, NULL);
    every_short_amp_member(DTNMA_AMP_DRAFT_08);
    every_short_amp_member(DTNMA_AMP_ION);
    report(&amp);
    report(&kept);
    report(&cbor);
    report(&text);
    return check_summary();
}
