/* What the verbs that place say about the placement. */
#ifndef CIRCG_CLI_PLACE_SUMMARY_H
#define CIRCG_CLI_PLACE_SUMMARY_H

#include "placing.h"

/* Of the best candidate. The members go into an object that the caller has begun. */
void print_placing(const struct invocation *call, const struct placing *work);
void json_placing_members(const struct invocation *call, struct json *json,
                          const struct placing *work);

/* For a board that could not be placed, with the context's message. */
void print_refusal_json(const struct invocation *call);

#endif
