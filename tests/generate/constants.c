/* The generated constants are the numbers that the ADMs give. */
#include "generated.h"
#include "support/check.h"

void check_constants(const dtnma_registry_t *registry);

void check_constants(const dtnma_registry_t *registry)
{
    static const dtnma_path_t numbered = EXAMPLE_TYPING_PATH(CTRL, DUTY);
    static const dtnma_path_t named = ODD_ORG_X_1_PATH(TYPEDEF, WIDE);
    static const dtnma_path_t of_draft_02 = ACME_VALVE_PATH(EDD, POSITION);
    dtnma_definition_t found;

    CHECK(EXAMPLE_TYPING_ORGANIZATION == 65535 && EXAMPLE_TYPING_MODEL == 77);
    CHECK(EXAMPLE_TYPING_CTRL_DUTY == 2 && EXAMPLE_TYPING_TYPEDEF_TREE == 1);
    CHECK(EXAMPLE_TYPING_CTRL_GAIN_PARAM_FINE == 1 && EXAMPLE_TYPING_CTRL_GAIN_PARAMS == 2);
    CHECK(EXAMPLE_TYPING_CTRL_FLAGS_PARAM_MASK_IS_RADIO == 8);
    CHECK(EXAMPLE_TYPING_CTRL_SCHEDULE_PARAM_ROWS_COLUMN_SPAN == 1);
    CHECK(ODD_ORG_X_1_TYPEDEF_WIDE_IS_HIGH == UINT64_C(1) << 63);
    CHECK(HEATER_ADM == 40 && HEATER_CTRL_SET_POINT == 1 && HEATER_MDAT_VERSION == 2);
    CHECK(HEATER_CTRL_SET_POINT_PARAM_OPTIONS == 1 && HEATER_TBLT_ZONES_COLUMN_ZONE_NAME == 0);

    if (CHECK_OK(adm_find_object(registry, &numbered, &found, NULL)))
        CHECK_TEXT(found.name, "duty");
    if (CHECK_OK(adm_find_object(registry, &named, &found, NULL)))
        CHECK_TEXT(found.name, "wide");
    if (CHECK_OK(adm_find_object(registry, &of_draft_02, &found, NULL)))
        CHECK_TEXT(found.name, "position");
}
