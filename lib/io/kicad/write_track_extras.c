/* Teardrops and tuning patterns, which go when their tracks do. */
#include "board/board.h"
#include "core/names.h"
#include "geometry/grid.h"
#include "io/kicad/origins.h"
#include "io/kicad/rewrite.h"

struct tracks {
    struct kicad_file *file;
    const circg_board *board;
    const struct kicad_origins *origins;
    struct grid kept;
    struct names removed_ids;
    circg_shape teardrop; /* The one that is being looked at. */
    const char *layer;
};

static const char *value_of(struct kicad_file *file, const struct sexpr *item, const char *name)
{
    return circg_i_sexpr_text(&file->arena, circg_i_sexpr_value(item, name));
}

static bool misses_teardrop(void *visitor, uint32_t copper)
{
    const struct tracks *tracks = visitor;
    const struct sexpr *track = tracks->file->root + tracks->origins->copper.at[copper];
    return !circg_i_sexpr_equals(circg_i_sexpr_value(track, "layer"), tracks->layer) ||
           !circg_i_shapes_overlap(&tracks->board->copper.at[copper].shape, &tracks->teardrop);
}

static bool teardrop_is_left_alone(struct tracks *tracks, const struct sexpr *zone)
{
    struct kicad_file *file = tracks->file;
    point_vector corners = {0};
    SEXPR_EACH (corner, circg_i_sexpr_find(circg_i_sexpr_find(zone, "polygon"), "pts"))
        if (circg_i_sexpr_is(corner, "xy"))
            PUSH(&file->arena, corners, circg_i_kicad_point(file, corner));
    tracks->teardrop = (circg_shape){.points = corners.at, .point_count = corners.count};
    tracks->layer = value_of(file, zone, circg_i_sexpr_find(zone, "layer") ? "layer" : "layers");
    return corners.count == 0 ||
           circg_i_grid_search(&tracks->kept, circg_i_shape_box(&tracks->teardrop), misses_teardrop,
                               tracks);
}

static bool pattern_loses_a_track(const struct tracks *tracks, const struct sexpr *pattern)
{
    SEXPR_EACH (member, circg_i_sexpr_find(pattern, "members")) {
        size_t length;
        const char *id = circg_i_sexpr_inside(member, &length);
        if (circg_i_names_find(&tracks->removed_ids, id, length) != CIRCG_NONE)
            return true;
    }
    return false;
}

void circg_i_kicad_remove_track_extras(struct kicad_writer *writer, const circg_board *board,
                                       const struct kicad_origins *origins, const bool *removed)
{
    struct kicad_file *file = &writer->file;
    struct tracks tracks = {.file = file, .board = board, .origins = origins};
    struct box extent = circg_i_empty_box();
    for (size_t i = 0; i < board->copper.count; i++)
        extent = circg_i_box_union(extent, circg_i_shape_box(&board->copper.at[i].shape));
    if (!circg_i_grid_init(&file->arena, &tracks.kept, extent, board->copper.count))
        return;
    for (uint32_t i = 0; i < board->copper.count; i++) {
        if (removed[i])
            circg_i_names_share(&file->arena, &tracks.removed_ids,
                                value_of(file, file->root + origins->copper.at[i], "uuid"));
        else if (board->copper.at[i].kind == CIRCG_COPPER_TRACK)
            circg_i_grid_insert(&tracks.kept, i, circg_i_shape_box(&board->copper.at[i].shape));
    }
    for (size_t i = 0; i < origins->track_extras.count; i++) {
        const struct sexpr *item = file->root + origins->track_extras.at[i];
        if (circg_i_sexpr_is(item, "zone") ? teardrop_is_left_alone(&tracks, item)
                                           : pattern_loses_a_track(&tracks, item))
            circg_i_kicad_remove(writer, item);
    }
}
