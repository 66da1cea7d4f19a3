/* The targets: each gives its input to one reader, and uses what that makes of it. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

/* A few lines can expand to millions of elements, which would be slow and show nothing new. */
enum { MOST_ITEMS = 2000 };

/* Parts an input into the files that a reader opens. */
static const char next_file = '\f';

static circg_status use_design(circg_context *ctx, circg_status status, circg_design *design)
{
    if (accepted(ctx, status))
        exercise_design(ctx, design, NULL);
    circg_design_free(design);
    return status;
}

/* One input in four is left to be recognized by its content. */
static circg_status fuzz_design(circg_context *ctx, const char *format, struct bytes input)
{
    circg_options *options = input.size % 4 ? one_option(ctx, "format", format) : NULL;
    circg_design *design = NULL;
    circg_status status =
        circg_design_read_bytes(ctx, input.at, input.size, NULL, options, &design);
    circg_options_free(options);
    return use_design(ctx, status, design);
}

/* A catalog is a netlist whose subcircuits are looked for in another circuit. */
static void use_as_catalog(circg_context *ctx, const char *path, const circg_design *design)
{
    const char *const *tops = NULL;
    size_t top_count = 0;
    accepted(ctx, circg_design_tops(ctx, design, &tops, &top_count));
    circg_options *options = one_option(ctx, "format", "spice");
    if (top_count > 0)
        accepted(ctx, circg_options_set_text(ctx, options, "top", tops[0]));
    circg_design *entry = NULL;
    const circg_circuit *circuit = NULL;
    const circg_circuit *pattern = NULL;
    circg_roles *roles = NULL;
    circg_roles *entry_roles = NULL;
    circg_typification *typification = NULL;
    if (accepted(ctx, circg_design_read(ctx, path, options, &entry)) &&
        accepted(ctx, circg_design_circuit(ctx, entry, &pattern)) &&
        accepted(ctx, circg_design_circuit(ctx, design, &circuit)) &&
        accepted(ctx, circg_roles_find(ctx, pattern, NULL, &entry_roles)) &&
        accepted(ctx, circg_roles_find(ctx, circuit, NULL, &roles))) {
        const circg_roles *const catalog[] = {entry_roles};
        accepted(ctx, circg_typify(ctx, roles, catalog, 1, &typification));
    }
    circg_typification_free(typification);
    circg_roles_free(entry_roles);
    circg_roles_free(roles);
    circg_design_free(entry);
    circg_options_free(options);
}

/* Only a slash or a drive letter can lead an include out of the folder. A deck that has one is read
 * from a buffer, which opens no file. */
static circg_status fuzz_spice(circg_context *ctx, const char *format, struct bytes input)
{
    for (const char *mark = "/\\:"; *mark; mark++)
        if (memchr(input.at, *mark, input.size))
            return fuzz_design(ctx, format, input);
    const struct bytes deck = take_until(&input, next_file);
    scratch_file("a.inc", take_until(&input, next_file));
    scratch_file("b.lib", input);
    const char *path = scratch_file("deck.cir", deck);
    circg_options *options = one_option(ctx, "format", format);
    circg_design *design = NULL;
    circg_status status = circg_design_read(ctx, path, options, &design);
    circg_options_free(options);
    if (status == CIRCG_OK)
        use_as_catalog(ctx, path, design);
    return use_design(ctx, status, design);
}

/* Reads a small board with these two files beside it. */
static circg_status read_kicad_companions(circg_context *ctx, struct bytes project,
                                          struct bytes rules)
{
    const struct bytes sample = load_file(SOURCE_ROOT "/tests/data/kicad/shapes-9.kicad_pcb");
    scratch_file("board.kicad_pro", project);
    scratch_file("board.kicad_dru", rules);
    circg_design *design = NULL;
    const circg_board *board = NULL;
    circg_status status =
        circg_design_read(ctx, scratch_file("board.kicad_pcb", sample), NULL, &design);
    if (accepted(ctx, status) && accepted(ctx, circg_design_board(ctx, design, &board)))
        exercise_board(ctx, board, NULL);
    circg_design_free(design);
    free((char *)sample.at);
    return status;
}

