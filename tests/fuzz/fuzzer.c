/* libFuzzer's entry points: `fuzzer --target=NAME --words=FILE [--searches]`, then its own flags.
 *
 * Random bytes rarely get past a parser's syntax, so most mutations here keep the text well-formed.
 */
#include "spans.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 4096, PIECE_SIZE = 256, VERDICTS = 1 << 22, LONGEST_INPUT = 1 << 16 };

/* NOLINTBEGIN(readability-identifier-naming): the names are libFuzzer's. */
int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *out, size_t capacity, unsigned seed);
/* NOLINTEND(readability-identifier-naming) */

struct mutant {
    char *at;
    size_t size;
    size_t capacity;
    enum syntax syntax;
    unsigned seed;
};

/* Small numbers, angles, and the edges of the integer types and of the range of coordinates. */
static const char *const numbers[] = {"0",
                                      "1",
                                      "-1",
                                      "2",
                                      "3",
                                      "5",
                                      "10",
                                      "0.5",
                                      "45",
                                      "90",
                                      "180",
                                      "-270",
                                      "360",
                                      "359.9999999",
                                      "0.000001",
                                      "0.001",
                                      "255",
                                      "256",
                                      "1000",
                                      "2147",
                                      "3999",
                                      "-3999",
                                      "4000",
                                      "65535",
                                      "65536",
                                      "157000",
                                      "3999999",
                                      "39999999",
                                      "2147483647",
                                      "2147483648",
                                      "4294967295",
                                      "4294967296",
                                      "68719476736",
                                      "9223372036854",
                                      "9223372036854775807",
                                      "-9223372036854775808",
                                      "1e15",
                                      "1e18",
                                      "1e308",
                                      "-1e308",
                                      "1e-320",
                                      "nan"};

static const struct target *target;
static const char *words[MOST_WORDS] = {"x"};
static size_t word_count = 1;
static bool was_accepted[VERDICTS]; /* By an input's hash. */

static void load_words(const char *path)
{
    char *text = (char *)load_file(path).at;
    for (char *word = strtok(text, "\n"); word && word_count < MOST_WORDS;
         word = strtok(NULL, "\n"))
        words[word_count++] = word;
}

static const char *flag_value(const char *argument, const char *flag)
{
    return strncmp(argument, flag, strlen(flag)) == 0 ? argument + strlen(flag) : NULL;
}

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
    with_searches = false;
    for (int i = 1; i < *argc; i++) {
        with_searches |= strcmp((*argv)[i], "--searches") == 0;
        const char *name = flag_value((*argv)[i], "--target=");
        const char *path = flag_value((*argv)[i], "--words=");
        for (const struct target *known = fuzz_targets; name && known->name; known++)
            if (strcmp(known->name, name) == 0)
                target = known;
        if (path)
            load_words(path);
    }
    expect(NULL, target != NULL, "--target=NAME names one of targets.def");
    return 0;
}

static bool *verdict_on(struct bytes input)
{
    size_t hash = 0;
    for (size_t i = 0; i < input.size; i++)
        hash = hash * 1000003 + (unsigned char)input.at[i];
    return &was_accepted[hash % VERDICTS];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    with_extras = with_searches || size % 5 == 0;
    const struct bytes input = {(const char *)data, size};
    *verdict_on(input) = run_target(target, input) == CIRCG_OK;
    return 0;
}

static size_t below(struct mutant *mutant, size_t bound)
{
    return bound > 0 ? (size_t)rand_r(&mutant->seed) % bound : 0;
}

static struct bytes text_of(const struct mutant *mutant)
{
    return (struct bytes){mutant->at, mutant->size};
}

static struct bytes cut(struct bytes text, struct span span)
{
    return (struct bytes){text.at + span.start, span.end - span.start};
}

static struct bytes whole(const char *text)
{
    return (struct bytes){text, strlen(text)};
}

