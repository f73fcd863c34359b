#include "peer_cases.h"

#include "ari.h"
#include "json.h"

typedef struct {
    json_t args;
    dtnma_ctx_t *ctx;
    const dtnma_registry_t *published;
    size_t count;
    char input[512], output[512];
} run_t;

static json_t argument(const run_t *run, const char *word)
{
    json_t at = json_first(run->args);
    while (at && !json_is_string(at, word))
        at = json_next(at);
    return at;
}

static bool has_option(const run_t *run, const char *name, const char *value)
{
    json_t option = argument(run, name);
    return option && json_is_string(json_next(option), value);
}

/* The content of a string, which is NUL-terminated in `out`. A missing one is empty. */
static void copy_text(json_t string, char *out, size_t cap)
{
    bytes_t text = string ? json_text(string) : bytes_copy("", 0);
    snprintf(out, cap, "%.*s", (int)text.len, (const char *)text.bytes);
    bytes_free(text);
}

static void print_line(run_t *run, const char *line)
{
    CHECK(strlen(run->output) + strlen(line) + sizeof "\n" <= sizeof run->output);
    strcat(strcat(run->output, line), "\n");
}

static void print_hex(run_t *run, const uint8_t *bytes, size_t len)
{
    char hex[256] = "";
    for (size_t i = 0; i < len && 2 * i + 2 < sizeof hex; i++)
        snprintf(hex + 2 * i, 3, "%02X", bytes[i]);
    print_line(run, hex);
}

static dtnma_status_t read_ari(const run_t *run, dtnma_ari_t **out)
{
    if (!has_option(run, "-i", "cborhex"))
        return ari_parse(run->ctx, run->input, DTNMA_NUL_TERMINATED, out, NULL);
    bytes_t cbor = bytes_from_hex(run->input);
    dtnma_status_t status = ari_decode_cbor(run->ctx, cbor.bytes, cbor.len, out, NULL, NULL);
    bytes_free(cbor);
    return status;
}

static dtnma_status_t transcode(run_t *run)
{
    const bool to_text = has_option(run, "-o", "text");
    dtnma_ari_t *read, *translated = NULL;
    uint8_t cbor[128];
    size_t len;
    dtnma_status_t status = read_ari(run, &read);
    if (status != DTNMA_OK)
        return status;
    if (run->published)
        CHECK_OK((to_text ? adm_to_names : adm_to_numbers)(run->ctx, run->published, read,
                                                           DTNMA_UNKNOWN_KEEP, &translated, NULL));
    const dtnma_ari_t *result = translated ? translated : read;
    if (to_text)
        print_line(run, formatted(run->ctx, result));
    else if (CHECK_OK(ari_encode_cbor(run->ctx, result, cbor, sizeof cbor, &len)))
        print_hex(run, cbor, len);
    ari_free(translated);
    ari_free(read);
    return DTNMA_OK;
}

static dtnma_status_t encode_message(run_t *run)
{
    dtnma_ari_t *set = parsed(run->ctx, run->input);
    uint8_t message[128];
    size_t len;
    dtnma_status_t status =
        ari_message_encode(run->ctx, NULL, set, message, sizeof message, &len, NULL);
    if (status == DTNMA_OK)
        print_hex(run, message, len);
    ari_free(set);
    return status;
}

static dtnma_status_t decode_message(run_t *run)
{
    bytes_t message = bytes_from_hex(run->input);
    dtnma_status_t outcome = DTNMA_OK;
    for (size_t offset = 0; offset < message.len;) {
        dtnma_ari_t *set;
        dtnma_status_t status =
            ari_message_decode_next(run->ctx, message.bytes, message.len, &offset, &set, NULL);
        if (status == DTNMA_OK)
            print_line(run, formatted(run->ctx, set));
        else
            outcome = status;
        ari_free(set);
    }
    bytes_free(message);
    return outcome;
}

static dtnma_status_t rewrite_eid(run_t *run)
{
    dtnma_ipn_eid_t eid;
    char text[DTNMA_IPN_TEXT_SIZE];
    size_t len;
    dtnma_status_t status = ipn_eid_parse(run->input, DTNMA_NUL_TERMINATED, &eid, NULL);
    if (status == DTNMA_OK && CHECK_OK(ipn_eid_format(&eid, text, sizeof text, &len)))
        print_line(run, text);
    return status;
}

static dtnma_ctx_t *context_for(const run_t *run)
{
    /* The published models are all of draft -09. */
    uint32_t draft = run->published || has_option(run, "--draft", "09") ? DTNMA_DRAFT_09
                     : has_option(run, "--draft", "02")                 ? DTNMA_DRAFT_02
                                                                        : DTNMA_DRAFT_AUTO;
    dtnma_ctx_t *ctx = context(draft, argument(run, "--strict") != NULL);
    if (has_option(run, "--bytes", "raw"))
        CHECK_OK(dtnma_ctx_set_bytes_form(ctx, DTNMA_BYTES_RAW));
    return ctx;
}

static void run_case(char *const field[MAX_FIELDS], void *user)
{
    run_t *run = user;
    json_t row = field[0];
    char expected[sizeof run->output];

    run->args = json_member(row, "args");
    if (!json_is_string(json_member(row, "topic"), "peers") ||
        !argument(run, "--adm") != !run->published)
        return;
    copy_text(json_member(row, "stdin"), run->input, sizeof run->input);
    run->input[strcspn(run->input, "\n")] = run->output[0] = '\0';
    run->ctx = context_for(run);

    dtnma_status_t status = argument(run, "eid")                    ? rewrite_eid(run)
                            : has_option(run, "message", "encode") ? encode_message(run)
                            : has_option(run, "message", "decode") ? decode_message(run)
                                                                   : transcode(run);
    CHECK((status != DTNMA_OK) == (json_member(row, "fails") != NULL));
    copy_text(json_member(row, "stdout"), expected, sizeof expected);
    CHECK_TEXT(run->output, expected);
    dtnma_ctx_free(run->ctx);
    run->count++;
}

size_t run_peer_cases(const char *vectors, const dtnma_registry_t *published)
{
    run_t run = {.published = published};
    for_each_row(vectors, "field-cases.jsonl", run_case, &run);
    return run.count;
}
