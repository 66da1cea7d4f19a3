"""Runs of several placers on several problems, and a report on them."""
from __future__ import annotations

from typing import Iterable, Mapping, NamedTuple, Optional, Sequence, Union

from ._handles import Buffer, Handle, Options, real_array, text_array
from .context import Progress, call, long_call, overridden
from .design import HasBoard, board_of
from .placing import take_rules
from .registry import Registry
from .rules import RulesOrPath
from .slots import Slots


class Contest(Handle):
    _kind = "contest"


class Comparison(NamedTuple):
    """What compare() found. `costs` has, for each problem, for each placer, one for each seed; NaN
    is a run with no result. The others are the report in each of its formats."""

    costs: list[float]
    table: str
    csv: str
    json: str
    svg: str


def compare(problems: Mapping[str, Union[HasBoard, Slots]], placers: Optional[Iterable[str]] = None,
            rules: RulesOrPath = None, *, seeds: int = 3, figure: Optional[str] = None,
            registry: Optional[Registry] = None, threads: Optional[int] = None,
            progress: Optional[Progress] = None, **options: object) -> Comparison:
    """Run each placer, by default all, with several seeds on each of the named problems.

    `figure` is the cost of a board, by default "signal_mm". The other keywords are those of
    place() or of Slots.solve(), and `seed` is the first seed."""
    names = placers if placers is None or isinstance(placers, str) else ",".join(placers)
    for_runs = dict(options)
    if not any(isinstance(problem, Slots) for problem in problems.values()):
        take_rules(None, None, for_runs)
    contest = Contest._made("circg_contest_new", names, seeds, figure, Registry._checked(registry),
                            Options(for_runs), make=call)
    with overridden(threads, progress):
        for name, problem in problems.items():
            if isinstance(problem, Slots):
                long_call("circg_contest_run_slots", contest, name, problem)
            else:
                long_call("circg_contest_run_board", contest, name, board_of(problem),
                          take_rules(problem, rules, dict(options)))
    reports = (Buffer._made("circg_contest_write", contest, format, make=call).text()
               for format in Comparison._fields[1:])
    return Comparison(contest._list("circg_contest_costs"), *reports)


def comparison(runs: Mapping[str, Mapping[str, Sequence[tuple[float, float]]]], measure: str,
               format: str = "table") -> str:
    """Mean, best and time for each placer and problem, as "table", "csv", "json" or "svg".

    runs[problem][placer] has a (cost, seconds) for each seed; a cost of NaN is a run with no
    result. `measure` says what the costs are."""
    placers = list(next(iter(runs.values()), {}))
    cells = [by_placer[placer] for by_placer in runs.values() for placer in placers]
    if len({len(cell) for cell in cells}) > 1:
        raise ValueError("each placer needs the same number of seeds on each problem")
    costs = real_array(cost for cell in cells for cost, _ in cell)
    seconds = real_array(time for cell in cells for _, time in cell)
    return Buffer._made("circg_comparison_write", text_array(runs), len(runs), text_array(placers),
                        len(placers), costs, seconds, len(costs), measure, format).text()
