/* A board's design rules and net classes. What a file leaves out has Eagle's own default. */
#include "core/number.h"
#include "core/text.h"
#include "io/eagle/eagle.h"

#include <math.h>
#include <string.h>

enum { MIL = 25400 };

static const struct xml_node *find_parameter(const struct xml_node *rules, const char *name)
{
    XML_EACH (parameter, rules, "param")
        if (strcmp(circg_i_xml_text(parameter, "name", ""), name) == 0)
            return parameter;
    return NULL;
}

static double read_share(struct xml_document *document, const struct xml_node *rules,
                         const char *name, double fallback)
{
    return fmax(circg_i_xml_real(document, find_parameter(rules, name), "value", fallback), 0);
}

/* These alone have units, as in "8mil". */
static int64_t read_length(struct xml_document *document, const struct xml_node *rules,
                           const char *name, int64_t fallback)
{
    static const struct {
        char name[5];
        int64_t size;
    } units[] = {
        {"mm", CIRCG_MM}, {"", CIRCG_MM}, {"mil", MIL}, {"mic", 1000}, {"inch", 1000 * MIL}};
    const struct xml_node *parameter = find_parameter(rules, name);
    if (!parameter)
        return fallback;
    const char *value = circg_i_xml_text(parameter, "value", "");
    size_t digits = strspn(value, "0123456789.");
    double number = 0;
    bool numeric = circg_i_parse_real(value, digits, &number);
    for (size_t i = 0; numeric && i < COUNT_OF(units); i++)
        if (circg_i_same_word(value + digits, units[i].name) &&
            number * (double)units[i].size <= FARTHEST)
            return circg_i_round(number * (double)units[i].size);
    circg_i_xml_fail(document, parameter, "%s is \"%.80s\", which is not a length", name, value);
    return fallback;
}

static struct eagle_ring read_ring(struct xml_document *document, const struct xml_node *rules,
                                   const char *const names[3], int64_t least)
{
    struct eagle_ring ring = {.share = read_share(document, rules, names[0], 0.25)};
    ring.least = read_length(document, rules, names[1], least);
    ring.most = read_length(document, rules, names[2], 20 * MIL);
    return ring;
}

int64_t circg_i_eagle_ring_width(const struct eagle_ring *ring, int64_t size)
{
    const int64_t width = circg_i_round(fmin(ring->share * (double)size, (double)ring->most));
    return circg_i_most(width, ring->least);
}

int64_t circg_i_eagle_ringed_diameter(const struct eagle_ring *ring, int64_t drill)
{
    return drill + 2 * circg_i_eagle_ring_width(ring, drill);
}

/* The next number of a copper layer in a text such as "[2:(1+2*15+16):15]"; 0 at its end. */
static int64_t next_layer(const char **text)
{
    while (**text) {
        const size_t digits = strspn(*text, "0123456789");
        int64_t layer = 0;
        const bool is_number = circg_i_parse_integer(*text, digits, &layer);
        *text += digits > 0 ? digits : 1;
        if (is_number && layer >= EAGLE_TOP && layer <= EAGLE_BOTTOM)
            return layer;
    }
    return 0;
}

static const char *name_of_layer(struct xml_document *document, int64_t number)
{
    XML_EACH (layer, circg_i_xml_find(document->root, "drawing/layers"), "layer")
        if (circg_i_xml_integer(document, layer, "number", 0) == number)
            return circg_i_xml_text(layer, "name", "");
    return number == EAGLE_TOP ? "Top" : number == EAGLE_BOTTOM ? "Bottom" : "";
}

static void read_layers(struct eagle_reader *reader, const struct xml_node *rules)
{
    struct draft *draft = reader->draft;
    const char *setup = circg_i_xml_text(find_parameter(rules, "layerSetup"), "value", "");
    bool used[EAGLE_BOTTOM + 1] = {[EAGLE_TOP] = true, [EAGLE_BOTTOM] = true};
    for (int64_t layer; (layer = next_layer(&setup));)
        used[layer] = true;
    for (int64_t layer = 0; layer <= EAGLE_BOTTOM; layer++) {
        reader->stack[layer] = used[layer] ? (uint32_t)draft->layers.count : CIRCG_NONE;
        if (!used[layer])
            continue;
        /* Older boards mark a supply layer by a name such as $GND. */
        const char *name = name_of_layer(reader->document, layer);
        PUSH(draft->arena, draft->layers,
             (struct copper_layer){name, *name == '$' ? CIRCG_LAYER_PLANE : CIRCG_LAYER_SIGNAL});
    }
}

layer_set circg_i_eagle_copper_layer(const struct eagle_reader *reader, int64_t layer)
{
    if (layer < EAGLE_TOP || layer > EAGLE_BOTTOM || reader->stack[layer] == CIRCG_NONE)
        return 0;
    return circg_i_layer_bit(reader->stack[layer], (uint32_t)reader->draft->layers.count);
}

layer_set circg_i_eagle_via_span(const struct eagle_reader *reader, const char *extent)
{
    const uint32_t first = reader->stack[next_layer(&extent)];
    const uint32_t last = reader->stack[next_layer(&extent)];
    if (first == CIRCG_NONE || last == CIRCG_NONE)
        return ALL_LAYERS;
    return circg_i_layer_span(first, last, (uint32_t)reader->draft->layers.count);
}

/* These hold between signals, where "pad" includes an SMD. Those with "Smd" in their names hold
 * within one signal. */
