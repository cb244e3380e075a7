"""The published list of minimal digraphs, and the page that counts them."""

import re
from collections import Counter

from support import ROOT

import uplanar
from uplanar.formats.languages import graph6

LISTED = [graph6.numbered(line) for line in (ROOT / "docs" / "minimal.d6").read_bytes().split()]


def test_the_page_counts_the_list_and_one_cycle_of_each_size():
    rows = re.findall(r"^\| (\d) \|.* ([\d,]+) \|$", (ROOT / "docs/census.md").read_text(), re.M)
    acyclic = Counter({int(n): int(total.replace(",", "")) - 1 for n, total in rows})
    assert +acyclic == Counter(n for n, _, _ in LISTED)


def test_listed_digraphs_are_minimal(effort):
    for _, edges, _ in LISTED[:: max(1, 100 // effort)]:
        instance = uplanar.Instance(edges=edges)
        uplanar.verify(instance, uplanar.prove(instance))
        for edge in edges:
            assert uplanar.solve(uplanar.Instance(edges=[each for each in edges if each != edge]))
