/* The arrays that `cell` and `template` rules state: the selected parts, and each match of them. */
#include <string.h>

#include "hierarchy/finders.h"
#include "hierarchy/pattern.h"

enum { MOST_ROOTS_TRIED = 32, LEAST_SIZE_TO_DIFFER = 4 };

/* Where an inferred repeat has a part. */
struct seat {
    const struct repeat_class *repeat;
    uint32_t instance;
    uint32_t place;
};

struct match_finder {
    struct tree_builder *work;
    struct pattern_host host;
    struct seat *seats;
    struct buckets packages; /* The parts of each, in natural order. */
    uint32_t *first_free;    /* For each package: how many of its first parts are taken. */

    /* For one rule. */
    uint32_t rule;
    struct pattern pattern;
    uint32_t *images;
    uint32_t *twins;
    index_vector table;
    VECTOR(bool) is_inexact; /* For each instance. */
};

static circg_status open_finder(struct match_finder *finder)
{
    struct tree_builder *work = finder->work;
    uint32_t count = work->circuit->element_count;
    struct class_list repeats = {0};
    TRY(circg_i_select_repeats(work->ctx, work->scratch, work->neighborhoods, NULL, &repeats));
    finder->seats = ARRAY(work->scratch, struct seat, count);
    finder->first_free = ARRAY(work->scratch, uint32_t, work->roles->package_count);
    circg_i_fill_ordered_buckets(work->scratch, work->by_name, count, work->roles->packages,
                                 work->roles->package_count, &finder->packages);
    circg_i_open_pattern_host(work, &finder->host);
    TRY(circg_i_builder_status(work));
    for (size_t i = 0; i < repeats.count; i++) {
        FOR_TABLE (part, instance, place, &repeats.at[i])
            finder->seats[part] = (struct seat){&repeats.at[i], instance, place};
    }
    for (uint32_t part = 0; part < count; part++)
        finder->host.state.taken[work->name_ranks[part]] = !work->typing.eligible[part];
    return CIRCG_OK;
}

/* Sheets and channels tell which parts correspond, whatever their values, and also where no signal
 * joins them. False if the anchor is no counterpart of the model's there. */
static bool find_twins(struct match_finder *finder, uint32_t anchor)
{
    const index_vector *model = &finder->pattern.model;
    struct seat from = finder->seats[model->at[0]];
    struct seat to = finder->seats[anchor];
    if (!from.repeat || from.repeat != to.repeat || from.place != to.place)
        return false;
    for (size_t place = 0; place < model->count; place++) {
        struct seat seat = finder->seats[model->at[place]];
        bool is_dealt = from.repeat->origin != ORIGIN_SHEETS &&
                        finder->work->neighborhoods->ties[model->at[place]] == CIRCG_TIE_DECOUPLING;
        finder->twins[place] =
            seat.repeat == from.repeat && seat.instance == from.instance && !is_dealt
                ? circg_i_instance(to.repeat, to.instance)[seat.place]
                : CIRCG_NONE;
    }
    return true;
}

/* A piece whose root serves a selected center is looked for at that center's image. */
static bool match_at_center(struct match_finder *finder, struct pattern_piece *piece)
{
    const struct tree_builder *work = finder->work;
    const circg_neighborhoods *neighborhoods = work->neighborhoods;
    const uint32_t *labels = work->survey->pin_labels;
    const index_vector *model = &finder->pattern.model;
    uint32_t root = model->at[piece->places.at[0]];
    uint32_t center = CIRCG_NONE;
    for (size_t place = 0; place < model->count && circg_i_serves(work, root); place++)
        if (model->at[place] == circg_i_center_of(work, root))
            center = finder->images[place];
    for (int needs_pin = 1; needs_pin >= 0 && center != CIRCG_NONE; needs_pin--) {
        FOR_BUCKET (member, neighborhoods->members, neighborhoods->of_element[center]) {
            if (circg_i_serves(work, member) &&
                (!needs_pin || labels[neighborhoods->anchor_pins[member]] ==
                                   labels[neighborhoods->anchor_pins[root]]) &&
                circg_i_match_piece(piece, member, finder->images))
                return true;
        }
    }
    return false;
}

