"""The currency that a heading or a cell names."""

import re

from ....db.language import tr
from ..text import plain

_CODES = """usd eur gbp cny jpy brl inr krw aud cad sgd hkd twd nzd chf zar mxn ars clp cop pen mad
    try rub aed sar idr myr thb vnd php nok sek dkk pln egp"""
# Each spelling, to the currencies that it can stand for.
_SIGNS = {code: {code} for code in _CODES.split()} | {
    sign: set(codes.split())
    for signs, codes in (
        ("$", "usd aud cad sgd hkd twd nzd mxn ars clp cop"),
        ("us$ u$s u$ 美元 美金", "usd"),
        ("r$", "brl"),
        ("a$ au$", "aud"),
        ("c$ ca$", "cad"),
        ("s$", "sgd"),
        ("hk$", "hkd"),
        ("€ euro euros 欧元", "eur"),
        ("£", "gbp"),
        ("¥ 元", "cny jpy"),
        ("rmb 人民币", "cny"),
        ("円 日元", "jpy"),
        ("₹", "inr"),
        ("₩", "krw"),
    )
    for sign in signs.split()
}
_SIGN = re.compile(
    "|".join(
        "(?<![a-z])" * sign[0].isalnum() + re.escape(sign) + "(?![a-z])" * ("a" <= sign[-1] <= "z")
        for sign in sorted(_SIGNS, key=len, reverse=True)
    )
)


def without_currency(text: str) -> tuple[str, tuple[str, ...]]:
    """Plain text with its currency signs taken out, and those signs."""
    return _SIGN.sub(" ", text), tuple(_SIGN.findall(text))


def why_foreign(signs: tuple[str, ...], currency: str) -> str | None:
    """The setting is a label, so it may be a sign itself."""
    label = plain(currency)
    for sign in signs:
        if _SIGNS[sign].isdisjoint(_SIGNS.get(label, ())):
            return tr(
                "is in {sign}, but the currency setting is {currency}",
                sign=sign.upper(),
                currency=currency,
            )
    return None