/* The input is the project file, and then the custom rules. */
static circg_status fuzz_kicad_project(circg_context *ctx, const char *name, struct bytes input)
{
    (void)name;
    const struct bytes project = take_until(&input, next_file);
    return read_kicad_companions(ctx, project, input);
}

static circg_status fuzz_kicad_rules(circg_context *ctx, const char *name, struct bytes input)
{
    (void)name;
    return read_kicad_companions(ctx, (struct bytes){"{}", 2}, input);
}

static void write_rules_and_read_back(circg_context *ctx, const circg_rules *rules)
{
    circg_buffer *buffer = NULL;
    circg_rules *copy = NULL;
    if (accepted(ctx, circg_rules_write(ctx, rules, &buffer)) &&
        accepted(ctx, circg_rules_new(ctx, &copy))) {
        const struct bytes written = bytes_of(ctx, buffer);
        expect(ctx, circg_rules_read_bytes(ctx, copy, written.at, written.size, NULL) == CIRCG_OK,
               "rules that are written can be read");
    }
    circg_rules_free(copy);
    circg_buffer_free(buffer);
}

/* Checks a small board under the rules, and states the problem of cutting it. */
static void use_rules(circg_context *ctx, const circg_rules *rules)
{
    circg_design *design = read_sample(ctx, "fuzz/seeds/regulator.kicad_pcb");
    const circg_circuit *circuit = NULL;
    const circg_board *board = NULL;
    accepted(ctx, circg_design_circuit(ctx, design, &circuit));
    accepted(ctx, circg_design_board(ctx, design, &board));
    exercise_board(ctx, board, rules);
    if (with_searches) {
        exercise_circuit(ctx, circuit, rules);
        search_circuit(ctx, circuit, rules);
    }
    circg_options *options = one_option(ctx, "blocks", "2");
    circg_cutting *cutting = NULL;
    circg_buffer *program = NULL;
    if (accepted(ctx, circg_cutting_new(ctx, circuit, rules, options, &cutting)))
        accepted(ctx, circg_cutting_write_program(ctx, cutting, 2, &program));
    circg_buffer_free(program);
    circg_cutting_free(cutting);
    circg_options_free(options);
    circg_design_free(design);
    write_rules_and_read_back(ctx, rules);
}

static circg_status fuzz_rules(circg_context *ctx, const char *name, struct bytes input)
{
    circg_rules *rules = NULL;
    accepted(ctx, circg_rules_new(ctx, &rules));
    circg_status status = circg_rules_read_bytes(ctx, rules, input.at, input.size, name);
    if (accepted(ctx, status))
        use_rules(ctx, rules);
    circg_rules_free(rules);
    return status;
}

static char *take_text(struct bytes *rest, char separator)
{
    const struct bytes piece = take_until(rest, separator);
    return strndup(piece.at, piece.size);
}

/* A line is a rule's kind, its selector, and the keys and values of its attributes, between tabs.
 */
static circg_status add_rule(circg_context *ctx, circg_rules *rules, struct bytes line)
{
    char *kind = take_text(&line, '\t');
    char *selector = take_text(&line, '\t');
    circg_options *attributes = NULL;
    circg_status status = circg_options_new(ctx, &attributes);
    while (status == CIRCG_OK && line.size > 0) {
        char *key = take_text(&line, '\t');
        char *value = take_text(&line, '\t');
        status = circg_options_set_text(ctx, attributes, key, value);
        free(value);
        free(key);
    }
    if (status == CIRCG_OK)
        status = circg_rules_add(ctx, rules, kind, *selector ? selector : NULL, attributes);
    circg_options_free(attributes);
    free(selector);
    free(kind);
    return status;
}

/* Selectors, lengths and the other words of flags, which need not be UTF-8 as those of XML are. */
static circg_status fuzz_words(circg_context *ctx, const char *name, struct bytes input)
{
    (void)name;
    circg_rules *rules = NULL;
    circg_status status = circg_rules_new(ctx, &rules);
    while (status == CIRCG_OK && input.size > 0)
        status = add_rule(ctx, rules, take_until(&input, '\n'));
    if (status == CIRCG_OK)
        use_rules(ctx, rules);
    circg_rules_free(rules);
    return status;
}

