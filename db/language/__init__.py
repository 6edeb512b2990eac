"""The language of all that a planner reads. Each `.po` file in this folder is one more language.

A sentence is made in the terminal's language at the moment when it is written, whether for the page
or for a table. So no logic may read one. This lies in `db`, the lowest layer that writes sentences.
"""

import gettext
import io
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import TypeVar

Key = TypeVar("Key")

ENGLISH = "en"

# A process serves one terminal, so all its threads share one language.
_language = ENGLISH
_catalogue = gettext.NullTranslations()


def languages() -> list[str]:
    names = (file.name for file in files(__name__).iterdir())
    return [ENGLISH, *sorted(name.removesuffix(".po") for name in names if name.endswith(".po"))]


def use_language(code: str) -> None:
    global _language, _catalogue
    _language, _catalogue = code, _compiled(code)


def language() -> str:
    return _language


@cache
def _compiled(code: str) -> gettext.NullTranslations:
    """Compiled in memory, so that no second file can fall behind the `.po` file."""
    if code == ENGLISH:
        return gettext.NullTranslations()
    # An English terminal's commands start sooner without these.
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO((files(__name__) / f"{code}.po").read_bytes())))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def pattern(message: str, plural: str | None = None, count: int = 1) -> str:
    """The translation, with its `{placeholders}` still to be filled."""
    if plural is None:
        return _catalogue.gettext(message)
    return _catalogue.ngettext(message, plural, count)


def tr(message: str, /, **values: object) -> str:
    """Translate and fill in, as in `tr("It lies at {quay}.", quay="main")`."""
    return pattern(message).format(**values)


def ntr(message: str, plural: str, count: int, /, **values: object) -> str:
    """The same for a message with a `{count}`, which may need a plural."""
    return pattern(message, plural, count).format(count=count, **values)


def mark(message: str) -> str:
    """Puts a message into the catalogue, for `tr` to translate once the language is known."""
    return message


class Words(Mapping[Key, str]):
    """A table of messages. Each is translated when it is looked up."""

    def __init__(self, messages: Mapping[Key, str]) -> None:
        self._messages = messages

    def __getitem__(self, key: Key) -> str:
        return pattern(self._messages[key])

    def __iter__(self) -> Iterator[Key]:
        return iter(self._messages)

    def __len__(self) -> int:
        return len(self._messages)


def commas(items: Iterable[str]) -> str:
    """Such as "A, B, C"."""
    return tr(", ").join(items)


def details(*items: str) -> str:
    """Facts about one thing, such as "640 m, 18 m deep". Chinese has another comma for these."""
    return detail_separator().join(items)


def detail_separator() -> str:
    # A message of its own, since ", " is taken.
    return tr("{first}, {second}", first="", second="")


def clauses(items: Iterable[str]) -> str:
    """Such as "it is too long; it is too deep"."""
    return tr("; ").join(items)


def listed(items: Iterable[str]) -> str:
    """Such as "A, B and C"."""
    *others, last = [*items] or [""]
    return tr("{others} and {last}", others=commas(others), last=last) if others else last


def full_stop(text: str) -> str:
    """The text as a sentence, whether or not it ends as one already."""
    return text.removesuffix(".").removesuffix(tr(".")) + tr(".")
