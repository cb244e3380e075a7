"""The manual's examples run, and its lists agree with the code."""

import argparse
import doctest
import json
import re
import shlex
import shutil
import subprocess
import textwrap

import networkx as nx
import pytest
from support import COMMAND, INSTANCES, ROOT

import uplanar
from uplanar.cli.parser import _parser
from uplanar.dispatch import table

DOCS = ROOT / "docs"
LANGUAGES = ("sh", "console", "python", "json")
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text()
    for path in sorted([*ROOT.glob("*.md"), *ROOT.glob("instances/*.md"), *DOCS.rglob("*.md")])
}


def blocks(text):
    """Each as (language, content), also where it is indented in a list."""
    found = re.findall(r"^( *)```(\w*)\n(.*?)^\1```", text, re.S | re.M)
    return [(language, textwrap.dedent(content)) for _, language, content in found]


def examples(text):
    """The marked blocks, but not those that install or run a benchmark."""
    marked = [block for block in blocks(text) if block[0] in LANGUAGES]
    return [block for block in marked if not re.search("venv|python benchmarks/", block[1])]


def shell(script, **streams):
    command = f'uplanar() {{ {shlex.join(COMMAND)} "$@"; }}\n'
    return subprocess.run(["sh", "-ec", command + script], text=True, check=True, **streams)


def steady(output):
    """Without times, and without the indented details, which are one of several right answers."""
    return re.sub(r"\d+\.\d+ s\b|(?<=^  ).*", "", output, flags=re.M)


@pytest.mark.parametrize("page", [page for page, text in PAGES.items() if examples(text)])
def test_examples_on_a_page(page, monkeypatch, tmp_path):
    shutil.copytree(INSTANCES, tmp_path / "instances")
    (tmp_path / "docs").mkdir()
    shutil.copy(DOCS / "shop.dot", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in examples(PAGES[page]):
        if language == "sh":
            assert shell(block, capture_output=True).stderr == ""
        elif language == "console":
            for command, shown in re.findall(r"^\$ (.*)\n((?:[^$\n].*\n)*)", block, re.M):
                printed = shell(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
                assert steady(printed) == steady(shown), command
        elif language == "json":
            document = json.loads(block)
            if "edges" in document:
                assert uplanar.Instance.from_dict(document).vertices
        else:
            example = doctest.DocTestParser().get_doctest(block, names, page, "", 0)
            outcome = doctest.DocTestRunner().run(example, clear_globs=False)
            assert outcome.attempted and not outcome.failed
            names = example.globs


def test_no_example_is_marked_so_that_it_would_not_run():
    for page, text in PAGES.items():
        for language, block in blocks(text):
            assert language in ("", "text", "dot", *LANGUAGES), page
            assert language in LANGUAGES or not re.search(r"^(>>>|\$) ", block, re.M), page


def test_examples_in_the_tables_for_those_who_switch(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    graph = nx.DiGraph([("a", "b"), ("a", "c")])
    for name in ("g.dot", "g.gml"):
        uplanar.write(graph, name)
    prose = re.sub(r"```.*?```", "", PAGES["docs/switching.md"], flags=re.S)
    spans = re.findall(r"`([^`]+)`", prose.replace("\\|", "|"))
    calls = [span for span in spans if span.startswith("uplanar.") and "(" in span]
    commands = [span for span in spans if re.match(r"(tool \| )?uplanar .*\bg\.", span)]
    for call in calls:
        given = nx.cycle_graph(3, nx.DiGraph) if "explain" in call else graph
        exec(call, {"uplanar": uplanar, "G": given})
    for command in commands:
        if "neato" not in command or shutil.which("neato"):
            shell(f"tool() {{ cat g.dot; }}; {command}", capture_output=True)
    assert calls and commands and (tmp_path / "g.png").read_bytes().startswith(b"\x89PNG")


def test_the_scripts_that_are_named_exist_and_have_those_flags():
    """Benchmarks take too long to be run here."""
    named = re.findall(r"python ([\w./]+\.py)([^`\n]*)", "\n".join(PAGES.values()))
    assert named
    for script, arguments in named:
        source = (ROOT / script).read_text()
        assert [flag for flag in re.findall(r"--[\w-]+", arguments) if flag not in source] == []


def test_every_command_and_flag_is_in_the_manual():
    (commands,) = (a for a in _parser()._actions if isinstance(a, argparse._SubParsersAction))
    text = "\n".join(PAGES.values())
    words = set(re.findall(r"(?<![\w-])--?\w[\w-]*", text)) | {"--help"}
    for name, command in commands.choices.items():
        assert f"uplanar {name} " in text
        flags = [action.option_strings for action in command._actions if action.option_strings]
        assert [spellings for spellings in flags if words.isdisjoint(spellings)] == [], name


def test_methods_page_has_the_dispatchers_table():
    for method in (table.PRESOLVE, table.PARTS, *table.METHODS):
        polynomial, solver = (
            "yes" if fact else "no" for fact in (method.polynomial, method.solver)
        )
        if method is table.PARTS:
            polynomial, solver = "if those are", "if those do"
        cells = [f"`{method.name}`", method.scope, method.cost, polynomial, solver, method.citation]
        assert f"| {' | '.join(cells)} |" in PAGES["docs/methods.md"]


def test_bibliography_has_the_paper_of_each_method():
    entries = " ".join(PAGES["docs/bibliography.md"].replace("\N{EN DASH}", "-").split())
    titles = [method.citation.partition(": ")[2] for method in table.METHODS]
    assert [title for title in titles if title not in entries] == []


def test_overview_and_reference_have_every_public_name():
    names = {*uplanar.__all__, *uplanar.transforms.__all__} - {"transforms"}
    assert names <= set(re.findall(r"`uplanar\.(?:transforms\.)?(\w+)`", PAGES["docs/python.md"]))
    reference = (DOCS / "reference.rst").read_text()
    assert names <= set(re.findall(r"^\.\. auto\w+:: (\w+)", reference, re.M))


def test_gallery_has_every_example_as_it_is_described():
    listing = (INSTANCES / "README.md").read_text()
    rows = re.findall(r"^\| (`\S+`) \| (yes|no) \| (.*) \|$", listing, re.M)
    shown = re.findall(r"^\| (`\S+`): \*\*(\w+)\*\*\. (.*) \| !", PAGES["docs/gallery.md"], re.M)
    assert rows and shown == rows


def test_citation_is_of_this_release():
    assert f"\nversion: {uplanar.__version__}\n" in (ROOT / "CITATION.cff").read_text()
