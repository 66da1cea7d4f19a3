/* Shields, templates and socketed modules. With no courtyard, the hull of one may take the whole
 * board, although only its rows of pins touch that. */
#include "constraints/drawn.h"
#include "core/words.h"
#include "roles/roles.h"

/* In nanometers: a header's plastic beyond its pads, the gap that still joins two of them, the
 * width of two rows, and the least distance between the rows of a module. */
enum { RIM = 400000, JOINING_GAP = 1500000, WIDEST_CLUSTER = 6000000, NARROWEST_MODULE = 10000000 };

enum { FEWEST_PINS = 4, MOST_CLUSTERED_PADS = 512 };

static const char raised_words[] = "socket shield module arduino raspberry feather teensy nucleo";
static const char soldered_words[] = "dip dil pga relay transformer display segment";

typedef VECTOR(struct box) box_vector;

static int64_t shorter_side(struct box box)
{
    return circg_i_least(box.right - box.left, box.bottom - box.top);
}

static bool may_join(struct box one, struct box other)
{
    int64_t widest =
        circg_i_most(WIDEST_CLUSTER, circg_i_most(shorter_side(one), shorter_side(other)));
    return circg_i_boxes_meet(circg_i_box_grown(one, JOINING_GAP), other) &&
           shorter_side(circg_i_box_union(one, other)) <= widest;
}

static void add_to_clusters(struct arena *arena, box_vector *clusters, struct box box)
{
    for (size_t i = 0; i < clusters->count; i++) {
        if (!may_join(box, clusters->at[i]))
            continue;
        box = circg_i_box_union(box, clusters->at[i]);
        clusters->at[i] = clusters->at[--clusters->count];
        i = SIZE_MAX; /* The larger box may now reach one that was passed. */
    }
    PUSH(arena, *clusters, box);
}

/* The rings of a shape must not cross, so one box gives way where that costs it least. */
static struct box kept_clear_of(struct box box, struct box other)
{
    const int64_t depths[] = {box.right - other.left, other.bottom - box.top,
                              other.right - box.left, box.bottom - other.top};
    int least = 0;
    for (int quarter = 1; quarter < 4; quarter++)
        least = depths[quarter] < depths[least] ? quarter : least;
    return depths[least] < 0 ? box : circg_i_move_side(box, least, -depths[least] - QUIET_JOIN);
}

circg_shape circg_i_pad_clusters(struct arena *arena, const struct part *part)
{
    box_vector clusters = {0};
    point_vector points = {0};
    index_vector ends = {0};
    for (size_t i = 0; part->pads.count <= MOST_CLUSTERED_PADS && i < part->pads.count; i++)
        if (part->pads.at[i].sides & CIRCG_ON_FRONT)
            add_to_clusters(arena, &clusters,
                            circg_i_box_grown(circg_i_shape_box(&part->pads.at[i].shape), RIM));
    for (size_t i = 0; i < clusters.count; i++) {
        struct box box = clusters.at[i];
        for (size_t k = 0; k < i && shorter_side(box) > 0; k++)
            box = kept_clear_of(box, clusters.at[k]);
        if (shorter_side(box) <= 0)
            continue;
        circg_point corners[4];
        circg_i_shape_of_box(box, corners);
        for (size_t k = 0; k < COUNT_OF(corners); k++)
            PUSH(arena, points, corners[k]);
        PUSH(arena, ends, (uint32_t)points.count);
    }
    circg_shape shape = {points.at, points.count, ends.at, ends.count, 0};
    return arena->failure == CIRCG_OK && circg_i_shape_is_valid(&shape) ? shape : (circg_shape){0};
}

static bool stands_on_pins(const struct part *part)
{
    size_t pins = 0;
    for (size_t i = 0; i < part->pads.count; i++)
        pins += part->pads.at[i].hole.point_count > 0;
    return pins >= FEWEST_PINS && 2 * pins > part->pads.count;
}

