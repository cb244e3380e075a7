"""``explain`` and ``repair``."""

import argparse
from collections.abc import Hashable, Sequence
from typing import Any

from ..errors import printable
from ..formats import jsontext, reading
from ..model.instance import Instance, summary
from ..model.rational import show
from ..model.reason import Reason
from ..pictures.output import check_picture, rendered
from ..runtime import exhaustion
from ..runtime.limits import LimitReached
from . import answering, console, options, proving, searching
from .console import UNKNOWN, say, working

_SHOWN = 40  # items of a list, in plain text


def add_commands(add: options.Add) -> None:
    explain = add(
        "explain",
        "find a minimal part of an instance that has no drawing",
        _explain,
        ["graph.dot", "graph.dot --json -o conflict.svg > conflict.json"],
    )
    repair = add(
        "repair",
        "find the fewest pins to release, edges to delete, or pairs of edges to cross",
        _repair,
        [
            "graph.dot --minimize crossings --time-limit 60 -o graph.svg",
            "pins.json --minimize pins",
            "pace.gr --minimize crossings -o pace.sol",
        ],
    )
    for parser, what in ((explain, "conflict"), (repair, "repair")):
        options.file(parser)
        options.output(parser, what)
        options.sources(parser)
        options.time_limit(parser, "then stop, with the best so far")
        searching.add_flags(parser, "stop")
    explain.add_argument("--proof", metavar="PROOF", help="show the part that this proof is about")
    repair.add_argument("--minimize", required=True, choices=("pins", "edges", "crossings"))


def _explain(arguments: argparse.Namespace) -> int:
    from ..diagnosis.conflicts import conflicts
    from ..diagnosis.deciding import decided
    from ..diagnosis.highlight import highlight
    from ..prover.parts import part_of_proof

    suffix = console.output_suffix(arguments, *filter(None, (arguments.file, arguments.proof)))
    settings = searching.settings(arguments)
    conflict, stopped, manner, why = None, "", "", ""
    try:
        instance, manner = answering.read(arguments)
        with exhaustion.AsLimit("explaining"), working("explaining", arguments.time_limit):
            if arguments.proof:
                proof = proving.read_document(arguments.proof)
                why = printable(proving.checked(instance, proof, arguments.proof))
                conflict = part_of_proof(instance, proof)
            elif not (result := decided(instance, settings)):
                assert result.reason is not None
                why = result.reason.message
                for smaller in conflicts(instance, result, settings):
                    conflict = smaller
    except LimitReached as limit:
        stopped = limit.args[1]
    if conflict is None:
        verdict = (
            f"unknown: {stopped}" if stopped else "yes: it has a drawing, so there is no conflict"
        )
        (console.warn if arguments.json else say)(f"{verdict}\n{manner}".rstrip())
        return UNKNOWN if stopped else 0
    document = jsontext.dumps(conflict.to_dict())
    if stopped:
        console.warn(f"{stopped}, so the conflict may not be minimal")
    lines = [f"no: {why}", manner, f"conflict: {summary(conflict)}"]
    say(document if arguments.json else "\n".join([*lines, *_spelt_out(conflict)]))
    if suffix == ".json":
        console.save(arguments, document + "\n")
    elif suffix is not None:
        try:
            with answering.drawing(arguments):
                figure = highlight(instance, conflict, console.sources(arguments), settings)
                content = rendered(figure, suffix)
        except LimitReached as limit:
            answering.unwritten(arguments.output, limit.args[1])
            return UNKNOWN
        console.save(arguments, content)
    return UNKNOWN if stopped else 0


def _name(instance: Instance, v: Hashable) -> str:
    return printable(f"{v} ({instance._captions[v]})" if v in instance._captions else str(v))


def _edge(instance: Instance, edge: Sequence[Any], arrow: str = "->") -> str:
    graph = f" of graph {edge[2]}" if len(edge) > 2 else ""
    return f"{_name(instance, edge[0])} {arrow} {_name(instance, edge[1])}{graph}"


def _some(title: str, items: list[str], count: int = 0) -> list[str]:
    """``items`` may be only the first few of ``count``."""
    count = max(count, len(items))
    more = [f"and {count - _SHOWN} more"] * (count > _SHOWN)
    return [f"  {title}: {', '.join(items[:_SHOWN] + more)}"] * bool(items)


def _spelt_out(part: Instance) -> list[str]:
    edges = [_edge(part, edge) for edge in part.edges]
    edges += (_edge(part, edge, "--") for edge in part.undirected_edges)
    edges += (_edge(part, (*e, i)) for i, each in enumerate(part.edge_sets) for e in each)
    fixed = [
        f"{_name(part, v)} at " + (f"height {y}" if x is None else show((x, y)))
        for v, (x, y) in part.positions.items()
    ]
    lines = _some("edges", edges) + _some("fixed", fixed)
    lines += _some("drawn", [_edge(part, edge, "--") for edge in part.drawn_edges])
    for key in ("incoming", "outgoing", "rotation"):
        orders = getattr(part, key).items()
        spelt = [f"{_name(part, v)}: [{' '.join(_name(part, w) for w in o)}]" for v, o in orders]
        lines += _some(key, spelt)
    return lines + _some(
        "outer face left of", [_edge(part, dart, "to") for dart in part.outer_face]
    )


def _repair(arguments: argparse.Namespace) -> int:
    from ..diagnosis.model import INTERRUPTED, Repair, check_output_kind
    from ..diagnosis.repair import repair_with

    suffix = None
    if arguments.output is not None:
        suffix = check_picture(arguments.output, arguments.file, suffixes=Repair._outputs)
    settings = searching.settings(arguments)

    def unknown(why: Reason) -> Repair:
        nothing = Repair(Instance(), arguments.minimize)
        nothing.reason = why
        return nothing

    try:
        instance, manner = answering.read(arguments)
        with (
            reading.blame(arguments.file),
            working("repairing", arguments.time_limit),
            answering.searching_and_drawing(arguments),
        ):
            check_output_kind(suffix, instance, arguments.minimize)
            found = repair_with(settings, instance, arguments.minimize, interruptible=True)
    except LimitReached as limit:
        return answering.give_up(arguments, suffix, limit, unknown)
    what, verb = {
        "pins": ("pins to release", "release"),
        "edges": ("edges to delete", "delete"),
        "crossings": ("pairs of edges that cross", "cross"),
    }[found.minimize]
    if found.status != "yes":
        assert found.reason is not None
        lines = [f"{found.status}: {found.reason.message}"]
    elif found.optimal:
        lines = [f"{what}: {found.cost}, which is optimal"]
    else:
        why = found.reason.message if found.reason else ""
        lines = [f"{what}: {found.cost}, and at least {found.lower_bound}; {why}"]
    shown = found.changes[:_SHOWN]
    if found.minimize == "crossings":
        changes = [" with ".join(_edge(instance, e) for e in pair) for pair in shown]
    else:
        changes = [(_name if found.minimize == "pins" else _edge)(instance, c) for c in shown]
    lines += _some(verb, changes, len(found.changes))
    lines += [f"method: {found.method}"] * bool(found.method) + [manner]
    status = answering.deliver(arguments, suffix, found, lines, unknown)
    if found.reason and found.reason.kind == INTERRUPTED.kind:
        raise KeyboardInterrupt
    return UNKNOWN if found.status == "yes" and not found.optimal else status
