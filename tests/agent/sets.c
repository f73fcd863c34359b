/* What a generated agent answers, by draft-ietf-dtn-amm-07 (6.6 and 6.8) and ietf-dtnma-agent.yang. */
#include "conversation.h"
#include "eps.h"

#define EPS "//901/1/"
#define INSPECT "//1/1/CTRL/5"
#define REPORT_ON "//1/1/CTRL/6"
#define VAR_RESET "//1/1/CTRL/7"
#define VAR_STORE "//1/1/CTRL/8"
#define HEATER EPS "CTRL/0"
#define SHED EPS "CTRL/3"
#define POWER EPS "CONST/0>/REAL32/28.5,/INT/-420,/BYTE/87,/UVAST/1234,/BYTE/20"
#define HEATERS \
    "/TBL/c=4;(/BYTE/0,/BYTE/0,/REAL32/0.0,false)(/BYTE/1,/BYTE/0,/REAL32/0.0,false)" \
    "(/BYTE/2,/BYTE/2,/REAL32/5.0,true)"

static eps_t eps;
static orbit_eps_vars_t vars;
static dtnma_agent_model_t model;
static dtnma_agent_t *agent;

static void restart(void)
{
    eps = (eps_t)EPS_INIT;
    vars = (orbit_eps_vars_t)ORBIT_EPS_VARS_INIT;
    model = orbit_eps_model(&eps_handlers, &vars, &eps);
    agent = start_agent(&model, 1, ORBIT_EPS_AGENT_MEMORY);
}

static void a_control_is_answered_with_the_call_as_it_came(void)
{
    CHECK_TEXT(ask(HEATER "(1,1,18.5)"), "1: " HEATER "(1,1,18.5)>/BYTE/0");
    CHECK(eps.heaters[1].mode == ORBIT_EPS_MODE_MANUAL && eps.heaters[1].setpoint == 18.5f);
    CHECK_TEXT(ask("//Orbit/EPS/CTRL/Set-Heater(Zone=1)"),
               "1: //Orbit/EPS/CTRL/Set-Heater(Zone=1)>/BYTE/1");
    CHECK(eps.heaters[1].mode == ORBIT_EPS_MODE_AUTO && eps.heaters[1].setpoint == 10);
    CHECK_TEXT(result_of(HEATER "(2=-3,0=0)"), "/BYTE/0");
    CHECK(eps.heaters[0].setpoint == -3);
    CHECK_TEXT(result_of(EPS "CTRL/2(\"%C3%A9\")"), "null");
    CHECK_TEXT(eps.serial, "\xc3\xa9");
    CHECK_TEXT(result_of(EPS "CTRL/1(/AC/(1,7))"), "/TP/20000101T002000Z");
    CHECK_TEXT(logged(), "");
}

