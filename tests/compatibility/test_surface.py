"""What a program written against an earlier release relies on. Additions are always allowed."""

import base64
import json
import pickle
import zlib
from pathlib import Path

import pytest
import surface

import uplanar

# Recorded from commits 5b59b41, 9eea8ec and f730529, and never edited.
RELEASES = {
    name: json.loads(Path(__file__).with_name(f"{name}.json").read_text())
    for name in ("release-1", "release-2", "release-3")
}
FIRST = RELEASES["release-1"]
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
KEYS = [name for name, member in FIRST["members"]["Instance"].items() if member is None]
READING = [
    name for name, kind, *_ in FIRST["names"]["read"]["parameters"] if kind not in POSITIONAL
]
# What the docs said that each `**name` takes.
KEYWORDS = {"keys": KEYS, "constraints": [*KEYS, "pos", "levels", "embedding"], "reading": READING}


@pytest.fixture(scope="module")
def samples():
    return surface.samples()


@pytest.fixture(params=RELEASES)
def release(request):
    return RELEASES[request.param]


def broken_calls(old, new):
    """The parameters for which a call that worked would now fail or mean something else."""
    now = {name: (place, kind, default) for place, (name, kind, *default) in enumerate(new)}
    open_ended = any(kind == "VAR_KEYWORD" for _, kind, *_ in new)
    for place, (name, kind, *default) in enumerate(old):
        if kind == "VAR_KEYWORD":
            if name not in now and not open_ended:
                yield from (key for key in KEYWORDS[name] if key not in now)
        elif (
            name not in now
            or (default and now[name][2] != default)
            or (kind in POSITIONAL and now[name][:2] != (place, kind))
        ):
            yield name
    known = {name for name, *_ in old}
    for name, (_, kind, default) in now.items():
        if name not in known and not default and not kind.startswith("VAR_"):
            yield name


def test_the_comparison_notices_each_kind_of_break():
    old = surface.parameters(lambda a, b=1, *, c=2: None)
    for new, broken in (
        (lambda a, b=1, extra=0, *, c=2, more=3: None, []),
        (lambda a, *, b=1, c=2: None, ["b"]),
        (lambda a, b=1, *, c=3: None, ["c"]),
        (lambda a, b=1, *, d=2: None, ["c"]),
        (lambda a, b=1, *, c=2, d: None, ["d"]),
    ):
        assert list(broken_calls(old, surface.parameters(new))) == broken


def test_every_name_is_there_and_takes_the_same_calls(release):
    now = surface.names()
    for name, old in release["names"].items():
        assert not list(broken_calls(old.get("parameters", ()), now[name].get("parameters", ()))), (
            name
        )
        assert set(old.get("bases", ())) <= set(now[name].get("bases", ())), name
    assert isinstance(uplanar.__version__, str)


def test_instance_names_every_key_as_a_parameter():
    assert set(KEYS) <= {name for name, *_ in surface.parameters(uplanar.Instance)}


def test_every_member_is_there_and_takes_the_same_calls(release, samples):
    for name, old in release["members"].items():
        now = surface.members(samples[name])
        for member, parameters in old.items():
            assert not list(broken_calls(parameters or (), now[member] or ())), (name, member)


def test_every_command_takes_the_same_arguments(release):
    today = surface.commands()
    wider = {None: ("?", "+", "*"), "?": ("*",), "+": ("*",)}
    for command, old in release["commands"].items():
        now = today[command]
        for name, was in old.items():
            values, choices = now[name]["values"], now[name]["choices"]
            assert values in (was["values"], *wider.get(was["values"], ())), (command, name)
            assert choices is None or (was["choices"] and set(was["choices"]) <= set(choices))
        for name in (name for name in now if now[name]["required"]):
            assert name in old and old[name]["required"], (command, name)


@pytest.mark.parametrize(
    ("release", "name"),
    [(key, name) for key, each in RELEASES.items() for name in each["pickles"]],
)
def test_an_object_that_the_release_pickled_loads_and_works(release, name, samples, tmp_path):
    release = RELEASES[release]
    value = pickle.loads(zlib.decompress(base64.b64decode(release["pickles"][name])))
    assert type(value) is type(samples[name])
    missing = [member for member in release["members"][name] if not hasattr(value, member)]
    assert not missing
    if hasattr(value, "to_dict"):
        assert json.dumps(value.to_dict())
    if isinstance(value, uplanar.Diagram):
        for suffix in ("svg", "dot", "html"):
            value.save(tmp_path / f"old.{suffix}")
            text = (tmp_path / f"old.{suffix}").read_text()
            assert all(node in text for node in value.positions)
    if name == "Formulation":
        assert value.solve().value(value.below("s", "t")) == 1
    if name == "UPTree":
        assert list(value) == list(samples[name])
    if name == "Transformed":
        uplanar.verify(value.original, value.carry_back(uplanar.solve(value.instance).drawing))


@pytest.mark.parametrize("release", RELEASES)
def test_a_class_or_function_that_the_release_pickled_by_name_is_found(release):
    modules = json.loads(Path(__file__).with_name(f"{release}-modules.json").read_text())
    for name, module in modules.items():
        assert pickle.loads(f"c{module}\n{name}\n.".encode()) is getattr(uplanar, name)
