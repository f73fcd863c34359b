#include "eps.h"

static bool set_heater(void *user, uint8_t zone, orbit_eps_mode_t mode, float setpoint,
                       orbit_eps_mode_t *previous)
{
    eps_t *eps = user;
    *previous = eps->heaters[zone].mode;
    eps->heaters[zone] = (orbit_eps_heaters_row_t){zone, mode, setpoint, mode != ORBIT_EPS_MODE_OFF};
    eps->runs++;
    return true;
}

/* One cell after another, from the end of the last balancing. */
static bool balance(void *user, const uint8_t *cells, size_t count, int64_t duration, int64_t *until)
{
    eps_t *eps = user;
    (void)cells;
    if (duration < 0 || duration > (INT64_MAX - eps->last_balance) / 8)
        return false;
    *until = eps->last_balance += (int64_t)count * duration;
    eps->runs++;
    return true;
}

/* Says whether all of it fits. */
static bool copy_text(char *to, size_t size, const char *from)
{
    size_t len = 0;
    while (from[len])
        len++;
    for (size_t i = 0; len < size && i <= len; i++)
        to[i] = from[i];
    return len < size;
}

static bool set_serial(void *user, const char *text)
{
    eps_t *eps = user;
    eps->runs++;
    return copy_text(eps->serial, sizeof eps->serial, text);
}

static bool shed_load(void *user, bool force, uint32_t *shed)
{
    eps_t *eps = user;
    for (size_t zone = 0; force && zone < EPS_ZONES; zone++) {
        *shed += eps->heaters[zone].on;
        eps->heaters[zone].on = false;
    }
    eps->runs++;
    return force;
}

static bool get_bus_voltage(void *user, float *volts)
{
    (void)user;
    *volts = 28.5f;
    return true;
}

static bool get_current(void *user, int32_t *milliamperes)
{
    (void)user;
    *milliamperes = -420;
    return true;
}

static bool get_charge(void *user, uint8_t *percent)
{
    *percent = ((eps_t *)user)->charge;
    return true;
}

static bool get_cycles(void *user, uint64_t *cycles)
{
    (void)user;
    *cycles = 1234;
    return true;
}

static bool get_serial(void *user, char *text, size_t size)
{
    return copy_text(text, size, ((eps_t *)user)->serial);
}

static bool get_last_balance(void *user, int64_t *time)
{
    *time = ((eps_t *)user)->last_balance;
    return true;
}

static bool get_temperature(void *user, uint8_t zone, float *celsius)
{
    (void)user;
    *celsius = 20.5f + (float)zone;
    return true;
}

static bool get_heaters(void *user, orbit_eps_heaters_row_t *rows, size_t cap, size_t *count)
{
    for (; *count < EPS_ZONES && *count < cap; ++*count)
        rows[*count] = ((eps_t *)user)->heaters[*count];
    return true;
}

const orbit_eps_handlers_t eps_handlers = {
    .set_heater = set_heater,
    .balance = balance,
    .set_serial = set_serial,
    .shed_load = shed_load,
    .get_bus_voltage = get_bus_voltage,
    .get_current = get_current,
    .get_charge = get_charge,
    .get_cycles = get_cycles,
    .get_serial = get_serial,
    .get_last_balance = get_last_balance,
    .get_temperature = get_temperature,
    .get_heaters = get_heaters,
};
