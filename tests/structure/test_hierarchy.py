"""The block tree: worked examples, its promises on random circuits, shuffles and real boards."""
import random

import pytest

import circgraph
from circgraph import ArrayKind, Builder, FunctionalBlockKind, Rules
from support.described import analyze, copies, parse, write_netlist
from support.project import EXAMPLES, run, run_json, shared_file, shared_files, write_rules

RELAY = """Q# npn base# GND coil#; RB# 1k in# base#; D# 1N4148 VCC coil#;
           K# relay VCC coil# com# no# nc#; J# screw com# no# nc#;"""
SWITCHED_LOAD = "Q# fet gate# GND load#; R# 100 in# gate#; D# 1N4148 VCC load#;"


def processor(*nets, reference="U99"):
    return f"{reference} mcu VCC GND {' '.join(nets)};"


def numbered(stem, count):
    return [f"{stem}{number}" for number in range(1, count + 1)]


def circuit_of(text):
    """A reference such as "power/R1" puts the part on that sheet."""
    builder = Builder()
    for name, (value, pins) in parse(text).items():
        sheet, _, reference = name.rpartition("/")
        element = builder.add_element(reference, value, sheet=sheet, sheet_name=sheet)
        for pin, net in pins.items():
            builder.add_pin(element, pin, net)
    return builder.finish()


def shuffled(circuit, seed):
    """The same circuit with its parts, nets and pins in another order."""
    dice, builder = random.Random(seed), Builder()

    def mixed(items):
        return dice.sample(range(len(items)), len(items))

    elements = {old: builder.add_element(
        circuit.references[old], circuit.values[old], circuit.footprints[old],
        sheet=circuit.sheets[old], sheet_name=circuit.sheet_names[old], id=circuit.ids[old],
        symbol=circuit.symbols[old]) for old in mixed(circuit.references)}
    nets = {old: builder.add_net(circuit.net_names[old]) for old in mixed(circuit.net_names)}
    for old in mixed(circuit.pin_names):
        builder.add_pin(elements[circuit.pin_elements[old]], circuit.pin_names[old],
                        nets[circuit.pin_nets[old]], function=circuit.pin_functions[old],
                        type=circuit.pin_types[old])
    return builder.finish()


class Tree:
    """A block tree in references, checked against what every tree promises."""

    def __init__(self, source, *rules):
        circuit = circuit_of(source) if isinstance(source, str) else source
        stated = Rules()
        for kind, parts in rules:
            stated.add(kind, parts)
        self.roles = circgraph.analyze(circuit, stated)
        self.found = found = self.roles.hierarchy()

        def named(parts):
            return [None if part is None else circuit.references[part] for part in parts]

        self.cells = [named(members) for members in found.cell_members]
        self.centers = named(found.cell_centers)
        self.blocks = [[name for cell in cells for name in self.cells[cell]]
                       for cells in found.block_cells]
        self.arrays = [array._replace(instances=list(map(named, array.instances)))
                       for array in found.arrays]
        self.near_matches = [(*named(match[:3]),
                              None if match.pin is None else circuit.pin_names[match.pin])
                             for match in found.near_matches]
        self.check_cells(circuit)
        self.check_arrays(circuit, may_split_instances=any(kind == "block" for kind, _ in rules))

    def check_cells(self, circuit):
        found = self.found
        assert sorted(sum(map(list, found.cell_members), [])) == [*range(len(circuit.references))]
        assert sorted(sum(map(list, found.block_cells), [])) == [*range(len(self.cells))]
        for block, cells in enumerate(found.block_cells):
            for cell in cells:
                assert found.cell_centers[cell] in found.cell_members[cell]
                assert {(found.cell_of_element[part], found.block_of_element[part])
                        for part in found.cell_members[cell]} == {(cell, block)}

    def check_arrays(self, circuit, may_split_instances):
        found, arrays, seen = self.found, self.found.arrays, set()
        cells, cell_of, footprints = found.cell_members, found.cell_of_element, circuit.footprints
        for array in arrays:
            assert len(array.instances) >= 2
            for column in zip(*array.instances):
                assert len({footprints[part] for part in column if part is not None}) == 1
            for instance in array.instances:
                parts = set(instance) - {None}
                assert len(parts) == len(instance) - instance.count(None)
                assert not seen & {(array.parent, part) for part in parts}
                seen |= {(array.parent, part) for part in parts}
                assert {member for part in parts for member in cells[cell_of[part]]} == parts
                if array.parent is not None:
                    assert parts < set(arrays[array.parent].instances[array.parent_instance])
                assert may_split_instances or len(
                    {found.block_of_element[part] for part in parts}) == 1

    def array_of(self, reference):
        """The outermost array with this part, or None."""
        return next((array for array in self.arrays
                     if any(reference in instance for instance in array.instances)), None)

    def cell_of(self, reference):
        return next(set(cell) for cell in self.cells if reference in cell)

    def block_of(self, reference):
        return next(set(block) for block in self.blocks if reference in block)

    def everything(self):
        return (self.cells, self.centers, self.blocks, self.found.block_names,
                self.found.block_kinds, self.arrays, self.near_matches)


