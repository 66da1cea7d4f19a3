#!/usr/bin/python3
"""Checks that the code keeps to the layers of docs/architecture.md, and lists each breach.

Usage: scripts/check_layers.py [ROOT]"""
import re
import sys
from pathlib import Path
from typing import Iterator

# Each module with its public headers. It may use only those before it.
MODULES: dict[str, list[str]] = {
    "core": ["core"],
    "geometry": ["geometry"],
    "circuit": ["circuit"],
    "rules": ["rules"],
    "roles": ["roles"],
    "graph": ["graph"],
    "neighborhood": ["neighborhood"],
    "typing": ["typing"],
    "partition": ["partition", "cover"],
    "hierarchy": ["hierarchy"],
    "board": ["board", "placement"],
    "constraints": ["edge_parts"],
    "check": ["check"],
    "route": ["route"],
    "metrics": [],
    "place": ["place", "plugin", "slots", "compare"],
    "layout": ["layout"],
    "io": ["io", "report"],
    "workflow": ["workflow", "circgraph"],
}
RANK = {module: rank for rank, module in enumerate(MODULES)}
OWNER = {f"circgraph/{name}.h": module for module, names in MODULES.items() for name in names}

# Of the other modules, io may call only what builds, bounds, reads or releases their data.
OPEN_TO_IO = ("core", "geometry", "circuit", "io")
DATA_FUNCTION = re.compile(r"""circg_(
    \w+_(free|retain|counts|texts|indices|integers|reals|name)
  | (i_)?board_(new|add_\w+|set_\w+|trace_\w+|mark_poured|sites) | i_(part|text)_box
  | i_board_(put_\w+|note_unread|layers) | i_layer_(bit|span) | i_layers_(named|on_board)
  | i_(fact|setting|things)_of | i_(kind_of|usual)_fact | i_parse_(condition|rule_length)
  | i_check_(board|outline)_(count|size)
  | placement_(new|set_pose|add_edit) | i_board_fingerprint | i_swaps_pins | i_swap_by_pin
  | routing_open
  | placement_apply | i_placement_rebase | i_add_finding
  | i_rules_(add_from|or_none) | i_rule_(form|gives) | i_find_rule_kind
  | slots_(from_ties|set_distances|distances|cost) | i_names_are_whole | i_library_slot_cost
)""", re.X)

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.M)
COMMENT_OR_TEXT = re.compile(r"""/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'""", re.S)
DEFINITION = re.compile(r"^(?!static|extern|typedef)(?:\w[^;{}()=\n]*?)?\b(circg_\w+)"
                        r"(?:\([^;{}]*\)\n\{|(?:\[\w*\])? =)", re.M)
PRIVATE_PYTHON = re.compile(r"\bcircgraph\.(_\w+)|^from circgraph\.(\w+) import", re.M)


def sources(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix in (".c", ".h", ".def"))


def code_of(path: Path) -> str:
    return COMMENT_OR_TEXT.sub(" ", path.read_text(encoding="utf-8"))


def includes_of(path: Path) -> list[str]:
    return INCLUDE.findall(path.read_text(encoding="utf-8"))


def module_included(root: Path, source: Path, name: str) -> str | None:
    """None for a header of the system, or one that the build makes."""
    if name.startswith("circgraph/"):
        return OWNER.get(name, "io")
    library = root / "lib"
    for found in ((source.parent / name).resolve(), (library / name).resolve()):
        if found.is_file() and found.is_relative_to(library):
            return found.relative_to(library).parts[0]
    return None


def breaches_by_include(root: Path, files: dict[Path, str]) -> Iterator[tuple[Path, str]]:
    for path, module in files.items():
        for name in includes_of(path):
            used = module_included(root, path, name)
            if used and RANK.get(used, 0) > RANK[module]:
                yield path, f"{module} includes {name}, of the later module {used}"


def breaches_by_call(files: dict[Path, str]) -> Iterator[tuple[Path, str]]:
    """A header may declare what a later module defines, so includes alone do not tell."""
    codes = {path: code_of(path) for path in files if path.parent.name != "circgraph"}
    homes = {name: files[path] for path, code in codes.items() for name in DEFINITION.findall(code)}
    for path, code in codes.items():
        module = files[path]
        for name in sorted(homes.keys() & set(re.findall(r"\bcircg_\w+", code))):
            if RANK[homes[name]] > RANK[module]:
                yield path, f"{module} uses {name}, of the later module {homes[name]}"
            elif module == "io" and not (homes[name] in OPEN_TO_IO
                                         or DATA_FUNCTION.fullmatch(name)):
                yield path, f"io calls the algorithm {name}"


def breaches_in_bindings(root: Path) -> Iterator[tuple[Path, str]]:
    for path in sources(root / "bindings"):
        for name in includes_of(path):
            if not name.startswith("circgraph/") and module_included(root, path, name):
                yield path, f"a binding includes the private header {name}"
        for name in sorted(set(re.findall(r"\bcircg_i_\w+", code_of(path)))):
            yield path, f"a binding uses the internal {name}"
    for path in sorted((root / "bindings" / "kicad").rglob("*.py")):
        for found in PRIVATE_PYTHON.finditer(path.read_text(encoding="utf-8")):
            yield path, f"a binding uses the private circgraph.{found[1] or found[2]}"


def breaches(root: Path) -> Iterator[tuple[Path, str]]:
    files = {}
    for path in sources(root / "lib") + sources(root / "include"):
        top, *inner = path.relative_to(root).parts
        module = inner[0] if top == "lib" else OWNER.get("/".join(inner), "")
        if module not in MODULES:
            yield path, "it belongs to no module"
            continue
        files[path] = module
    yield from breaches_by_include(root, files)
    yield from breaches_by_call(files)
    yield from breaches_in_bindings(root)


def main() -> int:
    root = Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parents[1]).resolve()
    found = list(breaches(root))
    for path, breach in found:
        print(f"{path.relative_to(root)}: {breach}")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
