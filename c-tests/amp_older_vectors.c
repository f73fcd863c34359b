/* What the encoders of ION 3.6.2, ION 3.7.0 and dtnma-tools 1 wrote: each line is read, built,
 * written back, carried to ION 4.1 and back, cut short, and judged as those releases judge it. */
#include "support/amp.h"
#include "support/amp_lines.h"

typedef struct {
    const char *name;
    uint32_t dialect;
    bool is_stock; /* It is the release that amp_check_stock knows for the dialect. */
} release_t;

static const release_t RELEASES[] = {
    {"ion-3.6.2", DTNMA_AMP_ION_3_6, true},
    {"ion-3.7.0", DTNMA_AMP_ION_3_7, true},
    {"ion-4.1.1/v6", DTNMA_AMP_ION_3_7, false},
    {"ion-4.1.3/v6", DTNMA_AMP_ION_3_7, false},
    {"dtnma-tools-1.0.0", DTNMA_AMP_DTNMA_TOOLS_1, true},
    {"dtnma-tools-1.1.0", DTNMA_AMP_DTNMA_TOOLS_1, true},
};

static void check_written(const dtnma_amp_t *value, uint32_t dialect, bytes_t expected)
{
    uint8_t written[2048];
    size_t len;
    if (CHECK_OK(amp_encode(NULL, dialect, value, written, sizeof written, &len, NULL)))
        CHECK(len == expected.len && memcmp(written, expected.bytes, len) == 0);
}

/* The same value as ION 4.1 writes it. For dtnma-tools that is what its encoder was given. */
static json_t newer_form(json_t line)
{
    /* The time of a group was given to it as the number for the wire, not as a Unix time. */
    bool has_unconverted_time = json_member(line, "given") && line_kind(line) == DTNMA_AMP_GROUP &&
                                json_unsigned(json_member(json_member(line, "value"), "time")) != 0;
    if (has_unconverted_time || line_lists(line, "quirks", "rule-times-lost"))
        return NULL;
    return json_member(line, json_member(line, "given") ? "given_v8_hex" : "v8_hex");
}

static void check_bridge(const dtnma_amp_t *value, json_t line)
{
    dtnma_amp_t *newer = NULL;
    bytes_t wire;
    size_t len;

    if (!json_member(line, "v8_hex")) /* It has an integer as an issuer. */
        CHECK_STATUS(amp_encode(NULL, ION, value, NULL, 0, &len, NULL), DTNMA_ERR_UNREPRESENTABLE);
    if (!newer_form(line))
        return;
    wire = json_hex(newer_form(line));
    if (!line_lists(line, "quirks", "bool-raw"))
        check_written(value, ION, wire);
    CHECK_OK(amp_decode(NULL, ION, line_kind(line), wire.bytes, wire.len, &newer, NULL, NULL));
    CHECK(amp_equal(value, newer));
    amp_free(newer);
    bytes_free(wire);
}

static void check_verdict(json_t line, const release_t *release, bytes_t wire)
{
    bool is_message = line_kind(line) == DTNMA_AMP_MESSAGE;
    json_t start = is_message ? json_member(json_member(line, "value"), "start") : NULL;
    /* The vectors count a control's start as read by dtnma-tools, if only as ticks. */
    bool is_late = release->dialect == DTNMA_AMP_DTNMA_TOOLS_1 && start && json_unsigned(start);
    dtnma_status_t status =
        amp_check_stock(NULL, release->dialect, line_kind(line), wire.bytes, wire.len, NULL);
    CHECK((status == DTNMA_OK) == (line_lists(line, "read_by", release->name) && !is_late));
}

static void check_line(char *const field[MAX_FIELDS], void *user)
{
    json_t line = field[0];
    bytes_t wire = json_hex(json_member(line, "hex"));
    bool is_of_dtnma_tools = json_is_string(json_member(line, "dialect"), "dtnma-tools-1");

    (void)user;
    for (const release_t *release = RELEASES; release < RELEASES + COUNT(RELEASES); release++) {
        dtnma_amp_t *read, *built;
        if (release->is_stock && is_of_dtnma_tools == (release->dialect == DTNMA_AMP_DTNMA_TOOLS_1))
            check_verdict(line, release, wire);
        if (!line_lists(line, "peers", release->name))
            continue;
        read = line_read(line, release->dialect, wire);
        built = line_build(line, release->dialect);
        CHECK(amp_equal(read, built));
        if (!line_lists(line, "quirks", "bool-raw")) {
            check_written(read, release->dialect, wire);
            check_written(built, release->dialect, wire);
        }
        check_bridge(read, line);
        check_truncations(release->dialect, line_kind(line), wire);
        amp_free(read);
        amp_free(built);
    }
    bytes_free(wire);
}

int main(int argc, char **argv)
{
    if (CHECK(argc > 1))
        for_each_row(argv[1], "older-vectors.jsonl", check_line, NULL);
    return check_summary();
}
