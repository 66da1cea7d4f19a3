/* `release`: lifts a default hold, or an earlier `fix` or `template`. */
#include "constraints/kind.h"

static void release(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    (void)rule;
    resolver->intents[part].fixed = false;
    resolver->intents[part].released = true;
    resolver->out->parts[part].is_template = false;
}

const struct constraint_kind circg_i_release_kind = {.apply_to = release};
