/* Net classes and clearances. Up to KiCad 5 they are in the board, and from 6 in its project. */
#include "io/kicad/reader.h"

#include "core/file.h"
#include "core/format.h"
#include "core/number.h"
#include "core/text.h"
#include "io/encoding.h"
#include "io/json.h"

#include <stdarg.h>
#include <stdio.h>

/* What KiCad applies to a board that has no project. */
enum { DEFAULT_HOLE_CLEARANCE = 250000, OLD_EDGE_CLEARANCE = 10000, EDGE_CLEARANCE = 500000 };

enum { LONGEST_PATTERN = 512, MOST_PATTERNS = 10000 };

/* A failure is left in the board's arena. */
static PRINTF_LIKE(2) void note_unread(struct kicad_reader *reader, const char *format, ...)
{
    char sentence[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);
    circg_board *board = reader->board;
    const char *copy = circg_i_copy_string(&board->arena, sentence);
    if (copy)
        PUSH(&board->arena, board->unread_rules, copy);
}

/* Of several classes for one net, the one with the widest clearance is the safe choice. */
static void assign(circg_board *board, uint32_t net, uint32_t net_class)
{
    if (net == CIRCG_NONE || net_class == CIRCG_NONE)
        return;
    const struct net_class *classes = board->net_classes.at;
    const uint32_t present = board->class_of_net[net];
    if (present == 0 ||
        (net_class != 0 && classes[net_class].clearance > classes[present].clearance))
        board->class_of_net[net] = net_class;
}

static void assign_by_name(struct kicad_reader *reader, const char *net, uint32_t net_class)
{
    assign(reader->board, circg_i_names_find(&reader->net_names, net, strlen(net)), net_class);
}

static circg_status read_board_class(struct kicad_reader *reader, const struct sexpr *node)
{
    struct kicad_file *file = &reader->file;
    const struct net_class usual = reader->board->net_classes.at[0];
    const char *name = circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(node, 1));
    const int64_t clearance = circg_i_kicad_length_or(file, node, "clearance", usual.clearance);
    const int64_t track = circg_i_kicad_length_or(file, node, "trace_width", usual.track_width);
    const int64_t via = circg_i_kicad_length_or(file, node, "via_dia", usual.via_diameter);
    TRY(circg_i_kicad_status(file));
    uint32_t net_class = CIRCG_NONE;
    circg_i_kicad_check(file, node,
                        circg_board_add_net_class(file->ctx, reader->board, name, clearance, track,
                                                  via, &net_class));
    SEXPR_EACH (entry, node)
        if (circg_i_sexpr_is(entry, "add_net"))
            assign_by_name(reader, circg_i_sexpr_text(&file->arena, circg_i_sexpr_child(entry, 1)),
                           net_class);
    return circg_i_kicad_status(file);
}

/* KiCad writes null, or a negative length, for one that is not set. */
static int64_t length_or(const struct kicad_reader *reader, const struct json_value *object,
                         const char *key, int64_t otherwise)
{
    const struct json_value *value = circg_i_json_member(object, key);
    int64_t length = 0;
    if (!value || value->kind == JSON_NULL)
        return otherwise;
    if (circg_i_parse_scaled(value->text, strlen(value->text), 6, &length) &&
        length <= 1000 * CIRCG_MM)
        return length >= 0 ? length : otherwise;
    circg_i_warn_once(reader->file.ctx,
                      "%s:%u: %s is '%.80s', which is no length up to 1000 mm; it is passed over",
                      reader->project, value->line, key, value->text);
    return otherwise;
}

/* The class that a text of the project names, or CIRCG_NONE. */
static uint32_t class_named(const struct kicad_reader *reader, const struct json_value *name)
{
    if (!name || !*name->text)
        return CIRCG_NONE;
    for (uint32_t i = 0; i < reader->board->net_classes.count; i++)
        if (strcmp(reader->board->net_classes.at[i].name, name->text) == 0)
            return i;
    circg_i_warn_once(reader->file.ctx, "%s:%u: there is no net class '%s', so no net gets it",
                      reader->project, name->line, name->text);
    return CIRCG_NONE;
}