static bool has_rows_far_apart(const struct part *part)
{
    struct box box = circg_i_empty_box();
    for (size_t i = 0; i < part->pads.count; i++)
        box = circg_i_box_with(box, part->pads.at[i].at);
    return shorter_side(box) >= NARROWEST_MODULE;
}

bool circg_i_is_hollow(struct resolver *resolver, uint32_t index)
{
    const circg_board *board = resolver->board;
    const struct part *part = &board->parts[index];
    const char *footprint = board->circuit->footprints[index];
    uint32_t role = resolver->out->roles->part_roles[index];
    if (!stands_on_pins(part) || (role != CIRCG_PART_ROLE_OTHER && role != CIRCG_PART_ROLE_IC &&
                                  role != CIRCG_PART_ROLE_CONNECTOR))
        return false;
    double area = circg_i_shape_area(&part->bodies[0]);
    bool is_raised = circg_i_any_word(raised_words, footprint, circg_i_contains);
    bool is_soldered = circg_i_any_word(soldered_words, footprint, circg_i_contains);
    if (resolver->out->parts[index].mouth.side_entry || (is_soldered && !is_raised) ||
        !(is_raised || has_rows_far_apart(part) || 2 * area > resolver->outline_area))
        return false;
    circg_shape clusters = circg_i_pad_clusters(&resolver->scratch, part);
    return clusters.point_count > 0 && circg_i_shape_area(&clusters) < 0.7 * area;
}

static circg_status open_body(struct resolver *resolver, uint32_t index, const char *why)
{
    circg_shape clusters = circg_i_pad_clusters(&resolver->scratch, &resolver->board->parts[index]);
    TRY(circg_i_arena_status(resolver->ctx, &resolver->scratch));
    TRY(circg_i_take_own_board(resolver));
    resolver->intents[index].is_opened = true;
    resolver->out->own_board->parts[index].flags &= ~(circg_part_flags)CIRCG_PART_BODY_GUESSED;
    if (!resolver->is_baseline)
        circg_i_warn_once(
            resolver->ctx,
            "%s has no courtyard and %s, so only its rows of pads take room; see that "
            "the parts under it are low enough, or give it a 'body' rule",
            circg_i_part_label(resolver->board, index), why);
    return circg_board_set_body(resolver->ctx, resolver->out->own_board, index, CIRCG_FRONT,
                                &clusters);
}

static bool may_open(struct resolver *resolver, uint32_t index)
{
    return (resolver->board->parts[index].flags & CIRCG_PART_BODY_GUESSED) &&
           !resolver->out->parts[index].may_lie_under && circg_i_is_hollow(resolver, index);
}

circg_status circg_i_open_hollow_bodies(struct resolver *resolver)
{
    for (size_t i = 0; i < resolver->overlaps.count; i++) {
        const struct overlap *overlap = &resolver->overlaps.at[i];
        if (!overlap->shares_pads &&
            circg_i_has_connections(resolver->board, &resolver->board->parts[overlap->guest]) &&
            may_open(resolver, overlap->host))
            TRY(open_body(resolver, overlap->host, "parts lie under it"));
    }
    uint32_t count = resolver->board->circuit->element_count;
    uint32_t largest = CIRCG_NONE;
    double largest_area = 0;
    for (uint32_t part = 0; part < count; part++) {
        if (!may_open(resolver, part))
            continue;
        resolver->out->hollow_count++;
        double area = circg_i_shape_area(&resolver->board->parts[part].bodies[0]);
        largest = area > largest_area ? part : largest;
        largest_area = area > largest_area ? area : largest_area;
    }
    enum opening opening = resolver->concessions.opening;
    for (uint32_t part = 0; part < count && opening != OPENS_NONE; part++)
        if (opening == OPENS_ALL ? may_open(resolver, part) : part == largest)
            TRY(open_body(resolver, part, "nothing else fits"));
    return circg_i_arena_status(resolver->ctx, &resolver->scratch);
}
