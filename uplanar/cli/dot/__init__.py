"""``uplanar-dot``, which has the command line, the default format and the exit status of dot."""

import sys

from ...runtime.startup import quick_start


def main() -> int:
    with quick_start():
        from .command import run

        return run(sys.argv)
