"""The exceptions that callers see, and the messages in them and in warnings."""

import re
from collections.abc import Iterable

# Control characters, those that reorder or break a line, and halves of surrogate pairs.
_UNPRINTABLE = "[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"


class Notice(str):
    """A message with what code needs to know about it, so that nothing depends on its wording.

    ``kind`` is a constant of the module that makes the message. ``keywords`` are the arguments that
    stand in Python for the flags that it advises. A plain string is a message with neither.
    """

    kind: str
    keywords: tuple[str, ...]

    def __new__(cls, text: str, kind: str = "", keywords: Iterable[str] = ()) -> "Notice":
        notice = super().__new__(cls, text)
        notice.kind, notice.keywords = kind, tuple(dict.fromkeys(keywords))
        return notice


def kind_of(message: str) -> str:
    return message.kind if isinstance(message, Notice) else ""


def reworded(text: str, *quoted: object) -> Notice:
    """A message that quotes others, with the kind of the first and the keywords of all."""
    notices = [each for each in quoted if isinstance(each, Notice)]
    keywords = (keyword for each in notices for keyword in each.keywords)
    return Notice(text, notices[0].kind if notices else "", keywords)


def for_python(message: str) -> str:
    """With the keywords for the flags that the message advises."""
    keywords = ", ".join(reworded(message, message).keywords)
    return f"{message} (in Python: {keywords})" if keywords else str(message)


def printable(message: str) -> str:
    """With escapes for what a terminal would obey, since messages quote files and their names."""
    if message.isprintable():  # then the pattern need not be compiled
        return message
    return re.sub(_UNPRINTABLE, lambda found: ascii(found[0])[1:-1], message)


class _Printable(Exception):
    def __str__(self) -> str:
        return printable(super().__str__())


class InputError(_Printable, ValueError):
    """The input describes no instance, or the request cannot be met as asked.

    It is a ``ValueError``. The message names the place and the cause.

    Examples
    --------
    >>> import uplanar
    >>> uplanar.Instance(edge=[("a", "b")])
    Traceback (most recent call last):
    uplanar.errors.InputError: ...did you mean 'edges'?
    """


class Inapplicable(InputError):
    """The method that was named cannot take this instance."""


class DrawingError(_Printable, ValueError):
    """A drawing does not solve its instance.

    It is a ``ValueError``, and the message names the fault. :func:`verify` and :func:`decode` raise
    it, and so does :func:`solve` if a registered method gives a false ``yes``.

    Examples
    --------
    >>> import uplanar
    >>> drawing = uplanar.solve(uplanar.Instance(edges=[("a", "b")])).drawing
    >>> uplanar.verify(uplanar.Instance(edges=[("b", "a")]), drawing)
    Traceback (most recent call last):
    uplanar.errors.DrawingError: ...
    """


class ProofError(_Printable, ValueError):
    """A proof does not show that its instance has no drawing.

    It is a ``ValueError``, and the message names the fault. :func:`verify` and :func:`decode` raise
    it. The instance may still have no drawing.

    Examples
    --------
    >>> import uplanar
    >>> proof = uplanar.prove(uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)]))
    >>> uplanar.verify(uplanar.Instance(edges=[(0, 1), (1, 2), (0, 2)]), proof)
    Traceback (most recent call last):
    uplanar.errors.ProofError: the cycle is not directed
    """


class UndecidedError(_Printable, RuntimeError):
    """A definite answer was needed, but a limit on time or memory was reached first.

    It is a ``RuntimeError``.

    Examples
    --------
    >>> import uplanar
    >>> bool(uplanar.solve(uplanar.Instance(edges=[("a", "b")]), time_limit=0))
    Traceback (most recent call last):
    uplanar.errors.UndecidedError: the answer is unknown: ...
    """


class InternalError(RuntimeError):
    """uplanar has caught a defect of its own, such as a ``yes`` that fails its check.

    It says nothing about the instance. Please report it, with the input.

    Examples
    --------
    >>> import uplanar
    >>> issubclass(uplanar.InternalError, RuntimeError)
    True
    """


def close_match(word: object, known: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    by_case = {name.lower(): name for name in known}
    close = get_close_matches(str(word).lower()[:100], by_case, n=1)
    return by_case[close[0]] if close else None


def suggestion(word: object, known: Iterable[str]) -> str:
    """The tail of a message about an unknown word: the nearest known one, or all of them."""
    known = list(dict.fromkeys(known))
    if (close := close_match(word, known)) is not None:
        return f"did you mean {close!r}?"
    return "expected one of " + ", ".join(known)


def whole_number(value: object, what: str, least: int, most: int | None = None) -> int:
    """The value, if it is an integer in this range."""
    if type(value) is not int or value < least or (most is not None and value > most):
        span = f"from {least:,} " + ("up" if most is None else f"to {most:,}")
        raise InputError(f"{what} must be a whole number {span}, not {value!r}")
    return value
