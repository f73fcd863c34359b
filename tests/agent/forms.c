/* An agent of two models, one of which has values of every form. */
#include "conversation.h"
#include "eps.h"
#include "test_lab.h"

#define LAB "//902/2/"
#define INSPECT(object) "//1/1/CTRL/5(" LAB object ")"
#define RESET(var) "//1/1/CTRL/7(" LAB var ")"
#define STORE(var, value) "//1/1/CTRL/8(" LAB var "," value ")"

static dtnma_agent_t *agent;
static test_lab_vars_t vars = TEST_LAB_VARS_INIT;

/* For 1 it gives what is no tree, for 2 nothing, and for 3 more than its bound. */
static bool echo(void *user, const dtnma_ari_t *given, dtnma_ari_builder_t *same)
{
    static const uint8_t large[100];
    int32_t number = 0;

    (void)user;
    ari_get_int32(given, &number);
    if (number == 1)
        ari_builder_add_int(same, DTNMA_TYPE_INT, -1);
    else if (number == 3)
        ari_builder_add_bytes(same, DTNMA_TYPE_UNTYPED, large, sizeof large);
    else if (number != 2)
        ari_builder_add_ari(same, given);
    return true;
}

static bool name(void *user, const char *word, char *twice, size_t size)
{
    (void)user;
    return snprintf(twice, size, "%s%s", word, word) < (int)size;
}

static bool sum(void *user, int64_t first, const int32_t *rest, size_t count, int64_t *total)
{
    (void)user;
    for (*total = first; count > 0; count--)
        *total += *rest++;
    return true;
}

/* It claims `count` bytes, whatever the room. */
static bool dump(void *user, uint32_t count, uint8_t *bytes, size_t cap, size_t *len)
{
    (void)user;
    memset(bytes, 0xAB, cap);
    *len = count;
    return true;
}

static bool reenter(void *user, int32_t *status)
{
    (void)user;
    *status = orbit_eps_report_power(agent, &the_peer);
    return true;
}

static void a_type_without_a_plain_form_is_an_ari(void)
{
    CHECK(test_lab_tables.converter == dtnma_agent_converter && !orbit_eps_tables.converter);
    CHECK_TEXT(result_of(LAB "CTRL/echo(/AC/(0,/AC/(/AC/(),5)))"), "/AC/(0,/AC/(/AC/(),5))");
    CHECK_TEXT(result_of(LAB "CTRL/echo(/AC/(4.0))"), "/AC/(/INT/4)");
    CHECK_TEXT(result_of(LAB "CTRL/echo(/AC/(4.5))"), "undefined");
    CHECK_TEXT(result_of(LAB "CTRL/echo(/AC/(/AC/(6)))"), "undefined");
    CHECK_TEXT(result_of(LAB "CTRL/echo(-1)"), "undefined");
    CHECK(strstr(logged(), "echo: given: "));

    CHECK_TEXT(result_of(LAB "CTRL/echo(1)"), "undefined");
    CHECK(strstr(logged(), "echo: fits no choice"));
    CHECK_TEXT(result_of(LAB "CTRL/echo(2)"), "undefined");
    CHECK_TEXT(logged(), "echo: its value is missing, incomplete or not valid\n");
    CHECK_TEXT(result_of(LAB "CTRL/echo(3)"), "undefined");
    CHECK_TEXT(logged(), "echo: larger than the agent's bound\n");
}

static void strings_keep_to_their_patterns_and_bounds(void)
{
    CHECK_TEXT(result_of(LAB "CTRL/name(ab)"), "abab");
    CHECK_TEXT(result_of(LAB "CTRL/name(aB)"), "undefined");
    CHECK_TEXT(logged(), "name: word: does not match the pattern [a-z]+\n");
    CHECK_TEXT(result_of(LAB "CTRL/name(az)"), "undefined");
    CHECK_TEXT(logged(), "name: does not match the pattern [a-y]+\n");
    CHECK_TEXT(result_of(LAB "CTRL/name(abcdefghi)"), "undefined");
    CHECK_TEXT(logged(), "name: word: larger than the agent's bound\n");
    CHECK_TEXT(result_of(LAB "CTRL/dump(2)"), "h'ABAB'");
    CHECK_TEXT(result_of(LAB "CTRL/dump(65)"), "undefined");
}

