/* Putting what the checker finds into words. */
#include "check/checker.h"
#include "core/format.h"
#include "core/number.h"

#include <stdio.h>

static const char *const kind_names[] = {
    [CONFLICT_OVERLAP] = "overlap",
    [CONFLICT_SPACING] = "spacing",
    [CONFLICT_PAD_UNDER_BODY] = "pad_under_body",
    [CONFLICT_CLEARANCE] = "clearance",
    [CONFLICT_HOLE] = "hole",
    [CONFLICT_TRACK] = "track",
    [CONFLICT_KEEPOUT] = "keepout",
    [CONFLICT_OFF_BOARD] = "off_board",
    [CONFLICT_EDGE_CLEARANCE] = "edge_clearance",
    [CONFLICT_REGION] = "region",
    [CONFLICT_HEIGHT] = "height",
    [CONFLICT_EDGE] = "edge",
    [CONFLICT_MASK] = "mask",
    [CONFLICT_COPPER_KEPT_OUT] = "keepout",
    [CONFLICT_DISALLOWED] = "disallowed",
};

void circg_i_find_fault(struct checker *checker, bool excused, const char *kind, uint32_t part,
                        uint32_t other, circg_point at, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const uint32_t parts[2] = {part, other};
    circg_finding finding = {kind, message, parts,
                             (size_t)(part != CIRCG_NONE) + (other != CIRCG_NONE), at};
    circg_verdict *verdict = checker->verdict;
    circg_i_add_finding(&verdict->arena, excused ? &verdict->warnings : &verdict->violations,
                        &finding);
}

struct sentence {
    char text[MESSAGE_SIZE];
};

#define SAY(...) snprintf(out->text, sizeof out->text, __VA_ARGS__)

static struct spelled_number spell_length(int64_t nanometers)
{
    return circg_i_spell_scaled(nanometers / 100, 4);
}

static void describe_distance(const circg_board *board, const struct conflict *conflict,
                              struct sentence *out)
{
    const char *part = circg_i_part_label(board, conflict->part);
    const char *other =
        conflict->other == CIRCG_NONE ? NULL : circg_i_part_label(board, conflict->other);
    const char *net = conflict->item == CIRCG_NONE ? "" : board->circuit->net_names[conflict->item];
    struct spelled_number gap = spell_length(conflict->gap);
    struct spelled_number needed = spell_length(conflict->needed);
    if (conflict->kind == CONFLICT_SPACING)
        SAY("%s and %s are %s mm apart, but need %s mm", part, other, gap.text, needed.text);
    else if (conflict->kind == CONFLICT_CLEARANCE)
        SAY("pads of %s and %s are %s mm apart, but need %s mm", part, other, gap.text,
            needed.text);
    else if (conflict->kind == CONFLICT_MASK)
        SAY("a mask opening between %s and %s bares two nets: their copper is %s mm apart, but "
            "needs %s mm",
            part, other ? other : "the board's copper", gap.text, needed.text);
    else if (conflict->kind == CONFLICT_HOLE)
        SAY("a hole between %s and %s has %s mm of room, but needs %s mm", part,
            other ? other : "the board's copper", gap.text, needed.text);
    else if (other)
        SAY("%s is %s mm from copper that goes with %s, but needs %s mm", part, gap.text, other,
            needed.text);
    else
        SAY("%s is %s mm from %s%s, but needs %s mm", part, gap.text,
            *net ? "a track or via of " : "copper with no net", net, needed.text);
}

static void describe(const struct constraints *constraints, const struct conflict *conflict,
                     struct sentence *out)
{
    const circg_board *board = constraints->board;
    const char *part = circg_i_part_label(board, conflict->part);
    const char *other =
        conflict->other == CIRCG_NONE ? "the board" : circg_i_part_label(board, conflict->other);
    switch (conflict->kind) {
    case CONFLICT_OVERLAP:
        SAY("the bodies of %s and %s overlap", other, part);
        break;
    case CONFLICT_PAD_UNDER_BODY:
        SAY("a pad of %s is under %s", part, other);
        break;
    case CONFLICT_KEEPOUT:
        SAY("%s is in a keep-out of %s", part, other);
        break;
    case CONFLICT_COPPER_KEPT_OUT:
        SAY("a track or via is in a keep-out of %s", part);
        break;
    case CONFLICT_DISALLOWED:
        SAY("%s is not allowed where it is", part);
        break;
    case CONFLICT_OFF_BOARD:
        SAY("%s is not wholly on the board", part);
        break;
    case CONFLICT_EDGE_CLEARANCE:
        SAY("copper of %s is less than %s mm from the board's edge", part,
            spell_length(conflict->needed).text);
        break;
    case CONFLICT_REGION:
        SAY("%s is not in its region '%s'", part, constraints->regions.at[conflict->item].name);
        break;
    case CONFLICT_HEIGHT:
        SAY("%s is %s mm tall, but region '%s' allows %s mm", part,
            spell_length(constraints->parts[conflict->part].height).text,
            constraints->regions.at[conflict->item].name, spell_length(conflict->needed).text);
        break;
    case CONFLICT_EDGE:
        SAY("%s is not on its edge of the board, facing outward", part);
        break;
    default:
        describe_distance(board, conflict, out);
    }
}

void circg_i_describe_conflict(struct checker *checker, bool excused,
                               const struct conflict *conflict)
{
    struct sentence sentence;
    describe(checker->constraints, conflict, &sentence);
    if (conflict->rule)
        circg_i_format_more(sentence.text, sizeof sentence.text, " (rule '%s')",
                            conflict->rule->name);
    circg_i_find_fault(checker, excused, kind_names[conflict->kind], conflict->part,
                       conflict->other, conflict->at, "%s", sentence.text);
}

void circg_i_note_concessions(struct checker *checker)
{
    struct sentence first;
    describe(checker->constraints, &checker->first_concession, &first);
    char message[MESSAGE_SIZE] = "";
    circg_i_format_more(message, sizeof message,
                        "for lack of room, %u distance%s less than advised, which a design rule "
                        "check may report: %s",
                        checker->concessions, checker->concessions == 1 ? " is" : "s are",
                        first.text);
    circg_i_add_note(&checker->verdict->arena, &checker->verdict->notes, "less_than_advised",
                     message);
}
