/* The stack that each recursive operation on ARIs needs, for each kind of nesting at several limits.
 * It is also run against the flight library. */
#include "support/stack.h"

enum { LONGEST = 1 << 17 };

enum { SMALL, DEFAULT, LARGEST, LIMITS };
static const uint32_t limits[LIMITS] = {8, DTNMA_DEFAULT_MAX_DEPTH, 255};
static const size_t allowed[LARGEST] = {16 << 10, 64 << 10};

static const nesting_t nestings[] = {
    {"/AC/(", ")"},
    {"/AM/(2=0,1=", ")"},
    {"/TBL/c=1;(", ")"},
    {"./CTRL/3(", ")"},
    {"./CTRL/go(k=", ")"},
    {"/EXECSET/n=1;(./CTRL/3(", "))"},
    {"/EXECSET/n=1;(", ")"},
    {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/1;(", "))"},
    {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=./EDD/1(", ");())"},
    {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=/AC/(", ");())"},
    {"/RPTSET/n=1;r=/TP/0;(t=/TD/0;s=", ";())"},
    /* Reports out of order, which the canonical form sorts. Only draft -09 has this spelling. */
    {"/RPTSET/n=1;r=/TP/0;(t=/TD/1;s=./EDD/1;(),t=/TD/0;s=./EDD/1;(", "))"},
};

/* Embedded CBOR has the whole limit anew, so the deepest of it can lie in the deepest ARI. */
static const nesting_t embeddings[] = {
    {"[", "]"}, {"[_ ", "]"}, {"{1:", "}"}, {"1(", ")"}, {"<<", ">>"}, {"(_<<", ">>)"},
    {"{1:(_<<", ">>)}"},
};

static const char *const leaves[] = {
    "/REAL64/2.4703282292062328e-324", "/TP/20230102T030405.5Z", "/OBJPAT/(*)(*)(*)(9,1..3)",
    "/LABEL/0", "//1/2/EDD/3", "/65280/1.5",
};

static dtnma_ctx_t *ctx;
static char text[LONGEST], output[LONGEST], wanted[LONGEST];
static uint8_t cbor[LONGEST];
static size_t cbor_len, len;
static dtnma_ari_t *value, *twin, *base, *made;

static uint32_t go_on(void *user, const dtnma_ari_t *ari, const dtnma_place_t *place)
{
    (void)user, (void)ari, (void)place;
    return DTNMA_VISIT_CONTINUE;
}

static dtnma_status_t parse(void)
{
    return ari_parse(ctx, text, DTNMA_NUL_TERMINATED, &made, NULL);
}

static dtnma_status_t decode(void)
{
    return ari_decode_cbor(ctx, cbor, cbor_len, &made, NULL, NULL);
}

static dtnma_status_t encode(void)
{
    return ari_encode_cbor(ctx, value, cbor, sizeof cbor, &cbor_len);
}

static dtnma_status_t format(void)
{
    return ari_format(ctx, value, output, sizeof output, &len);
}

static dtnma_status_t compare(void)
{
    int32_t order;
    uint64_t hash;
    CHECK(ari_equal(value, twin));
    CHECK_OK(ari_hash(value, &hash));
    return ari_order(value, twin, &order);
}

static dtnma_status_t visit(void)
{
    return ari_visit(value, go_on, NULL);
}

static dtnma_status_t copy(void)
{
    dtnma_ari_builder_t *builder;
    CHECK_OK(ari_clone(ctx, value, &made));
    CHECK_OK(ari_builder_new(ctx, &builder));
    CHECK_OK(ari_builder_add_ari(builder, value));
    return ari_builder_finish(builder, &made, NULL);
}

/* The registry is empty, since the walk is what takes stack. */
static dtnma_status_t translate(void)
{
    dtnma_registry_t *registry;
    CHECK_OK(adm_registry_new(ctx, &registry));
    CHECK_OK(adm_to_names(ctx, registry, value, DTNMA_UNKNOWN_KEEP, &made, NULL));
    return adm_to_numbers(ctx, registry, value, DTNMA_UNKNOWN_KEEP, &made, NULL);
}

