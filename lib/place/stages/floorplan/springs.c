#include "place/stages/floorplan/springs.h"

#include <math.h>
#include <string.h>

enum { ITERATIONS = 40 };

void circg_i_springs_open(struct springs *springs, struct arena *arena)
{
    springs->stiffness = ARRAY(arena, double, springs->weights.count);
    for (size_t i = 0; i < COUNT_OF(springs->scratch); i++)
        springs->scratch[i] = ARRAY(arena, double, springs->point_count);
}

static double middle_of(const struct springs *springs, size_t net, const double *positions)
{
    double sum = 0;
    for (uint32_t i = springs->starts.at[net]; i < springs->starts.at[net + 1]; i++)
        sum += positions[springs->ends.at[i]];
    return sum / (springs->starts.at[net + 1] - springs->starts.at[net]);
}

static void stiffen(struct springs *springs, const double *positions, double least_spread)
{
    for (size_t net = 0; net < springs->weights.count; net++) {
        double middle = middle_of(springs, net, positions);
        double spread = least_spread;
        for (uint32_t i = springs->starts.at[net]; i < springs->starts.at[net + 1]; i++)
            spread += fabs(positions[springs->ends.at[i]] - middle);
        springs->stiffness[net] = springs->weights.at[net] / spread;
    }
}

/* The system's matrix times a vector: how hard each point pulls back. */
static void pull(const struct springs *springs, const double *positions, double anchor_stiffness,
                 double *out)
{
    for (uint32_t i = 0; i < springs->point_count; i++)
        out[i] = anchor_stiffness * positions[i];
    for (size_t net = 0; net < springs->weights.count; net++) {
        double middle = middle_of(springs, net, positions);
        for (uint32_t i = springs->starts.at[net]; i < springs->starts.at[net + 1]; i++) {
            uint32_t point = springs->ends.at[i];
            out[point] += springs->stiffness[net] * (positions[point] - middle);
        }
    }
}

static double dot(const double *one, const double *other, uint32_t count)
{
    double sum = 0;
    for (uint32_t i = 0; i < count; i++)
        sum += one[i] * other[i];
    return sum;
}

/* By conjugate gradients. */
void circg_i_springs_settle(struct springs *springs, double *positions, const double *anchors,
                            double anchor_stiffness, double least_spread)
{
    uint32_t count = springs->free_count;
    double *residual = springs->scratch[0];
    double *direction = springs->scratch[1];
    double *response = springs->scratch[2];
    stiffen(springs, positions, least_spread);
    pull(springs, positions, anchor_stiffness, response);
    memset(direction, 0, springs->point_count * sizeof *direction);
    for (uint32_t i = 0; i < count; i++)
        direction[i] = residual[i] = anchor_stiffness * anchors[i] - response[i];
    double error = dot(residual, residual, count);
    for (int iteration = 0; iteration < ITERATIONS && error > 1e-12; iteration++) {
        pull(springs, direction, anchor_stiffness, response);
        double step = error / dot(direction, response, count);
        for (uint32_t i = 0; i < count; i++) {
            positions[i] += step * direction[i];
            residual[i] -= step * response[i];
        }
        double last_error = error;
        error = dot(residual, residual, count);
        for (uint32_t i = 0; i < count; i++)
            direction[i] = residual[i] + error / last_error * direction[i];
    }
}
