/* Writes a placement into the bytes that the board was read from. */
#include "io/kicad/assembly.h"
#include "io/kicad/origins.h"
#include "io/kicad/rewrite.h"

#include "board/placement.h"
#include "core/number.h"

#include <inttypes.h>
#include <stdio.h>

/* A placement's edits, sorted out. Of two for one thing, the later counts. */
struct plan {
    const circg_board *board;
    const struct kicad_origins *origins;
    const circg_pose **text_poses;    /* As origins->texts; NULL where a text only follows. */
    const circg_pose **group_motions; /* NULL where a group stays. */
    bool *removed_copper;
    bool removes_fills;
    const circg_shape *outline;
};

static bool is_given_on_the_board(const struct sexpr *child)
{
    return circg_i_sexpr_is(child, "zone") || circg_i_sexpr_is(child, "dimension") ||
           circg_i_sexpr_is(child, "point") || circg_i_sexpr_is(child, "barcode") ||
           circg_i_sexpr_is(child, "image");
}

static bool is_given_in_the_footprint(const struct sexpr *child)
{
    return circg_i_sexpr_is(child, "pad") || circg_i_sexpr_is(child, "property") ||
           circg_i_sexpr_is(child, "table") || *circg_i_kicad_drawing_kind(child).name;
}

static void set_footprint_position(struct kicad_writer *writer, const struct sexpr *footprint,
                                   const circg_pose *pose)
{
    const struct sexpr *at = circg_i_sexpr_find(footprint, "at");
    if (at) {
        circg_i_kicad_set_position(writer, at, pose->at, pose->angle);
        return;
    }
    char text[192];
    snprintf(text, sizeof text, " (at %s %s %s)", circg_i_spell_mm(pose->at.x).text,
             circg_i_spell_mm(pose->at.y).text, circg_i_spell_real(pose->angle, 6).text);
    const struct sexpr *name = circg_i_sexpr_child(footprint, 1);
    if (name)
        circg_i_patch_replace(&writer->patch, name->text + name->length, 0, text);
}

/* `pose` is the text's middle in the part's own frame. It is written such that it reads upright. */
static void move_text(struct kicad_writer *writer, const struct sexpr *text,
                      const circg_pose *part_pose, const circg_pose *pose, struct change change)
{
    const circg_point at = {pose->at.x, part_pose->side == CIRCG_BACK ? -pose->at.y : pose->at.y};
    const double angle = circg_i_kicad_upright(circg_i_compose(part_pose, pose).angle);
    circg_i_kicad_set_position(writer, circg_i_sexpr_find(text, "at"), at, angle);
    circg_i_kicad_center_text(writer, text, change.motion.side == CIRCG_BACK);
    change.keeps_position = true;
    circg_i_kicad_rewrite(writer, text, &change);
}

static void write_part(struct kicad_writer *writer, const struct plan *plan, uint32_t part,
                       const circg_pose *pose)
{
    const struct sexpr *footprint = writer->file.root + plan->origins->footprints.at[part];
    const circg_pose *old_pose = &plan->board->parts[part].pose;
    const bool moves = !circg_i_same_pose(old_pose, pose);
    const circg_pose motion = circg_i_motion(old_pose, pose);
    const struct change on_board = {.motion = motion, .turn = motion.angle};
    const struct change inside = {.motion = {.side = motion.side}, .turn = motion.angle};
    if (moves)
        set_footprint_position(writer, footprint, pose);
    if (motion.side == CIRCG_BACK)
        circg_i_kicad_flip_layers(writer, circg_i_sexpr_find(footprint, "layer"));

    size_t text = plan->origins->first_texts.at[part];
    SEXPR_EACH (child, footprint) {
        const circg_pose *text_pose = NULL;
        if (text < plan->origins->texts.count &&
            child == writer->file.root + plan->origins->texts.at[text])
            text_pose = plan->text_poses[text++];
        if (text_pose)
            move_text(writer, child, pose, text_pose, inside);
        else if (moves && is_given_on_the_board(child))
            circg_i_kicad_rewrite(writer, child, &on_board);
        else if (moves && is_given_in_the_footprint(child))
            circg_i_kicad_rewrite(writer, child, &inside);
        if (motion.side == CIRCG_BACK && circg_i_sexpr_is(child, "pad"))
            circg_i_kicad_flip_padstack(writer, child, &inside);
        if (motion.side == CIRCG_BACK && circg_i_sexpr_is(child, "table"))
            circg_i_kicad_flip_table(writer, child, &inside);
    }
}

static void move_groups(struct kicad_writer *writer, const struct plan *plan)
{
    for (size_t i = 0; i < plan->origins->grouped.count; i++) {
        const struct grouped_item member = plan->origins->grouped.at[i];
        const circg_pose *motion = plan->group_motions[member.group];
        if (motion)
            circg_i_kicad_rewrite(writer, writer->file.root + member.item,
                                  &(struct change){.motion = *motion, .turn = motion->angle});
    }
}

static void remove_tracks(struct kicad_writer *writer, const struct plan *plan)
{
    bool removes_any = false;
    for (size_t i = 0; i < plan->board->copper.count; i++) {
        if (plan->removed_copper[i])
            circg_i_kicad_remove(writer, writer->file.root + plan->origins->copper.at[i]);
        removes_any |= plan->removed_copper[i];
    }
    if (removes_any && plan->origins->track_extras.count > 0)
        circg_i_kicad_remove_track_extras(writer, plan->board, plan->origins, plan->removed_copper);
}