/* `piece` may lie in the mutant. Nothing changes if there is no room. */
static void replace(struct mutant *mutant, struct span span, struct bytes piece)
{
    const size_t size = mutant->size - (span.end - span.start) + piece.size;
    char *copy = size <= mutant->capacity ? malloc(piece.size + 1) : NULL;
    if (!copy)
        return;
    memcpy(copy, piece.at, piece.size);
    memmove(mutant->at + span.start + piece.size, mutant->at + span.end, mutant->size - span.end);
    memcpy(mutant->at + span.start, copy, piece.size);
    mutant->size = size;
    free(copy);
}

static void insert(struct mutant *mutant, size_t where, struct bytes piece)
{
    replace(mutant, (struct span){where, where}, piece);
}

static struct span any_word(struct mutant *mutant)
{
    return next_word(text_of(mutant), below(mutant, mutant->size));
}

static struct span any_number(struct mutant *mutant)
{
    return next_number(text_of(mutant), below(mutant, mutant->size));
}

static struct span any_item(struct mutant *mutant)
{
    return next_item(text_of(mutant), below(mutant, mutant->size), mutant->syntax);
}

static struct span any_attribute(struct mutant *mutant)
{
    return next_attribute(text_of(mutant), below(mutant, mutant->size), mutant->syntax);
}

static const char *keyword(struct mutant *mutant)
{
    return words[below(mutant, word_count)];
}

static const char *odd_number(struct mutant *mutant)
{
    return numbers[below(mutant, sizeof numbers / sizeof *numbers)];
}

static void mutate_bytes(struct mutant *mutant)
{
    mutant->size = LLVMFuzzerMutate((uint8_t *)mutant->at, mutant->size, mutant->capacity);
}

static void mutate_word(struct mutant *mutant)
{
    const struct span word = any_word(mutant);
    char piece[PIECE_SIZE];
    const size_t size = word.end - word.start;
    if (size == 0 || size > PIECE_SIZE / 2)
        return;
    memcpy(piece, mutant->at + word.start, size);
    replace(mutant, word,
            (struct bytes){piece, LLVMFuzzerMutate((uint8_t *)piece, size, 2 * size)});
}

/* Buffers of a fixed size show their ends only to a long name. */
static void lengthen_word(struct mutant *mutant)
{
    struct span word = any_word(mutant);
    for (size_t doublings = below(mutant, 10); doublings > 0; doublings--) {
        const size_t before = mutant->size;
        insert(mutant, word.end, cut(text_of(mutant), word));
        word.end += mutant->size - before;
    }
}

static void set_odd_number(struct mutant *mutant)
{
    const struct span number = any_number(mutant);
    replace(mutant, number, whole(odd_number(mutant)));
}

/* A shape stays whole, and so gets further, if its numbers become extreme together. */
static void set_odd_numbers(struct mutant *mutant)
{
    const struct bytes value = whole(odd_number(mutant));
    struct span number = any_number(mutant);
    for (size_t count = 2 + below(mutant, 6); count > 0 && number.end < mutant->size; count--) {
        replace(mutant, number, value);
        number = next_number(text_of(mutant), number.start + 1);
    }
}

static void copy_number(struct mutant *mutant)
{
    const struct span number = any_number(mutant);
    replace(mutant, number, cut(text_of(mutant), any_number(mutant)));
}

static void set_keyword(struct mutant *mutant)
{
    const struct span word = any_word(mutant);
    replace(mutant, word, whole(keyword(mutant)));
}

static void copy_word(struct mutant *mutant)
{
    const struct span word = any_word(mutant);
    replace(mutant, word, cut(text_of(mutant), any_word(mutant)));
}

static void remove_item(struct mutant *mutant)
{
    const struct span span = below(mutant, 3) ? any_item(mutant) : any_attribute(mutant);
    replace(mutant, span, whole(""));
}

static void copy_item(struct mutant *mutant)
{
    const struct span item = any_item(mutant);
    const size_t where = below(mutant, 2) ? item.end : any_item(mutant).start;
    insert(mutant, where, cut(text_of(mutant), item));
}

