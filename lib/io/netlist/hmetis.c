/* hMETIS hypergraphs. A vertex is an element; vertices and nets are named by their numbers. */
#include "core/number.h"
#include "io/netlist/reader.h"

#include <inttypes.h>

static const int64_t largest_weight = INT64_C(1) << 36;

/* A vertex on no net takes no room in the file, so a header alone could ask for gigabytes. */
enum { MOST_UNMENTIONED_VERTICES = 1000000 };

struct header {
    int64_t nets;
    int64_t vertices;
    bool net_weights;
    bool vertex_weights;
};

struct hmetis {
    struct netlist_reader *reader;
    struct lines lines;
    struct header header;
    uint32_t *last_net; /* For each vertex, one more than the last net that held it. */
    size_t repeats;
    size_t first_repeat_line;
    size_t pins;
};

static bool next_data_line(struct lines *lines, struct span *line)
{
    return circg_i_next_uncommented_line(lines, '%', line);
}

static bool parse_header(struct lines *lines, struct header *header)
{
    int64_t numbers[3] = {0};
    size_t count = 0;
    struct span line;
    struct span word;
    if (!next_data_line(lines, &line))
        return false;
    for (; circg_i_next_word(&line, &word); count++)
        if (count == 3 || !circg_i_parse_integer(word.at, word.length, &numbers[count]) ||
            numbers[count] < 0)
            return false;
    *header = (struct header){numbers[0], numbers[1], numbers[2] % 10 == 1, numbers[2] >= 10};
    return count >= 2 && numbers[2] <= 11 && numbers[2] % 10 <= 1;
}

static int recognize_hmetis(const struct source *source)
{
    struct lines lines = {source->text, 0};
    struct header header;
    struct span line;
    if (!parse_header(&lines, &header))
        return 0;
    return !next_data_line(&lines, &line) || circg_i_is_digit(line.at[0]) ? 50 : 10;
}

static circg_status take_weight(struct hmetis *file, struct span *line, circg_circuit_key key,
                                uint32_t index)
{
    struct netlist_reader *reader = file->reader;
    struct span word;
    int64_t weight = 0;
    circg_i_next_word(line, &word);
    if (!circg_i_parse_integer(word.at, word.length, &weight) || weight < 0 ||
        weight > largest_weight)
        return BAD_LINE(reader, file->lines.number,
                        "'%.*s' is not a weight, which is a whole number from 0 to 2^36",
                        SPAN_IN_MESSAGE(word));
    return circg_builder_set_weight(reader->ctx, reader->builder, key, index, weight);
}

static circg_status add_vertex_to_net(struct hmetis *file, struct span word, uint32_t net)
{
    struct netlist_reader *reader = file->reader;
    int64_t vertex = 0;
    if (!circg_i_parse_integer(word.at, word.length, &vertex) || vertex < 1 ||
        vertex > file->header.vertices)
        return BAD_LINE(reader, file->lines.number,
                        "'%.*s' is not a vertex; they are numbered from 1 to %" PRId64,
                        SPAN_IN_MESSAGE(word), file->header.vertices);
    if (file->last_net[vertex - 1] == net + 1) {
        if (file->repeats++ == 0)
            file->first_repeat_line = file->lines.number;
        return CIRCG_OK;
    }
    file->last_net[vertex - 1] = net + 1;
    TRY(circg_i_poll_reading(reader->ctx, ++file->pins, net, (size_t)file->header.nets));
    return circg_builder_add_pin(reader->ctx, reader->builder, (uint32_t)(vertex - 1), "", net,
                                 NULL);
}

