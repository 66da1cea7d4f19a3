/* Tells the overlaps that a designer made from those of a heap. In a heap, pads of different nets
 * lie on each other, or a part lies on one that has no room under it. */
#include "constraints/drawn.h"
#include "geometry/grid.h"
#include "roles/roles.h"

/* No part lies under more on purpose. The pairs of pads that are compared are bounded too. */
enum { MOST_HOSTS = 8, MOST_PAD_PAIRS = 50000000 };

/* A part's shapes in the board's frame. */
struct lying {
    circg_shape bodies[2]; /* On the front and on the back. */
    circg_shape *pads;
    struct box *pad_boxes;
    struct box box;
    double area; /* Of the box in its own frame. */
};

struct survey {
    struct resolver *resolver;
    struct arena *arena;
    struct lying *parts;
    uint32_t guest;
    uint32_t host_count;
    uint64_t pad_pairs;
};

static const struct lying *lay_down(struct survey *survey, uint32_t index)
{
    const struct part *part = &survey->resolver->board->parts[index];
    struct lying *lying = &survey->parts[index];
    if (lying->pads)
        return lying;
    lying->pads = ARRAY(survey->arena, circg_shape, part->pads.count);
    lying->pad_boxes = ARRAY(survey->arena, struct box, part->pads.count);
    for (size_t side = 0; side < 2; side++)
        lying->bodies[side] = circg_i_shape_at(
            survey->arena, &part->bodies[side != (size_t)part->pose.side], &part->pose);
    for (size_t i = 0; !survey->arena->failure && i < part->pads.count; i++) {
        lying->pads[i] = circg_i_shape_at(survey->arena, &part->pads.at[i].shape, &part->pose);
        lying->pad_boxes[i] = circg_i_shape_box(&lying->pads[i]);
    }
    return lying;
}

/* Counts the guest's pads that lie on pads of their own nets. False if one lies on another net. */
static bool count_shared_pads(struct survey *survey, uint32_t host, size_t *count)
{
    const struct part *parts[] = {&survey->resolver->board->parts[survey->guest],
                                  &survey->resolver->board->parts[host]};
    const struct lying *lying[] = {&survey->parts[survey->guest], &survey->parts[host]};
    for (size_t i = 0; i < parts[0]->pads.count; i++) {
        const struct pad *own = &parts[0]->pads.at[i];
        circg_sides sides = circg_i_sides_on_board(own->sides, parts[0]->pose.side);
        bool is_shared = false;
        survey->pad_pairs += parts[1]->pads.count;
        if (survey->pad_pairs > MOST_PAD_PAIRS || circg_i_arena_canceled(survey->arena))
            return false;
        for (size_t k = 0; k < parts[1]->pads.count; k++) {
            const struct pad *other = &parts[1]->pads.at[k];
            if (!circg_i_boxes_meet(lying[0]->pad_boxes[i], lying[1]->pad_boxes[k]) ||
                !(sides & circg_i_sides_on_board(other->sides, parts[1]->pose.side)) ||
                !circg_i_shapes_overlap(&lying[0]->pads[i], &lying[1]->pads[k]))
                continue;
            if (own->net != other->net)
                return false;
            is_shared |= own->net != CIRCG_NONE;
        }
        *count += is_shared;
    }
    return true;
}

/* A shielding can is soldered to one net all around. */
static bool is_can(const struct resolver *resolver, uint32_t index)
{
    const struct part *part = &resolver->board->parts[index];
    for (size_t i = 0; i < part->pads.count; i++)
        if (part->pads.at[i].net != part->pads.at[0].net)
            return false;
    return part->pads.count > 1 && part->pads.at[0].net != CIRCG_NONE &&
           resolver->out->roles->part_roles[index] != CIRCG_PART_ROLE_MOUNTING_HOLE;
}

/* One of them is not to be fitted, or they are two packages for the same thing. */
static bool are_alternatives(const struct resolver *resolver, uint32_t one, uint32_t other,
                             size_t shared_pads)
{
    const struct part *parts = resolver->board->parts;
    const circg_roles *roles = resolver->out->roles;
    return ((parts[one].attributes | parts[other].attributes) & CIRCG_ATTRIBUTE_DNP) ||
           (shared_pads > 1 && roles->packages[one] != roles->packages[other] &&
            roles->part_roles[one] == roles->part_roles[other]);
}

/* What is routed, or far larger, was there before the other was dropped on it. */
static void blame(struct survey *survey, uint32_t host)
{
    struct intent *intents = survey->resolver->intents;
    bool is_alike = survey->parts[host].area < 4 * survey->parts[survey->guest].area;
    intents[survey->guest].is_heaped |= !intents[survey->guest].is_finished;
    intents[host].is_heaped |=
        !intents[host].is_finished && (is_alike || intents[survey->guest].is_finished);
}

