/* The outline of a board that is fresh from the schematic: as given, or the least that works. */
#include "core/number.h"
#include "core/text.h"
#include "place/api/session.h"

#include <stdio.h>
#include <string.h>

enum { MOST_TRIALS = 16 };

#define FIRST_FILL 0.66
#define GROWTH 1.12
#define ASPECT 1.4
#define ROUTABLE_LOAD 0.8

struct size {
    int64_t width;
    int64_t height;
};

/* What the outline must hold. */
struct contents {
    struct box locked; /* Around the parts that the user holds. */
    struct box all;
    struct size largest; /* The longest and the widest that a part is. */
    double areas[2];
};

static struct contents contents_of(const struct constraints *constraints)
{
    const circg_board *board = constraints->board;
    struct contents contents = {.locked = circg_i_empty_box(), .all = circg_i_empty_box()};
    for (uint32_t i = 0; i < board->circuit->element_count; i++) {
        const struct part *part = &board->parts[i];
        struct box own = circg_i_part_box(part);
        if (circg_i_box_is_empty(own))
            continue;
        struct transform transform = circg_i_transform_of(&part->pose);
        struct box box = circg_i_transform_box(&transform, own);
        contents.all = circg_i_box_union(contents.all, box);
        circg_hold hold = constraints->parts[i].hold;
        if (hold == CIRCG_HOLD_LOCKED || hold == CIRCG_HOLD_FIXED || hold == CIRCG_HOLD_TEMPLATE)
            contents.locked = circg_i_box_union(contents.locked, box);
        int64_t width = own.right - own.left;
        int64_t height = own.bottom - own.top;
        contents.largest.width = circg_i_most(contents.largest.width, circg_i_most(width, height));
        contents.largest.height =
            circg_i_most(contents.largest.height, circg_i_least(width, height));
        contents.areas[part->pose.side] += (double)width * (double)height;
    }
    return contents;
}

/* Around the locked parts, or else around them all, with its corner on a whole millimeter. */
static struct box box_of_size(const struct contents *contents, struct size size)
{
    struct box around = circg_i_box_is_empty(contents->locked) ? contents->all : contents->locked;
    circg_point middle = circg_i_box_middle(around);
    int64_t left = circg_i_round((double)(2 * middle.x - size.width) / 2 / CIRCG_MM) * CIRCG_MM;
    int64_t top = circg_i_round((double)(2 * middle.y - size.height) / 2 / CIRCG_MM) * CIRCG_MM;
    return (struct box){left, top, left + size.width, top + size.height};
}

static circg_status draw(circg_context *ctx, const circg_board *board, struct box box,
                         circg_board **out)
{
    circg_point corners[4];
    circg_shape outline = circg_i_shape_of_box(box, corners);
    TRY(circg_i_board_copy(ctx, board, out));
    return circg_board_set_outline(ctx, *out, &outline);
}

/* Parts that merely happen to lie inside the new outline were not put there on purpose. */
static circg_status release_default_holds(circg_context *ctx, circg_session *session)
{
    const circg_board *board = session->given_board;
    struct arena scratch = circg_i_arena_open(ctx);
    circg_roles *roles = NULL;
    VECTOR(char) selector = {0};
    circg_status status = circg_roles_find(ctx, board->circuit, NULL, &roles);
    for (uint32_t part = 0; status == CIRCG_OK && part < board->circuit->element_count; part++) {
        enum { LONGEST_TERM = 24 };
        uint32_t role = roles->part_roles[part];
        if ((role == CIRCG_PART_ROLE_MOUNTING_HOLE || role == CIRCG_PART_ROLE_FIDUCIAL ||
             role == CIRCG_PART_ROLE_CONNECTOR) &&
            !(board->parts[part].flags & CIRCG_PART_LOCKED) &&
            RESERVE(&scratch, selector, selector.count + LONGEST_TERM))
            selector.count +=
                (size_t)snprintf(selector.at + selector.count, LONGEST_TERM, "%sindex:%u",
                                 selector.count ? "," : "", (unsigned)part);
    }
    if (status == CIRCG_OK)
        status = circg_i_arena_status(ctx, &scratch);
    if (status == CIRCG_OK && selector.count > 0)
        status = circg_rules_add(ctx, session->rules, "release", selector.at, NULL);
    /* It only changes a default, so the user's own rules come after it. */
    if (status == CIRCG_OK && selector.count > 0) {
        struct rule *rules = session->rules->list.at;
        struct rule release = rules[session->rules->list.count - 1];
        memmove(rules + 1, rules, (session->rules->list.count - 1) * sizeof *rules);
        rules[0] = release;
    }
    circg_roles_free(roles);
    circg_i_arena_close(&scratch);
    return status;
}

static circg_status routes_easily(circg_context *ctx, const circg_session *session,
                                  const circg_placement *placement, bool *out)
{
    circg_metrics *metrics = NULL;
    const circg_figure *figures = NULL;
    size_t count = 0;
    TRY(circg_measure(ctx, placement->board, placement, session->rules, &metrics));
    circg_metrics_figures(ctx, metrics, &figures, &count);
    *out = true;
    for (size_t i = 0; i < count; i++)
        *out &= strcmp(figures[i].name, "congestion") != 0 || !(figures[i].value > ROUTABLE_LOAD);
    circg_metrics_free(metrics);
    return CIRCG_OK;
}

