#include "place/driver/tuning.h"

const struct tuning circg_i_tuning = {
#define TUNE(name, value) .name = (float)(value),
#include "place/driver/tuning.def"
};
