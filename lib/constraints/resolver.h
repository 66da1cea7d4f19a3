/* What the files that work out constraints share. */
#ifndef CIRCG_CONSTRAINTS_RESOLVER_H
#define CIRCG_CONSTRAINTS_RESOLVER_H

#include "constraints/constraints.h"

enum { NARROWEST_SCREW = 2100000 };

/* What the rules have said of one part so far. */
struct intent {
    bool fixed;
    bool released;
    bool selected;
    bool isolator;
    bool is_in_array;
    bool is_positioned; /* A rule says where it goes, so being a hole or the like does not hold it.
                         */
    const struct rule *sides_rule;
    const struct rule *at_rule;

    /* What its place in the input says. */
    bool is_finished; /* It is routed, or needs no track on a routed board. */
    bool is_heaped;
    bool is_opened; /* Its hull has given way to its clusters of pads. */
};

/* Two parts that overlap on purpose. The guest is not the larger. */
struct overlap {
    uint32_t guest;
    uint32_t host;
    bool shares_pads; /* Else the guest lies under the host. */
    bool is_routed;
};

struct resolver {
    circg_context *ctx;
    const struct circg_board *board;
    const circg_rules *rules;
    struct constraints *out;
    struct arena scratch;
    struct rule_scope scope;
    index_vector selection;
    struct intent *intents;
    bool is_baseline;
    struct concessions concessions;
    double outline_area;
    VECTOR(struct overlap) overlaps;
};

/* Makes `board` a copy that may be changed, `out->own_board`, unless it is one already. */
circg_status circg_i_take_own_board(struct resolver *resolver);

/* Whether any of the pad lies inside the outline. */
bool circg_i_pad_is_on_board(struct resolver *resolver, const struct part *part,
                             const struct pad *pad);

/* Whether it has pads, and some of each is on the board. */
bool circg_i_has_pads_on_board(struct resolver *resolver, const struct part *part);

/* What the part's footprint says, before any rule. On a tight board it may overhang more. */
struct mouth circg_i_detect_mouth(const struct resolver *resolver, uint32_t index, bool is_tight);
bool circg_i_is_tight(const circg_board *board);

/* slips.c. The second needs the holds. */
circg_status circg_i_refuse_slips_in_shapes(struct resolver *resolver);
circg_status circg_i_refuse_stack_at_origin(const struct resolver *resolver);

circg_status circg_i_resolve_gaps(struct resolver *resolver);
circg_status circg_i_find_contacts(struct resolver *resolver);
circg_status circg_i_resolve_holds(struct resolver *resolver);
circg_status circg_i_choose_removed_copper(struct resolver *resolver);

#endif
