/* Printing a partition. */
#include "partition.h"

#include "json.h"
#include "texts.h"

#include <stdio.h>

/* A block's members are named only where that stays readable. */
enum { MOST_NAMED_ELEMENTS = 300, LINE_WIDTH = 90 };

static const int64_t *integers(const struct cut *cut, circg_partition_key key)
{
    const int64_t *values = NULL;
    size_t count = 0;
    circg_partition_integers(cut->call->ctx, cut->partition, key, &values, &count);
    return values;
}

static long long number(const struct cut *cut, circg_partition_key key)
{
    return integers(cut, key)[0];
}

static const uint32_t *indices(const struct cut *cut, circg_partition_key key)
{
    const uint32_t *values = NULL;
    size_t count = 0;
    circg_partition_indices(cut->call->ctx, cut->partition, key, &values, &count);
    return values;
}

static const char *const *texts(const struct cut *cut, circg_circuit_key key)
{
    const char *const *values = NULL;
    size_t count = 0;
    circg_circuit_texts(cut->call->ctx, cut->circuit, key, &values, &count);
    return values;
}

static bool is_optimal(const struct cut *cut)
{
    return number(cut, CIRCG_PARTITION_LOWER_BOUND) == number(cut, CIRCG_PARTITION_COST);
}

static void print_block_integers(const struct cut *cut, struct json *json, const char *name,
                                 circg_partition_key key)
{
    const int64_t *values = integers(cut, key);
    json_begin_array(json, name);
    for (size_t block = 0; block < cut->block_count; block++)
        json_integer(json, NULL, values[block]);
    json_end_array(json);
}

static const char *const *header_references(const struct cut *cut, size_t *count)
{
    const char *const *references = NULL;
    circg_partition_texts(cut->call->ctx, cut->partition, CIRCG_HEADER_REFERENCES, &references,
                          count);
    return references;
}

static void print_json_headers(const struct cut *cut, struct json *json)
{
    size_t count = 0;
    const char *const *references = header_references(cut, &count);
    const uint32_t *blocks = indices(cut, CIRCG_HEADER_BLOCKS);
    const uint32_t *mates = indices(cut, CIRCG_HEADER_MATES);
    const uint32_t *starts = indices(cut, CIRCG_HEADER_NET_STARTS);
    json_begin_array(json, "headers");
    for (size_t header = 0; header < count; header++) {
        uint32_t pins = starts[header + 1] - starts[header];
        json_begin_object(json, NULL);
        json_text(json, "reference", references[header]);
        json_index(json, "block", blocks[header]);
        json_text(json, "mate", references[mates[header]]);
        json_index(json, "to", blocks[mates[header]]);
        json_integer(json, "pins", pins);
        json_names(json, "nets", texts(cut, CIRCG_NET_NAMES),
                   indices(cut, CIRCG_HEADER_NETS) + starts[header], pins);
        json_end_object(json);
    }
    json_end_array(json);
}

static void print_headers(const struct cut *cut)
{
    size_t count = 0;
    const char *const *references = header_references(cut, &count);
    const uint32_t *blocks = indices(cut, CIRCG_HEADER_BLOCKS);
    const uint32_t *mates = indices(cut, CIRCG_HEADER_MATES);
    const uint32_t *starts = indices(cut, CIRCG_HEADER_NET_STARTS);
    for (size_t header = 0; header < count; header++) {
        uint32_t pins = starts[header + 1] - starts[header];
        if (header < mates[header])
            printf("%sHeader %s of block %u mates with %s of block %u: %u pin%s.\n",
                   header == 0 ? "\n" : "", references[header], blocks[header],
                   references[mates[header]], blocks[mates[header]], pins, plural(pins));
    }
}

