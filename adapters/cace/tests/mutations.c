/* Changes and nests real messages, and gives each to the adapter and to libcace's own codec.
 * DTNMA_ARI_SEED and DTNMA_ARI_CASES choose another run. */
#include <cace/ari/algo.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

enum { DEFAULT_CASES = 4000, MOST_SEEDS = 2000, LONGEST = 1 << 13 };

static bytes_t seeds[MOST_SEEDS];
static size_t seed_count;
static uint8_t message[LONGEST];
static size_t message_len;

/* Messages */

static void add_seed(const char *before, const char *hex)
{
    char whole[LONGEST];
    if (snprintf(whole, sizeof whole, "%s%s", before, hex) < LONGEST && seed_count < MOST_SEEDS)
        seeds[seed_count++] = bytes_from_hex(whole);
}

static void add_message(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    add_seed("", field[0]);
}

static void add_vector(char *const field[MAX_FIELDS], void *user)
{
    (void)user;
    add_seed("0182148201", field[1]);
}

static uint64_t state;

/* Knuth's generator for MMIX. */
static size_t below(size_t limit)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(state >> 33) % limit;
}

static void replace(size_t at, size_t len, const uint8_t *with, size_t with_len)
{
    if (message_len - len + with_len > sizeof message)
        return;
    memmove(message + at + with_len, message + at + len, message_len - at - len);
    if (with_len > 0)
        memcpy(message + at, with, with_len);
    message_len += with_len - len;
}

static void replace_by_hex(size_t at, size_t len, const char *hex, size_t times)
{
    bytes_t bytes = bytes_from_hex(hex);
    for (size_t i = 0; i < times; i++)
        replace(at, i == 0 ? len : 0, bytes.bytes, bytes.len);
    bytes_free(bytes);
}

static size_t item_length(const uint8_t *bytes, size_t len)
{
    size_t item_len;
    return ari_measure_cbor(NULL, bytes, len, &item_len, NULL) == DTNMA_OK ? item_len : 1;
}

static void mutate(void)
{
    static const char *const ITEMS[] = {
        "20", "1818", "80", "a0", "9fff", "f6", "f7", "f5", "60", "6133", "61ff", "626100", "40",
        "1b0000003afff44180", "1bffffffffffffffff", "3bffffffffffffffff", "fb7fefffffffffffff",
        "f97e01", "f98000", "820520", "82090a", "821180", "83010101", "8218188480f5f5f5",
        "82181884018401002000f5f5", "8212a201020103", "d903ec6a323032362d30312d3331",
        "d903ec623200", "d86401", "7f6161ff",
    };
    static const char *const LEVELS[] = {
        "821181", "8212a101", "82138201", "82148201", "82158301008200", "850101220581",
        "85010122613381", "8212a161ff", "81", "d863",
    };
    size_t at = 1 + below(message_len - 1), len = item_length(message + at, message_len - at);
    const bytes_t *other = &seeds[below(seed_count)];
    size_t from = below(other->len);
    switch (below(8)) {
    case 0:
        message[at] = (uint8_t)below(UINT8_MAX + 1);
        break;
    case 1:
        message[at] ^= (uint8_t)(1 << below(8));
        break;
    case 2:
        replace(at, len, other->bytes + from, item_length(other->bytes + from, other->len - from));
        break;
    case 3:
    case 4:
        replace_by_hex(at, 0, LEVELS[below(COUNT(LEVELS))], 1 + below(below(4) ? 13 : 80));
        break;
    case 5:
        replace(message_len, 0, other->bytes + 1, other->len - 1);
        break;
    default:
        replace_by_hex(at, len, ITEMS[below(COUNT(ITEMS))], 1);
    }
}

/* libcace alone */

typedef enum { ENDS, REFUSES, MISREADS, CARRIES, FATES } fate_t;

/* As libcace's cace_amp_msg_decode does, with its own decoder. */
static fate_t stock_decode(cace_ari_list_t items, const uint8_t *bytes, size_t len)
{
    fate_t fate = CARRIES;
    for (size_t at = 1, used; at < len; at += used) {
        cace_data_t rest = {.ptr = (uint8_t *)bytes + at, .len = len - at}, written = {0};
        cace_ari_t *item = cace_ari_list_push_back_new(items);
        if (STOCK(cace_ari_cbor_decode)(item, &rest, &used, NULL) != 0)
            return REFUSES;
        rest.len = used;
        if (STOCK(cace_ari_cbor_encode)(&written, item) != 0 || !cace_data_equal(&written, &rest))
            fate = MISREADS;
        cace_data_deinit(&written);
    }
    return fate;
}

/* In a process of its own, since it may crash or never return. */
static fate_t fate_under_stock(void)
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        cace_ari_list_t items;
        cace_ari_list_init(items);
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_usec = 200000}, NULL);
        _exit((int)stock_decode(items, message, message_len));
    }
    if (!CHECK(child > 0 && waitpid(child, &status, 0) == child))
        return ENDS;
    return WIFEXITED(status) ? (fate_t)WEXITSTATUS(status) : ENDS;
}

/* The comparison */

