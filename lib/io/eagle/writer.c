/* Patching a placement into an Eagle board. Every byte that need not change stays. */
#include "board/placement.h"
#include "core/number.h"
#include "io/eagle/eagle.h"
#include "io/xml/edit.h"

#include <stdio.h>
#include <string.h>

enum { ANGLE_DECIMALS = 6 };

struct eagle_writer {
    struct xml_document *document;
    struct patch patch;
    const circg_placement *placement;
    struct catalog text_edits; /* By part and text. */
    struct names stale_nets;   /* Their airwires no longer end at pads and tracks. */
};

static void patch_pose(struct eagle_writer *writer, const struct xml_node *node,
                       const circg_pose *from, const circg_pose *to)
{
    if (to->at.x != from->at.x)
        circg_i_xml_set(&writer->patch, node, "x", circg_i_spell_mm(to->at.x).text);
    if (to->at.y != from->at.y)
        circg_i_xml_set(&writer->patch, node, "y", circg_i_spell_mm(-to->at.y).text);
    if (to->side == from->side && circg_i_same_angle(to->angle, from->angle))
        return;
    char rotation[sizeof(struct spelled_number) + 3];
    bool spins = strpbrk(circg_i_xml_text(node, "rot", ""), "Ss") != NULL;
    double angle = circg_i_angle_for_file(to, TURN_THEN_MIRROR);
    snprintf(rotation, sizeof rotation, "%s%sR%s", spins ? "S" : "",
             to->side == CIRCG_BACK ? "M" : "",
             circg_i_spell_real(circg_i_same_angle(angle, 0) ? 0 : angle, ANGLE_DECIMALS).text);
    circg_i_xml_set(&writer->patch, node, "rot", rotation);
}

/* Layers that have a side come in pairs, the odd one on top. */
static int64_t opposite_layer(int64_t layer)
{
    if (layer == EAGLE_TOP || layer == EAGLE_BOTTOM)
        return EAGLE_TOP + EAGLE_BOTTOM - layer;
    bool paired = (layer >= EAGLE_TOP_SILK && layer <= EAGLE_BOTTOM_RESTRICT) ||
                  layer == EAGLE_TOP_DOCUMENTATION || layer == EAGLE_BOTTOM_DOCUMENTATION;
    if (!paired)
        return layer;
    return layer % 2 == 1 ? layer + 1 : layer - 1;
}

/* An attribute's position is on the board, so it must be carried along with what it is tied to. */
static void carry_attribute(struct eagle_writer *writer, const struct xml_node *attribute,
                            const circg_pose *tie_before, const circg_pose *tie_after)
{
    if (circg_i_same_pose(tie_before, tie_after) || !circg_i_xml_text(attribute, "x", NULL))
        return;
    circg_pose motion = circg_i_motion(tie_before, tie_after);
    circg_pose from = circg_i_eagle_pose(writer->document, attribute);
    circg_pose to = circg_i_compose(&motion, &from);
    patch_pose(writer, attribute, &from, &to);
    int64_t layer = circg_i_xml_integer(writer->document, attribute, "layer", 0);
    if (from.side != to.side && opposite_layer(layer) != layer)
        circg_i_xml_set(&writer->patch, attribute, "layer",
                        circg_i_spell_scaled(opposite_layer(layer), 0).text);
}

static void mark_stale(struct eagle_writer *writer, uint32_t net)
{
    if (net == CIRCG_NONE)
        return;
    const char *name = writer->placement->board->circuit->net_names[net];
    circg_i_names_add(writer->patch.arena, &writer->stale_nets, name, strlen(name));
}

static void patch_element(struct eagle_writer *writer, const struct xml_node *element,
                          uint32_t index)
{
    const struct part *part = &writer->placement->board->parts[index];
    const circg_pose *pose = &writer->placement->poses[index];
    if (circg_i_part_moves(writer->placement, index)) {
        patch_pose(writer, element, &part->pose, pose);
        for (size_t i = 0; i < part->pads.count; i++)
            mark_stale(writer, part->pads.at[i].net);
    }
    size_t text_count = 0;
    XML_EACH (attribute, element, "attribute") {
        const circg_edit *edit = NULL;
        if (circg_i_eagle_is_part_text(writer->document, attribute)) {
            struct spelled_number owner = circg_i_spell_scaled(index, 0);
            struct spelled_number text = circg_i_spell_scaled((int64_t)text_count++, 0);
            edit = circg_i_catalog_get(&writer->text_edits, KEY(owner.text, text.text));
        }
        circg_pose before =
            edit ? circg_i_compose(&part->pose, &part->texts.at[edit->index].pose) : part->pose;
        circg_pose after = edit ? circg_i_compose(pose, &edit->pose) : *pose;
        carry_attribute(writer, attribute, &before, &after);
    }
}

static void insert_text(struct eagle_writer *writer, size_t offset, const char *text)
{
    circg_i_patch_replace(&writer->patch, writer->patch.bytes + offset, 0, text);
    circg_i_patch_replace(&writer->patch, writer->patch.bytes + offset, 0,
                          circg_i_patch_line_end(&writer->patch));
}

