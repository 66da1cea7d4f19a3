#include "structure.h"

#include <stdio.h>

#include "rule_flags.h"

static void borrow_circuit(struct structure *out)
{
    size_t count;
    circg_circuit_texts(out->ctx, out->circuit, CIRCG_ELEMENT_REFERENCES, &out->references, &count);
    circg_circuit_texts(out->ctx, out->circuit, CIRCG_ELEMENT_VALUES, &out->values, &count);
    circg_circuit_texts(out->ctx, out->circuit, CIRCG_NET_NAMES, &out->net_names, &count);
    circg_circuit_texts(out->ctx, out->circuit, CIRCG_PIN_NAMES, &out->pin_names, &count);
    circg_circuit_indices(out->ctx, out->circuit, CIRCG_PIN_ELEMENTS, &out->pin_elements, &count);
    circg_circuit_indices(out->ctx, out->circuit, CIRCG_PIN_NETS, &out->pin_nets, &count);
}

int open_structure(const struct invocation *call, struct structure *out)
{
    *out = (struct structure){.ctx = call->ctx};
    int code = open_design(call, call->operands[0], &out->design, &out->circuit, NULL);
    if (code == EXIT_DONE)
        code = load_rules(call, &out->rules);
    if (code != EXIT_DONE)
        return code;
    borrow_circuit(out);
    return exit_for(call,
                    circg_design_roles(call->ctx, out->design, NULL, out->rules, &out->roles));
}

int complete_structure(const struct invocation *call, struct structure *structure)
{
    circg_context *ctx = call->ctx;
    circg_status status =
        circg_neighborhoods_find(ctx, structure->roles, &structure->neighborhoods);
    if (status == CIRCG_OK)
        status = circg_neighborhoods_basis(ctx, structure->neighborhoods, &structure->decoupling,
                                           &structure->loops);
    if (status == CIRCG_OK)
        status = circg_groups_find(ctx, structure->roles, NULL, 0, &structure->groups);
    if (status == CIRCG_OK)
        status = circg_classes_find(ctx, structure->neighborhoods, structure->groups,
                                    &structure->classes);
    if (status == CIRCG_OK)
        status = circg_hierarchy_find(ctx, structure->neighborhoods, structure->groups,
                                      structure->rules, &structure->hierarchy);
    return exit_for(call, status);
}

void close_structure(struct structure *structure)
{
    circg_edge_parts_free(structure->edge_parts);
    circg_hierarchy_free(structure->hierarchy);
    circg_classes_free(structure->classes);
    circg_groups_free(structure->groups);
    circg_neighborhoods_free(structure->neighborhoods);
    circg_roles_free(structure->roles);
    circg_rules_free(structure->rules);
    circg_design_free(structure->design);
}

struct list role_list(const struct structure *structure, circg_roles_key key)
{
    struct list list = {0};
    circg_roles_indices(structure->ctx, structure->roles, key, &list.at, &list.count);
    return list;
}

struct list decoupling_list(const struct structure *structure, circg_decoupling_key key)
{
    struct list list = {0};
    circg_decoupling_indices(structure->ctx, structure->decoupling, key, &list.at, &list.count);
    return list;
}

struct list loop_list(const struct structure *structure, circg_loops_key key)
{
    struct list list = {0};
    circg_loops_indices(structure->ctx, structure->loops, key, &list.at, &list.count);
    return list;
}

struct list neighborhood_list(const struct structure *structure, circg_neighborhoods_key key)
{
    struct list list = {0};
    circg_neighborhoods_indices(structure->ctx, structure->neighborhoods, key, &list.at,
                                &list.count);
    return list;
}

struct list group_list(const struct structure *structure, circg_groups_key key)
{
    struct list list = {0};
    circg_groups_indices(structure->ctx, structure->groups, key, &list.at, &list.count);
    return list;
}

struct list class_list(const struct structure *structure, circg_classes_key key)
{
    struct list list = {0};
    circg_classes_indices(structure->ctx, structure->classes, key, &list.at, &list.count);
    return list;
}

const char *const *role_texts(const struct structure *structure, circg_roles_key key)
{
    const char *const *texts = NULL;
    size_t count;
    circg_roles_texts(structure->ctx, structure->roles, key, &texts, &count);
    return texts;
}

struct list sublist(struct list starts, struct list items, size_t index)
{
    size_t count = starts.at[index + 1] - starts.at[index];
    return (struct list){count > 0 ? items.at + starts.at[index] : NULL, count};
}

size_t cluster_count(const struct structure *structure)
{
    return neighborhood_list(structure, CIRCG_CLUSTER_NET_STARTS).count - 1;
}

struct cluster cluster_at(const struct structure *structure, size_t number)
{
    return (struct cluster){sublist(neighborhood_list(structure, CIRCG_CLUSTER_NET_STARTS),
                                    neighborhood_list(structure, CIRCG_CLUSTER_NETS), number),
                            sublist(neighborhood_list(structure, CIRCG_CLUSTER_PART_STARTS),
                                    neighborhood_list(structure, CIRCG_CLUSTER_PARTS), number),
                            sublist(neighborhood_list(structure, CIRCG_CLUSTER_PIN_STARTS),
                                    neighborhood_list(structure, CIRCG_CLUSTER_PINS), number)};
}

struct list class_instance(const struct structure *structure, size_t number, size_t instance)
{
    struct list table = sublist(class_list(structure, CIRCG_CLASS_PART_STARTS),
                                class_list(structure, CIRCG_CLASS_PARTS), number);
    size_t size = class_list(structure, CIRCG_CLASS_SIZES).at[number];
    return (struct list){table.at + instance * size, size};
}

struct difference difference_at(const struct structure *structure, size_t number, size_t index)
{
    uint32_t instance = class_list(structure, CIRCG_DIFFERENCE_INSTANCES).at[index];
    uint32_t place = class_list(structure, CIRCG_DIFFERENCE_PLACES).at[index];
    return (struct difference){
        .kind = (circg_difference)class_list(structure, CIRCG_DIFFERENCE_KINDS).at[index],
        .instance = instance,
        .part = class_instance(structure, number, instance).at[place],
        .model = class_instance(structure, number, 0).at[place],
        .pin = class_list(structure, CIRCG_DIFFERENCE_PINS).at[index],
    };
}

void print_names(const char *const *names, struct list list, size_t most)
{
    for (size_t i = 0; i < list.count && i < most; i++)
        printf("%s%s", i > 0 ? " " : "", list.at[i] == CIRCG_NONE ? "-" : names[list.at[i]]);
    if (list.count > most)
        printf(" and %zu more", list.count - most);
}

void print_remainder(size_t count, size_t shown, const char *indent)
{
    if (count > shown)
        printf("%s... and %zu more\n", indent, count - shown);
}

void write_list(struct json *json, const char *key, const char *const *names, struct list list)
{
    json_names(json, key, names, list.at, list.count);
}

void write_name(struct json *json, const char *key, const char *const *names, uint32_t index)
{
    json_text(json, key, index == CIRCG_NONE ? NULL : names[index]);
}
