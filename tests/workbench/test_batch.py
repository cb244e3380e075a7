"""Batches: every source, every way of losing a job, and resuming."""

import gzip
import json
import os
import signal
import socket
import subprocess
import sys
import tarfile
import time
import zipfile

import psutil
import pytest
from support import COMMAND, INSTANCES, alive, json_lines, on_a_terminal, run, until

import uplanar
from uplanar import InputError

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


def timeless(path):
    return sorted(
        (row | {"seconds": None, "processor_seconds": None} for row in json_lines(path)),
        key=lambda row: row["file"],
    )


@pytest.fixture(scope="module")
def stream(tmp_path_factory):
    """Several hundred instances, and the rows of an unbroken run."""
    folder = tmp_path_factory.mktemp("stream")
    instances = [*uplanar.generate("upt-general", 80, 400), *uplanar.generate_all("upt-general", 5)]
    lines = [json.dumps(instance.to_dict()) for instance in instances]
    (folder / "in.jsonl").write_text("\n".join([*lines, "{broken"]))
    tally = uplanar.batch(folder / "in.jsonl", folder / "rows.jsonl", workers=2)
    assert tally["no"] and tally["error"] == 1 and tally.total() == len(lines) + 1
    return folder / "in.jsonl", timeless(folder / "rows.jsonl")


def test_files_folders_archives_and_streams(tmp_path):
    folder = tmp_path / "in"
    (folder / "deep").mkdir(parents=True)
    (folder / "deep" / "A.DOT.gz").write_bytes(gzip.compress(b"digraph { a -> b -> a }"))
    (folder / "bad.json").write_text('{"edges": 3}')
    (folder / "README.md").write_text("not a graph")
    (folder / "cut.tar.gz").write_bytes(gzip.compress(os.urandom(5000))[:2000])
    (folder / "some.g6").write_text("Bw\n\nD~{\nnonsense\n", encoding="utf-16")
    with zipfile.ZipFile(folder / "z.zip", "w") as archive:
        archive.writestr("z.csv", "source,target\na,b\n")
        archive.writestr("__MACOSX/._z.csv", "junk")
    with tarfile.open(folder / "t.tar.xz", "w:xz") as archive:
        archive.add(INSTANCES / "extension.json", "../../t.json")
        archive.add(folder / "z.zip", "z.zip")
    done = run("batch", ".", "bad.json", "-o", "rows.jsonl", "--seed", 7, cwd=folder)
    assert (done.returncode, done.stderr) == (0, "") and "skipped: 1" in done.stdout
    rows = {row["file"]: row for row in json_lines(folder / "rows.jsonl")}
    assert {name: row["status"] for name, row in rows.items()} == {
        "deep/A.DOT.gz": "no",
        "bad.json": "error",
        "cut.tar.gz": "error",
        "some.g6:1": "yes",
        "some.g6:3": "no",
        "some.g6:4": "error",
        "z.zip/z.csv": "yes",
        "t.tar.xz/../../t.json": "yes",
        "t.tar.xz/z.zip/z.csv": "yes",
    }
    row = rows["t.tar.xz/../../t.json"]
    assert (row["method"], row["vertices"], row["edges"], row["seed"]) == ("st-extension", 9, 12, 7)
    assert row["seconds"] > 0 and row["versions"]["uplanar"] == uplanar.__version__
    assert "edges: expected a list" in rows["bad.json"]["reason"]["message"]
    assert os.listdir(tmp_path) == ["in"]


def test_other_settings_and_changed_files_are_new_jobs(tmp_path):
    source, rows = tmp_path / "g.txt", tmp_path / "rows.jsonl"
    source.write_text("a b\nc b\n")
    assert uplanar.batch(source, rows, methods=["auto", "st-graph"]) == {
        "yes": 1,
        "inapplicable": 1,
    }
    assert uplanar.batch(source, rows, methods=["ordering", "auto"]) == {"yes": 1, "done before": 1}
    source.write_text("a b\nb a\n")
    assert uplanar.batch(source, rows) == {"no": 1}


