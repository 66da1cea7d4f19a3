/* First-order classes: functional groups that are isomorphic, or whose centers have one type. */
#include <string.h>

#include "core/random.h"
#include "core/sort.h"
#include "typing/shape.h"
#include "typing/typing.h"

enum { MOST_ROUNDS = 16, LEAST_BUDGET = 100000, MOST_BUDGET = 20000000, MOST_RIVALS = 16 };

/* A group's graph has its members, and the nets that are power or join two of their pins. */
struct group_typer {
    struct typing *typing;
    const circg_groups *groups;
    struct arena *scratch;
    uint32_t *pins_inside; /* For each net; 0 between uses. */
    uint32_t *local_nets;  /* For each net; CIRCG_NONE between uses. */
    struct sort_key *keys; /* For each group: its size, and a hash of its graph. */
    uint32_t *models;      /* For each group: the first that is isomorphic to it. */
    uint32_t *arranged;    /* As the groups' members, but in the order of the model's. */
};

struct colored_shape {
    struct shape shape;
    uint64_t *net_colors;
    bool *is_power;
    uint64_t hash;
};

static void list_edges(struct group_typer *work, struct arena *arena, uint32_t group,
                       struct colored_shape *out, index_vector *nets)
{
    const struct typing *typing = work->typing;
    const circg_circuit *circuit = typing->circuit;
    FOR_BUCKET (member, work->groups->members, group) {
        FOR_BUCKET (pin, circuit->element_pins, member)
            work->pins_inside[circuit->pin_nets[pin]]++;
    }
    FOR_BUCKET (member, work->groups->members, group) {
        FOR_BUCKET (pin, typing->survey->element_pins, member) {
            uint32_t net = circuit->pin_nets[pin];
            if (work->pins_inside[net] < 2 && !circg_i_is_power(typing->roles, net))
                continue;
            if (work->local_nets[net] == CIRCG_NONE && PUSH(arena, *nets, net))
                work->local_nets[net] = (uint32_t)nets->count - 1;
            PUSH(arena, out->shape.edges,
                 (struct shape_edge){out->shape.part_count, work->local_nets[net],
                                     typing->survey->pin_labels[pin]});
        }
        out->shape.part_count++;
    }
    FOR_BUCKET (member, work->groups->members, group) {
        FOR_BUCKET (pin, circuit->element_pins, member) {
            work->pins_inside[circuit->pin_nets[pin]] = 0;
            work->local_nets[circuit->pin_nets[pin]] = CIRCG_NONE;
        }
    }
}

/* Color refinement. Isomorphic groups have one size, and so take the same number of rounds. */
static void refine(struct colored_shape *colored)
{
    struct shape *shape = &colored->shape;
    for (uint32_t round = 0; round < shape->part_count && round < MOST_ROUNDS; round++) {
        for (size_t i = 0; i < shape->edges.count; i++) {
            struct shape_edge edge = shape->edges.at[i];
            colored->net_colors[edge.net] += circg_i_mix(shape->part_kinds[edge.part] + edge.label);
        }
        for (size_t i = 0; i < shape->edges.count; i++) {
            struct shape_edge edge = shape->edges.at[i];
            shape->part_kinds[edge.part] +=
                circg_i_mix(circg_i_mix(colored->net_colors[edge.net]) + edge.label);
        }
    }
    for (uint32_t part = 0; part < shape->part_count; part++)
        colored->hash += circg_i_mix(shape->part_kinds[part]);
}

static bool build_shape(struct group_typer *work, struct arena *arena, uint32_t group,
                        struct colored_shape *out)
{
    const circg_roles *roles = work->typing->roles;
    index_vector nets = {0};
    *out = (struct colored_shape){0};
    list_edges(work, arena, group, out, &nets);
    out->shape.net_count = (uint32_t)nets.count;
    out->shape.part_kinds = ARRAY(arena, uint64_t, out->shape.part_count);
    out->net_colors = ARRAY(arena, uint64_t, nets.count);
    out->is_power = ARRAY(arena, bool, nets.count);
    if (arena->failure)
        return false;
    const uint32_t *members = circg_i_bucket(&work->groups->members, group);
    for (uint32_t part = 0; part < out->shape.part_count; part++)
        out->shape.part_kinds[part] = circg_i_mix((uint64_t)roles->types[members[part]] + 1);
    for (size_t net = 0; net < nets.count; net++) {
        out->net_colors[net] = roles->net_roles[nets.at[net]];
        out->is_power[net] = circg_i_is_power(roles, nets.at[net]);
    }
    refine(out);
    return true;
}

static bool any_part_fits(const void *data, uint32_t part, uint32_t image)
{
    (void)data, (void)part, (void)image;
    return true;
}

static bool net_has_same_color(const void *data, uint32_t net, uint32_t image)
{
    const struct colored_shape *shapes = data;
    return shapes[0].net_colors[net] == shapes[1].net_colors[image];
}

