/* The calls that start placing. When the parts do not fit, they try again and grant more each time:
 * a board that was made does fit, as it is drawn, and a shield has room between its pins. */
#include "check/scene.h"
#include "core/format.h"
#include "place/api/session.h"
#include "roles/roles.h"

#include <string.h>

/* With more pins, checking and scoring a result take longer than a cancel may. */
enum { MOST_PINS_FINISHED_AFTER_CANCEL = 5000 };

enum { MOST_NAMED = 12 };

/* A part that takes this share of the board is among the hardest to find room for. */
#define LARGE 0.08

enum staying { STAYS_NONE, STAYS_AWKWARD, STAYS_ALL };

static const struct {
    enum staying staying;
    enum opening opening;
} steps[] = {{STAYS_AWKWARD, OPENS_NONE},
             {STAYS_AWKWARD, OPENS_LARGEST},
             {STAYS_AWKWARD, OPENS_ALL},
             {STAYS_ALL, OPENS_NONE}};

struct ladder {
    struct attempt *attempt;
    struct arena scratch;
    struct constraints *plain; /* With no concession. */
    bool *stays[STAYS_ALL + 1];
    size_t counts[STAYS_ALL + 1];
};

/* It is routed, or else three in four of its free parts lie on the board and in no heap. */
static bool was_made(const struct constraints *constraints)
{
    size_t free_parts = 0;
    size_t laid_out = 0;
    for (uint32_t part = 0; part < constraints->board->circuit->element_count; part++) {
        free_parts += !constraints->parts[part].hold;
        laid_out += !constraints->parts[part].hold && constraints->parts[part].is_laid_out;
    }
    return constraints->is_mostly_routed || 4 * laid_out >= 3 * free_parts;
}

/* To stay is no way around a distance that the user asks for. */
static void choose_stayers(struct ladder *ladder, struct scene *scene)
{
    const struct constraints *plain = ladder->plain;
    const circg_board *board = plain->board;
    double large = LARGE * circg_i_shape_area(&board->outline);
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        if (plain->parts[part].hold || plain->parts[part].is_laid_out)
            circg_i_scene_insert(scene, part, &board->parts[part].pose);
    for (uint32_t part = 0; part < board->circuit->element_count; part++) {
        const struct part_constraints *limits = &plain->parts[part];
        if (limits->hold || !limits->is_laid_out || limits->spacing > 0 ||
            circg_i_arena_canceled(&ladder->scratch))
            continue;
        bool is_awkward = limits->mouth.side_entry ||
                          circg_i_shape_area(&board->parts[part].bodies[0]) > large ||
                          !circg_i_scene_fits(scene, part, &board->parts[part].pose);
        ladder->counts[STAYS_AWKWARD] += ladder->stays[STAYS_AWKWARD][part] = is_awkward;
        ladder->counts[STAYS_ALL] += ladder->stays[STAYS_ALL][part] = true;
    }
    /* Tracks show that a part is meant to be where it is, even off the board. */
    for (size_t i = 0; i < plain->contacts.count; i++) {
        uint32_t part = plain->contacts.at[i].part;
        if (!plain->parts[part].hold && plain->parts[part].spacing == 0 &&
            !ladder->stays[STAYS_ALL][part] && plain->is_mostly_routed)
            ladder->counts[STAYS_ALL] += ladder->stays[STAYS_ALL][part] = true;
    }
}

static circg_status open_ladder(circg_context *ctx, struct ladder *ladder)
{
    const struct attempt *attempt = ladder->attempt;
    TRY(circg_i_constraints_new(ctx, attempt->board, attempt->rules, &ladder->plain));
    for (size_t i = 0; i < COUNT_OF(ladder->stays); i++)
        ladder->stays[i] = ARRAY(&ladder->scratch, bool, attempt->board->circuit->element_count);
    TRY(circg_i_arena_status(ctx, &ladder->scratch));
    if (!was_made(ladder->plain) || ladder->plain->isolates)
        return CIRCG_OK;
    struct scene *scene = NULL;
    TRY(circg_i_scene_new(ctx, ladder->plain, &scene));
    choose_stayers(ladder, scene);
    circg_i_scene_free(scene);
    return circg_i_arena_status(ctx, &ladder->scratch);
}

static bool grants_more(const struct ladder *ladder, size_t step)
{
    if (steps[step].opening != OPENS_NONE)
        return ladder->plain->hollow_count > (steps[step].opening == OPENS_ALL);
    return ladder->counts[steps[step].staying] > ladder->counts[steps[step].staying - 1];
}

static void warn_of_stayers(circg_context *ctx, const struct ladder *ladder, enum staying staying)
{
    const circg_board *board = ladder->attempt->board;
    char list[MESSAGE_SIZE / 2] = "";
    size_t count = 0;
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        if (ladder->stays[staying][part] && count++ < MOST_NAMED)
            circg_i_format_more(list, sizeof list, "%s%s", count > 1 ? ", " : "",
                                circg_i_part_label(board, part));
    if (count > MOST_NAMED)
        circg_i_format_more(list, sizeof list, " and %zu more", count - MOST_NAMED);
    if (count > 0)
        circg_i_warn(ctx,
                     "found no room to place every part anew, so these stay as they are "
                     "drawn, with any overlap that they have: %s",
                     list);
}

