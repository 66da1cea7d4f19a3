#include "check/artwork.h"

struct encounter {
    struct artwork *artwork;
    const struct trace *trace;
    struct piece piece;
    obstacle_fn tell;
    void *listener;
};

static struct piece piece_with_reach(const struct artwork *artwork, const struct trace *trace,
                                     struct copper *room, int64_t reach)
{
    const circg_board *board = artwork->board;
    *room = circg_i_new_copper(board, circg_i_shape_of_trace(trace), trace->net, trace->layer,
                               trace->drill);
    struct piece piece = circg_i_piece_of_copper(board, CIRCG_NONE, room);
    piece.part = CIRCG_NONE;
    piece.box = circg_i_shape_box(&piece.shape);
    piece.reach = reach;
    return piece;
}

struct piece circg_i_piece_of_trace(const struct artwork *artwork, const struct trace *trace,
                                    struct copper *room)
{
    return piece_with_reach(artwork, trace, room, artwork->reaches[trace->net]);
}

static int64_t reach_of_net(const struct artwork *artwork, uint32_t net)
{
    const struct design_rules *rules = &artwork->scene->constraints->design_rules;
    int64_t reach = 0;
    for (int64_t drill = 0; drill < 2; drill++) {
        const struct trace trace = {.width = CIRCG_MM, .drill = drill * CIRCG_MM / 2, .net = net};
        struct copper room;
        const struct piece piece = piece_with_reach(artwork, &trace, &room, 0);
        reach = circg_i_most(reach, circg_i_reach_of_metal(artwork->scene, &piece));
        reach = circg_i_most(
            reach, circg_i_widest_limit(rules, CIRCG_CONSTRAINT_CLEARANCE, &piece.subject));
    }
    return reach;
}

circg_status circg_i_artwork_open(circg_context *ctx, struct arena *arena,
                                  const struct constraints *constraints, struct artwork *artwork)
{
    const circg_board *board = constraints->board;
    *artwork = (struct artwork){.arena = arena, .board = board};
    TRY(circg_i_scene_new(ctx, constraints, &artwork->scene));
    for (uint32_t part = 0; part < board->circuit->element_count; part++)
        circg_i_scene_insert(artwork->scene, part, &board->parts[part].pose);
    artwork->reaches = ARRAY(arena, int64_t, board->circuit->net_count);
    for (uint32_t net = 0; artwork->reaches && net < board->circuit->net_count; net++)
        artwork->reaches[net] = reach_of_net(artwork, net);
    return circg_i_arena_status(ctx, arena);
}

void circg_i_artwork_close(struct artwork *artwork)
{
    circg_i_scene_free(artwork->scene);
    artwork->scene = NULL;
}

static void list_trace(struct artwork *artwork, uint32_t number)
{
    const struct trace *trace = &artwork->traces.at[number];
    const struct box box = circg_i_box_with(circg_i_box_of_point(trace->ends[0]), trace->ends[1]);
    circg_i_grid_insert(&artwork->grid, number,
                        circg_i_box_grown(box, trace->width / 2 + artwork->reaches[trace->net]));
}

static bool make_room(struct artwork *artwork)
{
    if (artwork->traces.count < artwork->grid_capacity)
        return true;
    const size_t capacity = 2 * artwork->grid_capacity + 1024;
    struct grid grid;
    if (!RESERVE(artwork->arena, artwork->traces, capacity) ||
        !RESERVE(artwork->arena, artwork->free_traces, capacity) ||
        !circg_i_grid_init(artwork->arena, &grid, artwork->scene->grid.extent, capacity))
        return false;
    artwork->grid = grid;
    artwork->grid_capacity = capacity;
    for (uint32_t i = 0; i < artwork->traces.count; i++)
        if (artwork->traces.at[i].width > 0)
            list_trace(artwork, i);
    return true;
}

uint32_t circg_i_lay_trace(struct artwork *artwork, const struct trace *trace)
{
    index_vector *spare = &artwork->free_traces;
    if (spare->count == 0 && !make_room(artwork))
        return CIRCG_NONE;
    const uint32_t number =
        spare->count > 0 ? spare->at[--spare->count] : (uint32_t)artwork->traces.count++;
    artwork->traces.at[number] = *trace;
    list_trace(artwork, number);
    return number;
}

void circg_i_take_up_trace(struct artwork *artwork, uint32_t number)
{
    circg_i_grid_remove(&artwork->grid, number);
    artwork->traces.at[number].width = 0;
    artwork->free_traces.at[artwork->free_traces.count++] = number;
}

static bool tell_of(const struct encounter *met, struct obstacle obstacle)
{
    return met->tell && met->tell(met->listener, &obstacle);
}

/* A net tie's copper joins pads of two nets on purpose, and so touches the tracks that end in them.
 */
