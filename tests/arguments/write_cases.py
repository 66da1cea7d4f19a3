#!/usr/bin/env python3
"""Writes C that calls each function of the headers validly, and then with one argument spoiled.

Usage: write_cases.py PLUGIN OUTPUT DEPFILE"""
import re
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from valid_calls import BY_NAME, BY_TYPE, CALLS, OTHER_ERRORS, Value  # noqa: E402

HEADERS = sorted((Path(__file__).resolve().parents[2] / "include" / "circgraph").glob("*.h"))
TEXT = "".join(header.read_text(encoding="utf-8") for header in HEADERS)
HANDLES = set(re.findall(r"^typedef struct (\w+) \1;", TEXT, re.M))
ENUMS = {name: (base, body) for base, name, body
         in re.findall(r"^typedef (\w+) (\w+);\nenum \{(.*?)\};", TEXT, re.M | re.S)}
FUNCTION = re.compile(r"^CIRCG_API ([\w *]+?)circg_(\w+)\(([^)]*)\);", re.M)

FAR = "INT64_MAX"
BAD_POSE = ("side = 2", "angle = NAN", f"at.x = {FAR}", f"at.y = -{FAR}", "reserved = 1")
BAD_MEMBERS = {
    "circg_point": (f"x = {FAR}", f"y = -{FAR} - 1"),
    "circg_pose": BAD_POSE,
    "circg_shape": ("points = NULL", "point_count = 2", "point_count = SIZE_MAX",
                    "ring_ends = (uint32_t[]){4}", "ring_count = SIZE_MAX",
                    "radius = -1", f"radius = {FAR}",
                    f"points = (circg_point[]){{{{0, 0}}, {{9, 0}}, {{0, {FAR}}}}}"),
    "circg_stroke": (f"start.x = {FAR}", f"middle.y = {FAR}", f"end.y = -{FAR}", "reserved = 1"),
    "circg_move": ("part = PARTS", "reserved = 1", *(f"pose.{bad}" for bad in BAD_POSE)),
    "circg_edit": ("kind = -1", "kind = 99", "owner = PARTS", "index = 1", "reserved = 1",
                   "pose.side = 2"),
    "circg_placer": ("size = 0", "name = NULL", "step = NULL"),
    "circg_cost_term": ("size = 0", "name = NULL", "cost = NULL"),
}
BAD_NUMBERS = {"int64_t": ("-1", FAR), "double": ("NAN", "INFINITY")}


def members_of(enum):
    return {name: int(value) for name, value in re.findall(r"(\w+) = (\d+)", ENUMS[enum][1])}


def key_for(function, enum):
    """The first key under the comment, such as /* Texts. */, that names the getter's type."""
    body = ENUMS[enum][1]
    start = max(body.find("/* " + function.rpartition("_")[2].title()), 0)
    return re.search(r"(\w+) = \d", body[start:])[1]


class Parameter:
    def __init__(self, function, declaration, number):
        self.function, self.number = function, number
        self.type, self.name = re.fullmatch(r"(.*?) ?(\w+)", declaration).groups()
        self.base = re.search(r"(?!const\b)\b\w+", self.type)[0]
        self.is_handle = self.base in HANDLES and self.type.count("*") == 1
        self.is_pointer = "*" in self.type or self.type.endswith("_fn")
        self.is_output = self.type.endswith("**") or (
            "*" in self.type and not self.type.startswith(("const", "void")) and not self.is_handle)
        entries = [CALLS.get(function, {}).get(self.name), BY_NAME.get(declaration),
                   BY_TYPE.get(self.type)]
        entries = [entry for entry in entries if entry is not None] or [Value()]
        self.value = entries[0]
        self.code = next((entry.code for entry in entries if entry.code), None) or self.usual()
        self.is_array = self.code.startswith("{")

    def usual(self):
        if self.is_output:
            return f"(void *)outputs->at[{self.number}]"
        if self.is_handle:
            return "world->" + self.base.removeprefix("circg_")
        if self.type.endswith("_key"):
            return key_for(self.function, self.type)
        if self.type in ENUMS:
            return next(iter(members_of(self.type)))
        sys.exit(f"valid_calls.py has no value for `{self.name}` of circg_{self.function}")

    def declaration(self):
        if not self.is_array:
            return f"    {self.type} the_{self.name} = {self.code};"
        item = self.type.removesuffix("const *") if "*const" in self.type else self.base
        return (f"    {item} {self.name}_items[] = {self.code};\n"
                f"    {self.type} the_{self.name} = {self.name}_items;")

    def bad_values(self):
        """For the argument itself or, if it is an array, for its first item."""
        if self.value.bad is not None:
            return self.value.bad
        if self.is_output or self.is_pointer and not self.is_array:
            return ()
        if "*const" in self.type:
            return ("NULL",)
        if self.base in ENUMS:
            values = members_of(self.base).values()
            if ENUMS[self.base][0] == "uint32_t":
                return (f"{1 << max(values).bit_length()}", "UINT32_MAX")
            return (f"{min(values) - 1}", f"{max(values) + 1}", "INT32_MIN", "INT32_MAX")
        if self.base == "uint32_t" and self.value.end:
            return (self.value.end, "CIRCG_NONE - 1", *["CIRCG_NONE"] * (not self.value.none))
        if self.base == "size_t":
            wrong = () if self.value.loose else (f"{self.code} - 1", f"{self.code} + 1", "0")
            return (*wrong, "SIZE_MAX")
        if self.base in BAD_NUMBERS:
            return BAD_NUMBERS[self.base]
        sys.exit(f"valid_calls.py has no range for `{self.name}` of circg_{self.function}")

    def changes(self):
        """Each is a statement, and whether the call is still valid after it."""
        target = f"{self.name}_items[0]" if self.is_array else f"the_{self.name}"
        if self.is_pointer:
            yield f"the_{self.name} = NULL", self.value.null
        if self.value.none:
            yield f"{target} = CIRCG_NONE", True
        if self.is_array and self.base in BAD_MEMBERS:
            yield from ((f"{target}.{change}", False) for change in BAD_MEMBERS[self.base])
        else:
            yield from ((f"{target} = {bad}", False) for bad in self.bad_values())