static bool has_soft_plug_room(const struct constraints *constraints)
{
    for (uint32_t part = 0; part < constraints->board->circuit->element_count; part++) {
        const struct part_constraints *limits = &constraints->parts[part];
        if (!limits->hold && limits->mouth.known && !limits->mouth.required &&
            limits->mouth.plug_room > 0)
            return true;
    }
    return false;
}

/* A refusal tells of the first attempt, or of the last in which a hull was no longer in the way. */
static circg_status climb(circg_context *ctx, struct ladder *ladder, attempt_fn run, void *out)
{
    char refusal[MESSAGE_SIZE];
    memcpy(refusal, ctx->error, sizeof refusal);
    TRY(open_ladder(ctx, ladder));
    if (ladder->plain->can_spare_back) {
        ladder->attempt->concessions.uses_back = true;
        ctx->error[0] = '\0';
        circg_status status = run(ctx, ladder->attempt, out);
        if (status != CIRCG_ERR_INFEASIBLE)
            return status;
        memcpy(refusal, ctx->error, sizeof refusal);
    }
    for (size_t step = 0; step < COUNT_OF(steps); step++) {
        if (!grants_more(ladder, step))
            continue;
        ladder->attempt->concessions =
            (struct concessions){.stays = ladder->stays[steps[step].staying],
                                 .opening = steps[step].opening,
                                 .uses_back = true};
        ctx->error[0] = '\0';
        circg_status status = run(ctx, ladder->attempt, out);
        if (status == CIRCG_OK)
            warn_of_stayers(ctx, ladder, steps[step].staying);
        if (status != CIRCG_ERR_INFEASIBLE)
            return status;
        if (steps[step].opening != OPENS_NONE)
            memcpy(refusal, ctx->error, sizeof refusal);
    }
    if (has_soft_plug_room(ladder->plain)) {
        ladder->attempt->concessions =
            (struct concessions){.uses_back = true, .crowds_plugs = true};
        ctx->error[0] = '\0';
        circg_status status = run(ctx, ladder->attempt, out);
        if (status != CIRCG_ERR_INFEASIBLE)
            return status;
    }
    return circg_i_fail(ctx, CIRCG_ERR_INFEASIBLE, "%s", refusal);
}

/* Where the outline is yet to be drawn, the parts' places say nothing. */
circg_status circg_i_persist(circg_context *ctx, struct attempt attempt, attempt_fn run, void *out)
{
    circg_status status = run(ctx, &attempt, out);
    attempt.may_concede = false;
    if (status != CIRCG_ERR_INFEASIBLE || attempt.board->outline.point_count == 0)
        return status;
    struct ladder ladder = {.attempt = &attempt, .scratch = circg_i_arena_open_cancelable(ctx)};
    status = climb(ctx, &ladder, run, out);
    circg_i_constraints_free(ladder.plain);
    circg_i_arena_close(&ladder.scratch);
    return status;
}

static circg_status open_only(circg_context *ctx, struct attempt *attempt, void *out)
{
    return circg_i_open_session(ctx, attempt, out);
}

static circg_status place_whole(circg_context *ctx, struct attempt *attempt, void *out)
{
    return circg_i_place_once(ctx, attempt, out);
}

circg_status circg_i_place_keeping(circg_context *ctx, struct attempt *attempt,
                                   circg_session **kept, circg_placement **out)
{
    circg_session *session = NULL;
    attempt->abandons = attempt->board->circuit->pin_count > MOST_PINS_FINISHED_AFTER_CANCEL;
    circg_status status = circg_i_open_session(ctx, attempt, &session);
    if (status == CIRCG_OK)
        status = circg_i_run_untangling(ctx, session, attempt->untangling);
    if (status == CIRCG_OK)
        status = circg_session_finish(ctx, session, out);
    if (status == CIRCG_OK && kept)
        *kept = session;
    else
        circg_session_free(session);
    return status;
}

circg_status circg_i_place_once(circg_context *ctx, struct attempt *attempt, circg_placement **out)
{
    return circg_i_place_keeping(ctx, attempt, NULL, out);
}

circg_status circg_session_new(circg_context *ctx, const circg_board *board,
                               const circg_rules *rules, const circg_registry *registry,
                               const circg_options *options, circg_session **out)
{
    REQUIRE(ctx, board && out);
    struct attempt attempt = {
        .board = board, .rules = rules, .registry = registry, .options = options};
    return circg_i_persist(ctx, attempt, open_only, out);
}

circg_status circg_place(circg_context *ctx, const circg_board *board, const circg_rules *rules,
                         const circg_registry *registry, const circg_options *options,
                         circg_placement **out)
{
    REQUIRE(ctx, board && out);
    struct attempt attempt = {.board = board,
                              .rules = rules,
                              .registry = registry,
                              .options = options,
                              .may_concede = true};
    return circg_i_persist(ctx, attempt, place_whole, out);
}
