/* Selectors that belong to no rule. */
#ifndef CIRCG_RULES_SELECT_H
#define CIRCG_RULES_SELECT_H

#include "rules/rules.h"

/* As circg_i_select(), for parts or nets. Errors: CIRCG_ERR_ARGUMENT for a bad term. */
circg_status circg_i_select_by_text(circg_context *ctx, struct rule_scope *scope, bool of_nets,
                                    const char *selector, index_vector *out);

#endif
