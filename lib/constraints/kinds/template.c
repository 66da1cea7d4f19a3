/* `template`: parts that stay, as the model for their copies. */
#include "constraints/kind.h"

static void make_template(struct resolver *resolver, const struct rule *rule, uint32_t part)
{
    (void)rule;
    resolver->out->parts[part].is_template = true;
}

const struct constraint_kind circg_i_template_kind = {.apply_to = make_template};
