"""Compiles the kernels with Cython. Everything else about the package is in pyproject.toml.

The modules of a kernel are joined into one, so that calls between them are C calls, and their
annotations are turned into C types. ``uplanar/runtime/native.py`` has the rules that this relies
on. If there is no C compiler the install goes on, and the kernels run as Python.
"""

import ast
import os
import re
import runpy
import shutil
import subprocess
import sys
from copy import copy
from graphlib import TopologicalSorter
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError, CompileError

KERNELS = runpy.run_path("uplanar/runtime/kernels.py")
CYTHON_FLAGS = ["-3", "-X", "infer_types=True,auto_pickle=False"]
OPTIMISATION = [] if re.search(r"(^|\s)-O", os.environ.get("CFLAGS", "")) else ["-O2"]
C_FLAGS = [*OPTIMISATION, "-g0", "-ffp-contract=off"]
POINTERS = {"Ints": "p_longlong", "Floats": "p_double"}
C_TYPES = {"int": "longlong", "float": "double", "bool": "bint", **POINTERS}
FAILURE = {
    "None": "-1, check=False",
    "bool": "-1, check=False",
    "int": "-4611686018427387904, check=False",
}


def expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def cython(name: str) -> ast.expr:
    return expression(f"cython.{name}")


class CTypes(ast.NodeTransformer):
    """Makes extension types of classes and C functions of functions."""

    def visit_Module(self, node: ast.Module) -> ast.AST:
        classes = (each.name for each in node.body if isinstance(each, ast.ClassDef))
        self.types = {*classes, *C_TYPES, "None", "list", "tuple", "dict", "set", "str", "bytes"}
        return self.generic_visit(node)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        node.decorator_list += cython("final"), cython("cclass")
        return self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        signature = [node.returns, *(argument.annotation for argument in node.args.args)]
        pointers = any(isinstance(each, ast.Name) and each.id in POINTERS for each in signature)
        for argument in node.args.args:
            argument.annotation = self.typed(argument.annotation)
        if not node.name.startswith("__"):
            node.decorator_list.append(cython("cfunc" if pointers else "ccall"))
            returns = ast.unparse(node.returns or ast.Constant(None))
            if returns in FAILURE:
                # A value that is never a result passes on an exception at the cost of one test.
                node.decorator_list.append(expression(f"cython.exceptval({FAILURE[returns]})"))
            if not any(isinstance(each, ast.For | ast.While) for each in ast.walk(node)):
                node.decorator_list.append(cython("inline"))
            node.returns = cython("int") if returns == "None" else self.typed(node.returns)
            if re.findall(r"\w+", returns)[0] not in self.types:
                node.returns = None  # Cython 3.1 refuses an alias or an abstract class here
        return self.generic_visit(node)

    def visit_Return(self, node: ast.Return) -> ast.AST:
        return ast.Return(node.value or ast.Constant(0))

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        constant = isinstance(node.annotation, ast.Subscript) and node.value is not None
        if constant and ast.unparse(node.annotation) == "Final[int]":
            declared = ast.Call(cython("declare"), [cython("longlong"), node.value], [])
            return ast.Assign([node.target], declared, lineno=0)
        node.annotation = self.typed(node.annotation) or node.annotation
        return node

    def typed(self, annotation: ast.expr | None) -> ast.expr | None:
        if isinstance(annotation, ast.Name) and annotation.id in C_TYPES:
            return cython(C_TYPES[annotation.id])
        return annotation


def joined(folder: Path) -> str:
    """The kernel's modules as one, each after those that it imports."""
    texts = KERNELS["sources"](folder)
    native = next(iter(texts))
    after = {
        path: [native] * (path != native) + KERNELS["imported"](path, text)
        for path, text in texts.items()
    }
    body: list[ast.stmt] = []
    homes: dict[str, Path] = {}
    for path in TopologicalSorter(after).static_order():
        for statement in ast.parse(texts[path]).body:
            if isinstance(statement, ast.ImportFrom) and (
                statement.level or (statement.module or "").startswith("uplanar")
            ):
                continue
            for name in defined(statement):
                if homes.setdefault(name, path) != path:
                    raise SystemExit(
                        f"{path}: {homes[name]} has the name {name} in this kernel too"
                    )
            body.append(statement)
    return ast.unparse(CTypes().visit(ast.Module(body, [])))


def defined(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    if isinstance(statement, ast.AnnAssign):
        return [ast.unparse(statement.target)]
    return list(map(ast.unparse, statement.targets)) if isinstance(statement, ast.Assign) else []


def translate(folder: Path) -> Path:
    """Write the kernel as one module. An unchanged file keeps its date, and so its build."""
    source = Path("build", "kernels", folder, f"{KERNELS['built_name'](folder)}.py")
    text = joined(folder)
    if not source.exists() or source.read_text(encoding="utf-8") != text:
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text(text, encoding="utf-8")
    return source


def extension(folder: Path) -> Extension:
    source = translate(folder)
    package = folder.parts if folder.parts[0] == "uplanar" else ("uplanar", *folder.parts)
    return Extension(
        ".".join((*package, source.stem)),
        [source.as_posix()],
        extra_compile_args=[] if sys.platform == "win32" else C_FLAGS,
        optional=os.environ.get("UPLANAR_KERNELS") != "compiled",
    )


class BuildKernels(build_ext):
    """Builds a kernel on each processor, and spends no time on Cython if there is no compiler."""

    def build_extensions(self) -> None:
        if all(each.optional for each in self.extensions) and not self.can_compile():
            self.warn("there is no C compiler with Python's headers, so the kernels run as Python")
            return
        self.parallel = self.parallel or os.cpu_count()
        self.extensions.sort(key=lambda each: -os.path.getsize(each.sources[0]))
        super().build_extensions()

    def can_compile(self) -> bool:
        probe = Path("build", "kernels", "probe.c")
        probe.write_text("#include <Python.h>\n", encoding="utf-8")
        try:
            self.compiler.compile([str(probe)], self.build_temp)
        except (CCompilerError, BaseError):
            return False
        return True

    def reuse(self, source: Path, wanted: Path) -> bool:
        """A build is named after its sources, so one in the kernel's folder is current."""
        built = Path(*source.parts[2:]).with_name(wanted.name)
        if built.exists() and built.resolve() != wanted.resolve():
            wanted.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(built, wanted)
        return built.exists()

    def build_extension(self, ext: Extension) -> None:
        """These run in threads, so Cython, which is Python itself, gets a process of its own."""
        source = Path(ext.sources[0])
        if self.editable_mode and self.reuse(source, Path(self.get_ext_fullpath(ext.name))):
            return
        target = source.with_suffix(".c")
        if not target.exists() or target.stat().st_mtime < source.stat().st_mtime:
            command = [sys.executable, "-m", "cython", *CYTHON_FLAGS, "--module-name", ext.name]
            # An installer may have put Cython on the path of this process only.
            environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
            if subprocess.run([*command, source, "-o", target], env=environment).returncode:
                target.unlink(missing_ok=True)
                raise CompileError(f"Cython cannot translate {source}")
        translated = copy(ext)
        translated.sources = [str(target)]
        super().build_extension(translated)


wanted = os.environ.get("UPLANAR_KERNELS") != "python" and "sdist" not in sys.argv
setup(
    ext_modules=list(map(extension, KERNELS["kernel_folders"](Path("uplanar")))) if wanted else [],
    cmdclass={"build_ext": BuildKernels},
)
