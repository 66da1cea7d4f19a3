/* Keeping the overlaps and overhangs that are meant. Parts that overlap on purpose are a stack,
 * which moves as one or stays. */
#include "constraints/drawn.h"
#include "core/disjoint_sets.h"

/* A courtyard passes the edge by less when its part is merely near it. */
enum { LEAST_OVERHANG = 1500000, MOST_TRIED_CORNERS = 16, FEWEST_MODULE_PADS = 8 };

/* Whether the user has said something that may need the part to go elsewhere. */
static bool is_ruled(const struct resolver *resolver, uint32_t index)
{
    const struct constraints *out = resolver->out;
    const struct part_constraints *limits = &out->parts[index];
    const struct intent *intent = &resolver->intents[index];
    const circg_pose *pose = &resolver->board->parts[index].pose;
    return intent->released || intent->is_positioned || intent->is_in_array || intent->at_rule ||
           limits->mouth.required || !(limits->sides & (1U << pose->side)) ||
           !circg_i_allows_angle(limits, pose->angle) ||
           (limits->region != CIRCG_NONE &&
            !circg_i_shape_covers(&out->regions.at[limits->region].shape, pose->at));
}

/* Tracks show that a pad which the edge cuts is meant so. Holes for screws may be anywhere. */
static bool has_pins_on_board(struct resolver *resolver, uint32_t index)
{
    const circg_board *board = resolver->board;
    const struct part *part = &board->parts[index];
    bool is_finished = resolver->intents[index].is_finished;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (is_finished
                ? circg_i_needs_connection(board, pad) &&
                      !circg_i_pad_is_on_board(resolver, part, pad)
                : !pad->bare && !circg_i_shape_covers(&board->outline,
                                                      circg_i_to_board(&part->pose, pad->at)))
            return false;
    }
    return true;
}

static bool reaches_far_over_edge(const circg_board *board, const struct part *part)
{
    const circg_shape *body = &part->bodies[0];
    for (size_t i = 0; i < body->point_count; i += 1 + body->point_count / MOST_TRIED_CORNERS) {
        circg_point corner = circg_i_to_board(&part->pose, body->points[i]);
        if (!circg_i_shapes_nearer(&(circg_shape){.points = &corner, .point_count = 1},
                                   &board->outline, LEAST_OVERHANG))
            return true;
    }
    return false;
}

/* A routed part, or a module whose antenna is past the edge while all its pads are on the board. */
static bool overhangs_on_purpose(struct resolver *resolver, uint32_t index)
{
    const struct part *part = &resolver->board->parts[index];
    bool is_module = (part->pads.count >= FEWEST_MODULE_PADS || part->keepouts.count > 0) &&
                     !resolver->out->parts[index].mouth.side_entry;
    return (resolver->intents[index].is_finished || is_module) &&
           reaches_far_over_edge(resolver->board, part);
}

static void hold(struct part_constraints *limits, circg_hold why)
{
    if (limits->hold == CIRCG_HOLD_NONE)
        limits->hold = why;
}

static void hold_single_parts(struct resolver *resolver)
{
    const bool *stays = resolver->concessions.stays;
    for (uint32_t i = 0; i < resolver->board->circuit->element_count; i++) {
        struct part_constraints *limits = &resolver->out->parts[i];
        if (circg_i_arena_canceled(&resolver->scratch))
            return;
        limits->is_laid_out =
            !limits->outside && !resolver->intents[i].is_heaped && has_pins_on_board(resolver, i);
        limits->overhangs = limits->is_laid_out && overhangs_on_purpose(resolver, i);
        if (is_ruled(resolver, i))
            continue;
        if (limits->overhangs)
            hold(limits, CIRCG_HOLD_OVERHANG);
        /* Nothing would keep the whole of an opened part on the board, or off its like. */
        if ((resolver->intents[i].is_opened && limits->is_laid_out) || (stays && stays[i]))
            hold(limits, CIRCG_HOLD_AS_DRAWN);
    }
}

static bool joins_stack(const struct resolver *resolver, const struct overlap *overlap)
{
    const struct part_constraints *parts = resolver->out->parts;
    bool is_spaced = resolver->out->isolates || parts[overlap->guest].spacing > 0 ||
                     parts[overlap->host].spacing > 0;
    const bool *may_lie_under = parts[overlap->host].may_lie_under;
    if (circg_i_move_as_one(resolver->out, overlap->guest, overlap->host) ||
        (may_lie_under && !overlap->shares_pads))
        return false;
    return !is_ruled(resolver, overlap->guest) && !is_ruled(resolver, overlap->host) &&
           (overlap->shares_pads || !(is_spaced || resolver->intents[overlap->host].is_opened));
}

/* A stack is not led to an edge, and is no part of a group. */
static bool binds_its_stack(const struct resolver *resolver, uint32_t index)
{
    const struct part_constraints *limits = &resolver->out->parts[index];
    return limits->hold != CIRCG_HOLD_NONE || resolver->board->parts[index].group != CIRCG_NONE ||
           (limits->mouth.known && !limits->outside);
}

static void form_stacks(struct resolver *resolver)
{
    struct part_constraints *parts = resolver->out->parts;
    uint32_t count = resolver->board->circuit->element_count;
    uint32_t *sets = circg_i_sequence(&resolver->scratch, count);
    uint32_t *sizes = ARRAY(&resolver->scratch, uint32_t, count);
    bool *stays = ARRAY(&resolver->scratch, bool, count);
    uint32_t *leaders = circg_i_sequence(&resolver->scratch, count);
    if (!sets || !sizes || !stays || !leaders)
        return;
    for (size_t i = 0; i < resolver->overlaps.count; i++)
        if (joins_stack(resolver, &resolver->overlaps.at[i]))
            circg_i_join_sets(sets, resolver->overlaps.at[i].guest, resolver->overlaps.at[i].host);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t set = circg_i_set_of(sets, i);
        sizes[set]++;
        stays[set] |= binds_its_stack(resolver, i);
        if (resolver->board->parts[i].pads.count > resolver->board->parts[leaders[set]].pads.count)
            leaders[set] = i;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t set = circg_i_set_of(sets, i);
        if (sizes[set] > 1 && !stays[set])
            parts[i].stack = leaders[set];
        else if (sizes[set] > 1 && !parts[i].outside)
            hold(&parts[i], CIRCG_HOLD_AS_DRAWN);
    }
}

void circg_i_keep_as_drawn(struct resolver *resolver)
{
    hold_single_parts(resolver);
    form_stacks(resolver);
}
