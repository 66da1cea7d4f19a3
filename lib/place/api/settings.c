/* A session's options. */
#include "place/api/score.h"
#include "place/driver/placers.h"

#include <stdio.h>
#include <string.h>

#define HEAVIEST 1e6
#define FARTHEST_MOVE 1e4

typedef VECTOR(struct option) option_vector;

static circg_status pick_extensions(circg_context *ctx, circg_session *session)
{
    const circg_registry *registry = session->registry;
    const char *name = circg_i_auto_placer.name;
    const struct option placer = {"placer", .text = &name};
    TRY(circg_i_peek_options(ctx, session->options, &placer, 1));
    TRY(circg_i_find_placer(ctx, registry, name, &session->placer.extension));
    for (size_t i = 0; i < registry->extensions.count; i++)
        if (registry->extensions.at[i].cost)
            PUSH(&session->arena, session->terms,
                 (struct running){.extension = registry->extensions.at[i], .weight = 1});
    session->shares_terms = session->terms.count > 0;
    for (size_t i = 0; i < session->terms.count; i++)
        session->shares_terms &= session->terms.at[i].extension.is_thread_safe;
    return circg_i_arena_status(ctx, &session->arena);
}

/* Any placer may be run as a stage of another, so the options of all are known. */
static void list_added_options(circg_session *session, struct arena *arena, const char **ignored,
                               option_vector *known)
{
    for (size_t i = 0; i < session->registry->extensions.count; i++) {
        const text_vector *keys = &session->registry->extensions.at[i].options;
        for (size_t k = 0; k < keys->count; k++)
            PUSH(arena, *known, (struct option){keys->at[k], .text = ignored});
    }
    for (size_t i = 0; i < session->terms.count; i++) {
        struct running *term = &session->terms.at[i];
        size_t size = sizeof "weight." + strlen(term->extension.name);
        char *key = ARRAY(arena, char, size);
        if (key)
            snprintf(key, size, "weight.%s", term->extension.name);
        PUSH(arena, *known, (struct option){key, .real = &term->weight, .most = HEAVIEST});
    }
}

/* A plug-in that has an option or a term of a name that we added later keeps it. */
static bool is_known(const option_vector *known, const char *key)
{
    for (size_t i = 0; i < known->count; i++)
        if (known->at[i].key && strcmp(known->at[i].key, key) == 0)
            return true;
    return false;
}

static void list_weights(circg_session *session, bool structured, struct arena *arena,
                         double *weights, option_vector *known)
{
    for (int id = 0; id < NAMED_TERM_COUNT; id++) {
        const struct term_kind *kind = &circg_i_term_kinds[id];
        session->is_shadowed[id] =
            !(kind->flags & TERM_IS_RESERVED) && is_known(known, kind->option);
        weights[id] = !session->is_shadowed[id] && (structured || kind->flags & TERM_IS_PLAIN)
                          ? kind->weight
                          : 0;
        if (!session->is_shadowed[id])
            PUSH(arena, *known,
                 (struct option){kind->option, .real = &weights[id], .most = HEAVIEST});
    }
    weights[TERM_ADDED] = session->terms.count > 0;
}

/* Tidying is for the eye, so what the eye does not see only breaks ties. */
static void weigh_for_refining(circg_session *session, double *weights)
{
    session->refine |= session->tidies || session->max_move >= 0;
    if (!session->refine)
        weights[TERM_DISPLACEMENT] = 0;
    for (int id = 0; session->tidies && id < NAMED_TERM_COUNT; id++)
        if (id != TERM_ALIGNMENT && id != TERM_ARRAYS && id != TERM_ALIKE &&
            id != TERM_DISPLACEMENT)
            weights[id] *= 0.05;
}

circg_status circg_i_read_settings(circg_context *ctx, circg_session *session)
{
    TRY(pick_extensions(ctx, session));
    bool structured = strcmp(session->placer.extension.name, circg_i_anneal_placer.name) != 0;
    session->features =
        (struct problem_features){.neighborhoods = structured, .typing = structured};
    session->heeds_congestion = structured;
    session->max_move = -1;
    const char *ignored = NULL;
    const struct option common[] = {
        {"placer", .text = &ignored},
        {"refine", .flag = &session->refine},
        {"outline", .text = &session->outline},
        {"neighborhoods", .flag = &session->features.neighborhoods},
        {"typing", .flag = &session->features.typing},
        {"congestion", .flag = &session->heeds_congestion},
    };
    const struct option later[] = {
        {"recount", .integer = &session->recount_period, .most = UINT32_MAX},
        {"max_move", .real = &session->max_move, .most = FARTHEST_MOVE},
        {"tidy", .flag = &session->tidies},
    };
    struct arena scratch = circg_i_arena_open(ctx);
    option_vector known = {0};
    double weights[TERM_COUNT] = {0};
    for (size_t i = 0; i < COUNT_OF(common); i++)
        PUSH(&scratch, known, common[i]);
    list_added_options(session, &scratch, &ignored, &known);
    list_weights(session, structured, &scratch, weights, &known);
    for (size_t i = 0; i < COUNT_OF(later); i++)
        if (!is_known(&known, later[i].key))
            PUSH(&scratch, known, later[i]);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        status =
            circg_i_read_options(ctx, session->options, known.at, known.count, &session->search);
    weigh_for_refining(session, weights);
    for (int id = 0; id < TERM_COUNT; id++)
        session->weights.of[id] = (float)weights[id];
    session->features.refines = session->refine;
    session->features.copies = weights[TERM_ALIKE] > 0;
    circg_i_arena_close(&scratch);
    return status;
}

circg_status circg_i_read_stage_settings(circg_context *ctx, circg_session *session,
                                         const circg_options *options)
{
    struct arena scratch = circg_i_arena_open(ctx);
    option_vector known = {0};
    const char *ignored = NULL;
    int effort = (int)session->search.effort;
    double weights[NAMED_TERM_COUNT];
    PUSH(&scratch, known, (struct option){"refine", .flag = &session->refine});
    PUSH(&scratch, known,
         (struct option){"effort", .choice = &effort, .choices = circg_i_effort_names});
    list_added_options(session, &scratch, &ignored, &known);
    for (int id = 0; id < NAMED_TERM_COUNT; id++) {
        weights[id] = session->weights.of[id];
        if (!session->is_shadowed[id])
            PUSH(&scratch, known,
                 (struct option){circg_i_term_kinds[id].option, .real = &weights[id],
                                 .most = HEAVIEST});
    }
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK)
        status = circg_i_read_options(ctx, options, known.at, known.count, NULL);
    session->search.effort = (enum effort)effort;
    for (int id = 0; id < NAMED_TERM_COUNT; id++)
        session->weights.of[id] = (float)weights[id];
    circg_i_arena_close(&scratch);
    return status == CIRCG_OK ? circg_i_options_merge(ctx, session->options, options) : status;
}

circg_status circg_session_option_real(circg_context *ctx, const circg_session *session,
                                       const char *key, double *value)
{
    REQUIRE(ctx, session && key && value);
    const struct option option = {key, .real = value};
    return circg_i_peek_options(ctx, session->options, &option, 1);
}

circg_status circg_session_option_text(circg_context *ctx, const circg_session *session,
                                       const char *key, const char **value)
{
    REQUIRE(ctx, session && key && value);
    const struct option option = {key, .text = value};
    return circg_i_peek_options(ctx, session->options, &option, 1);
}