static void insert_wires(struct eagle_writer *writer, size_t offset, const circg_shape *shape)
{
    for (size_t ring = 0; ring < circg_i_ring_count(shape); ring++) {
        size_t start = circg_i_ring_start(shape, ring);
        size_t end = circg_i_ring_end(shape, ring);
        for (size_t i = start; i < end; i++) {
            circg_point from = shape->points[i];
            circg_point to = shape->points[i + 1 < end ? i + 1 : start];
            char wire[6 * sizeof(struct spelled_number)];
            snprintf(wire, sizeof wire,
                     "<wire x1=\"%s\" y1=\"%s\" x2=\"%s\" y2=\"%s\" width=\"0\" layer=\"%d\"/>",
                     circg_i_spell_mm(from.x).text, circg_i_spell_mm(-from.y).text,
                     circg_i_spell_mm(to.x).text, circg_i_spell_mm(-to.y).text, EAGLE_DIMENSION);
            insert_text(writer, offset, wire);
        }
    }
}

/* The new outline takes the place of any that the board itself has. */
static void draw_outline(struct eagle_writer *writer, const struct xml_node *board,
                         const circg_shape *outline)
{
    circg_shape shape = circg_i_shape_flatten(writer->patch.arena, outline);
    const struct xml_node *plain = circg_i_xml_child(board, "plain");
    if (plain && plain->first_child) {
        insert_wires(writer, plain->first_child->offset, &shape);
        XML_EACH (item, plain, NULL)
            if (circg_i_xml_integer(writer->document, item, "layer", 0) == EAGLE_DIMENSION &&
                !circg_i_xml_is(item, "text") && !circg_i_xml_is(item, "dimension"))
                circg_i_xml_remove(&writer->patch, item->offset, false);
    } else if (board->first_child) {
        size_t offset = plain ? plain->offset : board->first_child->offset;
        insert_text(writer, offset, "<plain>");
        insert_wires(writer, offset, &shape);
        insert_text(writer, offset, "</plain>");
        if (plain)
            circg_i_xml_remove(&writer->patch, offset, false);
    }
}

static void apply_edits(struct eagle_writer *writer, const struct xml_node *board,
                        const struct eagle_notes *notes)
{
    const circg_placement *placement = writer->placement;
    bool outline_drawn = false;
    /* From the last, since of two edits of one thing the later counts. */
    for (size_t i = placement->edits.count; i-- > 0;) {
        const circg_edit *edit = &placement->edits.at[i];
        if (edit->kind == CIRCG_EDIT_MOVE_TEXT) {
            struct spelled_number owner = circg_i_spell_scaled(edit->owner, 0);
            struct spelled_number text = circg_i_spell_scaled(edit->index, 0);
            circg_i_catalog_put(&writer->text_edits, KEY(owner.text, text.text), edit);
        } else if (edit->kind == CIRCG_EDIT_REMOVE_TRACK &&
                   edit->index < notes->copper_tags.count) {
            circg_i_xml_remove(&writer->patch, notes->copper_tags.at[edit->index], true);
            mark_stale(writer, placement->board->copper.at[edit->index].net);
        } else if (edit->kind == CIRCG_EDIT_DRAW_OUTLINE && !outline_drawn) {
            draw_outline(writer, board, &edit->shape);
            outline_drawn = true;
        }
    }
}

/* Eagle's RATSNEST command draws them again. */
static void remove_stale_airwires(struct eagle_writer *writer, const struct xml_node *board)
{
    XML_EACH (signal, circg_i_xml_child(board, "signals"), "signal") {
        const char *name = circg_i_xml_text(signal, "name", "");
        if (circg_i_names_find(&writer->stale_nets, name, strlen(name)) == CIRCG_NONE)
            continue;
        XML_EACH (wire, signal, "wire")
            if (circg_i_xml_integer(writer->document, wire, "layer", 0) == EAGLE_AIRWIRES)
                circg_i_xml_remove(&writer->patch, wire->offset, true);
    }
}

static circg_status patch_board(struct xml_document *document, const circg_design *design,
                                const circg_placement *placement, circg_buffer *out)
{
    struct eagle_writer writer = {.document = document,
                                  .patch = circg_i_xml_start_patch(document, &design->source),
                                  .placement = placement,
                                  .text_edits = {.arena = &document->arena}};
    const struct xml_node *board = circg_i_xml_find(document->root, "drawing/board");
    if (placement) {
        apply_edits(&writer, board, design->format_data);
        uint32_t index = 0;
        XML_EACH (element, circg_i_xml_child(board, "elements"), "element")
            patch_element(&writer, element, index++);
        remove_stale_airwires(&writer, board);
    }
    TRY(circg_i_xml_status(document));
    return circg_i_patch_apply(document->ctx, &writer.patch, out);
}

circg_status circg_i_eagle_write_board(circg_context *ctx, const circg_design *design,
                                       const circg_placement *placement, circg_buffer *out)
{
    struct xml_document document;
    circg_status status = circg_i_xml_parse(ctx, &design->source, &document);
    if (status == CIRCG_OK)
        status = patch_board(&document, design, placement, out);
    circg_i_xml_close(&document);
    return status;
}
