/* The time of reading and writing grows with the input, and not with its square. */
#include <time.h>

#include "support.h"

/* Quadratic time would grow 256 times. */
enum { FEW = 1000, FACTOR = 16, MOST_GROWTH = 6 * FACTOR, TRIES = 3 };
/* The seconds that a loaded machine may add. */
static const double NOISE = 0.05;

/* `part` stands many times between the other two. */
typedef struct {
    const char *before, *part, *after;
} shape_t;

static const shape_t MESSAGES[] = {
    {"0182148201", "821181", "01"},
    {"0182148201", "821181", "820520"},
    {"0182148201", "82119f", ""},
    {"0182148201", "d863", "01"},
    {"0182148201", "85010122613381", "01"},
    /* Many invalid values in one set, and in as many sets; many sets that are left out. */
    {"0182149f01", "820520", "ff"},
    {"01", "82148201820520", ""},
    {"01", "82148201820d82090a", ""},
    {"01", "821482616e01", ""},
    /* A long list under a bad name, and under maps whose fault comes last. */
    {"01821482018501012261339f", "820401", "ff"},
    {"01821482018212a2018212a2018212a20182119f", "820520", "ff010101010101"},
};

static const shape_t TEXTS[] = {
    {"", "/AC/(", ""},
    {"/AC/(", "./VAR/a:b,", "1)"},
    {"./VAR/a", ":", ""},
    {"%22", "%5C.", "%22"},
    {"", "/RPTSET/r=", ""},
    {"/RPTSET/", "r", ""},
    {"/RPTSET/r=/TP/0;", " ", "()x"},
    {"./VAR", "/0x1", ""},
};

static void pass_message_on(shape_t shape, size_t count)
{
    m_bstring_t string;
    cace_ari_list_t items;
    m_bstring_init(string);
    cace_ari_list_init(items);
    append_hex(string, shape.before, 1);
    append_hex(string, shape.part, count);
    append_hex(string, shape.after, 1);
    cace_data_t message = data_of_string(string);
    cace_amp_msg_decode(items, message.ptr, message.len);
    m_bstring_reset(string);
    cace_amp_msg_encode(string, items);
    cace_ari_list_clear(items);
    m_bstring_clear(string);
}

static void parse(shape_t shape, size_t count)
{
    m_string_t text;
    cace_ari_t tree = CACE_ARI_INIT_UNDEFINED;
    m_string_init_set_cstr(text, shape.before);
    for (size_t i = 0; i < count; i++)
        m_string_cat_cstr(text, shape.part);
    m_string_cat_cstr(text, shape.after);
    cace_ari_text_decode(&tree, text, NULL);
    cace_ari_deinit(&tree);
    m_string_clear(text);
}

typedef void work_t(shape_t shape, size_t count);

/* The least processor time of a few tries, in seconds. */
static double time_of(work_t *work, shape_t shape, size_t count)
{
    clock_t least = 0;
    for (int i = 0; i < TRIES; i++) {
        clock_t start = clock();
        work(shape, count);
        clock_t taken = clock() - start;
        least = i == 0 || taken < least ? taken : least;
    }
    return (double)least / CLOCKS_PER_SEC;
}

static void check_growth(work_t *work, shape_t shape)
{
    double few = time_of(work, shape, FEW), many = time_of(work, shape, FACTOR * FEW);
    printf("%.4f s, and then %.4f s, for %s %s\n", few, many, shape.before, shape.part);
    check_subject(shape.part);
    CHECK(many < MOST_GROWTH * few + NOISE);
}

int main(void)
{
    for (size_t i = 0; i < COUNT(MESSAGES); i++)
        check_growth(pass_message_on, MESSAGES[i]);
    for (size_t i = 0; i < COUNT(TEXTS); i++)
        check_growth(parse, TEXTS[i]);
    return check_summary();
}
