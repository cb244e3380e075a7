"""The public surface of the uplanar that is imported, and one object of each public class.

To record both for a release: ``python -c "import surface; surface.main()" > release-N.json``.
"""

import argparse
import base64
import inspect
import json
import pickle
import tempfile
import zlib
from pathlib import Path

from pysat.formula import WCNF

import uplanar
from uplanar.cli.parser import _parser

SPECIAL = {"__bool__", "__iter__", "__len__", "__getitem__", "__str__"}
HARD = ["am", "bm", "ax", "ay", "bx", "by", "mx", "my"]
STYLED = """digraph {
    label = "all"; compound = true
    subgraph cluster_in { label = "in"; a [shape=record, label="<p> p|q"]; b [xlabel="x"] }
    a:p -> b [label="l", headlabel="h"]; b -> b; c -> a [lhead=cluster_in]; c -> <d>
}"""


def always_no(instance):
    return False


def samples():
    """By name, objects that the public functions return."""
    hard = uplanar.Instance(edges=map(tuple, HARD))
    diamond = uplanar.Instance(edges=map(tuple, ["sa", "sb", "at", "bt"]))
    pinned = uplanar.Instance(
        edges=diamond.edges,
        positions={"s": (0, 0), "a": (0.5, 1)},
        drawn_edges=[{"edge": ("s", "a")}],
    )
    k5 = uplanar.Instance(edges=[(u, v) for v in range(5) for u in range(v)])
    drawn, book = uplanar.solve(pinned), uplanar.book_embedding(diamond, "sabt")
    tree = uplanar.UPTree(diamond, ("s", "a"))
    agreement = uplanar.crosscheck(diamond, always_no, methods=[], backends=[])
    formulation = uplanar.formulate(diamond, WCNF())
    row = (Path(__file__).parent.parent / "released" / "1" / "batch.jsonl").read_text()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "rows.jsonl").write_text(row)
        report = uplanar.report(Path(folder, "rows.jsonl"))
        Path(folder, "styled.dot").write_text(STYLED)
        diagram = uplanar.draw(Path(folder, "styled.dot"))
    return {
        "Instance": pinned,
        "Result": drawn,
        "Result, not yet drawn": uplanar.solve(diamond),
        "Result, not planar": uplanar.solve(k5),
        "Reason": uplanar.solve(hard).reason,
        "Drawing": drawn.drawing,
        "Drawing.edges[0]": drawn.drawing.edges[0],
        "BookEmbedding": book,
        "BookEmbedding.edges[0]": book.edges[0],
        "Repair": uplanar.repair(hard, "edges"),
        "Report": report,
        "Agreement": agreement,
        "Disagreement": agreement.disagreements[0],
        "UPTree": tree,
        "UPTree.root": tree.root,
        "Transformed": uplanar.transforms.remove_drawn_edges(pinned),
        "InputError": uplanar.InputError("why"),
        "Repair, with crossings": uplanar.repair(hard, "crossings"),
        "Proof": uplanar.prove(hard),
        "Diagram": diagram,
        "Diagram.routes[0]": diagram.routes[0],
        "Diagram, of an instance": uplanar.draw(hard),
        "Formulation": formulation,
        "ModelResult": formulation.solve(),
    }


def parameters(function):
    """Each as its name, its kind, and its default if it has one."""
    return [
        [each.name, each.kind.name, *([repr(each.default)] * (each.default is not each.empty))]
        for each in inspect.signature(function).parameters.values()
    ]


def members(value):
    """Each with its parameters, or ``None`` if it is no method of uplanar's."""
    found = {}
    for name in dir(value):
        member = inspect.getattr_static(value, name)
        function = getattr(member, "__func__", member)
        ours = inspect.isfunction(function) and function.__module__.startswith("uplanar")
        inherited = any(hasattr(base, name) for base in (dict, tuple, Exception)) and not ours
        if (not name.startswith("_") and not inherited) or (name in SPECIAL and ours):
            found[name] = parameters(getattr(value, name)) if ours else None
    return found


def names():
    """The parameters of each function and constructor, and the built-in bases of each class."""
    found = {}
    for prefix, module in (("", uplanar), ("transforms.", uplanar.transforms)):
        for name in module.__all__:
            value, entry = getattr(module, name), {}
            if inspect.isfunction(value) or name in ("Instance", "UPTree", "Drawing"):
                entry["parameters"] = parameters(value)
            if inspect.isclass(value):
                entry["bases"] = [c.__name__ for c in value.__mro__ if c.__module__ == "builtins"]
            found[prefix + name] = entry
    return found


def arguments(parser):
    """By flag, or by place for a positional argument."""
    found = {}
    positional = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        for name in action.option_strings or [f"argument {positional.index(action) + 1}"]:
            choices = None if action.choices is None else list(action.choices)
            found[name] = {"values": action.nargs, "choices": choices, "required": action.required}
    return found


def commands():
    top = _parser()
    (subparsers,) = (each for each in top._actions if isinstance(each, argparse._SubParsersAction))
    return {name: arguments(parser) for name, parser in {"": top, **subparsers.choices}.items()}


def record():
    objects = samples()
    return {
        "names": names(),
        "members": {name: members(value) for name, value in objects.items()},
        "commands": commands(),
        "pickles": {
            name: base64.b64encode(zlib.compress(pickle.dumps(value))).decode()
            for name, value in objects.items()
        },
    }


def main():
    sections = (
        f'"{key}": {{\n' + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in part.items())
        for key, part in record().items()
    )
    print("{" + "\n},\n".join(sections) + "\n}}")
