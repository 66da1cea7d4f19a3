/* The format of KiCad's boards, and the items at the top of one. */
#include "io/kicad/reader.h"

#include <inttypes.h>

static int recognize(const struct source *source)
{
    return circg_i_sexpr_opens_with(source, "kicad_pcb") ? 100 : 0;
}

static void read_drawing(struct kicad_reader *reader, struct copper_target target)
{
    const circg_pose unmoved = {0};
    const struct layer layer = circg_i_kicad_layer_of(&reader->file, target.item);
    target.layers = circg_i_kicad_copper_layers(&reader->file, target.item);
    if (layer.kind == LAYER_COPPER || target.layers) {
        circg_i_kicad_read_copper(reader, &unmoved, target);
    } else if (layer.kind == LAYER_SILKSCREEN) {
        circg_i_kicad_read_marking(reader, target.item, layer.sides);
    } else if (circg_i_kicad_mask_sides(target.item) && target.group == CIRCG_NONE) {
        circg_i_kicad_read_mask_opening(reader, target);
    } else if (layer.kind == LAYER_MARGIN) {
        circg_i_kicad_read_margin(reader, &unmoved, target);
    } else if (layer.kind == LAYER_EDGE) {
        circg_i_kicad_trace(reader, target.item, &unmoved, &reader->edges);
        /* Moving this group would change the board. */
        if (target.group != CIRCG_NONE)
            reader->board->groups.at[target.group].locked = true;
    }
}

static bool follows_tracks(const struct sexpr *item)
{
    return circg_i_sexpr_is(item, "generated") ||
           (circg_i_sexpr_is(item, "zone") &&
            circg_i_sexpr_find(circg_i_sexpr_find(item, "attr"), "teardrop"));
}

static void note_origin(struct kicad_reader *reader, const struct sexpr *item, uint32_t group)
{
    struct arena *arena = &reader->design->arena;
    const struct grouped_item member = {circg_i_kicad_number_of(reader, item), group};
    if (group != CIRCG_NONE) {
        PUSH(arena, reader->origins->grouped, member);
        reader->board->groups.at[group].locked |= circg_i_kicad_flag(item, "locked");
    } else if (follows_tracks(item)) {
        PUSH(arena, reader->origins->track_extras, member.item);
    }
}

static void read_item(struct kicad_reader *reader, const struct sexpr *item)
{
    struct copper_target target = {.item = item,
                                   .part = CIRCG_NONE,
                                   .kind = CIRCG_COPPER_DRAWING,
                                   .group = circg_i_kicad_group_of(reader, item)};
    note_origin(reader, item, target.group);
    const bool is_via = circg_i_sexpr_is(item, "via");
    if (is_via || circg_i_sexpr_is(item, "segment") || circg_i_sexpr_is(item, "arc")) {
        target.kind = is_via ? CIRCG_COPPER_VIA : CIRCG_COPPER_TRACK;
        target.layers = circg_i_kicad_copper_layers(&reader->file, item);
        circg_i_kicad_read_copper(reader, &(circg_pose){0}, target);
    } else if (circg_i_sexpr_is(item, "zone")) {
        circg_i_kicad_read_zone(reader, item, CIRCG_NONE, target.group);
    } else if (*circg_i_kicad_drawing_kind(item).name || circg_i_sexpr_is(item, "table")) {
        read_drawing(reader, target);
    }
}

static circg_status read_items(struct kicad_reader *reader)
{
    uint32_t part = 0;
    circg_i_kicad_read_groups(reader);
    SEXPR_EACH (item, reader->file.root) {
        TRY(circg_i_kicad_status(&reader->file));
        const uint32_t owner = circg_i_kicad_is_footprint(item) ? part++ : CIRCG_NONE;
        if (owner != CIRCG_NONE)
            circg_i_kicad_read_footprint(reader, item, owner);
        else
            read_item(reader, item);
        circg_i_own_strokes(&reader->file.arena, &reader->edges, owner, &reader->edge_owners);
    }
    TRY(circg_i_kicad_status(&reader->file));
    return circg_i_arena_status(reader->file.ctx, &reader->design->arena);
}

static circg_status read_opened(struct kicad_reader *reader)
{
    circg_context *ctx = reader->file.ctx;
    circg_design *design = reader->design;
    const char *name = design->source.name;
    design->is_too_new = reader->file.version > KICAD_10_VERSION;
    if (design->is_too_new)
        circg_i_warn(ctx,
                     "%s: its version, %" PRId64 ", is newer than KiCad 10's; it is read as far as "
                     "it is understood, but cannot be changed",
                     name, reader->file.version);
    design->format_data = reader->origins = ARRAY(&design->arena, struct kicad_origins, 1);
    TRY(circg_i_arena_status(ctx, &design->arena));
    TRY(circg_i_kicad_read_circuit(reader));
    if (design->circuit->element_count == 0)
        circg_i_warn(ctx, "%s: the board has no footprints", name);
    else if (design->circuit->pin_count == 0)
        circg_i_warn(ctx, "%s: no pad of the board is on a net", name);

    TRY(circg_board_new(ctx, design->circuit, &design->board));
    reader->board = design->board;
    TRY(circg_i_kicad_read_settings(reader));
    TRY(read_items(reader));
    TRY(circg_i_kicad_read_custom_rules(reader));
    TRY(circg_i_board_mark_poured(ctx, reader->board));
    return circg_i_board_trace_outline(ctx, reader->board, &reader->edges, reader->edge_owners.at,
                                       name);
}

static circg_status read_board(circg_context *ctx, circg_design *design)
{
    const struct source *source = &design->source;
    struct kicad_reader reader = {.design = design};
    circg_status status =
        circg_i_kicad_open(ctx, source->name, source->text, source->text_size, &reader.file);
    if (status == CIRCG_OK)
        status = read_opened(&reader);
    circg_i_arena_close(&reader.file.arena);
    return status;
}

static const char *const companions[] = {".kicad_pro", ".kicad_dru", NULL};

const struct format circg_i_kicad_board_format = {
    .name = "kicad-board",
    .extensions = ".kicad_pcb",
    .patches_source = true,
    .draws_netlists = true,
    .takes_tracks = true,
    .takes_pin_swaps = true,
    .takes_zones = true,
    .companions = companions,
    .recognize = recognize,
    .read = read_board,
    .write = circg_i_kicad_write_board,
};
