/* Which tracks end on which parts, and which of them unrouting removes. */
#include "constraints/resolver.h"
#include "core/disjoint_sets.h"
#include "core/sort.h"
#include "geometry/grid.h"

/* A search for the tracks and vias that touch one shape. */
struct probe {
    struct resolver *resolver;
    struct grid grid;
    circg_shape shape;
    circg_sides sides;
    bool pierces; /* It passes through all layers. */
    uint32_t net;
    uint32_t owner;    /* The part of the pad, or the piece of copper itself. */
    uint32_t *parents; /* The sets of connected copper. */
};

static bool is_routing(const struct copper *copper)
{
    return copper->kind != CIRCG_COPPER_DRAWING;
}

static bool index_routing(struct resolver *resolver, struct grid *grid)
{
    const struct circg_board *board = resolver->board;
    struct box extent = circg_i_empty_box();
    for (size_t i = 0; i < board->copper.count; i++)
        extent = circg_i_box_union(extent, circg_i_shape_box(&board->copper.at[i].shape));
    if (!circg_i_grid_init(&resolver->scratch, grid, extent, board->copper.count))
        return false;
    for (uint32_t i = 0; i < board->copper.count; i++)
        if (is_routing(&board->copper.at[i]))
            circg_i_grid_insert(grid, i, circg_i_shape_box(&board->copper.at[i].shape));
    return true;
}

/* Inner layers are not told apart, so two tracks of one net that cross there count as joined. */
static bool touches(const struct probe *probe, const struct copper *copper)
{
    bool share_layer = probe->pierces || (probe->sides & copper->sides) ||
                       (probe->sides == 0 && copper->kind == CIRCG_COPPER_VIA) ||
                       probe->sides == copper->sides;
    return share_layer && copper->net == probe->net &&
           circg_i_shapes_overlap(&probe->shape, &copper->shape);
}

static bool note_contact(void *visitor, uint32_t item)
{
    struct probe *probe = visitor;
    const struct circg_board *board = probe->resolver->board;
    const struct copper *copper = &board->copper.at[item];
    struct constraints *out = probe->resolver->out;
    bool moves_along =
        copper->group != CIRCG_NONE && copper->group == board->parts[probe->owner].group;
    return moves_along || !touches(probe, copper) ||
           PUSH(&out->arena, out->contacts, (struct contact){probe->owner, item});
}

static void probe_pads(struct probe *probe, point_vector *room)
{
    const struct part *part = &probe->resolver->board->parts[probe->owner];
    struct transform transform = circg_i_transform_of(&part->pose);
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (pad->bare || pad->sides == 0 ||
            !RESERVE(&probe->resolver->scratch, *room, pad->shape.point_count))
            continue;
        probe->shape = circg_i_shape_transform(&pad->shape, &transform, room->at);
        probe->sides = circg_i_sides_on_board(pad->sides, part->pose.side);
        probe->pierces = pad->hole.point_count > 0;
        probe->net = pad->net;
        circg_i_grid_search(&probe->grid, circg_i_shape_box(&probe->shape), note_contact, probe);
    }
}

static bool is_mostly_routed(const struct constraints *constraints)
{
    const struct circg_board *board = constraints->board;
    size_t routed = 0;
    size_t connected = 0;
    for (size_t i = 0; i < constraints->contacts.count; i++)
        routed +=
            i == 0 || constraints->contacts.at[i - 1].part != constraints->contacts.at[i].part;
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        connected +=
            !constraints->parts[i].outside && circg_i_has_connections(board, &board->parts[i]);
    return 2 * routed > connected;
}

circg_status circg_i_find_contacts(struct resolver *resolver)
{
    struct probe probe = {.resolver = resolver};
    point_vector room = {0};
    if (resolver->board->copper.count > 0 && index_routing(resolver, &probe.grid)) {
        for (; probe.owner < resolver->board->circuit->element_count; probe.owner++) {
            TRY(circg_i_cancel_status(resolver->ctx));
            probe_pads(&probe, &room);
        }
    }
    resolver->out->is_mostly_routed = is_mostly_routed(resolver->out);
    TRY(circg_i_arena_status(resolver->ctx, &resolver->scratch));
    return circg_i_arena_status(resolver->ctx, &resolver->out->arena);
}

static bool join_copper(void *visitor, uint32_t item)
{
    struct probe *probe = visitor;
    if (item < probe->owner &&
        circg_i_set_of(probe->parents, item) != circg_i_set_of(probe->parents, probe->owner) &&
        touches(probe, &probe->resolver->board->copper.at[item]))
        circg_i_join_sets(probe->parents, item, probe->owner);
    return true;
}

static circg_status connect_copper(struct probe *probe)
{
    const struct circg_board *board = probe->resolver->board;
    for (probe->owner = 0; probe->owner < board->copper.count; probe->owner++) {
        const struct copper *copper = &board->copper.at[probe->owner];
        TRY(circg_i_cancel_status(probe->resolver->ctx));
        probe->shape = copper->shape;
        probe->sides = copper->sides;
        probe->pierces = copper->kind == CIRCG_COPPER_VIA;
        probe->net = copper->net;
        if (is_routing(copper))
            circg_i_grid_search(&probe->grid, circg_i_shape_box(&copper->shape), join_copper,
                                probe);
    }
    return CIRCG_OK;
}

/* A via that joins nothing, or that a screw would go through, was drawn for its hole. */
static bool is_mounting_hole(const struct copper *copper)
{
    return copper->kind == CIRCG_COPPER_VIA &&
           (copper->net == CIRCG_NONE || 2 * copper->shape.radius >= NARROWEST_SCREW);
}

enum reach { REACHES_NO_PART, REACHES_HELD_PARTS, REACHES_A_FREE_PART };

/* A run of connected tracks goes if it reaches a part that may move. One that reaches no part, such
 * as a stitching via, goes too, unless only a selection of parts is being placed. */
circg_status circg_i_choose_removed_copper(struct resolver *resolver)
{
    const struct circg_board *board = resolver->board;
    struct constraints *out = resolver->out;
    out->copper_removed = ARRAY(&out->arena, bool, board->copper.count);
    if (!out->copper_removed || !out->unroute || board->copper.count == 0)
        return circg_i_arena_status(resolver->ctx, &out->arena);
    struct probe probe = {.resolver = resolver,
                          .parents = circg_i_sequence(&resolver->scratch, board->copper.count)};
    uint8_t *reaches = ARRAY(&resolver->scratch, uint8_t, board->copper.count);
    if (!probe.parents || !reaches || !index_routing(resolver, &probe.grid))
        return circg_i_arena_status(resolver->ctx, &resolver->scratch);
    TRY(connect_copper(&probe));
    for (size_t i = 0; i < out->contacts.count; i++) {
        struct contact contact = out->contacts.at[i];
        uint8_t *reach = &reaches[circg_i_set_of(probe.parents, contact.copper)];
        if (*reach != REACHES_A_FREE_PART)
            *reach = out->parts[contact.part].hold ? REACHES_HELD_PARTS : REACHES_A_FREE_PART;
    }
    for (uint32_t i = 0; i < board->copper.count; i++) {
        const struct copper *copper = &board->copper.at[i];
        uint8_t reach = reaches[circg_i_set_of(probe.parents, i)];
        out->copper_removed[i] =
            is_routing(copper) && copper->group == CIRCG_NONE && !copper->locked &&
            !is_mounting_hole(copper) &&
            (reach == REACHES_A_FREE_PART || (reach == REACHES_NO_PART && !out->has_selection));
    }
    return CIRCG_OK;
}