def column(array, reference):
    place = next(row.index(reference) for row in array.instances if reference in row)
    return [row[place] for row in array.instances]


def keyboard(rows, columns, number_of):
    keys = "".join(f"SW{number} key COL{x} k{number}; D{number} 1N4148 ROW{y} k{number};"
                   for y in range(rows) for x in range(columns) for number in [number_of(x, y)])
    return keys + processor(*(f"COL{x}" for x in range(columns)), *(f"ROW{y}" for y in range(rows)))


def test_keys_with_their_diodes_are_a_matrix_of_cells():
    tree = Tree(keyboard(3, 4, lambda x, y: 1 + x + 4 * y))
    [matrix] = tree.arrays
    assert (matrix.kind, matrix.ordered, matrix.columns) == (ArrayKind.MATRIX, True, 4)
    assert matrix.instances == [[f"SW{number}", f"D{number}"] for number in range(1, 13)]
    assert matrix.slots == tuple(range(12))
    assert tree.cell_of("D7") == {"SW7", "D7"} and "SW7" in tree.centers


def test_the_names_of_rows_and_columns_beat_the_references():
    [matrix] = Tree(keyboard(2, 3, lambda x, y: 6 - y - 2 * x)).arrays
    assert matrix.columns == 3
    assert column(matrix, "SW1") == ["SW6", "SW4", "SW2", "SW5", "SW3", "SW1"]


def test_a_key_that_is_fitted_instead_of_another_leaves_the_picture_alone():
    tree = Tree(keyboard(2, 3, lambda x, y: 1 + x + 3 * y) + "SW7 key COL1 k5")
    assert tree.arrays[0].instances == [[f"SW{number}", f"D{number}"] for number in range(1, 7)]


def test_keys_are_told_by_their_footprint_whatever_their_references():
    builder = Builder()
    for reference in ("K1", "F1", "R_ALT1"):
        key = builder.add_element(reference, "", "Keyboard:SW_Cherry_MX_1.00u_PCB")
        builder.add_pin(key, "1", reference)
        builder.add_pin(key, "2", "GND")
    assert Tree(builder.finish()).arrays[0].instances == [["F1"], ["K1"], ["R_ALT1"]]


def test_a_triangle_of_rgb_leds_is_a_matrix_in_the_order_of_its_references():
    places = [(x, y) for y in range(4) for x in range(5 - y)]
    lines = "qwert"
    leds = "".join(f"LED{number} rgb a{lines[y]} r{lines[x]} g{lines[x]} b{lines[x]};"
                   for number, (x, y) in enumerate(places, 1))
    [matrix] = Tree(leds + processor(*(pin + line for pin in "argb" for line in lines))).arrays
    assert column(matrix, "LED1") == numbered("LED", 14)
    assert (matrix.columns, matrix.slots) == (5, tuple(5 * y + x for x, y in places))


def test_charlieplexed_leds_are_a_grid_in_the_order_of_their_references():
    pairs = [(one, other) for one in "abcde" for other in "abcde" if one != other]
    leds = "".join(f"LED{number} red {one} {other};"
                   for number, (one, other) in enumerate(pairs, 1))
    [matrix] = Tree(leds + processor(*"abcde")).arrays
    assert (matrix.kind, matrix.columns) == (ArrayKind.MATRIX, 5)
    assert column(matrix, "LED1") == numbered("LED", 20)


