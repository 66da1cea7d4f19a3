/* Mending only cuts strokes and adds new ones, so each edge stays just where it was drawn. */
#include "geometry/mending.h"

#include "core/sort.h"
#include "geometry/network.h"
#include "geometry/plane.h"

/* Each loose end is compared with every segment. A drawing with more is no slip of the hand. */
enum { MOST_MENDED_ENDS = 128, MOST_CUTS = 4096 };

/* A place on the segment from a point of the strokes to the next. */
struct cut {
    uint32_t point;
    circg_point at;
};

struct mender {
    struct arena *arena;
    struct strokes strokes;
    struct network network;
    index_vector loose; /* Ends that meet no other. */
    VECTOR(struct cut) cuts;
    int64_t widest_join;
    circg_point join_at;
};

static bool find_loose_ends(struct mender *mender)
{
    const struct network *network = &mender->network;
    struct rings unused = {0};
    mender->loose.count = 0;
    if (!circg_i_build_network(mender->arena, &mender->strokes, &mender->network, &unused))
        return false;
    for (uint32_t end = 0; end < 2 * network->stroke_count; end++)
        if (network->live[end / 2] && network->degrees[network->node_of[end]] == 1)
            PUSH(mender->arena, mender->loose, end);
    return mender->arena->failure == CIRCG_OK && mender->loose.count <= MOST_MENDED_ENDS;
}

static void note_cut(struct mender *mender, uint32_t point, circg_point at)
{
    if (mender->widest_join == 0)
        mender->join_at = at;
    if (mender->cuts.count < MOST_CUTS)
        PUSH(mender->arena, mender->cuts, (struct cut){point, at});
}

/* Notes where a loose end lies on another stroke, and where its last segment crosses one. */
static void find_cuts(struct mender *mender, uint32_t end)
{
    const struct strokes *strokes = &mender->strokes;
    const circg_point *points = strokes->points.at;
    circg_shape path = circg_i_stroke(strokes, end / 2);
    if (path.point_count < 2)
        return;
    uint32_t own = (uint32_t)(path.points - points + (end % 2 ? path.point_count - 2 : 0));
    circg_point tip = circg_i_end_point(&mender->network, end);
    struct xy start = xy_of(points[own]);
    struct xy stop = xy_of(points[own + 1]);
    for (uint32_t stroke = 0, point = 0; stroke < strokes->ends.count; stroke++, point++) {
        for (; point + 1 < strokes->ends.at[stroke]; point++) {
            struct xy from = xy_of(points[point]);
            struct xy to = xy_of(points[point + 1]);
            circg_point foot = xy_rounded(xy_nearest_on_segment(xy_of(tip), from, to));
            if (stroke == end / 2 || !mender->network.live[stroke])
                continue;
            if (circg_i_distance(tip, foot) <= QUIET_JOIN) {
                note_cut(mender, point, foot);
            } else if (xy_segments_cross(start, stop, from, to)) {
                double before = xy_turn(from, to, start);
                double share = before / (before - xy_turn(from, to, stop));
                circg_point at = xy_rounded(xy_along(start, xy_between(start, stop), share));
                note_cut(mender, point, at);
                note_cut(mender, own, at);
            }
        }
    }
}

static bool cut_comes_first(const void *data, uint32_t one, uint32_t other)
{
    const struct mender *mender = data;
    const struct cut *first = &mender->cuts.at[one];
    const struct cut *second = &mender->cuts.at[other];
    circg_point start = mender->strokes.points.at[first->point];
    if (first->point != second->point)
        return first->point < second->point;
    return circg_i_distance(start, first->at) < circg_i_distance(start, second->at);
}

/* Afterwards strokes meet at their ends, and where two lines overlapped there is a double. */
static bool cut_where_lines_meet(struct mender *mender)
{
    struct arena *arena = mender->arena;
    const struct strokes *whole = &mender->strokes;
    mender->cuts.count = 0;
    if (!find_loose_ends(mender))
        return false;
    for (size_t i = 0; i < mender->loose.count && !circg_i_arena_canceled(arena); i++)
        find_cuts(mender, mender->loose.at[i]);
    uint32_t *order = circg_i_sequence(arena, mender->cuts.count);
    if (!order || !circg_i_sort(arena, order, mender->cuts.count, cut_comes_first, mender))
        return false;
    struct strokes pieces = {0};
    size_t next = 0;
    for (uint32_t stroke = 0, point = 0; stroke < whole->ends.count; stroke++) {
        for (; point < whole->ends.at[stroke]; point++) {
            if (!mender->network.live[stroke])
                continue;
            PUSH(arena, pieces.points, whole->points.at[point]);
            for (; next < mender->cuts.count && mender->cuts.at[order[next]].point == point;
                 next++) {
                PUSH(arena, pieces.points, mender->cuts.at[order[next]].at);
                circg_i_end_stroke(arena, &pieces, false);
                PUSH(arena, pieces.points, mender->cuts.at[order[next]].at);
            }
        }
        circg_i_end_stroke(arena, &pieces, false);
    }
    mender->strokes = pieces;
    return arena->failure == CIRCG_OK;
}

