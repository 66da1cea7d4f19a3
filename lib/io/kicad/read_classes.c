/* A project's net classes. A net may be in several, and takes each size from the first of them, by
 * priority, that has it. */
#include "io/kicad/reader.h"

#include "core/format.h"
#include "core/number.h"
#include "io/json.h"

enum { MOST_PATTERNS = 10000, MOST_CLASSES_OF_A_NET = 64, UNSET = -1 };

struct stated_class {
    struct net_class sizes; /* UNSET where it has none. */
    int64_t priority;
    bool has_priority;
};

struct class_reader {
    struct kicad_reader *reader;
    struct arena *arena;
    VECTOR(struct stated_class) stated; /* Numbered as the board's. */
    index_vector *classes;              /* Of each net, in the order of their assigning. */
};

static void assign(struct class_reader *work, uint32_t net, uint32_t net_class)
{
    if (net == CIRCG_NONE || net_class == CIRCG_NONE)
        return;
    index_vector *classes = &work->classes[net];
    for (size_t i = 0; i < classes->count; i++)
        if (classes->at[i] == net_class)
            return;
    PUSH(work->arena, *classes, net_class);
}

static void assign_by_name(struct class_reader *work, const char *net, uint32_t net_class)
{
    assign(work, circg_i_names_find(&work->reader->net_names, net, strlen(net)), net_class);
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

static int64_t set_or(int64_t size, int64_t otherwise)
{
    return size == UNSET ? otherwise : size;
}

static struct net_class filled_from(struct net_class sizes, const struct net_class *other)
{
    sizes.clearance = set_or(sizes.clearance, other->clearance);
    sizes.track_width = set_or(sizes.track_width, other->track_width);
    sizes.via_diameter = set_or(sizes.via_diameter, other->via_diameter);
    sizes.via_drill = set_or(sizes.via_drill, other->via_drill);
    sizes.pair_width = set_or(sizes.pair_width, other->pair_width);
    sizes.pair_gap = set_or(sizes.pair_gap, other->pair_gap);
    sizes.inherits &= other->inherits;
    return sizes;
}

static circg_status add_class(struct kicad_reader *reader, struct net_class sizes, uint32_t *index)
{
    struct net_class whole = filled_from(sizes, &reader->board->net_classes.at[0]);
    whole.inherits = sizes.inherits;
    return circg_i_board_put_net_class(reader->file.ctx, reader->board, whole, index);
}

static bool leaves_a_size_to_default(const struct kicad_reader *reader,
                                     const struct json_value *entry)
{
    static const char *const keys[] = {"clearance",       "track_width",       "via_diameter",
                                       "via_drill",       "microvia_diameter", "microvia_drill",
                                       "diff_pair_width", "diff_pair_gap",     "diff_pair_via_gap",
                                       "wire_width",      "bus_width"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (circg_i_kicad_project_length(reader, entry, keys[i], UNSET) == UNSET)
            return true;
    return false;
}

static circg_status read_class(struct class_reader *work, const struct json_value *entry)
{
    struct kicad_reader *reader = work->reader;
    struct stated_class stated = {.sizes.name = circg_i_json_text(entry, "name")};
    struct net_class *sizes = &stated.sizes;
    if (!*sizes->name)
        return CIRCG_OK;
    sizes->clearance = circg_i_kicad_project_length(reader, entry, "clearance", UNSET);
    sizes->track_width = circg_i_kicad_project_length(reader, entry, "track_width", UNSET);
    sizes->via_diameter = circg_i_kicad_project_length(reader, entry, "via_diameter", UNSET);
    sizes->via_drill = circg_i_kicad_project_length(reader, entry, "via_drill", UNSET);
    sizes->pair_width = circg_i_kicad_project_length(reader, entry, "diff_pair_width", UNSET);
    sizes->pair_gap = circg_i_kicad_project_length(reader, entry, "diff_pair_gap", UNSET);
    const char *priority = circg_i_json_text(entry, "priority");
    stated.has_priority = circg_i_parse_integer(priority, strlen(priority), &stated.priority);
    sizes->inherits =
        strcmp(sizes->name, "Default") != 0 && leaves_a_size_to_default(reader, entry);
    uint32_t index = 0;
    TRY(add_class(reader, *sizes, &index));
    if (!stated.has_priority)
        stated.priority = index;
    if (index == work->stated.count)
        PUSH(work->arena, work->stated, stated);
    else if (index < work->stated.count)
        work->stated.at[index] = stated;
    JSON_EACH (net, circg_i_json_member(entry, "nets"))
        assign_by_name(work, net->text, index);
    return circg_i_kicad_status(&reader->file);
}

static void assign_by_pattern(struct class_reader *work, const struct json_value *entry,
                              index_vector *nets)
{
    struct kicad_reader *reader = work->reader;
    const char *pattern = circg_i_json_text(entry, "pattern");
    const char *name = circg_i_json_text(entry, "netclass");
    const uint32_t net_class = class_named(reader, circg_i_json_member(entry, "netclass"));
    nets->count = 0;
    const bool is_whole = circg_i_kicad_match_nets(work->arena, &reader->net_names, pattern, nets);
    for (size_t i = 0; i < nets->count; i++)
        assign(work, nets->at[i], net_class);
    if (is_whole || work->arena->failure != CIRCG_OK)
        return;
    circg_i_warn(
        reader->file.ctx,
        "%s:%u: the pattern \"%.200s\" takes too long to match, so nets may lack the class %s",
        reader->project, entry->line, pattern, name);
    circg_i_board_note_unread(reader->board, "the pattern \"%.200s\" of net class %s was not read",
                              pattern, name);
}

static bool comes_before(const struct class_reader *work, uint32_t one, uint32_t other)
{
    const struct stated_class *first = &work->stated.at[one];
    const struct stated_class *second = &work->stated.at[other];
    if (one == 0 || other == 0)
        return other == 0;
    if (first->priority != second->priority)
        return first->priority < second->priority;
    return strcmp(first->sizes.name, second->sizes.name) < 0;
}

/* Gives the net one class that stands for all of its own. */
static circg_status merge_classes(struct class_reader *work, uint32_t net)
{
    circg_board *board = work->reader->board;
    index_vector *classes = &work->classes[net];
    TRY(circg_i_check_board_count(work->reader->file.ctx, classes->count, "classes on one net",
                                  MOST_CLASSES_OF_A_NET));
    const uint32_t first_assigned = classes->at[0];
    for (size_t i = 1; i < classes->count; i++)
        for (size_t k = i; k > 0 && comes_before(work, classes->at[k], classes->at[k - 1]); k--) {
            const uint32_t later = classes->at[k - 1];
            classes->at[k - 1] = classes->at[k];
            classes->at[k] = later;
        }
    char name[MESSAGE_SIZE] = "";
    struct net_class sizes = work->stated.at[classes->at[0]].sizes;
    for (size_t i = 0; i < classes->count; i++) {
        const struct net_class *next = &work->stated.at[classes->at[i]].sizes;
        sizes = filled_from(sizes, next);
        circg_i_format_more(name, sizeof name, "%s%s", i ? "," : "", next->name);
    }
    /* Before KiCad 9 the first pattern decided. Such a project may be opened in either. */
    if (!work->stated.at[first_assigned].has_priority &&
        board->net_classes.at[first_assigned].clearance >
            set_or(sizes.clearance, board->net_classes.at[0].clearance)) {
        board->class_of_net[net] = first_assigned;
        return CIRCG_OK;
    }
    sizes.name = name;
    return add_class(work->reader, sizes, &board->class_of_net[net]);
}

static circg_status assign_nets(struct class_reader *work, const struct json_value *settings)
{
    struct kicad_reader *reader = work->reader;
    circg_context *ctx = reader->file.ctx;
    JSON_EACH (entry, circg_i_json_member(settings, "netclass_assignments")) {
        assign_by_name(work, entry->key, class_named(reader, entry));
        JSON_EACH (name, entry)
            assign_by_name(work, entry->key, class_named(reader, name));
    }
    const struct json_value *patterns = circg_i_json_member(settings, "netclass_patterns");
    uint64_t count = 0;
    JSON_EACH (entry, patterns)
        TRY(circg_i_locate_limit(
            ctx, circg_i_check_board_count(ctx, ++count, "patterns of net classes", MOST_PATTERNS),
            reader->project, entry->line));
    index_vector nets = {0};
    JSON_EACH (entry, patterns) {
        TRY(circg_i_kicad_status(&reader->file));
        assign_by_pattern(work, entry, &nets);
    }
    for (uint32_t net = 0; net < reader->net_names.texts.count; net++) {
        TRY(circg_i_kicad_status(&reader->file));
        if (work->classes[net].count == 1)
            reader->board->class_of_net[net] = work->classes[net].at[0];
        else if (work->classes[net].count > 1)
            TRY(circg_i_locate_limit(ctx, merge_classes(work, net), reader->project,
                                     settings->line));
    }
    return CIRCG_OK;
}

circg_status circg_i_kicad_read_classes(struct kicad_reader *reader,
                                        const struct json_value *settings)
{
    struct class_reader work = {.reader = reader, .arena = &reader->file.arena};
    work.classes = ARRAY(work.arena, index_vector, reader->net_names.texts.count);
    PUSH(work.arena, work.stated, (struct stated_class){.sizes = reader->board->net_classes.at[0]});
    TRY(circg_i_kicad_status(&reader->file));
    const struct json_value *classes = circg_i_json_member(settings, "classes");
    JSON_EACH (entry, classes)
        if (strcmp(circg_i_json_text(entry, "name"), "Default") == 0)
            TRY(read_class(&work, entry));
    JSON_EACH (entry, classes)
        TRY(circg_i_locate_limit(reader->file.ctx, read_class(&work, entry), reader->project,
                                 entry->line));
    return assign_nets(&work, settings);
}
