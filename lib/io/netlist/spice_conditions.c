#include "io/netlist/spice_conditions.h"

#include "io/netlist/spice_parameters.h"

#include <math.h>

/* An .if that has not ended. */
struct choice {
    struct location place;
    bool is_settled; /* No later branch can be taken. */
    bool skips;      /* The present branch is not taken. */
    struct location undecided_by;
};

struct conditions {
    struct spice_parameters parameters;
    VECTOR(struct choice) open;
};

/* The bracket of a condition may follow the keyword without a space. */
static bool is_keyword(const struct card *card, const char *keyword)
{
    const char *word = card->words[0];
    return word[0] == '.' && circg_i_span_is((struct span){word, strcspn(word, "({")}, keyword);
}

static void enter_branch(struct conditions *conditions, struct choice *choice,
                         const struct card *card)
{
    choice->skips = choice->is_settled;
    if (choice->is_settled)
        return;
    const char *text = card->text + strcspn(card->text, " \t({");
    struct span condition = circg_i_trim((struct span){text, strlen(text)});
    double value = is_keyword(card, ".else") && condition.length == 0
                       ? 1
                       : circg_i_evaluate_spice(&conditions->parameters, condition);
    if (isnan(value)) {
        choice->undecided_by = card->place;
        return;
    }
    choice->is_settled = value != 0;
    choice->skips = !choice->is_settled;
}

/* Leaves `keeps` true if the card is no condition, and may hold. */
static circg_status follow_card(struct conditions *conditions, struct card *card, bool *keeps)
{
    struct hierarchy *hierarchy = conditions->parameters.hierarchy;
    size_t depth = conditions->open.count;
    struct choice inner = depth > 0 ? conditions->open.at[depth - 1] : (struct choice){0};
    bool continues =
        is_keyword(card, ".elseif") || is_keyword(card, ".elif") || is_keyword(card, ".else");
    *keeps = false;
    if (is_keyword(card, ".if")) {
        struct choice choice = {card->place, inner.skips, false, inner.undecided_by};
        enter_branch(conditions, &choice, card);
        PUSH(hierarchy->reader->arena, conditions->open, choice);
    } else if (!continues && !is_keyword(card, ".endif")) {
        *keeps = !inner.skips;
        card->undecided_by = inner.undecided_by;
    } else if (depth == 0) {
        return BAD_PLACE(hierarchy, card->place, "%.80s without an .if", card->words[0]);
    } else if (continues) {
        enter_branch(conditions, &conditions->open.at[depth - 1], card);
    } else {
        conditions->open.count--;
    }
    return CIRCG_OK;
}

static bool defines_parameters(const struct card *card)
{
    return is_keyword(card, ".param") || is_keyword(card, ".params") ||
           is_keyword(card, ".subckt") || is_keyword(card, ".macro") ||
           circg_i_upper(card->words[0][0]) == 'X';
}

circg_status circg_i_choose_spice_branches(struct hierarchy *hierarchy, card_vector *cards)
{
    struct conditions conditions = {.parameters = {.hierarchy = hierarchy}};
    bool has_conditions = false;
    for (size_t i = 0; i < cards->count; i++)
        has_conditions |= is_keyword(&cards->at[i], ".if");
    for (size_t i = 0; has_conditions && i < cards->count; i++) {
        if (cards->at[i].text && defines_parameters(&cards->at[i]))
            circg_i_note_spice_parameters(&conditions.parameters, cards->at[i].text);
        TRY(circg_i_reader_step(hierarchy->reader, i, cards->count));
    }
    size_t kept = 0;
    for (size_t i = 0; i < cards->count; i++) {
        bool keeps = false;
        TRY(follow_card(&conditions, &cards->at[i], &keeps));
        if (keeps)
            cards->at[kept++] = cards->at[i];
        TRY(circg_i_reader_step(hierarchy->reader, i, cards->count));
    }
    cards->count = kept;
    if (conditions.open.count > 0)
        return BAD_PLACE(hierarchy, conditions.open.at[0].place, "this .if has no .endif");
    return CIRCG_OK;
}
