"""Each verb done in three ways: by the command, by the C host verbs.c, and in Python. Each way
gives a list of numbers, and may write a file."""
import json
import subprocess
from typing import Callable, NamedTuple

import circgraph
from circgraph import Matrix, Report, Slots
from support.project import BUILD, COMMAND

SOME_NETS = "*1/*"  # Routing them all would take most of the time.


class Job(NamedTuple):
    """`words` are the command's, and `numbers` takes its JSON."""

    source: str  # "board", "placed" or "gates".
    words: str
    extension: str  # Of the file that it writes, if any.
    python: Callable
    numbers: Callable = lambda printed: []


def analyze(design, _):
    roles = circgraph.analyze(design)
    return [*roles.groups().waves, *(len(found.instances) for found in roles.classes()),
            *(array.model for array in roles.hierarchy().arrays), len(circgraph.edge_parts(design))]


def analyzed(printed):
    return [*(group["wave"] for group in printed["groups"]),
            *(len(found["instances"]) for found in printed["classes"]),
            *(array["model"] for array in printed["arrays"]), len(printed["edge_parts"])]


def report(design, output):
    Report(design, title="board.kicad_pcb").add_structure().save(output)


def check(design, _):
    verdict = circgraph.check_copper(design)
    return len(verdict.violations), len(verdict.open), circgraph.measure(design)["signal_mm"]


def place(design, output):
    placement = circgraph.place(design, effort="fast")
    design.save(output, placement)
    return [circgraph.measure(layout)["signal_mm"] for layout in (design, placement)]


def route(design, output):
    design.save(output, circgraph.route(design, effort="fast", nets=SOME_NETS).placement)


def layout(design, output):
    made = circgraph.layout(design, effort="fast", nets=SOME_NETS, rounds=1)
    design.save(output, made.placement)
    return [circgraph.measure(each)["signal_mm"] for each in (design, made.placement)]


def placed(printed):
    return [printed[when]["signal_mm"] for when in ("before", "after")]


def graph(design, output):
    made = Matrix(design, "Q", skip_power=True).to_graph(elements=True)
    made.properties()
    made.save(output)
    return made.color().colors


def partition(design, output):
    circgraph.partition(design, 2, by_area=True, imbalance=0.2, effort="fast").save(output)


def assign(design, _):
    slots = Slots(Matrix(design, "R", skip_power=True))
    slots.set_grid()
    return slots.solve("swap", effort="fast").positions


def compare(design, _):
    return circgraph.compare({"board": design}, ["sequential", "reverse"], seeds=1,
                             effort="fast").costs


JOBS = {
    "info": Job("board", "info IN", "", lambda design, _: design.circuit.counts,
                lambda printed: [printed["elements"], printed["nets"], printed["pins"]]),
    "convert": Job("board", "convert IN -o OUT", ".xml", lambda design, out: design.save(out)),
    "analyze": Job("board", "analyze IN", "", analyze, analyzed),
    "report": Job("board", "analyze IN --report OUT", ".html", report),
    "check": Job("placed", "check IN --copper", "", check,
                 lambda printed: [len(printed["violations"]), len(printed["open"]),
                                  printed["metrics"]["signal_mm"]]),
    "place": Job("board", "place IN -o OUT --effort fast", ".kicad_pcb", place, placed),
    "route": Job("placed", f"route IN -o OUT --effort fast --nets {SOME_NETS}", ".kicad_pcb",
                 route),
    "layout": Job("board", f"layout IN -o OUT --effort fast --nets {SOME_NETS} --rounds 1",
                  ".kicad_pcb", layout, placed),
    "matrix": Job("board", "matrix R IN --skip-power -o OUT", ".mtx",
                  lambda design, out: Matrix(design, "R", skip_power=True).save(out)),
    "graph": Job("board", "graph IN --skip-power -o OUT", ".dot", graph,
                 lambda printed: printed["colors"]),
    "partition": Job("board", "partition IN -k 2 --by-area --imbalance 0.2 --effort fast -o OUT",
                     ".part", partition),
    "cover": Job("gates", "cover IN --effort fast -o OUT", ".xml",
                 lambda design, out: circgraph.cover(design, effort="fast").design.save(out)),
    "typify": Job("board", "typify IN -o OUT", ".xml", lambda design, out: circgraph.Design(
        circgraph.typify(design).circuit()).save(out)),
    "assign": Job("board", "assign IN --skip-power --method swap --effort fast", "", assign,
                  lambda printed: printed["positions"]),
    "compare": Job("board", "compare IN --placers sequential,reverse --seeds 1 --effort fast", "",
                   compare, lambda printed: [row["mean"] for row in printed["rows"]]),
}


def run_command(name, source, output, *flags):
    """What it prints. Exit code 1 is a board with violations or open connections."""
    words = [{"IN": source, "OUT": output}.get(word, word) for word in JOBS[name].words.split()]
    done = subprocess.run([COMMAND, *words, *flags], capture_output=True, text=True)
    assert done.returncode == 0 or (done.returncode == 1 and done.stdout), done.stderr
    return done.stdout


def by_command(name, source, output):
    return JOBS[name].numbers(json.loads(run_command(name, source, output, "--json")))


def by_c(name, source, output):
    printed = subprocess.check_output([BUILD / "tests" / "hosts" / "verbs", name, source, output])
    return list(map(float, printed.split()))


def by_python(name, source, output):
    return list(JOBS[name].python(circgraph.read(source), output) or ())
