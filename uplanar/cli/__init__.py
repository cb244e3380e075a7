"""The commands ``uplanar`` and, in ``dot/``, ``uplanar-dot``. Neither loads the other."""

import sys
from collections.abc import Sequence
from contextlib import nullcontext

from ..runtime.startup import quick_start

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    with quick_start() if argv is None and sys.argv[1:2] == ["draw"] else nullcontext():
        from . import parser

        return parser.main(argv)
