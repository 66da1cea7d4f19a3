#include "io/netlist/spice_primitives.h"

#include "core/number.h"
#include "core/words.h"

enum { MOST_SIZES = 3, SUPPLY_NODES = 2, MOST_NODES = 1 << 20 };

/* Sizes follow a primitive's name in brackets. Most end with the names of their models. Those that
 * go on with a program have no model count; each size then stands for so many nodes. */
static const struct primitive {
    const char *names;
    size_t size_count;
    size_t model_count;
    size_t nodes_a_size[MOST_SIZES];
} primitives[] = {
    {"buf inv xor nxor buf3 inv3 xor3 nxor3 dlyline nbtg pbtg", 0, 2, {0}},
    {"and nand or nor and3 nand3 or3 nor3 bufa inva xora nxora buf3a inv3a xor3a nxor3a dff jkff "
     "srff dltch dffde jkffde adc dac",
     1,
     2,
     {0}},
    {"anda nanda ora nora and3a nand3a or3a nor3a ao oa aoi oai rom ram pland plor plxor plnand "
     "plnor plnxor plandc plorc plxorc plnandc plnorc plnxorc",
     2,
     2,
     {0}},
    {"pullup pulldn fstim", 1, 1, {0}},
    {"constraint", 1, 0, {1}},
    {"stim", 2, 0, {1, 0}},
    {"logicexp", 2, 0, {1, 1}},
    {"pindly", 3, 0, {2, 1, 1}},
};

static bool has_name(const char *word, const char *name)
{
    return circg_i_span_is((struct span){word, strcspn(word, "(")}, name);
}

/* The sizes are in the second word, or if a space comes before their bracket, words of their own.
 */
static bool read_sizes(const struct card *card, size_t count, size_t *sizes, size_t *next_word)
{
    const char *at = strchr(card->words[1], '(');
    const bool apart = !at;
    *next_word = 2;
    for (size_t i = 0; i < count; i++) {
        if (apart && *next_word >= card->plain_count)
            return false;
        at = apart ? card->words[(*next_word)++] : at + strspn(at, "(, \t");
        const size_t length = strcspn(at, ", \t)");
        int64_t size = 0;
        if (!circg_i_parse_integer(at, length, &size) || size < 0)
            return false;
        sizes[i] = size < MOST_NODES ? (size_t)size : MOST_NODES;
        at += length;
    }
    return true;
}

bool circg_i_find_primitive_nodes(const struct card *card, size_t *first, size_t *count)
{
    for (size_t i = 0; card->plain_count > 1 && i < COUNT_OF(primitives); i++) {
        const struct primitive *primitive = &primitives[i];
        size_t sizes[MOST_SIZES] = {0};
        if (!circg_i_any_word(primitive->names, card->words[1], has_name) ||
            !read_sizes(card, primitive->size_count, sizes, first))
            continue;
        *count = SUPPLY_NODES;
        for (size_t size = 0; size < MOST_SIZES; size++)
            *count += primitive->nodes_a_size[size] * sizes[size];
        if (primitive->model_count > 0 &&
            card->plain_count > *first + *count + primitive->model_count)
            *count = card->plain_count - *first - primitive->model_count;
        /* With no more nodes than the supplies, it is a lossy line whose first node has the name.
         */
        return *count > SUPPLY_NODES || primitive->size_count > 0;
    }
    return false;
}
