/* Verilog's wires, constants and expressions, as runs of nets. */
#include "core/number.h"
#include "io/netlist/verilog.h"

#include <inttypes.h>

enum { DEEPEST_EXPRESSION = 1024 };

/* A short name can stand for a wide vector, so the bits that a file declares, connects and computes
 * are limited by its size. A gate takes as much room as several bits, and so does a long name. */
enum { BITS_IN_ANY_FILE = 4000000, BITS_A_BYTE = 4, BITS_OF_A_GATE = 4, NAME_BYTES_A_BIT = 32 };

static circg_status past_limit(const struct verilog *file, const char *what, uint64_t limit)
{
    return circg_i_fail(file->reader->ctx, CIRCG_ERR_LIMIT, "%s:%zu: %s than the limit of %" PRIu64,
                        file->reader->source->name, file->tokens.next.line, what, limit);
}

static circg_status count_bits(struct verilog *file, uint64_t width, uint64_t weight)
{
    uint64_t limit = file->reader->ctx->limits[CIRCG_LIMIT_ITEMS];
    limit = limit < INT32_MAX ? limit : INT32_MAX;
    if (width > WIDEST_VECTOR)
        return past_limit(file, "a vector is wider", WIDEST_VECTOR);
    file->bit_count += width;
    file->weighted_bit_count += width * weight;
    if (file->bit_count > 2 * limit)
        return past_limit(file, "more nets or pins", limit);
    limit = BITS_IN_ANY_FILE + (uint64_t)BITS_A_BYTE * file->reader->source->text_size;
    if (file->weighted_bit_count > limit)
        return past_limit(file, "its vectors stand for more bits", limit);
    return width > 256 ? circg_i_progress(file->reader->ctx, "reading", 0, 0) : CIRCG_OK;
}

static circg_status take_index(struct verilog *file, int64_t *index)
{
    bool negative = circg_i_verilog_take(file, "-");
    const struct token *next = &file->tokens.next;
    if (next->kind == TOKEN_END)
        return circg_i_verilog_expected(file, "a number");
    if (next->kind != TOKEN_NUMBER ||
        !circg_i_parse_integer(next->text.at, next->text.length, index))
        return CIRCG_ERR_UNSUPPORTED;
    if (*index > INT32_MAX)
        return past_limit(file, "an index is larger", INT32_MAX);
    *index = negative ? -*index : *index;
    circg_i_verilog_advance(&file->tokens);
    return CIRCG_OK;
}

circg_status circg_i_verilog_range(struct verilog *file, struct range *range)
{
    *range = (struct range){.is_given = circg_i_verilog_take(file, "[")};
    if (!range->is_given)
        return CIRCG_OK;
    TRY(take_index(file, &range->left));
    range->right = range->left;
    if (circg_i_verilog_take(file, ":"))
        TRY(take_index(file, &range->right));
    return circg_i_verilog_expect(file, "]");
}

struct wire *circg_i_verilog_find(const struct verilog *file, const char *name)
{
    uint32_t number = circg_i_names_find(&file->wire_names, name, strlen(name));
    return number < file->wires.count ? &file->wires.at[number] : NULL;
}

circg_status circg_i_verilog_declare(struct verilog *file, const char *name, struct range range,
                                     struct wire **out)
{
    struct netlist_reader *reader = file->reader;
    *out = circg_i_verilog_find(file, name);
    if (*out) {
        struct range known = (*out)->range;
        if (!range.is_given || (known.left == range.left && known.right == range.right))
            return CIRCG_OK;
        return BAD_LINE(reader, file->tokens.next.line, "'%s' had another width before", name);
    }
    size_t width = circg_i_range_width(range);
    TRY(count_bits(file, width, 1 + strlen(name) / NAME_BYTES_A_BIT));
    struct wire wire = {.range = range, .first_net = (uint32_t)file->module->nets.count};
    for (int64_t i = 0; i < (int64_t)width; i++) {
        struct spelled_number index =
            circg_i_spell_scaled(range.left + (range.left < range.right ? i : -i), 0);
        circg_i_unlisted_net(&file->hierarchy, file->module,
                             range.is_given ? COMPOSE(reader, name, "[", index.text, "]") : name);
    }
    circg_i_names_add(reader->arena, &file->wire_names, name, strlen(name));
    if (PUSH(reader->arena, file->wires, wire))
        *out = &file->wires.at[file->wires.count - 1];
    return circg_i_reader_status(reader);
}

static circg_status push_run(struct verilog *file, uint32_t first_net, size_t width)
{
    TRY(count_bits(file, width, 1));
    for (uint32_t i = 0; i < width; i++)
        PUSH(file->reader->arena, file->bits, first_net + i);
    return circg_i_reader_status(file->reader);
}

circg_status circg_i_verilog_push_wire(struct verilog *file, const struct wire *wire)
{
    return push_run(file, wire->first_net, circg_i_range_width(wire->range));
}

