/* The one table of tuning values; tuning.def names and explains each. It depends on nothing, so any
 * part of the placer may read it. */
#ifndef CIRCG_PLACE_DRIVER_TUNING_H
#define CIRCG_PLACE_DRIVER_TUNING_H

struct tuning {
#define TUNE(name, value) float name;
#include "place/driver/tuning.def"
#undef TUNE
};

extern const struct tuning circg_i_tuning;

#define TUNED(name) (circg_i_tuning.name)

#endif
