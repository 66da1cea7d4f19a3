"""The manual's pages, split into prose and blocks of code."""
import re
import textwrap
from typing import NamedTuple

from support.project import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

FENCED = r"^(?P<margin> *)(?P<fence>```|~~~)(?P<language>.*)\n(?P<code>(?:.*\n)*?) *(?P=fence)$"
INDENTED = r"(?<=\n\n)(?P<indented>(?:    .*\n)+)"
BLOCK = re.compile(f"{FENCED}|{INDENTED}", re.M)


class Block(NamedTuple):
    line: int
    language: str
    code: str


def blocks_of(text):
    """An indented block has no language, and is taken for shell commands."""
    return [Block(text.count("\n", 0, found.start()) + 1,
                  "sh" if found["indented"] else found["language"],
                  textwrap.dedent(found["indented"] or found["code"]))
            for found in BLOCK.finditer(text)]


def prose_of(text):
    return BLOCK.sub("", text)


def spans_of(text):
    """What the prose has between backticks."""
    return [" ".join(span.split()) for span in re.findall(r"`([^`]+)`", prose_of(text))]


def anchors_of(text):
    """The headings' anchors, as GitHub makes them."""
    anchors = set()
    for heading in re.findall(r"^#+ (.*)", prose_of(text), re.M):
        anchor = stem = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
        repeats = 0
        while anchor in anchors:
            repeats += 1
            anchor = f"{stem}-{repeats}"
        anchors.add(anchor)
    return anchors
