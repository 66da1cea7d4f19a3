"""The user's intent. docs/rules.md describes each kind of rule; lengths are millimeters here."""
from __future__ import annotations

import os
import re
from typing import Iterable, Mapping, Optional, Union

from ._handles import Buffer, Handle, Options, Pickled
from ._library import FilePath
from .context import call

Selector = Union[str, Iterable[Union[str, int]]]
"""A selector as in a rules file, such as "J*,sheet:/Power/", or its terms. A number is an index."""


def escape(name: str) -> str:
    """The term of a selector that matches just this reference or net name."""
    return re.sub(r"([][*?,!:\\ ])", r"\\\1", name)


def spell(selector: Optional[Selector]) -> Optional[str]:
    if selector is None or isinstance(selector, str):
        return selector
    return ",".join(term if isinstance(term, str) else f"index:{term}" for term in selector)


def spell_attribute(key: str, value: object) -> object:
    """Sequences become the lists of a rules file. All else is left to the library."""
    if isinstance(value, (str, bytes, Mapping)) or not isinstance(value, Iterable):
        return value
    if key in ("to", "from", "under"):
        return spell(value)
    if key in ("origin", "pitch"):
        return ",".join(f"{length:.6f}" for length in value)
    if key in ("polygon", "shape"):
        return " ".join(f"{x:.6f},{y:.6f}" for x, y in value)
    return " ".join(map(str, value))


class Rules(Handle):
    """A list of rules, which holds for any circuit or board. Of two, the later wins."""

    _kind = "rules"

    def __init__(self, path: Optional[FilePath] = None) -> None:
        """Empty, or with the rules of an XML file."""
        self._fill(call, "circg_rules_new")
        if path is not None:
            self.read(path)

    def __reduce__(self) -> Pickled:
        return Rules, (), self.to_xml().encode()

    def __setstate__(self, xml: bytes) -> None:
        self.read_bytes(xml, "pickled rules")

    def add(self, kind: str, selector: Optional[Selector] = None, **attributes: object) -> Rules:
        """Append a rule, as in add("near", "C3", to="U1", within=2), and give the rules back.

        Write `as_` and `from_` for the attributes that are Python's keywords. Lists may be
        sequences, as in degrees=[0, 90], origin=(5, 5) or polygon=[(0, 0), (9, 0), (9, 5)]."""
        named = {key.rstrip("_"): value for key, value in attributes.items()}
        spelled = {key: spell_attribute(key, value) for key, value in named.items()}
        call("circg_rules_add", self, kind, spell(selector), Options(spelled))
        return self

    def read(self, path: FilePath) -> Rules:
        """Append the rules of an XML file: all of them, or on failure none."""
        call("circg_rules_read", self, path)
        return self

    def read_beside(self, design: FilePath) -> Rules:
        """Append the rules that are kept with a design's file, as NAME.circgraph.xml, if any."""
        call("circg_rules_read_beside", self, design)
        return self

    def read_bytes(self, data: bytes, name: Optional[str] = None) -> Rules:
        """Append rules in XML. `name` stands for the file in messages."""
        data = bytes(memoryview(data))
        call("circg_rules_read_bytes", self, data, len(data), name)
        return self

    def to_xml(self) -> str:
        """The rules as a rules file holds them."""
        return Buffer._made("circg_rules_write", self, make=call).text()

    def save(self, path: FilePath) -> None:
        """Write a rules file, whole or not at all."""
        Buffer._made("circg_rules_write", self, make=call).save(path)

    def copy(self) -> Rules:
        """A list of its own, with the same rules."""
        return Rules._made("circg_rules_copy", self, make=call)


RulesOrPath = Union[Rules, FilePath, None]


def rules_at_home(subject: object) -> Optional[Rules]:
    home = getattr(subject, "_home", None)
    return Rules().read_beside(home) if isinstance(home, str) else Rules._checked(home)


def rules_of(given: RulesOrPath, subject: object = None) -> Optional[Rules]:
    """With none given, a placement has those that it was made under. All else that comes from a
    file has those that are kept with it."""
    if given is not None:
        return Rules(given) if isinstance(given, (str, os.PathLike)) else Rules._checked(given)
    own: Optional[Rules] = getattr(subject, "rules", None)
    return rules_at_home(subject) if own is None else own


def own_rules(given: RulesOrPath, subject: object) -> Rules:
    """As rules_of(), but a list that nobody else can change."""
    rules = rules_of(given, subject)
    return Rules() if rules is None else rules.copy()