def addressable_leds(order):
    return "".join(f"LED{number} ws2812 VCC link{step + 1} GND link{step};"
                   for step, number in enumerate(order)) + processor("link0")


def test_addressable_leds_are_a_chain_in_data_order_each_with_a_capacitor():
    order = [5, 3, 4, 1, 2]
    tree = Tree(addressable_leds(order) + copies("C# 100n VCC GND", 6))
    [chain] = tree.arrays
    assert (chain.kind, chain.ordered) == (ArrayKind.CHAIN, True)
    assert column(chain, "LED1") == [f"LED{number}" for number in order]
    assert all(len(row) == 2 and row[1].startswith("C") for row in chain.instances)
    assert len(tree.cell_of("U99")) == 2


def test_addressable_leds_leave_the_processor_its_only_capacitor():
    assert Tree(addressable_leds([1, 2, 3]) + "C1 100n VCC GND").cell_of("U99") == {"U99", "C1"}


def test_shift_registers_are_a_chain_with_their_capacitors():
    registers = "".join(f"U{number} 74HC595 VCC GND clock latch s{step} s{step + 1};"
                        for step, number in enumerate([2, 3, 1]))
    [chain] = Tree(registers + copies("C# 100n VCC GND", 3) + "J1 plug clock latch s0").arrays
    assert (chain.kind, column(chain, "U1")) == (ArrayKind.CHAIN, ["U2", "U3", "U1"])
    assert sorted(column(chain, "C1")) == numbered("C", 3)


def test_an_rc_ladder_is_a_chain_of_its_rungs():
    ladder = "".join(f"R{n} 1k n{n - 1} n{n}; C{n} 1n n{n} GND;" for n in range(1, 7))
    [chain] = Tree(ladder + "J1 plug n0 GND").arrays
    assert chain.instances == [[f"R{n}", f"C{n}"] for n in range(1, 7)]


def test_forty_relay_channels_on_one_sheet_are_one_array_in_order():
    [array] = Tree(copies(RELAY, 40) + processor(*numbered("in", 40))).arrays
    assert (array.kind, array.ordered) == (ArrayKind.CHANNELS, True)
    assert [set(row) for row in array.instances] == [
        {f"{stem}{number}" for stem in ("Q", "RB", "D", "K", "J")} for number in range(1, 41)]


def test_channels_that_share_two_connectors_are_one_row_and_not_two_halves():
    loads = numbered("load", 10)
    tree = Tree(copies(SWITCHED_LOAD, 10) + processor(*numbered("in", 10))
                + f"J1 screw {' '.join(loads[:5])}; J2 screw {' '.join(loads[5:])}")
    assert column(tree.array_of("Q1"), "Q1") == numbered("Q", 10)


def test_the_transistors_of_two_switches_are_one_array_with_their_gate_resistors():
    fets = "".join(f"Q{n} fet g{n} {side} middle; R{n} 47 g{n} drive_{side};"
                   for n, side in enumerate(["left"] * 4 + ["right"] * 4, 1))
    tree = Tree(fets + processor("drive_left", "drive_right") + "J1 a left GND; J2 b right GND")
    assert tree.array_of("Q1").instances == [[f"Q{n}", f"R{n}"] for n in range(1, 9)]


def test_indicators_of_any_color_and_driver_are_an_ordered_array_with_their_resistors():
    tree = Tree("""LED1 red GND x; R9 1k x busy; LED2 green y ready; R7 470 y GND;
                   LED10 blue GND z; R8 2k2 z VCC; U1 charger VCC GND ready;""" + processor("busy"))
    [array] = tree.arrays
    assert array.ordered and array.instances == [["LED1", "R9"], ["LED2", "R7"], ["LED10", "R8"]]


def test_numbered_nets_order_buttons_but_a_processors_ports_do_not():
    for stem, expected in (("KEY", ["SW2", "SW3", "SW1"]), ("GPIO", ["SW1", "SW2", "SW3"])):
        buttons = f"SW1 push {stem}2 GND; SW2 push {stem}0 GND; SW3 push {stem}1 GND;"
        [array] = Tree(buttons + processor(*(f"{stem}{n}" for n in range(3)))).arrays
        assert array.ordered and column(array, "SW1") == expected