/* With nothing else to go by, copies have their parts in the order of the references. */
static bool match_next_free(struct match_finder *finder, struct pattern_piece *piece)
{
    const struct tree_builder *work = finder->work;
    uint32_t root = finder->pattern.model.at[piece->places.at[0]];
    uint32_t package = work->roles->packages[root];
    const uint32_t *parts = circg_i_bucket(&finder->packages, package);
    uint32_t count = circg_i_bucket_size(&finder->packages, package);
    uint32_t *first = &finder->first_free[package];
    while (*first < count && !work->typing.eligible[parts[*first]])
        ++*first;
    for (uint32_t i = *first, tried = 0; i < count && tried < MOST_ROOTS_TRIED; i++) {
        if (!work->typing.eligible[parts[i]] || circg_i_serves(work, parts[i]) ||
            (work->homes[root] == work->homes[finder->pattern.model.at[0]] &&
             work->homes[parts[i]] != work->homes[finder->images[0]]))
            continue;
        tried += !circg_i_values_differ(work, root, parts[i]);
        if (circg_i_match_piece(piece, parts[i], finder->images))
            return true;
    }
    return false;
}

static bool match_other_piece(struct match_finder *finder, struct pattern_piece *piece)
{
    const uint32_t *twins = finder->host.forced_images;
    if (twins && twins[piece->places.at[0]] != CIRCG_NONE)
        return circg_i_match_piece(piece, twins[piece->places.at[0]], finder->images);
    return match_at_center(finder, piece) || match_next_free(finder, piece);
}

static void mark_images(struct match_finder *finder, const struct pattern_piece *piece,
                        uint32_t mark)
{
    for (size_t i = 0; i < piece->places.count; i++)
        if (finder->images[piece->places.at[i]] != CIRCG_NONE)
            finder->work->part_marks[finder->images[piece->places.at[i]]] = mark;
}

/* A copy may lack a decoupling capacitor, since those fall where they may. */
static bool is_optional(const struct match_finder *finder, const struct pattern_piece *piece)
{
    uint32_t root = finder->pattern.model.at[piece->places.at[0]];
    return piece->places.count == 1 &&
           finder->work->neighborhoods->ties[root] == CIRCG_TIE_DECOUPLING;
}

/* Fills `images`. On failure, tells in `miss` where, and in `fitted` after how many parts. */
static bool match_pattern(struct match_finder *finder, struct near_match *miss, uint32_t *fitted)
{
    const struct pattern *pattern = &finder->pattern;
    memset(finder->images, 0xff, pattern->model.count * sizeof *finder->images);
    bool matched = circg_i_match_piece(pattern->pieces, miss->anchor, finder->images);
    *fitted = matched ? 0 : circg_i_explain_mismatch(pattern->pieces, miss);
    for (uint32_t i = 0; matched && i < pattern->piece_count; i++) {
        struct pattern_piece *piece = &pattern->pieces[i];
        matched = i == 0 || match_other_piece(finder, piece) || is_optional(finder, piece);
        mark_images(finder, piece, 0);
        *fitted += matched ? (uint32_t)piece->places.count : 0;
        if (!matched)
            *miss = (struct near_match){
                miss->rule, miss->anchor, pattern->model.at[piece->places.at[0]],
                CIRCG_NONE, CIRCG_NONE,   false};
    }
    for (uint32_t i = 0; i < pattern->piece_count; i++)
        mark_images(finder, &pattern->pieces[i], CIRCG_NONE);
    return matched;
}

/* A copy of a template's sheet or channel follows it even if it differs a little. Fills `images`,
 * and gives false if over a quarter of them are missing. */
