/* The files of a board's own name that hold its rules, and go along to a new name. */
#include "core/file.h"
#include "core/text.h"
#include "io/encoding.h"
#include "io/json.h"
#include "io/saving/saving.h"

#include <string.h>

static const char rules_extension[] = ".circgraph.xml";

/* The next value in the order of the text, among those inside `root`. */
static const struct json_value *next_value(const struct json_value *value,
                                           const struct json_value *root)
{
    if (value->first)
        return value->first;
    while (value != root && !value->next)
        value = value->parent;
    return value == root ? NULL : value->next;
}

static bool same_json(const struct json_value *one, const struct json_value *other)
{
    const struct json_value *a = one;
    const struct json_value *b = other;
    for (; a && b; a = next_value(a, one), b = next_value(b, other))
        if (a->kind != b->kind || !a->first != !b->first || strcmp(a->key, b->key) != 0 ||
            strcmp(a->text, b->text) != 0)
            return false;
    return a == b;
}

static const struct json_value *read_json(circg_context *ctx, struct arena *arena, const char *path)
{
    struct source source;
    const struct json_value *root = NULL;
    const bool parsed = circg_i_source_from_file(ctx, arena, path, &source) == CIRCG_OK &&
                        circg_i_json_parse(ctx, arena, &source, &root) == CIRCG_OK;
    return parsed ? root : NULL;
}

static const struct json_value *design_rules_of(const struct json_value *project)
{
    const struct json_value *board = circg_i_json_member(project, "board");
    return circg_i_json_member(circg_i_json_member(board, "design_settings"), "rules");
}

/* KiCad saves a project whenever it opens one, mostly with no change to its rules. */
static bool projects_agree(circg_context *ctx, struct arena *arena, const char *const paths[2])
{
    const struct json_value *one = read_json(ctx, arena, paths[0]);
    const struct json_value *other = read_json(ctx, arena, paths[1]);
    return one && other && same_json(design_rules_of(one), design_rules_of(other)) &&
           same_json(circg_i_json_member(one, "net_settings"),
                     circg_i_json_member(other, "net_settings"));
}

/* A copy from an earlier saving is brought up to date. Any other file is the user's own. */
static circg_status add_copy(circg_context *ctx, struct arena *scratch, circg_outputs *outputs,
                             const char *from, const char *to)
{
    char *bytes = NULL;
    size_t size = 0;
    TRY(circg_i_read_file(ctx, scratch, from, &bytes, &size));
    const struct new_file copy = {.path = to, .bytes = bytes, .size = size, .is_copy = true};
    if (!circg_i_is_regular_file(to))
        return circg_i_outputs_add(ctx, outputs, copy);
    TRY(circg_i_read_file(ctx, scratch, to, &bytes, &size));
    if (size == copy.size && memcmp(bytes, copy.bytes, size) == 0)
        return CIRCG_OK;
    if (circg_i_is_untouched_copy(to, bytes, size)) {
        TRY(circg_i_check_no_input(ctx, outputs, to));
        return circg_i_outputs_add(ctx, outputs, copy);
    }
    if (circg_i_ends_with(to, ".kicad_pro") &&
        projects_agree(ctx, scratch, (const char *[]){from, to}))
        return CIRCG_OK;
    TRY(circg_i_arena_status(ctx, scratch));
    TRY(circg_i_cancel_status(ctx));
    return circg_i_fail(ctx, CIRCG_ERR_CONFLICT,
                        "%s: it holds other rules than %s, which belongs to the board; delete it "
                        "to have that copied, or keep it by saving the board only (--board-only)",
                        to, from);
}

static circg_status add_companion(circg_context *ctx, circg_outputs *outputs, const char *board,
                                  const char *path, const char *extension)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    const char *from = circg_i_find_companion(&scratch, board, extension);
    const char *to = circg_i_find_companion(&scratch, path, extension);
    if (!to)
        to = circg_i_with_extension(&scratch, circg_i_real_path(&scratch, path), extension);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK && from)
        status = add_copy(ctx, &scratch, outputs, from, to);
    circg_i_arena_close(&scratch);
    return status;
}

circg_status circg_i_add_companions(circg_context *ctx, circg_outputs *outputs,
                                    const circg_design *design, const struct format *format,
                                    const char *path)
{
    const bool is_stream = circg_i_file_exists(path) && !circg_i_is_regular_file(path);
    const bool stays_a_board = design->board && format->read && !format->drops_placement;
    if (!design->absolute_path || is_stream || !stays_a_board)
        return CIRCG_OK;
    for (const char *const *extension = format->companions; extension && *extension; extension++)
        TRY(add_companion(ctx, outputs, design->absolute_path, path, *extension));
    if (design->is_piece)
        return CIRCG_OK;
    return add_companion(ctx, outputs, design->absolute_path, path, rules_extension);
}

circg_status circg_rules_read_beside(circg_context *ctx, circg_rules *rules, const char *path)
{
    REQUIRE(ctx, rules && path);
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    const char *file = circg_i_find_companion(&scratch, path, rules_extension);
    circg_status status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK && file) {
        circg_i_note(ctx, "using the rules of %s", file);
        status = circg_rules_read(ctx, rules, file);
    }
    circg_i_arena_close(&scratch);
    return status;
}
