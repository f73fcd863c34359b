/* The initialisers and conversions that the header has as macros. */
#define _POSIX_C_SOURCE 200809L
#include "support/ari.h"

#include <time.h>

static void paths(void)
{
    static const dtnma_path_t named = DTNMA_PATH_NAMES("acme", "pump", DTNMA_TYPE_EDD, "flow");
    static const dtnma_path_t numbered = DTNMA_PATH_NUMBERS(900, 3, DTNMA_TYPE_CTRL, 7);
    static const dtnma_id_t name = DTNMA_ID_NAME("rate"), number = DTNMA_ID_NUMBER(2);
    dtnma_ari_builder_t *builder;
    dtnma_ari_t *list;

    CHECK_OK(ari_builder_new(NULL, &builder));
    ari_builder_open_ac(builder);
    ari_builder_add_reference(builder, &named);
    ari_builder_add_reference(builder, &numbered);
    ari_builder_add_label(builder, name);
    ari_builder_add_label(builder, number);
    ari_builder_close(builder);
    CHECK_OK(ari_builder_finish(builder, &list, NULL));
    CHECK_TEXT(formatted(NULL, list),
               "ari:/AC/(//acme/pump/EDD/flow,//900/3/CTRL/7,/LABEL/rate,/LABEL/2)");
    ari_free(list);
    ari_builder_free(builder);
}

static void timespecs(void)
{
    /* 2000-01-01 is 946684800 in Unix time. */
    const struct timespec now = DTNMA_TP_TO_TIMESPEC(1500000000), back = DTNMA_TD_TO_TIMESPEC(-1);
    int64_t time;

    CHECK(now.tv_sec == 946684801 && now.tv_nsec == 500000000);
    CHECK(back.tv_sec == -1 && back.tv_nsec == 999999999);
    CHECK(DTNMA_TP_FROM_TIMESPEC(now, &time) == DTNMA_OK && time == 1500000000);
    CHECK(DTNMA_TD_FROM_TIMESPEC(back, &time) == DTNMA_OK && time == -1);
}

int main(void)
{
    paths();
    timespecs();
    return check_summary();
}
