/* The steps that fill a circg_roles, in the order in which they run. */
#ifndef CIRCG_ROLES_STEPS_H
#define CIRCG_ROLES_STEPS_H

#include "roles/roles.h"

/* From the element's reference, value and footprint. */
uint32_t circg_i_guess_part_role(const circg_circuit *circuit, uint32_t element);

/* Whether a part of this role works the same with its two pins exchanged. */
bool circg_i_is_symmetric(const circg_circuit *circuit, uint32_t element, uint32_t role);

/* Reads a value such as "4k7", "u1", "0,1uF 50V" or "16MHz". Every spelling of one value gives the
 * very same double. False if the text starts with no value, or the role has no unit. */
bool circg_i_parse_quantity(const char *text, uint32_t role, double *out);

/* Once the parts' roles are final: their values, packages and types, and which are symmetric. */
circg_status circg_i_find_part_types(circg_context *ctx, circg_roles *roles, struct arena *scratch);

/* Gives a role to each net that no rule has given one. */
circg_status circg_i_find_power_nets(circg_context *ctx, circg_roles *roles);

/* Once the nets have their roles: `statements` and `stated_partners`. */
circg_status circg_i_read_statements(circg_context *ctx, circg_roles *roles,
                                     struct rule_scope *scope, const struct circg_rules *rules);

#endif