/* From KiCad 9, a class takes from the default one whatever it leaves out. */
static circg_status read_project_class(struct kicad_reader *reader, const struct json_value *entry)
{
    const struct net_class usual = reader->board->net_classes.at[0];
    const char *name = circg_i_json_text(entry, "name");
    if (!*name)
        return CIRCG_OK;
    uint32_t net_class = CIRCG_NONE;
    TRY(circg_board_add_net_class(reader->file.ctx, reader->board, name,
                                  length_or(reader, entry, "clearance", usual.clearance),
                                  length_or(reader, entry, "track_width", usual.track_width),
                                  length_or(reader, entry, "via_diameter", usual.via_diameter),
                                  &net_class));
    JSON_EACH (net, circg_i_json_member(entry, "nets"))
        assign_by_name(reader, net->text, net_class);
    return CIRCG_OK;
}

/* KiCad's wildcards are only `*` and `?`. `glob` has room for twice the pattern. */
static void glob_of_wildcards(const char *pattern, char *glob)
{
    for (const char *c = pattern; *c; c++) {
        if (*c == '[' || *c == '\\')
            *glob++ = '\\';
        *glob++ = *c;
    }
    *glob = '\0';
}

/* False for a regular expression that no glob can stand for. */
static bool glob_of_expression(const char *pattern, char *glob)
{
    for (const char *c = pattern + (*pattern == '^'); *c && !(*c == '$' && !c[1]); c++) {
        if (*c == '.') {
            const bool repeats = c[1] == '*' || c[1] == '+';
            if (c[1] != '*')
                *glob++ = '?';
            if (repeats)
                *glob++ = '*';
            c += repeats;
        } else if (*c == '\\' && c[1] && !circg_i_is_letter(c[1])) {
            *glob++ = *c++;
            *glob++ = *c;
        } else if (strchr("\\*+?(){}|", *c)) {
            return false;
        } else {
            *glob++ = (char)(*c == '^' ? '!' : *c);
        }
    }
    *glob = '\0';
    return true;
}

/* KiCad tries a pattern both as wildcards and as a regular expression. */
static void assign_by_pattern(struct kicad_reader *reader, const struct json_value *entry)
{
    const char *pattern = circg_i_json_text(entry, "pattern");
    const char *name = circg_i_json_text(entry, "netclass");
    char wildcards[2 * LONGEST_PATTERN + 1];
    char expression[2 * LONGEST_PATTERN + 1];
    bool matched = false;
    if (strlen(pattern) <= LONGEST_PATTERN) {
        glob_of_wildcards(pattern, wildcards);
        const bool is_simple = glob_of_expression(pattern, expression);
        const uint32_t net_class = class_named(reader, circg_i_json_member(entry, "netclass"));
        for (uint32_t net = 0; net < reader->net_names.texts.count; net++) {
            const char *net_name = reader->net_names.texts.at[net];
            if (circg_i_glob_matches(wildcards, net_name) ||
                (is_simple && circg_i_glob_matches(expression, net_name))) {
                assign(reader->board, net, net_class);
                matched = true;
            }
        }
        if (is_simple || !strpbrk(pattern, "\\(|[{"))
            return;
    }
    if (matched)
        return;
    circg_i_warn(reader->file.ctx,
                 "%s:%u: the regular expression \"%s\" is not understood, so it gives no net "
                 "the class %s",
                 reader->project, entry->line, pattern, name);
    note_unread(reader, "the pattern \"%s\" of net class %s was not read", pattern, name);
}

static circg_status read_net_settings(struct kicad_reader *reader,
                                      const struct json_value *settings)
{
    const char *project = reader->project;
    circg_context *ctx = reader->file.ctx;
    const struct json_value *classes = circg_i_json_member(settings, "classes");
    JSON_EACH (entry, classes)
        if (strcmp(circg_i_json_text(entry, "name"), "Default") == 0)
            TRY(read_project_class(reader, entry));
    JSON_EACH (entry, classes)
        TRY(circg_i_locate_limit(ctx, read_project_class(reader, entry), project, entry->line));
    const struct json_value *patterns = circg_i_json_member(settings, "netclass_patterns");
    uint64_t count = 0;
    JSON_EACH (entry, patterns)
        TRY(circg_i_locate_limit(
            ctx, circg_i_check_board_count(ctx, ++count, "patterns of net classes", MOST_PATTERNS),
            project, entry->line));
    JSON_EACH (entry, patterns) {
        TRY(circg_i_kicad_status(&reader->file));
        assign_by_pattern(reader, entry);
    }
    JSON_EACH (entry, circg_i_json_member(settings, "netclass_assignments")) {
        assign_by_name(reader, entry->key, class_named(reader, entry));
        JSON_EACH (name, entry)
            assign_by_name(reader, entry->key, class_named(reader, name));
    }
    return CIRCG_OK;
}

