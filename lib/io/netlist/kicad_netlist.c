/* KiCad's netlist: one tree, spelled as XML or as an S-expression. */
#include "core/names.h"
#include "io/kicad/assembly.h"
#include "io/kicad/pin_type.h"
#include "io/netlist/reader.h"
#include "io/sexpr.h"
#include "io/xml/xml.h"

/* Access to the tree in either spelling. Each function takes a NULL node as an empty one. */
struct spelling {
    const void *(*first)(const void *node, const char *name);
    const void *(*next)(const void *node, const char *name);
    const char *(*field)(struct arena *arena, const void *node, const char *name);
    size_t (*line)(const struct source *source, const void *node);
};

struct library_pin {
    const char *function;
    circg_pin_type type;
};

struct kicad_netlist {
    struct netlist_reader *reader;
    const struct spelling *tree;
    struct names references;
    index_vector element_of_reference;
    text_vector symbols;            /* Of each element, as "LIBRARY\nPART". */
    struct names library_pin_names; /* As "SYMBOL\nPIN". */
    VECTOR(struct library_pin) library_pins;
    struct names pins; /* As "REFERENCE\nPIN". */
    index_vector net_of_pin;
    bool numbers_functions; /* It is from KiCad 10 or later. */
    bool warned;
};

#define TREE_EACH(child, file, node, name)                                                         \
    for (const void *(child) = (file)->tree->first((node), (name)); (child);                       \
         (child) = (file)->tree->next((child), (name)))

static const void *first_tag(const void *node, const char *name)
{
    return circg_i_xml_child(node, name);
}

static const void *next_tag(const void *node, const char *name)
{
    return circg_i_xml_next(node, name);
}

static const char *tag_field(struct arena *arena, const void *node, const char *name)
{
    (void)arena;
    const char *attribute = circg_i_xml_text(node, name, NULL);
    return attribute ? attribute : circg_i_xml_child_text(node, name);
}

static size_t tag_line(const struct source *source, const void *node)
{
    (void)source;
    return ((const struct xml_node *)node)->line;
}

static const void *first_list(const void *node, const char *name)
{
    return circg_i_sexpr_find(node, name);
}

static const void *next_list(const void *node, const char *name)
{
    do
        node = circg_i_sexpr_next(node);
    while (node && !circg_i_sexpr_is(node, name));
    return node;
}

static const char *list_field(struct arena *arena, const void *node, const char *name)
{
    return circg_i_sexpr_text(arena, circg_i_sexpr_value(node, name));
}

static size_t list_line(const struct source *source, const void *node)
{
    return circg_i_sexpr_line(source, ((const struct sexpr *)node)->text);
}

static const char *field(const struct kicad_netlist *file, const void *node, const char *name)
{
    return file->tree->field(file->reader->arena, node, name);
}

static circg_status require_field(const struct kicad_netlist *file, const void *node,
                                  const char *name, const char **out)
{
    *out = field(file, node, name);
    TRY(circg_i_reader_status(file->reader));
    if (**out)
        return CIRCG_OK;
    return BAD_LINE(file->reader, file->tree->line(file->reader->source, node), "'%s' is missing",
                    name);
}

/* Only the first oddity gets its line, since finding a line may mean counting from the top. */
static void warn_about(struct kicad_netlist *file, const void *node, const char *reference,
                       const char *problem)
{
    const struct source *source = file->reader->source;
    if (file->warned)
        circg_i_warn(file->reader->ctx, "%s: %s %s", source->name, reference, problem);
    else
        circg_i_warn(file->reader->ctx, "%s:%zu: %s %s", source->name,
                     file->tree->line(source, node), reference, problem);
    file->warned = true;
}

static const char *symbol_of(const struct kicad_netlist *file, const void *node, const char *part)
{
    struct netlist_reader *reader = file->reader;
    const char *copy =
        circg_i_copy_string(reader->arena, COMPOSE(reader, field(file, node, "lib"), "\n", part));
    return copy ? copy : "";
}