/* Takes out the differences that docs/cace-adapter.md lists. */
static int normalize(cace_ari_t *tree, const cace_ari_visit_ctx_t *ctx)
{
    cace_ari_params_t *params = &tree->as_ref.params;
    cace_ari_type_t type;
    (void)ctx;
    if (tree->is_ref) {
        if ((params->state == CACE_ARI_PARAMS_AC && cace_ari_list_empty_p(params->as_ac->items)) ||
            (params->state == CACE_ARI_PARAMS_AM && cace_ari_tree_empty_p(params->as_am->items))) {
            cace_ari_params_deinit(params);
            params->state = CACE_ARI_PARAMS_NONE;
        }
    } else if (cace_ari_get_execset(tree)) {
        cace_ari_get_execset(tree)->nonce.as_lit.has_ari_type = false;
    } else if (cace_ari_get_rptset(tree)) {
        cace_ari_get_rptset(tree)->nonce.as_lit.has_ari_type = false;
    } else if (cace_ari_is_lit_typed(tree, CACE_ARI_TYPE_ARITYPE) &&
               cace_ari_cget_tstr_cstr(tree) &&
               cace_ari_type_from_name(&type, cace_ari_cget_tstr_cstr(tree)) == 0) {
        cace_ari_set_aritype(tree, type);
    } else if (cace_ari_is_lit_typed(tree, CACE_ARI_TYPE_OBJPAT)) {
        /* Writing merges the spans that touch. */
        cace_data_t bytes = {0};
        if (cace_ari_cbor_encode(&bytes, tree) == 0)
            STOCK(cace_ari_cbor_decode)(tree, &bytes, NULL, NULL);
        cace_data_deinit(&bytes);
    }
    return 0;
}

static bool mean_the_same(cace_ari_t *ours, cace_ari_t *theirs)
{
    static const cace_ari_visitor_t NORMALIZER = {.visit_ari = normalize};
    cace_ari_visit(ours, &NORMALIZER, NULL);
    cace_ari_visit(theirs, &NORMALIZER, NULL);
    return cace_ari_equal(ours, theirs);
}

static void check_same_items(cace_ari_list_t ours, const uint8_t *bytes, size_t len)
{
    cace_ari_list_t theirs;
    cace_ari_list_init(theirs);
    if (CHECK(stock_decode(theirs, bytes, len) != REFUSES) &&
        CHECK(cace_ari_list_size(ours) == cace_ari_list_size(theirs)))
        for (size_t i = 0; i < cace_ari_list_size(ours); i++)
            CHECK(mean_the_same(cace_ari_list_get(ours, i), cace_ari_list_get(theirs, i)));
    cace_ari_list_clear(theirs);
}

static void compare(fate_t fate)
{
    cace_ari_list_t items, reread;
    m_bstring_t written;
    m_string_t text;
    cace_ari_list_init(items);
    cace_ari_list_init(reread);
    m_bstring_init(written);
    m_string_init(text);

    bool is_read = cace_amp_msg_decode(items, message, message_len) == 0;
    bool is_written = cace_amp_msg_encode(written, items) == 0;
    cace_data_t sent = data_of_string(written);
    for (size_t i = 0; i < cace_ari_list_size(items); i++)
        CHECK(cace_ari_text_encode(text, cace_ari_list_cget(items, i),
                                   CACE_ARI_TEXT_ENC_OPTS_DEFAULT) == 0);
    CHECK(is_read || fate < MISREADS);
    CHECK(stock_decode(reread, sent.ptr, sent.len) != REFUSES);
    if (fate == CARRIES && CHECK(is_written)) {
        check_same_items(items, message, message_len);
        check_same_items(items, sent.ptr, sent.len);
    }

    cace_ari_list_clear(items);
    cace_ari_list_clear(reread);
    m_bstring_clear(written);
    m_string_clear(text);
}

static size_t setting(const char *variable, size_t otherwise)
{
    const char *value = getenv(variable);
    return value ? strtoul(value, NULL, 10) : otherwise;
}

int main(int argc, char **argv)
{
    static char hex[2 * LONGEST + 1];
    size_t met[FATES] = {0};
    if (!CHECK(argc > 1))
        return check_summary();
    for_each_row(argv[1], "tests/vectors/ari-09.tsv", add_vector, NULL);
    if (argc > 2) {
        for_each_row(argv[2], "refda-traffic.tsv", add_message, NULL);
        for_each_row(argv[2], "refda-edges.tsv", add_message, NULL);
    }

    state = setting("DTNMA_ARI_SEED", 1);
    for (size_t i = 0, cases = seed_count + setting("DTNMA_ARI_CASES", DEFAULT_CASES); i < cases;
         i++) {
        const bytes_t *seed = &seeds[i % seed_count];
        replace(0, message_len, seed->bytes, seed->len);
        for (size_t changes = i < seed_count ? 0 : 1 + below(3); changes > 0; changes--)
            mutate();
        for (size_t at = 0; at < message_len; at++)
            snprintf(hex + 2 * at, sizeof "00", "%02x", message[at]);
        check_subject(hex);
        fate_t fate = fate_under_stock();
        met[fate]++;
        compare(fate);
    }

    printf("libcace carries %zu, changes %zu, refuses %zu, and crashes or hangs on %zu\n",
           met[CARRIES], met[MISREADS], met[REFUSES], met[ENDS]);
    check_subject(NULL);
    CHECK(met[CARRIES] > seed_count && met[MISREADS] > 0 && met[REFUSES] > 0);
    return check_summary();
}