static circg_status read_net(struct hmetis *file, uint32_t net)
{
    struct netlist_reader *reader = file->reader;
    struct span line;
    if (!next_data_line(&file->lines, &line))
        return BAD_LINE(reader, file->lines.number,
                        "the file ends after %" PRIu32 " of its %" PRId64 " nets", net,
                        file->header.nets);
    reader->place.line = file->lines.number;
    TRY(circg_builder_add_net(reader->ctx, reader->builder, circg_i_spell_scaled(net + 1, 0).text,
                              NULL));
    if (file->header.net_weights)
        TRY(take_weight(file, &line, CIRCG_NET_WEIGHTS, net));
    for (struct span word; circg_i_next_word(&line, &word);)
        TRY(add_vertex_to_net(file, word, net));
    return CIRCG_OK;
}

static circg_status read_vertex_weight(struct hmetis *file, uint32_t vertex)
{
    struct span line;
    if (!next_data_line(&file->lines, &line))
        return BAD_LINE(file->reader, file->lines.number,
                        "the file ends after %" PRIu32 " of its %" PRId64 " vertex weights", vertex,
                        file->header.vertices);
    TRY(take_weight(file, &line, CIRCG_ELEMENT_WEIGHTS, vertex));
    if (line.length > 0)
        return BAD_LINE(file->reader, file->lines.number, "expected one weight for a vertex");
    return circg_i_poll_reading(file->reader->ctx, vertex, vertex, (size_t)file->header.vertices);
}

/* A pin takes two bytes of the file and thirty of memory, so a huge file is counted before it is
 * read. */
static circg_status check_pin_count(const struct hmetis *file, uint64_t limit)
{
    const struct netlist_reader *reader = file->reader;
    if (reader->source->text_size / 2 < limit)
        return CIRCG_OK;
    struct lines lines = file->lines;
    struct span line;
    uint64_t pins = 0;
    for (int64_t net = 0; net < file->header.nets && next_data_line(&lines, &line); net++) {
        TRY(circg_i_poll(reader->ctx, "reading", (size_t)net, (size_t)file->header.nets));
        for (struct span word; circg_i_next_word(&line, &word);)
            pins++;
        pins -= file->header.net_weights;
        if (pins > limit)
            return circg_i_fail(reader->ctx, CIRCG_ERR_LIMIT,
                                "%s:%zu: more pins than the limit of %" PRIu64,
                                reader->source->name, lines.number, limit);
    }
    return CIRCG_OK;
}

static circg_status add_vertices(struct hmetis *file)
{
    struct netlist_reader *reader = file->reader;
    uint64_t limit = reader->ctx->limits[CIRCG_LIMIT_ITEMS];
    limit = limit < INT32_MAX ? limit : INT32_MAX;
    if ((uint64_t)file->header.vertices > limit || (uint64_t)file->header.nets > limit)
        return circg_i_fail(reader->ctx, CIRCG_ERR_LIMIT,
                            "%s:%zu: more nets or vertices than the limit of %" PRIu64,
                            reader->source->name, file->lines.number, limit);
    TRY(check_pin_count(file, limit));
    size_t count = (size_t)file->header.vertices;
    if (count > reader->source->text_size + MOST_UNMENTIONED_VERTICES)
        return circg_i_fail(
            reader->ctx, CIRCG_ERR_LIMIT,
            "the header announces %zu vertices, and the limit is %d more than the file has bytes",
            count, MOST_UNMENTIONED_VERTICES);
    file->last_net = ARRAY(reader->arena, uint32_t, count);
    TRY(circg_i_reader_status(reader));
    for (size_t vertex = 1; vertex <= count; vertex++) {
        TRY(circg_i_poll_reading(reader->ctx, vertex, vertex, count));
        TRY(circg_builder_add_element(reader->ctx, reader->builder,
                                      circg_i_spell_scaled((int64_t)vertex, 0).text, NULL, NULL,
                                      NULL));
    }
    return CIRCG_OK;
}

