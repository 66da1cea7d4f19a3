/* Layers, clearances and severities. Up to KiCad 5 all are in the board, and from 6 most are in its
 * project. */
#include "io/kicad/reader.h"

#include "core/file.h"
#include "core/number.h"
#include "io/encoding.h"
#include "io/json.h"

/* What KiCad applies to a board that has no project. */
enum { HOLE_CLEARANCE = 250000, OLD_EDGE_CLEARANCE = 10000, EDGE_CLEARANCE = 500000 };

static circg_status read_layers(struct kicad_reader *reader)
{
    static const char *const uses[] = {"signal", "power", "mixed", "jumper"};
    struct kicad_file *file = &reader->file;
    const text_vector *names = &file->copper_names;
    TRY(circg_board_set_setting(file->ctx, reader->board, CIRCG_BOARD_COPPER_LAYERS,
                                (int64_t)names->count));
    SEXPR_EACH (entry, circg_i_sexpr_find(file->root, "layers"))
        for (uint32_t layer = 0; layer < names->count; layer++) {
            if (!circg_i_sexpr_equals(circg_i_sexpr_child(entry, 1), names->at[layer]))
                continue;
            circg_layer_use use = CIRCG_LAYER_JUMPER;
            while (use > 0 && !circg_i_sexpr_equals(circg_i_sexpr_child(entry, 2), uses[use]))
                use--;
            const struct sexpr *own = circg_i_sexpr_child(entry, 3);
            const bool is_renamed = circg_i_sexpr_is_atom(own) && own->kind != SEXPR_BARE;
            TRY(circg_board_set_layer(
                file->ctx, reader->board, layer,
                is_renamed ? circg_i_sexpr_text(&file->arena, own) : names->at[layer], use));
        }
    return CIRCG_OK;
}

static int64_t size_or(struct kicad_file *file, const struct sexpr *list, const char *name,
                       int64_t otherwise)
{
    const int64_t size = circg_i_kicad_length_or(file, list, name, otherwise);
    return size >= 0 ? size : otherwise;
}

static void read_setup(struct kicad_reader *reader)
{
    struct kicad_file *file = &reader->file;
    circg_board *board = reader->board;
    const struct sexpr *setup = circg_i_sexpr_find(file->root, "setup");
    const struct sexpr *plots_vias =
        circg_i_sexpr_value(circg_i_sexpr_find(setup, "pcbplotparams"), "viasonmask");
    const bool opens_vias =
        circg_i_sexpr_equals(plots_vias, "true") || circg_i_sexpr_equals(plots_vias, "yes");
    reader->mask_margin = circg_i_kicad_length_or(file, setup, "pad_to_mask_clearance", 0);
    board->via_mask_margin = circg_i_most(reader->mask_margin, 0);
    board->open_via_sides = circg_i_kicad_open_sides(setup, opens_vias ? CIRCG_ON_BOTH : 0);
    board->mask_web = size_or(file, setup, "solder_mask_min_width", 0);
    board->min_clearance = size_or(file, setup, "clearance_min", 0);
    board->min_track_width = size_or(file, setup, "trace_min", 0);
    board->min_via_diameter = size_or(file, setup, "via_min_size", 0);
    board->min_drill = size_or(file, setup, "via_min_drill", 0);
    board->hole_to_hole = size_or(file, setup, "hole_to_hole_min", board->hole_to_hole);
}

static circg_status read_board_class(struct kicad_reader *reader, const struct sexpr *node)
{
    struct kicad_file *file = &reader->file;
    struct net_class sizes = reader->board->net_classes.at[0];
    sizes.name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(node, 1));
    sizes.clearance = circg_i_kicad_length_or(file, node, "clearance", sizes.clearance);
    sizes.track_width = circg_i_kicad_length_or(file, node, "trace_width", sizes.track_width);
    sizes.via_diameter = circg_i_kicad_length_or(file, node, "via_dia", sizes.via_diameter);
    sizes.via_drill = size_or(file, node, "via_drill", sizes.via_drill);
    sizes.pair_width = size_or(file, node, "diff_pair_width", sizes.pair_width);
    sizes.pair_gap = size_or(file, node, "diff_pair_gap", sizes.pair_gap);
    TRY(circg_i_kicad_status(file));
    uint32_t net_class = CIRCG_NONE;
    circg_i_kicad_check(file, node,
                        circg_i_board_put_net_class(file->ctx, reader->board, sizes, &net_class));
    TRY(circg_i_kicad_status(file));
    SEXPR_EACH (entry, node) {
        if (!circg_i_sexpr_is(entry, "add_net"))
            continue;
        const char *name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(entry, 1));
        const uint32_t net = circg_i_names_find(&reader->net_names, name, strlen(name));
        if (net != CIRCG_NONE && net_class != 0)
            reader->board->class_of_net[net] = net_class;
    }
    return circg_i_kicad_status(file);
}

int64_t circg_i_kicad_project_length(const struct kicad_reader *reader,
                                     const struct json_value *object, const char *key,
                                     int64_t otherwise)
{
    const struct json_value *value = circg_i_json_member(object, key);
    int64_t length = 0;
    if (!value || value->kind == JSON_NULL)
        return otherwise;
    if (circg_i_parse_scaled(value->text, strlen(value->text), 6, &length) &&
        length <= 1000 * CIRCG_MM)
        return length >= 0 ? length : otherwise;
    circg_i_warn_once(reader->file.ctx,
                      "%s:%u: %s is '%.80s', which is no length up to 1000 mm; it is passed over",
                      reader->project, value->line, key, value->text);
    return otherwise;
}

