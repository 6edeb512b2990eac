"""The level that a tide table's heights are measured from. Quays' depths are below chart datum."""

import re
from collections.abc import Sequence

from ....db.language import tr
from ..findings import Refusal
from ..phrases import advised
from ..rows import Reading
from ..text import plain, quote

_CHART = re.compile(
    r"\b(?:chart|c\.?d|lat|zh|nr|mllw|mlws?|llw\w*|skn|lowest|low water|zero hidro\w+|zero hydro\w+"
    r"|cero hidro\w+|nivel de reducao|zero des cartes)\b|海图|理论|最低潮面"
)
_OTHER = (
    r"(?:msl|mtl|mhh?w\w?|stnd|station datum|navd ?\d*|ngvd ?\d*|nap|odn?|ahd|nhn|ngf|ign ?69|tp"
    r"|mean sea level|ordnance datum|nivel medio\w*(?: d\w+ mar)?|niveau moyen)\b"
)
# "Mean sea level 2.1 m" only informs, so a title must say that the heights are counted from it.
_STATED = re.compile(
    r"\bdatum\s*(?:[:=]|is\b)\s*[a-z]"
    rf"|(?:\b(?:above|relative to|referred to|referenced to|re|acima d[oe]|sobre(?: el)?"
    rf"|dessus du)|[(/,])\s*(?:m |cm |ft |the )?{_OTHER}(?! ?[:=]? ?-?\d)|\b(?:c?m|ft)[ _+]{_OTHER}"
    r"|85(?:国家)?高程|黄海(?:高程|基面)|吴淞(?:高程|基面)"
)


def to_chart_datum(reading: Reading, headings: Sequence[str]) -> None:
    """Add the offset that was given, or refuse heights that are said to need one."""
    offset = reading.options.datum_offset
    if offset is not None:
        for values in (row.values for row in reading.rows if "height_m" in row.values):
            values["height_m"] = round(values["height_m"] + offset, 9)
        return
    for line in (*headings, *reading.table.titles):
        if _STATED.search(text := plain(line[:500])) and not _CHART.search(text):
            raise Refusal(
                advised(
                    tr(
                        "{line} says that the heights may not be above chart datum, which depths "
                        "are measured from",
                        line=quote(line),
                    ),
                    tr("use --datum-offset with the metres to add to each, or with 0"),
                ),
                "--datum-offset METRES",
            )
