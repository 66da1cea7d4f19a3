#include "check/connections.h"

#include "core/disjoint_sets.h"
#include "core/format.h"
#include "core/sort.h"
#include "geometry/nearest.h"

/* The sets number the scene's pieces, then the traces, and then one net's islands. */
struct joiner {
    const struct artwork *artwork;
    uint32_t *parents;
    const struct piece *piece;
    uint32_t item;
};

static uint32_t net_of(const struct piece *piece)
{
    return circg_i_is_metal(piece) && piece->layers ? piece->subject.net : CIRCG_NONE;
}

bool circg_i_sort_copper_by_net(struct arena *arena, const struct artwork *artwork,
                                struct buckets *out)
{
    const struct scene *scene = artwork->scene;
    uint32_t *nets = ARRAY(arena, uint32_t, scene->own.count);
    for (size_t i = 0; nets && i < scene->own.count; i++)
        nets[i] = net_of(&scene->standing[i]);
    return nets && circg_i_fill_buckets(arena, nets, scene->own.count,
                                        artwork->board->circuit->net_count, out);
}

static void join_if_touching(const struct joiner *joiner, const struct piece *other, uint32_t item)
{
    const struct piece *piece = joiner->piece;
    if (item < joiner->item && net_of(other) == piece->subject.net &&
        (piece->layers & other->layers) && circg_i_boxes_meet(piece->box, other->box) &&
        circg_i_shapes_overlap(&piece->shape, &other->shape))
        circg_i_join_sets(joiner->parents, joiner->item, item);
}

static bool join_to_piece(void *visitor, uint32_t item)
{
    const struct joiner *joiner = visitor;
    join_if_touching(joiner, &joiner->artwork->scene->standing[item], item);
    return true;
}

static bool join_to_trace(void *visitor, uint32_t item)
{
    const struct joiner *joiner = visitor;
    const struct artwork *artwork = joiner->artwork;
    struct copper room;
    const struct piece other = circg_i_piece_of_trace(artwork, &artwork->traces.at[item], &room);
    join_if_touching(joiner, &other, (uint32_t)artwork->scene->own.count + item);
    return true;
}

uint32_t *circg_i_join_touching(struct arena *arena, const struct artwork *artwork)
{
    const struct scene *scene = artwork->scene;
    struct joiner joiner = {.artwork = artwork,
                            .parents =
                                circg_i_sequence(arena, scene->own.count + artwork->traces.count)};
    for (; joiner.parents && joiner.item < scene->own.count; joiner.item++) {
        joiner.piece = &scene->standing[joiner.item];
        if (net_of(joiner.piece) != CIRCG_NONE)
            circg_i_grid_search(&scene->grid, joiner.piece->box, join_to_piece, &joiner);
    }
    for (size_t i = 0; joiner.parents && i < artwork->traces.count; i++, joiner.item++) {
        if (artwork->traces.at[i].width == 0)
            continue;
        struct copper room;
        const struct piece piece = circg_i_piece_of_trace(artwork, &artwork->traces.at[i], &room);
        joiner.piece = &piece;
        circg_i_grid_search(&scene->grid, piece.box, join_to_piece, &joiner);
        circg_i_grid_search(&artwork->grid, piece.box, join_to_trace, &joiner);
    }
    return joiner.parents;
}

/* `holders` has, for each island, the first item that was found to touch it. */
static void join_through_fill(const struct joiner *joiner, const struct fill *fill,
                              uint32_t *holders)
{
    for (size_t i = 0; i < fill->pours.count; i++) {
        uint32_t islands[MOST_CONTACTS];
        size_t count =
            circg_i_islands_touching(joiner->artwork, &fill->pours.at[i], joiner->piece, islands);
        while (count-- > 0) {
            if (holders[islands[count]] == CIRCG_NONE)
                holders[islands[count]] = joiner->item;
            circg_i_join_sets(joiner->parents, holders[islands[count]], joiner->item);
        }
    }
}

static void join_through_zones(struct arena *scratch, struct joiner joiner,
                               const struct buckets *by_net, uint32_t net)
{
    const struct artwork *artwork = joiner.artwork;
    const struct fill fill = circg_i_fill_zones(scratch, artwork, net, ALL_LAYERS);
    uint32_t *holders = circg_i_array_of_none(scratch, fill.island_count);
    if (!holders || fill.island_count == 0)
        return;
    FOR_BUCKET (item, *by_net, net) {
        joiner.item = item;
        joiner.piece = &artwork->scene->standing[item];
        join_through_fill(&joiner, &fill, holders);
    }
    for (size_t i = 0; i < artwork->traces.count; i++) {
        if (artwork->traces.at[i].width == 0 || artwork->traces.at[i].net != net)
            continue;
        struct copper room;
        const struct piece piece = circg_i_piece_of_trace(artwork, &artwork->traces.at[i], &room);
        joiner.item = (uint32_t)(artwork->scene->own.count + i);
        joiner.piece = &piece;
        join_through_fill(&joiner, &fill, holders);
    }
}

