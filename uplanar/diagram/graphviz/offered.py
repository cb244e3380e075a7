"""The output formats and the engines of the bundled Graphviz."""

from . import process

# Every build has these, so that asking for one needs no run of Graphviz.
_USUAL = {
    *("canon", "cmapx", "dot", "eps", "gv", "jpg", "json", "pdf", "plain", "png", "ps", "svg"),
    "xdot",
}


def family(output_format: str) -> str:
    """Without the renderer and the formatter, which follow as in ``png:cairo:gd``."""
    return output_format.partition(":")[0]


def formats() -> list[str]:
    return process.choices("dot", "?")


def engines() -> list[str]:
    return process.choices("?", "dot")


def instead_of(output_format: str) -> list[str]:
    """Nothing if Graphviz has the format. Otherwise its renderers, or else all formats."""
    if output_format in _USUAL:
        return []
    kind = family(output_format)
    if kind not in _USUAL and kind not in formats():
        return formats()
    if kind == output_format:
        return []
    renderers = process.choices("dot", f"{kind}:?")
    return [] if any(f"{r}:".startswith(f"{output_format}:") for r in renderers) else renderers
