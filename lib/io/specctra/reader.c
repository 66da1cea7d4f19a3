/* Reading a Specctra design (.dsn). */
#include "core/text.h"
#include "io/specctra/specctra.h"

/* Coordinates are in whole units. A resolution only says how fine they are. */
static double unit_of(struct dsn_reader *reader, const struct sexpr *list, double fallback)
{
    static const struct {
        char name[5];
        double size;
    } units[] = {{"um", 1e3}, {"mm", 1e6}, {"cm", 1e7}, {"mil", 25400}, {"inch", 25.4e6}};
    const struct sexpr *unit = circg_i_sexpr_find(list, "unit");
    unit = unit ? unit : circg_i_sexpr_find(list, "resolution");
    const char *name = circg_i_dsn_text(reader, unit, 1);
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (circg_i_same_word(name, units[i].name))
            return units[i].size;
    if (unit)
        circg_i_dsn_fail(reader, unit, "the unit '%s' is none of um, mm, cm, mil and inch", name);
    return fallback;
}

/* Finds a section, and takes on its unit. */
static const struct sexpr *enter(struct dsn_reader *reader, const struct sexpr *root,
                                 const char *name)
{
    const struct sexpr *section = circg_i_sexpr_find(root, name);
    reader->unit = unit_of(reader, section, unit_of(reader, root, 25.4e6));
    return section;
}

static enum copper_type type_named(const char *name, size_t length)
{
    static const char *const names[TYPE_COUNT] = {"wire", "smd", "pin", "via"};
    enum copper_type type = TYPE_WIRE;
    while (type < TYPE_COUNT &&
           (strlen(names[type]) != length || strncmp(name, names[type], length) != 0))
        type++;
    return type;
}

/* Such as (clearance 5 (type wire_smd)). KiCad writes one for smd_smd that is not its own rule. */
static void read_typed_clearance(struct dsn_reader *reader, const struct sexpr *rule)
{
    SEXPR_EACH (type, reader->notes.from_kicad ? NULL : circg_i_sexpr_find(rule, "type")) {
        const char *name = circg_i_sexpr_text(reader->draft->arena, type);
        const size_t length = strcspn(name, "_");
        const char *second = name + length + (name[length] != '\0');
        const enum copper_type one = type_named(name, length);
        const enum copper_type other = type_named(second, strlen(second));
        if (one < TYPE_COUNT && other < TYPE_COUNT)
            reader->draft->type_clearances[one < other ? one : other][one < other ? other : one] =
                circg_i_dsn_length(reader, rule, 1);
    }
}

static void read_rules(struct dsn_reader *reader, const struct sexpr *holder,
                       struct net_class *net_class)
{
    SEXPR_EACH (rules, holder)
        SEXPR_EACH (rule, circg_i_sexpr_is(rules, "rule") ? rules : NULL) {
            bool is_clearance =
                circg_i_sexpr_is(rule, "clearance") || circg_i_sexpr_is(rule, "clear");
            if (circg_i_sexpr_is(rule, "width"))
                net_class->track_width = circg_i_dsn_length(reader, rule, 1);
            else if (is_clearance && !circg_i_sexpr_find(rule, "type"))
                net_class->clearance = circg_i_dsn_length(reader, rule, 1);
            else if (is_clearance && circg_i_sexpr_is(holder, "structure"))
                read_typed_clearance(reader, rule);
        }
}

/* After the library. `user` names the padstack of the class's vias. */
static void read_class_via(struct dsn_reader *reader, const struct sexpr *user,
                           struct net_class *net_class)
{
    if (!circg_i_catalog_get(&reader->index, KEY("padstack", circg_i_dsn_text(reader, user, 1))))
        return;
    const struct copper via = circg_i_dsn_via(reader, user, (circg_point){0, 0});
    const struct box box = circg_i_shape_box(&via.shape);
    if (circg_i_box_is_empty(box))
        return;
    net_class->via_diameter = box.right - box.left;
    net_class->via_drill = via.drill;
}