def test_like_ics_on_one_bus_are_an_array_with_their_capacitors():
    tree = Tree(copies("U# sensor VCC GND scl sda; C# 100n VCC GND", 3) + "J1 plug scl sda")
    assert [sorted(row) for row in tree.arrays[0].instances] == [
        [f"C{number}", f"U{number}"] for number in (1, 2, 3)]


def test_like_ics_that_do_different_jobs_are_no_array():
    amplifiers = """U1 amp a VEE in b VCC; R1 10k a b; R2 1k b GND; C1 1n a b;
                    U2 amp c VEE a d VCC; D1 1N4148 c d; D2 1N4148 d c; L1 1u d GND;
                    U3 amp e VEE f e VCC; C2 1u c f; R3 1M f GND; R4 47 e out; J1 jack in out;"""
    assert Tree(amplifiers + copies("C1# 100n VCC GND", 3)).arrays == []


def test_series_resistors_of_a_bus_are_an_array_in_pin_order_but_scattered_pull_ups_are_not():
    order = [3, 1, 4, 2]
    pins = [f"a{number}" for number in order] + [
        net for number in (1, 2, 3, 4) for net in ("-", "-", f"idle{number}", "-", f"up{number}")]
    text = copies("R# 33 a# b#; R1# 10k up# VCC; TP# pad# idle#", 4) + "J1 plug b1 b2 b3 b4;"
    spare = [f"spare{number}" for number in range(8)]
    [bus] = Tree(text + processor(*(spare.pop() if net == "-" and spare else net
                                    for net in pins))).arrays
    assert (bus.kind, bus.ordered) == (ArrayKind.BUS, False)
    assert column(bus, "R1") == [f"R{number}" for number in order]


def test_equal_capacitors_on_a_rail_are_parallel_unless_they_decouple_an_ic():
    bank = copies("C# 100u VCC GND", 5) + "J1 plug VCC GND;"
    assert Tree(bank).array_of("C1").kind == ArrayKind.PARALLEL
    assert Tree(bank + processor()).cell_of("U99") == {"U99", *numbered("C", 5)}


def test_test_points_on_ground_are_no_array():
    assert Tree(copies("TP# pad GND", 6) + "J1 plug VCC GND").arrays == []


def test_an_array_inside_a_channel_is_listed_for_each_channel():
    driver = "U# driver VCC GND in# drive#; J# screw out# GND;" + "".join(
        f"Q#{n} fet g#{n} GND out#; R#{n} 10 drive# g#{n};" for n in (1, 2, 3))
    tree = Tree(copies(driver, 4) + processor(*numbered("in", 4)))
    outer, *nested = tree.arrays
    assert column(outer, "U1") == numbered("U", 4)
    assert [(array.parent, array.parent_instance) for array in nested] == [(0, n) for n in range(4)]
    assert nested[2].instances == [[f"Q3{n}", f"R3{n}"] for n in (1, 2, 3)]


def test_a_resistor_that_is_drawn_the_other_way_round_is_reversed():
    text = copies("LED# red GND x#; R# 1k x# in#", 4).replace("R3 1k x3 in3", "R3 1k in3 x3")
    [array] = Tree(text + processor(*numbered("in", 4))).arrays
    assert [row[1] for row in array.reversed] == [False, False, True, False]


def test_each_sheet_and_each_copy_of_one_is_a_block():
    tree = Tree(circgraph.read(EXAMPLES / "four-channel.kicad_pcb").circuit)
    assert list(tree.found.block_names[:7]) == [
        "/", *(f"/Channel {number}/" for number in (1, 2, 3, 4)), "/Controller/", "/Power/"]
    assert tree.found.block_kinds[-1] == FunctionalBlockKind.MECHANICAL
    assert tree.block_of("H1") == set(numbered("H", 4))
    assert [set(row) for row in tree.arrays[0].instances] == list(map(set, tree.blocks[1:5]))


def stage(number, link):
    """An IC with nine resistors of its own, which shares three lines with a smaller one."""
    own = [f"n{number}_{index}" for index in range(9)]
    lines = f"p{number} q{number} r{number}"
    return (f"U{number} big{number} VCC GND {link} {lines} {' '.join(own)};"
            f"U{number}0 small{number} VCC GND {lines};" + "".join(
                f"R{number}{index} {number}{index}k {net} GND;" for index, net in enumerate(own)))


