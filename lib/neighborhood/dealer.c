/* The same pin of like ICs forms a batch, and a batch is served from one type of capacitor, whole
 * or not at all. That gives each copy of a channel the same pattern, sheets or no sheets. */
#include "neighborhood/dealer.h"

#include <math.h>

#define MOST_SMALL_FARADS 1.01e-6
#define TYPICAL_SMALL_FARADS 1e-7

/* A sheet with more capacitors a pin is taken to hold those of other sheets. */
enum { MOST_IN_OWN_SHEET = 4 };

/* So many like capacitors on a rail with no IC belong side by side, and to no connector. */
enum { SMALLEST_BANK = 3 };

enum appetite {
    WANT_FIRST_SMALL, /* As WANT_SMALL, but only for pins that cannot be straps. */
    WANT_SMALL,       /* One for each pin that has no small one. */
    WANT_ANY,         /* One for each pin that has none at all. */
    WANT_MORE         /* The rest, round and round. */
};

/* Who may serve whom: parts that one rule groups, those of one sheet, or any. */
enum reach { IN_RULE, IN_SHEET, ANYWHERE };

struct pass {
    enum appetite appetite;
    enum reach reach;
    bool repeated_only;  /* Only capacitors of repeated sheets, which must not leave them. */
    uint32_t load_limit; /* 0 for none. */
    bool to_connectors;  /* And to nothing else. */
    bool spares_banks;
};

/* A row of like connectors gets spare capacitors, one each. Otherwise a connector gets only those
 * of a rail with no IC. */
static const struct pass passes[] = {
    {.appetite = WANT_SMALL, .reach = IN_RULE},
    {.appetite = WANT_MORE, .reach = IN_RULE},
    {.appetite = WANT_SMALL, .reach = IN_SHEET},
    {.appetite = WANT_ANY, .reach = IN_SHEET, .repeated_only = true},
    {.appetite = WANT_MORE, .reach = IN_SHEET, .repeated_only = true},
    {.appetite = WANT_FIRST_SMALL, .reach = ANYWHERE},
    {.appetite = WANT_ANY, .reach = IN_SHEET},
    {.appetite = WANT_MORE, .reach = IN_SHEET, .load_limit = MOST_IN_OWN_SHEET},
    {.appetite = WANT_SMALL, .reach = ANYWHERE},
    {.appetite = WANT_ANY, .reach = ANYWHERE},
    {.appetite = WANT_ANY, .reach = ANYWHERE, .to_connectors = true},
    {.appetite = WANT_MORE, .reach = ANYWHERE},
    {.appetite = WANT_MORE, .reach = IN_SHEET, .to_connectors = true, .spares_banks = true},
    {.appetite = WANT_MORE, .reach = ANYWHERE, .to_connectors = true, .spares_banks = true},
};

/* A run of like pins, or of like capacitors, in a sorted list. */
struct run {
    const uint32_t *items;
    uint32_t count;
};

/* The pins and capacitors of one rail, in one sheet or in all. */
struct table {
    struct dealer *dealer;
    const struct pass *pass;
    VECTOR(struct run) batches;
    VECTOR(struct run) piles;
    index_vector order; /* Of the batches. */
    VECTOR(struct sort_key) batch_keys;
    size_t first_pile; /* Those before it are empty. */
    size_t capacitors_left;
};

bool circg_i_is_bulk(const circg_roles *roles, uint32_t capacitor)
{
    double farads = roles->quantities[capacitor];
    return farads > 0 ? farads > MOST_SMALL_FARADS
                      : !(roles->traits[capacitor] & CIRCG_TRAIT_SYMMETRIC);
}

void circg_i_serve(struct dealer *dealer, uint32_t capacitor, struct supply_pin *supply)
{
    dealer->served_pins[capacitor] = supply->pin;
    supply->load++;
    supply->has_small |= !circg_i_is_bulk(dealer->roles, capacitor);
}

/* Serves as much of the batch as the pile can, and leaves in `batch` what is still unserved. */
static void serve_from(struct table *table, struct run *batch, struct run *pile)
{
    for (; batch->count > 0 && pile->count > 0; batch->count--, pile->count--) {
        circg_i_serve(table->dealer, *pile->items++, &table->dealer->supplies.at[*batch->items++]);
        table->capacitors_left--;
    }
    while (table->first_pile < table->piles.count && table->piles.at[table->first_pile].count == 0)
        table->first_pile++;
}

static void serve_from_any(struct table *table, struct run *batch)
{
    while (batch->count > 0 && table->capacitors_left > 0)
        serve_from(table, batch, &table->piles.at[table->first_pile]);
}

static void serve_from_one(struct table *table, struct run *batch)
{
    enum { PILES_TRIED = 16 };
    size_t end = table->first_pile + PILES_TRIED;
    for (size_t pile = table->first_pile; pile < table->piles.count && pile < end; pile++)
        if (table->piles.at[pile].count >= batch->count)
            serve_from(table, batch, &table->piles.at[pile]);
}

