/* One footprint as a part. A back-side footprint is stored mirrored, which is undone here. */
#include "io/kicad/reader.h"

#include "core/number.h"
#include "core/text.h"

struct footprint {
    struct kicad_reader *reader;
    uint32_t part;
    circg_pose pose;     /* From the part's own frame to the board. */
    circg_pose placed;   /* From the file's frame to the board. */
    circg_pose unmirror; /* From the file's frame to the part's own. */
    circg_part_flags flags;
};

/* "3.2", "3,2 mm", "0.126in" or "126 mil"; 0 for anything else. */
static int64_t parse_height(const char *text)
{
    static const struct {
        const char *name;
        double nanometers;
    } units[] = {{"", 1e6},      {"mm", 1e6},      {"cm", 1e7},     {"um", 1e3},     {"in", 25.4e6},
                 {"\"", 25.4e6}, {"inch", 25.4e6}, {"mil", 25.4e3}, {"mils", 25.4e3}};
    char digits[24];
    const size_t length = strspn(text, "0123456789.,");
    if (length > sizeof digits)
        return 0;
    for (size_t i = 0; i < length; i++)
        digits[i] = (char)(text[i] == ',' ? '.' : text[i]);
    double number = 0;
    if (!circg_i_parse_real(digits, length, &number))
        return 0;
    const char *unit = text + length + strspn(text + length, " ");
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (circg_i_same_word(unit, units[i].name) && number * units[i].nanometers < FARTHEST)
            return circg_i_round(number * units[i].nanometers);
    return 0;
}

static void read_height(const struct footprint *footprint, const struct sexpr *field)
{
    struct kicad_file *file = &footprint->reader->file;
    const char *name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(field, 1));
    if (!circg_i_same_word(name, "Height") && !circg_i_same_word(name, "MAXIMUM_PACKAGE_HEIGHT"))
        return;
    const int64_t height =
        parse_height(circg_i_sexpr_text(&file->arena, circg_i_kicad_words_of(field)));
    if (height > 0)
        circg_i_kicad_check(
            file, field,
            circg_board_set_height(file->ctx, footprint->reader->board, footprint->part, height));
}

/* A mirrored text reads backward along x, whereas a pose on the back negates y: half a turn lies
 * between the two. */
static void read_silkscreen_text(const struct footprint *footprint, const struct sexpr *text,
                                 circg_sides sides)
{
    struct kicad_reader *reader = footprint->reader;
    struct text_box box;
    if (!circg_i_kicad_measure_text(reader, text, footprint->part, false, &box))
        return;
    if (sides == CIRCG_ON_BACK) {
        box.pose.side = CIRCG_BACK;
        box.pose.angle = circg_i_normal_angle(box.pose.angle + 180);
    }
    const circg_pose pose = circg_i_compose(&footprint->unmirror, &box.pose);
    const bool is_reference = circg_i_kicad_is_field(text, "reference", "Reference");
    if (reader->file.failure == CIRCG_OK)
        circg_i_kicad_check(&reader->file, text,
                            circg_board_add_text(reader->file.ctx, reader->board, footprint->part,
                                                 is_reference, &pose, box.width, box.height));
    PUSH(&reader->design->arena, reader->origins->texts, circg_i_kicad_number_of(reader, text));
}

static void read_graphic(struct footprint *footprint, const struct sexpr *item)
{
    struct kicad_reader *reader = footprint->reader;
    const struct layer layer = circg_i_kicad_layer_of(&reader->file, item);
    const circg_sides own_sides = circg_i_sides_on_board(layer.sides, footprint->pose.side);
    const layer_set copper = circg_i_kicad_copper_layers(&reader->file, item);
    const struct copper_target target = {
        .item = item,
        .part = footprint->part,
        .kind = CIRCG_COPPER_DRAWING,
        .layers = circg_i_layers_on_board(reader->board, copper, footprint->pose.side),
        .group = CIRCG_NONE};
    if (layer.kind == LAYER_COPPER || copper) {
        circg_i_kicad_read_copper(reader, &footprint->unmirror, target);
    } else if (layer.kind == LAYER_MARGIN) {
        circg_i_kicad_read_margin(reader, &footprint->unmirror, target);
    } else if (circg_i_kicad_is_text(item)) {
        if (layer.kind == LAYER_SILKSCREEN)
            read_silkscreen_text(footprint, item, layer.sides);
    } else if (layer.kind == LAYER_COURTYARD) {
        circg_i_kicad_trace(reader, item, &footprint->unmirror,
                            &reader->courtyards[own_sides == CIRCG_ON_BACK]);
    } else if (layer.kind == LAYER_EDGE) {
        circg_i_kicad_trace(reader, item, &footprint->placed, &reader->edges);
        footprint->flags |= CIRCG_PART_DRAWS_OUTLINE;
    } else if ((layer.kind == LAYER_SILKSCREEN || layer.kind == LAYER_FABRICATION) &&
               own_sides == CIRCG_ON_FRONT) {
        circg_i_kicad_trace(reader, item, &footprint->unmirror, &reader->drawings);
        if (layer.kind == LAYER_FABRICATION)
            circg_i_kicad_trace(reader, item, &footprint->unmirror, &reader->fabrication);
    }
}

