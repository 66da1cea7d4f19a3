"""What a circuit's parts are for, and which of them belong together."""
from __future__ import annotations

import functools
from typing import Iterable, NamedTuple, Optional, Union

from ._abi import (ClassesKey, ClassOrigin, DecouplingKey, Difference, Evidence, FeatureKind,
                   GroupsKey, LoopDuty, LoopKind, LoopsKey, NeighborhoodsKey, NetRole, PartRole,
                   RolesKey, Tie, Traits)
from ._handles import (Column, Handle, Lists, Result, from_index, index_array, indices,
                       optional_indices, texts)
from .board import Board
from .circuit import Circuit, Element
from .context import long_call
from .design import Design, HasCircuit, circuit_of
from .hierarchy import Hierarchy
from .placement import Placement
from .rules import Rules, RulesOrPath, own_rules


class Decoupling(Result):
    """Capacitors between a rail and ground, each paired with the supply pin that it serves."""

    _kind = "decoupling"

    capacitors = indices(DecouplingKey.DECOUPLING_CAPACITORS, "For each pair.")
    rail_pins = indices(DecouplingKey.DECOUPLING_RAIL_PINS, "For each pair, the capacitor's pin.")
    elements = indices(DecouplingKey.DECOUPLING_ELEMENTS, "For each pair, the IC.")
    supply_pins = indices(DecouplingKey.DECOUPLING_SUPPLY_PINS, "For each pair, the IC's pin.")
    bulk = Column("indices", DecouplingKey.DECOUPLING_BULK, bool, "Whether a capacitor is large.")
    bare_pins = indices(DecouplingKey.DECOUPLING_BARE_PINS, "Supply pins with no capacitor.")


class Loops(Result):
    """Crystals and switching regulators, with the parts that must be close to their IC's pins."""

    _kind = "loops"
    _starts = LoopsKey.LOOP_PART_STARTS

    kinds = Column("indices", LoopsKey.LOOP_KINDS, LoopKind, "For each loop.")
    controllers = indices(LoopsKey.LOOP_CONTROLLERS, "For each loop, the IC.")
    parts = Lists(_starts, LoopsKey.LOOP_PARTS, "For each loop.")
    part_pins = Lists(_starts, LoopsKey.LOOP_PART_PINS, "For each loop, its parts' own pins.")
    target_pins = Lists(_starts, LoopsKey.LOOP_TARGET_PINS, "The pins that those belong near.")
    _duties = Lists(_starts, LoopsKey.LOOP_DUTIES, "")

    @property
    def duties(self) -> tuple[tuple[LoopDuty, ...], ...]:
        """For each loop, what its parts do."""
        return tuple(tuple(map(LoopDuty, duties)) for duties in self._duties)


class Feature(NamedTuple):
    """Protection, a power stage or the like. `host` is the element that its parts belong at."""

    kind: FeatureKind
    host: Optional[int]
    parts: tuple[int, ...]
    nets: tuple[int, ...]
    reason: str


class Neighborhoods(Result):
    """A circuit divided into virtual multiterminals: each is a center and its neighborhood."""

    _kind = "neighborhoods"
    _key = NeighborhoodsKey

    centers = indices(_key.NEIGHBORHOOD_CENTERS, "For each neighborhood.")
    members = Lists(_key.NEIGHBORHOOD_MEMBER_STARTS, _key.NEIGHBORHOOD_MEMBERS,
                    "For each neighborhood, the center among them.")
    outside_nets = indices(_key.NEIGHBORHOOD_OUTSIDE_NETS, "How many signal nets leave each.")
    of_element = indices(_key.ELEMENT_NEIGHBORHOODS, "For each element, its neighborhood.")
    ties = Column("indices", _key.ELEMENT_TIES, Tie, "For each element, why it is there.")
    anchor_pins = optional_indices(_key.ELEMENT_ANCHOR_PINS, "The center's pin each hangs from.")
    element_clusters = optional_indices(_key.ELEMENT_CLUSTERS, "Each element's signal cluster.")
    cluster_nets = Lists(_key.CLUSTER_NET_STARTS, _key.CLUSTER_NETS, "For each signal cluster.")
    cluster_parts = Lists(_key.CLUSTER_PART_STARTS, _key.CLUSTER_PARTS, "Those of one pin or two.")
    cluster_pins = Lists(_key.CLUSTER_PIN_STARTS, _key.CLUSTER_PINS,
                         "For each cluster, the pins of multiterminals that it reaches.")
    net_clusters = optional_indices(_key.NET_CLUSTERS, "Each net's signal cluster.")
    reduced_net_origins = indices(_key.REDUCED_NET_ORIGINS, "For each net of reduce()'s circuit.")
    _feature_kinds = Column("indices", _key.FEATURE_KINDS, FeatureKind, "")
    _feature_hosts = optional_indices(_key.FEATURE_HOSTS, "")
    _feature_parts = Lists(_key.FEATURE_PART_STARTS, _key.FEATURE_PARTS, "")
    _feature_nets = Lists(_key.FEATURE_NET_STARTS, _key.FEATURE_NETS, "")
    _feature_reasons = texts(_key.FEATURE_REASONS, "")

    @property
    def features(self) -> tuple[Feature, ...]:
        """The power stages, protection, shunts, pairs, power paths, isolators and domains."""
        return tuple(map(Feature, self._feature_kinds, self._feature_hosts, self._feature_parts,
                         self._feature_nets, self._feature_reasons))

    @functools.cached_property
    def _reduced(self) -> Circuit:
        return Circuit._made("circg_neighborhoods_reduce", self)

    def reduce(self) -> Circuit:
        """The circuit whose element i is neighborhood i."""
        return self._reduced


