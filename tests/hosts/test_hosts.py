"""Hosts outside the tree build against the installed library, and place a board."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support.kicad_view import BoardView
from support.project import BUILD, EXAMPLES, ROOT, run_json

HERE = Path(__file__).parent


def call(*words, **environment):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True,
                          env={**os.environ, **{k: str(v) for k, v in environment.items()}})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def libraries(tmp_path_factory):
    """The library's folder in an installation that lies elsewhere than it was configured for."""
    stage = tmp_path_factory.mktemp("stage")
    call("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", stage)
    return next(stage.rglob("circgraph.pc")).parents[1]


def prefix_of(libraries):
    return next(folder for folder in libraries.parents if (folder / "include").is_dir())


def flags_of(libraries, *how):
    return call("pkg-config", f"--define-variable=prefix={prefix_of(libraries)}", "--cflags",
                "--libs", *how, "circgraph", PKG_CONFIG_PATH=libraries / "pkgconfig").split()


def expect_moves(program, shared, **environment):
    output = call(program, **environment)
    moves = re.findall(r"(\w+): x (\S+) mm, y (\S+) mm, (\S+) degrees", output)
    assert [move[0] for move in moves] == ["U1", "C1", "R1", "D1"]
    assert all(0 < float(x) < 25 and 0 < float(y) < 15 for _, x, y, _ in moves)
    assert {move[3] for move in moves[2:]} <= {"0", "180"}
    assert ("[libcircgraph.so.1]" in call("readelf", "--dynamic", program)) == shared


def test_a_c_host_links_the_shared_library_by_pkg_config(libraries, tmp_path):
    call("cc", "-std=c99", "-Wall", "-Werror", EXAMPLES / "host.c", *flags_of(libraries),
         "-o", tmp_path / "host")
    expect_moves(tmp_path / "host", shared=True, LD_LIBRARY_PATH=libraries)


def test_a_c_host_links_the_static_library_by_pkg_config(libraries, tmp_path):
    flags = [flag.replace("-lcircgraph", "-l:libcircgraph.a")
             for flag in flags_of(libraries, "--static")]
    call("cc", EXAMPLES / "host.c", *flags, "-o", tmp_path / "host")
    expect_moves(tmp_path / "host", shared=False)


def test_a_cpp_host_finds_both_libraries_with_cmake(libraries, tmp_path):
    shutil.copy(HERE / "cmake" / "CMakeLists.txt", tmp_path)
    shutil.copy(EXAMPLES / "host.c", tmp_path / "host.cpp")
    call("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja",
         f"-DCMAKE_PREFIX_PATH={prefix_of(libraries)}")
    call("cmake", "--build", tmp_path / "build")
    expect_moves(tmp_path / "build" / "host", shared=True)
    expect_moves(tmp_path / "build" / "static-host", shared=False)


def test_a_meson_host_builds_the_library_as_its_subproject(tmp_path):
    shutil.copy(HERE / "subproject" / "meson.build", tmp_path)
    shutil.copy(EXAMPLES / "host.c", tmp_path)
    (tmp_path / "subprojects").mkdir()
    (tmp_path / "subprojects" / "circgraph").symlink_to(ROOT)
    call("meson", "setup", tmp_path / "build", tmp_path, "--buildtype=plain",
         "--wrap-mode=forcefallback")
    call("ninja", "-C", tmp_path / "build", "host")
    expect_moves(tmp_path / "build" / "host", shared=True)


def test_a_plugin_builds_by_pkg_config_and_places_the_example(libraries, tmp_path):
    assert len((EXAMPLES / "polarity.c").read_text().splitlines()) < 100
    source = shutil.copy(EXAMPLES / "polarity.c", tmp_path)
    plugin = tmp_path / "polarity.so"
    includes = [flag for flag in flags_of(libraries) if flag.startswith("-I")]
    call("cc", "-std=c99", "-Wall", "-Werror", "-shared", "-fPIC", "-Wl,--no-undefined", *includes,
         source, "-o", plugin)

    def count_reversed_diodes(budget):
        placed = tmp_path / "placed.kicad_pcb"
        assert run_json("place", EXAMPLES / "four-channel.kicad_pcb", "-o", placed, "--effort",
                        "fast", "--plugin", plugin, "--placer", "polarity",
                        "--set", f"polarity.budget={budget}")["legal"]
        return sum(part.pose[1] % 360 >= 180 for reference, part in BoardView(placed).items()
                   if re.fullmatch(r"D\d+", reference))

    assert count_reversed_diodes(-1000) > 0
    assert count_reversed_diodes(1000) == 0
