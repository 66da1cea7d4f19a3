/* Copies of one schematic sheet, matched symbol by symbol. */
#include "core/sort.h"
#include "typing/typing.h"

struct sheet_finder {
    struct typing *typing;
    struct buckets parts;  /* Of each sheet: the eligible ones whose symbols repeat. */
    uint32_t *first_sheet; /* For each symbol. */
    uint32_t *votes;       /* For each sheet; 0 between uses. */
    uint32_t *places;      /* For each symbol; CIRCG_NONE between uses. */
    index_vector packages; /* For each place. */
    index_vector leads;    /* By how many parts that package leads the others. */
};

/* The earlier sheet that has more than half of this one's symbols, or this one. */
static uint32_t family_of(struct sheet_finder *work, uint32_t sheet)
{
    const uint32_t *symbols = work->typing->survey->symbols;
    uint32_t family = sheet;
    FOR_BUCKET (part, work->parts, sheet) {
        uint32_t *first = &work->first_sheet[symbols[part]];
        *first = *first == CIRCG_NONE ? sheet : *first;
        if (2 * ++work->votes[*first] > circg_i_bucket_size(&work->parts, sheet))
            family = *first;
    }
    FOR_BUCKET (part, work->parts, sheet)
        work->votes[work->first_sheet[symbols[part]]] = 0;
    return family;
}

/* Gives the part's symbol a place, whose package is the one that most copies have. */
static void vote_for_package(struct sheet_finder *work, uint32_t part)
{
    struct typing *typing = work->typing;
    uint32_t *place = &work->places[typing->survey->symbols[part]];
    uint32_t package = typing->roles->packages[part];
    if (*place == CIRCG_NONE) {
        if (!PUSH(typing->scratch, work->packages, package) ||
            !PUSH(typing->scratch, work->leads, 0))
            return;
        *place = (uint32_t)work->leads.count - 1;
    }
    if (work->leads.at[*place] == 0)
        work->packages.at[*place] = package;
    if (work->packages.at[*place] == package)
        work->leads.at[*place]++;
    else
        work->leads.at[*place]--;
}

/* Removes the places that fewer than two instances fill. */
static void drop_lone_places(struct repeat_class *repeat, uint32_t *fill_counts)
{
    uint32_t size = 0;
    for (uint32_t place = 0; place < repeat->size; place++)
        size += fill_counts[place] >= 2;
    size_t kept = 0;
    for (size_t cell = 0; cell < (size_t)repeat->instance_count * repeat->size; cell++)
        if (fill_counts[cell % repeat->size] >= 2)
            repeat->parts[kept++] = repeat->parts[cell];
    repeat->size = size;
}

static circg_status add_family(struct sheet_finder *work, const uint32_t *sheets, uint32_t count,
                               struct class_list *out)
{
    struct typing *typing = work->typing;
    const uint32_t *symbols = typing->survey->symbols;
    work->packages.count = work->leads.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        FOR_BUCKET (part, work->parts, sheets[i])
            vote_for_package(work, part);
    }
    uint32_t size = (uint32_t)work->leads.count;
    uint32_t *fill_counts = ARRAY(typing->scratch, uint32_t, size);
    TRY(circg_i_arena_status(typing->ctx, typing->scratch));
    struct repeat_class *repeat = circg_i_add_class(typing->arena, out, ORIGIN_SHEETS, count, size);
    if (!repeat)
        return circg_i_arena_status(typing->ctx, typing->arena);
    for (uint32_t i = 0; i < count; i++) {
        FOR_BUCKET (part, work->parts, sheets[i]) {
            uint32_t place = work->places[symbols[part]];
            uint32_t *cell = &circg_i_instance(repeat, i)[place];
            if (*cell == CIRCG_NONE && typing->roles->packages[part] == work->packages.at[place]) {
                *cell = part;
                fill_counts[place]++;
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        FOR_BUCKET (part, work->parts, sheets[i])
            work->places[symbols[part]] = CIRCG_NONE;
    }
    drop_lone_places(repeat, fill_counts);
    out->count -= repeat->size == 0;
    return CIRCG_OK;
}

circg_status circg_i_find_sheet_classes(struct typing *typing, struct class_list *out)
{
    const struct survey *survey = typing->survey;
    struct arena *scratch = typing->scratch;
    uint32_t elements = typing->circuit->element_count;
    uint32_t sheets = survey->sheet_count;
    struct sheet_finder work = {.typing = typing,
                                .first_sheet = circg_i_array_of_none(scratch, survey->symbol_count),
                                .votes = ARRAY(scratch, uint32_t, sheets),
                                .places = circg_i_array_of_none(scratch, survey->symbol_count)};
    uint32_t *sheet_of = circg_i_array_of_none(scratch, elements);
    uint32_t *families = circg_i_sequence(scratch, sheets);
    TRY(circg_i_arena_status(typing->ctx, scratch));
    for (uint32_t element = 0; element < elements; element++)
        if (typing->eligible[element] && survey->symbols[element] != CIRCG_NONE)
            sheet_of[element] = survey->sheets[element];
    circg_i_fill_ordered_buckets(scratch, survey->elements, elements, sheet_of, sheets,
                                 &work.parts);
    TRY(circg_i_arena_status(typing->ctx, scratch));

    for (uint32_t sheet = 0; sheet < sheets; sheet++)
        families[sheet] = families[family_of(&work, sheet)];
    struct buckets copies;
    circg_i_fill_buckets(scratch, families, sheets, sheets, &copies);
    TRY(circg_i_arena_status(typing->ctx, scratch));
    for (uint32_t family = 0; family < sheets; family++)
        if (circg_i_bucket_size(&copies, family) >= 2)
            TRY(add_family(&work, circg_i_bucket(&copies, family),
                           circg_i_bucket_size(&copies, family), out));
    return CIRCG_OK;
}
