"""Bytes to text. A file that does not mark its encoding must read as sense in the one chosen."""

import codecs
import re
from contextlib import suppress

from ....db.language import tr
from ...errors import InputError
from ..findings import Refusal
from ..phrases import advised
from ..text import quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_AS_BROWSERS_READ = {"iso-8859-1": "cp1252", "gb2312": "gb18030", "euc-kr": "cp949"}
_SAMPLE_BYTES = 200_000
_FOREIGN = re.compile(r"[^\x00-\x7f]+")
_CELL_WITH_FOREIGN = re.compile(r"[^,;\t\r\n]{0,20}[^\x00-\x7f][^,;\t\r\n]{0,20}")
_CHINESE_HEADING = re.compile("船名|船长|船長|泊位|码头|潮高|潮位")


def decode(raw: bytes, encoding: str | None, declared: str | None) -> tuple[str, str, str | None]:
    """The text, its encoding, and a warning if that could not be known for certain.

    A web page may have `declared` one. That is often out of date, so UTF-8 comes before it.
    """
    marked = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(raw):
        return _decode_as(raw, known), known, None
    if _is_mostly_utf8(raw):
        return _decode_as(raw, "utf-8"), "utf-8", None
    with suppress(LookupError, UnicodeError):
        if declared:
            name = _AS_BROWSERS_READ.get(declared.lower(), declared)
            return raw.decode(name), name, None

    sample = b"\n".join(line for line in raw.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    chinese = sample.decode("gb18030", "replace")
    if _CHINESE_HEADING.search(chinese):
        return _decode_as(raw, "gb18030"), "gb18030", None
    if _reads_as_western(sample.decode("cp1252", "replace")):
        chosen = "cp1252"
    elif _reads_as_korean(sample):
        raise Refusal(
            advised(
                tr("it is not UTF-8, and could be Chinese or Korean"),
                tr("save it as UTF-8, or use --encoding gb18030 or --encoding cp949"),
            ),
            "--encoding gb18030",
            "--encoding cp949",
        )
    elif _reads_as_chinese(chinese):
        chosen = "gb18030"
    else:
        # It is only a guess, so the names should be looked at before they are stored.
        option = f"--encoding {_likeliest(sample)}"
        raise Refusal(
            advised(
                tr("it is not UTF-8, and its encoding is unclear"),
                tr("save it as UTF-8 or name the encoding, as in {option}", option=option),
            ),
            f"{option} --dry-run",
        )
    text = _decode_as(raw, chosen)
    example = _CELL_WITH_FOREIGN.search(sample.decode(chosen, "replace"))
    warning = advised(
        tr("The file is not UTF-8 and was read as {encoding}", encoding=chosen),
        tr(
            "if {example} is misspelt, name the encoding with --encoding",
            example=quote(example and example[0]),
        ),
    )
    return text, chosen, warning


def is_surely_utf8(raw: bytes) -> bool:
    """Text in another encoding is hardly ever valid UTF-8, unless it is all ASCII."""
    return not raw.isascii() and raw.decode(errors="ignore").encode() == raw


def _decode_as(raw: bytes, encoding: str) -> str:
    try:
        return raw.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = raw[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            advised(
                tr("line {line} is not valid {encoding}", line=line, encoding=encoding),
                tr("save the file as UTF-8, or name its encoding with --encoding"),
            )
        ) from None
    except (LookupError, UnicodeError):
        raise InputError(
            tr("--encoding {encoding} is not an encoding like cp1252.", encoding=quote(encoding))
        ) from None


def _unmarked_utf16(raw: bytes) -> str | None:
    even, odd = raw[0:2000:2], raw[1:2000:2]
    if max(even.count(0), odd.count(0)) * 5 <= len(even):
        return None
    return "utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be"


def _is_mostly_utf8(raw: bytes) -> bool:
    """A stray byte must not turn every good name in the file into another code page's letters."""
    try:
        raw.decode()
    except UnicodeDecodeError:
        foreign = _FOREIGN.findall(raw.decode(errors="replace"))
        return sum("\ufffd" not in run for run in foreign) * 2 >= len(foreign)
    return True


def _reads_as_western(text: str) -> bool:
    """Western accents come in ones and twos, within words of plain letters."""
    fits = []
    for run in _FOREIGN.finditer(text):
        beside = text[max(run.start() - 1, 0) : run.start()] + text[run.end() : run.end() + 1]
        in_word = run[0].isalpha() and any(letter.isalpha() for letter in beside)
        fits.append(len(run[0]) == 1 or run[0].isspace() or (len(run[0]) <= 3 and in_word))
    return sum(fits) >= 0.9 * len(fits) and "\ufffd" not in text


def _reads_as_chinese(text: str) -> bool:
    """Other scripts decode too, but to rare characters. GB 2312 lists the common ones first."""
    codes = [letter.encode("gb2312", "ignore") for letter in "".join(_FOREIGN.findall(text))]
    common = sum(b"\xa1" <= code < b"\xa4" or b"\xb0" <= code < b"\xd8" for code in codes)
    return common >= 0.7 * len(codes) and "\ufffd" not in text[:-1]


def _reads_as_korean(sample: bytes) -> bool:
    """All of Hangul decodes as common Chinese, but only half of common Chinese as Hangul."""
    letters = set("".join(_FOREIGN.findall(sample.decode("euc_kr", "replace"))))
    return len(letters) >= 5 and all("가" <= letter <= "힣" for letter in letters)


def _likeliest(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    usual = ["cp1252", "gb18030", "cp1250", "cp1251", "cp1256", "cp932", "cp949", "cp950"]
    best = from_bytes(
        b" ".join(re.findall(rb"(?:[\x80-\xff][@-~ ]?)+", sample)), cp_isolation=usual
    ).best()
    return best.encoding if best else "cp1252"