/* Counts the loose ends in reach of one, and gives the last of them. */
static uint32_t count_partners(const struct mender *mender, uint32_t end, uint32_t *partner)
{
    const struct network *network = &mender->network;
    uint32_t count = 0;
    for (size_t i = 0; i < mender->loose.count; i++) {
        uint32_t other = mender->loose.at[i];
        bool is_own = other / 2 == end / 2 &&
                      (other == end || network->lengths[end / 2] <= 4 * WIDEST_MENDED_GAP);
        if (!is_own && circg_i_distance(circg_i_end_point(network, end),
                                        circg_i_end_point(network, other)) <= WIDEST_MENDED_GAP) {
            *partner = other;
            count++;
        }
    }
    return count;
}

/* Where a line that stops just short of another should have met it. False unless there is one such
 * place. What the line is joined to at its far end does not count. */
static bool find_foot(const struct mender *mender, uint32_t end, circg_point *out)
{
    const struct network *network = &mender->network;
    circg_point tip = circg_i_end_point(network, end);
    circg_point far = circg_i_end_point(network, end ^ 1);
    double best = INFINITY;
    for (uint32_t stroke = 0; stroke < network->stroke_count; stroke++) {
        circg_shape path = circg_i_stroke(&mender->strokes, stroke);
        double nearest = INFINITY;
        circg_point foot = tip;
        for (size_t i = 1; i < path.point_count && stroke != end / 2 && network->live[stroke];
             i++) {
            circg_point at = xy_rounded(xy_nearest_on_segment(xy_of(tip), xy_of(path.points[i - 1]),
                                                              xy_of(path.points[i])));
            if (circg_i_distance(tip, at) < nearest) {
                nearest = circg_i_distance(tip, at);
                foot = at;
            }
        }
        if (nearest > WIDEST_MENDED_GAP || circg_i_distance(foot, far) <= WIDEST_JOIN)
            continue;
        if (isfinite(best) && circg_i_distance(foot, *out) > WIDEST_MENDED_GAP)
            return false;
        *out = nearest < best ? foot : *out;
        best = fmin(best, nearest);
    }
    return isfinite(best);
}

static bool bridge_loose_ends(struct mender *mender)
{
    point_vector piers = {0};
    if (!find_loose_ends(mender))
        return false;
    for (size_t i = 0; i < mender->loose.count && !circg_i_arena_canceled(mender->arena); i++) {
        uint32_t end = mender->loose.at[i];
        uint32_t partner = end;
        uint32_t back = end;
        uint32_t count = count_partners(mender, end, &partner);
        circg_point to = circg_i_end_point(&mender->network, partner);
        if (count == 0
                ? find_foot(mender, end, &to)
                : count == 1 && end < partner && count_partners(mender, partner, &back) == 1) {
            PUSH(mender->arena, piers, circg_i_end_point(&mender->network, end));
            PUSH(mender->arena, piers, to);
        }
    }
    for (size_t i = 0; i + 1 < piers.count; i += 2) {
        int64_t width = circg_i_round(circg_i_distance(piers.at[i], piers.at[i + 1]));
        mender->join_at = width > mender->widest_join ? piers.at[i] : mender->join_at;
        mender->widest_join = circg_i_most(width, mender->widest_join);
        PUSH(mender->arena, mender->strokes.points, piers.at[i]);
        PUSH(mender->arena, mender->strokes.points, piers.at[i + 1]);
        circg_i_end_stroke(mender->arena, &mender->strokes, false);
    }
    return mender->arena->failure == CIRCG_OK;
}

static bool mend(struct mender *mender, struct rings *out)
{
    if (!cut_where_lines_meet(mender) ||
        !circg_i_chain_strokes(mender->arena, &mender->strokes, out))
        return false;
    if (!out->open)
        return true;
    return bridge_loose_ends(mender) && cut_where_lines_meet(mender) &&
           circg_i_chain_strokes(mender->arena, &mender->strokes, out);
}

bool circg_i_chain_and_mend(struct arena *arena, const struct strokes *strokes, struct rings *out)
{
    if (!circg_i_chain_strokes(arena, strokes, out))
        return false;
    if (!out->open && !out->has_stubs)
        return true;
    struct mender mender = {.arena = arena, .strokes = *strokes};
    struct rings rings;
    if (!mend(&mender, &rings))
        return arena->failure == CIRCG_OK;
    /* Beside rings that did close, stubs count only if they enclose much more. */
    if (!out->open &&
        (rings.open || circg_i_shape_area(&rings.shape) < 1.25 * circg_i_shape_area(&out->shape)))
        return true;
    *out = rings;
    out->mended = !out->open;
    if (mender.widest_join >= out->widest_join) {
        out->widest_join = mender.widest_join;
        out->join_at = mender.join_at;
    }
    return true;
}