class Groups(Result):
    """Functional groups, in the order of the signal's path from the fixed parts."""

    _kind = "groups"
    _key = GroupsKey

    centers = indices(_key.GROUP_CENTERS, "For each group.")
    waves = indices(_key.GROUP_WAVES, "For each group.")
    members = Lists(_key.GROUP_MEMBER_STARTS, _key.GROUP_MEMBERS, "The center is among them.")
    inputs = Lists(_key.GROUP_INPUT_STARTS, _key.GROUP_INPUTS, "For each group, nets.")
    outputs = Lists(_key.GROUP_OUTPUT_STARTS, _key.GROUP_OUTPUTS, "For each group, nets.")
    internals = Lists(_key.GROUP_INTERNAL_STARTS, _key.GROUP_INTERNALS, "For each group, nets.")
    queue = indices(_key.GROUP_QUEUE, "Every net that was queued, in that order.")
    queue_heads = indices(_key.GROUP_QUEUE_HEADS, "After each group, where the queue began.")
    queue_tails = indices(_key.GROUP_QUEUE_TAILS, "After each group, where the queue ended.")
    of_element = optional_indices(_key.ELEMENT_GROUPS, "Each element's group; None if it is fixed.")


class Deviation(NamedTuple):
    """How an instance differs from the template in one place. For wiring, `pin` says where."""

    kind: Difference
    instance: int
    place: int
    pin: Optional[int]


class RepeatClass(NamedTuple):
    """A subcircuit that repeats. `instances` has a row for each copy, the template first, with its
    elements in matching order, and None for one that it lacks. `reversed` marks the symmetric parts
    whose two pins change places. `parent` is the earlier class that has most of its parts."""

    order: int
    origin: ClassOrigin
    instances: list[list[Optional[int]]]
    reversed: list[list[bool]]
    deviations: list[Deviation]
    parent: Optional[int]


class Classes(Handle):
    """The library's tables, which Roles.classes() unpacks."""

    _kind = "classes"
    _key = ClassesKey

    orders = indices(_key.CLASS_ORDERS, "For each class.")
    origins = Column("indices", _key.CLASS_ORIGINS, ClassOrigin, "For each class.")
    sizes = indices(_key.CLASS_SIZES, "For each class, the number of places.")
    parents = optional_indices(_key.CLASS_PARENTS, "For each class.")
    parts = Lists(_key.CLASS_PART_STARTS, _key.CLASS_PARTS, "For each class, row after row.")
    reversed = Lists(_key.CLASS_PART_STARTS, _key.CLASS_REVERSED, "For each class, row after row.")
    kinds = Lists(_key.CLASS_DIFFERENCE_STARTS, _key.DIFFERENCE_KINDS, "Of the differences.")
    rows = Lists(_key.CLASS_DIFFERENCE_STARTS, _key.DIFFERENCE_INSTANCES, "Of the differences.")
    places = Lists(_key.CLASS_DIFFERENCE_STARTS, _key.DIFFERENCE_PLACES, "Of the differences.")
    pins = Lists(_key.CLASS_DIFFERENCE_STARTS, _key.DIFFERENCE_PINS, "Of the differences.")

    def unpack(self, number: int) -> RepeatClass:
        size, parts, turned = self.sizes[number], self.parts[number], self.reversed[number]
        starts = range(0, len(parts), size)
        deviations = map(Deviation, map(Difference, self.kinds[number]), self.rows[number],
                         self.places[number], map(from_index, self.pins[number]))
        return RepeatClass(self.orders[number], self.origins[number],
                           [list(map(from_index, parts[start:start + size])) for start in starts],
                           [list(map(bool, turned[start:start + size])) for start in starts],
                           list(deviations), self.parents[number])