static bool is_tied_to(const struct scene *scene, const struct trace *trace,
                       const struct piece *tie)
{
    if (tie->subject.type != SUBJECT_GRAPHIC || tie->subject.part == CIRCG_NONE || trace->drill)
        return false;
    bool ends_in_pad = false;
    bool has_other_net = false;
    for (uint32_t i = scene->starts[tie->part]; i < scene->starts[tie->part + 1]; i++) {
        const struct piece *pad = &scene->standing[i];
        if (pad->kind != PIECE_PAD || pad->subject.net == CIRCG_NONE ||
            !circg_i_shapes_overlap(&pad->shape, &tie->shape))
            continue;
        has_other_net |= pad->subject.net != trace->net;
        ends_in_pad |=
            pad->subject.net == trace->net && (circg_i_shape_covers(&pad->shape, trace->ends[0]) ||
                                               circg_i_shape_covers(&pad->shape, trace->ends[1]));
    }
    return ends_in_pad && has_other_net;
}

static bool meet_piece(void *visitor, uint32_t item)
{
    const struct encounter *met = visitor;
    const struct piece *other = &met->artwork->scene->standing[item];
    struct conflict conflict;
    return !circg_i_copper_conflicts(met->artwork->scene, &met->piece, other, &conflict) ||
           is_tied_to(met->artwork->scene, met->trace, other) ||
           tell_of(met, (struct obstacle){conflict.kind, other, CIRCG_NONE, conflict.needed});
}

static bool meet_trace(void *visitor, uint32_t item)
{
    const struct encounter *met = visitor;
    const struct trace *one = met->trace;
    const struct trace *other = &met->artwork->traces.at[item];
    const bool may_meet = one->net == other->net
                              ? one->drill && other->drill && one != other
                              : one->drill || other->drill || one->layer == other->layer;
    if (!may_meet)
        return true;
    struct copper room;
    const struct piece piece = circg_i_piece_of_trace(met->artwork, other, &room);
    struct conflict conflict;
    return !circg_i_copper_conflicts(met->artwork->scene, &met->piece, &piece, &conflict) ||
           tell_of(met, (struct obstacle){conflict.kind, NULL, item, conflict.needed});
}

int64_t circg_i_edge_gap(const struct scene *scene, const struct piece *piece)
{
    /* An editor's chords of a curved edge are not ours, so a router keeps a little more. */
    enum { CHORD_MARGIN = 10000 };
    const struct limit limit =
        circg_i_scene_limit(scene, CIRCG_CONSTRAINT_EDGE_CLEARANCE, piece, NULL, piece->layers);
    return scene->seeks_all
               ? circg_i_most(limit.least, scene->constraints->board->advised_edge_clearance) +
                     CHORD_MARGIN
               : limit.least;
}

bool circg_i_clears_edge(const struct scene *scene, const struct piece *piece)
{
    const int64_t gap = circg_i_edge_gap(scene, piece);
    return circg_i_surely_inside(&scene->interior, circg_i_box_grown(piece->box, gap)) ||
           circg_i_shape_inside(&piece->shape, &scene->outline, gap);
}

static bool is_within(const struct scene *scene, const struct piece *piece,
                      circg_constraint constraint, int64_t size)
{
    if (!circg_i_has_custom_rules(&scene->constraints->design_rules, constraint))
        return true;
    const struct limit limit = circg_i_scene_limit(scene, constraint, piece, NULL, piece->layers);
    return size >= limit.least && (limit.most == NO_LIMIT || size <= limit.most);
}

/* Custom rules may forbid it, or its size, where it lies. */
static bool is_allowed(const struct scene *scene, const struct trace *trace,
                       const struct piece *piece)
{
    const struct surroundings around = circg_i_surroundings(scene);
    struct subject subject = piece->subject;
    subject.shape = &piece->shape;
    if (circg_i_disallowing_rule(&scene->constraints->design_rules, &subject, &around))
        return false;
    return trace->drill ? is_within(scene, piece, CIRCG_CONSTRAINT_VIA_DIAMETER, trace->width) &&
                              is_within(scene, piece, CIRCG_CONSTRAINT_HOLE_SIZE, trace->drill)
                        : is_within(scene, piece, CIRCG_CONSTRAINT_TRACK_WIDTH, trace->width);
}

bool circg_i_clears_board(struct artwork *artwork, const struct trace *trace, obstacle_fn tell,
                          void *listener)
{
    struct copper room;
    struct encounter met = {artwork, trace, circg_i_piece_of_trace(artwork, trace, &room), tell,
                            listener};
    const struct scene *scene = artwork->scene;
    return circg_i_grid_search(&scene->grid, circg_i_box_grown(met.piece.box, met.piece.reach),
                               meet_piece, &met) &&
           (circg_i_clears_edge(scene, &met.piece) ||
            tell_of(&met, (struct obstacle){CONFLICT_EDGE_CLEARANCE, NULL, CIRCG_NONE, 0})) &&
           (is_allowed(scene, trace, &met.piece) ||
            tell_of(&met, (struct obstacle){CONFLICT_DISALLOWED, NULL, CIRCG_NONE, 0}));
}

bool circg_i_clears_traces(struct artwork *artwork, const struct trace *trace, obstacle_fn tell,
                           void *listener)
{
    struct copper room;
    struct encounter met = {artwork, trace, circg_i_piece_of_trace(artwork, trace, &room), tell,
                            listener};
    return artwork->grid_capacity == 0 ||
           circg_i_grid_search(&artwork->grid, circg_i_box_grown(met.piece.box, met.piece.reach),
                               meet_trace, &met);
}