static void judge_pair(struct survey *survey, uint32_t host)
{
    struct resolver *resolver = survey->resolver;
    uint32_t guest = survey->guest;
    const struct lying *small = lay_down(survey, guest);
    const struct lying *large = lay_down(survey, host);
    size_t shared = 0;
    if (survey->arena->failure)
        return;
    bool is_sound = count_shared_pads(survey, host, &shared);
    bool is_under = circg_i_shape_covers(&large->bodies[resolver->board->parts[guest].pose.side],
                                         circg_i_box_middle(small->box));
    if (is_sound && shared == 0 && !is_under)
        return;
    survey->host_count++;
    struct overlap overlap = {guest, host, shared > 0,
                              resolver->intents[guest].is_finished &&
                                  resolver->intents[host].is_finished};
    bool is_meant = overlap.is_routed;
    if (shared > 0)
        is_meant |= are_alternatives(resolver, guest, host, shared);
    else
        is_meant = is_sound && large->area >= 2 * small->area &&
                   (is_meant || is_can(resolver, host) || circg_i_is_hollow(resolver, host));
    if (is_sound && is_meant)
        PUSH(&resolver->scratch, resolver->overlaps, overlap);
    else
        blame(survey, host);
}

static bool visit_host(void *visitor, uint32_t host)
{
    struct survey *survey = visitor;
    if (host != survey->guest && survey->parts[host].area >= survey->parts[survey->guest].area)
        judge_pair(survey, host);
    return survey->host_count <= MOST_HOSTS && !survey->arena->failure;
}

/* Vias lie in pads and under anything, which says nothing about either. */
static void survey_parts(struct survey *survey)
{
    const circg_board *board = survey->resolver->board;
    uint32_t count = board->circuit->element_count;
    struct box extent = circg_i_empty_box();
    struct grid grid;
    for (uint32_t i = 0; i < count; i++) {
        struct box own = circg_i_part_box(&board->parts[i]);
        struct transform transform = circg_i_transform_of(&board->parts[i].pose);
        survey->parts[i].box = circg_i_empty_box();
        if (circg_i_box_is_empty(own) || circg_i_is_via(&board->parts[i]))
            continue;
        survey->parts[i].box = circg_i_transform_box(&transform, own);
        survey->parts[i].area = (double)(own.right - own.left) * (double)(own.bottom - own.top);
        extent = circg_i_box_union(extent, survey->parts[i].box);
    }
    if (circg_i_box_is_empty(extent) || !circg_i_grid_init(survey->arena, &grid, extent, count))
        return;
    for (uint32_t i = 0; i < count; i++)
        circg_i_grid_insert(&grid, i, survey->parts[i].box);
    for (uint32_t i = 0; i < count && !circg_i_arena_canceled(survey->arena); i++) {
        survey->guest = i;
        survey->host_count = 0;
        if (!circg_i_box_is_empty(survey->parts[i].box) &&
            !circg_i_grid_search(&grid, survey->parts[i].box, visit_host, survey))
            survey->resolver->intents[i].is_heaped = true;
    }
}

static void find_finished(struct resolver *resolver)
{
    struct constraints *out = resolver->out;
    const circg_board *board = resolver->board;
    for (size_t i = 0; i < out->contacts.count; i++)
        resolver->intents[out->contacts.at[i].part].is_finished = true;
    for (uint32_t i = 0; out->is_mostly_routed && i < board->circuit->element_count; i++)
        resolver->intents[i].is_finished |=
            !out->parts[i].outside && ((board->parts[i].flags & CIRCG_PART_POURED) ||
                                       !circg_i_has_connections(board, &board->parts[i]));
}

/* Where parts were strewn, some lie under a module by chance. */
static void drop_chance_overlaps(struct resolver *resolver)
{
    const struct intent *intents = resolver->intents;
    size_t on_board = 0;
    size_t heaped = 0;
    bool has_heap_beside = false;
    for (uint32_t i = 0; i < resolver->board->circuit->element_count; i++) {
        on_board += !resolver->out->parts[i].outside;
        heaped += !resolver->out->parts[i].outside && intents[i].is_heaped;
        has_heap_beside |= resolver->out->parts[i].outside && intents[i].is_heaped;
    }
    size_t kept = 0;
    for (size_t i = 0; i < resolver->overlaps.count; i++) {
        struct overlap overlap = resolver->overlaps.at[i];
        if (has_heap_beside && !overlap.is_routed && resolver->out->parts[overlap.guest].outside)
            continue;
        if (!intents[overlap.guest].is_heaped && !intents[overlap.host].is_heaped &&
            (overlap.is_routed || overlap.shares_pads || 5 * heaped <= on_board))
            resolver->overlaps.at[kept++] = overlap;
    }
    resolver->overlaps.count = kept;
}

circg_status circg_i_survey_overlaps(struct resolver *resolver)
{
    struct arena arena = circg_i_arena_open_cancelable(resolver->ctx);
    struct survey survey = {
        .resolver = resolver,
        .arena = &arena,
        .parts = ARRAY(&arena, struct lying, resolver->board->circuit->element_count)};
    find_finished(resolver);
    if (survey.parts)
        survey_parts(&survey);
    drop_chance_overlaps(resolver);
    circg_status status = circg_i_arena_status(resolver->ctx, &arena);
    circg_i_arena_close(&arena);
    TRY(status);
    return circg_i_arena_status(resolver->ctx, &resolver->scratch);
}
