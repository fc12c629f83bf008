"""Dates and times as loggers and spreadsheets write them, in many languages."""

from __future__ import annotations

import re
import unicodedata
from datetime import date
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from ...algorithms.translation import tr

_MONTHS = (
    "jan|ene|gen|jän",
    "f[eé][bv]",
    "mar|mär|mrz|mrt",
    "a[pbv]r",
    "ma[yigj]|mei",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|ago|ao[uû]",
    "se[pt]",
    "o[ckut]t",
    "nov",
    "d[eéi][cz]",
)
_MONTH = rf"(?:{'|'.join(_MONTHS)})[^\W\d]{{0,7}}\.?"
NAMED_DATE = re.compile(rf"\b\d\d?\.? {_MONTH},? \d\d(?:\d\d)?\b|\b{_MONTH} \d\d?,? \d{{4}}\b", re.IGNORECASE)
_DATE = re.compile(
    rf"(?:[^\W\d]{{2,10}}\.?,? )??(?:"
    rf"(\d{{1,4}})(?:[-/.年년] ?| (?=\D))(\d\d?|{_MONTH})(?:[-/.月월] ?|(?<=\D),? )(\d{{1,4}})[日일.]?"
    rf"|({_MONTH})[- ](\d\d?)(?:-|,? )(\d{{4}}|\d\d)"
    rf"|((?:19|20)\d\d)([01]\d)([0-3]\d)"
    rf")(?![\d:])",
    re.IGNORECASE,
)
# As Java and C write it: the year comes last.
_YEAR_LAST = re.compile(r"(\w{3} \w{3} +\d\d?) (\d\d:\d\d:\d\d(?: [A-Z]{2,5})?) (\d{4})")
_COMPACT = re.compile(r"((?:19|20)\d\d)([01]\d)([0-3]\d)[T_:]?([0-2]\d)(?::?([0-5]\d)([0-5]\d)?)?(Z)?", re.ASCII)
_GAP = re.compile(r"(?: - | on |[ ,_@]+)")
_MORNING = r"a\.? ?m\.?|dop\.?|vorm\.?|fm|ap\.|de\.|上午|午前|오전|π\.?μ\.?|öö"
_AFTERNOON = r"p\.? ?m\.?|odp\.?|nachm\.?|em|ip\.|du\.|下午|午後|오후|μ\.?μ\.?|ös"
_HALF = f"({_MORNING}|{_AFTERNOON})?"
_CLOCK = re.compile(
    rf"[T,_@ ]*{_HALF} ?(\d\d?)(?:[:.h時时시] ?(\d\d?)"
    r"(?:(?:[:.分분]|min) ?(?:(\d\d?)(?:[.,]\d+)?[s秒초]?)?)?|(?= ?[ap]\.?m))"
    rf" ?{_HALF} ?(?:(Z|UTC|GMT)?(?: ?([+-])(\d\d?):?(\d\d)?)?|[A-Z]{{1,4}}T|MES?Z|Uhr)",
    re.IGNORECASE,
)


class DateOrder(IntEnum):
    AUTOMATIC = 0
    DAY_FIRST = 1
    MONTH_FIRST = 2
    YEAR_FIRST = 3

    @property
    def label(self) -> str:
        return (tr("Automatic"), tr("Day, month, year"), tr("Month, day, year"), tr("Year, month, day"))[self]


class Clock(NamedTuple):
    """Minutes after midnight, and minutes ahead of UTC if the text says."""

    minutes: float
    offset: int | None = None


@lru_cache(maxsize=4096)
def parse_clock(text: str) -> Clock | None:
    match = _CLOCK.fullmatch(text) if len(text) < 50 else None
    if not match:
        return None
    before, hours, minutes, seconds, after, zone, sign, *ahead = match.groups()
    hour, minute, second, half = int(hours), int(minutes or 0), int(seconds or 0), before or after
    if half and hour <= 12:
        hour = hour % 12 + 12 * bool(re.fullmatch(_AFTERNOON, half, re.IGNORECASE))
    if minute > 59 or second > 60 or 60 * hour + minute > 1440:
        return None
    offset = int(f"{sign}1") * (60 * int(ahead[0]) + int(ahead[1] or 0)) if sign else 0 if zone else None
    return Clock(60 * hour + minute + second / 60, offset)


def parse_stamp(text: str) -> tuple[tuple[str, ...], Clock] | None:
    """The three parts of the date as they stand, and the time. Some programs write midnight as the date alone."""
    if len(text) > 80:
        return None
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("−", "-")
    if text[:1].isalpha():
        text = _YEAR_LAST.sub(r"\1 \3 \2", " ".join(text.split()))
    if match := _COMPACT.fullmatch(text):
        clock = parse_clock(f"{match[4]}:{match[5] or 0}:{match[6] or 0}{match[7] or ''}")
        return (match.groups()[:3], clock) if clock else None
    if match := _DATE.match(text):
        rest = text[match.end() :]
        if clock := parse_clock(rest) if rest else Clock(0):
            return tuple(filter(None, match.groups())), clock
    return _time_first(text)


def _time_first(text: str) -> tuple[tuple[str, ...], Clock] | None:
    # The longest time first, or its PM would pass for the name of a weekday.
    for gap in reversed(list(_GAP.finditer(text))):
        clock = parse_clock(text[: gap.start()])
        if clock and (match := _DATE.fullmatch(text, gap.end())):
            return tuple(filter(None, match.groups())), clock
    return None


def day_number(parts: tuple[str, ...], order: DateOrder) -> int | None:
    """The date's ordinal, if it exists. A year in front, or a month's name, overrules the order."""
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        order = DateOrder.YEAR_FIRST
    elif not first.isdigit():
        order = DateOrder.MONTH_FIRST
    elif not second.isdigit() and (order != DateOrder.YEAR_FIRST or len(third) == 4):
        order = DateOrder.DAY_FIRST
    year, month, day = ((third, second, first), (third, first, second), parts)[order - 1]
    named = (number for number, name in enumerate(_MONTHS, 1) if re.match(name, month, re.IGNORECASE))
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
    try:
        found = date(century + int(year), int(month) if month.isdigit() else next(named, 0), int(day))
    except ValueError:
        return None
    return found.toordinal() if 1900 <= found.year <= 2200 else None
