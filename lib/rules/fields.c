/* Parsing the values of a rule's attributes. */
#include "core/number.h"
#include "core/text.h"
#include "rules/kinds.h"

#include <math.h>
#include <string.h>

static const int64_t longest_length = 4000 * CIRCG_MM;
static const int64_t largest_count = INT64_C(1) << 60;
static const double largest_factor = 1e6;
enum { MOST_ANGLES = 360, MOST_CORNERS = 10000 };

struct word {
    const char *text;
    size_t length;
};

struct meaning {
    const char *word;
    int64_t value;
};

static const struct meaning switches[] = {{"true", 1}, {"false", 0}, {"1", 1},
                                          {"0", 0},    {"yes", 1},   {"no", 0},
                                          {"on", 1},   {"off", 0},   {0}};
static const struct meaning sides[] = {
    {"keep", 0}, {"front", CIRCG_ON_FRONT}, {"back", CIRCG_ON_BACK}, {"both", CIRCG_ON_BOTH}, {0}};
static const struct meaning mouths[] = {{"right", 0},         {"up", 1}, {"left", 2}, {"down", 3},
                                        {"none", MOUTH_NONE}, {0}};
static const struct meaning edges[] = {{"left", 1},   {"top", 2},  {"right", 4},
                                       {"bottom", 8}, {"any", 15}, {0}};

static const char *const wanted[] = {
    [FIELD_TEXT] = "a text that is not empty",
    [FIELD_LENGTH] = "a length from 0 to 4000 mm, such as 2.5 or 100mil",
    [FIELD_COUNT] = "a whole number, 0 or more",
    [FIELD_FACTOR] = "a number from 0 to 1000000",
    [FIELD_SWITCH] = "true or false",
    [FIELD_SIDES] = "keep, front, back or both",
    [FIELD_MOUTH] = "left, right, up, down or none",
    [FIELD_EDGES] = "any, or some of left, top, right and bottom",
    [FIELD_ANGLES] = "1 to 360 angles from -360 to 360, such as '0 180'",
    [FIELD_POLYGON] = "3 to 10000 corners around an area, such as '0,0 20,0 20,10 0,10'",
};

static bool separates(char c)
{
    return c == ',' || circg_i_is_space(c);
}

static bool next_word(const char **cursor, struct word *word)
{
    while (separates(**cursor))
        ++*cursor;
    word->text = *cursor;
    while (**cursor && !separates(**cursor))
        ++*cursor;
    word->length = (size_t)(*cursor - word->text);
    return word->length > 0;
}

static bool is_word(struct word word, const char *text)
{
    return word.length == strlen(text) && circg_i_starts_with(word.text, text);
}

static bool look_up(const struct meaning *meanings, struct word word, int64_t *value)
{
    for (; meanings->word; meanings++) {
        if (is_word(word, meanings->word)) {
            *value = meanings->value;
            return true;
        }
    }
    return false;
}

static struct word trimmed(const char *text, size_t length)
{
    while (length > 0 && circg_i_is_space(text[length - 1]))
        length--;
    for (; length > 0 && circg_i_is_space(*text); length--)
        text++;
    return (struct word){text, length};
}

static bool strip_unit(struct word *word, const char *unit)
{
    size_t length = strlen(unit);
    if (word->length <= length || !circg_i_starts_with(word->text + word->length - length, unit))
        return false;
    *word = trimmed(word->text, word->length - length);
    return true;
}

static bool parse_coordinate(struct word word, int64_t *nanometers)
{
    bool in_mils = !strip_unit(&word, "mm") && strip_unit(&word, "mil");
    int64_t value = 0;
    if (!circg_i_parse_scaled(word.text, word.length, 6, &value) || value > 40 * longest_length ||
        value < -40 * longest_length)
        return false;
    *nanometers = in_mils ? value * 254 / 10000 : value;
    return *nanometers >= -longest_length && *nanometers <= longest_length;
}

static bool parse_edges(const char *text, int64_t *set)
{
    *set = 0;
    for (struct word word; next_word(&text, &word);) {
        int64_t edge = 0;
        if (!look_up(edges, word, &edge))
            return false;
        *set |= edge;
    }
    return *set != 0;
}

static bool parse_angles(struct arena *arena, const char *text, struct rule *rule)
{
    for (struct word word; next_word(&text, &word);) {
        double angle = 0;
        if (!circg_i_parse_real(word.text, word.length, &angle) || fabs(angle) > 360 ||
            rule->angles.count == MOST_ANGLES || !PUSH(arena, rule->angles, fmod(angle + 360, 360)))
            return false;
    }
    return rule->angles.count > 0;
}

static bool encloses_area(const circg_point *corners, size_t count)
{
    double twice_area = 0;
    for (size_t i = 2; i < count; i++)
        twice_area +=
            fabs((double)(corners[i - 1].x - corners[0].x) * (double)(corners[i].y - corners[0].y) -
                 (double)(corners[i - 1].y - corners[0].y) * (double)(corners[i].x - corners[0].x));
    return twice_area > 0;
}

static bool parse_polygon(struct arena *arena, const char *text, struct rule *rule)
{
    for (struct word x, y; next_word(&text, &x);) {
        circg_point corner;
        if (!next_word(&text, &y) || !parse_coordinate(x, &corner.x) ||
            !parse_coordinate(y, &corner.y) || rule->polygon.count == MOST_CORNERS ||
            !PUSH(arena, rule->polygon, corner))
            return false;
    }
    return encloses_area(rule->polygon.at, rule->polygon.count);
}

static bool parse_value(struct arena *arena, const struct rule_field *field, const char *text,
                        struct rule_draft *draft)
{
    void *member = (char *)draft + field->offset;
    int64_t *integer = member;
    double *real = member;
    struct word word = trimmed(text, strlen(text));
    int64_t state = 0;
    switch (field->type) {
    case FIELD_TEXT:
    case FIELD_SELECTOR:
        *(const char **)member = text;
        return *text || field->type == FIELD_SELECTOR;
    case FIELD_LENGTH:
        return parse_coordinate(word, integer) && *integer >= 0;
    case FIELD_COUNT:
        return circg_i_parse_integer(word.text, word.length, integer) && *integer >= 0 &&
               *integer <= largest_count;
    case FIELD_FACTOR:
        return circg_i_parse_real(word.text, word.length, real) && *real >= 0 &&
               *real <= largest_factor;
    case FIELD_SWITCH:
        if (!look_up(switches, word, &state))
            return false;
        *(bool *)member = state != 0;
        return true;
    case FIELD_SIDES:
        return look_up(sides, word, integer);
    case FIELD_MOUTH:
        return look_up(mouths, word, integer);
    case FIELD_EDGES:
        return parse_edges(text, integer);
    case FIELD_ANGLES:
        return parse_angles(arena, text, &draft->rule);
    case FIELD_POLYGON:
        return parse_polygon(arena, text, &draft->rule);
    }
    return false;
}

circg_status circg_i_parse_rule_field(circg_context *ctx, struct arena *arena,
                                      const struct rule_field *field, const char *text,
                                      struct rule_draft *draft)
{
    if (field->type == FIELD_SELECTOR)
        TRY(circg_i_check_selector(ctx, text, circg_i_rule_form(draft->rule.kind)->subject));
    if (parse_value(arena, field, text, draft))
        return CIRCG_OK;
    TRY(circg_i_arena_take_status(ctx, arena));
    return circg_i_fail(ctx, CIRCG_ERR_ARGUMENT, "%s is '%.200s', but must be %s", field->key, text,
                        wanted[field->type]);
}
