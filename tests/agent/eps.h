/* A power system for orbit-eps.yang. It needs no C library. */
#ifndef EPS_H
#define EPS_H

#include "orbit_eps.h"

enum { EPS_ZONES = 3 };

typedef struct {
    orbit_eps_heaters_row_t heaters[EPS_ZONES];
    char serial[16];
    uint8_t charge;
    int64_t last_balance;
    /* How many controls have run. */
    unsigned runs;
} eps_t;

#define EPS_INIT \
    {{{0, ORBIT_EPS_MODE_OFF, 0, false}, \
      {1, ORBIT_EPS_MODE_OFF, 0, false}, \
      {2, ORBIT_EPS_MODE_AUTO, 5, true}}, \
     "EPS-1", 87, 0, 0}

/* Their `user` is an eps_t. shed-load fails unless it is forced. */
extern const orbit_eps_handlers_t eps_handlers;

#endif
