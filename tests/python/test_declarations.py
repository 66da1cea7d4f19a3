"""The binding's declarations against the headers, so that neither drifts."""
import ast
import ctypes
import enum
import graphlib
import inspect
import re
import runpy
import subprocess

import circgraph
from circgraph import _abi
from circgraph._handles import Column, Handle
from support.project import ROOT

PACKAGE = ROOT / "bindings" / "python" / "circgraph"
SOURCE = "".join(path.read_text() for path in PACKAGE.glob("*.py") if path.name != "_abi.py")
NOT_FOR_PYTHON = {
    "circg_context_new_with_allocator",  # Worker threads would queue for the interpreter's lock.
    "circg_neighborhoods_basis",  # It only saves a C host from asking the roles for the same.
    # These are the steps of circg_report_add_measured() and circg_report_add_structure().
    *(f"circg_report_add_{step}" for step in "board placement groups classes hierarchy".split()),
    "circg_host_table",  # It serves plug-ins that cannot link the library.
}
# Spells a type as a letter for its kind, and its size.
DESCRIBE = """
#include <circgraph/circgraph.h>
#include <cstdio>
#include <type_traits>
using namespace std;
template <class T> void kind() {
    if constexpr (is_void_v<T>) printf(" void");
    else if constexpr (is_pointer_v<T>) {
        using U = remove_cv_t<remove_pointer_t<T>>;
        printf(" *");
        if constexpr ((is_arithmetic_v<U> && sizeof(int) <= sizeof(conditional_t<
                is_arithmetic_v<U>, U, char>)) || is_pointer_v<U>) kind<U>();
    } else printf(" %c%zu", is_class_v<T> ? 's' : is_floating_point_v<T> ? 'f' :
                  is_signed_v<T> ? 'i' : 'u', sizeof(T));
}
template <class R, class... A> void call(R (*)(A...)) { kind<R>(); (kind<A>(), ...); }
int main() {
"""


def kind(declared):
    if declared is None:
        return " void"
    if issubclass(declared, ctypes._Pointer):
        target = declared._type_
        return " *" + ("" if issubclass(target, ctypes.Structure) else kind(target))
    if declared in (ctypes.c_void_p, ctypes.c_char_p) or issubclass(declared, ctypes._CFuncPtr):
        return " *"
    if issubclass(declared, ctypes.Structure):
        return f" s{ctypes.sizeof(declared)}"
    letter = "f" if declared is ctypes.c_double else "i" if declared(-1).value < 0 else "u"
    return f" {letter}{ctypes.sizeof(declared)}"


def facts():
    """Each is a name, C++ that prints what the headers say, and what the binding says."""
    for name, types in _abi.FUNCTIONS.items():
        yield name, f"call(decltype(&{name})());", "".join(map(kind, types))
    for name, declared in vars(_abi).items():
        if name.endswith("_fn"):
            types = [declared._restype_, *declared._argtypes_]
            yield name, f"call({name}());", "".join(map(kind, types))
        elif name.startswith("circg_"):
            yield name, f"kind<{name}>();", kind(declared)
            for field, field_type in declared._fields_:
                yield (f"{name}.{field}", f"kind<decltype({name}::{field})>();"
                       f'printf(" %zu", offsetof({name}, {field}));',
                       f"{kind(field_type)} {getattr(declared, field).offset}")
        elif isinstance(declared, enum.EnumMeta) and declared.__members__:
            for member, value in declared.__members__.items():
                constant = declared.__doc__.replace("*", member)
                yield constant, f'printf(" %d", {constant});', f" {int(value)}"


def test_the_declarations_are_those_of_the_headers():
    translate = runpy.run_path(ROOT / "scripts" / "declare_python_abi.py")["translate"]
    assert (PACKAGE / "_abi.py").read_text() == translate(), "run scripts/declare_python_abi.py"
    headers = "".join(path.read_text() for path in (ROOT / "include" / "circgraph").glob("*.h"))
    assert set(_abi.FUNCTIONS) == set(re.findall(r"^CIRCG_API [^(;]*?(\w+)\(", headers, re.M))


def test_the_compiler_agrees_on_every_type_offset_and_constant(tmp_path):
    known = list(facts())
    program = DESCRIBE + "".join(f'printf("\\n{name}"); {code}\n' for name, code, _ in known) + "}"
    subprocess.run(["c++", "-std=c++17", "-xc++", "-", "-I", ROOT / "include", "-o",
                    tmp_path / "describe"], input=program, text=True, check=True)
    printed = subprocess.check_output([tmp_path / "describe"], text=True)
    assert printed.split("\n")[1:] == [name + said for name, _, said in known]


def subclasses(base):
    return [kind for child in base.__subclasses__() for kind in (child, *subclasses(child))]


def test_no_modules_import_each_other_in_a_circle():
    imports = {path.stem: {node.module or alias.name for node in ast.walk(ast.parse(text))
                           if isinstance(node, ast.ImportFrom) and node.level
                           for alias in node.names}
               for path in PACKAGE.glob("*.py") for text in [path.read_text()]}
    assert list(graphlib.TopologicalSorter(imports).static_order())[-1] == "__init__"


def test_every_function_is_reached_from_python():
    reached = set(re.findall(r'"(circg_\w+)"', SOURCE))
    kinds = [kind for kind in subclasses(Handle) if hasattr(kind, "_kind")]
    reached |= {f"circg_{handle._kind}_free" for handle in kinds}
    reached |= {f"circg_{handle._kind}_{column.getter}" for handle in kinds
                for column in vars(handle).values() if isinstance(column, Column)}
    assert reached == set(_abi.FUNCTIONS) - NOT_FOR_PYTHON


def test_all_that_is_public_has_a_docstring():
    for name in circgraph.__all__:
        thing = getattr(circgraph, name)
        assert thing.__doc__, name
        for member, value in vars(thing).items() if inspect.isclass(thing) else ():
            if not member.startswith("_") and (inspect.isfunction(value)
                                               or isinstance(value, (property, Column))):
                assert value.__doc__, f"{name}.{member}"
