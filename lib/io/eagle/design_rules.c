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

int64_t circg_i_eagle_ringed_diameter(const struct eagle_ring *ring, int64_t drill)
{
    int64_t width = circg_i_round(fmin(ring->share * (double)drill, (double)ring->most));
    return drill + 2 * circg_i_most(width, ring->least);
}

/* The different numbers in a setup such as "[2:(1+2*15+16):15]". */
static int64_t count_copper_layers(const struct xml_node *rules)
{
    const char *setup = circg_i_xml_text(find_parameter(rules, "layerSetup"), "value", "");
    bool seen[EAGLE_BOTTOM + 1] = {false};
    int64_t count = 0;
    while (*setup) {
        size_t digits = strspn(setup, "0123456789");
        int64_t layer = 0;
        if (circg_i_parse_integer(setup, digits, &layer) && layer <= EAGLE_BOTTOM) {
            count += !seen[layer];
            seen[layer] = true;
        }
        setup += digits > 0 ? digits : 1;
    }
    return count > 0 ? count : 2;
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
    sizes.via_diameter =
        circg_i_most(sizes.via_diameter, circg_i_eagle_ringed_diameter(&reader->via_ring, drill));
    XML_EACH (clearance, node, "clearance") {
        int64_t value = circg_i_xml_length(document, clearance, "value", CIRCG_MM, 0);
        sizes.clearance = circg_i_most(sizes.clearance, value);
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
    reader->long_elongation = fmin(read_share(document, rules, "psElongationLong", 100) / 100, 2);
    reader->offset_elongation =
        fmin(read_share(document, rules, "psElongationOffset", 100) / 100, 2);

    int64_t *settings = reader->draft->settings;
    settings[CIRCG_BOARD_COPPER_LAYERS] = count_copper_layers(rules);
    settings[CIRCG_BOARD_EDGE_CLEARANCE] =
        read_length(document, rules, "mdCopperDimension", 40 * MIL);
    settings[CIRCG_BOARD_HOLE_TO_HOLE] = read_length(document, rules, "mdDrill", 8 * MIL);

    struct net_class sizes = reader->draft->net_classes.at[0];
    for (const char *const *name = KEY("mdPadPad", "mdSmdPad", "mdSmdSmd"); *name; name++)
        sizes.clearance =
            circg_i_most(sizes.clearance, read_length(document, rules, *name, 8 * MIL));
    sizes.track_width = read_length(document, rules, "msWidth", 10 * MIL);
    sizes.via_diameter = circg_i_eagle_ringed_diameter(
        &reader->via_ring, read_length(document, rules, "msDrill", 24 * MIL));
    reader->draft->net_classes.at[0] = sizes;
    XML_EACH (node, circg_i_xml_child(board, "classes"), "class")
        read_class(reader, node, sizes);
}