static void what_does_not_bind_is_not_run(void)
{
    static const char *const cases[][2] = {
        {HEATER "(3)", "set-heater: zone: outside the values of its type\n"},
        {HEATER "(1.5)", "set-heater: zone: loses its fraction as BYTE\n"},
        {HEATER "(0,3)", "set-heater: mode: outside the values of its type\n"},
        {HEATER, "set-heater: zone: undefined, and has no default\n"},
        {HEATER "(0,0,0,0)", "set-heater: too many parameters\n"},
        {HEATER "(zone=0,0=0)", "set-heater: zone: given twice\n"},
        {HEATER "(zone=0,fast=1)", "set-heater: a key is not that of one parameter\n"},
        {EPS "CTRL/1(/AC/())", "balance: cells: its size is not allowed\n"},
        {EPS "CTRL/1(/AC/(1,undefined))", "balance: cells: holds undefined\n"},
        {EPS "CTRL/2(abcdefghijklmnop)", "set-serial: text: its length is not allowed\n"},
        {EPS "CTRL/2(\"a%5Cu0000b\")", "set-serial: text: holds a NUL, which a C string cannot\n"},
        {SHED "(yes)", "shed-load: force: becomes true as BOOL\n"},
        {EPS "CTRL/9", "unknown CTRL 9\n"},
        {"//901/2/CTRL/0(1)", "unknown model 2\n"},
        {EPS "EDD/0", "bus-voltage: is no macro or template; inspect gives its value\n"},
        {EPS "OPER/0", "cannot run what is no control or macro\n"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        check_subject(cases[i][0]);
        CHECK_TEXT(result_of(cases[i][0]), "undefined");
        CHECK_TEXT(logged(), cases[i][1]);
    }
    check_subject(NULL);
    CHECK(eps.runs == 0);

    agent->flags = DTNMA_AGENT_LOSSY;
    CHECK_TEXT(result_of(HEATER "(2.9)"), "/BYTE/2");
    CHECK_TEXT(result_of(SHED "(yes)"), "/UINT/1");
    CHECK_TEXT(result_of(HEATER "(3.1)"), "undefined");
}

static void a_failure_does_not_cost_the_other_targets(void)
{
    CHECK_TEXT(ask(SHED "," EPS "CTRL/9," SHED "(true)"),
               "1: " SHED ">undefined " EPS "CTRL/9>undefined " SHED "(true)>/UINT/1");
    CHECK_TEXT(logged(), "shed-load: its handler failed\nunknown CTRL 9\n");
}

static void a_null_nonce_asks_for_no_results(void)
{
    CHECK_TEXT(send_set("/EXECSET/n=null;(" HEATER "(1)," EPS "CTRL/9)"), "");
    CHECK(eps.runs == 1);
    CHECK_TEXT(send_set("/EXECSET/n=null;(" REPORT_ON "(" EPS "CONST/0))"), "null: " POWER);
}

static void inspect_gives_a_value_that_fits_the_model(void)
{
    CHECK_TEXT(result_of(INSPECT "(" EPS "EDD/4)"), "EPS-1");
    CHECK_TEXT(result_of("//ietf/dtnma-agent/CTRL/inspect(ref=" EPS "EDD/6(2))"), "/REAL32/22.5");
    CHECK_TEXT(result_of(INSPECT "(" EPS "EDD/7)"), HEATERS);
    CHECK_TEXT(result_of(INSPECT "(" EPS "CONST/1(2))"), "/AC/(" EPS "EDD/6(/BYTE/2)," EPS "EDD/7)");
    CHECK_TEXT(result_of(INSPECT "(" EPS "EDD/99)"), "undefined");
    CHECK_TEXT(result_of(INSPECT "(" HEATER "(1))"), "undefined");
    CHECK(eps.runs == 0);

    eps.charge = 101;
    CHECK_TEXT(result_of(INSPECT "(" EPS "EDD/2)"), "undefined");
    CHECK_TEXT(logged(), "charge: outside the values of its type\n");
    eps.heaters[2].zone = 0;
    CHECK_TEXT(result_of(INSPECT "(" EPS "EDD/7)"), "undefined");
    CHECK_TEXT(logged(), "heaters: two rows have the same key\n");
    eps.serial[0] = '\xff';
    CHECK_TEXT(result_of(INSPECT "(" EPS "EDD/4)"), "undefined");
    CHECK_TEXT(logged(), "serial: not UTF-8\n");
}

static void a_report_comes_before_the_result_of_its_control(void)
{
    CHECK_TEXT(ask(SHED "," REPORT_ON "(" EPS "CONST/0)"),
               "1: " SHED ">undefined | null: " POWER " | 1: " REPORT_ON "(" EPS "CONST/0)>null");
    CHECK_TEXT(send_set("/EXECSET/n=null;(" REPORT_ON "(" EPS "CONST/1(1),/AC/()))"),
               "null: " EPS "CONST/1(1)>/REAL32/21.5," HEATERS);
#define INLINE "/AC/(" EPS "EDD/99,/AC/(1)," EPS "VAR/0)"
    CHECK_TEXT(ask(REPORT_ON "(" INLINE ")"),
               "null: " INLINE ">undefined,undefined,/BYTE/20 | 1: " REPORT_ON "(" INLINE ")>null");
    CHECK_TEXT(logged(), "unknown EDD 99\nthis agent evaluates no expressions\n");
    CHECK_TEXT(send_set("/EXECSET/n=null;(" REPORT_ON "(/AC/(undefined)))"),
               "null: /AC/(undefined)>undefined");
    CHECK_TEXT(result_of(REPORT_ON "(5)"), "undefined");
    CHECK_TEXT(result_of(REPORT_ON "(" EPS "EDD/0)"), "undefined");
    CHECK_TEXT(result_of(REPORT_ON "(" EPS "CONST/0,/AC/(elsewhere))"), "undefined");
}

static void a_report_can_be_sent_unasked(void)
{
    static const uint8_t unknown[] = {0x84, 0x01, 0x01, 0x21, 0x00};
    CHECK_OK(orbit_eps_report_power(agent, &the_peer));
    CHECK_TEXT(heard(), "null: " POWER);
    CHECK_OK(orbit_eps_report_thermal(agent, &the_peer, 2));
    CHECK_TEXT(heard(), "null: " EPS "CONST/1(2)>/REAL32/22.5," HEATERS);
    CHECK_STATUS(orbit_eps_report_thermal(agent, &the_peer, 3), DTNMA_ERR_RANGE);
    CHECK_STATUS(dtnma_agent_report(agent, &the_peer, unknown, 5), DTNMA_ERR_NOT_FOUND);
    CHECK_STATUS(dtnma_agent_report(agent, &the_peer, unknown, 4), DTNMA_ERR_TRUNCATED);
    is_link_down = true;
    CHECK_STATUS(orbit_eps_report_power(agent, &the_peer), DTNMA_ERR_IO);
    CHECK_TEXT(ask(HEATER "(1)"), "");
    is_link_down = false;
}

static void a_var_takes_only_what_fits(void)
{
    CHECK_TEXT(result_of(VAR_STORE "(" EPS "VAR/0,35)"), "null");
    CHECK_TEXT(result_of(VAR_STORE "(" EPS "VAR/0,51)"), "undefined");
    CHECK_TEXT(result_of(VAR_STORE "(" EPS "VAR/0)"), "undefined");
    CHECK_TEXT(result_of(VAR_STORE "(" EPS "EDD/2,35)"), "undefined");
    CHECK(vars.low_limit == 35);
    CHECK_TEXT(result_of(VAR_RESET "(" EPS "VAR/0)"), "null");
    CHECK(vars.low_limit == 20);
    model.vars = NULL;
    CHECK_TEXT(result_of(INSPECT "(" EPS "VAR/0)"), "undefined");
}

static void a_macro_binds_whole_and_stops_at_a_failure(void)
{
    CHECK_TEXT(ask("/AC/(" HEATER "(0)," HEATER "(9)," HEATER "(1))"), "1: " HEATER "(9)>undefined");
    CHECK(eps.runs == 0);
    CHECK_TEXT(ask("/AC/(" HEATER "(0)," SHED "," HEATER "(1))"),
               "1: " HEATER "(0)>/BYTE/0 " SHED ">undefined");
    CHECK(eps.runs == 2);
}

static void a_list_of_anything_else_is_no_macro(void)
{
    CHECK_TEXT(result_of("/AC/(" HEATER "(0),5)"), "undefined");
    CHECK_TEXT(result_of("/AC/(" HEATER "(0)," EPS "OPER/0)"), "undefined");
    CHECK_TEXT(result_of("/AC/(" HEATER "(0),/AC/(" HEATER "(1)))"), "undefined");
    CHECK(eps.runs == 0);
}

static void a_result_that_does_not_fit_the_model_ends_a_macro(void)
{
    eps.charge = 101;
    eps.heaters[0].mode = 3;
    CHECK_TEXT(ask("/AC/(" HEATER "(0)," HEATER "(1))"), "1: " HEATER "(0)>undefined");
    CHECK_TEXT(ask("/AC/(" INSPECT "(" EPS "EDD/2)," HEATER "(1))"),
               "1: " INSPECT "(" EPS "EDD/2)>undefined");
    CHECK_TEXT(send_set("/EXECSET/n=null;(/AC/(" INSPECT "(" EPS "EDD/2)," HEATER "(1)))"), "");
    CHECK_TEXT(logged(), "charge: outside the values of its type\n");
    CHECK(eps.runs == 1);
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static void every_control_that_runs_is_answered(void)
{
    static char targets[600 * sizeof(HEATER "(1),")];
    for (int i = 0; i < 600; i++)
        strcat(targets, i ? "," HEATER "(1)" : HEATER "(1)");
    /* From room for no answer, past the sizes at which a count needs a longer head. */
    for (agent->buffer_size = 0; agent->buffer_size < 420; agent->buffer_size += 7) {
        const char *all;
        eps.runs = 0;
        is_link_down = agent->buffer_size <= 35;
        all = ask(targets);
        CHECK(eps.runs == (is_link_down ? 0 : 600) && occurrences(all, ">/BYTE/") == eps.runs);
    }
}

static void what_does_not_fit_a_message_is_undefined(void)
{
    agent->buffer_size = 48;
    CHECK_TEXT(result_of(INSPECT "(" EPS "EDD/7)"), "undefined");
    CHECK_TEXT(logged(), "the report does not fit a message\n");
    CHECK_OK(orbit_eps_report_thermal(agent, &the_peer, 0));
    CHECK_TEXT(heard(), "null: " EPS "CONST/1(0)>/REAL32/20.5,undefined");
}

static bool allow_reading(void *user, void *peer, const dtnma_path_t *object, uint32_t access)
{
    CHECK(user == agent && peer == &the_peer);
    if (object->organization.number == 1)
        return CHECK(access == DTNMA_ACCESS_EXECUTE && object->object.number >= 5);
    CHECK_TEXT(object->model.name, "eps");
    CHECK(access != DTNMA_ACCESS_WRITE || strcmp(object->object.name, "low-limit") == 0);
    return access == DTNMA_ACCESS_READ && strcmp(object->object.name, "charge") != 0;
}

static void the_program_can_refuse_access(void)
{
    agent->allow = allow_reading;
    CHECK_TEXT(result_of(HEATER "(1)"), "undefined");
    CHECK_TEXT(logged(), "set-heater: access is refused\n");
    CHECK_TEXT(result_of(VAR_STORE "(" EPS "VAR/0,35)"), "undefined");
    CHECK(eps.runs == 0 && vars.low_limit == 20);
    CHECK_OK(orbit_eps_report_power(agent, &the_peer));
    CHECK_TEXT(heard(), "null: " EPS "CONST/0>/REAL32/28.5,/INT/-420,undefined,/UVAST/1234,/BYTE/20");
}

static dtnma_status_t receive_hex(const char *hex)
{
    bytes_t message = bytes_from_hex(hex);
    dtnma_status_t status = dtnma_agent_receive(agent, &the_peer, message.bytes, message.len);
    bytes_free(message);
    return status;
}

/* /EXECSET/n=7;(//901/1/CTRL/0(1)), and the same with /UINT/-1 */
#define GOOD "82148207" "851903850122008101"
#define BAD "82148207" "8519038501220081820520"

static void a_bad_set_does_not_cost_the_others(void)
{
    CHECK_STATUS(receive_hex("01" BAD GOOD), DTNMA_ERR_RANGE);
    CHECK_TEXT(heard(), "7: " HEATER "(1)>/BYTE/0");
    CHECK_STATUS(receive_hex("01" "05" GOOD "821483"), DTNMA_ERR_WRONG_TYPE);
    CHECK_TEXT(heard(), "7: " HEATER "(1)>/BYTE/2");
    CHECK_STATUS(receive_hex("02" GOOD), DTNMA_ERR_UNKNOWN_VERSION);
    CHECK_STATUS(receive_hex("01" "82148307" "851903850122008101"), DTNMA_ERR_TRUNCATED);
    CHECK(eps.runs == 2);
}

static void any_array_can_have_an_indefinite_length(void)
{
    static const char *const messages[] = {
        "01" "82149f07" "82119f" "851903850122009f01ff" "85010122059f" "851903850123069f02ff" "ffffff",
        "01" "9f148207" "9f1182" "9f1903850122008101ff" "9f0101220581" "9f1903850123068102ff" "ffffff",
    };
    for (size_t i = 0; i < COUNT(messages); i++) {
        restart();
        CHECK_OK(receive_hex(messages[i]));
        CHECK_TEXT(heard(), "7: " HEATER "(1)>/BYTE/0 " INSPECT "(" EPS "EDD/6(2))>/REAL32/22.5");
    }
}

static void a_wrong_agent_is_refused(void)
{
    const dtnma_agent_t right = *agent;
    dtnma_agent_tables_t later = *model.tables;

    CHECK_STATUS(dtnma_agent_receive(NULL, NULL, (const uint8_t *)"", 0), DTNMA_ERR_ARGUMENT);
    CHECK_STATUS(dtnma_agent_receive(agent, &the_peer, NULL, 0), DTNMA_ERR_ARGUMENT);
    agent->memory_size--;
    CHECK_STATUS(receive_hex("01" GOOD), DTNMA_ERR_NO_MEMORY);
    *agent = right, agent->now = NULL;
    CHECK_STATUS(receive_hex("01" GOOD), DTNMA_ERR_ARGUMENT);
    *agent = right, agent->flags = 2;
    CHECK_STATUS(receive_hex("01" GOOD), DTNMA_ERR_ARGUMENT);
    *agent = right, later.version = 2, model.tables = &later;
    CHECK_STATUS(receive_hex("01" GOOD), DTNMA_ERR_UNKNOWN_VERSION);
    CHECK(eps.runs == 0);
}

int main(void)
{
    static void (*const tests[])(void) = {
        a_control_is_answered_with_the_call_as_it_came,
        what_does_not_bind_is_not_run,
        a_failure_does_not_cost_the_other_targets,
        a_null_nonce_asks_for_no_results,
        inspect_gives_a_value_that_fits_the_model,
        a_report_comes_before_the_result_of_its_control,
        a_report_can_be_sent_unasked,
        a_var_takes_only_what_fits,
        a_macro_binds_whole_and_stops_at_a_failure,
        a_list_of_anything_else_is_no_macro,
        a_result_that_does_not_fit_the_model_ends_a_macro,
        every_control_that_runs_is_answered,
        what_does_not_fit_a_message_is_undefined,
        the_program_can_refuse_access,
        a_bad_set_does_not_cost_the_others,
        any_array_can_have_an_indefinite_length,
        a_wrong_agent_is_refused,
    };
    for (size_t i = 0; i < COUNT(tests); i++) {
        restart();
        tests[i]();
    }
    return check_summary();
}
