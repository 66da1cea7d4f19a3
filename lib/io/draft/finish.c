/* Making the board of a draft. */
#include "io/draft/draft.h"

enum { PARTS_BETWEEN_POLLS = 64 };

static const circg_shape *unless_empty(const circg_shape *shape)
{
    return shape->point_count > 0 ? shape : NULL;
}

static uint32_t net_in_circuit(const struct draft *draft, uint32_t net)
{
    return net == CIRCG_NONE ? CIRCG_NONE : draft->nets.at[net].in_circuit;
}

static circg_status add_obstacles(struct draft *draft, circg_board *board, uint32_t part,
                                  const struct package *package)
{
    for (size_t i = 0; i < package->keepouts.count; i++)
        TRY(circg_i_board_put_keepout(draft->ctx, board, part, package->keepouts.at[i]));
    for (size_t i = 0; i < package->copper.count; i++) {
        struct copper copper = package->copper.at[i];
        copper.net = net_in_circuit(draft, copper.net);
        TRY(circg_i_board_put_copper(draft->ctx, board, part, copper));
    }
    return CIRCG_OK;
}

static circg_status add_pads(struct draft *draft, circg_board *board, const struct draft_part *part)
{
    for (size_t i = 0; i < part->package->lands.count; i++) {
        const struct land *land = &part->package->lands.at[i];
        uint32_t pin = circg_i_draft_pin(draft, part, land->id);
        const char *name = land->name ? land->name : land->id;
        /* A pad with no known shape still tells where its pin is. */
        const circg_shape dot = {.points = &land->at, .point_count = 1};
        const circg_shape *hole = unless_empty(&land->hole);
        const circg_shape *copper = unless_empty(&land->copper);
        TRY(circg_board_add_pad(
            draft->ctx, board, part->element, pin, pin == CIRCG_NONE ? name : NULL, &land->at,
            copper || hole ? copper : &dot, hole, land->sides, land->clearance));
        struct pad *pad = &board->parts[part->element].pads.at[i];
        pad->flags = land->flags;
        pad->mask_sides = land->mask_sides;
        pad->mask_margin = land->mask_margin;
    }
    return CIRCG_OK;
}

static void add_edges(struct draft *draft, const struct draft_part *part)
{
    const struct strokes *edges = &part->package->edges;
    size_t point = 0;
    for (size_t i = 0; i < edges->ends.count; i++) {
        for (; point < edges->ends.at[i]; point++)
            PUSH(draft->arena, draft->own.edges.points,
                 circg_i_to_board(&part->pose, edges->points.at[point]));
        circg_i_end_stroke(draft->arena, &draft->own.edges, false);
    }
}

/* A shield's package has the board's outline and a row of pads at either edge. The hull of those
 * would leave no room for any other part, so only its pads stand in their way. */
static bool is_whole_board(struct draft *draft, const struct package *package)
{
    if (package->edges.ends.count == 0 || package->courtyards[0].ends.count > 0)
        return false;
    struct rings rings;
    if (!circg_i_chain_strokes(draft->arena, &package->edges, &rings))
        return false;
    for (size_t i = 0; i < package->lands.count; i++)
        if (circg_i_shape_covers(&rings.shape, package->lands.at[i].at))
            return true;
    return false;
}

static circg_status add_part(struct draft *draft, circg_board *board, const struct draft_part *part)
{
    circg_context *ctx = draft->ctx;
    const struct package *package = part->package;
    circg_part_flags flags = (part->locked ? CIRCG_PART_LOCKED : 0) |
                             (package->edges.ends.count > 0 ? CIRCG_PART_DRAWS_OUTLINE : 0);
    TRY(circg_board_set_pose(ctx, board, part->element, &part->pose));
    TRY(circg_board_set_flags(ctx, board, part->element, flags));
    board->parts[part->element].attributes = part->attributes;
    TRY(circg_board_set_height(ctx, board, part->element, circg_i_most(package->height, 0)));
    TRY(add_pads(draft, board, part));
    TRY(add_obstacles(draft, board, part->element, package));
    for (size_t i = 0; i < part->texts.count; i++) {
        const struct text *text = &part->texts.at[i];
        TRY(circg_board_add_text(ctx, board, part->element, text->is_reference, &text->pose,
                                 text->width, text->height));
    }
    add_edges(draft, part);
    board->parts[part->element].housing =
        circg_i_board_trace_housing(package->drawings.points.at, package->drawings.points.count);
    if (is_whole_board(draft, package))
        return CIRCG_OK;
    return circg_i_board_trace_body(ctx, board, part->element, &package->courtyards[0],
                                    &package->courtyards[1], &package->drawings);
}

static circg_status add_zones(struct draft *draft, circg_board *board)
{
    for (size_t i = 0; i < draft->zones.count; i++) {
        struct zone zone = draft->zones.at[i];
        zone.net = net_in_circuit(draft, zone.net);
        TRY(circg_i_board_put_zone(draft->ctx, board, CIRCG_NONE, zone));
    }
    return circg_i_board_mark_poured(draft->ctx, board);
}

/* What the board's calls refuse came from the file. */
static circg_status blame(struct draft *draft, const circg_design *design, const char *what,
                          circg_status status)
{
    if (status != CIRCG_ERR_ARGUMENT)
        return status;
    return circg_i_fail(draft->ctx, CIRCG_ERR_INPUT, "%s: %s has a size out of range: %s",
                        design->source.name, what, circg_context_error(draft->ctx));
}

circg_status circg_i_draft_finish_board(struct draft *draft, circg_design *design)
{
    TRY(circg_i_figure_status(draft->ctx, &draft->figure));
    TRY(circg_i_draft_finish_circuit(draft, design));
    TRY(circg_board_new(draft->ctx, design->circuit, &design->board));
    circg_board *board = design->board;
    index_vector edge_owners = {0};
    circg_i_own_strokes(draft->arena, &draft->own.edges, CIRCG_NONE, &edge_owners);
    for (size_t i = 0; i < draft->parts.count; i++) {
        const struct draft_part *part = draft->parts.at[i];
        if (i % PARTS_BETWEEN_POLLS == 0)
            TRY(circg_i_progress(draft->ctx, "reading", i, draft->parts.count));
        TRY(blame(draft, design, part->reference, add_part(draft, board, part)));
        circg_i_own_strokes(draft->arena, &draft->own.edges, part->element, &edge_owners);
    }
    TRY(blame(draft, design, "the board", add_obstacles(draft, board, CIRCG_NONE, &draft->own)));
    for (size_t i = 0; i < draft->markings.count; i++)
        TRY(circg_i_board_put_marking(draft->ctx, board, draft->markings.at[i]));
    TRY(blame(draft, design, "a design rule", circg_i_draft_add_design_rules(draft, board)));
    TRY(circg_i_arena_status(draft->ctx, draft->arena));
    TRY(blame(draft, design, "a zone", add_zones(draft, board)));
    return circg_i_board_trace_outline(draft->ctx, board, &draft->own.edges, edge_owners.at,
                                       design->source.name);
}
