"""What the built library and its headers show: no printing, no globals, a prefix, few needs."""
import re
import subprocess

from support.project import BUILD, ROOT

SHARED_LIBRARY = BUILD / "lib" / "libcircgraph.so"
HEADERS = re.sub(r"/\*.*?\*/", "", "".join(
    path.read_text() for path in (ROOT / "include" / "circgraph").glob("*.h")), flags=re.S)


def output_of(*command):
    return subprocess.check_output(command, text=True)


def imports_among(pattern):
    imported = re.findall(r" U (\w+)", output_of("nm", "-D", SHARED_LIBRARY))
    assert "memcpy" in imported
    return [name for name in imported if re.fullmatch(rf"_*({pattern})(_chk)?", name)]


def test_nothing_in_the_library_prints_exits_or_handles_a_signal():
    assert not imports_among(
        r"v?[fd]?printf|f?puts|f?putc|putchar|fwrite|perror|syslog|v?(err|warn)x?|std(in|out|err)|"
        r"(quick_|at)?[eE]xit|pthread_exit|abort|assert_fail|raise|kill|alarm|setitimer|"
        r"(sysv_)?signal|sigaction|v?fork|system|popen")


def test_the_library_neither_uses_nor_changes_what_a_process_shares():
    assert not imports_among(
        r"setlocale|uselocale|localeconv|ctype_\w+|to(upper|lower)|strn?casecmp|strcoll|"
        r"strto(d|f|ld)|atof|(isoc\d+_)?v?s?scanf|s?rand(om)?|[dlm]rand48|strtok|strerror|"
        r"(local|gm|c)time|lgamma|(set|put)env|chdir|umask|fesetround|"
        r"xmlCleanupParser|xmlMemSetup|xmlSetExternalEntityLoader|xmlSetGenericErrorFunc")


def test_the_only_writable_global_is_the_turn_for_cbc():
    table = output_of("objdump", "--syms", BUILD / "lib" / "libcircgraph.a")
    variables = re.findall(r"^\w+ .{7} (\S+)\t(?!0+ )\w+ .*?(\S+)$", table, re.M)
    assert any(section.startswith(".rodata") for section, _ in variables)
    assert {name for section, name in variables
            if re.match(r"\.t?bss|\.t?data(?!\.rel\.ro)|\*COM", section)} <= {"solving_process"}


def test_the_headers_have_only_types_that_ctypes_and_every_build_agree_on():
    assert not re.findall(r"\b(?:int|long|short|unsigned|bool|float|union|va_list)\b|\.\.\.|"
                          r"enum \w+|typedef enum", HEADERS)
    conditions = " ".join(re.findall(r"^#\s*(?:el)?if\w* (.*)", HEADERS, re.M))
    assert set(re.findall(r"CIRCG_\w+", conditions)) == {"CIRCG_BUILDING"}


def test_each_handle_that_a_call_gives_is_opaque_and_has_its_free_function():
    given = set(re.findall(r"(?<!const )\b(circg_\w+) \*\*", HEADERS))
    assert "circg_placement" in given
    for handle in given:
        assert f"void {handle}_free({handle} *" in HEADERS
        assert f"struct {handle} {{" not in HEADERS


def test_every_symbol_has_our_prefix_in_the_static_library_too():
    names = re.findall(r"^\w+ [A-Z] (\S+)", output_of("nm", BUILD / "lib" / "libcircgraph.a"), re.M)
    assert "circg_version" in names
    assert not [name for name in names if not name.startswith("circg_")]


def test_the_library_needs_only_the_c_runtime_libxml2_and_pcre2():
    needed = set(re.findall(r"NEEDED +(\w+)", output_of("objdump", "-p", SHARED_LIBRARY)))
    assert needed - {"libm", "libdl", "libpthread", "ld"} == {"libc", "libxml2", "libpcre2"}


def test_the_kicad_plugin_calls_the_editor_in_one_file():
    assert [path.name for path in (ROOT / "bindings" / "kicad").rglob("*.py")
            if re.search(r"(import|from) pcbnew", path.read_text())] == ["editor.py"]