/* Places the parts quickly inside the session's board. */
static circg_status try_board(circg_context *ctx, const circg_session *session, bool *fits,
                              bool *routes)
{
    circg_options *options = NULL;
    circg_placement *placement = NULL;
    circg_status status = circg_options_new(ctx, &options);
    if (status == CIRCG_OK)
        status = circg_options_set_text(ctx, options, "effort", "fast");
    /* Most of a time limit is kept for the placement itself. */
    if (status == CIRCG_OK && session->search.deadline > 0)
        status = circg_options_set_real(
            ctx, options, "time_limit",
            fmax(0.001, (session->search.deadline - circg_i_seconds()) / 10));
    if (status == CIRCG_OK)
        status = circg_i_place_once(
            ctx,
            &(struct attempt){.board = session->board, .rules = session->rules, .options = options},
            &placement);
    *fits = status == CIRCG_OK;
    *routes = false;
    if (status == CIRCG_OK)
        status = routes_easily(ctx, session, placement, routes);
    circg_placement_free(placement);
    circg_options_free(options);
    return status == CIRCG_ERR_INFEASIBLE ? CIRCG_OK : status;
}

static int64_t whole_millimeters(double length)
{
    return (int64_t)ceil(fmin(length, (double)FARTHEST / 2) / CIRCG_MM) * CIRCG_MM;
}

static struct size size_for(const struct contents *contents, double area, double margin)
{
    double width = (double)contents->largest.width;
    double height = (double)contents->largest.height;
    if (!circg_i_box_is_empty(contents->locked)) {
        width = fmax(width, (double)(contents->locked.right - contents->locked.left));
        height = fmax(height, (double)(contents->locked.bottom - contents->locked.top));
    }
    width = fmax(width + margin, fmin(sqrt(area * ASPECT), area / (height + margin)));
    return (struct size){whole_millimeters(width),
                         whole_millimeters(fmax(height + margin, area / width))};
}

/* Grows it until the parts fit with room for their tracks. Around a fine-pitch part the load may
 * never come down, so a few more sizes are all that it gets. */
static circg_status search_size(circg_context *ctx, circg_session *session,
                                const struct contents *contents)
{
    enum { MOST_FOR_TRACKS = 5 };
    double area = fmax(contents->areas[CIRCG_FRONT], contents->areas[CIRCG_BACK]) / FIRST_FILL;
    int fitted = 0;
    for (int trial = 0; trial < MOST_TRIALS; trial++, area *= GROWTH) {
        struct size size = size_for(contents, area, (double)(2 + trial) * CIRCG_MM);
        bool fits = false;
        bool routes = false;
        circg_board_free(session->board);
        session->board = NULL;
        TRY(draw(ctx, session->given_board, box_of_size(contents, size), &session->board));
        TRY(try_board(ctx, session, &fits, &routes));
        fitted += fits;
        if (routes || fitted > MOST_FOR_TRACKS)
            break;
    }
    return CIRCG_OK;
}

static circg_status read_size(circg_context *ctx, const char *text, struct size *out)
{
    size_t split = strcspn(text, "xX");
    const char *second = text + split + (text[split] != '\0');
    if (circg_i_parse_scaled(text, split, 6, &out->width) &&
        circg_i_parse_scaled(second, strlen(second), 6, &out->height) &&
        circg_i_least(out->width, out->height) > 0 &&
        circg_i_most(out->width, out->height) <= FARTHEST / 2)
        return CIRCG_OK;
    return circg_i_fail(
        ctx, CIRCG_ERR_ARGUMENT,
        "option 'outline' is '%s', but must be 'auto', or a width and a height of up "
        "to 2000 mm, such as 80x50",
        text);
}

circg_status circg_i_choose_outline(circg_context *ctx, circg_session *session)
{
    const circg_board *given = session->given_board;
    bool has_outline = given->outline.point_count > 0;
    if (has_outline && session->outline)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "the board has an outline already, so option 'outline' does not apply");
    if (has_outline) {
        session->board = circg_i_board_retain(given);
        return CIRCG_OK;
    }
    if (given->outline_is_faulty)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT, "%s", given->outline_problem);
    if (!session->outline)
        return circg_i_fail(ctx, CIRCG_ERR_INPUT,
                            "%s; draw one, or let option 'outline' (--outline) do it",
                            given->outline_problem);

    struct constraints *constraints = NULL;
    TRY(circg_i_baseline_constraints_new(ctx, given, session->rules, &constraints));
    struct contents contents = contents_of(constraints);
    circg_i_constraints_free(constraints);
    struct size size = {0};
    TRY(release_default_holds(ctx, session));
    if (circg_i_same_word(session->outline, "auto"))
        return search_size(ctx, session, &contents);
    TRY(read_size(ctx, session->outline, &size));
    return draw(ctx, given, box_of_size(&contents, size), &session->board);
}