static bool follow_twins(struct match_finder *finder)
{
    const struct tree_builder *work = finder->work;
    const struct pattern *pattern = &finder->pattern;
    size_t size = pattern->model.count;
    if (work->rules->list.at[finder->rule].kind != RULE_TEMPLATE || size < LEAST_SIZE_TO_DIFFER)
        return false;
    for (size_t place = 0; place < size; place++) {
        uint32_t twin = finder->twins[place];
        finder->images[place] =
            twin != CIRCG_NONE && work->typing.eligible[twin] ? twin : CIRCG_NONE;
    }
    for (uint32_t i = 0; i < pattern->piece_count; i++)
        mark_images(finder, &pattern->pieces[i], 0);
    for (uint32_t i = 1; i < pattern->piece_count; i++) {
        struct pattern_piece *piece = &pattern->pieces[i];
        if (finder->images[piece->places.at[0]] == CIRCG_NONE && is_optional(finder, piece) &&
            match_at_center(finder, piece))
            mark_images(finder, piece, 0);
    }
    for (uint32_t i = 0; i < pattern->piece_count; i++)
        mark_images(finder, &pattern->pieces[i], CIRCG_NONE);
    size_t missing = 0;
    for (size_t place = 0; place < size; place++)
        missing += finder->images[place] == CIRCG_NONE;
    return 4 * missing <= size;
}

static void add_instance(struct match_finder *finder, const uint32_t *parts, bool is_inexact)
{
    struct tree_builder *work = finder->work;
    PUSH(work->scratch, finder->is_inexact, is_inexact);
    for (size_t place = 0; place < finder->pattern.model.count; place++) {
        PUSH(work->scratch, finder->table, parts[place]);
        if (parts[place] == CIRCG_NONE)
            continue;
        work->typing.eligible[parts[place]] = false;
        finder->host.state.taken[work->name_ranks[parts[place]]] = true;
    }
}

/* Any resistor and capacitor would match any others, so passive parts alone keep their values. */
static bool may_tolerate_values(const struct match_finder *finder)
{
    uint32_t leader = finder->pattern.model.at[0];
    return circg_i_is_hub(finder->work, leader) || circg_i_is_control(finder->work, leader);
}

static void try_anchor(struct match_finder *finder, uint32_t anchor, bool is_last_try)
{
    struct pattern_host *host = &finder->host;
    struct near_match miss = {.rule = finder->rule, .anchor = anchor};
    uint32_t fitted;
    bool is_twin = find_twins(finder, anchor);
    host->values_may_differ = is_last_try && may_tolerate_values(finder);
    host->forced_images = is_twin ? finder->twins : NULL;
    bool matched = match_pattern(finder, &miss, &fitted);
    host->forced_images = NULL;
    matched = matched || (is_twin && is_last_try && match_pattern(finder, &miss, &fitted));
    if (matched || (is_twin && is_last_try && follow_twins(finder))) {
        add_instance(finder, finder->images, !matched);
        return;
    }
    /* An IC of the same type is worth naming at once; a small part only with most of the rest. */
    bool is_near = is_twin || 2 * (size_t)fitted > finder->pattern.model.count ||
                   (!circg_i_values_differ(finder->work, finder->pattern.model.at[0], anchor) &&
                    circg_i_is_hub(finder->work, anchor));
    circg_hierarchy *result = finder->work->result;
    if (is_last_try && is_near)
        PUSH(&result->arena, result->near_matches, miss);
}

/* Lists the parts that instances lack, and the pins in which the inexact ones differ. */
static circg_status list_differences(struct match_finder *finder, struct repeat_class repeat)
{
    struct tree_builder *work = finder->work;
    struct differences found = {0};
    TRY(circg_i_compare_instances(&work->typing, &(struct class_list){&repeat, 1, 1}, &found));
    for (size_t i = 0; i < found.kinds.count; i++) {
        uint32_t instance = found.instances.at[i];
        if (found.kinds.at[i] != CIRCG_DIFFERS_BY_LACK &&
            (found.kinds.at[i] != CIRCG_DIFFERS_IN_WIRING || !finder->is_inexact.at[instance]))
            continue;
        uint32_t part = circg_i_instance(&repeat, instance)[found.places.at[i]];
        uint32_t pin = found.pins.at[i];
        bool is_own = pin != CIRCG_NONE && work->circuit->pin_elements[pin] == part;
        PUSH(&work->result->arena, work->result->near_matches,
             (struct near_match){finder->rule, circg_i_leader(&repeat, instance),
                                 repeat.parts[found.places.at[i]], part, is_own ? pin : CIRCG_NONE,
                                 true});
    }
    return CIRCG_OK;
}

