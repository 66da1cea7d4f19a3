/* SPICE netlists: what the cards mean. */
#include "core/number.h"
#include "core/words.h"
#include "io/netlist/spice_conditions.h"
#include "io/netlist/spice_primitives.h"

enum { LINES_TO_RECOGNIZE = 5000, FUNCTION_COUNT = 4 };

/* An element's nodes. With a choice of counts, the model's name ends them. */
static const struct device {
    const char *letters;
    size_t least_nodes;
    size_t most_nodes;
    circg_pin_type type;
    const char *functions[FUNCTION_COUNT];
} devices[] = {
    {"RCL", 2, 2, CIRCG_PIN_TYPE_PASSIVE, {NULL}},
    {"VI", 2, 2, CIRCG_PIN_TYPE_UNKNOWN, {"+", "-"}},
    {"BFHW", 2, 2, CIRCG_PIN_TYPE_UNKNOWN, {NULL}},
    {"D", 2, 2, CIRCG_PIN_TYPE_UNKNOWN, {"A", "K"}},
    {"JZ", 3, 3, CIRCG_PIN_TYPE_UNKNOWN, {"D", "G", "S"}},
    {"Q", 3, 5, CIRCG_PIN_TYPE_UNKNOWN, {"C", "B", "E", "S"}},
    {"M", 3, 7, CIRCG_PIN_TYPE_UNKNOWN, {"D", "G", "S", "B"}},
    {"EGSTOY", 4, 4, CIRCG_PIN_TYPE_UNKNOWN, {NULL}},
    {"K", 0, 0, CIRCG_PIN_TYPE_UNKNOWN, {NULL}},
    {"XANPU", 0, SIZE_MAX, CIRCG_PIN_TYPE_UNKNOWN, {NULL}},
};

struct spice {
    struct hierarchy hierarchy;
    struct names models;
    struct module *main;
    struct module *open; /* The innermost subcircuit that has not ended, or NULL. */
    uint64_t depth;
};

static const struct device *device_of(char letter)
{
    for (size_t i = 0; i < COUNT_OF(devices); i++)
        if (letter && strchr(devices[i].letters, circg_i_upper(letter)))
            return &devices[i];
    return NULL;
}

static bool is_card(const struct card *card, const char *keyword)
{
    return circg_i_same_word(card->words[0], keyword);
}

static uint32_t node(struct spice *spice, struct module *module, const char *name)
{
    /* PSpice's name for no connection, and its global nodes. */
    if (circg_i_same_word(name, "$d_nc"))
        return circg_i_unlisted_net(&spice->hierarchy, module, name);
    if (circg_i_starts_with(name, "$g_") || circg_i_starts_with(name, "$d_"))
        circg_i_declare_global(&spice->hierarchy, name);
    return circg_i_local_net(&spice->hierarchy, module,
                             circg_i_same_word(name, "gnd") ? "0" : name);
}

static bool is_model(struct spice *spice, const char *word)
{
    const char *key = circg_i_fold_name(&spice->hierarchy, word);
    return circg_i_names_find(&spice->models, key, strlen(key)) != CIRCG_NONE;
}

/* What may follow a model's name: an area, or "off". */
static bool is_setting(const char *word)
{
    double number = 0;
    return circg_i_parse_real(word, strlen(word), &number) || strchr("{'", word[0]) ||
           circg_i_same_word(word, "off");
}

static size_t nodes_before_model(struct spice *spice, const struct card *card,
                                 const struct device *device)
{
    size_t most = card->plain_count < 2 ? 0 : card->plain_count - 2;
    if (device->most_nodes == SIZE_MAX)
        return most;
    most = most < device->most_nodes ? most : device->most_nodes;
    for (size_t count = most; count >= device->least_nodes; count--)
        if (is_model(spice, card->words[1 + count]))
            return count;
    while (most > device->least_nodes && is_setting(card->words[1 + most]))
        most--;
    return most > device->least_nodes ? most : device->least_nodes;
}

