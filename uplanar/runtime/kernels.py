"""Finding the compiled form of a kernel.

A *kernel* is a folder of plain Python modules that ``setup.py`` also compiles into one extension
module. That module is named after a digest of its sources. So after an edit the old build is not
found, and the edited source runs instead. ``setup.py`` runs this file, which therefore imports
nothing from the package.
"""

import os
import re
import zlib
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from types import ModuleType

_RUNTIME = Path(os.path.abspath(__file__)).parent
MARKER = "compiled_kernel(__name__"  # in the __init__.py of each kernel
_INTERPRETED: list[str] = []  # the kernels that were loaded without a build
_IMPORT = re.compile(rb"\nfrom (\.+|uplanar\.)([\w.]+) import")  # ^ is much slower


def sources(folder: Path) -> dict[Path, bytes]:
    """The files that a kernel's extension module is made from, each with its text.

    They are ``native_c.py``, the kernel's own modules, and all that those import from the package.
    """
    return {Path(path): text for path, text in _texts(os.fspath(folder)).items()}


def imported(path: Path, text: bytes) -> list[Path]:
    """The modules of the package that this one imports, but for ``native.py``."""
    return list(map(Path, _imported(os.fspath(path), text)))


def _texts(folder: str) -> dict[str, bytes]:
    """On strings, since each kernel that is loaded comes here, and a ``Path`` is slow to make."""
    own: list[str] = []
    for inner, folders, names in os.walk(os.path.abspath(folder)):
        folders[:] = (name for name in folders if name != "__pycache__")
        own += (inner + os.sep + name for name in names if name[0] != "_" and name.endswith(".py"))
    waiting = [os.path.join(_RUNTIME, "native_c.py"), *sorted(own, key=lambda p: p.split(os.sep))]
    found: dict[str, bytes] = {}
    for path in waiting:
        if path not in found:
            with open(path, "rb", buffering=0) as file:
                found[path] = file.read().replace(b"\r\n", b"\n")
            waiting += _imported(path, found[path])
    return found


def _imported(path: str, text: bytes) -> list[str]:
    modules, package = [], os.path.dirname(_RUNTIME)
    for start, name in _IMPORT.findall(b"\n" + text):
        if name.rpartition(b".")[2] != b"native":
            relative = os.sep + name.decode().replace(".", os.sep) + ".py"
            root = path.rsplit(os.sep, len(start))[0] if start.startswith(b".") else package
            if root == package and not os.path.exists(root + relative):
                root = os.path.dirname(root)  # in a checkout, `exact` and `formulations` lie there
            modules.append(root + relative)
    return modules


def built_name(folder: Path) -> str:
    """The name of the extension module for the kernel's sources as they are now."""
    text = b"\0".join(_texts(os.fspath(folder)).values())
    return f"_built_{zlib.crc32(text):08x}{zlib.adler32(text):08x}"


def kernel_folders(package: Path) -> list[Path]:
    """In a checkout, two folders lie beside the package. Once installed they lie inside."""
    beside = [
        package.parent / name for name in ("exact", "formulations") if not (package / name).is_dir()
    ]
    inits = sorted(init for root in (package, *beside) for init in root.rglob("__init__.py"))
    return [init.parent for init in inits if MARKER in init.read_text(encoding="utf-8")]


def compiled_kernel(package: str, init_file: str) -> ModuleType | None:
    """The kernel's extension module, or ``None`` if its Python source has to run."""
    if _source_wanted():
        return None
    try:
        return import_module(f"{package}.{built_name(Path(init_file).parent)}")
    except ImportError:
        _INTERPRETED.append(package)
        return None


def running_compiled() -> bool:
    """A quick guess at ``all_compiled``, from one small kernel and those that have been loaded."""
    return not _source_wanted() and not _INTERPRETED and _is_built(_RUNTIME.parent / "model/kernel")


def all_compiled() -> bool:
    """Whether every kernel has a build that matches its source and will be used."""
    return not _source_wanted() and all(map(_is_built, kernel_folders(_RUNTIME.parent)))


def _is_built(folder: Path) -> bool:
    name = built_name(folder)
    return any((folder / (name + end)).exists() for end in EXTENSION_SUFFIXES)


def _source_wanted() -> bool:
    return os.environ.get("UPLANAR_KERNELS") == "python"
