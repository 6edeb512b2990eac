"""Which of our quays a list's berth is."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from ....db.language import tr
from ...errors import InputError
from ..findings import some
from ..interpreting.columns import IGNORE, SKIP
from ..interpreting.vocabulary import QUAY_WORDS
from ..phrases import Phrase, advised
from ..rows import Reading
from ..text import fold, quote, told_words, word_key

_CHINESE_QUAY_WORD = re.compile("号?泊位|号")


def told_berths(reading: Reading, quays: Collection[str]) -> dict[str, str]:
    for word, quay in reading.options.berths.items():
        if quay not in (*quays, IGNORE, SKIP):
            known = some(list(map(quote, quays)))
            berth = quote(word)
            text = tr(
                "--berth: {berth} must mean ignore, skip or a quay: {quays}.",
                berth=berth,
                quays=known,
            )
            raise InputError(
                Phrase(
                    text,
                    bare=tr(
                        "the berth {berth} is mapped to a quay that does not exist.", berth=berth
                    ),
                )
            )
    return told_words(reading.options.berths)


def name_listed_quays(reading: Reading, quays: Mapping[str, float]) -> None:
    """Spell each `listed_quay` as it is stored. One that is not ours is left out, and named."""
    if "listed_quay" not in reading.headings:
        return
    told, spellings = told_berths(reading, quays), {quay: _words(quay) for quay in quays}

    guessed: dict[str, str] = {}

    @cache
    def quay_of(berth: str) -> str | None:
        """The quay whose name it starts with, as in "Berth 7, 240 m long"."""
        if meaning := told.get(word_key(berth)):
            return meaning if meaning in quays else None
        words = _words(berth)
        fits = [quay for quay in quays if fold(quay) == fold(berth)] or [
            quay for quay, own in spellings.items() if own and words[: len(own)] == own
        ]
        longest = max((len(spellings[quay]) for quay in fits), default=0)
        fits = [quay for quay in fits if len(spellings[quay]) == longest]
        if len(fits) != 1:
            reading.unknown_berths[berth] = None
        elif words != spellings[fits[0]]:
            guessed[berth] = fits[0]
        return fits[0] if len(fits) == 1 else None

    for values in (row.values for row in reading.rows if "listed_quay" in row.values):
        values["listed_quay"] = quay_of(values["listed_quay"])
    if reading.unknown_berths:
        berths = some(list(map(quote, reading.unknown_berths)))
        reading.file_warnings.append(
            advised(
                tr(
                    "These berths are none of your quays, so they are left out: {berths}",
                    berths=berths,
                ),
                tr('--berth "BERTH=QUAY" says which they are'),
            )
        )
    if guessed:
        berths = some(
            [
                tr("{berth} as {quay}", berth=quote(berth), quay=quote(quay))
                for berth, quay in guessed.items()
            ]
        )
        reading.file_warnings.append(
            advised(
                tr("These berths are taken: {berths}", berths=berths), tr("--berth says otherwise")
            )
        )
        reading.unknown_berths |= dict.fromkeys(guessed)


def _words(name: str) -> list[str]:
    """Without those for a quay, and without the zeros of "07"."""
    words = re.sub(r"(?<=[a-z]{4})(?=\d)", " ", _CHINESE_QUAY_WORD.sub(" ", fold(name))).split()
    return [word.lstrip("0") or "0" for word in words if word not in QUAY_WORDS]
