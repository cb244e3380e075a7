"""Tables and plots from the rows of batches."""

import io
import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from statistics import median, median_low
from typing import Any

from ...errors import InputError, suggestion
from ...formats import cells
from ...formats.reading import blame, read_text
from ...formats.writing import Path, check_output, write_whole
from ...runtime import isolation
from ...runtime.accounting import MODEL_COUNTS
from . import grids, plots
from .jobs import Row
from .journal import STATUSES, current, rows


def _method_and_backend(row: Row) -> str:
    name = str(row.get("requested") or row.get("method"))
    return f"{name}/{row['backend']}" if row.get("backend") else name


def _collection(row: Row) -> str:
    """The stream, or else the folder, that the instance is in."""
    stream, _, line = row["file"].rpartition(":")
    return str(stream if stream and line.isdecimal() else os.path.dirname(row["file"]) or ".")


GROUPS: dict[str, Callable[[Row], Any]] = {
    "method": _method_and_backend,
    "route": lambda row: str(row.get("method") or ""),
    "collection": _collection,
    "vertices": lambda row: row.get("vertices"),
    "status": lambda row: row["status"],
}
_PROCESSOR, _ALL = "processor", "all"
# Those of our solvers. They may be asked for even where no row has them.
_COUNTS = (
    *MODEL_COUNTS,
    *("conflicts", "decisions", "branches", "propagations", "restarts"),
    *("relaxations", "cuts", "nodes", "simplex_iterations"),
)


class Report:
    """The summary of a batch that :func:`report` returns. Printing it shows the table.

    Attributes
    ----------
    rows : list of dict
        The rows of the batch.
    summary : list of dict
        The lines of the table: how many rows of a group have each status, their times, and
        the figures that were asked for.
    contradictions : list of str
        The instances that got both a ``yes`` and a ``no``.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.write(uplanar.Instance(edges=[("a", "b")]), "edge.json")
    >>> _ = uplanar.batch("edge.json", "rows.jsonl")
    >>> found = uplanar.report("rows.jsonl")
    >>> found.rows[0]["status"], found.contradictions
    ('yes', [])
    """

    def __init__(
        self,
        found: list[Row],
        by: Sequence[str],
        files: Sequence[str] = (),
        figures: Sequence[str] = (),
    ) -> None:
        self.rows, self._by, self._files = found, by, files
        self.summary = [
            dict(zip(by, key)) | _line(own, figures) for key, own in self._groups(by).items()
        ]
        answers: dict[tuple[str, str], set[str]] = {}
        for row in found:
            content = repr([row.get("sha256"), row.get("reading")])
            answers.setdefault((row["file"], content), set()).add(row["status"])
        self.contradictions = [file for (file, _), said in answers.items() if {"yes", "no"} <= said]

    def _groups(self, by: Sequence[str]) -> dict[tuple[Any, ...], list[Row]]:
        groups: dict[tuple[Any, ...], list[Row]] = {}
        for row in self.rows:
            groups.setdefault(tuple(GROUPS[name](row) for name in by), []).append(row)
        return dict(sorted(groups.items(), key=lambda each: [(v is None, v) for v in each[0]]))

    def _grid(self) -> grids.Grid:
        return [list(self.summary[0]), *(list(line.values()) for line in self.summary)]

    def __str__(self) -> str:
        return grids.aligned(self._grid())

    def to_csv(self) -> str:
        """Return the table as CSV.

        Returns
        -------
        str

        Examples
        --------
        >>> import uplanar
        >>> uplanar.write(uplanar.Instance(edges=[("a", "b")]), "edge.json")
        >>> _ = uplanar.batch("edge.json", "rows.jsonl")
        >>> uplanar.report("rows.jsonl").to_csv()[:19]
        '"method","yes","no"'
        """
        return cells.table(self._grid())

    def to_latex(self) -> str:
        """Return the table as a LaTeX ``tabular``.

        Returns
        -------
        str

        Examples
        --------
        >>> import uplanar
        >>> uplanar.write(uplanar.Instance(edges=[("a", "b")]), "edge.json")
        >>> _ = uplanar.batch("edge.json", "rows.jsonl")
        >>> "tabular" in uplanar.report("rows.jsonl").to_latex()
        True
        """
        return grids.tabular(self._grid())

    def cactus(self, path: Path) -> None:
        """Plot how many instances each group decided within each time.

        Parameters
        ----------
        path : str or path-like
            A ``.svg``, ``.png`` or ``.pdf`` file.

        Raises
        ------
        InputError
            If the file cannot be written, or Matplotlib is not installed.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.write(uplanar.Instance(edges=[("a", "b")]), "edge.json")
        >>> _ = uplanar.batch("edge.json", "rows.jsonl")
        >>> uplanar.report("rows.jsonl").cactus("cactus.svg")
        """
        self._plot(plots.cactus, path)

    def scaling(self, path: Path) -> None:
        """Plot the median time against the number of vertices.

        A size gets a point if over half of its instances were decided.

        Parameters
        ----------
        path : str or path-like
            A ``.svg``, ``.png`` or ``.pdf`` file.

        Raises
        ------
        InputError
            If the file cannot be written, or Matplotlib is not installed.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.write(uplanar.Instance(edges=[("a", "b")]), "edge.json")
        >>> _ = uplanar.batch("edge.json", "rows.jsonl")
        >>> uplanar.report("rows.jsonl").scaling("scaling.svg")
        """
        self._plot(plots.scaling, path)

    def _plot(self, plot: Callable[[plots.Series, str], bytes], path: Path) -> None:
        suffix = check_output(name := os.fsdecode(path), plots.SUFFIXES, *self._files)
        write_whole(name, self._plotted(plot, suffix))

    def _plotted(self, plot: Callable[[plots.Series, str], bytes], suffix: str) -> bytes:
        groups = self._groups([name for name in self._by if name != "vertices"])
        series = {", ".join(key) or "all": own for key, own in groups.items()}
        return isolation.call(plot, series, suffix[1:])