static void cover_sample(circg_context *ctx, const circg_library *library)
{
    circg_design *design = read_sample(ctx, "fuzz/seeds/gates.bench");
    const circg_circuit *circuit = NULL;
    if (accepted(ctx, circg_design_circuit(ctx, design, &circuit)))
        cover_with(ctx, circuit, library);
    circg_design_free(design);
}

static circg_status fuzz_modules(circg_context *ctx, const char *name, struct bytes input)
{
    circg_library *library = NULL;
    circg_status status = circg_library_read_bytes(ctx, input.at, input.size, name, &library);
    if (accepted(ctx, status))
        cover_sample(ctx, library);
    circg_library_free(library);
    return status;
}

static void assign_and_draw(circg_context *ctx, const circg_slots *slots)
{
    size_t count = 0;
    accepted(ctx, circg_slots_counts(ctx, slots, &count, NULL, NULL));
    uint32_t *positions = calloc(count + 1, sizeof *positions);
    circg_options *options = one_option(ctx, "work", "0.001");
    for (const char *const *method = (const char *const[]){"swap", "tabu", NULL}; *method; method++)
        accepted(ctx, circg_slots_solve(ctx, slots, *method, NULL, options, positions, count, NULL,
                                        NULL, NULL));
    circg_buffer *picture = NULL;
    accepted(ctx, circg_slots_draw(ctx, slots, positions, count, &picture));
    circg_buffer_free(picture);
    circg_options_free(options);
    free(positions);
}

static circg_status fuzz_qaplib(circg_context *ctx, const char *name, struct bytes input)
{
    circg_slots *slots = NULL;
    circg_status status = circg_slots_read_bytes(ctx, input.at, input.size, name, &slots);
    if (accepted(ctx, status))
        assign_and_draw(ctx, slots);
    circg_slots_free(slots);
    return status;
}

static void check_blocks(circg_context *ctx, const uint32_t *blocks, size_t count)
{
    circg_design *design = read_sample(ctx, "fuzz/seeds/weights.hgr");
    const circg_circuit *circuit = NULL;
    circg_cutting *cutting = NULL;
    circg_partition *partition = NULL;
    circg_buffer *written = NULL;
    /* The blocks are an argument by now, so one that is out of range is the caller's mistake. */
    if (accepted(ctx, circg_design_circuit(ctx, design, &circuit)) &&
        accepted(ctx, circg_cutting_new(ctx, circuit, NULL, NULL, &cutting))) {
        circg_cutting_pin(ctx, cutting, blocks, count);
        circg_cutting_check(ctx, cutting, blocks, count, &partition);
    }
    accepted(ctx, circg_blocks_write(ctx, blocks, count, &written));
    circg_buffer_free(written);
    circg_partition_free(partition);
    circg_cutting_free(cutting);
    circg_design_free(design);
}

/* hMETIS's partition and fix files, for the vertices of weights.hgr. */
static circg_status fuzz_blocks(circg_context *ctx, const char *name, struct bytes input)
{
    enum { VERTICES = 7 };
    uint32_t blocks[VERTICES];
    circg_status status = circg_blocks_read(ctx, scratch_file(name, input), blocks, VERTICES);
    if (accepted(ctx, status))
        check_blocks(ctx, blocks, VERTICES);
    return status;
}

#define TARGET(name, function, syntax, sources, seeds) {name, function, syntax, seeds},
const struct target fuzz_targets[] = {
#include "targets.def"
    {0},
};

circg_status run_target(const struct target *target, struct bytes input)
{
    circg_context *ctx = NULL;
    expect(NULL,
           circg_context_new(&ctx) == CIRCG_OK && circg_context_set_threads(ctx, 1) == CIRCG_OK &&
               circg_context_set_limit(ctx, CIRCG_LIMIT_ITEMS, MOST_ITEMS) == CIRCG_OK,
           "a context can be made");
    circg_status status = target->run(ctx, target->name, input);
    circg_context_free(ctx);
    return status;
}
