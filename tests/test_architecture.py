"""The rules of the layout that the check of the imports cannot see."""

import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

from support import ROOT

from uplanar.dispatch import table
from uplanar.runtime.workers import entries

FOLDERS = ("uplanar", "exact", "formulations")
SOURCES = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")]


def naming(pattern):
    found = (path for path in SOURCES if re.search(pattern, path.read_text(encoding="utf-8")))
    return {path.relative_to(ROOT).as_posix() for path in found}


def test_few_modules_lie_outside_the_folders():
    assert len(list((ROOT / "uplanar").glob("[!_]*.py"))) <= 4


def test_only_the_table_names_entry_points():
    assert naming(r'"uplanar\.[\w.]+:\w+"') == {
        "uplanar/dispatch/table.py",
        "uplanar/runtime/workers/entries.py",
    }


def test_no_import_of_our_own_modules_hides_from_the_check_in_a_string():
    assert naming(r"""import_module\(f?["'](\.|uplanar)""") == set()


def test_every_entry_point_is_defined():
    named = [value for name, value in vars(entries).items() if name.isupper()]
    for entry in named + [row.entry for row in table.METHODS]:
        module, function = entry.split(":")
        parts = module.split(".")
        path = ROOT / Path(*(parts[1:] if parts[1] in FOLDERS else parts)).with_suffix(".py")
        assert f"\ndef {function}(" in path.read_text(encoding="utf-8"), entry


def test_a_checkout_lends_the_package_only_its_two_folders():
    program = (
        "from importlib.util import find_spec;"
        "names = 'exact formulations tests benchmarks docs instances uplanar'.split();"
        "print(*(name for name in names if find_spec('uplanar.' + name)))"
    )
    # Without `site`, no installed copy can stand in.
    found = subprocess.check_output([sys.executable, "-S", "-c", program], cwd=ROOT, text=True)
    assert found.split() == ["exact", "formulations"]


def test_a_plain_solve_loads_no_worker_solver_or_workbench():
    program = (
        "import sys; from uplanar.cli import main; main(['solve', 'instances/extension.json']);"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split()
    assert "uplanar.exact.extension.st" in loaded
    slow = {
        "uplanar.runtime.workers.worker",
        "uplanar.workbench",
        "uplanar.formulations",
        "networkx",
    }
    assert not slow.intersection(loaded)


def test_no_folder_is_a_heap():
    modules = Counter(path.parent for path in SOURCES if not path.name.startswith("_"))
    assert [folder for folder, count in modules.items() if count > 17] == []


def test_a_class_name_has_one_meaning():
    texts = (path.read_text(encoding="utf-8") for path in SOURCES if path.name != "native_c.py")
    names = Counter(name for text in texts for name in re.findall(r"(?m)^class _?(\w+)", text))
    assert [name for name, count in names.items() if count > 1] == []
