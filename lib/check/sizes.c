/* The custom rules on single tracks, vias and holes. No placer can mend these. */
#include "check/checker.h"
#include "check/pieces.h"
#include "core/number.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MOST_FINDINGS = 100 };

struct size_check {
    struct checker *checker;
    struct surroundings around;
    struct names earlier; /* The fingerprints of the baseline's copper. */
    unsigned counts[2];   /* Of violations and of warnings. */
};

struct fingerprint {
    char text[160];
};

static struct fingerprint fingerprint_of(const struct copper *copper)
{
    const struct box box = circg_i_shape_box(&copper->shape);
    struct fingerprint print;
    snprintf(print.text, sizeof print.text,
             "%" PRId64 " %" PRId64 " %" PRId64 " %" PRId64 " %" PRId64 " %" PRIx64, box.left,
             box.top, box.right, box.bottom, copper->drill, copper->sides | copper->inner);
    return print;
}

static bool is_in_baseline(const struct size_check *work, const struct subject *subject)
{
    if (subject->part != CIRCG_NONE)
        return circg_i_baseline_pose(work->checker, subject->part) != NULL;
    const struct fingerprint print = fingerprint_of(subject->copper);
    return circg_i_names_find(&work->earlier, print.text, strlen(print.text)) != CIRCG_NONE;
}

static void tell(struct size_check *work, const struct piece *piece, const struct custom_rule *rule,
                 circg_checks check, const char *fault)
{
    const circg_board *board = work->checker->board;
    const struct subject *subject = &piece->subject;
    const circg_rule_severity severity = circg_i_severity(board, rule, check);
    const bool excused = severity == CIRCG_RULE_WARNING || is_in_baseline(work, subject);
    if (severity == CIRCG_RULE_IGNORE || work->counts[excused]++ >= MOST_FINDINGS)
        return;
    const char *owner = subject->part != CIRCG_NONE  ? circg_i_part_label(board, subject->part)
                        : subject->net != CIRCG_NONE ? board->circuit->net_names[subject->net]
                                                     : "no net";
    circg_i_find_fault(work->checker, excused,
                       check == CIRCG_CHECK_KEEPOUTS ? "disallowed" : "size", subject->part,
                       CIRCG_NONE, circg_i_box_middle(piece->box), "a %s of %s %s (rule '%s')",
                       subject->pad                   ? "pad"
                       : subject->type == SUBJECT_VIA ? "via"
                                                      : "track",
                       owner, fault, rule->name);
}

/* A slot's narrow side must keep the least, and its long side the most. */
static void check_size(struct size_check *work, const struct piece *piece, const circg_shape *shape,
                       circg_constraint constraint, circg_checks check)
{
    const bool of_hole = constraint == CIRCG_CONSTRAINT_HOLE_SIZE;
    struct subject subject = piece->subject;
    subject.shape = &piece->shape;
    const struct limit limit = circg_i_limit(&work->checker->constraints->design_rules, constraint,
                                             &subject, NULL, subject.layers, &work->around);
    const int64_t width = 2 * shape->radius;
    const int64_t length =
        width + (of_hole && shape->point_count == 2
                     ? circg_i_round(circg_i_distance(shape->points[0], shape->points[1]))
                     : 0);
    const bool is_small = width + 1 < limit.least;
    if (!limit.rule || width == 0 ||
        (!is_small && (limit.most == NO_LIMIT || length <= limit.most)))
        return;
    char fault[200];
    snprintf(fault, sizeof fault, "%s %s mm wide, but must be at %s %s mm",
             of_hole ? "has a hole" : "is", circg_i_spell_mm(is_small ? width : length).text,
             is_small ? "least" : "most",
             circg_i_spell_mm(is_small ? limit.least : limit.most).text);
    tell(work, piece, limit.rule, check, fault);
}

static void check_piece(struct size_check *work, const struct piece *piece)
{
    const enum subject_type type = piece->subject.type;
    if (type == SUBJECT_TRACK)
        check_size(work, piece, &piece->shape, CIRCG_CONSTRAINT_TRACK_WIDTH,
                   CIRCG_CHECK_TRACK_WIDTH);
    if (type == SUBJECT_VIA)
        check_size(work, piece, &piece->shape, CIRCG_CONSTRAINT_VIA_DIAMETER,
                   CIRCG_CHECK_VIA_DIAMETER);
    if (type == SUBJECT_PAD || (type == SUBJECT_VIA && piece->subject.copper->drill > 0))
        check_size(work, piece, &piece->inner, CIRCG_CONSTRAINT_HOLE_SIZE, CIRCG_CHECK_HOLE_SIZE);
    if (piece->part != CIRCG_NONE || piece->kind != PIECE_COPPER)
        return;
    struct subject subject = piece->subject;
    subject.shape = &piece->shape;
    const struct custom_rule *rule = circg_i_disallowing_rule(
        &work->checker->constraints->design_rules, &subject, &work->around);
    if (rule)
        tell(work, piece, rule, CIRCG_CHECK_KEEPOUTS, "is not allowed where it is");
}

void circg_i_check_sizes(struct checker *checker, const struct scene *scene)
{
    struct size_check work = {.checker = checker, .around = circg_i_surroundings(scene)};
    if (checker->board->custom_rules.count == 0)
        return;
    const circg_board *earlier = checker->baseline ? checker->baseline->constraints->board : NULL;
    for (size_t i = 0; earlier && i < earlier->copper.count; i++) {
        const struct fingerprint print = fingerprint_of(&earlier->copper.at[i]);
        circg_i_names_add(&checker->scratch, &work.earlier, print.text, strlen(print.text));
    }
    for (size_t i = 0; i < scene->own.count; i++)
        check_piece(&work, &scene->standing[i]);
}
