"""Finding the shared library, and calling its functions with checked arguments."""
import ctypes
import functools
import importlib
import os
import sys
from pathlib import Path
from typing import Any, Optional, Union

from . import _abi

FilePath = Union[str, "os.PathLike[str]"]

INTEGERS = (ctypes.c_int32, ctypes.c_uint32, ctypes.c_int64, ctypes.c_uint64, ctypes.c_size_t)


def library_path() -> str:
    """The one that the user names, or that of the wheel, of this checkout, or of the system."""
    if os.environ.get("CIRCGRAPH_LIBRARY"):
        return os.environ["CIRCGRAPH_LIBRARY"]
    suffix = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
    package = Path(__file__).resolve().parent
    folders = [package]
    if package.parent.parent.name == "bindings":
        build = os.environ.get("CIRCGRAPH_BUILD", package.parents[2] / "build" / "release")
        folders.append(Path(build) / "lib")
    for folder in folders:
        if (folder / f"libcircgraph{suffix}").is_file():
            return str(folder / f"libcircgraph{suffix}")
    # That module takes longer to import than a small board to read.
    installed: Optional[str] = importlib.import_module("ctypes.util").find_library("circgraph")
    if installed is None:
        raise ImportError("libcircgraph was not found: install the package with pip, build the "
                          "checkout with ./run, or set CIRCGRAPH_LIBRARY to the library's path")
    return installed


def load() -> ctypes.CDLL:
    path = library_path()
    try:
        return ctypes.CDLL(path)
    except OSError as problem:
        raise ImportError(f"libcircgraph could not be loaded: {problem}", path=path) from problem


LIBRARY = load()


@functools.lru_cache(maxsize=None)
def function(name: str) -> Any:
    bound = LIBRARY[name]
    bound.restype, *parameters = _abi.FUNCTIONS[name]
    bound.argtypes = parameters
    return bound


def encode(text: FilePath) -> bytes:
    encoded = os.fspath(text).encode("utf-8", "surrogateescape")
    if b"\0" in encoded:
        raise ValueError(f"{text!r} holds a zero byte")
    return encoded


def decode(text: Union[bytes, None]) -> str:
    return (text or b"").decode("utf-8", "surrogateescape")


def converted(value: Any, wanted: Any) -> Any:
    """Left alone, ctypes would wrap an integer around, and cut a text at a zero byte."""
    if wanted in INTEGERS:
        if wanted(value).value != value:
            raise ValueError(f"{value} is out of range")
        if type(value) is _abi.Side and wanted is not ctypes.c_int32:
            raise TypeError(f"this takes a set of sides: write Sides.{value.name}, not "
                            f"Side.{value.name}")
    elif wanted is ctypes.c_char_p:
        if isinstance(value, (str, os.PathLike)):
            return encode(value)
        if value is not None and not isinstance(value, bytes):
            raise TypeError(f"expected a text or a path, not {type(value).__name__}")
    elif wanted is ctypes.c_void_p and isinstance(value, (int, str, bytes)):
        raise TypeError(f"expected an object of circgraph, not {type(value).__name__}")
    return value


def invoke(name: str, *arguments: Any) -> Any:
    bound = function(name)
    return bound(*map(converted, arguments, bound.argtypes))
