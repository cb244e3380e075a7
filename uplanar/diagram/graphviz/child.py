"""The program that runs Graphviz: DOT in, one output format out.

It runs in a forked process or as a script. It imports nothing of uplanar, and of PyGraphviz only
the extension module, so that it starts quickly.
"""

import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, ModuleSpec
from types import ModuleType

MISSING, FAILED = 3, 4
FIXED_DATE = {"SOURCE_DATE_EPOCH": "0"}  # in a PDF
_MOST_MEMORY = 4 << 30  # beyond what the process has when it starts
_loaded: dict[str, ModuleType] = {}


def extension(folder: str) -> ModuleType:
    """PyGraphviz's binding of Graphviz, from the folder of that package."""
    if folder in _loaded:
        return _loaded[folder]
    name = "pygraphviz._graphviz"
    if sys.platform == "win32" and os.path.isdir(folder + ".libs"):
        os.add_dll_directory(folder + ".libs")
    for suffix in EXTENSION_SUFFIXES:
        if folder and os.path.exists(path := os.path.join(folder, "_graphviz" + suffix)):
            loader = ExtensionFileLoader(name, path)
            module = loader.create_module(ModuleSpec(name, loader, origin=path))
            module.__file__ = path
            loader.exec_module(module)
            return _loaded.setdefault(folder, module)
    raise ImportError("PyGraphviz is not installed")


def main(folder: str, engine: str, output_format: str, seconds: str, *switches: str) -> int:
    """``switches`` are the Boolean variables of Graphviz's library that dot's flags would set."""
    try:
        graphviz = extension(folder)
        context = graphviz.gvContextWithBuiltins()
    except (ImportError, AttributeError) as error:
        os.write(2, f"Error: {error}\n".encode(errors="replace"))
        return MISSING
    _limit(float(seconds))
    for name in switches:
        _switch_on(name, folder, str(graphviz.__file__))
    with open(0, closefd=False) as source:
        graph = graphviz.agread(source, None)
    if graphviz.gvLayout(context, graph, engine.encode()):
        return FAILED
    with open(1, "wb", closefd=False) as target:
        if output_format.partition(":")[0] in ("gd", "gd2"):  # which can only go to a file
            failed = graphviz.gvRender(context, graph, output_format.encode(), target)
        else:
            failed, content = graphviz.gvRenderData(context, graph, output_format.encode())
            target.write(content or b"")
    return FAILED if failed else 0


def _limit(seconds: float) -> None:
    """The timer ends a hang even if the parent has been killed. With 0 there is none."""
    if sys.platform == "win32":
        return
    import resource
    import signal

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if resource.getrlimit(resource.RLIMIT_DATA)[0] == resource.RLIM_INFINITY:
        most = _MOST_MEMORY + _inherited_memory()
        try:  # noqa: SIM105, as contextlib is slow to load
            resource.setrlimit(resource.RLIMIT_DATA, (most, most))
        except (ValueError, OSError):
            pass  # not every system has this limit
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
    signal.setitimer(signal.ITIMER_REAL, seconds)


def _inherited_memory() -> int:
    try:
        with open("/proc/self/statm", "rb") as file:
            return int(file.read().split()[5]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0


def _switch_on(name: str, folder: str, library: str) -> None:
    import ctypes

    if sys.platform == "win32":  # where a library does not show the names of those that it uses
        beside = folder + ".libs"
        library = os.path.join(beside, min(f for f in os.listdir(beside) if f.startswith("gvc")))
    ctypes.c_bool.in_dll(ctypes.CDLL(library), name).value = True


if __name__ == "__main__":
    os._exit(main(*sys.argv[1:]))
