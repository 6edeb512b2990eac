"""Translated text that keeps its shorter forms, so that nobody has to cut a sentence up."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce

from ...db.language import mark, tr


class Phrase(str):
    """The text as the command prints it. Anywhere that takes one also takes a plain string."""

    # Without advice about the command's options, for which the page has controls.
    bare: str
    # With "..." for what differs from row to row, or empty if nothing does.
    general: str

    def __new__(cls, text: str, *, bare: str = "", general: str = "") -> "Phrase":
        made = super().__new__(cls, text)
        made.bare, made.general = bare, "" if general == text else general
        return made


def bare(text: str) -> str:
    return text.bare if isinstance(text, Phrase) and text.bare else text


def general(text: str) -> str:
    return text.general if isinstance(text, Phrase) and text.general else text


def particular(value: object) -> Phrase:
    """A value that does not make a fault another one, such as the number of a row."""
    return Phrase(str(value), general="...")


def phrase(message: str, /, **values: str) -> Phrase:
    """Like `tr`, for a message from `mark` whose values may be phrases."""
    return _in_each_form(lambda form: tr(message, **{n: form(v) for n, v in values.items()}))


def sentence(clause: str) -> Phrase:
    return phrase(mark("{clause}."), clause=clause)


def advised(fact: str, advice: str) -> Phrase:
    """A sentence of two clauses. The second is about an option, so the page leaves it out."""
    return Phrase(tr("{fact}; {advice}.", fact=fact, advice=advice), bare=sentence(bare(fact)))


def headed(subject: str, text: str) -> Phrase:
    return phrase(mark("{subject}: {text}"), subject=subject, text=text)


def sentences(texts: Iterable[str | None]) -> str:
    """One after another, without repeats."""
    first, *others = [*dict.fromkeys(filter(None, texts))] or [""]
    for text in others:
        first = phrase(mark("{sentence} {next_sentence}"), sentence=first, next_sentence=text)
    return first


def indented(lines: Sequence[str]) -> Phrase:
    """Each on a line of its own, under the first."""
    return _in_each_form(lambda form: "\n  ".join(map(form, lines)))


def either(items: Iterable[str]) -> str:
    """Such as "A or B"."""
    return reduce(lambda one, other: tr("{one} or {other}", one=one, other=other), items)


def message_of(error: Exception) -> str:
    """`str` would give a phrase without its other forms."""
    return error.args[0] if error.args and isinstance(error.args[0], Phrase) else str(error)


def _in_each_form(make: Callable[[Callable[[str], str]], str]) -> Phrase:
    return Phrase(make(str), bare=make(bare), general=make(general))
