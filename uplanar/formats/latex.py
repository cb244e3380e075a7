"""Text that LaTeX sets as it stands."""

_SPELT = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    "\u2026": r"\dots{}",
}
_TABLE = str.maketrans(
    _SPELT | {c: "\\" + c for c in "{}$&#_%"} | {c: "{" + c + "}" for c in "[]*-\"'"}
)


def escaped(text: str) -> str:
    """For text without control characters."""
    return text.translate(_TABLE)