static circg_status read_project(struct kicad_reader *reader, const char *path)
{
    circg_context *ctx = reader->file.ctx;
    circg_board *board = reader->board;
    struct source source;
    const struct json_value *project = NULL;
    TRY(circg_i_source_from_file(ctx, &reader->file.arena, path, &source));
    TRY(circg_i_json_parse(ctx, &reader->file.arena, &source, &project));
    reader->project = path;
    TRY(read_net_settings(reader, circg_i_json_member(project, "net_settings")));

    const struct json_value *rules = circg_i_json_member(
        circg_i_json_member(circg_i_json_member(project, "board"), "design_settings"), "rules");
    board->edge_clearance =
        length_or(reader, rules, "min_copper_edge_clearance", board->edge_clearance);
    board->hole_clearance = length_or(reader, rules, "min_hole_clearance", board->hole_clearance);
    board->hole_to_hole = length_or(reader, rules, "min_hole_to_hole", board->hole_to_hole);
    for (size_t i = 0; i < board->net_classes.count; i++) {
        int64_t *clearance = &board->net_classes.at[i].clearance;
        *clearance = circg_i_most(*clearance, length_or(reader, rules, "min_clearance", 0));
    }
    return CIRCG_OK;
}

static circg_status note_custom_rules(struct kicad_reader *reader, const char *path)
{
    struct source source;
    TRY(circg_i_source_from_file(reader->file.ctx, &reader->file.arena, path, &source));
    char names[MESSAGE_SIZE / 2] = "";
    for (const char *line = source.text; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\r\n");
        if (strncmp(line, "(rule", 5) != 0)
            continue;
        const char *name = line + 5 + strspn(line + 5, " \t\r\n");
        const bool quoted = *name == '"';
        const size_t length = strcspn(name + quoted, quoted ? "\"\n" : " \t\r\n()");
        circg_i_format_more(names, sizeof names, "%s\"%.*s\"", *names ? ", " : "", (int)length,
                            name + quoted);
        note_unread(reader, "the custom rule \"%.*s\" of %s was not read; KiCad's DRC can check it",
                    (int)length, name + quoted, path + circg_i_folder_length(path));
    }
    if (*names)
        circg_i_warn(reader->file.ctx,
                     "%s: custom rules are not read, so check these with KiCad's DRC: %s", path,
                     names);
    return circg_i_arena_take_status(reader->file.ctx, &reader->board->arena);
}

/* The file of the same name beside the board, or NULL. */
static const char *companion(struct kicad_reader *reader, const char *extension)
{
    const char *path = reader->design->source.path;
    return path ? circg_i_find_companion(&reader->file.arena, path, extension) : NULL;
}

circg_status circg_i_kicad_read_settings(struct kicad_reader *reader)
{
    struct kicad_file *file = &reader->file;
    circg_board *board = reader->board;
    if (file->version > KICAD_5_VERSION) {
        board->hole_clearance = DEFAULT_HOLE_CLEARANCE;
        board->edge_clearance =
            file->version > KICAD_6_VERSION ? EDGE_CLEARANCE : OLD_EDGE_CLEARANCE;
    }
    const char *project = companion(reader, ".kicad_pro");
    const char *custom_rules = companion(reader, ".kicad_dru");
    TRY(circg_i_kicad_status(file));
    if (project)
        TRY(read_project(reader, project));
    TRY(circg_i_arena_take_status(file->ctx, &board->arena));
    if (custom_rules)
        TRY(note_custom_rules(reader, custom_rules));

    bool has_classes = false;
    SEXPR_EACH (item, file->root) {
        if (circg_i_sexpr_is(item, "net_class")) {
            TRY(read_board_class(reader, item));
            has_classes = true;
        }
    }
    if (!project && !has_classes)
        circg_i_warn(file->ctx,
                     "%s: no .kicad_pro of the same name lies beside it, so KiCad's defaults "
                     "apply: %s mm between nets, %s mm to holes and %s mm to the edge",
                     file->source.name, circg_i_spell_mm(board->net_classes.at[0].clearance).text,
                     circg_i_spell_mm(board->hole_clearance).text,
                     circg_i_spell_mm(board->edge_clearance).text);
    return circg_i_kicad_status(file);
}