/* The boundary on the layer "pcb" is the board's edge, and that on "signal" only bounds tracks. */
static void read_boundary(struct dsn_reader *reader, const struct sexpr *structure)
{
    struct draft *draft = reader->draft;
    struct strokes edges[2] = {0};
    SEXPR_EACH (item, structure) {
        const struct sexpr *figure =
            circg_i_sexpr_is(item, "boundary") ? circg_i_dsn_figure(reader, item) : NULL;
        if (!figure)
            continue;
        draft->figure.closed = true;
        bool is_edge = circg_i_sexpr_equals(circg_i_sexpr_child(figure, 1), "pcb");
        circg_i_add_figure(&edges[is_edge], &draft->figure);
    }
    draft->own.edges = edges[edges[1].ends.count > 0];
}

static void read_structure(struct dsn_reader *reader, const struct sexpr *structure)
{
    struct draft *draft = reader->draft;
    SEXPR_EACH (item, structure) {
        if (!circg_i_sexpr_is(item, "layer"))
            continue;
        const struct sexpr *type = circg_i_sexpr_value(item, "type");
        struct copper_layer layer = {circg_i_dsn_text(reader, item, 1), CIRCG_LAYER_SIGNAL};
        if (circg_i_sexpr_equals(type, "power"))
            layer.use = CIRCG_LAYER_PLANE;
        else if (circg_i_sexpr_equals(type, "mixed"))
            layer.use = CIRCG_LAYER_MIXED;
        else if (circg_i_sexpr_equals(type, "jumper"))
            layer.use = CIRCG_LAYER_JUMPER;
        PUSH(draft->arena, draft->layers, layer);
    }
    read_boundary(reader, structure);
    read_rules(reader, structure, &draft->net_classes.at[0]);
    SEXPR_EACH (item, structure)
        circg_i_dsn_read_keepout(reader, item, &draft->own);
}

static circg_status read_place(struct dsn_reader *reader, const struct sexpr *place,
                               const char *image)
{
    const char *reference = circg_i_dsn_text(reader, place, 1);
    const struct package *package = circg_i_catalog_get(&reader->index, KEY("image", image));
    if (!package)
        return circg_i_dsn_fail(reader, place, "%s needs the image %s, which the library lacks",
                                reference, image);
    struct draft_part *part = NULL;
    const char *value = circg_i_dsn_text(reader, circg_i_sexpr_find(place, "PN"), 1);
    TRY(circg_i_draft_add_part(reader->draft, reference, value, image, &part));
    TRY(circg_i_draft_count_copy(reader->draft, package));
    part->package = package;
    part->locked = circg_i_sexpr_equals(circg_i_sexpr_value(place, "lock_type"), "position");
    if (!circg_i_sexpr_is_atom(circg_i_sexpr_child(place, 2)))
        return CIRCG_OK; /* It is not placed yet. */
    circg_point at = circg_i_dsn_point(reader, place, 2);
    const char *side = circg_i_dsn_text(reader, place, 4);
    bool back = circg_i_same_word(side, "back");
    if (!back && !circg_i_same_word(side, "front"))
        circg_i_dsn_fail(reader, place, "the side of %s is '%s', not front or back", reference,
                         side);
    part->pose = circg_i_pose_from_file(at, circg_i_dsn_real(reader, place, 5),
                                        back ? reader->notes.mirroring : NOT_MIRRORED);
    return circg_i_dsn_status(reader);
}

/* REFERENCE-PIN without the quotes that either half may have. NULL if the arena failed. */
static char *unquoted_pin(struct dsn_reader *reader, const struct sexpr *atom)
{
    char *text = circg_i_copy_text(reader->draft->arena, atom->text, atom->length);
    size_t length = 0;
    for (size_t i = 0; text && i <= atom->length; i++)
        if (text[i] != reader->quote)
            text[length++] = text[i];
    return text;
}

/* Either half may hold hyphens too, so the split is where both exist. */
static circg_status connect_pin(struct dsn_reader *reader, const struct sexpr *atom, uint32_t net)
{
    struct draft *draft = reader->draft;
    char *text = unquoted_pin(reader, atom);
    TRY(circg_i_dsn_status(reader));
    for (char *hyphen = strchr(text, '-'); hyphen; hyphen = strchr(hyphen + 1, '-')) {
        *hyphen = '\0';
        const struct draft_part *part = circg_i_draft_find_part(draft, text);
        *hyphen = '-';
        const struct land *land = part ? circg_i_package_land(part->package, hyphen + 1) : NULL;
        if (!land)
            continue;
        circg_status status = circg_i_draft_connect(draft, part, land->id,
                                                    land->name ? land->name : land->id, net, NULL);
        if (status == CIRCG_ERR_INPUT)
            return circg_i_dsn_fail(reader, atom, "%s", circg_context_error(draft->ctx));
        return circg_i_sexpr_locate_limit(draft->ctx, status, &reader->source, atom);
    }
    return circg_i_dsn_fail(reader, atom, "there is no pin %s", text);
}

