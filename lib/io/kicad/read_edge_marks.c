/* What a footprint's notes say of its place: where the board is to end, and where its antenna is.
 */
#include "io/kicad/reader.h"

#include "core/words.h"

/* In nanometers: a note's line is at least so long, and at most so far from its words. */
enum { SHORTEST_LINE = 1500000, FARTHEST_LINE = 8000000, ON_THE_LINE = 50000 };

struct notes {
    struct kicad_reader *reader;
    const struct sexpr *footprint;
    const circg_pose *frame;
    struct box pads; /* Around their middles. */
    bool names_edge;
    circg_point edge_words_at;
};

/* The way from the pads to a line along x or y; or -1 if it is too short, slanted, among them or
 * at the end of their row. */
static int side_of_line(struct box line, struct box pads)
{
    for (int quarter = 0; quarter < 4; quarter++)
        if (circg_i_box_depth(line, quarter) <= ON_THE_LINE &&
            circg_i_box_depth(line, quarter + 1) >= SHORTEST_LINE &&
            (circg_i_box_depth(pads, quarter + 1) > 0 || circg_i_box_depth(pads, quarter) == 0) &&
            circg_i_box_face(line, quarter) > circg_i_box_face(pads, quarter))
            return quarter;
    return -1;
}

static void read_note(struct notes *notes, const struct sexpr *text, struct housing *housing)
{
    struct kicad_file *file = &notes->reader->file;
    if (!circg_i_sexpr_equals(circg_i_sexpr_child(text, 1), "user") ||
        !circg_i_sexpr_find(text, "at"))
        return;
    const char *words = circg_i_sexpr_text(&file->arena, circg_i_kicad_words_of(text));
    const circg_point at = circg_i_to_board(notes->frame, circg_i_kicad_position(file, text).at);
    housing->names_antenna |= circg_i_has_word(words, "antenna");
    if (circg_i_has_word(words, "edge") && !circg_i_has_word(words, "panel")) {
        notes->names_edge = true;
        notes->edge_words_at = at;
    }
}

/* How well a line serves as the board's edge; 0 for not at all. That which words name is the
 * nearest to them, and one on a layer for notes is likelier than one of the housing. */
static double merit_of(const struct notes *notes, const circg_shape *line, enum layer_kind layer)
{
    if (!notes->names_edge)
        return layer == LAYER_EDGE ? circg_i_distance(line->points[0], line->points[1]) : 0;
    if (layer == LAYER_COURTYARD || layer == LAYER_COPPER)
        return 0;
    const double gap =
        circg_i_shapes_gap(line, &(circg_shape){.points = &notes->edge_words_at, .point_count = 1});
    const double bonus = layer == LAYER_OTHER || layer == LAYER_EDGE ? FARTHEST_LINE : 0;
    return gap < FARTHEST_LINE ? bonus + FARTHEST_LINE - gap : 0;
}

static void find_edge_line(const struct notes *notes, struct housing *housing)
{
    struct kicad_file *file = &notes->reader->file;
    double best = 0;
    SEXPR_EACH (item, notes->footprint) {
        if (!circg_i_sexpr_is(item, "fp_line"))
            continue;
        const enum layer_kind layer = circg_i_kicad_layer_of(file, item).kind;
        if (!notes->names_edge && layer != LAYER_EDGE)
            continue;
        const circg_point ends[] = {
            circg_i_to_board(notes->frame, circg_i_kicad_named_point(file, item, "start")),
            circg_i_to_board(notes->frame, circg_i_kicad_named_point(file, item, "end"))};
        const circg_shape line = {.points = ends, .point_count = 2};
        const int quarter = side_of_line(circg_i_shape_box(&line), notes->pads);
        const double merit = quarter < 0 ? 0 : merit_of(notes, &line, layer);
        if (merit <= best)
            continue;
        best = merit;
        housing->mark = notes->names_edge ? EDGE_MARK_NOTE : EDGE_MARK_CUT;
        housing->mark_quarter = quarter;
        housing->mark_at = circg_i_box_face(circg_i_shape_box(&line), quarter);
    }
}

void circg_i_kicad_read_edge_marks(struct kicad_reader *reader, const struct sexpr *footprint,
                                   uint32_t index, const circg_pose *frame)
{
    struct part *part = &reader->board->parts[index];
    struct notes notes = {reader, footprint, frame, .pads = circg_i_empty_box()};
    for (size_t i = 0; i < part->pads.count; i++)
        if (!part->pads.at[i].bare)
            notes.pads = circg_i_box_with(notes.pads, part->pads.at[i].at);
    if (circg_i_box_is_empty(notes.pads))
        return;
    SEXPR_EACH (item, footprint)
        if (circg_i_sexpr_is(item, "fp_text"))
            read_note(&notes, item, &part->housing);
    if (notes.names_edge || (part->flags & CIRCG_PART_DRAWS_OUTLINE))
        find_edge_line(&notes, &part->housing);
}
