/* Telling a board from others by what is on it, so that a copy in another process is known too. */
#include "board/placement.h"
#include "core/names.h"

#include <string.h>

static uint64_t with_number(uint64_t hash, uint64_t number)
{
    hash = (hash ^ number) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 29;
}

static uint64_t with_text(uint64_t hash, const char *text)
{
    return with_number(hash, circg_i_hash_bytes(text, strlen(text)));
}

static uint64_t with_point(uint64_t hash, circg_point point)
{
    return with_number(with_number(hash, (uint64_t)point.x), (uint64_t)point.y);
}

static uint64_t with_shape(uint64_t hash, const circg_shape *shape)
{
    for (size_t i = 0; i < shape->point_count; i++)
        hash = with_point(hash, shape->points[i]);
    return with_number(hash, (uint64_t)shape->radius);
}

static uint64_t with_part(uint64_t hash, const struct part *part)
{
    hash = with_number(with_point(hash, part->pose.at), (uint64_t)part->pose.side);
    hash = with_number(hash, (uint64_t)(part->pose.angle * 1e6));
    hash = with_shape(with_number(hash, part->texts.count), &part->bodies[CIRCG_FRONT]);
    for (size_t i = 0; i < part->pads.count; i++)
        hash = with_number(with_point(hash, part->pads.at[i].at), part->pads.at[i].net);
    return hash;
}

uint64_t circg_i_board_fingerprint(const circg_board *board)
{
    const circg_circuit *circuit = board->circuit;
    uint64_t hash = with_shape(with_number(1, board->groups.count), &board->outline);
    for (uint32_t part = 0; part < circuit->element_count; part++)
        hash = with_part(with_text(hash, circuit->references[part]), &board->parts[part]);
    for (uint32_t net = 0; net < circuit->net_count; net++)
        hash = with_text(hash, circuit->net_names[net]);
    for (size_t i = 0; i < board->copper.count; i++)
        hash = with_shape(hash, &board->copper.at[i].shape);
    return hash | 1;
}
