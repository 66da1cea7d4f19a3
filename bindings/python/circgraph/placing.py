"""Placing a board's parts: in one call, or step by step."""
from __future__ import annotations

from typing import Any, Optional

from .design import HasBoard, board_of
from .placement import Placement
from .registry import Registry
from .rules import Rules, RulesOrPath, rules_of
from .session import Session

RULE_KEYWORDS = ("fix", "release", "only", "template", "hot", "noisy")
SETTING_KEYWORDS = ("unroute", "grid", "tidy_references")


def take_rules(given: RulesOrPath, options: dict[str, Any]) -> Rules:
    """The given rules, followed by those that keywords stand for."""
    earlier = rules_of(given)
    rules = Rules() if earlier is None else earlier.copy()
    for kind in RULE_KEYWORDS:
        selector = options.pop(kind, None)
        if selector is not None:
            rules.add(kind, selector)
    settings = {key: options.pop(key, None) for key in SETTING_KEYWORDS}
    if any(value is not None for value in settings.values()):
        rules.add("settings", **settings)
    return rules


def place(board: HasBoard, rules: RulesOrPath = None, *, registry: Optional[Registry] = None,
          **options: object) -> Placement:
    """Place the parts of a board or a design. The result is legal, or it is an InfeasibleError.

    Options are `seed`, `effort`, `time_limit`, `placer`, `refine`, `outline`, `weight` (a
    dictionary by term) and the others of docs/placement.md; `threads` and `progress` as for a
    Context; and short forms of rules: `fix`, `release`, `only`, `template`, `hot` and `noisy` take
    a selector, and `unroute`, `grid` and `tidy_references` are settings."""
    all_rules = take_rules(rules, options)
    placement = Placement._searched("circg_place", board_of(board), all_rules,
                                    Registry._checked(registry), options=options)
    placement.rules = all_rules
    return placement


def start(board: HasBoard, rules: RulesOrPath = None, *, registry: Optional[Registry] = None,
          **options: object) -> Session:
    """Start what place() does, to go on with the session's step() and finish()."""
    session = Session._searched("circg_session_new", board_of(board), take_rules(rules, options),
                                Registry._checked(registry), options=options)
    session._owner = registry  # Its Python callbacks must outlive the session.
    return session