class Roles(Handle):
    """Rails, grounds and the roles of parts. The rest of the analysis starts from here."""

    _kind = "roles"

    circuit: Circuit
    _rules: Optional[Rules] = None
    net_roles = Column("indices", RolesKey.NET_ROLES, NetRole, "For each net.")
    net_evidence = Column("indices", RolesKey.NET_EVIDENCE, Evidence, "What each role rests on.")
    net_reasons = texts(RolesKey.NET_REASONS, "The evidence in words.")
    element_roles = Column("indices", RolesKey.ELEMENT_ROLES, PartRole, "For each element.")
    role_names = texts(RolesKey.ELEMENT_ROLE_NAMES, 'For each element, such as "capacitor".')
    traits = Column("indices", RolesKey.ELEMENT_TRAITS, Traits, "For each element.")
    types = indices(RolesKey.ELEMENT_TYPES, "Equal for parts of one role, footprint and value.")
    quantities = Column("reals", RolesKey.ELEMENT_QUANTITIES, float,
                        "For each element: ohms, farads, henries or hertz; 0 where unknown.")

    def __init__(self, source: Union[HasCircuit, Placement], rules: RulesOrPath = None) -> None:
        """The rules mark parts, and override what is found. On a board, or after a placement, a
        capacitor serves the pin that it lies at."""
        self._rules = own_rules(rules, source)
        self._recipe = functools.partial(Roles, source, self._rules)
        placement = source if isinstance(source, Placement) else None
        subject = source.board if isinstance(source, Placement) else source
        self.circuit = circuit_of(subject)
        if isinstance(subject, Design):
            self._fill(long_call, "circg_design_roles", subject, None, self._rules)
        elif isinstance(subject, Board):
            self._fill(long_call, "circg_board_roles", subject, placement, self._rules)
        else:
            self._fill(long_call, "circg_roles_find", self.circuit, self._rules)

    def net_names(self, role: NetRole) -> list[str]:
        """The names of the rails, the grounds or the signals."""
        return [name for name, own in zip(self.circuit.net_names, self.net_roles) if own == role]

    @functools.cached_property
    def decoupling(self) -> Decoupling:
        """Which capacitor serves which supply pin."""
        return Decoupling._made("circg_decoupling_find", self)

    @functools.cached_property
    def loops(self) -> Loops:
        """The critical loops."""
        return Loops._made("circg_loops_find", self)

    @functools.cached_property
    def neighborhoods(self) -> Neighborhoods:
        """Every element is in exactly one."""
        return Neighborhoods._made("circg_neighborhoods_find", self)

    def groups(self, fixed: Iterable[Element] = ()) -> Groups:
        """The functional groups. These elements are fixed, besides those that the rules fix
        and that the board locks."""
        elements = index_array(map(self.circuit.index, fixed))
        return Groups._made("circg_groups_find", self, elements, len(elements))

    def classes(self, fixed: Iterable[Element] = ()) -> list[RepeatClass]:
        """What repeats, the second order first. `fixed` is as for groups()."""
        tables = Classes._made("circg_classes_find", self.neighborhoods, self.groups(fixed))
        return [tables.unpack(number) for number in range(len(tables.orders))]

    def hierarchy(self, fixed: Iterable[Element] = ()) -> Hierarchy:
        """The block tree: cells, functional blocks and arrays. `fixed` is as for groups()."""
        return Hierarchy._made("circg_hierarchy_find", self.neighborhoods, self.groups(fixed),
                               self._rules)


def analyze(source: Union[HasCircuit, Placement], rules: RulesOrPath = None) -> Roles:
    """The circuit's roles, whose members give its neighborhoods, groups and classes on request."""
    return Roles(source, rules)