static void read_children(struct footprint *footprint, const struct sexpr *node)
{
    struct kicad_reader *reader = footprint->reader;
    const struct pad_margins margins = circg_i_kicad_pad_margins(
        &reader->file, node, (struct pad_margins){0, reader->mask_margin});
    SEXPR_EACH (child, node) {
        if (reader->file.failure != CIRCG_OK)
            return;
        if (circg_i_sexpr_is(child, "pad")) {
            circg_i_kicad_read_pad(reader, child, footprint->part, margins);
        } else if (circg_i_sexpr_is(child, "zone")) {
            circg_i_kicad_read_zone(reader, child, footprint->part, CIRCG_NONE);
        } else if (circg_i_sexpr_is(child, "property")) {
            read_height(footprint, child);
            read_graphic(footprint, child);
        } else if (*circg_i_kicad_drawing_kind(child).name) {
            read_graphic(footprint, child);
        }
    }
}

/* Up to KiCad 5, "virtual" keeps a part out of both lists, and no word means through-hole. */
static circg_attributes attributes_of(const struct kicad_file *file, const struct sexpr *node)
{
    static const struct {
        const char *word;
        circg_attributes bits;
    } known[] = {{"dnp", CIRCG_ATTRIBUTE_DNP},
                 {"exclude_from_pos_files", CIRCG_ATTRIBUTE_NOT_IN_POSITIONS},
                 {"exclude_from_bom", CIRCG_ATTRIBUTE_NOT_IN_BOM},
                 {"virtual", CIRCG_ATTRIBUTE_NOT_IN_POSITIONS | CIRCG_ATTRIBUTE_NOT_IN_BOM},
                 {"board_only", CIRCG_ATTRIBUTE_BOARD_ONLY},
                 {"smd", CIRCG_ATTRIBUTE_SMD},
                 {"through_hole", CIRCG_ATTRIBUTE_THROUGH_HOLE},
                 {"allow_missing_courtyard", CIRCG_ATTRIBUTE_NEEDS_NO_COURTYARD},
                 {"allow_soldermask_bridges", CIRCG_ATTRIBUTE_MAY_BRIDGE_MASK}};
    const struct sexpr *words = circg_i_sexpr_find(node, "attr");
    if (!words && file->version <= KICAD_5_VERSION)
        return CIRCG_ATTRIBUTE_THROUGH_HOLE;
    circg_attributes attributes = 0;
    for (size_t i = 0; i < COUNT_OF(known); i++)
        attributes |= circg_i_kicad_flag(words, known[i].word) ? known[i].bits : 0;
    return attributes;
}

static circg_status finish_part(const struct footprint *footprint, uint32_t group)
{
    struct kicad_reader *reader = footprint->reader;
    circg_context *ctx = reader->file.ctx;
    TRY(circg_board_set_flags(ctx, reader->board, footprint->part, footprint->flags));
    TRY(circg_board_set_group(ctx, reader->board, footprint->part, group));
    const point_vector *shown =
        reader->fabrication.ends.count > 0 ? &reader->fabrication.points : &reader->drawings.points;
    reader->board->parts[footprint->part].housing =
        circg_i_board_trace_housing(shown->at, shown->count);
    return circg_i_board_trace_body(ctx, reader->board, footprint->part, &reader->courtyards[0],
                                    &reader->courtyards[1], &reader->drawings);
}

void circg_i_kicad_read_footprint(struct kicad_reader *reader, const struct sexpr *node,
                                  uint32_t part)
{
    struct kicad_file *file = &reader->file;
    struct footprint footprint = {.reader = reader, .part = part};
    if (circg_i_sexpr_find(node, "at"))
        footprint.placed = circg_i_kicad_position(file, node);
    else if (circg_i_sexpr_find(node, "transform"))
        circg_i_kicad_fail(file, node, "its `transform` is from a KiCad newer than 10");
    footprint.pose = footprint.placed;
    if (circg_i_kicad_layer_of(file, node).sides == CIRCG_ON_BACK)
        footprint.pose.side = footprint.unmirror.side = CIRCG_BACK;
    if (circg_i_kicad_flag(node, "locked") ||
        circg_i_kicad_flag(circg_i_sexpr_find(node, "attr"), "locked"))
        footprint.flags |= CIRCG_PART_LOCKED;
    if (file->failure != CIRCG_OK)
        return;
    circg_i_kicad_check(file, node,
                        circg_board_set_pose(file->ctx, reader->board, part, &footprint.pose));

    reader->board->parts[part].attributes = attributes_of(file, node);

    PUSH(&reader->design->arena, reader->origins->first_texts,
         (uint32_t)reader->origins->texts.count);
    circg_i_clear_strokes(&reader->courtyards[0]);
    circg_i_clear_strokes(&reader->courtyards[1]);
    circg_i_clear_strokes(&reader->drawings);
    circg_i_clear_strokes(&reader->fabrication);
    read_children(&footprint, node);
    if (file->failure == CIRCG_OK && file->arena.failure == CIRCG_OK)
        circg_i_kicad_check(file, node,
                            finish_part(&footprint, circg_i_kicad_group_of(reader, node)));
    if (file->failure == CIRCG_OK)
        circg_i_kicad_read_edge_marks(reader, node, part, &footprint.unmirror);
    if (file->failure == CIRCG_OK &&
        circg_i_box_is_empty(circg_i_part_box(&reader->board->parts[part])))
        circg_i_kicad_read_logo(reader, node, part, &footprint.placed);
}
