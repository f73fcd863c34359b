/* The stack that each recursive operation on legacy AMP needs, for each kind of nesting, at a
 * small limit and at the default one. It is also run against the flight library. */
#include "support/stack.h"

enum { LONGEST = 1 << 15, SMALL_LIMIT = 8, SMALL_STACK = 16 << 10, DEFAULT_LIMIT = 64 };

/* Each way from a TNVC to a TNVC within it, in hex. */
static const nesting_t nestings[] = {
    {"050123", ""},                             /* an item */
    {"050124414100", ""},                       /* the parameters of an ARI */
    {"05012581414100", ""},                     /* ..in an AC */
    {"0501261481424100", ""},                   /* ..in an expression */
    {"05010682074100", ""},                     /* the entries of a report */
    {"050109820a4100", ""},                     /* a row of a table */
    {"05010c0c41008223", ""},                   /* the value of a variable */
    {"05010404410081414100", ""},               /* a control of a macro */
    {"05010707410081424100", ""},               /* an item of a report template */
    {"050108084100001081424100", "000080"},     /* the condition of a rule */
    {"05010b0b410000010081414100", ""},         /* the action of a rule */
};

static dtnma_ctx_t *ctx;
static uint32_t dialect;
static unsigned limit;
static bytes_t input;
static char text[LONGEST];
static size_t len;
static dtnma_amp_t *value, *twin, *actuals, *made;

static dtnma_status_t decode(void)
{
    return amp_decode(ctx, dialect, DTNMA_AMP_TNVC, input.bytes, input.len, &made, NULL, NULL);
}

static dtnma_status_t encode(void)
{
    static uint8_t output[LONGEST];
    return amp_encode(ctx, dialect, value, output, sizeof output, &len, NULL);
}

static dtnma_status_t format(void)
{
    return amp_format(ctx, NULL, dialect, value, text, sizeof text, &len);
}

static dtnma_status_t parse(void)
{
    return amp_parse(ctx, NULL, dialect, DTNMA_AMP_TNVC, text, DTNMA_NUL_TERMINATED, &made, NULL);
}

static dtnma_status_t compare(void)
{
    uint64_t hash;
    CHECK(amp_equal(value, twin));
    return amp_hash(value, &hash);
}

static dtnma_status_t copy(void)
{
    dtnma_amp_builder_t *builder;
    CHECK_OK(amp_builder_new(ctx, dialect, &builder));
    CHECK_OK(amp_builder_add_value(builder, value));
    CHECK_OK(amp_builder_finish(builder, &made, NULL));
    return amp_substitute(ctx, value, actuals, &made, NULL);
}

/* Either verdict will do. */
static dtnma_status_t judge(void)
{
    dtnma_status_t status = dialect == DTNMA_AMP_DRAFT_08
        ? DTNMA_OK
        : amp_check_stock(ctx, dialect, DTNMA_AMP_TNVC, input.bytes, input.len, NULL);
    return status == DTNMA_ERR_UNREPRESENTABLE ? DTNMA_OK : status;
}

static operation_t operations[] = {
    {"decode", decode, 0},   {"encode", encode, 0}, {"format", format, 0}, {"parse", parse, 0},
    {"compare", compare, 0}, {"copy", copy, 0},     {"judge", judge, 0},
};

/* Goes on with the same value in a dialect that wraps each level in byte strings. */
static void wrap_input(void)
{
    static uint8_t wrapped[LONGEST];
    dialect = DTNMA_AMP_ION_3_7;
    CHECK_OK(amp_encode(ctx, dialect, value, wrapped, sizeof wrapped, &len, NULL));
    bytes_free(input);
    input = bytes_copy(wrapped, len);
}

static void measure_deepest(uint32_t written_in, nesting_t nesting)
{
    static char hex[LONGEST];
    dtnma_status_t status = DTNMA_ERR_LIMIT;
    unsigned depth = limit + 2;
    dialect = written_in;
    while (status == DTNMA_ERR_LIMIT && --depth > 0) {
        nest(hex, nesting, depth, "00");
        bytes_free(input);
        input = bytes_from_hex(hex);
        dtnma_ctx_reset(ctx);
        status = decode();
    }
    check_subject(nesting.open);
    if (!CHECK_OK(status) || !CHECK(depth >= limit / 5 && depth <= limit))
        return;
    value = made;
    CHECK_OK(amp_clone(ctx, value, &twin));
    CHECK_OK(amp_decode(ctx, dialect, DTNMA_AMP_TNVC, (const uint8_t *)"", 1, &actuals, NULL, NULL));
    measure_stack(operations, COUNT(operations));
    if (dialect == DTNMA_AMP_ION) {
        wrap_input();
        measure_stack(operations, COUNT(operations));
    }
}

static void measure_at(unsigned depth)
{
    limit = depth;
    CHECK_OK(dtnma_ctx_set_max_depth(ctx, limit));
    for (size_t i = 0; i < COUNT(nestings); i++) {
        measure_deepest(DTNMA_AMP_DRAFT_08, nestings[i]);
        measure_deepest(DTNMA_AMP_ION, nestings[i]);
    }
    /* The parameters of a report's template, which have names in the draft. */
    measure_deepest(DTNMA_AMP_ION, (nesting_t){"05010682474100", "00"});
    measure_deepest(DTNMA_AMP_DRAFT_08, (nesting_t){"050106824741000701236161", "00"});
    /* The mixed form of a TNVC, which ION does not have. */
    measure_deepest(DTNMA_AMP_DRAFT_08, (nesting_t){"08018223", ""});
    printf("At a limit of %u:\n", limit);
    report_stack(operations, COUNT(operations));
}

int main(void)
{
    static char block[1 << 20];
    CHECK_OK(dtnma_ctx_new_in(block, sizeof block, &ctx));
    measure_at(SMALL_LIMIT);
    for (size_t i = 0; i < COUNT(operations); i++)
        CHECK(operations[i].most <= SMALL_STACK);
    measure_at(DEFAULT_LIMIT);
    bytes_free(input);
    return check_summary();
}