static void add_library_pins(struct kicad_netlist *file, const void *libpart, const char *part)
{
    struct netlist_reader *reader = file->reader;
    const char *symbol = symbol_of(file, libpart, part);
    TREE_EACH (pin, file, file->tree->first(libpart, "pins"), "pin") {
        const char *name = field(file, pin, "name");
        struct library_pin entry = {strcmp(name, "~") == 0 ? "" : name,
                                    circg_i_kicad_pin_type(field(file, pin, "type"))};
        const char *key = COMPOSE(reader, symbol, "\n", field(file, pin, "num"));
        if (circg_i_names_add(reader->arena, &file->library_pin_names, key, strlen(key)) ==
            file->library_pins.count)
            PUSH(reader->arena, file->library_pins, entry);
    }
}

/* From KiCad 6, a symbol of several units lists an id for each. */
static const char *symbol_id(const struct kicad_netlist *file, const void *comp)
{
    const char *ids = field(file, comp, "tstamps");
    ids = *ids ? ids : field(file, comp, "tstamp");
    const char *first = circg_i_copy_text(file->reader->arena, ids, strcspn(ids, " "));
    return first ? first : "";
}

static circg_status add_component(struct kicad_netlist *file, const char *reference,
                                  const void *comp)
{
    struct netlist_reader *reader = file->reader;
    circg_context *ctx = reader->ctx;
    uint32_t element = 0;
    TRY(circg_builder_add_element(ctx, reader->builder, reference, field(file, comp, "value"),
                                  field(file, comp, "footprint"), &element));
    const void *sheet = file->tree->first(comp, "sheetpath");
    const char *id = symbol_id(file, comp);
    TRY(circg_builder_set_text(ctx, reader->builder, CIRCG_ELEMENT_SHEETS, element,
                               field(file, sheet, "tstamps")));
    TRY(circg_builder_set_text(ctx, reader->builder, CIRCG_ELEMENT_SHEET_NAMES, element,
                               field(file, sheet, "names")));
    TRY(circg_builder_set_text(ctx, reader->builder, CIRCG_ELEMENT_IDS, element, id));
    TRY(circg_builder_set_text(ctx, reader->builder, CIRCG_ELEMENT_SYMBOLS, element, id));
    const void *libsource = file->tree->first(comp, "libsource");
    PUSH(reader->arena, file->symbols, symbol_of(file, libsource, field(file, libsource, "part")));
    uint32_t number =
        circg_i_names_add(reader->arena, &file->references, reference, strlen(reference));
    if (number == file->element_of_reference.count)
        PUSH(reader->arena, file->element_of_reference, element);
    else if (number != CIRCG_NONE)
        return BAD_LINE(reader, file->tree->line(reader->source, comp),
                        "%s is listed twice, so its pins are ambiguous; annotate the schematic",
                        reference);
    return circg_i_reader_step(reader, 0, 0);
}

static circg_status find_element(struct kicad_netlist *file, const void *node,
                                 const char *reference, uint32_t *element)
{
    uint32_t number = circg_i_names_find(&file->references, reference, strlen(reference));
    if (number == CIRCG_NONE) {
        warn_about(file, node, reference, "is on a net but not among the components; it is added");
        number = (uint32_t)file->element_of_reference.count;
        TRY(add_component(file, reference, NULL));
    }
    *element = file->element_of_reference.at[number];
    return CIRCG_OK;
}

/* Version E tells a pin's function and type at the node; version D only in the library. */
static struct library_pin describe_pin(const struct kicad_netlist *file, const void *node,
                                       uint32_t element, const char *name)
{
    const char *type = field(file, node, "pintype");
    const char *key = COMPOSE(file->reader, file->symbols.at[element], "\n", name);
    uint32_t known = circg_i_names_find(&file->library_pin_names, key, strlen(key));
    if (!*type && known < file->library_pins.count)
        return file->library_pins.at[known];
    const char *function = field(file, node, "pinfunction");
    if (file->numbers_functions)
        function = circg_i_kicad_10_pin_function(file->reader->arena, function, name);
    return (struct library_pin){function, circg_i_kicad_pin_type(type)};
}

