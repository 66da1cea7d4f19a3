"""Expressing a circuit as occurrences of standard subcircuits."""
from __future__ import annotations

import ctypes
import functools
from typing import Optional, Sequence

from ._abi import TypificationKey as Key
from ._handles import Handle, Lists, indices, text_array
from .circuit import Circuit
from .design import HasCircuit
from .rules import Rules, RulesOrPath
from .structure import Roles


class Typification(Handle):
    """Occurrences of a catalog's entries in a circuit, which share no part, and the rest."""

    _kind = "typification"

    entries = indices(Key.OCCURRENCE_ENTRIES, "For each occurrence, its entry of the catalog.")
    occurrences = Lists(Key.OCCURRENCE_STARTS, Key.OCCURRENCE_PARTS,
                        "For each, its elements in the order of the entry's.")
    rest = indices(Key.TYPIFICATION_REST, "The elements that are in no occurrence.")

    def circuit(self, names: Sequence[str] = ()) -> Circuit:
        """With each occurrence as one element, whose value is the name of its entry."""
        return Circuit._made("circg_typification_circuit", self, text_array(names), len(names))


def typify(source: HasCircuit, catalog: Optional[Sequence[HasCircuit]] = None,
           rules: RulesOrPath = None) -> Typification:
    """Cover as many parts as it can with the catalog's circuits, or else with its own repeats."""
    entries = None if catalog is None else [Roles(entry, Rules()) for entry in catalog]
    return typified(Roles(source, rules), entries)


def typified(roles: Roles, entries: Optional[list[Roles]]) -> Typification:
    if entries is None:
        found = Typification._made("circg_typify_by_repeats", roles.neighborhoods)
    else:
        handles = (ctypes.c_void_p * len(entries))(*(entry._as_parameter_ for entry in entries))
        found = Typification._made("circg_typify", roles, handles, len(entries))
    found._recipe = functools.partial(typified, roles, entries)
    return found
