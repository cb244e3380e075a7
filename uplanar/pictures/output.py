"""Which writer a file name asks for, and what everything with a picture can do."""

import os
from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from ..errors import InputError, suggestion
from ..formats.writing import Path, check_output, write_whole
from ..runtime import isolation

if TYPE_CHECKING:
    from ..model.reason import Reason
    from .figure import Figure

SOURCES = ("bottom", "top", "left")
PICTURES = (".svg", ".html", ".png", ".pdf", ".tex", ".ipe", ".dot", ".gv", ".graphml")
OUTPUTS = (*PICTURES, ".json")
_LARGEST_SHOWN = 2_000  # vertices; a larger picture would stall a notebook


def check_picture(path: Path, *inputs: str, suffixes: Collection[str] = OUTPUTS) -> str:
    """The suffix, once it is clear that such a file can be written."""
    suffix = check_output(os.fsdecode(path), suffixes, *inputs)
    if suffix in (".png", ".pdf"):
        from .canvas import need_matplotlib

        need_matplotlib()
    return suffix


def rendered(figure: "Figure", suffix: str) -> str | bytes:
    """Only the writer that is needed gets loaded."""
    match suffix:
        case ".svg":
            from . import svg

            return svg.render(figure)
        case ".html":
            from . import page

            return page.render(figure)
        case ".png" | ".pdf":
            from . import canvas

            return isolation.call(canvas.render, figure, suffix[1:])
        case ".tex":
            from . import tikz

            return tikz.render(figure)
        case ".ipe":
            from . import ipe

            return ipe.render(figure)
    from . import graphs

    writers = {".dot": graphs.as_dot, ".gv": graphs.as_dot, ".graphml": graphs.as_graphml}
    return writers[suffix](figure)


class Pictured:
    """An answer that has a document, and a picture if its ``status`` is yes."""

    status: str
    _outputs: Collection[str] = OUTPUTS  # the suffixes that it can be saved with

    def to_dict(self) -> dict[str, Any]:
        raise NotImplementedError

    def to_json(self) -> str:
        raise NotImplementedError

    def _figure(self, sources: str) -> "Figure":
        raise NotImplementedError

    def _vertex_count(self) -> int:
        raise NotImplementedError

    def _undrawn(self) -> "Reason | None":
        """Why a ``yes`` has no drawing, if building one shows that it cannot have."""
        return None

    def _forgo_drawing(self, why: "Reason") -> bool:
        """Leave the drawing out of the document. False if the answer is nothing without it."""
        return False

    def _content(self, suffix: str, sources: str) -> str | bytes:
        if sources not in SOURCES:
            raise InputError(f"sources cannot be at {sources!r}; {suggestion(sources, SOURCES)}")
        if suffix == ".json":
            return self.to_json()
        if self.status != "yes":
            raise ValueError(f"there is no drawing to show: the status is {self.status!r}")
        return rendered(self._figure(sources), suffix)

    def to_svg(self, *, sources: str = "bottom") -> str:
        """Return the picture as SVG.

        Parameters
        ----------
        sources : {"bottom", "top", "left"}
            The side from which the edges run. A book embedding takes only ``"bottom"``.

        Returns
        -------
        str

        Raises
        ------
        ValueError
            Unless the status is ``"yes"``.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.solve(uplanar.Instance(edges=[("a", "b")])).to_svg()[:4]
        '<svg'
        """
        return str(self._content(".svg", sources))

    def save(self, path: Path, *, sources: str = "bottom") -> None:
        """Write the picture or the JSON document to a file.

        Parameters
        ----------
        path : str or path-like
            Its suffix chooses the format: ``.svg``, ``.html``, ``.png``, ``.pdf``, ``.tex``,
            ``.ipe``, ``.dot``, ``.graphml`` or ``.json``. PNG and PDF need Matplotlib.
        sources : {"bottom", "top", "left"}
            The side from which the edges run. A book embedding takes only ``"bottom"``.

        Raises
        ------
        InputError
            If the suffix is unknown, or the file cannot be written.
        ValueError
            If a picture is wanted and the status is not ``"yes"``.

        Examples
        --------
        >>> import uplanar
        >>> uplanar.solve(uplanar.Instance(edges=[("a", "b")])).save("edge.svg", sources="top")
        """
        write_whole(
            os.fsdecode(path), self._content(check_picture(path, suffixes=self._outputs), sources)
        )

    def _repr_svg_(self) -> str | None:
        shown = self.status == "yes" and self._vertex_count() <= _LARGEST_SHOWN
        return self.to_svg() if shown else None