def fate(instance):
    (name,) = instance.vertices
    if name == "crash":
        os.abort()
    if name == "raise":
        raise KeyError("oops")
    if name == "hog":
        _hoard = b"x" * 500_000_000
        time.sleep(60)
    return True


def test_a_crash_or_a_limit_costs_only_its_own_row(tmp_path):
    names = ["crash", "fine", "raise", "hog", "last"]
    (tmp_path / "in.jsonl").write_text("\n".join(json.dumps({"vertices": [v]}) for v in names))
    uplanar.register_method("fate", fate)
    try:
        uplanar.batch(tmp_path / "in.jsonl", tmp_path / "r.jsonl", methods="fate", memory_limit=300)
    finally:
        uplanar.register_method("fate", None)
    rows = timeless(tmp_path / "r.jsonl")
    assert [(row["status"], row["reason"] and row["reason"]["kind"]) for row in rows] == [
        ("error", "crash"),
        ("yes", None),
        ("error", "crash"),
        ("unknown", "memory"),
        ("yes", None),
    ]
    assert all(row["vertices"] == 1 for row in rows)
    assert uplanar.batch(tmp_path / "in.jsonl", tmp_path / "t.jsonl", time_limit=0) == {
        "unknown": 5
    }


def some_rows(path, count):
    return lambda: path.exists() and path.read_bytes().count(b"\n") >= count


