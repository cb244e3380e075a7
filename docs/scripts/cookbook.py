"""Redraws the cookbook's pictures: python docs/scripts/cookbook.py

It runs the page's own examples, so that each picture is the one that its reader gets.
"""

import doctest
import re
import sys
from contextlib import chdir
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent


def main():
    page = DOCS / "modelling.md"
    blocks = re.findall(r"^```python\n(.*?)^```", page.read_text(), re.S | re.M)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, str(page), 0)
    (DOCS / "cookbook").mkdir(exist_ok=True)
    with chdir(DOCS / "cookbook"):
        return doctest.DocTestRunner().run(examples).failed


if __name__ == "__main__":
    sys.exit(main())
