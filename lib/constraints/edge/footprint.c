/* The measures of a footprint that tell its mouth. */
#include "constraints/edge/footprint.h"

#include <stdlib.h>
#include <string.h>

#include "core/words.h"

static const char shield_pad_names[] = "MP SH MH SHIELD SHELL GND S1 S2 S3 S4 0";

static bool is_numbered(const struct pad *pad)
{
    return !pad->bare && pad->sides && *pad->name &&
           !circg_i_any_word(shield_pad_names, pad->name, circg_i_same_word);
}

static double area_of(const struct pad *pad)
{
    struct box box = circg_i_shape_box(&pad->shape);
    return (double)(box.right - box.left) * (double)(box.bottom - box.top);
}

/* Numbered pads that are much larger than most hold the shell. */
static void find_contacts(struct footprint *footprint)
{
    const struct part *part = footprint->part;
    double inverse_sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < part->pads.count; i++) {
        if (is_numbered(&part->pads.at[i]) && area_of(&part->pads.at[i]) > 0) {
            inverse_sum += 1 / area_of(&part->pads.at[i]);
            count++;
        }
    }
    circg_point sum = {0, 0};
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (!is_numbered(pad) || area_of(pad) * inverse_sum > 2 * (double)count)
            continue;
        footprint->contacts = circg_i_box_with(footprint->contacts, pad->at);
        footprint->contact_count++;
        sum = (circg_point){sum.x + pad->at.x, sum.y + pad->at.y};
    }
    const int64_t divisor = footprint->contact_count;
    footprint->contact_center = divisor ? (circg_point){sum.x / divisor, sum.y / divisor}
                                        : circg_i_box_middle(footprint->housing);
}

struct footprint circg_i_survey_footprint(const circg_board *board, uint32_t index, uint32_t role)
{
    const struct part *part = &board->parts[index];
    const char *name = board->circuit->footprints[index];
    const char *colon = strchr(name, ':');
    struct footprint footprint = {
        .part = part,
        .name = colon ? colon + 1 : name,
        .value = board->circuit->values[index],
        .reference = board->circuit->references[index],
        .role = role,
        .edge_clearance = circg_i_most(board->edge_clearance, board->advised_edge_clearance),
        .whole = circg_i_part_box(part),
        .pads = circg_i_empty_box(),
        .contacts = circg_i_empty_box()};
    footprint.housing = circg_i_box_intersection(footprint.whole, part->housing.box);
    if (!part->housing.is_drawn || circg_i_box_is_empty(footprint.housing))
        footprint.housing = footprint.whole;
    for (size_t i = 0; i < part->pads.count; i++)
        if (part->pads.at[i].sides)
            footprint.pads =
                circg_i_box_union(footprint.pads, circg_i_shape_box(&part->pads.at[i].shape));
    find_contacts(&footprint);
    return footprint;
}

bool circg_i_is_called(const struct footprint *footprint, const char *words)
{
    return circg_i_any_word(words, footprint->name, circg_i_has_word);
}

bool circg_i_is_described(const struct footprint *footprint, const char *words)
{
    return circg_i_is_called(footprint, words) ||
           circg_i_any_word(words, footprint->value, circg_i_has_word);
}

int64_t circg_i_reach(const struct footprint *footprint, int quarter)
{
    return circg_i_box_face(footprint->housing, quarter) -
           circg_i_box_face(footprint->pads, quarter);
}

int circg_i_farthest_reach(const struct footprint *footprint, int64_t margin)
{
    for (int quarter = 0; quarter < 4; quarter++) {
        int64_t others = 0;
        for (int turn = 1; turn < 4; turn++)
            others = circg_i_most(others, circg_i_reach(footprint, quarter + turn));
        if (circg_i_reach(footprint, quarter) >= others + margin)
            return quarter;
    }
    return NO_SIDE;
}

/* How far the middle of the housing lies toward a side from that of the contacts. */
static int64_t lean_toward(const struct footprint *footprint, int quarter)
{
    return circg_i_box_face(circg_i_box_of_point(circg_i_box_middle(footprint->housing)), quarter) -
           circg_i_box_face(circg_i_box_of_point(footprint->contact_center), quarter);
}

/* A long row may lie off center along itself, so each way is measured by the housing's size. */
int circg_i_lean(const struct footprint *footprint, int64_t least)
{
    for (int quarter = 0; quarter < 4; quarter++) {
        const int64_t forward = lean_toward(footprint, quarter);
        const int64_t sideways = llabs(lean_toward(footprint, quarter + 1));
        const int64_t depth = circg_i_box_depth(footprint->housing, quarter);
        const int64_t width = circg_i_box_depth(footprint->housing, quarter + 1);
        const bool is_along_row = 20 * sideways < width;
        if (forward >= least && 16 * forward >= depth &&
            (2 * forward >= 3 * sideways || is_along_row))
            return quarter;
    }
    return NO_SIDE;
}

int64_t circg_i_shoulder(const struct footprint *footprint, int quarter)
{
    const struct housing *drawn = &footprint->part->housing;
    const int64_t face = circg_i_box_face(footprint->housing, quarter);
    if (!drawn->is_drawn)
        return face;
    return circg_i_least(face, circg_i_box_face(drawn->box, quarter) - drawn->noses[quarter]);
}

int circg_i_nose(const struct footprint *footprint, int64_t least)
{
    int found = NO_SIDE;
    for (int quarter = 0; quarter < 4; quarter++) {
        const int64_t length =
            circg_i_box_face(footprint->housing, quarter) - circg_i_shoulder(footprint, quarter);
        if (circg_i_least(length, circg_i_reach(footprint, quarter)) < least)
            continue;
        if (found != NO_SIDE)
            return NO_SIDE;
        found = quarter;
    }
    return found;
}

struct mouth circg_i_long_side(const struct footprint *footprint, circg_edge_part_kind kind,
                               const char *reason)
{
    const struct box row =
        footprint->contact_count > 1 && circg_i_box_depth(footprint->contacts, 0) !=
                                            circg_i_box_depth(footprint->contacts, 1)
            ? footprint->contacts
            : footprint->whole;
    const int quarter = circg_i_box_depth(row, 0) < circg_i_box_depth(row, 1) ? 0 : 3;
    const int64_t lean = lean_toward(footprint, quarter);
    return (struct mouth){.kind = kind,
                          .reason = reason,
                          .quarter = lean >= 0 ? quarter : (quarter + 2) % 4,
                          .is_two_faced = llabs(lean) < CIRCG_MM / 4};
}

struct mouth circg_i_mouth_toward(int quarter, circg_edge_part_kind kind, const char *reason)
{
    return (struct mouth){.kind = kind, .reason = reason, .known = true, .quarter = quarter};
}

void circg_i_end_board_at(const struct footprint *footprint, int64_t edge, struct mouth *mouth)
{
    const struct part *part = footprint->part;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        if (pad->sides && !circg_i_may_meet_edge(pad))
            edge = circg_i_most(edge,
                                circg_i_box_face(circg_i_shape_box(&pad->shape), mouth->quarter) +
                                    footprint->edge_clearance);
    }
    for (size_t i = 0; i < part->copper.count; i++)
        edge = circg_i_most(
            edge, circg_i_box_face(circg_i_shape_box(&part->copper.at[i].shape), mouth->quarter) +
                      footprint->edge_clearance);
    mouth->overhang = circg_i_most(circg_i_box_face(footprint->whole, mouth->quarter) - edge, 0);
}