static void publish_array(struct match_finder *finder, struct repeat_class repeat)
{
    struct tree_builder *work = finder->work;
    bool is_cell = work->rules->list.at[finder->rule].kind == RULE_CELL;
    struct part_array array = circg_i_array_from(repeat, ARRAY_CELLS);
    FOR_TABLE (part, instance, place, &array.repeat)
        work->stated_cells[part] = is_cell ? circg_i_leader(&array.repeat, instance) : CIRCG_NONE;
    if (array.repeat.instance_count < 2)
        return;
    array.is_stated = true;
    array.kind = circg_i_kind_by_makeup(work, &array.repeat);
    circg_i_order_array(work, &array);
    for (uint32_t instance = 0; instance < array.repeat.instance_count; instance++)
        if (circg_i_leader(&array.repeat, instance) == finder->pattern.model.at[0])
            array.model_instance = instance;
    PUSH(work->scratch, work->arrays, array);
}

/* Parts with the model's own values choose first. */
static circg_status match_rule(struct match_finder *finder, const index_vector *selected)
{
    struct tree_builder *work = finder->work;
    index_vector parts = {0};
    for (size_t i = 0; i < selected->count; i++)
        if (work->typing.eligible[selected->at[i]])
            PUSH(work->scratch, parts, selected->at[i]);
    finder->images = ARRAY(work->scratch, uint32_t, parts.count);
    finder->twins = ARRAY(work->scratch, uint32_t, parts.count);
    if (parts.count == 0 || !circg_i_open_pattern(&finder->host, &parts, &finder->pattern))
        return circg_i_builder_status(work);
    finder->table = (index_vector){0};
    finder->is_inexact.count = 0;
    add_instance(finder, finder->pattern.model.at, false);
    uint32_t package = work->roles->packages[finder->pattern.model.at[0]];
    for (int is_last_try = 0; is_last_try <= 1; is_last_try++) {
        FOR_BUCKET (anchor, finder->packages, package) {
            TRY(circg_i_cancel_status(work->ctx));
            if (work->typing.eligible[anchor])
                try_anchor(finder, anchor, is_last_try);
        }
    }
    TRY(circg_i_builder_status(work));
    struct repeat_class repeat = {.origin = ORIGIN_CHANNELS,
                                  .instance_count = (uint32_t)finder->is_inexact.count,
                                  .size = (uint32_t)parts.count,
                                  .parts = finder->table.at};
    TRY(list_differences(finder, repeat));
    publish_array(finder, repeat);
    return circg_i_builder_status(work);
}

/* Templates go first, since their parts stay where they are. */
circg_status circg_i_match_stated_cells(struct tree_builder *work, struct rule_scope *scope)
{
    const enum rule_kind kinds[] = {RULE_TEMPLATE, RULE_CELL};
    struct match_finder finder = {.work = work};
    index_vector selected = {0};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        for (finder.rule = 0; finder.rule < work->rules->list.count; finder.rule++) {
            const struct rule *rule = &work->rules->list.at[finder.rule];
            if (rule->kind != kinds[i])
                continue;
            if (!finder.seats)
                TRY(open_finder(&finder));
            TRY(circg_i_select(work->ctx, scope, rule, &selected));
            TRY(match_rule(&finder, &selected));
        }
    }
    for (size_t i = 0; i < work->arrays.count; i++) {
        circg_i_add_serving_parts(work, &work->arrays.at[i].repeat);
        circg_i_set_eligible(work, &work->arrays.at[i].repeat, false);
    }
    return circg_i_builder_status(work);
}
