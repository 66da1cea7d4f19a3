#include "io/netlist/spice_cards.h"

#include "core/file.h"
#include "core/number.h"
#include "core/words.h"
#include "io/encoding.h"
#include "io/netlist/spice_includes.h"

#include <inttypes.h>

enum { MOST_INCLUDES = 10000, DEEPEST_INCLUDE = 1024 };

/* Files that each include the next one twice would double the deck at every step. What is read
 * again may come to this many bytes, and this many times what was new. */
enum { REPEATED_BYTES = 8 << 20, REPEATS_OF_A_BYTE = 4 };

struct deck {
    struct netlist_reader *reader;
    struct spice_deck *out;
    VECTOR(char) text; /* Of the card that is being read. */
    text_vector words;
    size_t includes;
    uint64_t included_bytes;
    uint64_t repeated_bytes;
    struct names digests; /* Of each text that was included, with its section. */
};

struct spice_file {
    const struct source *source;
    const char *section; /* The only library section to read, or NULL. */
    const struct spice_file *outer;
    uint64_t depth;
    struct lines lines;
    const char *skip_until; /* The word that ends a block which is passed over. */
    bool has_sections;
    bool in_section;
    bool ended;
};

static circg_status read_file(struct deck *deck, struct spice_file *file);

/* Some tools name nodes $N_0001, $G_DPWR or $12. */
static bool is_dollar_comment(const char *at)
{
    return *at == '$' && !circg_i_is_digit(at[1]) && !(circg_i_is_letter(at[1]) && at[2] == '_');
}

static struct span strip_comment(struct span line)
{
    if (line.length > 0 && strchr("*#$", line.at[0]))
        return (struct span){line.at, 0};
    bool quoted = false;
    for (size_t i = 0; i < line.length; i++) {
        const char *at = line.at + i;
        bool starts_word = i == 0 || circg_i_is_space(at[-1]);
        quoted ^= *at == '"';
        if (!quoted &&
            (*at == ';' || (starts_word && (is_dollar_comment(at) || strncmp(at, "//", 2) == 0))))
            return circg_i_trim((struct span){line.at, i});
    }
    return line;
}

/* Takes the next line that is more than a comment. */
static bool next_content(struct lines *lines, struct span *line)
{
    while (circg_i_next_line(lines, line)) {
        *line = strip_comment(*line);
        if (line->length > 0)
            return true;
    }
    return false;
}

/* Joins a line and its continuations into deck->text. */
static circg_status join_lines(struct deck *deck, struct lines *lines, struct span line)
{
    deck->text.count = 0;
    for (;;) {
        bool continued = false;
        for (; line.length > 0 && line.at[line.length - 1] == '\\'; line.length--)
            continued = true;
        if (!RESERVE(deck->reader->arena, deck->text, deck->text.count + line.length + 2))
            return circg_i_reader_status(deck->reader);
        memcpy(deck->text.at + deck->text.count, line.at, line.length);
        deck->text.count += line.length + 1;
        memcpy(deck->text.at + deck->text.count - 1, " ", 2);

        struct lines ahead = *lines;
        if (!next_content(&ahead, &line) || (!continued && line.at[0] != '+'))
            return CIRCG_OK;
        circg_i_skip_bytes(&line, line.at[0] == '+');
        *lines = ahead;
    }
}

/* Brackets and quotes keep a word together, as in PULSE(0 3), {a + b} and Net-(R1-Pad2). */
static size_t word_length(const char *word)
{
    const char *at = word;
    for (size_t depth = 0; *at; at++) {
        bool opens_quote = *at == '"' || (*at == '\'' && at == word);
        const char *closing_quote = opens_quote ? strchr(at + 1, *at) : NULL;
        if (closing_quote)
            at = closing_quote;
        else if (*at == '(' || *at == '{')
            depth++;
        else if (depth > 0 && (*at == ')' || *at == '}'))
            depth--;
        else if (depth == 0 && (circg_i_is_space(*at) || strchr(",=)", *at)))
            break;
    }
    return (size_t)(at - word);
}

static bool starts_parameters(const char *word)
{
    return word[strlen(word) - 1] == '=' || circg_i_starts_with(word, "params:") ||
           circg_i_starts_with(word, "param:") || circg_i_starts_with(word, "optional:");
}

/* In XSPICE's %vd(a b), the bracket keeps no word together. */
static void open_port_types(char *text)
{
    while ((text = strchr(text, '%'))) {
        do
            text++;
        while (circg_i_is_letter(*text));
        if (*text == '(')
            *text = ' ';
    }
}