/* An E or G source that a formula controls has no controlling nodes. */
static bool has_formula(const struct card *card)
{
    static const char *const words[] = {"value", "table", "laplace", "freq", "chebyshev"};
    if (card->count < 4)
        return false;
    const char *word = card->words[3];
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (circg_i_span_is((struct span){word, strcspn(word, "({")}, words[i]))
            return true;
    return card->plain_count == 3;
}

/* For "POLY(2)" or "POLY (2)" at the word `at`: how many words that is, and its dimension. */
static size_t polynomial_words(const struct card *card, size_t at, int64_t *dimension)
{
    if (card->plain_count < at + 2 || !circg_i_starts_with(card->words[at], "poly"))
        return 0;
    bool apart = card->words[at][4] == '\0';
    const char *number = apart ? card->words[at + 1] : card->words[at] + 4;
    number += strspn(number, "( ");
    bool valid = (apart || card->words[at][4] == '(') &&
                 circg_i_parse_integer(number, strcspn(number, " )"), dimension) &&
                 *dimension > 0 && *dimension <= (int64_t)card->count;
    return valid ? 1 + (size_t)apart : 0;
}

/* The nodes are `count` words from the word `first` on, with `gap` other words after two. */
struct node_list {
    size_t first;
    size_t count;
    size_t gap;
};

static struct node_list find_nodes(struct spice *spice, const struct card *card,
                                   const struct device *device)
{
    struct node_list nodes = {0};
    if (circg_i_upper(card->words[0][0]) == 'U' &&
        circg_i_find_primitive_nodes(card, &nodes.first, &nodes.count))
        return nodes;
    if (strchr("EeGg", card->words[0][0])) {
        /* The kind of source may be spelled out before its controlling nodes. */
        size_t kind = card->plain_count > 6 &&
                      circg_i_any_word("vcvs vccs", card->words[3], circg_i_same_word);
        int64_t dimension = 0;
        size_t gap = polynomial_words(card, 3 + kind, &dimension);
        if (gap > 0)
            return (struct node_list){1, 2 + 2 * (size_t)dimension, kind + gap};
        return (struct node_list){1, has_formula(card) ? 2 : 4, kind};
    }
    if (device->least_nodes == device->most_nodes)
        return (struct node_list){1, device->least_nodes, 0};
    return (struct node_list){1, nodes_before_model(spice, card, device), 0};
}

/* SPICE ignores case, but on a board "1M" is mega and "1F" a farad. So the two are lowered. */
static const char *with_board_scale(struct spice *spice, const char *word)
{
    size_t digits = strspn(word, "+-.0123456789");
    const char *scale = word + digits;
    if (digits == 0 || (*scale != 'M' && *scale != 'F') || circg_i_starts_with(scale, "meg"))
        return word;
    char *copy = circg_i_copy_string(spice->hierarchy.reader->arena, word);
    if (!copy)
        return word;
    copy[digits] = circg_i_lower(*scale);
    return copy;
}

static const char *passive_value(struct spice *spice, const struct card *card)
{
    const char key[] = {card->words[0][0], '=', '\0'};
    for (size_t i = card->plain_count; i + 1 < card->count; i++)
        if (circg_i_same_word(card->words[i], key) || circg_i_same_word(card->words[i], "value="))
            return with_board_scale(spice, card->words[i + 1]);
    /* A model's name may come before the value. */
    size_t last = card->plain_count > 4 && circg_i_is_letter(card->words[3][0]) ? 4 : 3;
    return last < card->plain_count ? with_board_scale(spice, card->words[last]) : "";
}

static const char *value_of(struct spice *spice, const struct card *card,
                            const struct device *device, size_t after_nodes)
{
    if (device->type == CIRCG_PIN_TYPE_PASSIVE)
        return passive_value(spice, card);
    if (after_nodes + 1 < card->plain_count &&
        circg_i_any_word("dc cccs ccvs", card->words[after_nodes], circg_i_same_word))
        after_nodes++;
    return after_nodes < card->plain_count ? card->words[after_nodes] : "";
}

