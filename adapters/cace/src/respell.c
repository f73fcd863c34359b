/* Each `respell_` function looks at the start of `text`. If it knows what stands there, it appends
 * the draft's spelling and returns how much it has taken. Otherwise it returns 0. */
#include "respell.h"

#include <cace/ari/algo.h>
#include <ctype.h>
#include <inttypes.h>
#include <strings.h>

#define DIGITS "0123456789"
#define BLANKS " \t\r\n"
/* These end a path or a primitive. */
#define DELIMITERS "(),;="
#define STAND_IN "_-stand-in-"

static const struct {
    const char *character, *stand_in;
} NAME_CHARACTERS[] = {
    {":", STAND_IN "colon"},
    {"~", STAND_IN "tilde"},
    {"+", STAND_IN "plus"},
    {"*", STAND_IN "star"},
};
enum { NAME_CHARACTER_COUNT = sizeof NAME_CHARACTERS / sizeof *NAME_CHARACTERS };

static size_t copy(m_string_t out, const char *text, size_t len)
{
    for (size_t i = 0; i < len; i++)
        m_string_push_back(out, text[i]);
    return len;
}

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* Stores the character at the start of the text, and returns how long its spelling is. */
static size_t next_character(const char *text, unsigned char *character)
{
    if (text[0] == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
        *character = (unsigned char)strtoul((char[]){text[1], text[2], '\0'}, NULL, 16);
        return strlen("%00");
    }
    *character = (unsigned char)text[0];
    return text[0] != '\0';
}

/* libcace reads a backslash before any character as that character. Before a letter it stays, to be
 * refused: `\d` is never meant as `d`. */
static size_t respell_string(m_string_t out, const char *text)
{
    unsigned char quote, character = '\0', escaped;
    size_t at = next_character(text, &quote);
    if (quote != '"' && quote != '\'')
        return 0;
    copy(out, text, at);
    while (text[at] && character != quote) {
        size_t len = next_character(text + at, &character), dropped = 0;
        if (character == '\\') {
            size_t backslash = len;
            len += next_character(text + at + backslash, &escaped);
            if ((escaped == ' ' || ispunct(escaped)) && !strchr("\\\"'", escaped))
                dropped = backslash;
        }
        copy(out, text + at + dropped, len - dropped);
        at += len;
    }
    return at;
}

/* Paths */

/* /0x10 */
static size_t respell_hex_segment(m_string_t out, const char *text)
{
    if (!starts_with(text, "/0x") && !starts_with(text, "/-0x"))
        return 0;
    char *end;
    long long number = strtoll(text + 1, &end, 16);
    if (!isxdigit((unsigned char)end[-1]) || !strchr("/@" BLANKS DELIMITERS, *end))
        return 0;
    m_string_cat_printf(out, "/%lld", number);
    return (size_t)(end - text);
}

/* @20260101 */
static size_t respell_revision(m_string_t out, const char *text)
{
    if (text[0] != '@' || strspn(text + 1, DIGITS) != strlen("YYYYMMDD"))
        return 0;
    m_string_cat_printf(out, "@%.4s-%.2s-%.2s", text + 1, text + 5, text + 7);
    return strlen("@YYYYMMDD");
}

static size_t respell_name_character(m_string_t out, const char *text)
{
    unsigned char character;
    size_t len = next_character(text, &character);
    for (size_t i = 0; i < NAME_CHARACTER_COUNT; i++) {
        if (character == NAME_CHARACTERS[i].character[0]) {
            m_string_cat_cstr(out, NAME_CHARACTERS[i].stand_in);
            return len;
        }
    }
    return 0;
}

static size_t respell_path(m_string_t out, const char *text)
{
    if (!starts_with(text, "//") && !starts_with(text, "./"))
        return 0;
    size_t at = 0;
    while (!strchr(DELIMITERS, text[at])) {
        size_t taken = respell_hex_segment(out, text + at);
        taken = taken ? taken : respell_revision(out, text + at);
        taken = taken ? taken : respell_name_character(out, text + at);
        at += taken ? taken : copy(out, text + at, 1);
    }
    return at;
}

/* Literals */

/* The length of `name=value;` with the blanks after it, or 0. */
static size_t field_length(const char *text, char name)
{
    if (tolower((unsigned char)text[0]) != name)
        return 0;
    size_t len = 1 + strspn(text + 1, BLANKS);
    if (text[len++] != '=')
        return 0;
    len += strcspn(text + len, DELIMITERS);
    return text[len++] == ';' ? len + strspn(text + len, BLANKS) : 0;
}

/* r=/TP/0;n=1; in a RPTSET, however its type is written. Nothing else has these fields. */
static size_t respell_rptset(m_string_t out, const char *text)
{
    const size_t time = field_length(text, 'r'), nonce = field_length(text + time, 'n');
    if (time == 0 || nonce == 0)
        return 0;
    copy(out, text + time, nonce);
    copy(out, text, time);
    return time + nonce;
}

/* (0..4294967295), in an OBJPAT. No object has a number above the draft's end. */
static size_t respell_open_range(m_string_t out, const char *text)
{
    static const char END[] = "..4294967295)";
    if (text[0] != '(' && text[0] != ',')
        return 0;
    size_t start = 1 + strspn(text + 1, "-" DIGITS);
    if (!starts_with(text + start, END))
        return 0;
    copy(out, text, start);
    m_string_cat_printf(out, "..%" PRId32 ")", INT32_MAX);
    return start + strlen(END);
}

bool respell(m_string_t out, const char *text)
{
    if (strstr(text, STAND_IN))
        return false;
    for (const char *at = text; *at;) {
        size_t taken = respell_string(out, at);
        taken = taken ? taken : respell_path(out, at);
        taken = taken ? taken : respell_rptset(out, at);
        taken = taken ? taken : respell_open_range(out, at);
        at += taken ? taken : copy(out, at, 1);
    }
    return !m_string_equal_cstr_p(out, text);
}

static void restore_name(cace_ari_idseg_t *segment)
{
    if (segment->form != CACE_ARI_IDSEG_TEXT)
        return;
    for (size_t i = 0; i < NAME_CHARACTER_COUNT; i++)
        m_string_replace_all_cstr(segment->as_text, NAME_CHARACTERS[i].stand_in,
                                  NAME_CHARACTERS[i].character);
}

static int restore_path(cace_ari_objpath_t *path, const cace_ari_visit_ctx_t *ctx)
{
    (void)ctx;
    restore_name(&path->org_id);
    restore_name(&path->model_id);
    restore_name(&path->obj_id);
    return 0;
}

void restore_names(cace_ari_t *tree)
{
    cace_ari_visit(tree, &(const cace_ari_visitor_t){.visit_objpath = restore_path}, NULL);
}