static void read_clearances(struct eagle_reader *reader, const struct xml_node *rules)
{
    static const char *const names[TYPE_COUNT][TYPE_COUNT] = {
        [TYPE_WIRE] = {"mdWireWire", "mdWirePad", "mdWirePad", "mdWireVia"},
        [TYPE_SMD] = {NULL, "mdPadPad", "mdPadPad", "mdPadVia"},
        [TYPE_PIN] = {NULL, NULL, "mdPadPad", "mdPadVia"},
        [TYPE_VIA] = {NULL, NULL, NULL, "mdViaVia"}};
    for (size_t one = 0; one < TYPE_COUNT; one++)
        for (size_t other = one; other < TYPE_COUNT; other++)
            reader->draft->type_clearances[one][other] =
                read_length(reader->document, rules, names[one][other], 8 * MIL);
}

/* The default class binds all nets, so no kind of copper may have less. */
static void raise_clearances(struct draft *draft, int64_t least)
{
    for (size_t one = 0; one < TYPE_COUNT; one++)
        for (size_t other = one; other < TYPE_COUNT; other++)
            draft->type_clearances[one][other] =
                circg_i_most(draft->type_clearances[one][other], least);
}

static void read_class(struct eagle_reader *reader, const struct xml_node *node,
                       struct net_class sizes)
{
    struct xml_document *document = reader->document;
    struct draft *draft = reader->draft;
    const char *number = circg_i_xml_required(document, node, "number");
    int64_t width = circg_i_xml_length(document, node, "width", CIRCG_MM, 0);
    int64_t drill = circg_i_xml_length(document, node, "drill", CIRCG_MM, 0);
    sizes.track_width = circg_i_most(sizes.track_width, width);
    sizes.via_drill = circg_i_most(sizes.via_drill, drill);
    sizes.via_diameter =
        circg_i_most(sizes.via_diameter, circg_i_eagle_ringed_diameter(&reader->via_ring, drill));
    XML_EACH (clearance, node, "clearance") {
        int64_t value = circg_i_xml_length(document, clearance, "value", CIRCG_MM, 0);
        sizes.clearance = circg_i_most(sizes.clearance, value);
        if (strcmp(number, "0") == 0)
            raise_clearances(draft, value);
    }
    if (strcmp(number, "0") == 0) {
        draft->net_classes.at[0] = sizes;
        return;
    }
    uint32_t index = (uint32_t)draft->net_classes.count;
    sizes.name = circg_i_xml_text(node, "name", "");
    sizes.name = *sizes.name ? sizes.name : number;
    if (PUSH(draft->arena, draft->net_classes, sizes))
        circg_i_catalog_put(&reader->net_classes, KEY(number),
                            circg_i_duplicate(draft->arena, &index, 1, sizeof index));
}

void circg_i_eagle_read_rules(struct eagle_reader *reader, const struct xml_node *board)
{
    struct xml_document *document = reader->document;
    const struct xml_node *rules = circg_i_xml_child(board, "designrules");
    reader->pad_rings[0] =
        read_ring(document, rules, KEY("rvPadTop", "rlMinPadTop", "rlMaxPadTop"), 10 * MIL);
    reader->pad_rings[1] = read_ring(
        document, rules, KEY("rvPadBottom", "rlMinPadBottom", "rlMaxPadBottom"), 10 * MIL);
    reader->via_ring =
        read_ring(document, rules, KEY("rvViaOuter", "rlMinViaOuter", "rlMaxViaOuter"), 8 * MIL);
    reader->mask_frame.share = read_share(document, rules, "mvStopFrame", 1);
    reader->mask_frame.least = read_length(document, rules, "mlMinStopFrame", 4 * MIL);
    reader->mask_frame.most = read_length(document, rules, "mlMaxStopFrame", 4 * MIL);
    reader->tented_drill = read_length(document, rules, "mlViaStopLimit", 0);
    reader->thermal_gap = read_length(document, rules, "slThermalIsolate", 10 * MIL);
    reader->long_elongation = fmin(read_share(document, rules, "psElongationLong", 100) / 100, 2);
    reader->offset_elongation =
        fmin(read_share(document, rules, "psElongationOffset", 100) / 100, 2);

    int64_t *settings = reader->draft->settings;
    read_layers(reader, rules);
    read_clearances(reader, rules);
    settings[CIRCG_BOARD_EDGE_CLEARANCE] =
        read_length(document, rules, "mdCopperDimension", 40 * MIL);
    settings[CIRCG_BOARD_HOLE_TO_HOLE] = read_length(document, rules, "mdDrill", 8 * MIL);
    settings[CIRCG_BOARD_MIN_TRACK_WIDTH] = read_length(document, rules, "msWidth", 10 * MIL);
    settings[CIRCG_BOARD_MIN_DRILL] = read_length(document, rules, "msDrill", 24 * MIL);
    settings[CIRCG_BOARD_MIN_ANNULAR_RING] = reader->via_ring.least;
    settings[CIRCG_BOARD_VIA_MASK_MARGIN] = reader->mask_frame.least;
    settings[CIRCG_BOARD_IGNORED_CHECKS] = CIRCG_CHECK_MASK; /* Eagle has no such check. */

    struct net_class sizes = reader->draft->net_classes.at[0];
    sizes.clearance = reader->draft->type_clearances[TYPE_PIN][TYPE_PIN];
    sizes.track_width = settings[CIRCG_BOARD_MIN_TRACK_WIDTH];
    sizes.via_drill = settings[CIRCG_BOARD_MIN_DRILL];
    sizes.via_diameter = circg_i_eagle_ringed_diameter(&reader->via_ring, sizes.via_drill);
    settings[CIRCG_BOARD_OPEN_VIA_SIDES] =
        sizes.via_drill > reader->tented_drill ? CIRCG_ON_BOTH : 0;
    reader->draft->net_classes.at[0] = sizes;
    XML_EACH (node, circg_i_xml_child(board, "classes"), "class")
        read_class(reader, node, sizes);
}
