/* The paper's incomplete classes: groups whose centers have one type, mapped into the largest. */
#include "core/random.h"
#include "typing/typing.h"

/* The ways in which a member is matched with one of the template's, the best first. */
enum likeness { SAME_TYPE_AND_PINS, SAME_PACKAGE_AND_PINS, SAME_TYPE, LIKENESS_COUNT };

/* Groups this much smaller than the template are left out, or the table would be mostly empty. */
enum { MOST_SIZE_RATIO = 16 };

struct mapper {
    struct typing *typing;
    const circg_groups *groups;
    uint64_t *center_pins; /* For each net: a hash of the center's pins on it; 0 between uses. */
    uint64_t *contacts;    /* For each element: a hash of where it meets its center, and power. */
    struct sort_key *keys; /* For each element. */
    bool *mapped;
    index_vector places;
    index_vector members;
    uint32_t *place_of; /* For each element of a template. */
};

static void find_contacts(struct mapper *work, uint32_t group)
{
    const struct typing *typing = work->typing;
    const circg_circuit *circuit = typing->circuit;
    const uint32_t *labels = typing->survey->pin_labels;
    uint32_t center = work->groups->centers[group];
    FOR_BUCKET (pin, circuit->element_pins, center)
        work->center_pins[circuit->pin_nets[pin]] += circg_i_mix((uint64_t)labels[pin] + 1);
    FOR_BUCKET (member, work->groups->members, group) {
        FOR_BUCKET (pin, circuit->element_pins, member) {
            uint32_t net = circuit->pin_nets[pin];
            uint64_t far = circg_i_is_power(typing->roles, net) ? typing->roles->net_roles[net]
                                                                : work->center_pins[net];
            work->contacts[member] += far ? circg_i_mix(circg_i_mix(far) + labels[pin]) : 0;
        }
    }
    FOR_BUCKET (pin, circuit->element_pins, center)
        work->center_pins[circuit->pin_nets[pin]] = 0;
}

static void list_member(struct mapper *work, index_vector *list, uint32_t member,
                        enum likeness likeness)
{
    const circg_roles *roles = work->typing->roles;
    work->keys[member] = (struct sort_key){
        {likeness == SAME_PACKAGE_AND_PINS ? roles->packages[member] : roles->types[member],
         likeness == SAME_TYPE ? 0 : work->contacts[member]}};
    PUSH(work->typing->scratch, *list, member);
}

/* Fills those empty places of `row` for which the group has a member left that is this alike. */
static void map_members(struct mapper *work, const struct repeat_class *repeat, uint32_t *row,
                        uint32_t group, enum likeness likeness)
{
    index_vector *places = &work->places;
    index_vector *members = &work->members;
    places->count = members->count = 0;
    for (uint32_t place = 0; place < repeat->size; place++)
        if (row[place] == CIRCG_NONE)
            list_member(work, places, repeat->parts[place], likeness);
    FOR_BUCKET (member, work->groups->members, group) {
        if (!work->mapped[member])
            list_member(work, members, member, likeness);
    }
    circg_i_sort_by_keys(work->typing->scratch, places->at, places->count, work->keys);
    circg_i_sort_by_keys(work->typing->scratch, members->at, members->count, work->keys);
    for (size_t i = 0, j = 0; i < places->count && j < members->count;) {
        const uint64_t *wanted = work->keys[places->at[i]].parts;
        const uint64_t *offered = work->keys[members->at[j]].parts;
        int differing = wanted[0] == offered[0];
        if (wanted[differing] < offered[differing]) {
            i++;
        } else if (wanted[differing] > offered[differing]) {
            j++;
        } else {
            work->mapped[members->at[j]] = true;
            row[work->place_of[places->at[i++]]] = members->at[j++];
        }
    }
}

/* The first of `list` is the template. */
static void add_class(struct mapper *work, const uint32_t *list, uint32_t count,
                      struct class_list *out)
{
    const circg_groups *groups = work->groups;
    struct repeat_class *repeat = circg_i_add_class(work->typing->arena, out, ORIGIN_CENTERS, count,
                                                    circg_i_bucket_size(&groups->members, list[0]));
    if (!repeat)
        return;
    uint32_t size = 0;
    repeat->parts[size++] = groups->centers[list[0]];
    FOR_BUCKET (member, groups->members, list[0]) {
        if (member == repeat->parts[0])
            continue;
        work->place_of[member] = size;
        repeat->parts[size++] = member;
    }
    find_contacts(work, list[0]);
    for (uint32_t i = 1; i < count; i++) {
        uint32_t *row = circg_i_instance(repeat, i);
        row[0] = groups->centers[list[i]];
        work->mapped[row[0]] = true;
        find_contacts(work, list[i]);
        for (enum likeness likeness = 0; likeness < LIKENESS_COUNT; likeness++)
            map_members(work, repeat, row, list[i], likeness);
    }
}

circg_status circg_i_find_incomplete_classes(struct typing *typing, const circg_groups *groups,
                                             const uint32_t *models, struct class_list *out)
{
    struct arena *scratch = typing->scratch;
    size_t elements = typing->circuit->element_count;
    struct mapper work = {.typing = typing,
                          .groups = groups,
                          .center_pins = ARRAY(scratch, uint64_t, typing->circuit->net_count),
                          .contacts = ARRAY(scratch, uint64_t, elements),
                          .keys = ARRAY(scratch, struct sort_key, elements),
                          .mapped = ARRAY(scratch, bool, elements),
                          .place_of = ARRAY(scratch, uint32_t, elements)};
    uint32_t *order = ARRAY(scratch, uint32_t, groups->count);
    struct sort_key *keys = ARRAY(scratch, struct sort_key, groups->count);
    TRY(circg_i_arena_status(typing->ctx, scratch));
    for (uint32_t group = 0; group < groups->count; group++) {
        order[group] = group;
        keys[group] = (struct sort_key){{typing->roles->types[groups->centers[group]],
                                         ~circg_i_bucket_size(&groups->members, group)}};
    }
    circg_i_sort_by_keys(scratch, order, groups->count, keys);
    for (uint32_t start = 0, end = 0; start < groups->count; start = end) {
        TRY(circg_i_progress(typing->ctx, "incomplete classes", start, groups->count));
        uint64_t largest = circg_i_bucket_size(&groups->members, order[start]);
        bool differ = false;
        for (; end < groups->count && keys[order[end]].parts[0] == keys[order[start]].parts[0] &&
               (uint64_t)circg_i_bucket_size(&groups->members, order[end]) * MOST_SIZE_RATIO >=
                   largest;
             end++)
            differ |= models[order[end]] != models[order[start]];
        if (differ)
            add_class(&work, order + start, end - start, out);
    }
    TRY(circg_i_arena_status(typing->ctx, scratch));
    return circg_i_arena_status(typing->ctx, typing->arena);
}