/* The shortest edges of the net's spanning tree that join different sets. */
static void list_open(struct arena *scratch, const struct joiner *joiner,
                      const struct buckets *by_net, uint32_t net, open_vector *out)
{
    const struct piece *pieces = joiner->artwork->scene->standing;
    index_vector items = {0};
    point_vector points = {0};
    FOR_BUCKET (item, *by_net, net) {
        if (circg_i_must_be_connected(&pieces[item]) && PUSH(scratch, items, item))
            PUSH(scratch, points, circg_i_box_middle(pieces[item].box));
    }
    if (points.count < 2)
        return;
    const size_t count = points.count - 1;
    uint32_t *ends = ARRAY(scratch, uint32_t, 2 * count);
    uint32_t *order = circg_i_sequence(scratch, count);
    double *lengths = ARRAY(scratch, double, count);
    if (scratch->failure != CIRCG_OK ||
        !circg_i_spanning_tree(scratch, points.at, points.count, ends))
        return;
    for (size_t i = 0; i < count; i++)
        lengths[i] = circg_i_distance(points.at[ends[2 * i]], points.at[ends[2 * i + 1]]);
    circg_i_sort_by_key(scratch, order, count, lengths);
    for (size_t i = 0; i < count && scratch->failure == CIRCG_OK; i++) {
        const uint32_t *edge = &ends[2 * (size_t)order[i]];
        const struct open_connection open = {net, {items.at[edge[0]], items.at[edge[1]]}};
        if (circg_i_join_sets(joiner->parents, open.pieces[0], open.pieces[1]))
            PUSH(joiner->artwork->arena, *out, open);
    }
}

static bool is_split(const struct joiner *joiner, const struct buckets *by_net, uint32_t net)
{
    FOR_BUCKET (item, *by_net, net) {
        if (circg_i_set_of(joiner->parents, item) !=
            circg_i_set_of(joiner->parents, *circg_i_bucket(by_net, net)))
            return true;
    }
    return false;
}

open_vector circg_i_find_open_connections(const struct artwork *artwork)
{
    struct arena *arena = artwork->arena;
    open_vector open = {0};
    const struct joiner joiner = {.artwork = artwork,
                                  .parents = circg_i_join_touching(arena, artwork)};
    struct buckets by_net;
    if (!joiner.parents || !circg_i_sort_copper_by_net(arena, artwork, &by_net))
        return open;
    for (uint32_t net = 0; net < artwork->board->circuit->net_count; net++) {
        if (circg_i_arena_canceled(arena) || arena->failure != CIRCG_OK ||
            !is_split(&joiner, &by_net, net))
            continue;
        struct arena scratch = circg_i_arena_open_on(arena->heap);
        join_through_zones(&scratch, joiner, &by_net, net);
        list_open(&scratch, &joiner, &by_net, net, &open);
        if (arena->failure == CIRCG_OK)
            arena->failure = scratch.failure;
        circg_i_arena_close(&scratch);
    }
    return open;
}

const char *circg_i_name_piece(struct arena *arena, const circg_board *board,
                               const struct piece *piece)
{
    const struct subject *subject = &piece->subject;
    if (piece->kind == PIECE_KEEPOUT)
        return "a keep-out";
    if (subject->pad && *subject->pad->name)
        return circg_i_format(arena, "%s.%s", circg_i_part_label(board, subject->part),
                              subject->pad->name);
    const char *thing = subject->pad                     ? piece->layers ? "a pad" : "a hole"
                        : subject->type == SUBJECT_VIA   ? "a via"
                        : subject->type == SUBJECT_TRACK ? "a track"
                                                         : "drawn copper";
    if (subject->part == CIRCG_NONE && subject->net == CIRCG_NONE)
        return thing;
    return circg_i_format(arena, "%s of %s", thing,
                          subject->part != CIRCG_NONE ? circg_i_part_label(board, subject->part)
                                                      : board->circuit->net_names[subject->net]);
}

void circg_i_describe_open(struct arena *arena, const struct artwork *artwork,
                           const struct open_connection *open, const char *reason,
                           finding_vector *findings)
{
    const circg_board *board = artwork->board;
    const struct piece *one = &artwork->scene->standing[open->pieces[0]];
    const struct piece *other = &artwork->scene->standing[open->pieces[1]];
    uint32_t parts[2] = {one->subject.part};
    size_t count = one->subject.part != CIRCG_NONE;
    if (other->subject.part != CIRCG_NONE && other->subject.part != one->subject.part)
        parts[count++] = other->subject.part;
    const char *message = circg_i_format(
        artwork->arena, "%s is open from %s to %s%s%s", board->circuit->net_names[open->net],
        circg_i_name_piece(artwork->arena, board, one),
        circg_i_name_piece(artwork->arena, board, other), *reason ? ": " : "", reason);
    circg_i_add_finding(
        arena, findings,
        &(circg_finding){"open", message, parts, count, circg_i_box_middle(one->box)});
}
