#include "settings.h"

#include "structures.h"

static const char GUARD_VARIABLE[] = "DTNMA_ARI_ION_GUARD_DISPLAY";
static const char ABORT_VARIABLE[] = "DTNMA_ARI_ION_ABORT";

static int is_display_guarded = GUARD_DISPLAY;

/* Leaves `is_on` as it is unless the variable has a value. Fails for a value that means nothing. */
static bool read_switch(const char *variable, int *is_on)
{
    const char *value = getenv(variable);
    if (!value || !*value)
        return true;
    *is_on = !strcasecmp(value, "on") || !strcmp(value, "1");
    return *is_on || !strcasecmp(value, "off") || !strcmp(value, "0");
}

const char *apply_settings(void)
{
    int aborts = _coreFileNeeded(NULL);
    if (!read_switch(GUARD_VARIABLE, &is_display_guarded))
        return GUARD_VARIABLE;
    if (!read_switch(ABORT_VARIABLE, &aborts))
        return ABORT_VARIABLE;
    _coreFileNeeded(&aborts);
    return NULL;
}

bool guards_display(void)
{
    return is_display_guarded;
}