static circg_status parse_wire(struct verilog *file)
{
    const char *name = NULL;
    struct range part;
    size_t line = file->tokens.next.line;
    TRY(circg_i_verilog_name(file, &name));
    TRY(circg_i_verilog_range(file, &part));
    struct wire *wire = circg_i_verilog_find(file, name);
    if ((wire && wire->is_parameter) || circg_i_verilog_sees_any(file, "( . [ "))
        return CIRCG_ERR_UNSUPPORTED;
    if (!part.is_given) {
        TRY(circg_i_verilog_declare(file, name, part, &wire));
        return circg_i_verilog_push_wire(file, wire);
    }
    if (!wire)
        return BAD_LINE(file->reader, line, "the vector '%s' is not declared", name);
    int64_t step = wire->range.left < wire->range.right ? 1 : -1;
    int64_t first = (part.left - wire->range.left) * step;
    int64_t last = (part.right - wire->range.left) * step;
    if (first < 0 || last < first || last >= (int64_t)circg_i_range_width(wire->range))
        return BAD_LINE(file->reader, line, "this is no part of %s[%" PRId64 ":%" PRId64 "]", name,
                        wire->range.left, wire->range.right);
    return push_run(file, wire->first_net + (uint32_t)first, (size_t)(last - first + 1));
}

/* A constant's digits. Decimal ones are held in `value`, and have no bits a digit. */
struct constant {
    int64_t width;
    const char *digits;
    size_t length;
    unsigned digit_bits;
    int64_t value;
};

static bool parse_constant(const char *text, struct constant *constant)
{
    const char *tick = strchr(text, '\'');
    *constant = (struct constant){.digits = text};
    if (tick) {
        if (tick > text && !circg_i_parse_integer(text, (size_t)(tick - text), &constant->width))
            return false;
        const char *base = tick + 1 + (circg_i_lower(tick[1]) == 's');
        static const char bases[] = "db-oh"; /* At the place of their bits a digit. */
        const char *known = memchr(bases, circg_i_lower(*base), sizeof bases - 1);
        if (!known)
            return false;
        constant->digit_bits = (unsigned)(known - bases);
        constant->digits = base + 1;
    }
    constant->length = strlen(constant->digits);
    if (constant->digit_bits == 0 && strspn(constant->digits, "xXzZ") > 0)
        constant->digit_bits = 1;
    if (constant->digit_bits == 0 &&
        !circg_i_parse_integer(constant->digits, constant->length, &constant->value))
        return false;
    if (constant->width == 0 && constant->digit_bits > 0)
        constant->width = (int64_t)(constant->length * constant->digit_bits);
    while (constant->width == 0 || (!tick && constant->value >> constant->width > 0))
        constant->width++;
    if (tick == text && constant->digit_bits == 0)
        constant->width = 32;
    return constant->length > 0;
}

/* 0 or 1, or -1 for x and z. */
static int constant_bit(const struct constant *constant, size_t bit)
{
    if (constant->digit_bits == 0)
        return bit < 63 && (constant->value >> bit & 1);
    size_t place = bit / constant->digit_bits;
    if (place >= constant->length)
        return circg_i_hex_digit(constant->digits[0]) < 0 ? -1 : 0;
    int value = circg_i_hex_digit(constant->digits[constant->length - 1 - place]);
    return value < 0 ? -1 : value >> bit % constant->digit_bits & 1;
}

static circg_status parse_number(struct verilog *file)
{
    struct span token = file->tokens.next.text;
    char *text = circg_i_copy_text(file->reader->arena, token.at, token.length);
    TRY(circg_i_reader_status(file->reader));
    size_t length = 0;
    for (size_t i = 0; i < token.length; i++)
        if (token.at[i] != '_' && !circg_i_is_space(token.at[i]))
            text[length++] = token.at[i];
    text[length] = '\0';
    struct constant constant;
    if (!parse_constant(text, &constant))
        return CIRCG_ERR_UNSUPPORTED;
    TRY(count_bits(file, (uint64_t)constant.width, 1));
    for (size_t bit = (size_t)constant.width; bit-- > 0;) {
        int value = constant_bit(&constant, bit);
        uint32_t net = value < 0 ? CIRCG_NONE
                                 : circg_i_local_net(&file->hierarchy, file->module,
                                                     value ? HIGH_NET : LOW_NET);
        PUSH(file->reader->arena, file->bits, net);
    }
    circg_i_verilog_advance(&file->tokens);
    return circg_i_reader_status(file->reader);
}

