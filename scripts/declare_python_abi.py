#!/usr/bin/python3
"""Writes the Python binding's raw declarations from the public headers. Run it when they change."""
import os
import re
import textwrap
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]
HEADERS = ROOT / "include" / "circgraph"
TARGET = ROOT / "bindings" / "python" / "circgraph" / "_abi.py"

PREAMBLE = '''"""The C API for ctypes, written from the headers by scripts/declare_python_abi.py."""
import ctypes as c
from ctypes import POINTER as P
from enum import IntEnum, IntFlag
from typing import Any
'''
SCALARS = {
    "int32_t": "c.c_int32", "uint32_t": "c.c_uint32", "int64_t": "c.c_int64",
    "uint64_t": "c.c_uint64", "size_t": "c.c_size_t", "double": "c.c_double", "void": "None",
}
DECLARATION = re.compile(
    r"(?:typedef (?P<base>\w+) circg_(?P<enum>\w+); )?enum \{(?P<members>[^}]*)\};"
    r"|typedef struct \w+ \{(?P<fields>[^}]*)\} (?P<struct>\w+);"
    r"|typedef (?P<gives>[\w *]+)\(\*(?P<callback>\w+)\)\((?P<takes>[^)]*)\);"
    r"|typedef (?P<scalar>\w+) (?P<alias>\w+);"
    r"|CIRCG_API (?P<returns>[\w *]+?)(?P<function>circg_\w+)\((?P<parameters>[^)]*)\);")


def declarations_in_order() -> str:
    """The headers without comments and directives, each after those that it includes."""
    texts: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in texts:
            text = (HEADERS / name).read_text(encoding="utf-8")
            for included in re.findall(r"#include <circgraph/(\w+\.h)>", text):
                add(included)
            texts[name] = text

    for header in sorted(HEADERS.glob("*.h")):
        add(header.name)
    text = re.sub(r"/\*.*?\*/", " ", "".join(texts.values()), flags=re.S)
    text = re.sub(r"^#(.*\\\n)*.*", " ", text, flags=re.M)
    return " ".join(text.split()).replace("( ", "(")


def wrapped(line: str, indent: int) -> str:
    return textwrap.fill(line, 100, subsequent_indent=" " * indent, break_long_words=False)


class Translator:
    """Spells declarations in Python, and learns the types that they define."""

    def __init__(self) -> None:
        self.types = dict(SCALARS)
        self.definitions: list[str] = []
        self.functions: list[str] = []

    def type_of(self, declaration: str) -> str:
        """A type's name comes first. Any that is unknown here is an opaque handle."""
        name = re.findall(r"\b(?!const\b|struct\b)\w+", declaration)[0]
        stars = declaration.count("*") + declaration.count("[")
        if stars > 0 and (name == "void" or name not in self.types):
            spelled, stars = "c.c_char_p" if name == "char" else "c.c_void_p", stars - 1
        else:
            spelled = self.types[name]
        return "P(" * stars + spelled + ")" * stars

    def signature(self, returns: str, parameters: str) -> str:
        taken = [] if parameters == "void" else parameters.split(",")
        return ", ".join(map(self.type_of, [returns, *taken]))

    def enum(self, name: str, base: str, members: str) -> Iterator[str]:
        values = dict(re.findall(r"(\w+) = ([^,]+?) *(?:,|$)", members))
        prefix = os.path.commonprefix(list(values))
        prefix = "CIRCG_" if name.endswith("_key") else prefix[:prefix.rindex("_") + 1]
        if name:
            self.types["circg_" + name] = self.types[base]
        title = (name or prefix[len("CIRCG_"):]).title().replace("_", "")
        yield f"class {title}({'IntEnum' if base == 'int32_t' else 'IntFlag'}):"
        yield f'    """{prefix}*"""\n'
        for member, value in values.items():
            yield f"    {member[len(prefix):]} = {value}"

    def struct(self, name: str, fields: str) -> Iterator[str]:
        self.types[name] = name
        yield f"class {name}(c.Structure):\n    _fields_ = ["
        for field in fields.split(";")[:-1]:
            member = re.findall(r"\w+", field)[-1]
            yield f'        ("{member}", {self.type_of(field)}),'
        yield "    ]"

    def add(self, found: dict[str, str]) -> None:
        if found["members"]:
            lines = self.enum(found["enum"], found["base"], found["members"])
            self.definitions.append("\n".join(lines))
        elif found["struct"]:
            self.definitions.append("\n".join(self.struct(found["struct"], found["fields"])))
        elif found["callback"]:
            name = self.types[found["callback"]] = found["callback"]
            signature = self.signature(found["gives"], found["takes"])
            self.definitions.append(wrapped(f"{name} = c.CFUNCTYPE({signature})", len(name) + 15))
        elif found["alias"]:
            self.types[found["alias"]] = self.types[found["scalar"]]
        else:
            signature = self.signature(found["returns"], found["parameters"])
            line = f'    "{found["function"]}": [{signature}],'
            self.functions.append(wrapped(line, len(found["function"]) + 9))


def translate() -> str:
    translator = Translator()
    for match in DECLARATION.finditer(declarations_in_order()):
        translator.add(match.groupdict(""))
    table = ["# For each function, the type of its result and then those of its parameters.",
             "FUNCTIONS: dict[str, list[Any]] = {", *translator.functions, "}\n"]
    return "\n\n\n".join([PREAMBLE.rstrip(), *translator.definitions, "\n".join(table)])


if __name__ == "__main__":
    TARGET.write_text(translate(), encoding="utf-8")
