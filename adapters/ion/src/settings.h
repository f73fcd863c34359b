/* What an operator can choose in the environment, as "on" or "off". */
#ifndef ADAPTER_SETTINGS_H
#define ADAPTER_SETTINGS_H

#include <stdbool.h>

/* Takes them as the program starts. Gives the name of a variable that is neither, or else NULL. */
const char *apply_settings(void);

/* Whether what nm_mgr cannot print is left out. */
bool guards_display(void);

#endif