/* From after the opening brace: {a, b} or {3{a}}. */
static circg_status parse_concatenation(struct verilog *file)
{
    size_t start = file->bits.count;
    int64_t copies = 1;
    struct tokens ahead = file->tokens;
    circg_i_verilog_advance(&ahead);
    if (file->tokens.next.kind == TOKEN_NUMBER && circg_i_span_is(ahead.next.text, "{"))
        TRY(take_index(file, &copies));
    do
        TRY(circg_i_verilog_expression(file));
    while (circg_i_verilog_take(file, ","));
    size_t width = file->bits.count - start;
    if (copies > 1)
        TRY(count_bits(file, width * (uint64_t)copies, 1));
    if (!RESERVE(file->reader->arena, file->bits, start + width * (size_t)copies))
        return circg_i_reader_status(file->reader);
    file->bits.count = start + width * (size_t)copies;
    for (size_t i = start + width; i < file->bits.count; i++)
        file->bits.at[i] = file->bits.at[i - width];
    return circg_i_verilog_expect(file, "}");
}

void circg_i_verilog_add_gate(struct verilog *file, const char *name, const char *function,
                              const uint32_t *nets, size_t count)
{
    struct location place = {file->reader->source->name, file->tokens.next.line};
    circg_i_add_instance(&file->hierarchy, file->module,
                         (struct instance){.name = name, .value = function, .place = place});
    for (size_t i = 1; i <= count; i++) {
        bool is_input = i < count;
        struct pin_name input = circg_i_gate_input(i - 1);
        struct connection to = {
            .port = is_input ? circg_i_copy_string(file->reader->arena, input.text) : "Y",
            .bit = CIRCG_NONE,
            .net = nets[i % count],
            .type = is_input ? CIRCG_PIN_TYPE_INPUT : CIRCG_PIN_TYPE_OUTPUT};
        if (to.net != CIRCG_NONE)
            circg_i_connect(&file->hierarchy, file->module, to);
    }
}

/* Replaces the one or two operands from `start` on by the outputs of a gate for each bit. */
static circg_status apply_operator(struct verilog *file, const char *function, size_t start,
                                   size_t operands)
{
    struct netlist_reader *reader = file->reader;
    size_t width = (file->bits.count - start) / operands;
    TRY(count_bits(file, width, BITS_OF_A_GATE));
    for (size_t i = start; i < start + width; i++) {
        struct spelled_number number = circg_i_spell_scaled((int64_t)++file->operator_count, 0);
        const char *name =
            circg_i_copy_string(reader->arena, COMPOSE(reader, function, "$", number.text));
        TRY(circg_i_reader_status(reader));
        const uint32_t nets[] = {circg_i_unlisted_net(&file->hierarchy, file->module, name),
                                 file->bits.at[i], file->bits.at[i + width * (operands - 1)]};
        circg_i_verilog_add_gate(file, name, function, nets, 1 + operands);
        file->bits.at[i] = nets[0];
    }
    file->bits.count = start + width;
    return circg_i_reader_status(reader);
}

static circg_status parse_operand(struct verilog *file)
{
    size_t start = file->bits.count;
    size_t inversions = 0;
    while (circg_i_verilog_take(file, "~"))
        inversions++;
    if (circg_i_verilog_take(file, "{")) {
        TRY(parse_concatenation(file));
    } else if (circg_i_verilog_take(file, "(")) {
        TRY(circg_i_verilog_expression(file));
        TRY(circg_i_verilog_expect(file, ")"));
    } else {
        TRY((file->tokens.next.kind == TOKEN_NUMBER ? parse_number : parse_wire)(file));
    }
    return inversions % 2 == 1 ? apply_operator(file, "NOT", start, 1) : CIRCG_OK;
}

/* The function of the next token, if it is an operator of this level; the lowest binds least. */
static const char *take_operator(struct verilog *file, int level)
{
    static const struct {
        int level;
        const char *mark;
        const char *function;
    } operators[] = {
        {0, "|", "OR"}, {1, "^", "XOR"}, {1, "~^", "XNOR"}, {1, "^~", "XNOR"}, {2, "&", "AND"}};
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (operators[i].level == level && circg_i_verilog_take(file, operators[i].mark))
            return operators[i].function;
    return NULL;
}

static circg_status parse_level(struct verilog *file, int level)
{
    if (level == 3)
        return parse_operand(file);
    size_t start = file->bits.count;
    TRY(parse_level(file, level + 1));
    size_t width = file->bits.count - start;
    for (const char *function; (function = take_operator(file, level));) {
        TRY(parse_level(file, level + 1));
        if (file->bits.count - start != 2 * width)
            return CIRCG_ERR_UNSUPPORTED;
        TRY(apply_operator(file, function, start, 2));
    }
    return CIRCG_OK;
}

circg_status circg_i_verilog_expression(struct verilog *file)
{
    uint64_t limit = file->reader->ctx->limits[CIRCG_LIMIT_NESTING];
    limit = limit < DEEPEST_EXPRESSION ? limit : DEEPEST_EXPRESSION;
    if (file->depth > limit)
        return past_limit(file, "brackets are nested deeper", limit);
    file->depth++;
    circg_status status = parse_level(file, 0);
    file->depth--;
    return status;
}