/* XSPICE decorates its nodes, as in [a ~b] and %vd(c d), and CDL puts "/" before a subcircuit.
 * Gives NULL for a word that is no node. */
static const char *plain_node(struct spice *spice, char letter, const char *word)
{
    if (letter == 'X' && strcmp(word, "/") == 0)
        return NULL;
    if (letter != 'A')
        return word;
    word += strspn(word, "[~");
    size_t length = strcspn(word, "]");
    if (length == 0 || *word == '%' || circg_i_span_is((struct span){word, length}, "null"))
        return NULL;
    return circg_i_copy_text(spice->hierarchy.reader->arena, word, length);
}

static circg_status add_element(struct spice *spice, struct module *module, const struct card *card)
{
    struct hierarchy *hierarchy = &spice->hierarchy;
    const char *name = card->words[0];
    char letter = circg_i_upper(name[0]);
    const struct device *device = device_of(letter);
    if (!device)
        return BAD_PLACE(hierarchy, card->place, "'%.80s' starts no SPICE element or command",
                         name);
    struct node_list nodes = find_nodes(spice, card, device);
    size_t after_nodes = nodes.first + nodes.count + nodes.gap;
    bool needs_model = device->least_nodes != device->most_nodes;
    if (after_nodes + needs_model > card->plain_count)
        return BAD_PLACE(hierarchy, card->place, "%.80s needs %zu nodes%s", name, nodes.count,
                         needs_model ? " and the name of a model or subcircuit" : "");
    circg_i_add_instance(
        hierarchy, module,
        (struct instance){.name = name,
                          .value = nodes.first > 1 ? card->words[1]
                                                   : value_of(spice, card, device, after_nodes),
                          .place = card->place,
                          .names_module = letter == 'X'});
    uint32_t position = 0;
    for (size_t i = 0; i < nodes.count; i++) {
        const char *word = card->words[nodes.first + i + (i >= 2 ? nodes.gap : 0)];
        word = plain_node(spice, letter, word);
        if (!word)
            continue;
        circg_i_connect(
            hierarchy, module,
            (struct connection){.position = position++,
                                .bit = CIRCG_NONE,
                                .net = node(spice, module, word),
                                .type = device->type,
                                .function = i < FUNCTION_COUNT ? device->functions[i] : NULL});
    }
    return CIRCG_OK;
}

static circg_status open_subcircuit(struct spice *spice, const struct card *card)
{
    struct hierarchy *hierarchy = &spice->hierarchy;
    circg_context *ctx = hierarchy->reader->ctx;
    if (card->plain_count < 2)
        return BAD_PLACE(hierarchy, card->place, "a subcircuit needs a name");
    if (++spice->depth > ctx->limits[CIRCG_LIMIT_NESTING])
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                            "%s:%zu: definitions are nested deeper than the limit of %zu",
                            card->place.file, card->place.line, (size_t)spice->depth - 1);
    /* Libraries that are included twice define everything twice; as in simulators, the first
     * definition holds. The other gets a name that no card can spell. */
    const char *name = card->words[1];
    const struct module *earlier = circg_i_find_module(hierarchy, spice->open, name);
    bool repeated = earlier && earlier->outer == spice->open;
    struct spelled_number spare = circg_i_spell_scaled((int64_t)hierarchy->modules.count, 0);
    if (repeated) {
        circg_i_warn(ctx, "%s:%zu: '%s' is defined again; the one at %s:%zu holds",
                     card->place.file, card->place.line, name, earlier->place.file,
                     earlier->place.line);
        name = circg_i_copy_string(hierarchy->reader->arena,
                                   COMPOSE(hierarchy->reader, name, " ", spare.text));
        TRY(circg_i_reader_status(hierarchy->reader));
    }
    TRY(circg_i_add_module(hierarchy, name, spice->open, card->place, &spice->open));
    spice->open->is_used = repeated;
    for (size_t i = 2; i < card->plain_count; i++) {
        circg_i_add_port(hierarchy, spice->open, card->words[i], CIRCG_PIN_TYPE_UNKNOWN);
        circg_i_add_port_bit(hierarchy, spice->open, card->words[i],
                             node(spice, spice->open, card->words[i]));
    }
    return CIRCG_OK;
}

