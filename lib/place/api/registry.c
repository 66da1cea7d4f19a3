#include "place/api/registry.h"

#include "core/format.h"
#include "core/lend.h"
#include "core/text.h"
#include "place/api/score.h"
#include "place/driver/placers.h"

#include <string.h>

static const circg_placer *const built_in_placers[] = {
    &circg_i_auto_placer,       &circg_i_anneal_placer,  &circg_i_agents_placer,
    &circg_i_sequential_placer, &circg_i_reverse_placer,
};

static bool is_name(const char *name)
{
    for (const char *next = name; *next; next++)
        if (!circg_i_is_letter(*next) && !circg_i_is_digit(*next) && !strchr("_-.", *next))
            return false;
    return *name != '\0';
}

static circg_status check_name(circg_context *ctx, const circg_registry *registry,
                               const struct extension *extension)
{
    const char *what = extension->step ? "placer" : "cost term";
    if (!extension->name || !is_name(extension->name))
        return circg_i_fail(ctx, CIRCG_ERR_PLUGIN,
                            "a %s needs a name of letters, digits, '_', '-' and '.'", what);
    bool taken = extension->cost && circg_i_is_reserved_term(extension->name);
    for (size_t i = 0; i < registry->extensions.count; i++) {
        const struct extension *other = &registry->extensions.at[i];
        taken |= !other->step == !extension->step && strcmp(other->name, extension->name) == 0;
    }
    if (taken)
        return circg_i_fail(ctx, CIRCG_ERR_PLUGIN, "there is already a %s named '%s'", what,
                            extension->name);
    return CIRCG_OK;
}

static circg_status add(circg_context *ctx, circg_registry *registry, struct extension extension,
                        const char *options)
{
    struct arena *arena = &registry->arena;
    TRY(check_name(ctx, registry, &extension));
    extension.name = circg_i_copy_string(arena, extension.name);
    extension.summary = circg_i_copy_string(arena, extension.summary ? extension.summary : "");
    while (options && *(options += strspn(options, " "))) {
        size_t length = strcspn(options, " ");
        PUSH(arena, extension.options, circg_i_copy_text(arena, options, length));
        options += length;
    }
    size_t count = registry->extensions.count;
    if (!RESERVE(arena, registry->extensions, count + 1) ||
        !RESERVE(arena, registry->placer_names, count + 1) ||
        !RESERVE(arena, registry->placer_summaries, count + 1) ||
        !RESERVE(arena, registry->term_names, count + 1) || arena->failure)
        return circg_i_arena_take_status(ctx, arena);
    registry->extensions.at[count] = extension;
    circg_i_registry_truncate(registry, count + 1);
    return CIRCG_OK;
}

void circg_i_registry_truncate(circg_registry *registry, size_t count)
{
    registry->extensions.count = count;
    registry->placer_names.count = 0;
    registry->placer_summaries.count = 0;
    registry->term_names.count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct extension *extension = &registry->extensions.at[i];
        text_vector *names = extension->step ? &registry->placer_names : &registry->term_names;
        names->at[names->count++] = extension->name;
        if (extension->step)
            registry->placer_summaries.at[registry->placer_summaries.count++] = extension->summary;
    }
}

/* The tables of release 1.0 end with `end`, and stay valid when a later release adds members. */
#define LEAST_SIZE(type) (offsetof(type, end) + sizeof(circg_end_fn))

static circg_status refuse_size(circg_context *ctx, const char *type, size_t size, size_t least)
{
    return circg_i_fail(ctx, CIRCG_ERR_VERSION,
                        "the table's size is %zu, but a %s has at least %zu bytes", size, type,
                        least);
}

circg_status circg_registry_add_placer(circg_context *ctx, circg_registry *registry,
                                       const circg_placer *placer)
{
    REQUIRE(ctx, registry && placer);
    if (placer->size < LEAST_SIZE(circg_placer))
        return refuse_size(ctx, "circg_placer", placer->size, LEAST_SIZE(circg_placer));
    if (!placer->step)
        return circg_i_fail(ctx, CIRCG_ERR_PLUGIN, "a placer needs a function `step`");
    struct extension extension = {.name = placer->name,
                                  .summary = placer->summary,
                                  .payload = placer->payload,
                                  .begin = placer->begin,
                                  .step = placer->step,
                                  .end = placer->end};
    return add(ctx, registry, extension, placer->options);
}

