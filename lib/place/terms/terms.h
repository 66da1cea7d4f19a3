/* The table of the score's terms. */
#ifndef CIRCG_PLACE_TERMS_TERMS_H
#define CIRCG_PLACE_TERMS_TERMS_H

#include "place/state/layout.h"

enum {
    TERM_IS_PLAIN = 1,   /* It counts for a placer that ignores the circuit's structure, too. */
    TERM_IS_RESERVED = 2 /* No plug-in may take its name. One that takes another's replaces it. */
};

/* The last terms stand for those that the host added, and steer candidates apart. */
enum { NAMED_TERM_COUNT = TERM_ADDED };

struct term_kind {
    const char *name;
    const char *option;
    float weight;
    float heat;
    unsigned flags;
};

extern const struct term_kind circg_i_term_kinds[TERM_COUNT];
extern const struct term *const circg_i_terms[TERM_COUNT];

#define TERM(id, name, ...) extern const struct term circg_i_##name##_term;
#include "place/terms/terms.def"
#undef TERM

/* threats.c: by how many ticks two units are nearer than a threat among them allows. */
float circg_i_threat_between(const struct layout *layout, const struct placed *one,
                             const struct placed *other);

/* How hard a unit has to be drawn, since its tracks hold it back. */
static inline float circg_i_pull_on(const struct unit *unit)
{
    return 1 + (float)circg_i_lesser((int32_t)unit->pad_count, 16) / 8;
}

/* domains.c: what a unit costs for lying across the borders as they were last surveyed. */
float circg_i_trespass(struct layout *layout, const struct placed *placed);

/* domains.c: where two units' pads of different domains are most too near; zeros if nowhere. */
struct barrier_gap {
    float gap;
    float lack;
};
struct barrier_gap circg_i_barrier_between(const struct problem *problem, const struct placed *one,
                                           const struct placed *other);

/* pours.c: in millimeters. */
float circg_i_distance_from_pour(const struct problem *problem, const struct placed *placed);

/* reach.c: how many of a unit's pads no track could reach. */
float circg_i_unreachable_pads(struct layout *layout, const struct placed *placed);

/* pairs.c: how the two parts of a LINK_TWINS lie to each other. */
struct twin_misfit {
    float apart;   /* In ticks, between their middles... */
    float stagger; /* ...and the share of that along their length. */
    float turn;    /* From 0 if they face one way to 2 if opposite ways; 2 more if on two sides. */
};
struct twin_misfit circg_i_twin_misfit(const struct layout *layout, const struct link *link);

/* interface.c: by how many ticks two test points are too near. */
float circg_i_probe_shortfall(const struct placed *one, const struct placed *other);

#endif
