#!/usr/bin/python3
"""Builds the fuzzer with clang, and runs each target until it has had the given time in all.

Corpora, logs and findings stay in the work folder, so a later run goes on where this one stopped.
"""
import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build" / "fuzz"
FUZZER = "tests/fuzz/fuzzer"
# Tracing comparisons would take half of the time, and formats of text gain little from it.
COMPILER_FLAGS = ("-fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow "
                  "-fno-sanitize-coverage=trace-cmp "
                  "-fno-sanitize-recover=all -fno-omit-frame-pointer -gline-tables-only")
# A custom mutator turns off libFuzzer's preference for short inputs, which are faster.
FUZZER_FLAGS = ["-max_len=12000", "-len_control=100", "-timeout=20", "-rss_limit_mb=1500",
                "-malloc_limit_mb=256", "-print_final_stats=1", "-print_funcs=0",
                "-entropic_scale_per_exec_time=1"]


@dataclass
class Target:
    name: str
    sources: list[Path]
    seeds: list[Path]


@dataclass
class Tally:
    """What a target has had, over all of its runs."""
    seconds: float = 0
    cpu_seconds: float = 0
    executions: int = 0
    edges: int = 0
    stops: int = 0


def matching(folder: str, patterns: str) -> list[Path]:
    return [path for pattern in patterns.split() for path in sorted((ROOT / folder).glob(pattern))]


def read_targets() -> dict[str, Target]:
    text = (ROOT / "tests/fuzz/targets.def").read_text()
    rows = re.findall(r'TARGET\("([^"]+)",[^"]+"([^"]+)",\s+"([^"]+)"\)', text)
    return {name: Target(name, matching("lib", sources), matching("tests", seeds))
            for name, sources, seeds in rows}


def build(work: Path) -> None:
    if not (BUILD / "build.ninja").exists():
        subprocess.run(["meson", "setup", BUILD, ROOT, "-Dtests=true", "-Dbuildtype=plain",
                        "-Doptimization=1", "-Db_lundef=false", "-Dcbc=disabled"],
                       env={**os.environ, "CC": "clang", "CFLAGS": COMPILER_FLAGS}, check=True)
    subprocess.run(["ninja", "-C", BUILD, "--quiet", FUZZER], check=True)
    # Runs that are under way keep the program that they started with.
    Path(shutil.copy(BUILD / FUZZER, work / "fuzzer.new")).replace(work / "fuzzer")


def write_dictionary(target: Target, folder: Path) -> None:
    """The reader's own short string literals are the words of its format."""
    words: set[str] = set()
    for source in target.sources:
        code = re.sub(r"(?m)^#include.*|'\\?\"'", "", source.read_text())
        for literal in re.findall(r'"((?:[^"\\\n]|\\.)*)"', code):
            if re.fullmatch(r"[^\s%\\]{1,40}", literal) and literal.isascii():
                words.update([literal, *literal.split("/")])
    words.discard("")
    (folder / "words").write_text("".join(f"{word}\n" for word in sorted(words)))
    (folder / "dictionary").write_text("".join(f'"{word}"\n' for word in sorted(words) + ["0"]))


def prepare(target: Target, work: Path) -> Path:
    folder = work / target.name
    for name in ("corpus", "findings", "scratch"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    for seed in target.seeds + matching("tests/fuzz/findings", f"*.{target.name}"):
        shutil.copy(seed, folder / "corpus")
    write_dictionary(target, folder)
    (folder / "fuzzer").unlink(missing_ok=True)
    os.link(work / "fuzzer", folder / "fuzzer")
    return folder


def load_tally(folder: Path) -> Tally:
    path = folder / "tally.json"
    return Tally(**json.loads(path.read_text())) if path.exists() else Tally()


def last_number(pattern: str, log: str) -> int:
    return int((["0"] + re.findall(pattern, log))[-1])


def run_once(target: Target, work: Path, seconds: float) -> bool:
    """Runs for `seconds` of the clock. False if a finding stopped it."""
    tally = load_tally(work / target.name)
    folder = prepare(target, work)
    command = ["./fuzzer", f"--target={target.name}", "--words=words", "-dict=dictionary",
               "-artifact_prefix=findings/", f"-max_total_time={int(seconds) + 5}",
               *FUZZER_FLAGS, "corpus"]
    environment = {**os.environ, "TMPDIR": str(folder / "scratch"),
                   "ASAN_OPTIONS": "quarantine_size_mb=32:malloc_context_size=6",
                   "UBSAN_OPTIONS": "print_stacktrace=1"}
    start = time.monotonic()
    with (folder / "log").open("w") as output:
        process = subprocess.Popen(command, cwd=folder, env=environment, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
    log = (folder / "log").read_text(errors="replace")
    tally.seconds += time.monotonic() - start
    tally.cpu_seconds += usage.ru_utime + usage.ru_stime
    tally.executions += last_number(r"number_of_executed_units: (\d+)", log)
    tally.edges = last_number(r" cov: (\d+)", log) or tally.edges
    tally.stops += status != 0
    (folder / "tally.json").write_text(json.dumps(asdict(tally)))
    if status != 0:
        print(f"{target.name}: stopped by a finding; see {folder / 'log'}", file=sys.stderr)
    return status == 0


def fuzz(target: Target, work: Path, seconds: float) -> bool:
    """Gives the target what it lacks of `seconds` of a processor, however busy the machine is."""
    while (lacking := seconds - load_tally(work / target.name).cpu_seconds) > 0:
        if not run_once(target, work, lacking):
            return False
    return True


def print_table(names: list[str], work: Path) -> None:
    print("| Target | Minutes | CPU minutes | Executions | Edges | Stops |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in names:
        tally = load_tally(work / name)
        print(f"| `{name}` | {tally.seconds / 60:.1f} | {tally.cpu_seconds / 60:.1f} "
              f"| {tally.executions:,} | {tally.edges:,} | {tally.stops} |")


def main() -> int:
    targets = read_targets()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="TARGET", help=", ".join(targets))
    parser.add_argument("--minutes", type=float, default=10,
                        help="of processor time, for each target (default 10)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="targets at a time")
    parser.add_argument("--work", type=Path, default=BUILD / "work", help="the work folder")
    parser.add_argument("--no-build", action="store_true", help="use the last fuzzer built")
    arguments = parser.parse_args()
    names = arguments.names or list(targets)
    if unknown := set(names) - set(targets):
        parser.error(f"no such target: {', '.join(sorted(unknown))}")
    work = arguments.work.resolve()
    work.mkdir(parents=True, exist_ok=True)
    if not arguments.no_build:
        build(work)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        clean = list(pool.map(lambda name: fuzz(targets[name], work, 60 * arguments.minutes),
                              names))
    print_table(names, work)
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
