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
static const struct meaning allowed_sides[] = {{"keep", 0},
                                               {"front", CIRCG_ON_FRONT},
                                               {"back", CIRCG_ON_BACK},
                                               {"both", CIRCG_ON_BOTH},
                                               {"auto", SIDES_AUTO},
                                               {0}};
static const struct meaning sides[] = {
    {"front", CIRCG_ON_FRONT}, {"back", CIRCG_ON_BACK}, {"both", CIRCG_ON_BOTH}, {0}};
static const struct meaning one_side[] = {{"front", CIRCG_ON_FRONT}, {"back", CIRCG_ON_BACK}, {0}};
static const struct meaning mouths[] = {{"right", 0},         {"up", 1}, {"left", 2}, {"down", 3},
                                        {"none", MOUTH_NONE}, {0}};
static const struct meaning edges[] = {
    {"left", EDGE_LEFT}, {"top", EDGE_TOP}, {"right", EDGE_RIGHT}, {"bottom", EDGE_BOTTOM}, {0}};
static const struct meaning corner_names[] = {{"top-left", EDGE_TOP | EDGE_LEFT},
                                              {"top-right", EDGE_TOP | EDGE_RIGHT},
                                              {"bottom-left", EDGE_BOTTOM | EDGE_LEFT},
                                              {"bottom-right", EDGE_BOTTOM | EDGE_RIGHT},
                                              {0}};
static const struct meaning directions[] = {
    {"any", ROW_ANY_WAY}, {"x", ROW_ALONG_X}, {"y", ROW_ALONG_Y}, {0}};
static const struct meaning bodies[] = {{"pads", BODY_PADS}, {"none", BODY_NONE}, {0}};