static circg_status split_card(struct deck *deck, struct card *card)
{
    static const char separators[] = " \t\v\f,()=";
    struct arena *arena = deck->reader->arena;
    deck->words.count = 0;
    circg_i_replace_odd_spaces(deck->text.at);
    if (circg_i_upper(deck->text.at[0]) == 'A')
        open_port_types(deck->text.at);
    for (const char *at = deck->text.at; *(at += strspn(at, separators));) {
        size_t length = word_length(at);
        bool is_key = at[length + strspn(at + length, " \t")] == '=';
        char *word = circg_i_copy_text(arena, at, length + is_key);
        if (!word || !PUSH(arena, deck->words, word))
            return circg_i_reader_status(deck->reader);
        if (is_key)
            word[length] = '=';
        at += length;
    }
    card->count = deck->words.count;
    card->words = circg_i_duplicate(arena, deck->words.at, card->count, sizeof *card->words);
    TRY(circg_i_reader_status(deck->reader));
    while (card->plain_count < card->count && !starts_parameters(card->words[card->plain_count]))
        card->plain_count++;
    if (card->count > 0 && (card->words[0][0] == '.' || card->plain_count < card->count))
        card->text = circg_i_copy_string(arena, deck->text.at + strspn(deck->text.at, separators));
    return circg_i_reader_status(deck->reader);
}

static circg_status check_include(struct deck *deck, const struct spice_file *inner,
                                  const char *path, struct location place)
{
    circg_context *ctx = deck->reader->ctx;
    for (const struct spice_file *file = inner->outer; file; file = file->outer)
        if (circg_i_same_word(file->section ? file->section : "",
                              inner->section ? inner->section : "") &&
            circg_i_same_file(file->source->path, path))
            return circg_i_bad_input(ctx, place.file, place.line, "%s includes itself", path);
    uint64_t limit = ctx->limits[CIRCG_LIMIT_NESTING];
    limit = limit < DEEPEST_INCLUDE ? limit : DEEPEST_INCLUDE;
    if (inner->depth > limit)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                            "%s:%zu: includes are nested deeper than the limit of %" PRIu64,
                            place.file, place.line, limit);
    if (++deck->includes > MOST_INCLUDES ||
        deck->included_bytes > ctx->limits[CIRCG_LIMIT_FILE_SIZE])
        return circg_i_fail(
            ctx, CIRCG_ERR_LIMIT,
            "%s:%zu: past the limit of %d includes, or of %" PRIu64 " bytes in them", place.file,
            place.line, MOST_INCLUDES, ctx->limits[CIRCG_LIMIT_FILE_SIZE]);
    return CIRCG_OK;
}

static circg_status count_included(struct deck *deck, const struct spice_file *file,
                                   struct location place)
{
    struct netlist_reader *reader = deck->reader;
    const struct source *source = file->source;
    struct spelled_number hash =
        circg_i_spell_scaled((int64_t)(circg_i_hash_bytes(source->bytes, source->size) / 2), 0);
    const char *digest = COMPOSE(reader, hash.text, " ", file->section ? file->section : "");
    size_t known = deck->digests.texts.count;
    if (circg_i_names_add(reader->arena, &deck->digests, digest, strlen(digest)) < known)
        deck->repeated_bytes += source->size;
    deck->included_bytes += source->size;
    uint64_t limit =
        REPEATED_BYTES + REPEATS_OF_A_BYTE * (deck->included_bytes - deck->repeated_bytes);
    if (deck->repeated_bytes <= limit)
        return circg_i_reader_status(reader);
    return circg_i_fail(
        reader->ctx, CIRCG_ERR_LIMIT,
        "%s:%zu: the same files are included again for more bytes than the limit of %" PRIu64,
        place.file, place.line, limit);
}

static circg_status include(struct deck *deck, const struct spice_file *outer,
                            const struct card *card, const char *section)
{
    circg_context *ctx = deck->reader->ctx;
    struct location place = card->place;
    if (card->count < 2)
        return circg_i_bad_input(ctx, place.file, place.line, "%s names no file", card->words[0]);
    if (!outer->source->path) {
        circg_i_warn(ctx, "%s:%zu: %s is left out, since a buffer may include no file", place.file,
                     place.line, card->words[1]);
        return CIRCG_OK;
    }
    const char *path = NULL;
    bool found = false;
    TRY(circg_i_find_spice_include(deck->reader, outer->source->path, card->words[1], place, &path,
                                   &found));
    if (!found) {
        if (!deck->out->missing.file && !circg_i_same_word(card->words[0], ".lib") &&
            !circg_i_is_spice_library(path))
            deck->out->missing = place;
        circg_i_warn(ctx, "%s:%zu: the included file %s is missing; reading goes on without it",
                     place.file, place.line, path);
        return CIRCG_OK;
    }
    struct source source;
    struct spice_file inner = {
        .source = &source, .section = section, .outer = outer, .depth = outer->depth + 1};
    TRY(check_include(deck, &inner, path, place));
    TRY(circg_i_source_from_file(ctx, deck->reader->arena, path, &source));
    TRY(count_included(deck, &inner, place));
    inner.lines.rest = source.text;
    TRY(read_file(deck, &inner));
    if (section && !inner.in_section)
        return circg_i_bad_input(ctx, place.file, place.line, "%s has no section '%s'", path,
                                 section);
    return CIRCG_OK;
}