static circg_status add_node(struct kicad_netlist *file, const void *node, uint32_t net)
{
    struct netlist_reader *reader = file->reader;
    const char *reference = NULL;
    const char *name = field(file, node, "pin");
    uint32_t element = 0;
    TRY(require_field(file, node, "ref", &reference));
    TRY(find_element(file, node, reference, &element));

    /* The units of one symbol each list the pins that they share. */
    const char *key = COMPOSE(reader, reference, "\n", name);
    uint32_t number = circg_i_names_add(reader->arena, &file->pins, key, strlen(key));
    if (number == file->net_of_pin.count)
        PUSH(reader->arena, file->net_of_pin, CIRCG_NONE);
    TRY(circg_i_reader_step(reader, 0, 0));
    if (file->net_of_pin.at[number] == net)
        return CIRCG_OK;
    file->net_of_pin.at[number] = net;
    struct library_pin pin = describe_pin(file, node, element, name);
    return circg_i_add_typed_pin(reader, element, name, pin.function, net, pin.type);
}

static circg_status locate(const struct kicad_netlist *file, const void *node, circg_status status)
{
    const struct source *source = file->reader->source;
    if (status == CIRCG_OK)
        return status;
    return circg_i_locate_limit(file->reader->ctx, status, source->name,
                                file->tree->line(source, node));
}

/* As in "Eeschema 10.0.6". Old releases name a date there, in brackets. */
static bool is_from_kicad_10_on(const char *tool)
{
    static const char name[] = "Eeschema ";
    const char *release = circg_i_starts_with(tool, name) ? tool + strlen(name) : "";
    return strspn(release, "0123456789") == 2 && release[2] == '.';
}

static circg_status read_tree(struct netlist_reader *reader, const struct spelling *tree,
                              const void *root)
{
    struct kicad_netlist file = {.reader = reader, .tree = tree};
    if (!tree->first(root, "components") || !tree->first(root, "nets"))
        return BAD_LINE(reader, tree->line(reader->source, root),
                        "a KiCad netlist must have 'components' and 'nets'");
    file.numbers_functions = is_from_kicad_10_on(field(&file, tree->first(root, "design"), "tool"));
    TREE_EACH (libpart, &file, tree->first(root, "libparts"), "libpart") {
        add_library_pins(&file, libpart, field(&file, libpart, "part"));
        TRY(circg_i_reader_step(reader, 0, 0));
    }
    TREE_EACH (comp, &file, tree->first(root, "components"), "comp") {
        const char *reference = NULL;
        TRY(require_field(&file, comp, "ref", &reference));
        TRY(locate(&file, comp, add_component(&file, reference, comp)));
    }
    TREE_EACH (list, &file, tree->first(root, "nets"), "net") {
        uint32_t net = 0;
        TRY(locate(&file, list,
                   circg_i_add_distinct_net(reader, field(&file, list, "name"), &net)));
        TRY(locate(&file, list,
                   circg_builder_set_text(reader->ctx, reader->builder, CIRCG_NET_CLASSES, net,
                                          field(&file, list, "class"))));
        TREE_EACH (node, &file, list, "node")
            TRY(locate(&file, node, add_node(&file, node, net)));
    }
    if (file.symbols.count == 0)
        circg_i_warn(reader->ctx, "%s: the netlist has no components", reader->source->name);
    return CIRCG_OK;
}

static circg_status parse_kicad_netlist(struct netlist_reader *reader)
{
    static const struct spelling tags = {first_tag, next_tag, tag_field, tag_line};
    static const struct spelling lists = {first_list, next_list, list_field, list_line};
    const char *text = reader->source->text;
    if (text[strspn(text, " \t\r\n")] != '<') {
        struct sexpr *root = NULL;
        TRY(circg_i_sexpr_parse(reader->ctx, reader->arena, reader->source, SEXPR_KICAD, &root));
        return read_tree(reader, &lists, root);
    }
    struct xml_document document;
    circg_status status = circg_i_xml_parse(reader->ctx, reader->source, &document);
    if (status == CIRCG_OK)
        status = read_tree(reader, &tags, document.root);
    circg_i_xml_close(&document);
    return status;
}

static circg_status read_kicad_netlist(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_kicad_netlist);
}

static int recognize_kicad_netlist(const struct source *source)
{
    bool fits = circg_i_sexpr_opens_with(source, "export") || circg_i_xml_root_is(source, "export");
    return fits ? 100 : 0;
}

const struct format circg_i_kicad_netlist_format = {
    .name = "kicad-netlist",
    .extensions = ".net",
    .drops_placement = true,
    .recognize = recognize_kicad_netlist,
    .read = read_kicad_netlist,
    .write = circg_i_kicad_write_netlist,
};