static const struct {
    const char *wanted;
    const struct meaning *words; /* If the value is one of these. */
} types[] = {
    [FIELD_TEXT] = {"a text that is not empty", NULL},
    [FIELD_LENGTH] = {"a length from 0 to 4000 mm, such as 2.5 or 100mil", NULL},
    [FIELD_POSITIVE_LENGTH] = {"more than 0 and at most 4000 mm, such as 2.5 or 100mil", NULL},
    [FIELD_COORDINATE] = {"from -4000 to 4000 mm, such as 2.5 or -100mil", NULL},
    [FIELD_POINT] = {"x and y, such as '20,12.5'", NULL},
    [FIELD_PITCHES] = {"a length above 0, or one each for x and y, such as '5,7.5'", NULL},
    [FIELD_COUNT] = {"a whole number, 0 or more", NULL},
    [FIELD_POSITIVE_COUNT] = {"a whole number, 1 or more", NULL},
    [FIELD_FACTOR] = {"a number from 0 to 1000000", NULL},
    [FIELD_SWITCH] = {"true or false", NULL},
    [FIELD_SIDE] = {"front or back", one_side},
    [FIELD_SIDES] = {"front, back or both", sides},
    [FIELD_ALLOWED_SIDES] = {"keep, front, back, both or auto", allowed_sides},
    [FIELD_MOUTH] = {"left, right, up, down or none", mouths},
    [FIELD_EDGE] = {"left, top, right or bottom", edges},
    [FIELD_EDGES] = {"any, or some of left, top, right and bottom", NULL},
    [FIELD_CORNER] = {"top-left, top-right, bottom-left or bottom-right", corner_names},
    [FIELD_DIRECTION] = {"x, y or any", directions},
    [FIELD_ANGLE] = {"an angle from -360 to 360", NULL},
    [FIELD_ANGLES] = {"1 to 360 angles from -360 to 360, such as '0 180'", NULL},
    [FIELD_BODY] = {"pads, none, two opposite corners such as '-5,-3 5,3', or a polygon's", NULL},
    [FIELD_POLYGON] = {"3 to 10000 corners around an area, such as '0,0 20,0 20,10 0,10'", NULL},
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

/* Where one length stands alone, a comma is a decimal one. In 1,000mil it may not be. */
static bool parse_single(struct word word, int64_t *nanometers)
{
    const char *comma = memchr(word.text, ',', word.length);
    char text[64];
    if (!comma || word.length > sizeof text)
        return parse_coordinate(word, nanometers);
    if (strspn(comma + 1, "0123456789") == 3 && circg_i_contains(comma, "mil"))
        return false;
    memcpy(text, word.text, word.length);
    text[comma - word.text] = '.';
    return parse_coordinate((struct word){text, word.length}, nanometers);
}

/* One coordinate may stand for both if `may_be_one`. */
static bool parse_pair(const char *text, bool may_be_one, circg_point *pair)
{
    if (may_be_one && parse_coordinate(trimmed(text, strlen(text)), &pair->x)) {
        pair->y = pair->x;
        return true;
    }
    struct word word;
    return next_word(&text, &word) && parse_coordinate(word, &pair->x) && next_word(&text, &word) &&
           parse_coordinate(word, &pair->y) && !next_word(&text, &word);
}

static bool parse_edges(const char *text, int64_t *set)
{
    *set = 0;
    for (struct word word; next_word(&text, &word);) {
        int64_t edge = EDGE_ANY;
        if (!is_word(word, "any") && !look_up(edges, word, &edge))
            return false;
        *set |= edge;
    }
    return *set != 0;
}

static bool parse_angle(struct word word, double *angle)
{
    if (!circg_i_parse_real(word.text, word.length, angle) || fabs(*angle) > 360)
        return false;
    *angle = fmod(*angle + 360, 360);
    return true;
}

static bool parse_angles(struct arena *arena, const char *text, struct rule *rule)
{
    for (struct word word; next_word(&text, &word);) {
        double angle = 0;
        if (!parse_angle(word, &angle) || rule->angles.count == MOST_ANGLES ||
            !PUSH(arena, rule->angles, angle))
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

static bool complete_rectangle(struct arena *arena, struct rule *rule)
{
    circg_point one = rule->polygon.at[0];
    circg_point other = rule->polygon.at[1];
    rule->polygon.at[1].y = one.y;
    return PUSH(arena, rule->polygon, other) &&
           PUSH(arena, rule->polygon, (circg_point){one.x, other.y});
}

static bool parse_polygon(struct arena *arena, const char *text, bool may_be_rectangle,
                          struct rule *rule)
{
    for (struct word x, y; next_word(&text, &x);) {
        circg_point corner;
        if (!next_word(&text, &y) || !parse_coordinate(x, &corner.x) ||
            !parse_coordinate(y, &corner.y) || rule->polygon.count == MOST_CORNERS ||
            !PUSH(arena, rule->polygon, corner))
            return false;
    }
    if (may_be_rectangle && rule->polygon.count == 2 && !complete_rectangle(arena, rule))
        return false;
    return encloses_area(rule->polygon.at, rule->polygon.count);
}

static bool parse_value(struct arena *arena, const struct rule_field *field, const char *text,
                        struct rule_draft *draft)
{
    void *member = (char *)draft + field->offset;
    int64_t *integer = member;
    double *real = member;
    circg_point *pair = member;
    struct word word = trimmed(text, strlen(text));
    int64_t state = 0;
    switch (field->type) {
    case FIELD_TEXT:
    case FIELD_SELECTOR:
        *(const char **)member = text;
        return *text || field->type == FIELD_SELECTOR;
    case FIELD_LENGTH:
        return parse_single(word, integer) && *integer >= 0;
    case FIELD_POSITIVE_LENGTH:
        return parse_single(word, integer) && *integer > 0;
    case FIELD_COORDINATE:
        return parse_single(word, integer);
    case FIELD_POINT:
        return parse_pair(text, false, pair);
    case FIELD_PITCHES:
        return parse_pair(text, true, pair) && pair->x > 0 && pair->y > 0;
    case FIELD_COUNT:
    case FIELD_POSITIVE_COUNT:
        return circg_i_parse_integer(word.text, word.length, integer) &&
               *integer >= (field->type == FIELD_POSITIVE_COUNT) && *integer <= largest_count;
    case FIELD_FACTOR:
        return circg_i_parse_real(word.text, word.length, real) && *real >= 0 &&
               *real <= largest_factor;
    case FIELD_SWITCH:
        if (!look_up(switches, word, &state))
            return false;
        *(bool *)member = state != 0;
        return true;
    case FIELD_ANGLE:
        return parse_angle(word, real);
    case FIELD_EDGES:
        return parse_edges(text, integer);
    case FIELD_ANGLES:
        return parse_angles(arena, text, &draft->rule);
    case FIELD_POLYGON:
        return parse_polygon(arena, text, false, &draft->rule);
    case FIELD_BODY:
        return look_up(bodies, word, integer) || parse_polygon(arena, text, true, &draft->rule);
    default:
        return look_up(types[field->type].words, word, integer);
    }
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
                        types[field->type].wanted);
}
