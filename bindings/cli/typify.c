/* circgraph typify: cover a circuit with the entries of a catalog, given or proposed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "json.h"
#include "rule_flags.h"
#include "structure.h"
#include "texts.h"

enum { MOST_ENTRIES = 1024, NAME_SIZE = 128 };

struct catalog {
    size_t count;
    circg_roles *roles[MOST_ENTRIES];
    circg_circuit *circuits[MOST_ENTRIES];
    char names[MOST_ENTRIES][NAME_SIZE];
};

struct cover {
    const struct structure *structure;
    const struct catalog *catalog; /* Empty if it is proposed. */
    struct list entries;
    struct list starts;
    struct list parts;
    struct list rest;
};

/* Reads the subcircuit `top` of a file, or with NULL the file's own circuit. */
static int add_entry(const struct invocation *call, const char *path, const char *top,
                     struct catalog *catalog)
{
    circg_context *ctx = call->ctx;
    size_t entry = catalog->count;
    if (entry == MOST_ENTRIES)
        return usage_error(call, "%s: a catalog has at most %d entries", path, MOST_ENTRIES);
    snprintf(catalog->names[entry], NAME_SIZE, "%s", top ? top : file_name(path));
    catalog->count++;

    circg_options *options = NULL;
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    circg_status status = circg_options_new(ctx, &options);
    if (status == CIRCG_OK && top)
        status = circg_options_set_text(ctx, options, "top", top);
    if (status == CIRCG_OK)
        status = circg_design_read(ctx, path, options, &design);
    if (status == CIRCG_OK)
        status = circg_design_circuit(ctx, design, &circuit);
    if (status == CIRCG_OK)
        status = circg_circuit_retain(ctx, circuit, &catalog->circuits[entry]);
    if (status == CIRCG_OK)
        status = circg_roles_find(ctx, circuit, NULL, &catalog->roles[entry]);
    circg_design_free(design);
    circg_options_free(options);
    return exit_for(call, status);
}

/* A library gives an entry for each of its subcircuits. Their names are read in a context that
 * prints nothing, as the second reading repeats every error and warning that matters. */
static int add_file(const struct invocation *call, const char *path, struct catalog *catalog)
{
    circg_context *quiet = NULL;
    circg_design *design = NULL;
    const char *const *tops = NULL;
    size_t count = 0;
    if (circg_context_new(&quiet) == CIRCG_OK &&
        circg_context_set_encoding(quiet, flag_value(call, "--encoding")) == CIRCG_OK &&
        circg_design_read(quiet, path, NULL, &design) == CIRCG_OK)
        circg_design_tops(quiet, design, &tops, &count);
    int code = count == 0 ? add_entry(call, path, NULL, catalog) : EXIT_DONE;
    for (size_t i = 0; i < count && code == EXIT_DONE; i++)
        code = add_entry(call, path, tops[i], catalog);
    circg_design_free(design);
    circg_context_free(quiet);
    return code;
}

static const char *entry_name(const struct cover *cover, uint32_t entry, char name[NAME_SIZE])
{
    if (cover->catalog->count > 0)
        return cover->catalog->names[entry];
    snprintf(name, NAME_SIZE, "repeat%u", (unsigned)entry + 1);
    return name;
}

/* The occurrences of an entry start at `first`, and end at what this gives. */
static size_t end_of_entry(const struct cover *cover, size_t first, uint32_t entry)
{
    while (first < cover->entries.count && cover->entries.at[first] == entry)
        first++;
    return first;
}

static size_t entry_count(const struct cover *cover)
{
    if (cover->catalog->count > 0 || cover->entries.count == 0)
        return cover->catalog->count;
    return (size_t)cover->entries.at[cover->entries.count - 1] + 1;
}

static void write_given_parts(struct json *json, const struct cover *cover, uint32_t entry)
{
    circg_context *ctx = cover->structure->ctx;
    const circg_circuit *circuit = cover->catalog->circuits[entry];
    const char *const *references = NULL;
    size_t count = 0;
    struct list terminals = {0};
    circg_circuit_texts(ctx, circuit, CIRCG_ELEMENT_REFERENCES, &references, &count);
    circg_circuit_indices(ctx, circuit, CIRCG_TERMINAL_ELEMENTS, &terminals.at, &terminals.count);
    json_begin_array(json, "parts");
    for (size_t element = 0; element < count; element++)
        if (terminals.count == 0 || terminals.at[0] != element)
            json_text(json, NULL, references[element]);
    json_end_array(json);
}

static void write_catalog(struct json *json, const struct cover *cover)
{
    char name[NAME_SIZE];
    json_begin_array(json, "catalog");
    for (uint32_t entry = 0, first = 0; entry < entry_count(cover); entry++) {
        uint32_t end = (uint32_t)end_of_entry(cover, first, entry);
        json_begin_object(json, NULL);
        json_text(json, "name", entry_name(cover, entry, name));
        json_integer(json, "count", end - first);
        if (cover->catalog->count > 0) {
            write_given_parts(json, cover, entry);
        } else {
            struct list parts = sublist(cover->starts, cover->parts, first);
            json_names(json, "parts", cover->structure->references, parts.at, parts.count);
        }
        json_end_object(json);
        first = end;
    }
    json_end_array(json);
}