static circg_status close_subcircuit(struct spice *spice, const struct card *card)
{
    struct module *module = spice->open;
    if (!module)
        return BAD_PLACE(&spice->hierarchy, card->place, "%s without a .subckt", card->words[0]);
    /* An empty one declares a device that is modeled elsewhere. */
    module->is_leaf = module->instances.count == 0 && module->joined_nets.count == 0 &&
                      module->undecided.line == 0;
    spice->open = module->outer;
    spice->depth--;
    return CIRCG_OK;
}

static circg_status take_card(struct spice *spice, const struct card *card)
{
    struct module *module = spice->open ? spice->open : spice->main;
    if (card->undecided_by.line > 0) {
        /* Branches that only choose among models leave the circuit as it is. */
        if (card->words[0][0] != '.' ||
            circg_i_any_word(".subckt .macro .connect .global", card->words[0], circg_i_same_word))
            module->undecided = card->undecided_by;
        return CIRCG_OK;
    }
    if (is_card(card, ".subckt") || is_card(card, ".macro"))
        return open_subcircuit(spice, card);
    if (is_card(card, ".ends") || is_card(card, ".eom"))
        return close_subcircuit(spice, card);
    if (is_card(card, ".connect") && card->plain_count == 3) {
        uint32_t one = node(spice, module, card->words[1]);
        circg_i_join_nets(&spice->hierarchy, module, one, node(spice, module, card->words[2]));
    }
    if (card->words[0][0] == '.' || is_card(card, "simulator"))
        return CIRCG_OK;
    return add_element(spice, module, card);
}

/* Models and global nodes hold wherever they stand. */
static void declare_names(struct spice *spice, const struct card *card)
{
    struct hierarchy *hierarchy = &spice->hierarchy;
    if (is_card(card, ".model") && card->count > 1) {
        const char *key = circg_i_fold_name(hierarchy, card->words[1]);
        circg_i_names_add(hierarchy->reader->arena, &spice->models, key, strlen(key));
    }
    for (size_t i = 1; is_card(card, ".global") && i < card->plain_count; i++)
        circg_i_declare_global(hierarchy, card->words[i]);
}

static bool is_node_of_any(const card_vector *cards, const char *name)
{
    for (size_t i = 0; i < cards->count; i++)
        for (size_t word = 1; word < cards->at[i].plain_count; word++)
            if (cards->at[i].words[0][0] != '.' &&
                circg_i_same_word(cards->at[i].words[word], name))
                return true;
    return strcmp(name, "0") == 0;
}

/* People leave out the title, and a simulator then loses their first element. A title is taken for
 * one if it is as plain as "R1 a b 1k", or if the deck has its first two nodes. */
static circg_status check_title(struct spice *spice, const struct spice_deck *deck)
{
    const struct card *title = &deck->title;
    if (title->count < 4 || !device_of(title->words[0][0]))
        return CIRCG_OK;
    const char *name = title->words[0];
    bool is_numbered = name[1] && name[1 + strspn(name + 1, "0123456789")] == '\0';
    int known_nodes = is_node_of_any(&deck->cards, title->words[1]) +
                      is_node_of_any(&deck->cards, title->words[2]);
    bool has_value = circg_i_is_digit(title->words[3][strspn(title->words[3], "-.")]);
    if (known_nodes < 2 && !(is_numbered && (known_nodes > 0 || has_value)))
        return CIRCG_OK;
    return BAD_PLACE(
        &spice->hierarchy, title->place,
        "SPICE takes the first line as a title, but this looks like the element %.80s; "
        "put a title line above it, or if it is the title, a * before it",
        name);
}

