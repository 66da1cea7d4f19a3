"""What the manual points to is there: pages, headings, files, flags and C names."""
import re

import pytest

from support.markdown import PAGES, anchors_of, prose_of, spans_of
from support.project import ROOT, run

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
SOURCE_FOLDERS = ("bindings", "docs", "include", "lib", "scripts", "tests")
FLAG = r"(?<![\w-])--[a-z][a-z-]*"
FLAGS_OF_OTHER_PROGRAMS = {"--static", "--no-build-isolation"}


def links_of(page):
    """Each link as the file that it leads to, and its anchor."""
    for target in re.findall(r"\]\(([^)]+)\)", re.sub(r"`[^`]*`", "", prose_of(page.read_text()))):
        path, _, anchor = target.partition("#")
        if "://" not in path:
            yield (page.parent / path).resolve() if path else page, anchor


@each_page
def test_links_lead_to_files_and_headings(page):
    for file, anchor in links_of(page):
        assert file.exists()
        assert not anchor or anchor in anchors_of(file.read_text()), f"{file.name}#{anchor}"


def test_the_readme_links_every_page():
    assert set(PAGES[1:]) <= {file for file, _ in links_of(PAGES[0])}


@each_page
def test_the_files_that_a_page_names_exist(page):
    paths = [span.split()[0] for span in spans_of(page.read_text())]
    assert [path for path in paths if "/" in path and path.split("/")[0] in (*SOURCE_FOLDERS, ".ci")
            and not any(ROOT.glob(path))] == []


def test_the_pages_that_the_sources_name_exist():
    sources = [path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*")
               if path.suffix in (".c", ".h", ".py", ".xsd")]
    named = {name for path in sources for name in re.findall(r"docs/[\w-]+\.md", path.read_text())}
    assert named and [name for name in named if not (ROOT / name).exists()] == []


def test_the_flags_that_the_pages_name_exist():
    verbs = re.findall(r"^  (\w+) ", run("--help").stdout, re.M)
    known = {flag for verb in verbs for flag in re.findall(FLAG, run(verb, "--help").stdout)}
    named = {flag for page in PAGES for span in spans_of(page.read_text())
             if span.startswith(("-", "circgraph ")) for flag in re.findall(FLAG, span)}
    assert named - known - FLAGS_OF_OTHER_PROGRAMS == set()
    assert set(verbs) <= set(spans_of((ROOT / "docs" / "command.md").read_text()))


@each_page
def test_the_c_names_on_a_page_are_in_the_headers(page):
    headers = "".join(path.read_text() for path in (ROOT / "include" / "circgraph").glob("*.h"))
    name = r"\b(?:circg|CIRCG)_\w*[^\W_]\b"
    named = set(re.findall(name, prose_of(page.read_text())))
    assert named - set(re.findall(name, headers)) == set()