/* An element's two tags must change together. */
static void rename_element(struct mutant *mutant)
{
    const struct span item = any_item(mutant);
    const struct bytes name = whole(keyword(mutant));
    if (mutant->syntax != XML || item.end - item.start < 4)
        return;
    size_t name_end = item.start + 1;
    while (name_end < item.end && !strchr(" \n/>", mutant->at[name_end]))
        name_end++;
    const size_t length = name_end - item.start - 1;
    if (mutant->at[item.end - 2] != '/' && item.end > name_end + length)
        replace(mutant, (struct span){item.end - 1 - length, item.end - 1}, name);
    replace(mutant, (struct span){item.start + 1, name_end}, name);
}

static void invent_item(struct mutant *mutant)
{
    const char *key = keyword(mutant);
    const char *value = below(mutant, 2) ? keyword(mutant) : odd_number(mutant);
    char piece[PIECE_SIZE];
    size_t where = any_item(mutant).start;
    if (mutant->syntax == XML && below(mutant, 3)) {
        snprintf(piece, sizeof piece, " %s=\"%s\"", key, value);
        where = any_attribute(mutant).end;
    } else if (mutant->syntax == XML) {
        snprintf(piece, sizeof piece, "<%s>%s</%s>", key, value, key);
    } else if (mutant->syntax == JSON) {
        snprintf(piece, sizeof piece, ",\"%s\":\"%s\"", key, value);
    } else if (mutant->syntax == LISTS && below(mutant, 3)) {
        snprintf(piece, sizeof piece, "(%s %s)", key, value);
    } else {
        snprintf(piece, sizeof piece, " %s", value);
        where = any_word(mutant).end;
    }
    insert(mutant, where, whole(piece));
}

/* Most of a corpus is refused inputs, whose mutants are refused too. Three times in four, such an
 * input gives way to the last accepted one. */
static void prefer_accepted(struct mutant *mutant)
{
    static char kept[LONGEST_INPUT];
    static size_t kept_size;
    if (*verdict_on(text_of(mutant)) && mutant->size <= sizeof kept) {
        kept_size = mutant->size;
        memcpy(kept, mutant->at, kept_size);
    } else if (kept_size > 0 && below(mutant, 4) > 0) {
        replace(mutant, (struct span){0, mutant->size}, (struct bytes){kept, kept_size});
    }
}

static struct mutant open_mutant(char *data, size_t size, size_t capacity, unsigned seed)
{
    struct mutant mutant = {data, size, capacity, target->syntax, seed};
    prefer_accepted(&mutant);
    if (mutant.syntax == XML_OR_LISTS)
        mutant.syntax = mutant.size > 0 && data[0] == '<' ? XML : LISTS;
    return mutant;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed)
{
    /* One that is listed twice is twice as likely. */
    static void (*const mutations[])(struct mutant *) = {
        mutate_bytes,   mutate_bytes,    mutate_bytes,   mutate_word, mutate_word,
        set_odd_number, set_odd_number,  copy_number,    copy_number, set_keyword,
        set_keyword,    copy_word,       copy_word,      remove_item, remove_item,
        copy_item,      copy_item,       invent_item,    invent_item, rename_element,
        lengthen_word,  set_odd_numbers, set_odd_numbers};
    struct mutant mutant = open_mutant((char *)data, size, capacity, seed);
    mutations[below(&mutant, sizeof mutations / sizeof *mutations)](&mutant);
    return mutant.size;
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *out, size_t capacity, unsigned seed)
{
    if (size > capacity)
        return 0;
    memcpy(out, data, size);
    struct mutant mutant = open_mutant((char *)out, size, capacity, seed);
    const struct bytes donor = {(const char *)other, other_size};
    const struct span item = next_item(donor, below(&mutant, donor.size), mutant.syntax);
    insert(&mutant, any_item(&mutant).start, cut(donor, item));
    return mutant.size;
}
