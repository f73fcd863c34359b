/* The generated working memory suffices for all that is within the bounds. */
#include "conversation.h"
#include "test_nesting.h"

#define AFTER(first) "//902/3/CONST/0(" first ")"

static unsigned notes;

static bool note(void *user, const char *text)
{
    (void)user;
    (void)text;
    notes++;
    return true;
}

static void one_object_can_be_in_use_at_several_levels(void)
{
    ask(AFTER(AFTER(AFTER(AFTER(AFTER(AFTER(AFTER("//902/3/CTRL/0(a)"))))))));
    CHECK_TEXT(logged(), "");
    CHECK(notes == 8);
}

/* More memory would not help, so the cause must not ask for it. */
static void a_value_that_outgrows_the_memory_is_beyond_its_bound(void)
{
    static char set[2 * TEST_NESTING_AGENT_MEMORY + 64] = "/EXECSET/n=null;(//902/3/CONST/0(/AC/(";
    char *end = set + strlen(set);

    for (size_t i = 0; i < TEST_NESTING_AGENT_MEMORY; i++)
        end += sprintf(end, "1,");
    strcpy(end, "1)))");
    send_set(set);
    CHECK_TEXT(logged(), "after: first: larger than the agent's bound\n");
}

int main(void)
{
    static const test_nesting_handlers_t handlers = {note};
    const dtnma_agent_model_t model = test_nesting_model(&handlers, NULL);

    start_agent(&model, 1, TEST_NESTING_AGENT_MEMORY);
    one_object_can_be_in_use_at_several_levels();
    a_value_that_outgrows_the_memory_is_beyond_its_bound();
    return check_summary();
}