static dtnma_status_t transform(void)
{
    const dtnma_correspondence_t table = {dtnma_id_number(1), dtnma_id_number(1), dtnma_id_number(2)};
    CHECK_OK(ari_resolve(ctx, value, base, &made, NULL));
    CHECK_OK(ari_substitute(ctx, value, base, NULL, 0, &made, NULL));
    CHECK_OK(ari_strip_revisions(ctx, value, &made, NULL));
    dtnma_status_t status = ari_migrate(ctx, value, DTNMA_DRAFT_02, &table, 1, &made, NULL);
    /* Draft -02 has no OBJPAT. */
    return status == DTNMA_ERR_UNREPRESENTABLE && strstr(text, "OBJPAT") ? DTNMA_OK : status;
}

/* Only a set makes a message, but a reader finds that out after its descent. */
static dtnma_status_t message(void)
{
    static uint8_t wire[1 + LONGEST] = {1};
    size_t offset = 0, wire_len = 1 + cbor_len;
    memcpy(wire + 1, cbor, cbor_len);
    ari_message_decode(ctx, wire, wire_len, &made, NULL);
    ari_message_decode_identity(ctx, cbor, cbor_len, &made, &len, NULL);
    ari_message_decode_next(ctx, wire, wire_len, &offset, &made, NULL);
    CHECK(offset == wire_len);
    ari_message_encode(ctx, NULL, value, (uint8_t *)output, sizeof output, &len, NULL);
    return ari_measure_cbor(ctx, cbor, cbor_len, &len, NULL);
}

/* The value, and then the same with an invalid item in place of its last byte. */
static dtnma_status_t keep(void)
{
    static uint8_t changed[LONGEST];
    CHECK_OK(dtnma_ctx_set_keep(ctx, DTNMA_KEEP_INVALID));
    CHECK_OK(ari_decode_cbor(ctx, cbor, cbor_len, &made, NULL, NULL));
    memcpy(changed, cbor, cbor_len);
    changed[cbor_len - 1] = 0xa0;
    ari_decode_cbor(ctx, changed, cbor_len, &made, NULL, NULL);
    memset(changed, 0x81, 2000);
    CHECK_STATUS(ari_decode_cbor(ctx, changed, 2000, &made, NULL, NULL), DTNMA_ERR_LIMIT);
    return dtnma_ctx_set_keep(ctx, 0);
}

static dtnma_status_t match(void)
{
    dtnma_pattern_t *pattern;
    dtnma_status_t status = ari_pattern_parse(ctx, wanted, DTNMA_NUL_TERMINATED, &pattern, NULL);
    ari_pattern_match(pattern, value);
    return status;
}

static operation_t operations[] = {
    {"parse", parse, 0},   {"encode", encode, 0},   {"decode", decode, 0},
    {"format", format, 0}, {"compare", compare, 0}, {"visit", visit, 0},
    {"copy", copy, 0},     {"transform", transform, 0}, {"translate", translate, 0},
    {"message", message, 0}, {"match", match, 0},     {"keep", keep, 0},
};

/* Each kind of nesting that goes on far beyond any limit. */
static dtnma_status_t refuse(void)
{
    enum { DEPTH = 1000 };
    static const char *const openers[] = {"\x82\x11\x81", "\x9f\x11\x9f", "\x9f\xc1"};
    for (size_t i = 0; i < COUNT(nestings); i++) {
        nest(text, nestings[i], DEPTH, "1");
        CHECK_STATUS(parse(), DTNMA_ERR_LIMIT);
    }
    for (size_t i = 0; i < COUNT(embeddings); i++) {
        nest(text + sprintf(text, "/CBOR/<<"), embeddings[i], DEPTH, "1");
        CHECK_STATUS(parse(), DTNMA_ERR_LIMIT);
    }
    for (size_t i = 0; i < COUNT(openers); i++) {
        size_t offset = 0;
        cbor_len = (size_t)(nest(text + 1, (nesting_t){openers[i], ""}, DEPTH, "") - text);
        memcpy(cbor, text, cbor_len);
        cbor[0] = 1;
        CHECK_STATUS(ari_message_decode_next(ctx, cbor, cbor_len, &offset, &made, NULL),
                     DTNMA_ERR_LIMIT);
    }
    return DTNMA_OK;
}

