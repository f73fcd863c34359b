/* Every row of the ARI vectors of both drafts, and of the pattern vectors. */
#include "support/ari.h"

typedef struct {
    const dtnma_ctx_t *lenient, *strict;
} readers_t;

static void check_same(const dtnma_ari_t *expected, dtnma_ari_t *actual)
{
    CHECK(ari_equal(expected, actual));
    ari_free(actual);
}

static void check_truncations_are_refused(const dtnma_ctx_t *ctx, const char *hex)
{
    bytes_t whole = bytes_from_hex(hex);
    for (size_t len = 0; len < whole.len; len++) {
        bytes_t part = bytes_copy(whole.bytes, len);
        dtnma_ari_t *ari;
        dtnma_error_t err;
        dtnma_status_t status = ari_decode_cbor(ctx, part.bytes, len, &ari, NULL, &err);
        check_refusal(status, &err, len);
        CHECK(status == DTNMA_ERR_TRUNCATED && ari == NULL);
        bytes_free(part);
    }
    bytes_free(whole);
}

/* Text, the bytes that it encodes to, and in some files what libcace prints for them. */
static void exact_pair(char *const field[MAX_FIELDS], void *user)
{
    const readers_t *read = user;
    dtnma_ari_t *ari = parsed(read->lenient, field[0]);
    CHECK_ENCODING(read->lenient, ari, field[1]);
    check_same(ari, decoded(read->strict, field[1]));
    check_same(ari, parsed(read->strict, formatted(read->lenient, ari)));
    if (field[3][0] != '\0' && strcmp(field[2], "-") != 0)
        check_same(ari, parsed(read->lenient, field[2]));
    check_truncations_are_refused(read->lenient, field[1]);

    check_same(ari, parsed(NULL, field[0]));
    check_same(ari, decoded(NULL, field[1]));
    ari_free(ari);
}

static void equal_pair(char *const field[MAX_FIELDS], void *user)
{
    const readers_t *read = user;
    dtnma_ari_t *ari = parsed(read->lenient, field[0]);
    check_same(ari, decoded(read->lenient, field[1]));
    check_same(ari, decoded(NULL, field[1]));
    ari_free(ari);
}

static dtnma_status_t try_reading(const dtnma_ctx_t *ctx, bool is_text, const char *input)
{
    bytes_t in = is_text ? bytes_copy(input, strlen(input)) : bytes_from_hex(input);
    dtnma_ari_t *ari;
    dtnma_error_t err;
    dtnma_status_t status = is_text ? ari_parse(ctx, (const char *)in.bytes, in.len, &ari, &err)
                                    : ari_decode_cbor(ctx, in.bytes, in.len, &ari, NULL, &err);
    if (status != DTNMA_OK) {
        check_refusal(status, &err, in.len);
        CHECK(ari == NULL);
    }
    ari_free(ari);
    bytes_free(in);
    return status;
}

static void invalid(char *const field[MAX_FIELDS], void *user)
{
    const readers_t *read = user;
    bool is_text = strcmp(field[0], "text") == 0, always = strcmp(field[2], "always") == 0;
    CHECK(try_reading(read->strict, is_text, field[1]) != DTNMA_OK);
    CHECK((try_reading(read->lenient, is_text, field[1]) != DTNMA_OK) == always);
}

static void expand_white_space(char *text)
{
    char *to = text;
    for (const char *from = text; *from != '\0'; from++) {
        bool escaped = from[0] == '\\' && (from[1] == 'n' || from[1] == 't');
        *to++ = !escaped ? *from : *++from == 'n' ? '\n' : '\t';
    }
    *to = '\0';
}

static void as_typed(char *const field[MAX_FIELDS], void *user)
{
    const readers_t *read = user;
    dtnma_ari_t *ari = parsed(read->strict, field[1]);
    expand_white_space(field[0]);
    check_same(ari, parsed(NULL, field[0]));
    CHECK(try_reading(read->strict, true, field[0]) != DTNMA_OK);
    ari_free(ari);
}

static void pattern(char *const field[MAX_FIELDS], void *user)
{
    const readers_t *read = user;
    dtnma_pattern_t *compiled;
    dtnma_ari_t *ari = parsed(read->lenient, field[1]);
    CHECK_OK(ari_pattern_parse(read->strict, field[0], DTNMA_NUL_TERMINATED, &compiled, NULL));
    CHECK(ari_pattern_match(compiled, ari) == (strcmp(field[2], "match") == 0));
    ari_pattern_free(compiled);
    ari_free(ari);
}

static const struct {
    uint32_t draft;
    const char *name;
    row_visitor_t *visit;
} files[] = {
    {DTNMA_DRAFT_02, "ari-02.tsv", exact_pair},
    {DTNMA_DRAFT_02, "spec-examples-02.tsv", exact_pair},
    {DTNMA_DRAFT_02, "ari-02-alternates.tsv", equal_pair},
    {DTNMA_DRAFT_02, "ari-02-invalid.tsv", invalid},
    {DTNMA_DRAFT_02, "as-typed.tsv", as_typed},
    {DTNMA_DRAFT_02, "patterns-02.tsv", pattern},
    {DTNMA_DRAFT_09, "ari-09.tsv", exact_pair},
    {DTNMA_DRAFT_09, "spec-examples-09.tsv", exact_pair},
    {DTNMA_DRAFT_09, "ari-09-alternates.tsv", equal_pair},
    {DTNMA_DRAFT_09, "ari-09-invalid.tsv", invalid},
};

static void run(uint32_t draft, const char *directory, const char *name, row_visitor_t *visit)
{
    dtnma_ctx_t *lenient = context(draft, false), *strict = context(draft, true);
    readers_t read = {lenient, strict};
    for_each_row(directory, name, visit, &read);
    dtnma_ctx_free(lenient);
    dtnma_ctx_free(strict);
}

int main(int argc, char **argv)
{
    for (size_t i = 0; i < COUNT(files) && argc > 1; i++)
        run(files[i].draft, argv[1], files[i].name, files[i].visit);
    if (argc > 2) {
        run(DTNMA_DRAFT_02, argv[2], "peer-suite-02.tsv", equal_pair);
        run(DTNMA_DRAFT_09, argv[2], "peer-suite-09.tsv", equal_pair);
    }
    return check_summary();
}
