"""Cactus and scaling plots."""

from collections.abc import Callable, Iterable, Mapping
from math import inf
from statistics import median
from typing import Any

from ...coordinates.names import legible
from ...pictures.canvas import painted
from .jobs import Row

SUFFIXES = (".svg", ".png", ".pdf")
_INSTANT = 1e-6  # stands for no time at all on a logarithmic axis
_DASHES = ("-", "--", ":", "-.")

Series = Mapping[str, list[Row]]
Curve = list[tuple[float, float]]


def decided_times(rows: Iterable[Row]) -> list[float]:
    return [row.get("seconds") or 0 for row in rows if row["status"] in ("yes", "no")]


def cactus(series: Series, kind: str) -> bytes:
    def curve(rows: list[Row]) -> Curve:
        return list(enumerate(sorted(decided_times(rows)), 1))

    return _plot(
        series, curve, kind, xlabel="instances decided", ylabel="seconds for each, at most"
    )


def scaling(series: Series, kind: str) -> bytes:
    def curve(rows: list[Row]) -> Curve:
        """An ``unknown`` counts as slower than any answer, so half must be decided for a point."""
        times: dict[int, list[float]] = {}
        for row in rows:
            if row.get("vertices") and row["status"] in ("yes", "no", "unknown"):
                times.setdefault(row["vertices"], []).extend(decided_times([row]) or [inf])
        return [(n, median(own)) for n, own in sorted(times.items()) if median(own) < inf]

    return _plot(series, curve, kind, xlabel="vertices", ylabel="median seconds", xscale="log")


def _plot(series: Series, curve: Callable[[list[Row]], Curve], kind: str, **look: str) -> bytes:
    def paint(canvas: Any) -> None:
        from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

        canvas.set_layout_engine("constrained")
        axes = canvas.subplots()
        lines = []
        for i, points in enumerate(map(curve, series.values())):
            xs, ys = [x for x, _ in points], [max(y, _INSTANT) for _, y in points]
            lines += axes.plot(xs, ys, _DASHES[i // 10 % 4], marker="." * (len(xs) < 50))
        if not any(len(line.get_xdata()) for line in lines):
            axes.set(xlim=(1, 10), ylim=(_INSTANT, 1))
        axes.set(yscale="log", **look)
        for axis in (axes.xaxis, axes.yaxis):
            low, high = axis.get_view_interval()
            steps = (1, 2, 5) if high < 1000 * low else (1,)
            logarithmic = axis.get_scale() == "log" and high > 3 * low
            axis.set_major_locator(
                LogLocator(subs=steps) if logarithmic else MaxNLocator(integer=True)
            )
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
        axes.grid(alpha=0.3)
        axes.legend(lines, [" " + legible(name) for name in series])

    return painted(kind, (6, 3.8), 160, paint)
