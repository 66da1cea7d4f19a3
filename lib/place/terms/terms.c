#include "place/terms/terms.h"

const struct term_kind circg_i_term_kinds[TERM_COUNT] = {
#define TERM(id, name, weight, heat, flags)                                                        \
    {#name, "weight." #name, (float)(weight), (float)(heat), flags},
#include "place/terms/terms.def"
#undef TERM
};

const struct term *const circg_i_terms[TERM_COUNT] = {
#define TERM(id, name, ...) &circg_i_##name##_term,
#include "place/terms/terms.def"
#undef TERM
};