static void read_class(struct dsn_reader *reader, const struct sexpr *list)
{
    struct draft *draft = reader->draft;
    struct net_class net_class = circg_i_unknown_net_class(circg_i_dsn_text(reader, list, 1));
    read_rules(reader, list, &net_class);
    read_class_via(reader, circg_i_sexpr_find(circg_i_sexpr_find(list, "circuit"), "use_via"),
                   &net_class);
    if (!*net_class.name || !PUSH(draft->arena, draft->net_classes, net_class))
        return;
    for (const struct sexpr *atom = circg_i_sexpr_child(list, 2); circg_i_sexpr_is_atom(atom);
         atom = circg_i_sexpr_next(atom)) {
        uint32_t net = circg_i_draft_net(draft, circg_i_sexpr_text(draft->arena, atom));
        if (net != CIRCG_NONE)
            draft->nets.at[net].net_class = (uint32_t)draft->net_classes.count - 1;
    }
}

static circg_status read_network(struct dsn_reader *reader, const struct sexpr *network)
{
    SEXPR_EACH (item, network) {
        if (circg_i_sexpr_is(item, "class"))
            read_class(reader, item);
        if (!circg_i_sexpr_is(item, "net"))
            continue;
        uint32_t net = circg_i_draft_net(reader->draft, circg_i_dsn_text(reader, item, 1));
        SEXPR_EACH (pins, item) {
            bool has_pins = circg_i_sexpr_is(pins, "pins") || circg_i_sexpr_is(pins, "order");
            SEXPR_EACH (atom, has_pins ? pins : NULL)
                TRY(connect_pin(reader, atom, net));
        }
    }
    return circg_i_dsn_status(reader);
}

static void read_wiring(struct dsn_reader *reader, const struct sexpr *wiring)
{
    struct draft *draft = reader->draft;
    SEXPR_EACH (item, wiring) {
        uint32_t net =
            circg_i_draft_net(draft, circg_i_dsn_text(reader, circg_i_sexpr_find(item, "net"), 1));
        const struct sexpr *figure =
            circg_i_sexpr_is(item, "wire") ? circg_i_dsn_figure(reader, item) : NULL;
        if (figure && draft->figure.filled) {
            circg_i_draft_add_zone(draft, circg_i_dsn_layers(reader, figure), net);
        } else if (figure) {
            circg_i_package_draw_copper(&draft->own, CIRCG_COPPER_TRACK, &draft->figure,
                                        circg_i_dsn_layers(reader, figure), net);
        } else if (circg_i_sexpr_is(item, "via")) {
            struct copper via = circg_i_dsn_via(reader, item, circg_i_dsn_point(reader, item, 2));
            via.net = net;
            if (via.shape.point_count > 0)
                PUSH(draft->arena, draft->own.copper, via);
        }
        PUSH(draft->arena, reader->notes.copper_ends, (uint32_t)draft->own.copper.count);
    }
    reader->notes.wiring_unit = reader->unit;
}

static void lock_fixed_wiring(const struct dsn_notes *notes, const struct sexpr *wiring,
                              circg_board *board)
{
    const uint32_t *end = notes->copper_ends.at;
    uint32_t copper = 0;
    SEXPR_EACH (item, wiring) {
        for (const bool fixed = circg_i_dsn_is_fixed(item); copper < *end; copper++)
            board->copper.at[copper].locked = fixed;
        end++;
    }
}

static void read_planes(struct dsn_reader *reader, const struct sexpr *structure)
{
    SEXPR_EACH (item, structure) {
        const struct sexpr *figure =
            circg_i_sexpr_is(item, "plane") ? circg_i_dsn_figure(reader, item) : NULL;
        if (figure)
            circg_i_draft_add_zone(
                reader->draft, circg_i_dsn_layers(reader, figure),
                circg_i_draft_net(reader->draft, circg_i_dsn_text(reader, item, 1)));
    }
}

