/* Reading an Eagle board: its elements and signals. */
#include "core/text.h"
#include "io/eagle/eagle.h"

/* A package is read when the first element needs it. */
struct library_entry {
    const struct xml_node *node;
    struct package *package;
};

static void list_packages(const struct xml_node *board, struct catalog *packages)
{
    XML_EACH (library, circg_i_xml_child(board, "libraries"), "library") {
        const char *name = circg_i_xml_text(library, "name", "");
        const char *urn = circg_i_xml_text(library, "urn", "");
        XML_EACH (node, circg_i_xml_child(library, "packages"), "package") {
            const char *package = circg_i_xml_text(node, "name", "");
            struct library_entry *entry = ARRAY(packages->arena, struct library_entry, 1);
            if (!entry)
                return;
            entry->node = node;
            circg_i_catalog_put(packages, KEY(name, urn, package), entry);
            circg_i_catalog_put(packages, KEY(name, package), entry);
        }
    }
}

static const struct package *find_package(struct eagle_reader *reader, struct catalog *packages,
                                          const struct xml_node *element)
{
    struct xml_document *document = reader->document;
    const char *library = circg_i_xml_required(document, element, "library");
    const char *name = circg_i_xml_required(document, element, "package");
    const char *urn = circg_i_xml_text(element, "library_urn", "");
    const void *found = circg_i_catalog_get(packages, KEY(library, urn, name));
    found = found ? found : circg_i_catalog_get(packages, KEY(library, name));
    struct library_entry *entry = (struct library_entry *)found;
    if (!entry) {
        circg_i_xml_fail(document, element, "%s needs the package %s, which library %s lacks",
                         circg_i_xml_text(element, "name", ""), name, library);
        return NULL;
    }
    if (!entry->package) {
        entry->package = ARRAY(&document->arena, struct package, 1);
        if (entry->package)
            circg_i_eagle_read_package(reader, entry->node, entry->package);
    }
    return entry->package;
}

static circg_status read_element(struct eagle_reader *reader, struct catalog *packages,
                                 const struct xml_node *element)
{
    struct xml_document *document = reader->document;
    const char *reference = circg_i_xml_required(document, element, "name");
    const char *value = circg_i_xml_text(element, "value", "");
    const struct package *package = find_package(reader, packages, element);
    TRY(circg_i_xml_status(document));
    struct draft_part *part = NULL;
    TRY(circg_i_draft_add_part(reader->draft, reference, value,
                               circg_i_xml_text(element, "package", ""), &part));
    TRY(circg_i_draft_count_copy(reader->draft, package));
    part->package = package;
    part->pose = circg_i_eagle_pose(document, element);
    part->locked = circg_i_xml_flag(document, element, "locked", false);
    if (!circg_i_xml_flag(document, element, "populate", true))
        part->attributes = CIRCG_ATTRIBUTE_DNP;

    circg_pose to_own = circg_i_invert(&part->pose);
    XML_EACH (attribute, element, "attribute") {
        if (!circg_i_eagle_is_part_text(document, attribute))
            continue;
        bool is_name = circg_i_same_word(circg_i_xml_text(attribute, "name", ""), "NAME");
        struct text text = circg_i_eagle_text_box(document, attribute, is_name ? reference : value);
        text.is_reference = is_name;
        text.pose = circg_i_compose(&to_own, &text.pose);
        PUSH(&document->arena, part->texts, text);
    }
    return circg_i_xml_status(document);
}

static circg_status read_contact(struct eagle_reader *reader, const struct xml_node *contact,
                                 uint32_t net)
{
    struct xml_document *document = reader->document;
    const char *reference = circg_i_xml_required(document, contact, "element");
    const char *pad = circg_i_xml_required(document, contact, "pad");
    const struct draft_part *part = circg_i_draft_find_part(reader->draft, reference);
    if (!part)
        return circg_i_xml_fail(document, contact, "there is no element %s", reference);
    if (!*pad || !circg_i_package_land(part->package, pad))
        return circg_i_xml_fail(document, contact, "%s has no pad %s", reference, pad);
    TRY(circg_i_xml_status(document));
    return circg_i_xml_blame(document, contact,
                             circg_i_draft_connect(reader->draft, part, pad, pad, net, NULL));
}

static void read_via(struct eagle_reader *reader, const struct xml_node *via, uint32_t net)
{
    struct xml_document *document = reader->document;
    circg_point center = circg_i_xml_point(document, via, "x", "y", CIRCG_MM);
    int64_t drill = circg_i_xml_size(document, via, "drill", CIRCG_MM);
    int64_t size = circg_i_most(circg_i_xml_length(document, via, "diameter", CIRCG_MM, 0),
                                circg_i_eagle_ringed_diameter(&reader->via_ring, drill));
    layer_set span = circg_i_eagle_via_span(reader, circg_i_xml_text(via, "extent", "1-16"));
    circg_shape disc = {.points = &center, .point_count = 1, .radius = size / 2};
    struct copper *added = circg_i_package_add_copper(&document->arena, &reader->draft->own,
                                                      CIRCG_COPPER_VIA, &disc, span, net);
    if (!added)
        return;
    added->drill = drill;
    if (drill > reader->tented_drill || circg_i_xml_flag(document, via, "alwaysstop", false))
        added->mask_sides = added->sides;
}

