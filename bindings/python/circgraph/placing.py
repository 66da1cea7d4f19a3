"""Placing a board's parts: in one call, or step by step."""
from __future__ import annotations

from typing import Any, Optional

from .design import HasBoard, board_of
from .placement import Placement
from .registry import Registry
from .rules import Rules, RulesOrPath, own_rules
from .session import Session

RULE_KEYWORDS = ("fix", "release", "only", "template", "hot", "noisy", "rail", "ground", "signal")
ALL_PARTS_KEYWORDS = {"sides": "allow", "spacing": "distance"}  # With the attribute that each sets.
SETTING_KEYWORDS = ("unroute", "grid", "tidy_references")


def take_rules(board: Optional[HasBoard], given: RulesOrPath, options: dict[str, Any]) -> Rules:
    """The given rules, followed by those that keywords stand for."""
    rules = own_rules(given, board)
    for kind in RULE_KEYWORDS:
        selector = options.pop(kind, None)
        if selector is not None:
            rules.add(kind, selector)
    if options.pop("new_only", None):
        rules.add("only", "is:outside")
    for kind, attribute in ALL_PARTS_KEYWORDS.items():
        value = options.pop(kind, None)
        if value is not None:
            rules.add(kind, "*", **{attribute: value})
    settings = {key: options.pop(key, None) for key in SETTING_KEYWORDS}
    if any(value is not None for value in settings.values()):
        rules.add("settings", **settings)
    return rules


def place(board: HasBoard, rules: RulesOrPath = None, *, registry: Optional[Registry] = None,
          **options: object) -> Placement:
    """Place the parts of a board or a design. The result is legal, or it is an InfeasibleError.

    Options are `seed`, `effort`, `time_limit`, `placer`, `refine`, `max_move`, `tidy`, `outline`,
    `weight` (a dictionary by term) and the others of docs/placement.md; `threads` and `progress`
    as for a Context;
    and the command's flags for rules: `fix`, `release`, `only`, `template`, `hot`,
    `noisy`, `rail`, `ground` and `signal` take a selector, and there are `new_only`, `sides`,
    `spacing`, `unroute`, `grid` and `tidy_references`."""
    return _placed("circg_place", board, rules, registry, options)


def place_what_fits(board: HasBoard, rules: RulesOrPath = None, *,
                    registry: Optional[Registry] = None, **options: object) -> Placement:
    """The best attempt at a board that place() refuses; it is not checked. Parts that find no room
    lie beside the board, each with a miss of the kind "left_over"."""
    return _placed("circg_place_what_fits", board, rules, registry, options)


def _placed(call: str, board: HasBoard, rules: RulesOrPath, registry: Optional[Registry],
            options: dict[str, Any]) -> Placement:
    all_rules = take_rules(board, rules, options)
    placement = Placement._searched(call, board_of(board), all_rules,
                                    Registry._checked(registry), options=options)
    placement.rules = all_rules
    return placement._from(board)


def start(board: HasBoard, rules: RulesOrPath = None, *, registry: Optional[Registry] = None,
          **options: object) -> Session:
    """Start what place() does, to go on with the session's step() and finish()."""
    session = Session._searched("circg_session_new", board_of(board),
                                take_rules(board, rules, options), Registry._checked(registry),
                                options=options)
    session._owner = registry  # Its Python callbacks must outlive the session.
    return session