static circg_status keep_notes(circg_context *ctx, struct dsn_notes notes, circg_design *design)
{
    notes.copper_ends.at = circg_i_duplicate(&design->arena, notes.copper_ends.at,
                                             notes.copper_ends.count, sizeof(uint32_t));
    design->format_data = circg_i_duplicate(&design->arena, &notes, 1, sizeof notes);
    return circg_i_arena_status(ctx, &design->arena);
}

static void read_flip_style(struct dsn_reader *reader, const struct sexpr *placement)
{
    const struct sexpr *list =
        circg_i_sexpr_find(circg_i_sexpr_find(placement, "place_control"), "flip_style");
    const char *style = circg_i_dsn_text(reader, list, 1);
    const bool rotates_first = circg_i_same_word(style, "rotate_first");
    reader->notes.mirroring = rotates_first ? TURN_THEN_MIRROR : MIRROR_THEN_TURN;
    if (list && !rotates_first && !circg_i_same_word(style, "mirror_first"))
        circg_i_dsn_fail(reader, list, "the flip style '%s' is not mirror_first or rotate_first",
                         style);
}

static circg_status read_design(struct dsn_reader *reader, circg_design *design)
{
    struct draft *draft = reader->draft;
    struct sexpr *root = NULL;
    TRY(circg_i_sexpr_parse(draft->ctx, draft->arena, &reader->source, SEXPR_SPECCTRA, &root));
    const struct sexpr *parser = circg_i_sexpr_find(root, "parser");
    const struct sexpr *quote = circg_i_sexpr_value(parser, "string_quote");
    reader->quote = quote ? *quote->text : '"';
    reader->notes.from_kicad = circg_i_contains(
        circg_i_dsn_text(reader, circg_i_sexpr_find(parser, "host_cad"), 1), "KiCad");

    read_structure(reader, enter(reader, root, "structure"));
    circg_i_dsn_read_library(reader, enter(reader, root, "library"));
    reader->notes.library_unit = reader->unit;
    read_flip_style(reader, circg_i_sexpr_find(root, "placement"));
    read_class_via(reader, circg_i_sexpr_find(circg_i_sexpr_find(root, "structure"), "via"),
                   &draft->net_classes.at[0]);
    TRY(circg_i_dsn_status(reader));
    TRY(circg_i_progress(draft->ctx, "reading", 0, 1));
    SEXPR_EACH (component, enter(reader, root, "placement"))
        SEXPR_EACH (place, component)
            if (circg_i_sexpr_is(place, "place"))
                TRY(circg_i_sexpr_locate_limit(
                    draft->ctx, read_place(reader, place, circg_i_dsn_text(reader, component, 1)),
                    &reader->source, place));
    if (draft->parts.count == 0)
        return circg_i_dsn_fail(reader, root, "this is no Specctra design with placed components");
    TRY(read_network(reader, enter(reader, root, "network")));
    read_planes(reader, enter(reader, root, "structure"));
    read_wiring(reader, enter(reader, root, "wiring"));
    TRY(circg_i_dsn_status(reader));
    TRY(circg_i_draft_finish_board(draft, design));
    lock_fixed_wiring(&reader->notes, circg_i_sexpr_find(root, "wiring"), design->board);
    return keep_notes(draft->ctx, reader->notes, design);
}

static circg_status read_file(circg_context *ctx, circg_design *design)
{
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    struct draft draft;
    struct dsn_reader reader = {
        .source = design->source, .draft = &draft, .index = {.arena = &arena}};
    circg_status status = circg_i_draft_open(ctx, &arena, &draft);
    if (status == CIRCG_OK)
        status = read_design(&reader, design);
    circg_i_draft_close(&draft);
    circg_i_arena_close(&arena);
    return status;
}

static int recognize(const struct source *source)
{
    return circg_i_sexpr_opens_with(source, "pcb") ? 100 : 0;
}

const struct format circg_i_specctra_design_format = {
    .name = "specctra-design", .extensions = ".dsn", .recognize = recognize, .read = read_file};

const struct dsn_notes *circg_i_dsn_notes(const circg_design *design)
{
    return design->format == &circg_i_specctra_design_format ? design->format_data : NULL;
}
