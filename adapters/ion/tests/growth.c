/* The work grows in step with the input, however deep, wide or damaged that is. */
#include "support/mutants.h"

#define REPORT_OF "018081" "82821641020501"
#define TOO_LARGE "1b0000000100000000"

typedef bytes_t maker_fn(size_t size, const char *pattern);

static double seconds_to_relay(bytes_t group)
{
    double least = 0;
    mute(true);
    for (int attempt = 0; attempt < 3; attempt++) {
        clock_t start = clock();
        blob_release(relay_group(group), 1);
        double spent = (double)(clock() - start) / CLOCKS_PER_SEC;
        least = attempt == 0 || spent < least ? spent : least;
    }
    mute(false);
    bytes_free(group);
    return least;
}

/* Eight times the input would take 64 times as long if the time were quadratic. */
static void check_linear(maker_fn *make, size_t size, const char *pattern)
{
    /* The seconds of processor time that a loaded machine may add. */
    const double noise = 0.05;
    double small = seconds_to_relay(make(size, pattern));
    double large = seconds_to_relay(make(8 * size, pattern));
    check_subject(pattern);
    if (!CHECK(large < 32 * small + noise))
        printf("%g s, and then %g s\n", small, large);
    check_subject(NULL);
}

static bytes_t group_of(bytes_t message)
{
    char start[32];
    snprintf(start, sizeof start, "82005a%08zx", message.len);
    bytes_t group = spell(start, "00", message.len, "");
    memcpy(group.bytes + group.len - message.len, message.bytes, message.len);
    bytes_free(message);
    return group;
}

static bytes_t counted(const char *before, size_t count, const char *item, const char *after)
{
    char start[64];
    snprintf(start, sizeof start, "%s%08zx", before, count);
    return spell(start, item, count, after);
}

static bytes_t deep_report(size_t depth, const char *nesting)
{
    return group_of(spell(REPORT_OF, nesting, depth, "1401"));
}

static bytes_t deep_control(size_t depth, const char *nesting)
{
    return group_of(spell(WITH_PARAMETER, nesting, depth, "1401"));
}

static bytes_t many_reports(size_t count, const char *report)
{
    return group_of(counted("01809a", count, report, ""));
}

static bytes_t many_literals(size_t count, const char *literal)
{
    return group_of(counted(REPORT_OF "259a", count, literal, ""));
}

static bytes_t many_recipients(size_t count, const char *name)
{
    return group_of(counted("019a", count, name, "80"));
}

static bytes_t many_messages(size_t count, const char *message)
{
    char start[32];
    snprintf(start, sizeof start, "9a%08zx00", 1 + count);
    return spell(start, message, count, "");
}

int main(void)
{
    node_start();
    for (size_t i = 0; i < NESTING_COUNT; i++) {
        check_linear(deep_report, 3, NESTINGS[i]);
        check_linear(deep_control, 3, NESTINGS[i]);
        check_linear(deep_report, 2500, NESTINGS[i]);
        check_linear(deep_control, 2500, NESTINGS[i]);
    }
    check_linear(many_reports, 4000, "828216410005011401");
    check_linear(many_reports, 4000, "8282164100050114" TOO_LARGE);
    check_linear(many_reports, 4000, "828d16410000");
    check_linear(many_literals, 4000, "43" TOO_LARGE);
    check_linear(many_recipients, 4000, "6161");
    check_linear(many_messages, 4000, "4107");
    check_linear(many_messages, 4000, "43020080");
    return node_stop();
}
