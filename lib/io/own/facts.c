/* A board's settings and facts as attributes. All but the first four settings came with version 2,
 * and are left out where they are as usual. */
#include "io/own/facts.h"

#include "core/format.h"
#include "core/number.h"
#include "core/words.h"

#include <string.h>

enum syntax { LENGTH, INTEGER, FLAG, CHOICE, BITS, INNER_LAYERS };

struct spelling {
    const char *attribute;
    enum syntax syntax;
    const char *const *words; /* Of a choice, or for each bit. They end with NULL. */
};

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const checks[] = {
    "courtyards",   "holes_under_bodies", "clearance", "shorts", "hole_clearance",
    "hole_to_hole", "edge_clearance",     "keepouts",  "mask",   "track_width",
    "via_diameter", "hole_size",          NULL};

static const struct spelling settings[BOARD_SETTING_COUNT] = {
    [CIRCG_BOARD_COPPER_LAYERS] = {"copper_layers", INTEGER, NULL},
    [CIRCG_BOARD_EDGE_CLEARANCE] = {"edge_clearance", LENGTH, NULL},
    [CIRCG_BOARD_HOLE_CLEARANCE] = {"hole_clearance", LENGTH, NULL},
    [CIRCG_BOARD_HOLE_TO_HOLE] = {"hole_to_hole", LENGTH, NULL},
    [CIRCG_BOARD_MIN_CLEARANCE] = {"min_clearance", LENGTH, NULL},
    [CIRCG_BOARD_MIN_TRACK_WIDTH] = {"min_track_width", LENGTH, NULL},
    [CIRCG_BOARD_MIN_VIA_DIAMETER] = {"min_via_diameter", LENGTH, NULL},
    [CIRCG_BOARD_MIN_DRILL] = {"min_drill", LENGTH, NULL},
    [CIRCG_BOARD_MIN_ANNULAR_RING] = {"min_annular_ring", LENGTH, NULL},
    [CIRCG_BOARD_MASK_WEB] = {"mask_web", LENGTH, NULL},
    [CIRCG_BOARD_MASK_TO_COPPER] = {"mask_to_copper", LENGTH, NULL},
    [CIRCG_BOARD_VIA_MASK_MARGIN] = {"via_mask_margin", LENGTH, NULL},
    [CIRCG_BOARD_ADVISED_EDGE_CLEARANCE] = {"advised_edge_clearance", LENGTH, NULL},
    [CIRCG_BOARD_ADVISED_HOLE_CLEARANCE] = {"advised_hole_clearance", LENGTH, NULL},
    [CIRCG_BOARD_OPEN_VIA_SIDES] = {"open_via_sides", CHOICE, circg_i_own_sides_names},
    [CIRCG_BOARD_WARNED_CHECKS] = {"warned_checks", BITS, checks},
    [CIRCG_BOARD_IGNORED_CHECKS] = {"ignored_checks", BITS, checks},
};