static void a_last_sequence_takes_the_rest(void)
{
    CHECK_TEXT(result_of(LAB "CTRL/sum(10)"), "/VAST/10");
    CHECK_TEXT(result_of(LAB "CTRL/sum(10,1,-2,5)"), "/VAST/14");
    CHECK_TEXT(result_of(LAB "CTRL/sum(first=10,rest=/AC/(1,2))"), "/VAST/13");
    CHECK_TEXT(result_of(LAB "CTRL/sum(10,1,1,1,1)"), "undefined");
}

static void vars_of_each_form_are_stored_and_reset(void)
{
    CHECK_TEXT(result_of(INSPECT("VAR/probe")), "undefined");
    CHECK_TEXT(result_of(STORE("VAR/probe", LAB "IDENT/valve")), "undefined");
    CHECK_TEXT(result_of(STORE("VAR/probe", "//902/lab/IDENT/1")), "null");
    CHECK_TEXT(result_of(INSPECT("VAR/probe")), "//902/lab/IDENT/1");
    CHECK(vars.has_probe);
    CHECK_TEXT(result_of(RESET("VAR/probe")), "null");
    CHECK(!vars.has_probe);

    CHECK_TEXT(result_of(STORE("VAR/keys", "/TBL/c=2;(z,h'')(b,h'0203')")), "null");
    CHECK_TEXT(result_of(STORE("VAR/keys", "/TBL/c=2;(c,h'')(d,h'')(c,h'01')")), "undefined");
    CHECK(vars.keys_count == 2 && vars.keys[1].key_len == 2 && vars.keys[1].key[1] == 3);
    CHECK_TEXT(result_of(RESET("VAR/keys")), "null");
    CHECK_TEXT(result_of(INSPECT("VAR/keys")), "/TBL/c=2;(a,h'01')");
    CHECK_TEXT(result_of(INSPECT("CONST/answer")), "/UINT/42");
}

static void an_object_can_give_a_macro(void)
{
    CHECK_TEXT(ask(LAB "CONST/0(-2)"),
               "1: " LAB "CTRL/2(/INT/-2)>/VAST/-2 " LAB "CTRL/2(1,/INT/-2)>/VAST/-1");
    CHECK_TEXT(ask(LAB "VAR/1"), "1: " LAB "CTRL/2(1)>/VAST/1");
    CHECK_TEXT(ask(LAB "CONST/1"), "1: " LAB "CONST/1>undefined");
    CHECK_TEXT(result_of("//1/1/CTRL/6(" LAB "VAR/1)"), "undefined");

    /* It runs as it was when it began. */
    CHECK_TEXT(result_of(STORE("VAR/1", "/AC/(" RESET("VAR/1") "," LAB "CTRL/2(7))")), "null");
    CHECK_TEXT(ask(LAB "VAR/1"), "1: " RESET("VAR/1") ">null " LAB "CTRL/2(7)>/VAST/7");

    CHECK_TEXT(result_of(STORE("VAR/1", "/AC/(" LAB "CTRL/2(7)," LAB "VAR/1)")), "null");
    CHECK_TEXT(ask(LAB "VAR/1"), "1: " LAB "VAR/1>undefined");
}

int main(void)
{
    static const test_lab_handlers_t handlers = {
        .echo = echo, .name = name, .sum = sum, .dump = dump, .reenter = reenter};
    eps_t eps = EPS_INIT;
    const dtnma_agent_model_t models[] = {orbit_eps_model(&eps_handlers, NULL, &eps),
                                          test_lab_model(&handlers, &vars, NULL)};

    agent = start_agent(models + 1, 1, TEST_LAB_AGENT_MEMORY);
    a_type_without_a_plain_form_is_an_ari();
    strings_keep_to_their_patterns_and_bounds();
    a_last_sequence_takes_the_rest();
    vars_of_each_form_are_stored_and_reset();
    an_object_can_give_a_macro();
    CHECK_TEXT(result_of(LAB "CTRL/missing"), "undefined");
    CHECK_TEXT(logged(), "missing: has no handler\n");

    agent = start_agent(models, 2, ORBIT_EPS_AGENT_MEMORY + TEST_LAB_AGENT_MEMORY);
    CHECK_TEXT(ask("//901/1/CTRL/0(2)," LAB "CTRL/2(3)"),
               "1: //901/1/CTRL/0(2)>/BYTE/2 " LAB "CTRL/2(3)>/VAST/3");
    CHECK_TEXT(result_of(LAB "CTRL/reenter"), "/INT/1"); /* DTNMA_ERR_ARGUMENT */
    return check_summary();
}