/* Leaves in `text` the deepest that is read of `outer`, with `inner` nested around `core`. */
static void nest_deepest(uint32_t limit, nesting_t outer, nesting_t inner, const char *core)
{
    for (unsigned depth = limit + 1; depth >= limit / 2; depth--) {
        char *inside = text + sprintf(text, "%s", outer.open);
        strcpy(nest(inside, inner, depth, core), outer.close);
        dtnma_ctx_reset(ctx);
        dtnma_status_t status = parse();
        if (status != DTNMA_ERR_LIMIT) {
            CHECK_OK(status);
            CHECK(depth <= limit);
            return;
        }
    }
    CHECK(!"nothing was read");
}

static void measure_around(uint32_t limit, const char *core, uint32_t draft)
{
    const char *base_text = draft == DTNMA_DRAFT_09 ? "//1/2/CTRL/3(4)" : "//1/CTRL/3(4)";
    size_t kinds = COUNT(nestings) - (draft != DTNMA_DRAFT_09);
    for (size_t i = 0; i < 2 * kinds; i++) {
        CHECK_OK(dtnma_ctx_set_canonical(ctx, i % 2));
        nest_deepest(limit, (nesting_t){"", ""}, nestings[i / 2], core);
        value = made;
        CHECK_OK(ari_clone(ctx, value, &twin));
        CHECK_OK(ari_parse(ctx, base_text, DTNMA_NUL_TERMINATED, &base, NULL));
        measure_stack(operations, COUNT(operations));
    }
}

static void measure_at(uint32_t limit)
{
    static char core[LONGEST / 2];
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, limit));
    strcpy(wanted, "ari:/*/2.4703282292062328e-324");
    for (size_t i = 0; i < COUNT(leaves); i++)
        measure_around(limit, leaves[i], DTNMA_DRAFT_09);
    for (size_t i = 0; i < COUNT(embeddings); i++) {
        nest_deepest(limit, (nesting_t){"/CBOR/<<", ">>"}, embeddings[i], "1.1");
        sprintf(wanted, "ari:%s", strcpy(core, text));
        measure_around(limit, core, DTNMA_DRAFT_02);
    }
}

/* Holds the need to what is allowed, and prints a line that none of the figures lies above. */
static void report(const char *name, const size_t need[LIMITS])
{
    size_t levels = limits[LARGEST] - limits[DEFAULT], fixed = 0;
    size_t per_level = (need[LARGEST] - need[DEFAULT] + levels - 1) / levels;
    check_subject(name);
    printf("%-10s", name);
    for (size_t i = 0; i < LIMITS; i++) {
        CHECK(need[i] > 0 && (i == LARGEST || need[i] <= allowed[i]));
        if (need[i] > fixed + limits[i] * per_level)
            fixed = need[i] - limits[i] * per_level;
        printf(" %6zu at %u,", need[i], (unsigned)limits[i]);
    }
    printf(" or %5zu bytes and %4zu a level\n", fixed, per_level);
}

int main(void)
{
    static char block[1 << 23];
    size_t need[COUNT(operations)][LIMITS], need_to_refuse[LIMITS];
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    CHECK_OK(dtnma_ctx_set_diagnostic_cbor(ctx, true));
    check_subject(text);

    /* The limits rise, so each operation's most is that of the last. */
    for (size_t at = 0; at < LIMITS; at++) {
        operation_t refusal = {"refuse", refuse, 0};
        measure_at(limits[at]);
        for (size_t i = 0; i < COUNT(operations); i++)
            need[i][at] = operations[i].most;
        measure_stack(&refusal, 1);
        need_to_refuse[at] = refusal.most;
    }

    for (size_t i = 0; i < COUNT(operations); i++)
        report(operations[i].name, need[i]);
    report("refuse", need_to_refuse);
    return check_summary();
}