static void print_json(const struct cut *cut)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_integer(&json, "k", (int64_t)cut->block_count);
    json_integer(&json, "cut", number(cut, CIRCG_PARTITION_CUT));
    json_integer(&json, "km1", number(cut, CIRCG_PARTITION_KM1));
    json_integer(&json, "edges", number(cut, CIRCG_PARTITION_EDGES));
    json_integer(&json, "cost", number(cut, CIRCG_PARTITION_COST));
    json_integer(&json, "lower_bound", number(cut, CIRCG_PARTITION_LOWER_BOUND));
    json_boolean(&json, "optimal", is_optimal(cut));
    if (cut->seeks_fewest)
        json_integer(&json, "least_k", number(cut, CIRCG_PARTITION_LEAST_BLOCKS));
    json_stop(&json, (circg_stop)number(cut, CIRCG_PARTITION_STOP));
    print_block_integers(cut, &json, "sizes", CIRCG_PARTITION_SIZES);
    print_block_integers(cut, &json, "pins", CIRCG_PARTITION_PINS);
    const uint32_t *starts = indices(cut, CIRCG_PARTITION_CONNECTOR_STARTS);
    const uint32_t *nets = indices(cut, CIRCG_PARTITION_CONNECTOR_NETS);
    json_begin_array(&json, "connectors");
    for (size_t block = 0; block < cut->block_count; block++)
        json_names(&json, NULL, texts(cut, CIRCG_NET_NAMES), nets + starts[block],
                   starts[block + 1] - starts[block]);
    json_end_array(&json);
    print_json_headers(cut, &json);
    json_texts(&json, "references", texts(cut, CIRCG_ELEMENT_REFERENCES), cut->element_count);
    json_indices(&json, "blocks", indices(cut, CIRCG_PARTITION_BLOCKS), cut->element_count);
    json_end_object(&json);
}

static void print_members(const struct cut *cut, uint32_t block)
{
    const uint32_t *blocks = indices(cut, CIRCG_PARTITION_BLOCKS);
    const char *const *references = texts(cut, CIRCG_ELEMENT_REFERENCES);
    int column = printf("Block %u:", block);
    for (size_t element = 0; element < cut->element_count; element++) {
        if (blocks[element] != block)
            continue;
        if (column > LINE_WIDTH)
            column = printf("\n   ");
        column += printf(" %s", references[element]);
    }
    putchar('\n');
}

static void print_text(const struct cut *cut)
{
    printf("%zu block%s: cut %lld, km1 %lld, edges %lld.\n", cut->block_count,
           plural(cut->block_count), number(cut, CIRCG_PARTITION_CUT),
           number(cut, CIRCG_PARTITION_KM1), number(cut, CIRCG_PARTITION_EDGES));
    if (is_optimal(cut))
        puts("This is optimal.");
    else if (number(cut, CIRCG_PARTITION_LOWER_BOUND) > 0)
        printf("The objective is %lld. It was only proved that it cannot be under %lld.\n",
               number(cut, CIRCG_PARTITION_COST), number(cut, CIRCG_PARTITION_LOWER_BOUND));
    long long least = number(cut, CIRCG_PARTITION_LEAST_BLOCKS);
    if (cut->seeks_fewest && least == (long long)cut->block_count)
        puts("No fewer blocks can do.");
    else if (cut->seeks_fewest)
        printf("None with fewer blocks was found; at least %lld are needed.\n", least);
    if (number(cut, CIRCG_PARTITION_STOP) == CIRCG_STOP_TIME_LIMIT)
        puts("The time limit stopped the search.");

    printf("\n%5s %10s %10s %10s\n", "block", "elements", "size", "pins");
    for (size_t block = 0; block < cut->block_count; block++)
        printf("%5zu %10lld %10lld %10lld\n", block,
               (long long)integers(cut, CIRCG_PARTITION_ELEMENT_COUNTS)[block],
               (long long)integers(cut, CIRCG_PARTITION_SIZES)[block],
               (long long)integers(cut, CIRCG_PARTITION_PINS)[block]);
    if (cut->makes_boards)
        print_headers(cut);
    if (cut->element_count > MOST_NAMED_ELEMENTS)
        return;
    putchar('\n');
    for (uint32_t block = 0; block < cut->block_count; block++)
        print_members(cut, block);
}

void report_partition(const struct cut *cut)
{
    if (cut->call->json)
        print_json(cut);
    else
        print_text(cut);
}
