"""Which test files a name stands for, and which packages they need. As a script, it prints those
packages for the names that `./run test` was given."""
import ast
import functools
import re
import sys
from pathlib import Path
from typing import Iterator

TESTS = Path(__file__).resolve().parents[1] / "tests"

# These need no other package, but each takes too much of the minute that `quick` has.
SLOW = ("arguments/test_arguments.c", "guest/test_mishaps.c", "guest/test_threads.c")


def all_files() -> list[Path]:
    return sorted(path for path in TESTS.glob("*/test_*") if path.suffix in (".c", ".py"))


def imported_by(source: Path) -> Iterator[Path]:
    for node in ast.walk(ast.parse(source.read_bytes(), str(source))):
        if isinstance(node, ast.Import):
            modules = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            modules = [f"{node.module}", *(f"{node.module}.{alias.name}" for alias in node.names)]
        else:
            continue
        paths = (TESTS / f"{module.replace('.', '/')}.py" for module in modules)
        yield from filter(Path.is_file, paths)


@functools.cache
def own_imports(source: Path) -> frozenset[Path]:
    return frozenset(imported_by(source) if source.suffix == ".py" else ())


@functools.cache
def own_needs(source: Path) -> frozenset[str]:
    text = source.read_text("utf-8")
    rows = re.findall(r"^(\w\S*) +(\S.*)$", (TESTS / "needs.txt").read_text("utf-8"), re.MULTILINE)
    stated = " ".join(re.findall(r"\bNeeds: (.*)", text)).split()
    return frozenset(package for package, sign in rows
                     if package in stated or re.search(sign, text))


def needs_of(files: list[Path]) -> set[str]:
    """The packages of needs.txt that these files use, or the modules that they import."""
    reached, fresh = set[Path](), set(files)
    while fresh:
        reached |= fresh
        fresh = {module for source in fresh for module in own_imports(source)} - reached
    return {package for source in reached for package in own_needs(source)}


def files_named(name: str) -> list[Path]:
    """Those of a folder; failing that, files such as test_NAME.c or test_NAME_verb.py."""
    files = all_files()
    if name == "quick":
        return [path for path in files if not needs_of([path]) and not any(map(path.match, SLOW))]
    word = name.replace("-", "_")
    return ([path for path in files if path.parent.name == word]
            or [path for path in files if re.fullmatch(rf"test_{re.escape(word)}(s|_\w+)?",
                                                       path.stem)])


def choose(names: list[str]) -> list[Path]:
    """All files if there is no name. A name that matches nothing ends the program."""
    for name in names:
        if not files_named(name):
            folders = sorted({path.parent.name for path in all_files()})
            print(f"No tests are named '{name}'. Give 'quick', the NAME of a file "
                  f"tests/*/test_NAME.*, or a module: {', '.join(folders)}.", file=sys.stderr)
            sys.exit(2)
    return sorted({path for name in names for path in files_named(name)}) or all_files()


if __name__ == "__main__":
    print(*sorted(needs_of(choose(sys.argv[1:]))))
