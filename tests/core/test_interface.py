"""The public headers, and the symbols that the shared library exports."""
import re
import subprocess

import pytest

from support.project import BUILD, ROOT

HEADERS = sorted((ROOT / "include" / "circgraph").glob("*.h"))
DECLARATION = re.compile(r"^CIRCG_API [^(;]*?(\w+)\(", re.M)


@pytest.mark.parametrize("header", HEADERS, ids=lambda path: path.name)
def test_a_header_compiles_alone_as_c99_and_cpp11(header):
    for language in (["cc", "-std=c99", "-xc"], ["c++", "-std=c++11", "-xc++"]):
        subprocess.run([*language, "-pedantic", "-Wall", "-Werror", "-fsyntax-only",
                        "-I", ROOT / "include", header], check=True)


def test_every_function_has_a_doc_comment():
    for header in HEADERS:
        text = header.read_text()
        for match in DECLARATION.finditer(text):
            before = text[:match.start()]
            assert before.endswith("*/\n") and before[before.rindex("/*"):].startswith("/**"), \
                f"{header.name}: {match.group(1)}"


def test_the_library_exports_what_the_headers_declare_and_no_more():
    declared = {name for header in HEADERS for name in DECLARATION.findall(header.read_text())}
    listing = subprocess.check_output(
        ["nm", "-D", "--defined-only", BUILD / "lib" / "libcircgraph.so"], text=True)
    assert set(re.findall(r" [^A] (\w+)", listing)) == declared


def test_the_main_header_includes_all_the_others():
    included = re.findall(r"<circgraph/(\w+\.h)>", (HEADERS[0].parent / "circgraph.h").read_text())
    assert sorted(included + ["circgraph.h"]) == [header.name for header in HEADERS]