/* ".lib NAME" opens a section in a file that has an .endl; otherwise it includes a file. */
static circg_status take_library(struct deck *deck, struct spice_file *file,
                                 const struct card *card)
{
    if (card->count != 2 || !file->has_sections)
        return include(deck, file, card, card->count > 2 ? card->words[2] : NULL);
    if (file->section && circg_i_same_word(card->words[1], file->section))
        file->in_section = true;
    else
        file->skip_until = ".endl";
    return CIRCG_OK;
}

static circg_status take_card(struct deck *deck, struct spice_file *file, const struct card *card)
{
    static const char *const blocks[][2] = {{".control", ".endc"}, {".data", ".enddata"}};
    const char *word = card->words[0];
    bool is_library = circg_i_same_word(word, ".lib");
    if (file->skip_until) {
        file->skip_until = circg_i_same_word(word, file->skip_until) ? NULL : file->skip_until;
        return CIRCG_OK;
    }
    if (file->section && !file->in_section && !(is_library && card->count == 2))
        return CIRCG_OK;
    if (is_library)
        return take_library(deck, file, card);
    if (circg_i_same_word(word, ".include") || circg_i_same_word(word, ".inc") ||
        circg_i_same_word(word, ".incl"))
        return include(deck, file, card, NULL);
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        if (circg_i_same_word(word, blocks[i][0]))
            file->skip_until = blocks[i][1];
    /* As in ngspice, only the deck's own .end counts. */
    file->ended = (!file->outer && circg_i_same_word(word, ".end")) ||
                  circg_i_same_word(word, ".alter") ||
                  (file->in_section && circg_i_same_word(word, ".endl"));
    PUSH(deck->reader->arena, deck->out->cards, *card);
    return CIRCG_OK;
}

static size_t count_cards(const char *text, const char *keyword)
{
    size_t count = 0;
    struct lines lines = {text, 0};
    for (struct span line, word; next_content(&lines, &line);)
        count += circg_i_next_word(&line, &word) && circg_i_span_is(word, keyword);
    return count;
}

static circg_status read_file(struct deck *deck, struct spice_file *file)
{
    const struct source *source = file->source;
    file->has_sections = count_cards(source->text, ".endl") > 0;
    for (struct span line; !file->ended && next_content(&file->lines, &line);) {
        struct card card = {.place = {source->name, file->lines.number}};
        TRY(join_lines(deck, &file->lines, line));
        TRY(split_card(deck, &card));
        /* What continues the title is title too. */
        if (card.count > 0 && line.at[0] != '+')
            TRY(take_card(deck, file, &card));
        TRY(circg_i_reader_step(deck->reader, (size_t)(file->lines.rest - source->text),
                                source->text_size));
    }
    if (file->skip_until)
        return circg_i_bad_input(deck->reader->ctx, source->name, file->lines.number,
                                 "the file ends without %s", file->skip_until);
    return CIRCG_OK;
}

/* A file that is meant for including has no title, which shows if it starts with a .subckt that a
 * later .ends closes, or with another command that bears on the circuit. */
static bool has_title(const char *text)
{
    struct lines lines = {text, 0};
    struct span line = {text, 0};
    struct span word;
    circg_i_next_line(&lines, &line);
    circg_i_next_word(&line, &word);
    if (circg_i_span_is(word, ".subckt"))
        return count_cards(text, ".subckt") != count_cards(text, ".ends");
    return line.length == 0 ||
           !circg_i_any_word(".inc .lib .param .model .global", word.at, circg_i_starts_with);
}

circg_status circg_i_read_spice_cards(struct netlist_reader *reader, struct spice_deck *out)
{
    struct deck deck = {.reader = reader, .out = out};
    struct spice_file file = {.source = reader->source, .lines = {reader->source->text, 0}};
    *out = (struct spice_deck){.title = {.place = {reader->source->name, 1}}};
    struct span title;
    if (has_title(reader->source->text) && circg_i_next_line(&file.lines, &title)) {
        TRY(join_lines(&deck, &(struct lines){"", 0}, strip_comment(title)));
        TRY(split_card(&deck, &out->title));
    }
    return read_file(&deck, &file);
}
