"""From bytes to text: the one place that knows about encodings."""

import codecs
import re

from ..errors import InputError, Notice

# UTF-32 first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,99}?encoding\s*=\s*[\"']([\w.:-]+)[\"']")
_UTF8_LETTER = re.compile(rb"[\xc2-\xc5\xce-\xd1][\x80-\xbf]|[\xe2-\xe9][\x80-\xbf]{2}")
_GUESS = "cp1252"


def decode(data: bytes, encoding: str | None = None, flag: bool = True) -> tuple[str, str | None]:
    """The text, and a warning if its encoding is a guess.

    A byte-order mark beats ``encoding``, which beats an XML declaration. Without ``flag``, the
    user has no way to name an encoding, so none is advised.
    """
    named = stated(data, encoding)
    try:
        try:
            return data.decode(named or "utf-8").lstrip("\ufeff"), None
        except UnicodeDecodeError as error:
            # Partly UTF-8 is no code page, and would give one vertex two spellings.
            if named or b"\0" in data or _UTF8_LETTER.search(data):
                raise
            cause = _not_valid(data, error.start, "UTF-8")
            return data.decode(_GUESS), _advice(f"{cause}, so it is read as Windows-1252;", flag)
    except LookupError:
        raise InputError(f"unknown encoding {named!r}") from None
    except UnicodeError as error:
        cause = _not_valid(data, getattr(error, "start", 0), (named or "UTF-8").upper())
        raise InputError(_advice(f"{cause}; if this is a text file,", flag)) from None
    except ValueError:  # a zero byte in its name
        raise InputError(f"unknown encoding {named!r}") from None


def _advice(cause: str, flag: bool) -> Notice:
    text = f"{cause} save it as UTF-8" + " or name its code page with --encoding" * flag
    return Notice(text, keywords=["encoding=..."] * flag)


def _not_valid(data: bytes, start: int, encoding: str) -> str:
    start = min(start, len(data) - 1)
    line = data.count(b"\n", 0, start) + 1
    return f"line {line}: byte 0x{data[start]:02x} is not valid {encoding}"


def stated(data: bytes, encoding: str | None = None) -> str | None:
    """The encoding, if the beginning of the data or the caller says which it is."""
    return _marked(data) or encoding or _implied(data)


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _implied(data: bytes) -> str | None:
    # Every format has ASCII near its start, so zeros on one side only mean unmarked UTF-16.
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(data[:200]) / 10):
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = _XML_ENCODING.match(data)
    # A declaration that is legible as ASCII cannot be right about being in UTF-16 or UTF-32.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    if b"charset" in data:
        from .languages.dot import charset

        return charset(data)
    return None