@posix
def test_a_killed_run_resumes_with_nothing_lost_or_repeated(stream, tmp_path):
    source, expected = stream
    rows = tmp_path / "rows.jsonl"
    arguments = ["batch", source, "-o", rows, "--workers", "2"]
    for count, ending in ((20, signal.SIGKILL), (120, signal.SIGINT)):
        command = subprocess.Popen(
            [*COMMAND, *arguments],
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        until(some_rows(rows, count))
        command.send_signal(signal.SIGSTOP)
        workers = psutil.Process(command.pid).children()
        with pytest.raises(InputError, match="another batch is writing"):
            uplanar.batch(source, rows)
        command.send_signal(ending)
        command.send_signal(signal.SIGCONT)
        assert b"Traceback" not in command.communicate(timeout=60)[1]
        until(lambda workers=workers: not alive(workers))
        rows.write_bytes(rows.read_bytes()[:-30])  # as if it had been killed while writing
    assert not some_rows(rows, len(expected))()
    assert run(*arguments).returncode == 0
    assert timeless(rows) == expected


@pytest.mark.parametrize(
    "content",
    [
        "notes",
        '{"edges": []}',
        '{"format": "uplanar-batch/2"}\n',
        '{"format": "uplanar-batch/1"}\r' * 2,
    ],
)
def test_another_file_is_not_added_to(content, tmp_path):
    (tmp_path / "rows.jsonl").write_text(content)
    with pytest.raises(InputError, match=r"rows\.jsonl: line 1"):
        uplanar.batch(INSTANCES, tmp_path / "rows.jsonl")
    assert (tmp_path / "rows.jsonl").read_bytes() == content.encode()


@pytest.mark.parametrize(
    "options", [{"methods": "spirlity"}, {"backends": "z3"}, {"workers": 0}, {"time_limit": -1}]
)
def test_bad_options_write_nothing(options, tmp_path):
    with pytest.raises(InputError):
        uplanar.batch(INSTANCES, tmp_path / "rows.jsonl", **options)
    assert not os.listdir(tmp_path)


@posix
def test_a_terminal_gets_a_progress_bar(tmp_path):
    shown = on_a_terminal("batch", INSTANCES / "extension.json", "-o", tmp_path / "rows.jsonl")
    assert "0/1" in shown and "yes: 1" in shown


@pytest.fixture
def cluster(tmp_path):
    """A real scheduler and two workers, on loopback."""
    pytest.importorskip("distributed")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{probe.getsockname()[1]}"
    quiet = ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", address, "--host", "127.0.0.1", "--no-nanny", "--nthreads", "1"]
    processes = [
        subprocess.Popen(
            [sys.executable, "-m", "dask", *role, *quiet], cwd=tmp_path, stderr=subprocess.DEVNULL
        )
        for role in (["scheduler", "--host", address], worker, worker)
    ]
    until(lambda: all(psutil.Process(each.pid).net_connections() for each in processes))
    yield address, processes
    for process in processes:
        process.kill()
        process.wait()


@posix
def test_dask_gives_the_same_rows_though_a_worker_is_killed(stream, cluster, tmp_path):
    (source, expected), (address, (_, victim, _)) = stream, cluster
    rows = tmp_path / "rows.jsonl"
    command = subprocess.Popen([*COMMAND, "batch", source, "-o", rows, "--scheduler", address])
    until(lambda: some_rows(rows, 40)() and psutil.Process(victim.pid).children())
    victim.kill()
    assert not some_rows(rows, len(expected))()
    assert command.wait(timeout=120) == 0
    assert timeless(rows) == expected


@posix
def test_a_lost_scheduler_is_an_error_that_keeps_the_rows(stream, cluster, tmp_path):
    (source, expected), (address, (scheduler, *_)) = stream, cluster
    rows = tmp_path / "rows.jsonl"
    command = subprocess.Popen(
        [*COMMAND, "batch", source, "-o", rows, "--scheduler", address],
        stderr=subprocess.PIPE,
        text=True,
    )
    until(some_rows(rows, 10))
    scheduler.kill()
    complaint = command.communicate(timeout=120)[1]
    assert (
        command.returncode == 2
        and "rows so far are kept" in complaint
        and "Traceback" not in complaint
    )
    assert all(row in expected for row in timeless(rows))


@posix
def test_an_interrupted_batch_frees_the_cluster(cluster, tmp_path):
    address, (_, *hosts) = cluster
    (tmp_path / "in.jsonl").write_text('{"vertices": ["a"]}\n' * 4)
    program = (
        "import os, sys, time, uplanar, uplanar.cli;"
        "busy = lambda g: (open(f'busy-{os.getpid()}', 'w'), time.sleep(600));"
        "uplanar.register_method('busy', busy); sys.exit(uplanar.cli.main())"
    )
    arguments = ["batch", tmp_path / "in.jsonl", "-o", tmp_path / "r.jsonl", "--scheduler", address]
    for ending in (signal.SIGINT, signal.SIGKILL):
        command = subprocess.Popen(
            [sys.executable, "-c", program, *arguments, "--method", "busy"],
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        try:
            until(lambda: len(list(tmp_path.glob("busy-*"))) == len(hosts))
            jobs = [psutil.Process(int(mark.name[5:])) for mark in tmp_path.glob("busy-*")]
            for mark in tmp_path.glob("busy-*"):
                mark.unlink()
        finally:
            command.send_signal(ending)
        assert b"Traceback" not in command.communicate(timeout=60)[1]
        until(lambda jobs=jobs: not alive(jobs))
    done = uplanar.batch(tmp_path / "in.jsonl", tmp_path / "r.jsonl", scheduler=address)
    assert done == {"yes": 4}


def test_a_job_whose_workers_were_lost_is_tried_again(tmp_path):
    source, rows = INSTANCES / "diamond.json", tmp_path / "rows.jsonl"
    uplanar.batch(source, rows)
    reason = {"kind": "crash", "message": "every worker that was given this job was lost"}
    lost = json_lines(rows)[0] | {"status": "error", "reason": reason}
    rows.write_text(f"{json.dumps(lost)}\n" * 2)
    assert [row["status"] for row in uplanar.report(rows).rows] == ["error"]
    assert uplanar.batch(source, rows) == {"yes": 1}
    assert uplanar.batch(source, rows) == {"done before": 1}
    assert [row["status"] for row in uplanar.report(rows).rows] == ["yes"]