static const struct spelling facts[FACT_COUNT] = {
    [CIRCG_FACT_PART_ATTRIBUTES] = {"attributes", BITS,
                                    WORDS("dnp", "not_in_positions", "not_in_bom", "board_only",
                                          "smd", "through_hole", "needs_no_courtyard",
                                          "may_bridge_mask")},
    [CIRCG_FACT_PAD_FLAGS] = {"flags", BITS,
                              WORDS("unplated", "contact", "castellated", "overrides",
                                    "upright_spokes", "relieved", "unpoured")},
    [CIRCG_FACT_PAD_INNER_LAYERS] = {"inner", INNER_LAYERS, NULL},
    [CIRCG_FACT_PAD_BARE_SIDES] = {"bare_sides", CHOICE, circg_i_own_sides_names},
    [CIRCG_FACT_PAD_MASK_SIDES] = {"mask_sides", CHOICE, circg_i_own_sides_names},
    [CIRCG_FACT_PAD_MASK_MARGIN] = {"mask_margin", LENGTH, NULL},
    [CIRCG_FACT_COPPER_FORM] = {"form", CHOICE, WORDS("plain", "arc", "text", "micro_via")},
    [CIRCG_FACT_COPPER_INNER_LAYERS] = {"inner", INNER_LAYERS, NULL},
    [CIRCG_FACT_COPPER_DRILL] = {"drill", LENGTH, NULL},
    [CIRCG_FACT_COPPER_MASK_SIDES] = {"mask_sides", CHOICE, circg_i_own_sides_names},
    [CIRCG_FACT_COPPER_LOCKED] = {"locked", FLAG, NULL},
    [CIRCG_FACT_KEEPOUT_INNER_LAYERS] = {"inner", INNER_LAYERS, NULL},
    [CIRCG_FACT_KEEPOUT_ROLE] = {"role", CHOICE, WORDS("area", "edge", "mask_opening")},
    [CIRCG_FACT_AREA_INNER_LAYERS] = {"inner", INNER_LAYERS, NULL},
    [CIRCG_FACT_ZONE_INNER_LAYERS] = {"inner", INNER_LAYERS, NULL},
    [CIRCG_FACT_ZONE_PRIORITY] = {"priority", INTEGER, NULL},
    [CIRCG_FACT_ZONE_CLEARANCE] = {"clearance", LENGTH, NULL},
    [CIRCG_FACT_ZONE_MIN_WIDTH] = {"min_width", LENGTH, NULL},
    [CIRCG_FACT_ZONE_CONNECTION] = {"connection", CHOICE,
                                    WORDS("thermal", "solid", "none", "thermal_if_drilled")},
    [CIRCG_FACT_ZONE_THERMAL_GAP] = {"thermal_gap", LENGTH, NULL},
    [CIRCG_FACT_ZONE_SPOKE_WIDTH] = {"spoke_width", LENGTH, NULL},
    [CIRCG_FACT_CLASS_VIA_DIAMETER] = {"via_diameter", LENGTH, NULL},
    [CIRCG_FACT_CLASS_VIA_DRILL] = {"via_drill", LENGTH, NULL},
    [CIRCG_FACT_CLASS_PAIR_WIDTH] = {"pair_width", LENGTH, NULL},
    [CIRCG_FACT_CLASS_PAIR_GAP] = {"pair_gap", LENGTH, NULL},
    [CIRCG_FACT_CLASS_INHERITS] = {"inherits", FLAG, NULL},
    [CIRCG_FACT_RULE_INNER_LAYERS] = {"inner", INNER_LAYERS, NULL},
    [CIRCG_FACT_RULE_SEVERITY] = {"severity", CHOICE, WORDS("board", "error", "warning", "ignore")},
    [CIRCG_FACT_RULE_LEAST] = {"least", LENGTH, NULL},
    [CIRCG_FACT_RULE_PREFERRED] = {"preferred", LENGTH, NULL},
    [CIRCG_FACT_RULE_MOST] = {"most", LENGTH, NULL},
    [CIRCG_FACT_RULE_DISALLOWS] = {"disallows", BITS,
                                   WORDS("bodies", "pads", "tracks", "vias", "pours", "holes",
                                         "through_vias", "blind_vias", "buried_vias",
                                         "micro_vias")},
};

static void put_list(struct xml_writer *writer, const struct spelling *spelling, int64_t bits)
{
    char list[MESSAGE_SIZE] = "";
    if (spelling->syntax == INNER_LAYERS && (bits == 0 || bits == CIRCG_ALL_INNER_LAYERS))
        circg_i_format_more(list, sizeof list, "%s", bits ? "all" : "none");
    else if (spelling->syntax == INNER_LAYERS)
        for (int layer = 1; layer <= MOST_NAMED_INNER_LAYERS; layer++) {
            if (bits & CIRCG_INNER_LAYER(layer))
                circg_i_format_more(list, sizeof list, "%s%d", *list ? " " : "", layer);
        }
    else
        for (int bit = 0; spelling->words[bit]; bit++)
            if (bits >> bit & 1)
                circg_i_format_more(list, sizeof list, "%s%s", *list ? " " : "",
                                    spelling->words[bit]);
    circg_i_xml_put(writer, spelling->attribute, list);
}

static void put_value(struct xml_writer *writer, const struct spelling *spelling, int64_t value)
{
    if (spelling->syntax == LENGTH)
        circg_i_xml_put_mm(writer, spelling->attribute, value);
    else if (spelling->syntax == INTEGER)
        circg_i_xml_put_integer(writer, spelling->attribute, value);
    else if (spelling->syntax == FLAG)
        circg_i_own_put_flag(writer, spelling->attribute, value);
    else if (spelling->syntax == CHOICE)
        circg_i_xml_put(writer, spelling->attribute, spelling->words[value]);
    else
        put_list(writer, spelling, value);
}

void circg_i_own_put_settings(struct xml_writer *writer, const circg_board *board)
{
    for (circg_board_setting setting = 0; setting < BOARD_SETTING_COUNT; setting++) {
        const int64_t value = circg_i_setting_of(board, setting);
        if (value != 0 || setting <= CIRCG_BOARD_HOLE_TO_HOLE)
            put_value(writer, &settings[setting], value);
    }
}

static bool is_unusual(circg_item_kind kind, const void *thing, circg_fact fact)
{
    return circg_i_kind_of_fact(fact) == kind &&
           circg_i_fact_of(thing, fact) != circg_i_usual_fact(thing, fact);
}