/* Whether a model or a subcircuit is used that the deck does not define. */
static bool lacks_definitions(struct spice *spice)
{
    for (size_t m = 0; m < spice->hierarchy.modules.count; m++) {
        const struct module *module = spice->hierarchy.modules.at[m];
        for (size_t i = 0; i < module->instances.count; i++) {
            const struct instance *instance = &module->instances.at[i];
            if (instance->names_module
                    ? !circg_i_find_module(&spice->hierarchy, module, instance->value)
                    : strchr("DJZQMSA", circg_i_upper(instance->name[0])) &&
                          !is_model(spice, instance->value))
                return true;
        }
    }
    return false;
}

static circg_status parse_spice(struct netlist_reader *reader)
{
    struct spice spice = {.hierarchy = {.reader = reader,
                                        .noun = "subcircuit",
                                        .ignores_case = true,
                                        .needs_every_port = true}};
    struct spice_deck deck;
    TRY(circg_i_read_spice_cards(reader, &deck));
    TRY(check_title(&spice, &deck));
    TRY(circg_i_choose_spice_branches(&spice.hierarchy, &deck.cards));
    const card_vector cards = deck.cards;
    circg_i_declare_global(&spice.hierarchy, "0");
    for (size_t i = 0; i < cards.count; i++)
        declare_names(&spice, &cards.at[i]);
    TRY(circg_i_add_module(&spice.hierarchy, "", NULL, (struct location){reader->source->name, 1},
                           &spice.main));
    for (size_t i = 0; i < cards.count; i++) {
        TRY(take_card(&spice, &cards.at[i]));
        TRY(circg_i_reader_step(reader, i, cards.count));
    }
    if (spice.open)
        return BAD_PLACE(&spice.hierarchy, spice.open->place, "the subcircuit '%s' has no .ends",
                         spice.open->name);
    bool misses_elements = deck.missing.file && !lacks_definitions(&spice);
    TRY(circg_i_reader_status(reader));
    if (misses_elements)
        return BAD_PLACE(&spice.hierarchy, deck.missing,
                         "the included file is missing, and as no model is, it may hold elements; "
                         "give its folder with --include-path, or remove the line");
    bool has_main = spice.main->instances.count > 0 || spice.main->undecided.line > 0;
    return circg_i_flatten(&spice.hierarchy, has_main ? spice.main : NULL);
}

static circg_status read_spice(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_spice);
}

static bool is_command(struct span word)
{
    static const char *const commands[] = {".subckt", ".model", ".end",   ".ends",   ".include",
                                           ".tran",   ".ac",    ".dc",    ".op",     ".lib",
                                           ".global", ".param", ".title", ".control"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (circg_i_span_is(word, commands[i]))
            return true;
    return false;
}

/* SPICE has no signature: it shows by a command, or by lines that mostly start like "R1 a b". */
static int recognize_spice(const struct source *source)
{
    struct lines lines = {source->text, 0};
    size_t alike = 0;
    size_t unlike = 0;
    for (struct span line, word;
         circg_i_next_line(&lines, &line) && lines.number < LINES_TO_RECOGNIZE;) {
        if (!circg_i_next_word(&line, &word) || strchr("*+;", word.at[0]))
            continue;
        if (is_command(word))
            return 45;
        if (lines.number == 1)
            continue;
        bool fits = device_of(word.at[0]) && circg_i_is_digit(word.at[word.length - 1]) &&
                    circg_i_next_word(&line, &word) && word.at[0] != '=' && line.length > 0;
        *(fits ? &alike : &unlike) += 1;
    }
    return alike > unlike ? 15 : 0;
}

const struct format circg_i_spice_format = {
    .name = "spice",
    .extensions = ".cir .sp .spi .spice .ckt .cdl .sub",
    .recognize = recognize_spice,
    .read = read_spice,
};