static circg_status parse_hmetis(struct netlist_reader *reader)
{
    struct hmetis file = {.reader = reader};
    TRY(circg_i_text_with_plain_spaces(reader, &file.lines.rest));
    if (!parse_header(&file.lines, &file.header))
        return BAD_LINE(reader, file.lines.number,
                        "expected the hMETIS header: nets, vertices, and optionally 1, 10 or 11");
    reader->place.line = file.lines.number;
    TRY(add_vertices(&file));
    for (uint32_t net = 0; net < file.header.nets; net++)
        TRY(read_net(&file, net));
    for (uint32_t vertex = 0; file.header.vertex_weights && vertex < file.header.vertices; vertex++)
        TRY(read_vertex_weight(&file, vertex));
    struct span line;
    if (next_data_line(&file.lines, &line))
        return BAD_LINE(reader, file.lines.number, "more lines than the header announces");
    if (file.repeats > 0)
        circg_i_warn(reader->ctx, "%s:%zu: a vertex is twice in one net; merged %zu such repeats",
                     reader->source->name, file.first_repeat_line, file.repeats);
    return CIRCG_OK;
}

static circg_status read_hmetis(circg_context *ctx, circg_design *design)
{
    return circg_i_read_netlist(ctx, design, parse_hmetis);
}

static bool any_weighted(const int64_t *weights, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (weights[i] != 1)
            return true;
    return false;
}

/* A net with no pins is left out, since an empty line would shift all the others. */
static struct header header_of(const circg_circuit *circuit)
{
    struct header header = {0, circuit->element_count,
                            any_weighted(circuit->net_weights, circuit->net_count),
                            any_weighted(circuit->element_weights, circuit->element_count)};
    for (uint32_t net = 0; net < circuit->net_count; net++)
        header.nets += circg_i_bucket_size(&circuit->net_pins, net) > 0;
    return header;
}

static void write_net(const circg_circuit *circuit, uint32_t net, bool weighted, uint32_t *last_net,
                      circg_buffer *out)
{
    const uint32_t *pins = circg_i_bucket(&circuit->net_pins, net);
    uint32_t size = circg_i_bucket_size(&circuit->net_pins, net);
    if (size == 0)
        return;
    if (weighted)
        circg_i_append_format(out, "%" PRId64 " ", circuit->net_weights[net]);
    for (uint32_t i = 0; i < size; i++) {
        uint32_t vertex = circuit->pin_elements[pins[i]];
        if (last_net[vertex] != net + 1)
            circg_i_append_format(out, "%s%" PRIu32, i > 0 ? " " : "", vertex + 1);
        last_net[vertex] = net + 1;
    }
    circg_i_append(out, "\n");
}

static circg_status write_hmetis(circg_context *ctx, const circg_design *design,
                                 const struct circg_placement *placement, circg_buffer *out)
{
    (void)placement;
    const circg_circuit *circuit = design->circuit;
    struct header header = header_of(circuit);
    int code = 10 * header.vertex_weights + header.net_weights;
    circg_i_append_format(out, "%" PRId64 " %" PRId64, header.nets, header.vertices);
    if (code > 0)
        circg_i_append_format(out, " %d", code);
    circg_i_append(out, "\n");

    struct arena arena = circg_i_arena_open_cancelable(ctx);
    uint32_t *last_net = ARRAY(&arena, uint32_t, circuit->element_count);
    circg_status status = circg_i_arena_status(ctx, &arena);
    for (uint32_t net = 0; net < circuit->net_count && status == CIRCG_OK; net++) {
        write_net(circuit, net, header.net_weights, last_net, out);
        if (net % 4096 == 0)
            status = circg_i_progress(ctx, "writing", net, circuit->net_count);
    }
    circg_i_arena_close(&arena);
    for (uint32_t vertex = 0; header.vertex_weights && vertex < circuit->element_count; vertex++)
        circg_i_append_format(out, "%" PRId64 "\n", circuit->element_weights[vertex]);
    return status;
}

const struct format circg_i_hmetis_format = {
    .name = "hmetis",
    .extensions = ".hgr .hmetis",
    .drops_placement = true,
    .recognize = recognize_hmetis,
    .read = read_hmetis,
    .write = write_hmetis,
};