void circg_i_own_put_facts(struct xml_writer *writer, circg_item_kind kind, const void *thing)
{
    for (circg_fact fact = 0; fact < FACT_COUNT; fact++)
        if (is_unusual(kind, thing, fact))
            put_value(writer, &facts[fact], circg_i_fact_of(thing, fact));
}

bool circg_i_own_has_facts(const circg_board *board)
{
    for (circg_board_setting setting = CIRCG_BOARD_HOLE_TO_HOLE + 1; setting < BOARD_SETTING_COUNT;
         setting++)
        if (circg_i_setting_of(board, setting) != 0)
            return true;
    for (circg_fact fact = 0; fact < FACT_COUNT; fact++) {
        const circg_item_kind kind = circg_i_kind_of_fact(fact);
        for (uint32_t part = CIRCG_NONE; part != board->circuit->element_count; part++) {
            const struct things things = circg_i_things_of(board, kind, part);
            for (size_t i = 0; i < things.count; i++)
                if (is_unusual(kind, circg_i_thing_at(things, i), fact))
                    return true;
        }
    }
    return false;
}

/* -1 if the word is unknown. */
static int64_t bits_of_word(const struct spelling *spelling, const char *word, size_t length)
{
    for (int bit = 0; spelling->syntax == BITS && spelling->words[bit]; bit++)
        if (circg_i_is_listed(spelling->words[bit], word, length))
            return INT64_C(1) << bit;
    if (spelling->syntax == BITS)
        return -1;
    if (circg_i_is_listed("all none", word, length))
        return *word == 'a' ? CIRCG_ALL_INNER_LAYERS : 0;
    int64_t layer = 0;
    const bool is_layer = circg_i_parse_integer(word, length, &layer) && layer >= 1 &&
                          layer <= MOST_NAMED_INNER_LAYERS;
    return is_layer ? CIRCG_INNER_LAYER(layer) : -1;
}

static int64_t read_list(struct xml_document *document, const struct xml_node *node,
                         const struct spelling *spelling)
{
    int64_t bits = 0;
    const char *text = circg_i_xml_text(node, spelling->attribute, "");
    while (*(text += strspn(text, " "))) {
        const size_t length = strcspn(text, " ");
        const int64_t more = bits_of_word(spelling, text, length);
        if (more < 0) {
            circg_i_xml_fail(document, node, "'%.*s' does not belong in %s", (int)length, text,
                             spelling->attribute);
            return 0;
        }
        bits |= more;
        text += length;
    }
    return bits;
}

static int64_t read_value(struct xml_document *document, const struct xml_node *node,
                          const struct spelling *spelling)
{
    if (spelling->syntax == LENGTH)
        return circg_i_xml_length(document, node, spelling->attribute, CIRCG_MM, 0);
    if (spelling->syntax == INTEGER)
        return circg_i_xml_integer(document, node, spelling->attribute, 0);
    if (spelling->syntax == FLAG)
        return circg_i_xml_flag(document, node, spelling->attribute, false);
    if (spelling->syntax == CHOICE)
        return circg_i_xml_choice(document, node, spelling->attribute, spelling->words, 0);
    return read_list(document, node, spelling);
}

circg_status circg_i_own_read_settings(struct xml_document *document, const struct xml_node *node,
                                       circg_board *board)
{
    for (circg_board_setting setting = 0; setting < BOARD_SETTING_COUNT; setting++) {
        if (!circg_i_xml_text(node, settings[setting].attribute, NULL))
            continue;
        const int64_t value = read_value(document, node, &settings[setting]);
        TRY(circg_i_xml_status(document));
        TRY(circg_board_set_setting(document->ctx, board, setting, value));
    }
    return CIRCG_OK;
}

circg_status circg_i_own_read_facts(struct xml_document *document, const struct xml_node *node,
                                    circg_board *board, circg_item_kind kind, uint32_t part,
                                    uint32_t index)
{
    for (circg_fact fact = 0; fact < FACT_COUNT; fact++) {
        if (circg_i_kind_of_fact(fact) != kind ||
            !circg_i_xml_text(node, facts[fact].attribute, NULL))
            continue;
        const int64_t value = read_value(document, node, &facts[fact]);
        TRY(circg_i_xml_status(document));
        TRY(circg_board_set_fact(document->ctx, board, fact, part, index, value));
    }
    return CIRCG_OK;
}

void circg_i_own_list_attributes(circg_item_kind kind, char *list, size_t size)
{
    for (size_t i = 0; kind == CIRCG_ITEM_OUTLINE && i < COUNT_OF(settings); i++)
        circg_i_format_more(list, size, " %s", settings[i].attribute);
    for (circg_fact fact = 0; fact < FACT_COUNT; fact++)
        if (circg_i_kind_of_fact(fact) == kind)
            circg_i_format_more(list, size, " %s", facts[fact].attribute);
}