def _line(own: list[Row], figures: Sequence[str]) -> dict[str, Any]:
    statuses = Counter(row["status"] for row in own)
    line: dict[str, Any] = {status: statuses[status] for status in STATUSES}
    line["polynomial"] = sum(row.get("polynomial") is True for row in own)
    line |= _times("s", plots.decided_times(own))
    for name in figures:
        if name == _PROCESSOR:
            times = [row.get("processor_seconds") for row in own if row["status"] in ("yes", "no")]
            # A total without the rows of an earlier release would pass for the whole.
            whole = None not in times
            columns = _times("processor s", [seconds or 0 for seconds in times])
            line |= columns if whole else dict.fromkeys(columns)
        else:
            counts = [count for row in own if (count := _statistics(row).get(name)) is not None]
            line[f"median {name}"] = median_low(counts) if counts else None
            line[f"most {name}"] = max(counts, default=None)
    return line


def _times(unit: str, times: list[float]) -> dict[str, float | None]:
    return {
        f"total {unit}": round(float(sum(times)), 6),
        f"median {unit}": round(float(median(times)), 6) if times else None,
        f"most {unit}": round(float(max(times)), 6) if times else None,
    }


def _statistics(row: Row) -> dict[str, Any]:
    return row.get("statistics") or {}


def _chosen(figures: Sequence[str], found: list[Row]) -> list[str]:
    present = {name: None for row in found for name in _statistics(row) if name != "solver"}
    known = [_ALL, _PROCESSOR, *_COUNTS, *present]
    chosen: list[str] = []
    for name in figures:
        if name not in known:
            raise InputError(f"there is no figure {name!r}; {suggestion(name, known)}")
        chosen += [_PROCESSOR, *present] if name == _ALL else [name]
    return list(dict.fromkeys(chosen))


def report(
    paths: Path | Iterable[Path],
    by: str | Sequence[str] = ("method",),
    *,
    figures: str | Sequence[str] = (),
) -> Report:
    """Summarise the rows that :func:`batch` wrote.

    Parameters
    ----------
    paths : path or iterable of paths
        The files with the rows.
    by : str or sequence of str
        What to group by: ``"method"`` (the one asked for, with its back end), ``"route"`` (the
        method that decided), ``"collection"`` (the folder or stream), ``"vertices"`` or
        ``"status"``.
    figures : str or sequence of str
        More columns: ``"processor"`` for the processor time, any count from
        :attr:`Result.statistics`, such as ``"variables"``, ``"rows"``, ``"rounds"`` or
        ``"conflicts"``, or ``"all"``. Times are over the rows that were decided, and a count is
        over the rows that have it. Of two middle counts, the median is the lower.

    Returns
    -------
    Report

    Raises
    ------
    InputError
        If a file cannot be read or has no rows, or ``by`` or ``figures`` names something else.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.write(uplanar.Instance(edges=[("a", "b")]), "edge.json")
    >>> _ = uplanar.batch("edge.json", "rows.jsonl")
    >>> (line,) = uplanar.report("rows.jsonl", by="vertices").summary
    >>> line["vertices"], line["yes"], line["no"]
    (2, 1, 0)
    """
    by = list(dict.fromkeys([by] if isinstance(by, str) else by))
    for name in by:
        if name not in GROUPS:
            raise InputError(f"cannot group by {name!r}; {suggestion(name, GROUPS)}")
    found: list[Row] = []
    files = list(map(os.fsdecode, [paths] if isinstance(paths, str | os.PathLike) else paths))
    for path in files:
        with blame(path):
            own = list(rows(io.BytesIO(read_text(path).encode())))
            if not own:
                raise InputError("has no complete row")
        found += own
    if not found:
        raise InputError("there is no file to report on")
    chosen = _chosen([figures] if isinstance(figures, str) else figures, found)
    inputs = [os.path.abspath(file) if file != "-" else file for file in files]
    return Report(current(found), by, inputs, chosen)
