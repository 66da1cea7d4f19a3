#!/usr/bin/python3
"""Writes docs/c-api.md from the public headers, and docs/circgraph.1 from the command's help.

Usage: scripts/reference.py [COMMAND]   (default: the command in build/release)
"""
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]

READING_ORDER = """core circuit geometry board rules io place placement route layout check report
    plugin roles neighborhood typing hierarchy edge_parts graph partition cover slots compare
    workflow""".split()

API_INTRODUCTION = """# The C API

Include `<circgraph/circgraph.h>`. [embedding.md](embedding.md) shows how to build against the
library. `scripts/reference.py` writes this page from the headers.
"""

MANUAL_START = r""".\" scripts/reference.py writes this page from the command's help.
.TH CIRCGRAPH 1 "" "{version}" "User Commands"
.SH NAME
circgraph \- find a circuit's structure, partition it, and place its parts
.SH SYNOPSIS
.B circgraph
.I VERB FILE
.RI [ FLAGS ]
.SH DESCRIPTION
.B circgraph
reads boards and netlists, and recognizes each format by its content.
Results go to standard output; progress and warnings go to standard error.
An output file is written whole or not at all.
The same input, flags and seed give the same bytes on any number of threads.
.SH VERBS"""

MANUAL_END = r""".SH SELECTORS
.I PARTS
and
.I NETS
are lists of patterns for references or net names, such as
.BR 'J*,SW1' .
A pattern after
.B !
takes away what it matches.
Parts can also be chosen by
.BR id: ", " index: ", " sheet: ", " group: ", " value: ", " footprint: " and " is:outside ,
and nets by
.BR class: .
.SH FILES
.TP
.IB NAME .circgraph.xml
Rules that apply to the design
.I NAME
beside it, unless
.B \-\-rules
is given.
.SH EXIT STATUS
.TP
.B 0
Done, also when a time limit stopped a search that had a valid result.
.TP
.B 1
No valid result: the parts do not fit, the problem is infeasible, or a check found a violation.
.TP
.B 2
Bad usage or input.
.TP
.B 130
Interrupted; nothing was written."""


def prose(comment: str) -> str:
    """A C comment as Markdown. A paragraph with indented columns keeps its layout."""
    lines = [re.sub(r"^(/\*\*?| \*) ?", "", line) for line in comment[:-2].rstrip().split("\n")]
    paragraphs = []
    for paragraph in "\n".join(lines).strip().split("\n\n"):
        if paragraph.startswith(" "):
            paragraphs.append(f"```text\n{paragraph}\n```")
            continue
        indent = "\n  " if paragraph.startswith("- ") else "\n"
        pieces = re.split(r"(`[^`]*`)", re.sub(r"\n +", indent, paragraph))
        pieces[::2] = [re.sub(r"([*<])", r"\\\1", piece) for piece in pieces[::2]]
        paragraphs.append(re.sub(r"\n(?=[A-Z][a-z]+( safety)?: )", "\n\n", "".join(pieces)))
    return "\n\n".join(paragraphs)


def title_of(declaration: str) -> str:
    for pattern in (r"^CIRCG_API [^(]*?(\w+)\(", r"^#define (\w+)", r"^typedef [^{;]*\(\*(\w+)\)",
                    r"^(?:typedef )?struct (\w+)", r"^typedef [^;]*?(\w+);"):
        if found := re.search(pattern, declaration):
            return found.group(1)
    raise ValueError(f"no name in: {declaration}")


def header_sections(header: Path) -> Iterator[str]:
    text = header.read_text()
    yield f"## {header.name}"
    yield prose(text[:text.index("*/") + 2])
    for comment, declaration in re.findall(r"^(/\*\* .*?\*/)\n(.*?)(?=\n\n(?! )|\n/\*\* )", text,
                                           re.M | re.S):
        yield f"### `{title_of(declaration)}`"
        yield f"```c\n{declaration}\n```"
        yield prose(comment)


def api_page() -> str:
    headers = [path for path in (ROOT / "include" / "circgraph").glob("*.h")
               if path.name != "circgraph.h"]
    headers.sort(key=lambda path: READING_ORDER.index(path.stem))
    contents = " · ".join(f"[{path.name}](#{path.stem}h)" for path in headers)
    sections = [section for header in headers for section in header_sections(header)]
    return "\n\n".join([API_INTRODUCTION.strip(), contents, *sections]) + "\n"


def output_of(command: Path, *words: str) -> str:
    return subprocess.check_output([command, *words], text=True)


def verbs_of(command: Path) -> list[str]:
    return re.findall(r"^  (\w+) ", output_of(command, "--help"), re.M)


def roff(text: str) -> str:
    escaped = text.strip().replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return re.sub(r"^\.", r"\\&.", escaped, flags=re.M)


def verb_section(help_text: str) -> Iterator[str]:
    usage, summary, flags, example = re.split(r"\n\n(?:\w+:\n)?", help_text, maxsplit=3)
    yield ".SS " + roff(usage.removeprefix("Usage: "))
    yield roff(summary[0].upper() + summary[1:])
    for flag, meaning in re.findall(r"^  ((?:-\w, )?--\S+(?: [A-Z]\S*)?) +(.*)", flags, re.M):
        yield f".TP\n.B {roff(flag)}\n{roff(meaning)}"
    yield f".PP\nExample:\n.IP\n.EX\n{roff(example)}\n.EE"


def manual_page(command: Path) -> str:
    lines = [MANUAL_START.replace("{version}", output_of(command, "--version").strip())]
    for verb in verbs_of(command):
        lines += verb_section(output_of(command, verb, "--help"))
    return "\n".join([*lines, MANUAL_END]) + "\n"


def main() -> None:
    default = ROOT / "build" / "release" / "bindings" / "cli" / "circgraph"
    command = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else default
    (ROOT / "docs" / "c-api.md").write_text(api_page())
    (ROOT / "docs" / "circgraph.1").write_text(manual_page(command))


if __name__ == "__main__":
    main()
