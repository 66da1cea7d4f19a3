/* A file's structure, as `analyze` and `typify` find and read it. */
#ifndef CIRCG_CLI_STRUCTURE_H
#define CIRCG_CLI_STRUCTURE_H

#include "cli.h"
#include "json.h"

struct structure {
    circg_context *ctx;
    circg_design *design;
    const circg_circuit *circuit;
    circg_rules *rules;
    circg_roles *roles;
    circg_neighborhoods *neighborhoods;
    const circg_decoupling *decoupling;
    const circg_loops *loops;
    circg_groups *groups;
    circg_classes *classes;
    circg_hierarchy *hierarchy;
    circg_edge_parts *edge_parts; /* NULL if the file has no board. */

    const char *const *references;
    const char *const *values;
    const char *const *net_names;
    const char *const *pin_names;
    const uint32_t *pin_elements;
    const uint32_t *pin_nets;
};

/* The first reads the verb's first operand and its rules, and finds the roles; the second finds
 * the rest. Each gives an exit code, after printing the message of a failure. Close it anyway. */
int open_structure(const struct invocation *call, struct structure *out);
int complete_structure(const struct invocation *call, struct structure *structure);
void close_structure(struct structure *structure);

struct list role_list(const struct structure *structure, circg_roles_key key);
struct list decoupling_list(const struct structure *structure, circg_decoupling_key key);
struct list loop_list(const struct structure *structure, circg_loops_key key);
struct list neighborhood_list(const struct structure *structure, circg_neighborhoods_key key);
struct list group_list(const struct structure *structure, circg_groups_key key);
struct list class_list(const struct structure *structure, circg_classes_key key);
const char *const *role_texts(const struct structure *structure, circg_roles_key key);

/* List `index` of a list of lists. */
struct list sublist(struct list starts, struct list items, size_t index);

struct cluster {
    struct list nets;
    struct list parts;
    struct list pins;
};
size_t cluster_count(const struct structure *structure);
struct cluster cluster_at(const struct structure *structure, size_t number);

/* One row of a class's table. */
struct list class_instance(const struct structure *structure, size_t number, size_t instance);

/* One way in which an instance is not its template's copy. */
struct difference {
    circg_difference kind;
    uint32_t instance;
    uint32_t part;  /* The instance's, or CIRCG_NONE. */
    uint32_t model; /* The template's, or CIRCG_NONE. */
    uint32_t pin;
};
struct difference difference_at(const struct structure *structure, size_t number, size_t index);

/* Prints at most `most` names with spaces between them, and how many more there are. */
void print_names(const char *const *names, struct list list, size_t most);

void print_remainder(size_t count, size_t shown, const char *indent);

/* In JSON, CIRCG_NONE is null. */
void write_list(struct json *json, const char *key, const char *const *names, struct list list);
void write_name(struct json *json, const char *key, const char *const *names, uint32_t index);

void print_block_tree(const struct structure *structure, bool all);
void write_block_tree(struct json *json, const struct structure *structure);
void print_features(const struct structure *structure, size_t most_lines, size_t most_names);
void write_features(struct json *json, const struct structure *structure);
circg_status find_edge_parts(struct structure *structure);
void print_edge_parts(const struct structure *structure, bool all);
void write_edge_parts(struct json *json, const struct structure *structure);
void print_structure_json(const struct structure *structure);

#endif
