/* The user's intent, as a list of rules that holds for any circuit or board.
 *
 * A rule has a kind, a selector and attributes; docs/rules.md describes each. Lengths are
 * millimeters here, as in a rules file. Where two rules disagree, the later one wins.
 *
 *   Kind       Selects  Attributes
 *   settings   -        grid, pad_gap, unroute, tidy_references, decoupling_distance,
 *                       loop_distance, crystal_distance, switcher_distance, hot_distance,
 *                       noisy_distance, protection_distance, domain_distance, mains_distance
 *   fix, release, only, template, hot, noisy, isolator, together, apart: parts; no attributes
 *   rail, ground, signal: nets; no attributes
 *   role       parts    as
 *   decouple   parts    to, to_pin
 *   protection parts    to
 *   stage, ordinary: parts; no attributes
 *   pair, unpaired: nets; no attributes
 *   near       parts    pin, to, to_pin, within
 *   away       parts    from, distance
 *   at         parts    x, y, corner, from, angle, side, edge, along
 *   body       parts    shape, under
 *   row        parts    pitch, direction, angle, origin, cells
 *   grid       parts    columns, pitch, serpentine, angle, origin, cells
 *   cell, block: parts; name
 *   connector  parts    edges, mouth, overhang, plug_room
 *   sides      parts    allow
 *   angles     parts    degrees
 *   spacing    parts    distance
 *   height     parts    height
 *   region     parts    name, polygon, side, max_height
 *   weight     nets     factor
 *   isolate    nets     from, distance
 *   pinned     parts    block
 *   resource   parts    name, amount
 *   limit      -        name, block, least, most
 *
 * A selector is a list of terms with commas between them. A term is a pattern (`*`, `?`, `[a-c]`)
 * for references or net names, or one with a prefix. Parts have `ref:`, `id:`, `index:`, `sheet:`,
 * `group:`, `value:`, `footprint:` and `is:outside`; nets have `net:` and `class:`. A term after
 * `!` takes away what it matches. A backslash makes the next character plain. "" selects nothing.
 * Parts keep the order of the terms, and within one term their natural order: D2 before D10.
 */
#ifndef CIRCGRAPH_RULES_H
#define CIRCGRAPH_RULES_H

#include <circgraph/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A list of rules. Wherever a call takes one, NULL means no rules. If a term of a selector
 * matches nothing, the call that applies the rule fails with CIRCG_ERR_INPUT. It only warns for
 * release, isolator, weight, hot, noisy, role, rail, ground and signal. */
typedef struct circg_rules circg_rules;

/** Why a part stays where it is. */
typedef int32_t circg_hold;
enum {
    CIRCG_HOLD_NONE = 0,         /**< It may move. */
    CIRCG_HOLD_LOCKED = 1,       /**< Its file locks it. */
    CIRCG_HOLD_FIXED = 2,        /**< A `fix` rule names it. */
    CIRCG_HOLD_NOT_SELECTED = 3, /**< There are `only` rules, and none names it. */
    CIRCG_HOLD_MOUNTING_HOLE = 4,
    CIRCG_HOLD_FIDUCIAL = 5,
    CIRCG_HOLD_OUTLINE = 6,      /**< It draws a piece of the outline. */
    CIRCG_HOLD_ROUTED = 7,       /**< A track or via touches a pad, or zones join them all. */
    CIRCG_HOLD_LOCKED_GROUP = 8, /**< Its group, or a member of that, is locked. */
    CIRCG_HOLD_GROUP = 9,        /**< Its group has to stay. */
    CIRCG_HOLD_CONNECTOR = 10,   /**< It is a connector whose mouth cannot be told. */
    CIRCG_HOLD_NO_BODY = 11,     /**< It has neither body nor pads, like a logo. */
    CIRCG_HOLD_TEMPLATE = 12,    /**< A `template` rule makes it the model for its copies. */
    CIRCG_HOLD_OVERHANG = 13,    /**< Its body passes the edge on purpose. */
    CIRCG_HOLD_SHARED_HOLE = 14, /**< It and the part beside it use one hole. */
    CIRCG_HOLD_VIA = 15,         /**< It is a via that was drawn as a footprint. */
    CIRCG_HOLD_CASTELLATED = 16, /**< The edge runs through one of its plated holes. */
    CIRCG_HOLD_AS_DRAWN = 17     /**< It overlaps on purpose, or nothing else fits. */
};

/** A hold in a word or two, such as "mounting hole". The text is static. */
CIRCG_API const char *circg_hold_name(circg_hold hold);

/** Make an empty list of rules. */
CIRCG_API circg_status circg_rules_new(circg_context *ctx, circg_rules **out);

/** Make a list of one's own with the same rules. `rules` may be NULL. */
CIRCG_API circg_status circg_rules_copy(circg_context *ctx, const circg_rules *rules,
                                        circg_rules **out);

/** Release a list of rules. */
CIRCG_API void circg_rules_free(circg_rules *rules);

/** Append a rule. `selector` is NULL for a kind that selects nothing; `attributes` may be NULL.
 * Errors: CIRCG_ERR_ARGUMENT for an unknown kind, prefix or attribute, or a missing or bad value.
 */
CIRCG_API circg_status circg_rules_add(circg_context *ctx, circg_rules *rules, const char *kind,
                                       const char *selector, const circg_options *attributes);

/** Append the rules of the XML file at the UTF-8 `path`: all of them, or on failure none.
 * Errors: CIRCG_ERR_IO; CIRCG_ERR_INPUT, with file, line and cause; CIRCG_ERR_VERSION. */
CIRCG_API circg_status circg_rules_read(circg_context *ctx, circg_rules *rules, const char *path);

/** Append the rules in `size` bytes of XML. `name`, which may be NULL, stands for the file in
 * messages. */
CIRCG_API circg_status circg_rules_read_bytes(circg_context *ctx, circg_rules *rules,
                                              const char *bytes, size_t size, const char *name);

/** Write the rules as XML, which circg_rules_read_bytes() reads back to the same list. */
CIRCG_API circg_status circg_rules_write(circg_context *ctx, const circg_rules *rules,
                                         circg_buffer **out);

#ifdef __cplusplus
}
#endif

#endif