circg_status circg_registry_add_term(circg_context *ctx, circg_registry *registry,
                                     const circg_cost_term *term)
{
    REQUIRE(ctx, registry && term);
    if (term->size < LEAST_SIZE(circg_cost_term))
        return refuse_size(ctx, "circg_cost_term", term->size, LEAST_SIZE(circg_cost_term));
    if (!term->cost)
        return circg_i_fail(ctx, CIRCG_ERR_PLUGIN, "a cost term needs a function `cost`");
    circg_term_flags flags =
        term->size >= offsetof(circg_cost_term, flags) + sizeof flags ? term->flags : 0;
    struct extension extension = {.name = term->name,
                                  .payload = term->payload,
                                  .begin = term->begin,
                                  .cost = term->cost,
                                  .end = term->end,
                                  .is_thread_safe = flags & CIRCG_TERM_THREAD_SAFE};
    return add(ctx, registry, extension, term->options);
}

circg_status circg_registry_new(circg_context *ctx, circg_registry **out)
{
    REQUIRE(ctx, out);
    circg_status status = CIRCG_OK;
    circg_registry *registry = circg_i_handle_new(ctx, sizeof *registry, &status);
    if (!registry)
        return status;
    atomic_init(&registry->holders, 1);
    for (size_t i = 0; i < COUNT_OF(built_in_placers); i++) {
        status = circg_registry_add_placer(ctx, registry, built_in_placers[i]);
        if (status != CIRCG_OK) {
            circg_registry_free(registry);
            return status;
        }
        registry->extensions.at[i].built_in = true;
    }
    *out = registry;
    return CIRCG_OK;
}

circg_registry *circg_i_registry_retain(const circg_registry *registry)
{
    circg_registry *held = (circg_registry *)registry;
    atomic_fetch_add(&held->holders, 1);
    return held;
}

void circg_registry_free(circg_registry *registry)
{
    if (!registry || atomic_fetch_sub(&registry->holders, 1) > 1)
        return;
    for (size_t i = 0; i < registry->libraries.count; i++)
        circg_i_close_library(registry->libraries.at[i]);
    circg_i_arena_close(&registry->arena);
}

circg_status circg_registry_texts(circg_context *ctx, const circg_registry *registry,
                                  circg_registry_key key, const char *const **out, size_t *count)
{
    REQUIRE(ctx, registry && out && count);
    const struct loan loans[] = {
        {CIRCG_PLACER_NAMES, registry->placer_names.at, registry->placer_names.count},
        {CIRCG_PLACER_SUMMARIES, registry->placer_summaries.at, registry->placer_summaries.count},
        {CIRCG_TERM_NAMES, registry->term_names.at, registry->term_names.count},
    };
    return LEND(ctx, loans, key, out, count);
}

circg_status circg_i_find_placer(circg_context *ctx, const circg_registry *registry,
                                 const char *name, struct extension *out)
{
    char known[512] = "";
    for (size_t i = 0; i < registry->extensions.count; i++) {
        const struct extension *extension = &registry->extensions.at[i];
        if (!extension->step)
            continue;
        if (strcmp(extension->name, name) == 0) {
            *out = *extension;
            return CIRCG_OK;
        }
        circg_i_format_more(known, sizeof known, "%s%s", *known ? ", " : "", extension->name);
    }
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "there is no placer '%s'; there are: %s", name,
                        known);
}

circg_status circg_context_fail(circg_context *ctx, circg_status status, const char *message)
{
    REQUIRE(ctx, message && status > CIRCG_OK && status <= CIRCG_ERR_PLUGIN);
    return circg_i_fail(ctx, status, "%s", message);
}

circg_status circg_context_warn(circg_context *ctx, const char *message)
{
    REQUIRE(ctx, message);
    circg_i_warn(ctx, "%s", message);
    return CIRCG_OK;
}