static void read_project_rules(const struct kicad_reader *reader, const struct json_value *rules)
{
    circg_board *board = reader->board;
    const struct {
        const char *key;
        int64_t *length;
    } known[] = {{"min_copper_edge_clearance", &board->edge_clearance},
                 {"min_copper_edge_clearance", &board->advised_edge_clearance},
                 {"min_hole_clearance", &board->hole_clearance},
                 {"min_hole_clearance", &board->advised_hole_clearance},
                 {"min_hole_to_hole", &board->hole_to_hole},
                 {"min_clearance", &board->min_clearance},
                 {"min_track_width", &board->min_track_width},
                 {"min_via_diameter", &board->min_via_diameter},
                 {"min_through_hole_diameter", &board->min_drill},
                 {"min_via_annular_width", &board->min_annular_ring},
                 {"solder_mask_to_copper_clearance", &board->mask_to_copper}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        *known[i].length =
            circg_i_kicad_project_length(reader, rules, known[i].key, *known[i].length);
}

static void read_severities(circg_board *board, const struct json_value *severities)
{
    static const struct {
        const char *key;
        circg_checks check;
    } known[] = {{"courtyards_overlap", CIRCG_CHECK_COURTYARDS},
                 {"pth_inside_courtyard", CIRCG_CHECK_HOLES_UNDER_BODIES},
                 {"clearance", CIRCG_CHECK_CLEARANCE},
                 {"shorting_items", CIRCG_CHECK_SHORTS},
                 {"hole_clearance", CIRCG_CHECK_HOLE_CLEARANCE},
                 {"hole_near_hole", CIRCG_CHECK_HOLE_TO_HOLE},
                 {"hole_to_hole", CIRCG_CHECK_HOLE_TO_HOLE},
                 {"copper_edge_clearance", CIRCG_CHECK_EDGE_CLEARANCE},
                 {"items_not_allowed", CIRCG_CHECK_KEEPOUTS},
                 {"solder_mask_bridge", CIRCG_CHECK_MASK},
                 {"track_width", CIRCG_CHECK_TRACK_WIDTH},
                 /* KiCad takes no severity for "via_diameter" from a project. */
                 {"drill_out_of_range", CIRCG_CHECK_HOLE_SIZE}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        const char *severity = circg_i_json_text(severities, known[i].key);
        const circg_checks check = known[i].check;
        if (!*severity)
            continue;
        board->warned_checks &= ~check;
        board->ignored_checks &= ~check;
        /* Projects ignore a hole under a body unless told otherwise, yet it cannot be assembled. */
        if (strcmp(severity, "ignore") == 0 && check != CIRCG_CHECK_HOLES_UNDER_BODIES)
            board->ignored_checks |= check;
        else if (strcmp(severity, "error") != 0)
            board->warned_checks |= check;
    }
}

static circg_status read_project(struct kicad_reader *reader, const char *path)
{
    circg_context *ctx = reader->file.ctx;
    struct source source;
    const struct json_value *project = NULL;
    TRY(circg_i_source_from_file(ctx, &reader->file.arena, path, &source));
    TRY(circg_i_json_parse(ctx, &reader->file.arena, &source, &project));
    reader->project = path;
    const struct json_value *design =
        circg_i_json_member(circg_i_json_member(project, "board"), "design_settings");
    read_project_rules(reader, circg_i_json_member(design, "rules"));
    read_severities(reader->board, circg_i_json_member(design, "rule_severities"));
    return circg_i_kicad_read_classes(reader, circg_i_json_member(project, "net_settings"));
}

const char *circg_i_kicad_companion(struct kicad_reader *reader, const char *extension)
{
    const char *path = reader->design->source.path;
    return path ? circg_i_find_companion(&reader->file.arena, path, extension) : NULL;
}

/* A later KiCad asks more of an old board than the one that saved it did. */
static void set_defaults(circg_board *board, int64_t version)
{
    if (version > KICAD_5_VERSION) {
        board->hole_clearance = HOLE_CLEARANCE;
        board->edge_clearance = version > KICAD_6_VERSION ? EDGE_CLEARANCE : OLD_EDGE_CLEARANCE;
    }
    if (version <= KICAD_6_VERSION) {
        board->advised_hole_clearance = HOLE_CLEARANCE;
        board->advised_edge_clearance = EDGE_CLEARANCE;
        board->warned_checks = CIRCG_CHECK_MASK;
    }
}

circg_status circg_i_kicad_read_settings(struct kicad_reader *reader)
{
    struct kicad_file *file = &reader->file;
    circg_board *board = reader->board;
    TRY(read_layers(reader));
    set_defaults(board, file->version);
    read_setup(reader);
    const char *project = circg_i_kicad_companion(reader, ".kicad_pro");
    TRY(circg_i_kicad_status(file));
    if (project)
        TRY(read_project(reader, project));
    TRY(circg_i_arena_take_status(file->ctx, &board->arena));

    bool has_classes = false;
    SEXPR_EACH (item, file->root) {
        if (circg_i_sexpr_is(item, "net_class")) {
            TRY(read_board_class(reader, item));
            has_classes = true;
        }
    }
    for (size_t i = 0; i < board->net_classes.count; i++) {
        int64_t *clearance = &board->net_classes.at[i].clearance;
        *clearance = circg_i_most(*clearance, board->min_clearance);
    }
    if (!project && !has_classes)
        circg_i_warn(file->ctx,
                     "%s: no .kicad_pro of the same name lies beside it, so KiCad's defaults "
                     "apply: %s mm between nets, %s mm to holes and %s mm to the edge",
                     file->source.name, circg_i_spell_mm(board->net_classes.at[0].clearance).text,
                     circg_i_spell_mm(board->hole_clearance).text,
                     circg_i_spell_mm(board->edge_clearance).text);
    return circg_i_kicad_status(file);
}
