/* Power stages: two switches in series across a rail, and the capacitors that close their loop. */
#ifndef CIRCG_NEIGHBORHOOD_POWER_STAGES_H
#define CIRCG_NEIGHBORHOOD_POWER_STAGES_H

#include "neighborhood/survey.h"

/* A transistor, a diode, or what an IC has of one. */
struct power_switch {
    uint32_t node_pin;
    uint32_t outer_pin; /* On the rail, or toward ground. */
    uint32_t gate_pin;  /* Of a transistor that an IC drives; else CIRCG_NONE. */
    uint32_t driver_pin;
};

struct power_stage {
    struct power_switch high;
    struct power_switch low;
    uint32_t controller; /* CIRCG_NONE only if a rule made the stage. */
    uint32_t loop;       /* The switcher that it is part of; CIRCG_NONE for a bare half bridge. */
    uint32_t shunt_pin;  /* Of a shunt from the low switch to ground, on the switch's side. */
    uint32_t smooth_pin; /* Where the inductor's current meets its capacitors, or CIRCG_NONE. */
};

struct power_stages {
    VECTOR(struct power_stage) list;
    struct buckets capacitors; /* Of each stage, from the smallest. */
    uint32_t *of_element;      /* The stage of such a capacitor; else CIRCG_NONE. */
    uint32_t *target_pins;     /* For each element: the pin that such a capacitor belongs at. */
};

/* A resistor that is small enough to measure a current. */
bool circg_i_is_shunt(const circg_roles *roles, uint32_t element);

#endif
