/* The stack that each recursive operation on ARIs needs, for each kind of nesting at the default
 * limit. It is also run against the flight library. */
#include "support/stack.h"

enum { LONGEST = 1 << 15 };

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
    /* Reports out of order, which the canonical form sorts. Only draft -09 has this spelling. */
    {"/RPTSET/n=1;r=/TP/0;(t=/TD/1;s=./EDD/1;(),t=/TD/0;s=./EDD/1;(", "))"},
};

/* Embedded CBOR has its own limit, so the deepest of it can lie in the deepest ARI. */
static const nesting_t embeddings[] = {
    {"[", "]"}, {"[_ ", "]"}, {"{1:", "}"}, {"1(", ")"}, {"<<", ">>"},
};

static const char *const leaves[] = {
    "/REAL64/2.4703282292062328e-324", "/TP/20230102T030405.5Z", "/OBJPAT/(*)(*)(*)(9,1..3)",
    "/LABEL/0", "//1/2/EDD/3",
};

static dtnma_ctx_t *ctx;
static char text[LONGEST], output[LONGEST];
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

static operation_t operations[] = {
    {"parse", parse, 0},   {"encode", encode, 0},   {"decode", decode, 0},
    {"format", format, 0}, {"compare", compare, 0}, {"visit", visit, 0},
    {"copy", copy, 0},     {"transform", transform, 0}, {"translate", translate, 0},
};

/* Leaves in `text` the deepest that is read of `outer`, with `inner` nested around `core`. */
static void nest_deepest(nesting_t outer, nesting_t inner, const char *core)
{
    for (unsigned depth = 256; depth > 0; depth--) {
        char *inside = text + sprintf(text, "%s", outer.open);
        strcpy(nest(inside, inner, depth, core), outer.close);
        dtnma_ctx_reset(ctx);
        dtnma_status_t status = parse();
        if (status != DTNMA_ERR_LIMIT) {
            CHECK_OK(status);
            CHECK(depth >= 16 && depth < 256);
            return;
        }
    }
    CHECK(!"nothing was read");
}

static void measure_around(const char *core, uint32_t draft)
{
    const char *base_text = draft == DTNMA_DRAFT_09 ? "//1/2/CTRL/3(4)" : "//1/CTRL/3(4)";
    size_t kinds = COUNT(nestings) - (draft != DTNMA_DRAFT_09);
    for (size_t i = 0; i < 2 * kinds; i++) {
        CHECK_OK(dtnma_ctx_set_canonical(ctx, i % 2));
        nest_deepest((nesting_t){"", ""}, nestings[i / 2], core);
        value = made;
        CHECK_OK(ari_clone(ctx, value, &twin));
        CHECK_OK(ari_parse(ctx, base_text, DTNMA_NUL_TERMINATED, &base, NULL));
        measure_stack(operations, COUNT(operations));
    }
}

int main(void)
{
    static char block[1 << 20], core[LONGEST];
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    CHECK_OK(dtnma_ctx_set_diagnostic_cbor(ctx, true));
    check_subject(text);

    for (size_t i = 0; i < COUNT(leaves); i++)
        measure_around(leaves[i], DTNMA_DRAFT_09);
    for (size_t i = 0; i < COUNT(embeddings); i++) {
        nest_deepest((nesting_t){"/CBOR/<<", ">>"}, embeddings[i], "1.1");
        measure_around(strcpy(core, text), DTNMA_DRAFT_02);
    }

    report_stack(operations, COUNT(operations));
    return check_summary();
}
