/* circgraph analyze --json. docs/command.md describes the keys. */
#include "json.h"
#include "structure.h"

static void write_nets_of_role(struct json *json, const struct structure *structure,
                               const char *key, uint32_t role)
{
    struct list roles = role_list(structure, CIRCG_NET_ROLES);
    json_begin_array(json, key);
    for (size_t net = 0; net < roles.count; net++)
        if (roles.at[net] == role)
            json_text(json, NULL, structure->net_names[net]);
    json_end_array(json);
}

static void write_nets(struct json *json, const struct structure *structure)
{
    struct list roles = role_list(structure, CIRCG_NET_ROLES);
    const char *const *reasons = role_texts(structure, CIRCG_NET_REASONS);
    write_nets_of_role(json, structure, "power_nets", CIRCG_NET_ROLE_RAIL);
    write_nets_of_role(json, structure, "ground_nets", CIRCG_NET_ROLE_GROUND);
    json_begin_array(json, "net_reasons");
    for (size_t net = 0; net < roles.count; net++) {
        if (!*reasons[net])
            continue;
        json_begin_object(json, NULL);
        json_text(json, "net", structure->net_names[net]);
        json_text(json, "role", circg_net_role_name((circg_net_role)roles.at[net]));
        json_text(json, "reason", reasons[net]);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_parts(struct json *json, const struct structure *structure)
{
    struct list traits = role_list(structure, CIRCG_ELEMENT_TRAITS);
    struct list groups = group_list(structure, CIRCG_ELEMENT_GROUPS);
    const char *const *role_names = role_texts(structure, CIRCG_ELEMENT_ROLE_NAMES);
    json_begin_array(json, "parts");
    for (size_t part = 0; part < traits.count; part++) {
        json_begin_object(json, NULL);
        json_text(json, "reference", structure->references[part]);
        json_text(json, "role", role_names[part]);
        json_boolean(json, "fixed", groups.at[part] == CIRCG_NONE);
        json_boolean(json, "hot", traits.at[part] & CIRCG_TRAIT_HOT);
        json_boolean(json, "noisy", traits.at[part] & CIRCG_TRAIT_NOISY);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_group_list(struct json *json, const struct structure *structure, const char *key,
                             circg_groups_key starts, circg_groups_key items, size_t group)
{
    write_list(json, key,
               items == CIRCG_GROUP_MEMBERS ? structure->references : structure->net_names,
               sublist(group_list(structure, starts), group_list(structure, items), group));
}

static void write_groups(struct json *json, const struct structure *structure)
{
    struct list centers = group_list(structure, CIRCG_GROUP_CENTERS);
    json_begin_array(json, "groups");
    for (size_t i = 0; i < centers.count; i++) {
        json_begin_object(json, NULL);
        json_text(json, "center", structure->references[centers.at[i]]);
        write_group_list(json, structure, "members", CIRCG_GROUP_MEMBER_STARTS, CIRCG_GROUP_MEMBERS,
                         i);
        json_integer(json, "wave", group_list(structure, CIRCG_GROUP_WAVES).at[i]);
        write_group_list(json, structure, "input_nets", CIRCG_GROUP_INPUT_STARTS,
                         CIRCG_GROUP_INPUTS, i);
        write_group_list(json, structure, "output_nets", CIRCG_GROUP_OUTPUT_STARTS,
                         CIRCG_GROUP_OUTPUTS, i);
        write_group_list(json, structure, "internal_nets", CIRCG_GROUP_INTERNAL_STARTS,
                         CIRCG_GROUP_INTERNALS, i);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_neighborhoods(struct json *json, const struct structure *structure)
{
    struct list centers = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_CENTERS);
    struct list starts = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_MEMBER_STARTS);
    struct list members = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_MEMBERS);
    struct list outside = neighborhood_list(structure, CIRCG_NEIGHBORHOOD_OUTSIDE_NETS);
    json_begin_array(json, "neighborhoods");
    for (size_t i = 0; i < centers.count; i++) {
        json_begin_object(json, NULL);
        json_text(json, "center", structure->references[centers.at[i]]);
        write_list(json, "members", structure->references, sublist(starts, members, i));
        json_integer(json, "outside_nets", outside.at[i]);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_pin(struct json *json, const struct structure *structure, uint32_t pin)
{
    json_text(json, "element", structure->references[structure->pin_elements[pin]]);
    json_text(json, "pin", structure->pin_names[pin]);
    json_text(json, "net", structure->net_names[structure->pin_nets[pin]]);
}

static void write_clusters(struct json *json, const struct structure *structure)
{
    json_begin_array(json, "clusters");
    for (size_t i = 0; i < cluster_count(structure); i++) {
        struct cluster cluster = cluster_at(structure, i);
        json_begin_object(json, NULL);
        write_list(json, "nets", structure->net_names, cluster.nets);
        write_list(json, "parts", structure->references, cluster.parts);
        json_begin_array(json, "pins");
        for (size_t pin = 0; pin < cluster.pins.count; pin++) {
            json_begin_object(json, NULL);
            write_pin(json, structure, cluster.pins.at[pin]);
            json_end_object(json);
        }
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_decoupling(struct json *json, const struct structure *structure)
{
    struct list capacitors = decoupling_list(structure, CIRCG_DECOUPLING_CAPACITORS);
    struct list pins = decoupling_list(structure, CIRCG_DECOUPLING_SUPPLY_PINS);
    struct list bulk = decoupling_list(structure, CIRCG_DECOUPLING_BULK);
    struct list bare = decoupling_list(structure, CIRCG_DECOUPLING_BARE_PINS);
    json_begin_array(json, "decoupling");
    for (size_t i = 0; i < capacitors.count; i++) {
        json_begin_object(json, NULL);
        json_text(json, "capacitor", structure->references[capacitors.at[i]]);
        write_pin(json, structure, pins.at[i]);
        json_boolean(json, "bulk", bulk.at[i]);
        json_end_object(json);
    }
    json_end_array(json);
    json_begin_array(json, "bare_supply_pins");
    for (size_t i = 0; i < bare.count; i++) {
        json_begin_object(json, NULL);
        write_pin(json, structure, bare.at[i]);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_loops(struct json *json, const struct structure *structure)
{
    struct list kinds = loop_list(structure, CIRCG_LOOP_KINDS);
    struct list starts = loop_list(structure, CIRCG_LOOP_PART_STARTS);
    struct list duties = loop_list(structure, CIRCG_LOOP_DUTIES);
    json_begin_array(json, "loops");
    for (size_t loop = 0; loop < kinds.count; loop++) {
        json_begin_object(json, NULL);
        json_text(json, "kind", circg_loop_kind_name((circg_loop_kind)kinds.at[loop]));
        write_name(json, "controller", structure->references,
                   loop_list(structure, CIRCG_LOOP_CONTROLLERS).at[loop]);
        json_begin_array(json, "parts");
        for (size_t i = starts.at[loop]; i < starts.at[loop + 1]; i++) {
            json_begin_object(json, NULL);
            write_name(json, "part", structure->references,
                       loop_list(structure, CIRCG_LOOP_PARTS).at[i]);
            json_text(json, "duty", circg_loop_duty_name((circg_loop_duty)duties.at[i]));
            write_pin(json, structure, loop_list(structure, CIRCG_LOOP_TARGET_PINS).at[i]);
            json_end_object(json);
        }
        json_end_array(json);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_differences(struct json *json, const struct structure *structure, size_t number)
{
    struct list starts = class_list(structure, CIRCG_CLASS_DIFFERENCE_STARTS);
    json_begin_array(json, "differences");
    for (size_t i = starts.at[number]; i < starts.at[number + 1]; i++) {
        struct difference difference = difference_at(structure, number, i);
        json_begin_object(json, NULL);
        json_text(json, "kind", circg_difference_name(difference.kind));
        json_integer(json, "instance", difference.instance);
        write_name(json, "part", structure->references, difference.part);
        write_name(json, "template_part", structure->references, difference.model);
        write_name(json, "pin", structure->pin_names, difference.pin);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_classes(struct json *json, const struct structure *structure)
{
    struct list origins = class_list(structure, CIRCG_CLASS_ORIGINS);
    struct list counts = class_list(structure, CIRCG_CLASS_INSTANCE_COUNTS);
    json_begin_array(json, "classes");
    for (size_t i = 0; i < counts.count; i++) {
        json_begin_object(json, NULL);
        json_integer(json, "order", class_list(structure, CIRCG_CLASS_ORDERS).at[i]);
        json_text(json, "origin", circg_class_origin_name((circg_class_origin)origins.at[i]));
        json_boolean(json, "exact", class_list(structure, CIRCG_CLASS_EXACT).at[i]);
        json_index(json, "parent", class_list(structure, CIRCG_CLASS_PARENTS).at[i]);
        json_begin_array(json, "instances");
        for (size_t instance = 0; instance < counts.at[i]; instance++)
            write_list(json, NULL, structure->references, class_instance(structure, i, instance));
        json_end_array(json);
        write_differences(json, structure, i);
        json_end_object(json);
    }
    json_end_array(json);
}

void print_structure_json(const struct structure *structure)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    write_nets(&json, structure);
    write_parts(&json, structure);
    write_groups(&json, structure);
    write_neighborhoods(&json, structure);
    write_clusters(&json, structure);
    write_decoupling(&json, structure);
    write_loops(&json, structure);
    write_features(&json, structure);
    write_classes(&json, structure);
    write_block_tree(&json, structure);
    write_edge_parts(&json, structure);
    json_end_object(&json);
}
