/* A circuit in our own XML: elements, nets and pins, each in the order of its number. */
#include "io/own/own.h"

static const char *const pin_types[] = {"unknown",       "passive",  "input",     "output",
                                        "bidirectional", "power_in", "power_out", NULL};

struct circuit_reader {
    struct xml_document *document;
    circg_builder *builder;
    uint32_t element_count;
    uint32_t net_count;
};

static circg_status read_text(const struct circuit_reader *reader, const struct xml_node *node,
                              const char *attribute, circg_circuit_key key, uint32_t index)
{
    return circg_builder_set_text(reader->document->ctx, reader->builder, key, index,
                                  circg_i_xml_text(node, attribute, ""));
}

static circg_status read_weight(const struct circuit_reader *reader, const struct xml_node *node,
                                circg_circuit_key key, uint32_t index)
{
    int64_t weight = circg_i_xml_integer(reader->document, node, "weight", 1);
    TRY(circg_i_xml_status(reader->document));
    return circg_builder_set_weight(reader->document->ctx, reader->builder, key, index, weight);
}

static circg_status read_element(struct circuit_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    const char *reference = circg_i_xml_required(document, node, "reference");
    bool terminals = circg_i_xml_flag(document, node, "terminals", false);
    TRY(circg_i_own_expect(document, node,
                           "reference value footprint sheet sheet_name id weight terminals", ""));
    uint32_t element = reader->element_count++;
    TRY(circg_builder_add_element(document->ctx, reader->builder, reference,
                                  circg_i_xml_text(node, "value", ""),
                                  circg_i_xml_text(node, "footprint", ""), NULL));
    TRY(read_text(reader, node, "sheet", CIRCG_ELEMENT_SHEETS, element));
    TRY(read_text(reader, node, "sheet_name", CIRCG_ELEMENT_SHEET_NAMES, element));
    TRY(read_text(reader, node, "id", CIRCG_ELEMENT_IDS, element));
    if (terminals)
        TRY(circg_builder_set_terminal_element(document->ctx, reader->builder, element));
    return read_weight(reader, node, CIRCG_ELEMENT_WEIGHTS, element);
}

static circg_status read_net(struct circuit_reader *reader, const struct xml_node *node)
{
    circg_context *ctx = reader->document->ctx;
    const char *name = circg_i_xml_text(node, "name", "");
    uint32_t net = 0;
    TRY(circg_i_own_expect(reader->document, node, "name weight", ""));
    TRY(circg_builder_add_net(ctx, reader->builder, name, &net));
    if (net != reader->net_count++)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "there is a net '%s' already", name);
    return read_weight(reader, node, CIRCG_NET_WEIGHTS, net);
}

static circg_status read_pin(struct circuit_reader *reader, const struct xml_node *node)
{
    struct xml_document *document = reader->document;
    circg_i_xml_required(document, node, "element");
    circg_i_xml_required(document, node, "net");
    uint32_t element = circg_i_own_index(document, node, "element", reader->element_count);
    uint32_t net = circg_i_own_index(document, node, "net", reader->net_count);
    int type = circg_i_xml_choice(document, node, "type", pin_types, CIRCG_PIN_TYPE_UNKNOWN);
    TRY(circg_i_own_expect(document, node, "element name net function type", ""));
    uint32_t pin = 0;
    TRY(circg_builder_add_pin(document->ctx, reader->builder, element,
                              circg_i_xml_text(node, "name", ""), net, &pin));
    TRY(read_text(reader, node, "function", CIRCG_PIN_FUNCTIONS, pin));
    return circg_builder_set_pin_type(document->ctx, reader->builder, pin, type);
}

static circg_status read_all(struct circuit_reader *reader, const struct xml_node *circuit,
                             const char *name,
                             circg_status (*read)(struct circuit_reader *, const struct xml_node *))
{
    XML_EACH (node, circuit, name) {
        TRY(circg_i_cancel_status(reader->document->ctx));
        TRY(circg_i_xml_blame(reader->document, node, read(reader, node)));
    }
    return CIRCG_OK;
}

static circg_status read_lists(struct circuit_reader *reader, const struct xml_node *node)
{
    TRY(circg_i_own_expect(reader->document, node, "", "element net pin"));
    TRY(read_all(reader, node, "element", read_element));
    TRY(read_all(reader, node, "net", read_net));
    return read_all(reader, node, "pin", read_pin);
}

circg_status circg_i_own_read_circuit(struct xml_document *document, const struct xml_node *node,
                                      circg_circuit **out)
{
    struct circuit_reader reader = {.document = document};
    TRY(circg_builder_new(document->ctx, &reader.builder));
    circg_status status = read_lists(&reader, node);
    if (status == CIRCG_OK)
        status = circg_builder_finish(document->ctx, reader.builder, out);
    circg_builder_free(reader.builder);
    return status;
}

static void write_element(struct xml_writer *writer, const circg_circuit *circuit, uint32_t element)
{
    circg_i_xml_open_tag(writer, "element");
    circg_i_xml_put(writer, "reference", circuit->references[element]);
    circg_i_own_put_text(writer, "value", circuit->values[element]);
    circg_i_own_put_text(writer, "footprint", circuit->footprints[element]);
    circg_i_own_put_text(writer, "sheet", circuit->sheets[element]);
    circg_i_own_put_text(writer, "sheet_name", circuit->sheet_names[element]);
    circg_i_own_put_text(writer, "id", circuit->ids[element]);
    if (circuit->element_weights[element] != 1)
        circg_i_xml_put_integer(writer, "weight", circuit->element_weights[element]);
    circg_i_own_put_flag(writer, "terminals", element == circuit->terminal_element);
    circg_i_xml_close_tag(writer, "element");
}

static void write_net(struct xml_writer *writer, const circg_circuit *circuit, uint32_t net)
{
    circg_i_xml_open_tag(writer, "net");
    circg_i_own_put_text(writer, "name", circuit->net_names[net]);
    if (circuit->net_weights[net] != 1)
        circg_i_xml_put_integer(writer, "weight", circuit->net_weights[net]);
    circg_i_xml_close_tag(writer, "net");
}

static void write_pin(struct xml_writer *writer, const circg_circuit *circuit, uint32_t pin)
{
    circg_i_xml_open_tag(writer, "pin");
    circg_i_own_put_index(writer, "element", circuit->pin_elements[pin]);
    circg_i_own_put_text(writer, "name", circuit->pin_names[pin]);
    circg_i_own_put_index(writer, "net", circuit->pin_nets[pin]);
    circg_i_own_put_text(writer, "function", circuit->pin_functions[pin]);
    if (circuit->pin_types[pin] != CIRCG_PIN_TYPE_UNKNOWN)
        circg_i_xml_put(writer, "type", pin_types[circuit->pin_types[pin]]);
    circg_i_xml_close_tag(writer, "pin");
}

void circg_i_own_write_circuit(struct xml_writer *writer, const circg_circuit *circuit)
{
    circg_i_xml_open_tag(writer, "circuit");
    for (uint32_t element = 0; element < circuit->element_count && !writer->out->arena.failure;
         element++)
        write_element(writer, circuit, element);
    for (uint32_t net = 0; net < circuit->net_count && !writer->out->arena.failure; net++)
        write_net(writer, circuit, net);
    for (uint32_t pin = 0; pin < circuit->pin_count && !writer->out->arena.failure; pin++)
        write_pin(writer, circuit, pin);
    circg_i_xml_close_tag(writer, "circuit");
}
