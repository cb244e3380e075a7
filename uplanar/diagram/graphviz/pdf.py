"""Links for a PDF whose writer left them out, as the Cairo in some builds of Graphviz does.

They are taken from the picture's image map, and appended as an incremental update (ISO 32000-1,
7.5.6), which leaves the rest of the file as it is.
"""

import re
from html import unescape
from urllib.parse import quote

from ...geometry.plane import Box, Point, bounds

_AREA = r'<area shape="(\w+)"([^>]*?) href="([^"]+)"[^>]*? coords="([^"]*)"'
_PAGE = rb"\n(\d+) 0 obj\n<< /Type /Page\b(.*?/MediaBox \[ 0 0 \S+ (\S+) \].*?)>>\nendobj"
_TRAILER = rb"trailer\n<< /Size (\d+)([^<]*?)>>\nstartxref\n(\d+)\n%%EOF\s*\Z"


def with_links(content: bytes, image_map: str) -> bytes | None:
    """``image_map`` is in points, with the page's margin. ``None`` if the PDF has another form."""
    pages, trailer = re.findall(_PAGE, content, re.DOTALL), re.search(_TRAILER, content)
    if len(pages) != 1 or not trailer:
        return None
    ((page, entries, height),) = pages
    first, top = int(trailer[1]), float(height)
    objects = [
        b"<< /Type /Annot /Subtype /Link /Border [0 0 0] /Rect [%g %g %g %g]"
        b" /A << /S /URI /URI (%b) >> >>" % (left, top - lower, right, top - upper, _string(link))
        # Of areas that overlap, the first counts in a map, and the last in a PDF.
        for shape, identity, link, numbers in reversed(re.findall(_AREA, image_map))
        for left, upper, right, lower in _boxes(shape, identity, numbers)
    ]
    if not objects:
        return content
    listed = b" ".join(b"%d 0 R" % (first + i) for i in range(len(objects)))
    numbered = [(int(page), b"<< /Type /Page%b/Annots [%b] >>" % (entries, listed))]
    written, table = bytearray(content), bytearray(b"xref\n0 1\n0000000000 65535 f \n")
    for number, body in (*numbered, *enumerate(objects, first)):
        table += b"%d 1\n%010d 00000 n \n" % (number, len(written))
        written += b"%d 0 obj\n%b\nendobj\n" % (number, body)
    size = first + len(objects)
    table += b"trailer\n<< /Size %d%b/Prev %b >>\n" % (size, trailer[2], trailer[3])
    return bytes(written + table + b"startxref\n%d\n%%%%EOF\n" % len(written))


def _boxes(shape: str, identity: str, text: str) -> list[Box]:
    """A link is a rectangle. So the band round an edge becomes one for each of its steps."""
    numbers = [float(each) for each in re.findall(r"-?[0-9.]+", text)]
    if shape == "circle":
        x, y, radius = numbers
        return [(x - radius, y - radius, x + radius, y + radius)]
    corners: list[Point] = list(zip(numbers[::2], numbers[1::2]))
    if shape != "poly" or ' id="edge' not in identity:
        return [bounds(corners)]
    back = corners[::-1]
    return [bounds(corners[i : i + 2] + back[i : i + 2]) for i in range(len(corners) // 2 - 1)]


def _string(link: str) -> bytes:
    """In ASCII, and without the brackets and backslashes that mean something in a string."""
    return quote(unescape(link), safe="%/:?#[]@!$&'*+,;=").encode()
