"""The verb `partition`, as a user runs it. Every figure is recounted here from the blocks."""
import itertools
import json
import random
import re
import subprocess
from collections import Counter

import pytest

from support.project import COMMAND, EXAMPLES, run, run_json, shared_file, write_rules

METHODS = ["multilevel", "sequential", "iterative", "mixed", "exact", "ilp"]
BOARD = EXAMPLES / "four-channel.kicad_pcb"

# Two triangles, and one net between them.
TRIANGLES = [[0, 2], [2, 4], [0, 4], [1, 3], [3, 5], [1, 5], [4, 5]]


def write_hypergraph(folder, count, nets, net_weights=None, sizes=None):
    lines = [f"{len(nets)} {count} 11"]
    for net, weight in zip(nets, net_weights or [1] * len(nets)):
        lines.append(" ".join(map(str, [weight, *(vertex + 1 for vertex in net)])))
    path = folder / "circuit.hgr"
    path.write_text("\n".join(lines + list(map(str, sizes or [1] * count))) + "\n")
    return path


def parts(*elements):
    return 'parts="' + ",".join(f"index:{element}" for element in elements) + '"'


def costs(nets, blocks, weights=None):
    totals = Counter(cut=0, km1=0, edges=0)
    for net, weight in zip(nets, weights or itertools.repeat(1)):
        span = len({blocks[vertex] for vertex in net})
        totals["cut"] += weight * (span > 1)
        totals["km1"] += weight * (span - 1)
        totals["edges"] += weight * sum(blocks[one] != blocks[other]
                                        for one, other in itertools.combinations(net, 2))
    return totals


def pins(nets, blocks, block_count):
    spans = [{blocks[vertex] for vertex in net} for net in nets]
    return [sum(len(span) > 1 and block in span for span in spans) for block in range(block_count)]


def grid(side):
    return ([[at, at + 1] for at in range(side * side) if (at + 1) % side]
            + [[at, at + side] for at in range(side * side - side)])


def attempt(*arguments):
    """The result, or None if there is none. The test is skipped if it needs an absent CBC."""
    done = subprocess.run([COMMAND, "partition", *map(str, arguments), "--json"],
                          capture_output=True, text=True)
    if done.returncode == 2 and "needs CBC" in done.stderr:
        pytest.skip("built without CBC")
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout) if done.returncode == 0 else None


@pytest.fixture
def triangles(tmp_path):
    return write_hypergraph(tmp_path, 6, TRIANGLES)


@pytest.mark.parametrize("method", METHODS)
def test_each_method_parts_two_triangles(triangles, tmp_path, method):
    result = attempt(triangles, "-k", 2, "--method", method, "-o", tmp_path / "out")
    assert result["blocks"] in ([0, 1] * 3, [1, 0] * 3)
    assert (result["cut"], result["sizes"], result["pins"]) == (1, [3, 3], [1, 1])
    assert result["optimal"] == (method in ("exact", "ilp"))
    assert (tmp_path / "out").read_text() == "".join(f"{block}\n" for block in result["blocks"])


def glpk_optimum(program):
    solution = program.with_suffix(".sol")
    subprocess.run(["glpsol", "--lp", program, "-o", solution], check=True, capture_output=True)
    text = solution.read_text()
    return int(re.search(r"cost = (\d+)", text)[1]) if "INTEGER OPTIMAL" in text else None