/* If the group is isomorphic to the model, arranges its members to match. */
static bool arrange(struct group_typer *work, struct arena *arena, uint32_t model, uint32_t group)
{
    const struct buckets *members = &work->groups->members;
    if (circg_i_bucket_size(members, group) == 1)
        return true;
    struct colored_shape shapes[2];
    struct host_state state;
    struct matcher matcher = {&shapes[0].shape,   &shapes[1].shape, any_part_fits,
                              net_has_same_color, shapes,           .state = &state};
    if (!build_shape(work, arena, model, &shapes[0]) ||
        !build_shape(work, arena, group, &shapes[1]) ||
        shapes[0].shape.edges.count != shapes[1].shape.edges.count ||
        !circg_i_index_shape(arena, &shapes[0].shape) ||
        !circg_i_index_shape(arena, &shapes[1].shape) ||
        !circg_i_open_host(arena, &shapes[1].shape, &state) ||
        !circg_i_plan_match(arena, &matcher, 0, shapes[0].is_power))
        return false;
    uint64_t edges = shapes[0].shape.edges.count;
    uint64_t budget = LEAST_BUDGET + (edges * edges < MOST_BUDGET ? edges * edges : MOST_BUDGET);
    circg_i_begin_match(&matcher, CIRCG_NONE);
    if (!circg_i_next_match(&matcher, &budget))
        return false;
    for (uint32_t part = 0; part < shapes[0].shape.part_count; part++)
        work->arranged[members->starts[group] + part] =
            circg_i_bucket(members, group)[matcher.part_images[part]];
    return true;
}

static circg_status hash_group(struct group_typer *work, uint32_t group)
{
    struct arena arena = circg_i_arena_open_cancelable(work->typing->ctx);
    struct colored_shape colored;
    if (build_shape(work, &arena, group, &colored))
        work->keys[group] = (struct sort_key){{~colored.shape.part_count, colored.hash}};
    circg_status status = circg_i_arena_status(work->typing->ctx, &arena);
    circg_i_arena_close(&arena);
    return status;
}

/* Finds the group's model among `rivals`, the unlike groups with its hash, or adds it to them. */
static circg_status find_model(struct group_typer *work, uint32_t group, index_vector *rivals)
{
    struct arena arena = circg_i_arena_open_cancelable(work->typing->ctx);
    size_t rival = 0;
    while (rival < rivals->count && !arrange(work, &arena, rivals->at[rival], group))
        rival++;
    work->models[group] = rival < rivals->count ? rivals->at[rival] : group;
    if (rival == rivals->count && rival < MOST_RIVALS)
        PUSH(work->scratch, *rivals, group);
    circg_status status = circg_i_arena_status(work->typing->ctx, &arena);
    circg_i_arena_close(&arena);
    return status;
}

static circg_status find_models(struct group_typer *work)
{
    circg_context *ctx = work->typing->ctx;
    uint32_t count = work->groups->count;
    for (uint32_t group = 0; group < count; group++) {
        TRY(circg_i_poll(ctx, "hashing groups", group, count));
        TRY(hash_group(work, group));
    }
    uint32_t *order = circg_i_sequence(work->scratch, count);
    if (!order || !circg_i_sort_by_keys(work->scratch, order, count, work->keys))
        return circg_i_arena_status(ctx, work->scratch);
    index_vector rivals = {0};
    for (uint32_t i = 0; i < count; i++) {
        TRY(circg_i_poll(ctx, "matching groups", i, count));
        if (i > 0 &&
            memcmp(&work->keys[order[i]], &work->keys[order[i - 1]], sizeof *work->keys) != 0)
            rivals.count = 0;
        TRY(find_model(work, order[i], &rivals));
    }
    return circg_i_arena_status(ctx, work->scratch);
}

static void add_exact_class(struct group_typer *work, const uint32_t *groups, uint32_t count,
                            struct class_list *out)
{
    const struct buckets *members = &work->groups->members;
    uint32_t size = circg_i_bucket_size(members, groups[0]);
    struct repeat_class *repeat =
        circg_i_add_class(work->typing->arena, out, ORIGIN_GROUPS, count, size);
    for (uint32_t i = 0; repeat && i < count; i++)
        memcpy(circg_i_instance(repeat, i), work->arranged + members->starts[groups[i]],
               size * sizeof *work->arranged);
}

static circg_status type_groups(struct group_typer *work, struct class_list *out)
{
    struct typing *typing = work->typing;
    const circg_groups *groups = work->groups;
    struct arena *scratch = work->scratch;
    work->pins_inside = ARRAY(scratch, uint32_t, typing->circuit->net_count);
    work->local_nets = circg_i_array_of_none(scratch, typing->circuit->net_count);
    work->keys = ARRAY(scratch, struct sort_key, groups->count);
    work->models = ARRAY(scratch, uint32_t, groups->count);
    work->arranged = circg_i_duplicate(scratch, groups->members.items,
                                       groups->members.starts[groups->count], sizeof(uint32_t));
    TRY(circg_i_arena_status(typing->ctx, scratch));
    TRY(find_models(work));
    struct buckets copies;
    if (!circg_i_fill_buckets(scratch, work->models, groups->count, groups->count, &copies))
        return circg_i_arena_status(typing->ctx, scratch);
    for (uint32_t model = 0; model < groups->count; model++)
        if (circg_i_bucket_size(&copies, model) >= 2)
            add_exact_class(work, circg_i_bucket(&copies, model),
                            circg_i_bucket_size(&copies, model), out);
    TRY(circg_i_arena_status(typing->ctx, typing->arena));
    return circg_i_find_incomplete_classes(typing, groups, work->models, out);
}

circg_status circg_i_find_group_classes(struct typing *typing, const circg_groups *groups,
                                        struct class_list *out)
{
    struct arena scratch = circg_i_arena_open_cancelable(typing->ctx);
    struct group_typer work = {.typing = typing, .groups = groups, .scratch = &scratch};
    circg_status status = type_groups(&work, out);
    circg_i_arena_close(&scratch);
    return status;
}
