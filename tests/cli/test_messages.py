"""Warnings reach every kind of user, and a message's advice can be followed."""

import ast
import json
import re
import shutil
from contextlib import suppress

import pytest
from support import INSTANCES, ROOT

import uplanar
from uplanar.cli import console, main

FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]+")
DOUBTFUL = "a b;\nb a\nb c\n"
DOWNWARD = 'digraph { a [pos="0,2!"] c [pos="0,0!"] a -> b -> c }'
# With these, every message of the readers that names a flag is given.
FILES = {
    "weights.txt": b"0 1 2\n1 3\n2 3\n",
    "code-page.txt": b"caf\xe9 b\n",
    "symmetric.csv": b"0,1,0\n1,0,1\n0,1,0\n",
    "half.gml": b"graph [ node [ id 1 x 0 y 0 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
    "down.dot": DOWNWARD.encode(),
    "two.md": b"```mermaid\ngraph TD\na --> b\n```\n" * 2,
}
# Each command, with a place for the file that it reads.
COMMANDS = [
    "solve {}",
    "draw {} -o g.svg",
    "book {}",
    "methods {}",
    "explain {}",
    "repair {} --minimize edges",
    "convert {}",
    "convert {} --to jsonl",
    "export {} -o m.cnf",
    "transform {} remove-drawn-edges",
    "verify {} {}",
    "decode {} {}",
    "report {}",
    "crosscheck {} --method exhaustive",
]
OTHERS = [
    "solve hard.json --method ordering --memory-limit 1e-9",
    "repair hard.json --minimize crossings --memory-limit 1e-9",
    "export hard.json -o m.cnf --memory-limit 1e-9",
    "batch . -o rows.out",
    "transform hard.json from-ordered-levels",
    "draw image.dot",
    "draw image.dot --json -Tpng",
    "generate",
    "crosscheck",
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def flags_of(command, capsys):
    with suppress(SystemExit):
        main([command, "--help"])
    return set(FLAG.findall(capsys.readouterr().out.partition("\n\n")[0])) | {"--output"}


def flags_in_the_source():
    """In strings other than docstrings and the declarations of the command line."""
    found = set()
    for path in (
        p for top in ("uplanar", "exact", "formulations") for p in (ROOT / top).rglob("*.py")
    ):
        pending = [ast.parse(path.read_text(encoding="utf-8"))]
        for node in pending:
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                found.update(FLAG.findall(node.value) if " " in node.value else ())
            elif "cli" in path.parts and isinstance(node, ast.Module):
                pending += (each for each in ast.walk(node) if isinstance(each, ast.Raise))
            elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
                pending += ast.iter_child_nodes(node)
    return found


def test_every_flag_in_a_message_is_one_that_its_command_takes(folder, capsys):
    for name, content in FILES.items():
        (folder / name).write_bytes(content)
    shutil.copy(INSTANCES / "planar-not-upward.json", "hard.json")
    (folder / "image.dot").write_text('digraph { a [image="a.png"] }')
    lines = [command.replace("{}", name) for command in COMMANDS for name in FILES] + OTHERS
    takes = {name: flags_of(name, capsys) for name in {line.split()[0] for line in lines}}
    named = set()
    for line in lines:
        assert main(line.split()) != 70, line
        flags = set(FLAG.findall("".join(capsys.readouterr())))
        assert flags <= takes[line.split()[0]], line
        named |= flags
    # A new message that names another flag needs a case above.
    assert flags_in_the_source() <= named | {"--time-limit"}


def test_the_line_of_progress_advises_a_flag_of_its_command(monkeypatch, capsys):
    advised = []
    working = console.working

    def watched(task, limit=None):
        advised.append(limit is None)
        return working(task, limit)

    monkeypatch.setattr(console, "working", watched)
    for command in COMMANDS:
        main(command.replace("{}", str(INSTANCES / "diamond.json")).split())
        capsys.readouterr()
        assert not any(advised) or "--time-limit" in flags_of(command.split()[0], capsys)
        advised.clear()


@pytest.mark.parametrize("command", ["solve", "explain", "methods", "book"])
def test_a_warning_goes_to_standard_error_beside_json(command, folder, capsys):
    (folder / "g.txt").write_text(DOUBTFUL)
    assert main([command, "g.txt", "--json"]) == 0
    out, err = capsys.readouterr()
    assert "warning: g.txt: 'b;' and 'b'" in err
    assert command == "explain" or json.loads(out)


def test_a_warning_reaches_python_and_every_row_of_a_batch(folder, capsys):
    (folder / "in").mkdir()
    for i in range(7):
        (folder / "in" / f"{i}.txt").write_text(DOUBTFUL)
    with pytest.warns(UserWarning, match="'b;' and 'b'"):
        uplanar.read("in/0.txt")
    with pytest.warns(UserWarning, match="0.txt: 'b;' and 'b'"):
        uplanar.batch("in/0.txt", "one.jsonl")
    assert main(["batch", "in", "-o", "rows.jsonl", "--method", "auto", "point-set"]) == 0
    said = capsys.readouterr().err
    assert said.count("'b;' and 'b'") == 5 and "more rows with 'warnings'" in said
    rows = list(map(json.loads, (folder / "rows.jsonl").read_text().splitlines()))
    assert {row["status"] for row in rows} == {"yes", "inapplicable"}
    assert all("'b;' and 'b'" in row["warnings"][0] for row in rows)


@pytest.mark.parametrize(("end", "flow"), [("0,0", "down"), ("5,2", "right")])
def test_pins_that_run_another_way_get_the_flow_that_works(end, flow, folder, capsys):
    (folder / "g.dot").write_text(DOWNWARD.replace("0,0", end))
    main(["solve", "g.dot", "--json"])
    assert f"--flow {flow}" in json.loads(capsys.readouterr().out)["reason"]["message"]
    main(["solve", "g.dot", "--flow", flow])
    out, err = capsys.readouterr()
    assert out.startswith("yes") and not err


def test_an_instance_file_takes_no_flow_so_none_is_advised():
    pins = uplanar.Instance(edges=[("a", "b")], positions={"a": (0, 1), "b": (0, 0)})
    message = uplanar.solve(pins).reason.message
    assert "negate every y" in message and "--flow" not in message


@pytest.mark.parametrize(
    "command", [each for each in COMMANDS if "convert" not in each and "transform" not in each]
)
def test_no_control_character_is_echoed(command, folder, capsys):
    odd = "\x1b[2J\x07\x9b\u202e"
    cycle = {"edges": [[odd, "b"], ["b", odd]]}
    contents = {
        "cycle.json": json.dumps(cycle),
        "key.json": json.dumps({odd: 1}),
        "g.dot": f'digraph {{ a [label="{odd}"] a -> b -> a [dir="{odd}"] }}',
        "g.csv": f"source,target,{odd}\na,b,1\n",
    }
    for name, content in contents.items():
        (folder / name).write_text(content, encoding="utf-8")
        main(command.replace("{}", name).split())
        assert not re.search("[\x1b\x07\x9b\u202e]", "".join(capsys.readouterr())), name