static bool is_led(const struct dealer *dealer, const struct supply_pin *supply)
{
    return dealer->roles->part_roles[supply->element] == CIRCG_PART_ROLE_LED;
}

static void serve_batches(struct table *table, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++) {
        struct run *batch = &table->batches.at[table->order.at[i]];
        serve_from_one(table, batch);
        /* No IC goes without for the sake of a pattern. */
        if (batch->count > 0 && table->dealer->supplies.at[batch->items[0]].turn == 0)
            serve_from_any(table, batch);
    }
    for (size_t i = start; i < end; i++)
        serve_from_any(table, &table->batches.at[table->order.at[i]]);
}

/* LEDs come last, and get nothing if the ICs have left only a few spare capacitors. */
static void serve_once(struct table *table)
{
    enum { MOST_LEDS_A_CAPACITOR = 4 };
    const struct dealer *dealer = table->dealer;
    size_t first_leds = table->order.count;
    size_t leds = 0;
    for (; first_leds > 0; first_leds--) {
        const struct run *batch = &table->batches.at[table->order.at[first_leds - 1]];
        if (!is_led(dealer, &dealer->supplies.at[batch->items[0]]))
            break;
        leds += batch->count;
    }
    serve_batches(table, 0, first_leds);
    if (table->capacitors_left * MOST_LEDS_A_CAPACITOR >= leds)
        serve_batches(table, first_leds, table->order.count);
}

static void serve_rows(struct table *table)
{
    enum { SHORTEST_ROW = 3 };
    for (size_t i = 0; i < table->order.count; i++)
        if (table->batches.at[table->order.at[i]].count >= SHORTEST_ROW)
            serve_from_one(table, &table->batches.at[table->order.at[i]]);
}

static uint32_t load_of(const struct table *table, size_t turn)
{
    return table->dealer->supplies.at[table->batches.at[table->order.at[turn]].items[0]].load;
}

/* Raises the least loaded batches by one, level after level. */
static void serve_the_rest(struct table *table)
{
    for (uint32_t level = load_of(table, 0); table->capacitors_left > 0; level++) {
        if (table->pass->load_limit > 0 && level >= table->pass->load_limit)
            return;
        for (int whole = 1; whole >= 0; whole--) {
            for (size_t turn = 0; turn < table->order.count && table->capacitors_left > 0; turn++) {
                struct run batch = table->batches.at[table->order.at[turn]];
                if (load_of(table, turn) == level)
                    (whole ? serve_from_one : serve_from_any)(table, &batch);
            }
        }
    }
}

static void deal_table(struct table *table)
{
    struct dealer *dealer = table->dealer;
    table->order.count = table->batch_keys.count = table->first_pile = 0;
    for (uint32_t i = 0; i < table->batches.count; i++) {
        const struct run *batch = &table->batches.at[i];
        const struct supply_pin *first = &dealer->supplies.at[batch->items[0]];
        bool is_source = dealer->roles->circuit->pin_types[first->pin] == CIRCG_PIN_TYPE_POWER_OUT;
        uint32_t pins = circg_i_pin_count(dealer->roles->circuit, first->element);
        uint64_t wait = table->pass->appetite == WANT_MORE ? first->load : is_led(dealer, first);
        struct sort_key key = {
            {wait, first->turn, ~batch->count, (uint64_t)!is_source << 32 | ~pins}};
        PUSH(dealer->arena, table->order, i);
        PUSH(dealer->arena, table->batch_keys, key);
    }
    if (dealer->arena->failure || !circg_i_sort_by_keys(dealer->arena, table->order.at,
                                                        table->order.count, table->batch_keys.at))
        return;
    if (table->pass->appetite == WANT_MORE)
        serve_the_rest(table);
    else if (table->pass->to_connectors)
        serve_rows(table);
    else
        serve_once(table);
}

/* A sorted list, whose keys are the table, two numbers that tell its runs apart, and a rank. */
struct hand {
    index_vector items;
    struct sort_key *keys;
    size_t next;
};

static uint64_t table_key(const struct dealer *dealer, const struct pass *pass, uint32_t net,
                          uint32_t element)
{
    if (pass->reach == IN_RULE)
        return (uint64_t)net << 32 | dealer->roles->grouping_rules[element];
    return (uint64_t)net << 32 | (pass->reach == IN_SHEET ? dealer->survey->sheets[element] : 0);
}

static bool is_hungry(const struct supply_pin *supply, enum appetite appetite)
{
    if (appetite == WANT_FIRST_SMALL)
        return !supply->has_small && (supply->turn == 0 || supply->is_certain);
    return appetite == WANT_SMALL ? !supply->has_small : appetite == WANT_MORE || supply->load == 0;
}

