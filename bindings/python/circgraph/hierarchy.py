"""The block tree: parts form cells, cells form functional blocks, and like ones form arrays."""
from __future__ import annotations

from typing import NamedTuple, Optional

from ._abi import ArrayKind, FunctionalBlockKind, HierarchyKey
from ._handles import Column, Lists, Result, from_index, indices, optional_indices, texts


class Array(NamedTuple):
    """What belongs in a row or a grid. `instances` has each one's elements in matching order, with
    None for one that it lacks; `reversed` marks those turned against the instance `model`.
    A matrix has `columns`, and for each instance a slot: row * columns + column."""

    kind: ArrayKind
    instances: list[list[Optional[int]]]
    reversed: list[list[bool]]
    model: int
    stated: bool
    ordered: bool
    columns: int
    slots: tuple[int, ...]
    parent: Optional[int]
    parent_instance: Optional[int]


class NearMatch(NamedTuple):
    """How the parts around `anchor` differ from those of a cell or a template rule: `model_part`
    has no counterpart there. `part` came closest, and its `pin` is wired differently. With
    `follows`, they are in the rule's array all the same."""

    anchor: int
    model_part: int
    part: Optional[int]
    pin: Optional[int]
    follows: bool


class Hierarchy(Result):
    """A circuit's block tree. Each element is in one cell, and each cell in one block."""

    _kind = "hierarchy"
    _key = HierarchyKey

    cell_of_element = indices(_key.ELEMENT_CELLS, "For each element.")
    block_of_element = indices(_key.ELEMENT_FUNCTIONAL_BLOCKS, "For each element.")
    cell_centers = indices(_key.CELL_CENTERS, "For each cell.")
    cell_members = Lists(_key.CELL_MEMBER_STARTS, _key.CELL_MEMBERS, "The center is among them.")
    block_names = texts(_key.FUNCTIONAL_BLOCK_NAMES, "For each functional block.")
    block_kinds = Column("indices", _key.FUNCTIONAL_BLOCK_KINDS, FunctionalBlockKind,
                         "For each functional block.")
    block_cells = Lists(_key.FUNCTIONAL_BLOCK_CELL_STARTS, _key.FUNCTIONAL_BLOCK_CELLS,
                        "For each functional block.")

    _kinds = Column("indices", _key.ARRAY_KINDS, ArrayKind, "")
    _stated = Column("indices", _key.ARRAY_STATED, bool, "")
    _ordered = Column("indices", _key.ARRAY_ORDERED, bool, "")
    _sizes = indices(_key.ARRAY_SIZES, "")
    _models = indices(_key.ARRAY_MODELS, "")
    _columns = indices(_key.ARRAY_COLUMNS, "")
    _parents = optional_indices(_key.ARRAY_PARENTS, "")
    _parent_instances = optional_indices(_key.ARRAY_PARENT_INSTANCES, "")
    _parts = Lists(_key.ARRAY_PART_STARTS, _key.ARRAY_PARTS, "")
    _reversed = Lists(_key.ARRAY_PART_STARTS, _key.ARRAY_REVERSED, "")
    _slots = Lists(_key.ARRAY_SLOT_STARTS, _key.ARRAY_SLOTS, "")
    _anchors = indices(_key.NEAR_MATCH_ANCHORS, "")
    _model_parts = indices(_key.NEAR_MATCH_MODEL_PARTS, "")
    _near_parts = optional_indices(_key.NEAR_MATCH_PARTS, "")
    _near_pins = optional_indices(_key.NEAR_MATCH_PINS, "")
    _follows = Column("indices", _key.NEAR_MATCH_FOLLOWS, bool, "")

    def _array(self, number: int) -> Array:
        size, parts, turned = self._sizes[number], self._parts[number], self._reversed[number]
        starts = range(0, len(parts), size)
        return Array(self._kinds[number],
                     [list(map(from_index, parts[start:start + size])) for start in starts],
                     [list(map(bool, turned[start:start + size])) for start in starts],
                     self._models[number], self._stated[number], self._ordered[number],
                     self._columns[number], tuple(self._slots[number]), self._parents[number],
                     self._parent_instances[number])

    @property
    def arrays(self) -> list[Array]:
        """Those with no parent come first, and share no element."""
        return [self._array(number) for number in range(len(self._kinds))]

    @property
    def near_matches(self) -> list[NearMatch]:
        """What nearly repeats the parts of a cell or a template rule."""
        return list(map(NearMatch, self._anchors, self._model_parts, self._near_parts,
                        self._near_pins, self._follows))