static void remove_fills(struct kicad_writer *writer)
{
    SEXPR_EACH (zone, writer->file.root) {
        if (!circg_i_sexpr_is(zone, "zone"))
            continue;
        SEXPR_EACH (child, zone)
            if (circg_i_sexpr_is(child, "filled_polygon") ||
                circg_i_sexpr_is(child, "fill_segments"))
                circg_i_kicad_remove(writer, child);
        const struct sexpr *is_filled = circg_i_sexpr_value(zone, "fill");
        if (circg_i_sexpr_equals(is_filled, "yes"))
            circg_i_kicad_remove(writer, is_filled);
    }
}

/* Every release of KiCad reads lines in this old form. */
static void draw_edge(struct kicad_writer *writer, circg_point start, circg_point end)
{
    const struct sexpr *root = writer->file.root;
    char text[320];
    snprintf(text, sizeof text,
             "  (gr_line (start %s %s) (end %s %s) (layer \"Edge.Cuts\") (width 0.05))%s",
             circg_i_spell_mm(start.x).text, circg_i_spell_mm(start.y).text,
             circg_i_spell_mm(end.x).text, circg_i_spell_mm(end.y).text,
             circg_i_patch_line_end(&writer->patch));
    circg_i_patch_replace(&writer->patch, root->text + root->length - 1, 0, text);
}

static void draw_outline(struct kicad_writer *writer, const circg_shape *outline)
{
    SEXPR_EACH (item, writer->file.root)
        if (*circg_i_kicad_drawing_kind(item).name && !circg_i_kicad_is_text(item) &&
            circg_i_kicad_layer_of(&writer->file, item).kind == LAYER_EDGE)
            circg_i_kicad_remove(writer, item);
    const circg_shape flat = circg_i_shape_flatten(&writer->file.arena, outline);
    for (size_t ring = 0; ring < circg_i_ring_count(&flat); ring++) {
        const size_t start = circg_i_ring_start(&flat, ring);
        const size_t end = circg_i_ring_end(&flat, ring);
        for (size_t i = start; i < end; i++)
            draw_edge(writer, flat.points[i], flat.points[i + 1 < end ? i + 1 : start]);
    }
}

static void plan_edit(struct plan *plan, const circg_edit *edit)
{
    if (edit->kind == CIRCG_EDIT_MOVE_TEXT)
        plan->text_poses[plan->origins->first_texts.at[edit->owner] + edit->index] = &edit->pose;
    else if (edit->kind == CIRCG_EDIT_MOVE_GROUP)
        plan->group_motions[edit->owner] = &edit->pose;
    else if (edit->kind == CIRCG_EDIT_REMOVE_TRACK)
        plan->removed_copper[edit->index] = true;
    else if (edit->kind == CIRCG_EDIT_REMOVE_ZONE_FILLS)
        plan->removes_fills = true;
    else if (edit->kind == CIRCG_EDIT_DRAW_OUTLINE)
        plan->outline = &edit->shape;
}

static circg_status make_plan(struct kicad_file *file, const circg_design *design,
                              const circg_placement *placement, struct plan *plan)
{
    *plan = (struct plan){.board = design->board, .origins = design->format_data};
    plan->text_poses = ARRAY(&file->arena, const circg_pose *, plan->origins->texts.count);
    plan->group_motions = ARRAY(&file->arena, const circg_pose *, plan->board->groups.count);
    plan->removed_copper = ARRAY(&file->arena, bool, plan->board->copper.count);
    TRY(circg_i_kicad_status(file));
    for (size_t i = 0; i < placement->edits.count; i++)
        plan_edit(plan, &placement->edits.at[i]);
    return CIRCG_OK;
}

static circg_status write_changes(struct kicad_writer *writer, const circg_design *design,
                                  const circg_placement *placement, circg_buffer *out)
{
    struct kicad_file *file = &writer->file;
    writer->patch = circg_i_patch_of_source(&file->arena, &design->source);
    circg_i_kicad_pair_user_layers(writer);
    struct plan plan;
    TRY(make_plan(file, design, placement, &plan));
    for (uint32_t part = 0; part < design->circuit->element_count; part++) {
        write_part(writer, &plan, part, &placement->poses[part]);
        TRY(circg_i_kicad_status(file));
    }
    circg_i_kicad_swap_pins(writer, plan.origins, placement);
    move_groups(writer, &plan);
    remove_tracks(writer, &plan);
    circg_i_kicad_add_tracks(writer, placement);
    if (plan.removes_fills)
        remove_fills(writer);
    if (plan.outline)
        draw_outline(writer, plan.outline);
    TRY(circg_i_kicad_status(file));

    if (writer->patch.replacements.count == 0) {
        circg_i_append_bytes(out, design->source.bytes, design->source.size);
        return CIRCG_OK;
    }
    if (file->version > KICAD_10_VERSION)
        return circg_i_fail(file->ctx, CIRCG_ERR_VERSION,
                            "%s: its version, %" PRId64 ", is newer than KiCad 10's, and changing "
                            "it could damage it",
                            file->source.name, file->version);
    return circg_i_patch_apply(file->ctx, &writer->patch, out);
}

circg_status circg_i_kicad_write_board(circg_context *ctx, const circg_design *design,
                                       const struct circg_placement *placement, circg_buffer *out)
{
    const struct source *source = &design->source;
    if (!design->board)
        return circg_i_kicad_write_new_board(ctx, design, out);
    if (!placement) {
        circg_i_append_bytes(out, source->bytes, source->size);
        return CIRCG_OK;
    }
    struct kicad_writer writer = {0};
    circg_status status =
        circg_i_kicad_open(ctx, source->name, source->text, source->text_size, &writer.file);
    if (status == CIRCG_OK)
        status = write_changes(&writer, design, placement, out);
    circg_i_arena_close(&writer.file.arena);
    return status;
}