def parameters_of(function, declarations):
    parameters = []
    for declaration in re.findall(r"[^, ][^,]*", " ".join(declarations.split())):
        if declaration != "void":
            outputs = sum(parameter.is_output for parameter in parameters)
            parameters.append(Parameter(function, declaration, outputs))
    return parameters


def refusals(function, change):
    """A huge number may also meet a limit."""
    names = ["ARGUMENT", *OTHER_ERRORS.get(function, []), *["LIMIT"] * change.endswith("_MAX")]
    return " | ".join(f"1U << CIRCG_ERR_{name}" for name in names)


def ending(returns, function, parameters):
    """The call, and what it gives as a status."""
    call = f"circg_{function}({', '.join('the_' + parameter.name for parameter in parameters)})"
    if returns == "void":
        return [f"{call};", "return CIRCG_OK;"]
    if returns != "circg_status":
        return [f"return {call} ? CIRCG_OK : CIRCG_ERR_ARGUMENT;"]
    releases = [f"if (status == CIRCG_OK) {parameter.base}_free(*the_{parameter.name});"
                for parameter in parameters if parameter.type == f"{parameter.base} **"]
    return [f"circg_status status = {call};", *releases, "return status;"]


def case_of(returns, function, declarations):
    parameters = parameters_of(function, declarations)
    changes = [change for parameter in parameters for change in parameter.changes()]
    if returns != "circg_status":  # It cannot refuse, so it must bear anything.
        changes = [(change, True) for change, _ in changes]
    if returns != "void":  # Closing the world is the valid call of each that releases.
        changes.insert(0, ("(void)0", True))
    changes.sort(key=lambda change: change[1])
    success = "1U << " + ("CIRCG_ERR_PLUGIN" if function == "context_fail" else "CIRCG_OK")
    return "\n".join([
        f"static circg_status call_{function}(struct world *world, struct outputs *outputs,",
        "    size_t variant)\n{\n    (void)world, (void)outputs;",
        *(parameter.declaration() for parameter in parameters),
        # A compound literal in a change must live until the call, so none is in a block.
        *(f"    variant == {number} ? (void)({change}) : (void)0;"
          for number, (change, _) in enumerate(changes)),
        *("    " + line for line in ending(returns, function, parameters)),
        f"}}\n\nstatic const struct variant variants_of_{function}[] = {{",
        *(f'    {{"{change.removeprefix("the_").replace("(void)0", "unchanged")}", '
          f"{success if valid else refusals(function, change)}}}," for change, valid in changes),
        "};\n"])


def main(plugin, output, depfile):
    functions = [(returns.strip(), name, declarations)
                 for returns, name, declarations in FUNCTION.findall(TEXT)]
    names = {name for _, name, _ in functions}
    if len(names) != len(re.findall(r"^CIRCG_API ", TEXT, re.M)) or CALLS.keys() - names:
        sys.exit("a function was not understood, or valid_calls.py names one that is not there")
    rows = [f'    {{"circg_{name}", call_{name}, variants_of_{name}, sizeof variants_of_{name} / '
            f"sizeof(struct variant), {int('*ctx' in declarations)}}},"
            for _, name, declarations in functions]
    Path(output).write_text("\n".join([
        '#include "arguments/cases.h"\n\n#include <math.h>\n',
        f'#define PLUGIN_PATH "{Path(plugin).resolve()}"\n',
        *(case_of(*function) for function in functions),
        "const struct function_case function_cases[] = {", *rows, "};",
        f"const size_t function_case_count = {len(rows)};\n"]))
    escaped = [str(header).replace(" ", r"\ ") for header in HEADERS]
    Path(depfile).write_text(f"{output}: {' '.join(escaped)}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