def test_one_sheet_is_divided_into_units_and_a_supply():
    supply = "U7 ldo +12V GND VCC; F1 1A raw +12V; J1 jack raw GND; LED1 on GND x; R1 1k x VCC;"
    tree = Tree(stage(1, "a") + stage(2, "a b") + stage(3, "b") + supply)
    assert sorted(map(len, tree.blocks)) == [5, 11, 11, 11]
    assert all(f"U{number}0" in tree.block_of(f"U{number}") for number in (1, 2, 3))
    assert tree.block_of("U7") == {"U7", "F1", "J1", "LED1", "R1"}
    assert tree.found.block_kinds.count(FunctionalBlockKind.SUPPLY) == 1


def test_a_block_rule_overrides_and_takes_an_ics_cell_along():
    tree = Tree(stage(1, "a") + stage(2, "a"), ("block", "U1,U20,R25"))
    assert tree.block_of("U1") == {"U1", "U20", "R25", *(f"R1{index}" for index in range(9))}
    assert tree.cell_of("R25") == {"R25"}


def test_a_cell_rule_holds_for_every_match_whatever_its_values():
    text = copies(SWITCHED_LOAD, 4).replace("R2 100", "R2 220") + processor(*numbered("in", 4))
    tree = Tree(text, ("cell", "R3,Q3"))
    array = tree.array_of("Q1")
    assert (array.stated, array.model) == (True, 2)
    assert array.instances == [[f"Q{n}", f"R{n}"] for n in (1, 2, 3, 4)]
    assert tree.cell_of("Q4") == {"Q4", "R4"} and tree.near_matches == []


def test_a_near_match_names_the_part_and_pin_that_differ():
    text = copies(SWITCHED_LOAD, 4).replace("D2 1N4148 VCC", "D2 1N4148 GND")
    text = text.replace("R4 100 in4 gate4;", "") + processor("in1", "in2", "in3", "gate4")
    tree = Tree(text, ("template", "Q1,R1,D1"))
    assert column(tree.array_of("Q1"), "Q1") == ["Q1", "Q3"]
    assert tree.near_matches == [("Q2", "D1", "D2", "1"), ("Q4", "R1", None, None)]


def test_a_channel_that_differs_a_little_follows_the_template_and_is_listed():
    text = copies(RELAY, 5).replace("D2 1N4148 VCC", "D2 1N4148 GND")
    text = text.replace("D4 1N4148 VCC coil4;", "") + processor(*numbered("in", 5))
    tree = Tree(text, ("template", "Q1,RB1,D1,K1,J1"))
    assert column(tree.array_of("K1"), "D1") == ["D1", "D2", "D3", None, "D5"]
    assert tree.near_matches == [("K2", "D1", "D2", "1"), ("K4", "D1", None, None)]
    assert all(match.follows for match in tree.found.near_matches)


def test_a_template_takes_its_capacitor_and_each_copy_its_own():
    text = copies("U# amp out# GND in# fb# VCC; R# 10k out# fb#; C# 100n VCC GND", 3)
    array = Tree(text, ("template", "U1,R1,C3")).array_of("U1")
    assert array.instances == [["U1", "R1", "C3"], ["U2", "R2", "C1"], ["U3", "R3", "C2"]]


def test_a_cell_with_no_match_is_a_cell_and_no_array():
    tree = Tree(stage(1, "a"), ("cell", "U10,R13"))
    assert tree.cell_of("U10") == {"U10", "R13"} and tree.arrays == []


def test_a_row_rule_keeps_an_array_whole_only_if_it_names_a_column():
    text = copies("LED# red GND x#; R# 1k x# in#", 6) + processor(*numbered("in", 6))
    assert len(Tree(text, ("row", "LED*")).array_of("LED1").instances) == 6
    tree = Tree(text, ("row", "LED1,LED2"))
    assert [column(array, "LED3") for array in tree.arrays] == [["LED3", "LED4", "LED5", "LED6"]]
    assert tree.cell_of("LED1") == {"LED1", "R1"}