@pytest.mark.parametrize("method", ["exact", "ilp"])
@pytest.mark.parametrize("seed", range(18))
def test_the_optimum_is_that_of_glpk_and_of_brute_force(tmp_path, seed, method):
    draw = random.Random(seed)
    count, block_count, objective = 7, 2 + seed % 2, ["cut", "km1", "edges"][seed % 3]
    nets = [draw.sample(range(count), draw.randint(1, 4)) for _ in range(9)]
    weights = [draw.randint(0, 3) for _ in nets]
    sizes, power = ([draw.randint(0, 3) for _ in range(count)] for _ in range(2))
    max_size, max_power = (sum(amounts) // block_count + 3 for amounts in (sizes, power))
    max_pins = draw.randint(4, 6)
    pinned, *others = draw.sample(range(count), 5)
    rules = write_rules(
        tmp_path, f'<pinned {parts(pinned)} block="1"/>', f"<together {parts(*others[:2])}/>",
        f"<apart {parts(*others[2:])}/>", f'<limit name="power" least="1" most="{max_power}"/>',
        *(f'<resource {parts(at)} name="power" amount="{power[at]}"/>' for at in range(count)))

    def is_valid(blocks):
        def loads(amounts):
            return [sum(amount for amount, at in zip(amounts, blocks) if at == block)
                    for block in range(block_count)]
        return (blocks[pinned] == 1 and blocks[others[0]] == blocks[others[1]]
                and blocks[others[2]] != blocks[others[3]] and max(loads(sizes)) <= max_size
                and all(1 <= load <= max_power for load in loads(power))
                and max(pins(nets, blocks, block_count)) <= max_pins)

    valid = filter(is_valid, itertools.product(range(block_count), repeat=count))
    optimum = min((costs(nets, blocks, weights)[objective] for blocks in valid), default=None)
    program = tmp_path / "model.lp"
    result = attempt(write_hypergraph(tmp_path, count, nets, weights, sizes), "-k", block_count,
                     "--objective", objective, "--max-size", max_size, "--max-pins", max_pins,
                     "--rules", rules, "--method", method, "--write-lp", program)
    assert glpk_optimum(program) == optimum
    assert (result and result["cost"]) == optimum
    if result:
        assert is_valid(result["blocks"]) and result["optimal"]
        assert costs(nets, result["blocks"], weights).items() <= result.items()


def test_one_block_and_a_block_for_each_element(triangles):
    assert run_json("partition", triangles, "-k", 1)["blocks"] == [0] * 6
    result = run_json("partition", triangles, "-k", 6)
    assert sorted(result["blocks"]) == list(range(6)) and result["cut"] == len(TRIANGLES)


def test_one_pin_nets_and_zero_weights_cost_nothing_and_leave_no_block_empty(tmp_path):
    path = write_hypergraph(tmp_path, 4, [[0], [0, 1], [1, 2], [2, 3]], [9, 5, 0, 5], [0] * 4)
    result = run_json("partition", path, "-k", 2)
    assert (result["cut"], result["pins"], result["sizes"]) == (0, [1, 1], [0, 0])
    assert result["blocks"] in ([0, 0, 1, 1], [1, 1, 0, 0])


def test_only_the_default_imbalance_gives_way(triangles):
    assert max(run_json("partition", triangles, "-k", 4)["sizes"]) == 2
    assert "imbalance of 0.03" in run("partition", triangles, "-k", 4, "--imbalance", 0.03,
                                      exit_code=1).stderr


@pytest.mark.parametrize("flags, rules, words", [
    ("-k 7", [], "more blocks (7) than elements (6)"),
    ("-k 2 --max-size 2", [], "size limit of 2"),
    ("-k 2 --min-size 4 --max-size 5", [], "minimums add up to 8"),
    ("-k 2 --max-pins 0", [], "limit of 0 pins"),
    ("--max-size 2 --max-pins 1", [], "limit of 1 pins"),
    ("-k 2", [f'<pinned {parts(0)} block="2"/>'], "pinned to block 2"),
    ("-k 2", [f'<pinned {parts(0, 1, 2, 3, 4, 5)} block="0"/>'], "no block may be empty"),
    ("-k 2", [f"<apart {parts(0, 1, 2)}/>"], "must be apart, which takes 3 blocks"),
    ("-k 2", [f"<apart {parts(at, (at + 1) % 3)}/>" for at in range(3)], "must be apart"),
    ("-k 2", [f"<apart {parts(0, 1)}/>", f"<together {parts(0, 1)}/>"], "together and apart"),
    ("-k 2 --max-size 3", [f"<together {parts(0, 1, 2, 3)}/>"], "together with it, takes 4"),
    ("-k 2", [f'<resource {parts(0)} name="heat" amount="5"/>', '<limit name="heat" most="4"/>'],
     "heat limit of 4"),
])
def test_an_infeasible_case_names_the_constraint(triangles, tmp_path, flags, rules, words):
    done = run("partition", triangles, *flags.split(), "--rules", write_rules(tmp_path, *rules),
               "-o", tmp_path / "out", exit_code=1)
    assert "infeasible" in done.stderr and words in done.stderr
    assert not (tmp_path / "out").exists()


def test_the_fewest_blocks_heed_the_connectors(tmp_path):
    path = write_hypergraph(tmp_path, 9, [[at, at + 1] for at in range(8) for _ in range(3)
                                          if at % 3 != 2] + [[2, 3], [5, 6]])
    assert run_json("partition", path, "--max-size", 5)["k"] == 2
    result = run_json("partition", path, "--max-size", 5, "--max-pins", 2)
    assert (result["k"], result["least_k"], result["cut"]) == (3, 3, 2)


def test_a_fix_file_pins_and_a_start_is_improved(triangles, tmp_path):
    numbers = tmp_path / "numbers"
    numbers.write_bytes("1\r\n-1\r\n-1\r\n% a comment\r\n-1\r\n-1\r\n-1\r\n".encode("utf-16"))
    assert run_json("partition", triangles, "-k", 2, "--fix-file", numbers)["blocks"] == [1, 0] * 3
    for start in ([0, 1, 0, 1, 1, 0], [1, 0, 1, 0, 0, 1]):
        numbers.write_text("\n".join(map(str, start)))
        result = run_json("partition", triangles, "-k", 2, "--method", "iterative", "--start",
                          numbers)
        assert result["blocks"] == start[:2] * 3


@pytest.mark.parametrize("text, words", [
    ("0\nx\n", "fix:2: 'x'"), ("0\n-2\n", "fix:2: '-2'"), ("0\n1\n", "fix:2: the file ends"),
    ("0\n" * 7, "fix:7: there are more"),
])
def test_a_bad_fix_file_is_named_with_its_line(triangles, tmp_path, text, words):
    (tmp_path / "fix").write_text(text)
    assert words in run("partition", triangles, "-k", 2, "--fix-file", tmp_path / "fix",
                        exit_code=2).stderr


@pytest.mark.parametrize("flags, words", [
    ("", "give -k"), ("-k -1", "blocks"), ("-k 2 --method best", "multilevel"),
    ("-k 2 --imbalance -1", "imbalance"), ("-k 2 --by-area", "needs a board"),
    ("-k 2 -o - --json", "only one"),
])
def test_bad_usage_is_refused_with_its_cause(triangles, flags, words):
    assert words in run("partition", triangles, *flags.split(), exit_code=2).stderr


def test_a_grid_is_cut_straight_and_the_same_on_any_threads(tmp_path):
    path = write_hypergraph(tmp_path, 1600, grid(40))
    results = [run_json("partition", path, "-k", 2, "--imbalance", 0, "--threads", threads)
               for threads in (1, 4)]
    assert results[0] == results[1]
    assert (results[0]["cut"], results[0]["sizes"]) == (40, [800, 800])


@pytest.mark.parametrize("method", METHODS[:4])
def test_every_constraint_holds_at_once_on_a_larger_circuit(tmp_path, method):
    nets = grid(24)
    rules = write_rules(
        tmp_path, f'<pinned {parts(0)} block="4"/>', f"<together {parts(30, 80, 130)}/>",
        f"<apart {parts(300, 301, 302)}/>", '<limit name="heat" least="1" most="4"/>',
        f'<resource {parts(*range(7, 576, 41))} name="heat" amount="1"/>')
    blocks = run_json("partition", write_hypergraph(tmp_path, 576, nets), "-k", 5, "--max-size",
                      130, "--min-size", 90, "--max-pins", 60, "--rules", rules, "--method",
                      method)["blocks"]
    assert blocks[0] == 4 and blocks[30] == blocks[80] == blocks[130]
    assert len(set(blocks[300:303])) == 3 and max(pins(nets, blocks, 5)) <= 60
    assert all(90 <= blocks.count(block) <= 130 and 1 <= blocks[7::41].count(block) <= 4
               for block in range(5))


@pytest.mark.parametrize("method", ["exact", "ilp"])
def test_out_of_budget_there_is_a_result_and_a_bound(tmp_path, method):
    result = attempt(write_hypergraph(tmp_path, 64, grid(8)), "-k", 4, "--method", method,
                     "--set", "work=0.001")
    assert not result["optimal"] and result["lower_bound"] <= 16 <= result["cut"]


def test_a_time_limit_still_gives_a_valid_result(tmp_path):
    result = run_json("partition", write_hypergraph(tmp_path, 1600, grid(40)), "-k", 4,
                      "--time-limit", 0.000001)
    assert result["stop"] == "time_limit" and max(result["sizes"]) <= 412


def test_each_block_becomes_a_circuit_with_its_connector(tmp_path):
    result = run_json("partition", BOARD, "-k", 3, "--skip-power", "--circuits",
                      tmp_path / "board.xml")
    whole = members_of_nets(BOARD)
    for block in range(3):
        own = {name for name, at in zip(result["references"], result["blocks"]) if at == block}
        leaving = {net for net, members in whole.items() if members & own and members - own}
        assert set(result["connectors"][block]) == leaving
        assert result["pins"][block] < len(leaving)
        assert members_of_nets(tmp_path / f"board-{block}.xml") == {
            net: members & own | ({f"XB{block}"} if net in leaving else set())
            for net, members in whole.items() if members & own}


def members_of_nets(path):
    matrix = run_json("matrix", "Q", path)
    members = {}
    for row, name in enumerate(matrix["row_names"]):
        for column in matrix["indices"][matrix["indptr"][row]:matrix["indptr"][row + 1]]:
            members.setdefault(matrix["column_names"][column], set()).add(name)
    return members


def test_a_whole_neighborhood_holds_its_capacitors():
    pairs = run_json("analyze", BOARD)["decoupling"]

    def parted(*flags):
        result = run_json("partition", BOARD, "-k", 3, "--skip-power", *flags)
        blocks = dict(zip(result["references"], result["blocks"]))
        return sum(blocks[pair["capacitor"]] != blocks[pair["element"]] for pair in pairs)

    assert parted("--split-capacitors") > 0
    assert parted("--split-capacitors", "--keep-neighborhoods") == 0


def test_sizes_can_be_areas():
    by_count, by_area = (run_json("partition", BOARD, "-k", 2, *flags)["sizes"]
                         for flags in ([], ["--by-area"]))
    assert sum(by_area) > 4 * sum(by_count) and max(by_area) <= 1.03 * sum(by_area) / 2


def test_terminals_can_stay_outside(tmp_path):
    path = tmp_path / "chain.bench"
    path.write_text("INPUT(a)\nOUTPUT(e)\nb = NOT(a)\nc = NOT(b)\nd = NOT(c)\ne = NOT(d)\n")
    result = run_json("partition", path, "-k", 2, "--terminals-outside")
    assert result["blocks"].count(None) == 1
    assert (result["cut"], result["sizes"], result["pins"]) == (1, [2, 2], [2, 2])


def test_ibm01_comes_close_to_the_best_known_cut():
    path = shared_file("ispd98/ibm01.hgr")
    nets = [[int(word) - 1 for word in line.split()] for line in path.read_text().splitlines()[1:]]
    result = run_json("partition", path, "-k", 2, "--imbalance", 0.04)
    assert costs(nets, result["blocks"])["cut"] == result["cut"] <= 1.05 * 201
    assert max(Counter(result["blocks"]).values()) <= 0.52 * 12752


def test_a_weight_rule_moves_the_cut(tmp_path):
    """A chain of four, whose middle net costs more than both outer ones together."""
    chain = write_hypergraph(tmp_path, 4, [[0, 1], [1, 2], [2, 3]])
    assert attempt(chain, "-k", 2)["blocks"] in ([0, 0, 1, 1], [1, 1, 0, 0])
    rules = write_rules(tmp_path, '<weight nets="2" factor="3"/>')
    result = attempt(chain, "-k", 2, "--rules", rules)
    assert result["blocks"] in ([0, 1, 1, 0], [1, 0, 0, 1]) and result["cut"] == 2


@pytest.mark.parametrize("largest, cut", [(5, 1), (6, 2)])
def test_large_nets_can_be_left_out(tmp_path, largest, cut):
    circuit = write_hypergraph(tmp_path, 6, [*TRIANGLES, list(range(6))])
    assert attempt(circuit, "-k", 2, "--set", f"max_net_size={largest}")["cut"] == cut


@pytest.mark.parametrize("rule, words", [
    ('<resource parts="*" name="pins" amount="1"/>', "cannot name a resource"),
    ('<limit name="power" most="3"/>', "neither 'size', 'pins' nor the name"),
    ('<limit name="pins" least="1"/>', "an upper limit only"),
])
def test_a_rule_on_resources_that_makes_no_sense_is_refused(triangles, tmp_path, rule, words):
    message = run("partition", triangles, "-k", 2, "--rules", write_rules(tmp_path, rule),
                  exit_code=2).stderr
    assert "rules.xml:1" in message and words in message


def test_a_large_grid_is_cut_into_thirds_about_as_well_as_by_hand(tmp_path):
    """A strip across, and the rest halved the other way, cuts 5/3 of a side."""
    side = 105
    nets = grid(side)
    result = attempt(write_hypergraph(tmp_path, side * side, nets), "-k", 3, "--effort", "fast")
    assert result["cut"] == costs(nets, result["blocks"])["cut"] <= 1.3 * side * 5 / 3
    assert max(Counter(result["blocks"]).values()) <= 1.03 * side * side / 3


@pytest.mark.parametrize("objective", ["cut", "km1"])
def test_many_channels_on_common_nets_fill_their_blocks_alike_on_any_threads(tmp_path, objective):
    channels = [range(start, start + 5) for start in range(0, 1000, 5)]
    nets = [[one, one + 1] for channel in channels for one in channel[:-1]]
    nets += [list(range(1000)), list(range(0, 1000, 5))]
    flags = [write_hypergraph(tmp_path, 1000, nets), "--max-size", 10, "--max-pins", 2,
             "--objective", objective]
    result = attempt(*flags, "--threads", 1)
    assert result == attempt(*flags, "--threads", 3)
    assert result["pins"] == pins(nets, result["blocks"], result["k"]) == [2] * result["k"]
    assert result["cost"] == costs(nets, result["blocks"])[objective]
    assert 100 <= result["k"] <= 105 and max(result["sizes"]) <= 10
