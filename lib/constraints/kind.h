/* What a kind of rule does on a board. Each BOARD_RULE of rules/kinds.def has one file in kinds/.
 */
#ifndef CIRCG_CONSTRAINTS_KIND_H
#define CIRCG_CONSTRAINTS_KIND_H

#include "constraints/resolver.h"

typedef circg_status (*rule_step)(struct resolver *resolver, const struct rule *rule);

/* The steps run in this order, and any may be NULL. Those that take a rule run for the rules in
 * their order, with `resolver->selection` filled. The others run once, in the table's order. */
struct constraint_kind {
    rule_step apply_to_board; /* Before the defaults, which are worked out from the board. */
    circg_status (*begin)(struct resolver *resolver);
    rule_step apply;
    void (*apply_to)(struct resolver *resolver, const struct rule *rule, uint32_t part_or_net);
    circg_status (*end)(struct resolver *resolver);
    rule_step apply_after_holds;
    circg_status (*end_after_holds)(struct resolver *resolver);

    /* Tells of each breach, in words. What needs the parts' neighbors, such as a spacing, is left
     * to the checker's scene, which placers ask too. */
    void (*check)(const struct pose_check *check);
};

#define CIRCUIT_RULE(...)
#define BOARD_RULE(constant, name, ...) extern const struct constraint_kind circg_i_##name##_kind;
#include "rules/kinds.def"

/* Run the steps before the defaults are set, those before the holds are known, and the rest. */
circg_status circg_i_apply_rules_to_board(struct resolver *resolver);
circg_status circg_i_apply_rules(struct resolver *resolver);
circg_status circg_i_apply_rules_after_holds(struct resolver *resolver);

/* The middle ones, for one kind alone. */
circg_status circg_i_apply_rules_of(struct resolver *resolver, enum rule_kind kind);

/* Whether these parts are all held, in a run that is not about other parts. A rule on a sheet may
 * pass over the locked connector in it, but one that names held parts alone means just these. */
bool circg_i_names_only_held(const struct constraints *constraints, const uint32_t *parts,
                             size_t count);

void circg_i_tell_breach(const struct pose_check *check, struct breach breach, const char *format,
                         ...) PRINTF_LIKE(3);

#endif
