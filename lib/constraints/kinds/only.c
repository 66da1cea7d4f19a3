/* `only`: all other parts stay. */
#include "constraints/kind.h"

/* Even one that selects no part holds the others. */
static circg_status note_selection(struct resolver *resolver, const struct rule *rule)
{
    (void)rule;
    resolver->out->has_selection = true;
    return CIRCG_OK;
}

static void select_part(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    (void)rule;
    resolver->intents[part].selected = true;
}

const struct constraint_kind circg_i_only_kind = {.apply = note_selection, .apply_to = select_part};