static void pick_up_pins(struct dealer *dealer, const struct pass *pass, struct hand *hand)
{
    for (uint32_t i = 0; i < dealer->supplies.count; i++) {
        const struct supply_pin *supply = &dealer->supplies.at[i];
        if (!is_hungry(supply, pass->appetite) || supply->is_optional != pass->to_connectors ||
            (is_led(dealer, supply) && pass->appetite != WANT_SMALL))
            continue;
        uint64_t type = dealer->roles->types[supply->element];
        hand->keys[i] = (struct sort_key){{table_key(dealer, pass, supply->net, supply->element),
                                           type << 32 | dealer->survey->pin_labels[supply->pin],
                                           supply->load, dealer->survey->ranks[supply->element]}};
        PUSH(dealer->arena, hand->items, i);
    }
}

static void pick_up_capacitors(struct dealer *dealer, const struct pass *pass, struct hand *hand)
{
    const circg_roles *roles = dealer->roles;
    for (size_t i = 0; i < dealer->stock.count; i++) {
        uint32_t capacitor = dealer->stock.at[i];
        uint64_t is_bulk = circg_i_is_bulk(roles, capacitor);
        if (dealer->served_pins[capacitor] != CIRCG_NONE ||
            (is_bulk && pass->appetite <= WANT_SMALL) ||
            (pass->reach == IN_RULE && roles->grouping_rules[capacitor] == CIRCG_NONE) ||
            (pass->repeated_only && dealer->survey->symbols[capacitor] == CIRCG_NONE))
            continue;
        double farads = roles->quantities[capacitor];
        double misfit = farads > 0 ? fabs(log(farads / TYPICAL_SMALL_FARADS)) : 100;
        hand->keys[capacitor] =
            (struct sort_key){{table_key(dealer, pass, dealer->rails[capacitor], capacitor),
                               is_bulk << 32 | (uint64_t)(100 * misfit), roles->types[capacitor],
                               dealer->survey->ranks[capacitor]}};
        PUSH(dealer->arena, hand->items, capacitor);
    }
}

/* The hand's next run on this table; empty if it has no more. */
static struct run next_run(struct hand *hand, uint64_t table)
{
    const uint32_t *items = hand->items.at;
    while (hand->next < hand->items.count && hand->keys[items[hand->next]].parts[0] < table)
        hand->next++;
    size_t start = hand->next;
    for (; hand->next < hand->items.count; hand->next++) {
        const uint64_t *first = hand->keys[items[start]].parts;
        const uint64_t *key = hand->keys[items[hand->next]].parts;
        if (key[0] != table || key[1] != first[1] || key[2] != first[2])
            break;
    }
    return (struct run){hand->next > start ? items + start : NULL, (uint32_t)(hand->next - start)};
}

static void play_pass(struct table *table, struct hand *pins, struct hand *capacitors)
{
    struct dealer *dealer = table->dealer;
    pins->items.count = pins->next = capacitors->items.count = capacitors->next = 0;
    pick_up_capacitors(dealer, table->pass, capacitors);
    if (capacitors->items.count == 0)
        return;
    pick_up_pins(dealer, table->pass, pins);
    circg_i_sort_by_keys(dealer->arena, pins->items.at, pins->items.count, pins->keys);
    circg_i_sort_by_keys(dealer->arena, capacitors->items.at, capacitors->items.count,
                         capacitors->keys);
    while (capacitors->next < capacitors->items.count && !dealer->arena->failure) {
        uint64_t key = capacitors->keys[capacitors->items.at[capacitors->next]].parts[0];
        table->batches.count = table->piles.count = table->capacitors_left = 0;
        for (struct run run; (run = next_run(capacitors, key)).count > 0;) {
            if (table->pass->spares_banks && run.count >= SMALLEST_BANK)
                continue;
            PUSH(dealer->arena, table->piles, run);
            table->capacitors_left += run.count;
        }
        for (struct run run; (run = next_run(pins, key)).count > 0;)
            PUSH(dealer->arena, table->batches, run);
        if (table->batches.count > 0)
            deal_table(table);
    }
}

circg_status circg_i_deal_stock(circg_context *ctx, struct dealer *dealer)
{
    struct table table = {.dealer = dealer};
    struct hand pins = {.keys = ARRAY(dealer->arena, struct sort_key, dealer->supplies.count)};
    struct hand capacitors = {
        .keys = ARRAY(dealer->arena, struct sort_key, dealer->roles->circuit->element_count)};
    for (size_t i = 0; i < COUNT_OF(passes); i++) {
        TRY(circg_i_arena_status(ctx, dealer->arena));
        TRY(circg_i_progress(ctx, "decoupling", i, COUNT_OF(passes)));
        table.pass = &passes[i];
        /* With one sheet, there is no hint to take. */
        if (passes[i].reach != IN_SHEET || dealer->survey->sheet_count > 1)
            play_pass(&table, &pins, &capacitors);
    }
    return circg_i_arena_status(ctx, dealer->arena);
}