static void print_json(const struct cover *cover)
{
    const char *const *references = cover->structure->references;
    char name[NAME_SIZE];
    struct json json = {0};
    json_begin_object(&json, NULL);
    write_catalog(&json, cover);
    json_begin_array(&json, "occurrences");
    for (size_t i = 0; i < cover->entries.count; i++) {
        struct list parts = sublist(cover->starts, cover->parts, i);
        json_begin_object(&json, NULL);
        json_text(&json, "entry", entry_name(cover, cover->entries.at[i], name));
        json_names(&json, "members", references, parts.at, parts.count);
        json_end_object(&json);
    }
    json_end_array(&json);
    json_names(&json, "rest", references, cover->rest.at, cover->rest.count);
    json_end_object(&json);
}

static void print_text(const struct cover *cover)
{
    const char *const *references = cover->structure->references;
    char name[NAME_SIZE];
    printf("%zu of %zu parts are covered by the %s catalog.\n", cover->parts.count,
           cover->parts.count + cover->rest.count,
           cover->catalog->count > 0 ? "given" : "proposed");
    size_t occurrence = 0;
    for (uint32_t entry = 0; entry < entry_count(cover); entry++) {
        size_t end = end_of_entry(cover, occurrence, entry);
        printf("\n%s: %zu occurrence%s\n", entry_name(cover, entry, name), end - occurrence,
               plural(end - occurrence));
        for (; occurrence < end; occurrence++) {
            printf("  ");
            print_names(references, sublist(cover->starts, cover->parts, occurrence), SIZE_MAX);
            putchar('\n');
        }
    }
    printf(cover->rest.count > 0 ? "\nThe rest: " : "\nThe rest: none");
    print_names(references, cover->rest, SIZE_MAX);
    putchar('\n');
}

static circg_status save_circuit(const struct invocation *call, const circg_typification *result,
                                 const struct catalog *catalog, const char *path)
{
    const char *names[MOST_ENTRIES] = {0};
    for (size_t entry = 0; entry < catalog->count; entry++)
        names[entry] = catalog->names[entry];
    circg_circuit *circuit = NULL;
    circg_design *design = NULL;
    circg_status status =
        circg_typification_circuit(call->ctx, result, names, catalog->count, &circuit);
    if (status == CIRCG_OK)
        status = circg_design_from_circuit(call->ctx, circuit, &design);
    if (status == CIRCG_OK)
        status = save_design(call, design, NULL, path);
    circg_design_free(design);
    circg_circuit_free(circuit);
    return status;
}

static int typify(const struct invocation *call, struct structure *structure,
                  const struct catalog *catalog)
{
    circg_context *ctx = call->ctx;
    circg_typification *result = NULL;
    circg_status status =
        catalog->count > 0
            ? circg_typify(ctx, structure->roles, (const circg_roles *const *)catalog->roles,
                           catalog->count, &result)
            : circg_neighborhoods_find(ctx, structure->roles, &structure->neighborhoods);
    if (status == CIRCG_OK && !result)
        status = circg_typify_by_repeats(ctx, structure->neighborhoods, &result);
    const char *output = flag_value(call, "--output");
    if (status == CIRCG_OK && output)
        status = save_circuit(call, result, catalog, output);
    if (status != CIRCG_OK || (output && strcmp(output, "-") == 0)) {
        circg_typification_free(result);
        return exit_for(call, status);
    }

    struct cover cover = {.structure = structure, .catalog = catalog};
    struct list *lists[] = {&cover.entries, &cover.starts, &cover.parts, &cover.rest};
    const circg_typification_key keys[] = {CIRCG_OCCURRENCE_ENTRIES, CIRCG_OCCURRENCE_STARTS,
                                           CIRCG_OCCURRENCE_PARTS, CIRCG_TYPIFICATION_REST};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        circg_typification_indices(ctx, result, keys[i], &lists[i]->at, &lists[i]->count);
    clear_progress();
    (call->json ? print_json : print_text)(&cover);
    circg_typification_free(result);
    return EXIT_DONE;
}

static int run_typify(struct invocation *call)
{
    struct catalog *catalog = calloc(1, sizeof *catalog);
    if (!catalog)
        return out_of_memory();
    struct structure structure;
    int code = open_structure(call, &structure);
    size_t cursor = 0;
    for (const char *path;
         code == EXIT_DONE && (path = next_flag_value(call, "--catalog", &cursor));)
        code = add_file(call, path, catalog);
    if (code == EXIT_DONE)
        code = typify(call, &structure, catalog);
    for (size_t entry = 0; entry < catalog->count; entry++) {
        circg_roles_free(catalog->roles[entry]);
        circg_circuit_free(catalog->circuits[entry]);
    }
    free(catalog);
    close_structure(&structure);
    return code;
}

static const struct flag flags[] = {
    {"--catalog", NULL, "FILE", NULL,
     "a circuit, or a library of subcircuits, to look for; repeatable"},
    {"--output", "-o", "FILE", NULL, "write the circuit with each occurrence as one element"},
    {"--format", NULL, "NAME", NULL, "its format (default: told by the extension)"},
    {0},
};

const struct verb typify_verb = {
    .name = "typify",
    .operands = "FILE",
    .summary = "Cover a circuit with subcircuits from a catalog, or propose a catalog.",
    .example = "circgraph typify mixer.net --catalog stages.sp",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .shared_flags = circuit_rule_flags,
    .run = run_typify,
};
