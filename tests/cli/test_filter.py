"""``uplanar filter``."""

import bz2
import gzip
import io
import json
import lzma
import random
import shutil
import subprocess
import sys
import zipfile

import networkx as nx
import pytest
from support import run

import uplanar
from uplanar.cli.parser import main
from uplanar.formats import lines, unpacking
from uplanar.formats.languages import graph6

PATH, CYCLE, LOOP, NOTHING = b"&BP?\n", b"&BP_\n", b"&@_\n", b"&?\n"
K4, K5 = b"C~\n", b"D~{\n"
FILTER = [sys.executable, "-m", "uplanar", "filter"]


@pytest.fixture
def filtered(tmp_path, capsysbinary):
    def call(content, keep, *flags):
        (path := tmp_path / "stream").write_bytes(content)
        status = main(["filter", str(path), "--keep", keep, *flags])
        out, err = capsysbinary.readouterr()
        return status, out, err.decode()

    return call


def test_each_line_goes_to_one_side_unchanged_and_in_order(filtered):
    pinned = {"edges": [["é", "b"]], "positions": {"é": [0, 1], "b": [0, 0]}}
    yes = [b">>digraph6<<" + PATH, K4[:-1] + b"\r\n", NOTHING, b":An\n", b' {"edges":[[1,2]]} \n']
    no = [CYCLE, b">>graph6<<" + K5, LOOP, nx.to_sparse6_bytes(nx.complete_graph(5))]
    no.append(json.dumps({"id": 1, "instance": pinned}, ensure_ascii=False).encode() + b"\n")
    content = b">>graph6<<\n\n" + b"".join(a + b for a, b in zip(yes, no, strict=True))
    assert filtered(content, "yes") == (0, b"".join(yes), "")
    assert filtered(content, "no") == (0, b"".join(no), "")


def test_it_agrees_with_solve_on_graphs_of_every_size_and_density(filtered, effort):
    rng, answers = random.Random(0), {"yes": b"", "no": b""}
    content = b""
    for _ in range(150 * effort):
        n, directed = rng.choice([1, 2, 5, 6, 7, 8, 9, 13, 60, 63, 350]), rng.random() < 0.8
        graph = nx.gnm_random_graph(n, int(n * rng.uniform(0, 2.4 if n < 20 else 1)), rng)
        height = rng.sample(range(n), n)
        edges = [sorted(edge, key=height.__getitem__) for edge in graph.edges]
        if directed:
            cells = ["0"] * (n * n)
            for u, v in edges:
                cells[u * n + v] = "1"
            size = nx.to_graph6_bytes(nx.empty_graph(n), header=False)[: 1 if n < 63 else 4]
            line = b"&" + size + graph6._letters("".join(cells)).encode() + b"\n"
        else:
            line = nx.to_graph6_bytes(graph, header=False)
        instance = uplanar.Instance(**{"edges" if directed else "undirected_edges": edges})
        answers[uplanar.solve(instance).status] += line
        content += line
    assert all(answers.values())
    assert {keep: filtered(content, keep)[1] for keep in answers} == answers


def zipped(content):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("graphs.d6", content)
    return data.getvalue()


@pytest.mark.parametrize(
    "pack",
    [
        *(gzip.compress, bz2.compress, lzma.compress, zipped),
        lambda content: b"\xef\xbb\xbf" + content,
        lambda content: content.decode().encode("utf-16"),
        lambda content: content[:-1],
    ],
)
def test_a_packed_marked_or_unfinished_stream_is_read(filtered, pack):
    assert filtered(pack(PATH + CYCLE + K4), "yes") == (0, PATH + K4, "")


@pytest.mark.parametrize("end", [b"\n", b"\r\n", b"\r"])
def test_lines_are_whole_wherever_a_read_ends(filtered, monkeypatch, end):
    content = (PATH + K4 + b"\n" + PATH).replace(b"\n", end)
    for size in range(1, 8):
        monkeypatch.setattr(lines, "_CHUNK", size)
        assert filtered(content, "yes")[1] == (PATH + K4 + PATH).replace(b"\n", end)
        assert "line 5: " in filtered(content + b"!" + end, "yes")[2]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b"&BP", "its length or a character is wrong"),
        (b"\xff\xfe\x00", ""),
        (b";An", "incremental sparse6"),
        (b'{"edges": [[1]]}', "edges"),
        (b'{"edges": ', "column 10: not valid JSON"),
        (b"[1, 2]", ""),
    ],
)
def test_a_bad_line_is_named_and_those_before_it_are_kept(filtered, line, cause):
    status, out, err = filtered(PATH + b"\n" + line + b"\n" + PATH, "yes")
    assert (status, out) == (2, PATH)
    assert "stream: line 3: " in err and cause in err and err.count("\n") == 1


def test_a_stream_that_is_cut_short_or_has_no_end_of_line_is_refused(filtered, monkeypatch):
    status, _, err = filtered(gzip.compress(PATH * 9)[:-6], "yes")
    assert status == 2 and "stream: is damaged or cut short" in err
    monkeypatch.setattr(unpacking, "MOST_UNPACKED", 100)
    assert "line 2 is larger than the limit" in filtered(PATH + b"?" * 200, "yes")[2]


@pytest.mark.parametrize("keep", ["yes", "no"])
def test_an_unknown_line_is_named_and_kept_by_neither(filtered, keep):
    status, out, err = filtered(PATH + b'{"edges": [[1, 2]]}\n', keep, "--time-limit", "0")
    assert (status, out) == (3, b"")
    assert "line 1: unknown" in err and "line 2: unknown" in err


def test_an_empty_stream_is_no_error(filtered):
    assert filtered(b"", "no") == (0, b"", "")


def test_it_answers_before_the_input_ends_and_stops_quietly_with_its_reader():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*FILTER, "--keep", "yes"], bufsize=0, **pipes) as process:
        process.stdin.write(CYCLE + PATH)
        assert process.stdout.readline() == PATH
        process.stdout.close()
        process.stdin.write(PATH)
        assert (process.wait(60), process.stderr.read()) == (141, b"")


@pytest.mark.skipif(not shutil.which("nauty-directg"), reason="needs nauty")
def test_nauty_s_dags_give_the_count_of_our_own_listing():
    graphs = subprocess.check_output(["nauty-geng", "-qc", "5"])
    dags = subprocess.check_output(["nauty-directg", "-qa"], input=graphs).decode()
    kept = run("filter", "--keep", "yes", input=dags).stdout.split()
    own = [each for each in uplanar.generate_all("upt-general", 5) if len(each.vertices) == 5]
    assert len(kept) == sum(map(uplanar.is_upward_planar, own)) < len(own)
