"""The C interface of a folder of headers: as abidw sees it, and as a list of plain facts."""
import re
import subprocess
from pathlib import Path

SUPPRESSIONS = Path(__file__).with_name("growing.abignore")
FUNCTION = re.compile(r"CIRCG_API ([\w *]+?)(circg_\w+)(\([^)]*\));")
FROZEN_MACRO = re.compile(
    r"^#define (CIRCG_(?!API|VERSION_MINOR|PLUGIN_(?:LINKAGE|EXPORT))\w+) +([^\\\n]*)", re.M)


def text_of(include):
    text = "".join(path.read_text() for path in sorted((include / "circgraph").glob("*.h")))
    return re.sub(r"/\*.*?\*/", " ", text, flags=re.S)


def declarations_of(include):
    text = re.sub(r"^#(.*\\\n)*.*", " ", text_of(include), flags=re.M)
    return " ".join(text.split()).replace("( ", "(")


def release_of(include):
    return ".".join(re.findall(r"#define CIRCG_VERSION_M..OR (\d+)", text_of(include)))


def functions_of(include):
    return sorted(name for _, name, _ in FUNCTION.findall(declarations_of(include)))


def without_names(parameters):
    return re.sub(r"(?<=[ *])\w+(?=[,)])", "", parameters).replace(" ,", ",").replace(" )", ")")


def struct_facts(struct, body):
    members = [member.strip() for member in body.split(";")[:-1]]
    if members[0] != "size_t size":
        yield f"struct {struct} has {len(members)} members"
    for place, member in enumerate(members):
        pointer = re.fullmatch(r"(.*)\(\*(\w+)\)(.*)", member)
        if pointer:
            kind, name = f"{pointer[1]}(*){without_names(pointer[3])}", pointer[2]
        else:
            kind, name = re.fullmatch(r"(.*?)(\w+)", member).groups()
        yield f"member {struct}[{place}] is {kind.strip()}"
        if name != "reserved":
            yield f"member {struct}.{name} is [{place}]"


def facts_of(include):
    """What abidiff cannot see too: constants, which no signature names, and each member of a
    struct that may grow."""
    text = declarations_of(include)
    for header in sorted((include / "circgraph").glob("*.h")):
        yield f"header {header.name}"
    for name, value in FROZEN_MACRO.findall(text_of(include)):
        yield f"macro {name} {value}".strip()
    for body in re.findall(r"enum \{([^}]*)\}", text):
        for member in body.split(","):
            yield f"constant {member.strip()}"
    for base, name in re.findall(r"typedef (\w+|struct \w+) (\w+);", text):
        yield f"type {name} is {base}"
    for gives, name, takes in re.findall(r"typedef ([\w *]+)\(\*(\w+)\)(\([^)]*\));", text):
        yield f"type {name} is {gives}(*){without_names(takes)}"
    for struct, body in re.findall(r"struct (\w+) \{([^}]*)\}", text):
        yield from struct_facts(struct, body)
    for gives, name, takes in FUNCTION.findall(text):
        yield f"function {name} is {gives}{without_names(takes)}"


def build_outline(include, version_script, folder):
    """A library with the headers' functions, empty, and their types as debug information.

    The compiler holds the real library to the same headers. This one builds in a moment and has no
    private type, where the real one would need a second, whole build with -g."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "include").symlink_to(include)
    (folder / "outline.c").write_text("#include <circgraph/circgraph.h>\n" + "".join(
        f"{gives}{name}{takes} {{}}\n" for gives, name, takes
        in FUNCTION.findall(declarations_of(include))))
    soname = "libcircgraph.so." + release_of(include).split(".")[0]
    subprocess.run(["cc", "-g", "-w", "-shared", "-fPIC", "-nostdlib", "-Iinclude", "outline.c",
                    f"-fdebug-prefix-map={folder}=.", f"-Wl,-soname,{soname}",
                    f"-Wl,--version-script={version_script}", "-o", soname],
                   cwd=folder, check=True)
    return folder / soname


def describe(library):
    return subprocess.check_output(
        ["abidw", "--no-corpus-path", "--no-comp-dir-path", "--no-show-locs", "--no-architecture",
         "--no-elf-needed", "--no-parameter-names", "--type-id-style", "hash", library], text=True)


def abidiff_complaint(baseline, library):
    """Empty if all that changed is an addition."""
    done = subprocess.run(["abidiff", "--no-added-syms", "--no-architecture", "--suppressions",
                           SUPPRESSIONS, baseline, library], capture_output=True, text=True)
    return f"abidiff: exit {done.returncode}\n{done.stdout}{done.stderr}" if done.returncode else ""


def symbols_of(library):
    listing = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    return sorted(re.findall(r" [^A] (\S+)", listing))