def random_circuit(dice):
    """Copies of a few random subcircuits, some of them spoiled, around shared nets."""
    kinds = [("R", 2), ("R", 2), ("C", 2), ("C", 2), ("D", 2), ("LED", 2), ("LED", 4), ("SW", 2),
             ("Q", 3), ("U", 6), ("J", 3), ("TP", 1), ("H", 0)]
    lines = []
    for repeat in range(dice.randint(1, 4)):
        nets = ["VCC", "GND", "GND", "bus", *(f"n{repeat}_{net}_#" for net in range(5)), "link#",
                "link@"]
        model = [(stem, dice.choice("12"), dice.choices(nets, k=pins))
                 for stem, pins in dice.choices(kinds, k=dice.randint(1, 9))]
        for copy in range(dice.randint(1, 7)):
            for stem, value, pins in model:
                wiring = " ".join(dice.choice(nets) if dice.random() < 0.02 else net
                                  for net in pins)
                lines.append(f"s{repeat % 2}/{stem}{len(lines) + 1} {value} "
                             + wiring.replace("#", str(copy)).replace("@", str(copy + 1)))
    return circuit_of(";".join(lines))


@pytest.mark.parametrize("batch", range(4))
def test_random_circuits_give_a_valid_tree_that_no_shuffle_changes(batch):
    for seed in range(100 * batch, 100 * batch + 100):
        dice = random.Random(seed)
        circuit = random_circuit(dice)
        names = list(circuit.references)
        rules = [(kind, ",".join(names[start:start + dice.randint(1, 4)]))
                 for kind in ("cell", "template", "block", "row") if dice.random() < 0.25
                 for start in [dice.randrange(len(names))]]
        assert (Tree(circuit, *rules).everything()
                == Tree(shuffled(circuit, seed), *rules).everything()), seed


def test_the_command_prints_the_tree_of_a_netlist(tmp_path):
    parts = parse(keyboard(2, 3, lambda x, y: 1 + x + 3 * y))
    found = analyze(parts, tmp_path)
    assert found["arrays"] == [{
        "kind": "matrix", "stated": False, "ordered": True, "parent": None, "parent_instance": None,
        "model": 0, "instances": [[f"SW{n}", f"D{n}"] for n in range(1, 7)], "columns": 3,
        "slots": [0, 1, 2, 3, 4, 5]}]
    [block] = found["functional_blocks"]
    assert (block["name"], block["kind"]) == ("U99", "unit")
    assert block["cells"][0] == {"center": "SW1", "members": ["D1", "SW1"]}
    text = run("analyze", tmp_path / "circuit.xml").stdout
    assert "  U99 (unit): SW1+1 SW2+1" in text
    assert "  matrix, 6 of 2 parts, 3 columns by 2 rows, in order: SW1 SW2" in text


def test_the_command_lists_what_does_not_follow_a_rule(tmp_path):
    parts = parse(copies(SWITCHED_LOAD, 3).replace("D2 1N4148 VCC", "D2 1N4148 GND"))
    arguments = ("analyze", write_netlist(parts, tmp_path / "loads.xml"), "--rules",
                 write_rules(tmp_path, '<template parts="Q1,R1,D1"/>'))
    assert run_json(*arguments)["near_matches"] == [
        {"anchor": "Q2", "model_part": "D1", "part": "D2", "pin": "1", "follows": False}]
    assert "! Q2 does not follow its rule: pin 1 of D2 is not wired as in D1" in run(
        *arguments).stdout


@pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
@pytest.mark.parametrize("board, leaders, size, columns", [
    ("cz19-badge", numbered("D", 256), 1, 32),
    ("plaid", numbered("SW", 48), 2, 12),
    ("bms-c1", numbered("Q", 9)[1:], 2, 0),
    ("valve-actuator", numbered("U", 11)[1:], 3, 0),
    ("valve-actuator", numbered("D", 12)[2:], 1, 0),
])
def test_real_boards_have_the_arrays_that_their_designers_laid_out(board, leaders, size, columns):
    tree = Tree(circgraph.read(shared_file(f"kicad/{board}.kicad_pcb")).circuit)
    array = tree.array_of(leaders[0])
    assert column(array, leaders[0]) == leaders
    assert (len(array.instances[0]), array.columns) == (size, columns)


@pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
@pytest.mark.parametrize("path", shared_files("kicad/[bcp]*.kicad_pcb"))
def test_no_shuffle_changes_the_tree_of_a_real_board(path):
    circuit = circgraph.read(path).circuit
    assert Tree(shuffled(circuit, 0)).everything() == Tree(shuffled(circuit, 1)).everything()