/* Notes the tag of the copper that was added since the last note. */
static void note_copper(const struct draft *draft, circg_design *design, size_t tag)
{
    struct eagle_notes *notes = design->format_data;
    while (notes->copper_tags.count < draft->own.copper.count)
        if (!PUSH(&design->arena, notes->copper_tags, tag))
            return;
}

/* The draft's figure is the polygon. Eagle's rank 1 is poured first. */
static void read_polygon(struct eagle_reader *reader, const struct xml_node *node, layer_set layers,
                         uint32_t net)
{
    enum { LAST_RANK = 6 };
    struct xml_document *document = reader->document;
    struct draft *draft = reader->draft;
    if (circg_i_same_word(circg_i_xml_text(node, "pour", ""), "cutout")) {
        const circg_shape area = circg_i_figure_area(&draft->figure);
        circg_i_package_add_keepout(draft->arena, &draft->own, &area, layers, CIRCG_FORBIDS_POURS);
        return;
    }
    struct zone *zone = circg_i_draft_add_zone(draft, layers, net);
    if (!zone)
        return;
    const int64_t rank = circg_i_xml_integer(document, node, "rank", 1);
    zone->priority = (uint32_t)(LAST_RANK - circg_i_least(circg_i_most(rank, 1), LAST_RANK));
    zone->clearance = circg_i_most(circg_i_xml_length(document, node, "isolate", CIRCG_MM, 0), 0);
    zone->min_width = zone->spoke_width = draft->figure.width;
    zone->thermal_gap = reader->thermal_gap;
    if (!circg_i_xml_flag(document, node, "thermals", true))
        zone->connection = CIRCG_CONNECTION_SOLID;
}

static circg_status read_signal(struct eagle_reader *reader, const struct xml_node *signal,
                                circg_design *design)
{
    struct xml_document *document = reader->document;
    struct draft *draft = reader->draft;
    uint32_t net = circg_i_draft_net(draft, circg_i_xml_required(document, signal, "name"));
    const uint32_t *net_class =
        circg_i_catalog_get(&reader->net_classes, KEY(circg_i_xml_text(signal, "class", "0")));
    if (net_class && net != CIRCG_NONE)
        draft->nets.at[net].net_class = *net_class;
    size_t first_copper = draft->own.copper.count;
    XML_EACH (item, signal, NULL) {
        int64_t layer = circg_i_xml_integer(document, item, "layer", 0);
        if (circg_i_xml_is(item, "contactref"))
            TRY(read_contact(reader, item, net));
        else if (circg_i_xml_is(item, "via"))
            read_via(reader, item, net);
        else if (circg_i_xml_is(item, "wire") && layer <= EAGLE_BOTTOM &&
                 circg_i_eagle_figure(reader, item))
            circg_i_package_draw_copper(&draft->own, CIRCG_COPPER_TRACK, &draft->figure,
                                        circg_i_eagle_copper_layer(reader, layer), net);
        else if (circg_i_xml_is(item, "polygon") && circg_i_eagle_figure(reader, item))
            read_polygon(reader, item, circg_i_eagle_copper_layer(reader, layer), net);
        note_copper(draft, design, item->offset);
    }
    /* Copper that serves no pad, such as a prototyping area's vias, must survive unrouting. */
    if (!circg_i_xml_child(signal, "contactref"))
        for (size_t i = first_copper; i < draft->own.copper.count; i++)
            draft->own.copper.at[i].kind = CIRCG_COPPER_DRAWING;
    return circg_i_xml_status(document);
}

static circg_status read_board(struct xml_document *document, struct draft *draft,
                               circg_design *design)
{
    const struct xml_node *board = circg_i_xml_find(document->root, "drawing/board");
    if (!board)
        return circg_i_xml_fail(document, document->root,
                                "this Eagle file holds no board; a library has no circuit");
    design->format_data = ARRAY(&design->arena, struct eagle_notes, 1);
    TRY(circg_i_arena_status(document->ctx, &design->arena));

    struct eagle_reader reader = {
        .document = document, .draft = draft, .net_classes = {.arena = draft->arena}};
    struct catalog packages = {.arena = draft->arena};
    circg_i_eagle_read_rules(&reader, board);
    list_packages(board, &packages);
    XML_EACH (element, circg_i_xml_child(board, "elements"), "element")
        TRY(circg_i_xml_blame(document, element, read_element(&reader, &packages, element)));
    XML_EACH (signal, circg_i_xml_child(board, "signals"), "signal")
        TRY(read_signal(&reader, signal, design));
    circg_i_eagle_read_plain(&reader, circg_i_xml_child(board, "plain"));
    TRY(circg_i_xml_status(document));
    TRY(circg_i_arena_status(document->ctx, &design->arena));
    return circg_i_draft_finish_board(draft, design);
}

circg_status circg_i_eagle_read_board(circg_context *ctx, circg_design *design)
{
    return circg_i_draft_from_xml(ctx, design, read_board);
}
