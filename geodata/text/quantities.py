"""What a table's columns measure, and in which unit. A unit that is not known is refused, and never passed over."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from .tables import Table, simplified


@dataclass(frozen=True)
class Measure:
    """`units` has each unit's factor by a pattern for its `words`, and the first that fits counts."""

    examples: str
    units: dict[str, float]


_US_FOOT_M = 1200 / 3937
_AN_HOUR = r" (per )?(h|hr|hour)( 1)?"
_AREA = r"( ?(per )?m ?2?)?"

LENGTH = Measure(
    "m, ft",
    {
        r"us ?(survey ?)?(ft|feet|foot)|(ft|feet|foot) ?us|sft": _US_FOOT_M,
        r"i?ft|feet|foot|fuß|fuss": 0.3048,
        r"km|kilomet(er|re)s?": 1000,
        r"cm|centimet(er|re)s?": 0.01,
        r"mm|millimet(er|re)s?": 0.001,
        r"m|met(er|re)s?|masl|mamsl|magl|mod|maod": 1,
    },
)
ANGLE = Measure(
    "deg, rad",
    {
        r"mrad|milliradians?": 0.18 / math.pi,
        r"rad|radians?": 180 / math.pi,
        r"gons?|gradians?": 0.9,
        r"cdeg|centidegrees?": 0.01,
        r"(deg ?)?e7": 1e-7,
        r"°|degs?|degrees?|grad|dd|d ?m ?s": 1,
    },
)
"""To degrees. “Grad” is German for those."""
DURATION = Measure(
    "s, ms",
    {
        r"ms|msec|millis|milliseconds?": 1e-3,
        r"[uμ]s|usec|microseconds?": 1e-6,
        r"ns|nanoseconds?": 1e-9,
        r"s|secs?|seconds?|hms": 1,
        r"min|minutes?": 60,
        r"h|hrs?|hours?": 3600,
        r"days?": 86_400,
    },
)
SPEED = Measure(
    "m/s, km/h, mph, kn",
    {
        r"km ?(h|hr)|kph|kilomet\w*": 1 / 3.6,
        r"mph|mi h|miles?": 0.44704,
        r"kn|kts?|knots?|knoten": 0.51444,
        r"ft s|fps": 0.3048,
        r"cm s": 0.01,
        r"0 1 m ?s": 0.1,
        r"m ?s|mps|m sec|met(er|re)s": 1,
    },
)
IRRADIANCE = Measure(
    "W/m², kJ/m², J/cm²",
    {
        rf"mj{_AREA}{_AN_HOUR}": 1e6 / 3600,
        rf"kj{_AREA}{_AN_HOUR}": 1e3 / 3600,
        rf"j ?cm ?2{_AN_HOUR}": 1e4 / 3600,
        r"(ly|langleys?|cal ?cm ?2) min": 41_840 / 60,
        r"mw ?cm ?2": 10,
        rf"kw{_AREA}": 1000,
        r"w(atts?)? ?(per )?(sq )?m ?2?|watts?": 1,
    },
)
ENERGY = Measure(
    IRRADIANCE.examples,
    {
        rf"mj{_AREA}": 1e6,
        rf"kj{_AREA}": 1e3,
        r"j ?cm ?2?": 1e4,
        r"j ?m ?2?": 1,
        rf"kwh{_AREA}": 3.6e6,
        rf"wh{_AREA}": 3600,
        r"ly|langleys?|cal ?cm ?2": 41_840,
    },
)
"""To J m⁻², summed over a row's period."""
TEMPERATURE = Measure("°C, K, °F", {})
"""Its units have zeros of their own, and are read by `unit_of_title`."""

_FOREIGN = re.compile(
    r"\b(k?lux|k?lx|lumens?|lum|[uμm]?mol\w*|btu|m?v|volts?|ma|ohms?|counts?|bft|beaufort|yd|yards?|inch(es)?|"
    r"nmi|fathoms?|furlongs?|fl|mils?|arc ?(min|sec)\w*|semicircles?|hpa|rankine|r[eé]aumur|(w|j|wh) (ft|in) ?2?)\b|"
    r"° ?r[aeé]?\b"
)
"""Units that turn up where another is wanted."""
_REMARK = (
    r"avg|average|mean|smp|sample|inst|tot|total|sum|raw|est|estimated|corrected|true|grid|decimal|north|east|"
    r"south|west|n|e|w|above|below|sea|level|take ?off|relative|absolute|abs|rel|ppk|ins|odn?|aod|nh?n|nap|ahd|ngf|"
    r"a?msl|asl|agl|hae|ell|ellipsoid(al)?|geoid|orthometric|baro(metric)?|gps|gnss|rtk|imu|wgs ?(84)?|utm|utc|gmt|"
    r"local|down|in|out|outdoor|outside|global|horizontal|measured|station|sensor|air|soil|surface|ground"
)
"""Words beside a name or a unit that say something else than the unit."""
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]?")
_NO_VALUE = re.compile(r"|-+|nan|#?n/?a|null|none", re.IGNORECASE)
_ANY_UNIT = "|".join(pattern for measure in (LENGTH, ANGLE, DURATION) for pattern in measure.units)
_LAST_REMARK = re.compile(rf" ({_ANY_UNIT}|{_REMARK}|{_FOREIGN.pattern})$")
_SCALED_UNIT = re.compile(rf"\b(0 0*1|x? ?10+|1e ?\d|tenths|hundredths|hundreds|thousands)( of)? ?({_ANY_UNIT})(?!\S)")
_MOST_COLUMNS = 1000


def words(title: str) -> str:
    """In lower case, split at punctuation and where a capital starts a word, and without a serial number."""
    title = unicodedata.normalize("NFKC", re.sub(r"\([^()]*S/N[^()]*\)?", "", title[:300]).replace("º", "°"))
    title = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", title)
    return " ".join(re.findall(r"[^\W_]+|[%°]", title.lower()))


def factor_in(text: str, measure: Measure) -> float | None:
    """That of the unit which the text names, if it is one of this measure."""
    plain = words(text)
    return next((factor for unit, factor in measure.units.items() if re.search(rf"(?<!\S)({unit})(?!\S)", plain)), None)


def stated_factor(table: Table, column: int, measure: Measure) -> float | None:
    """None if the column states no unit. Its name's first word is never one, as in `h` or `s`."""
    title = table.title(column)
    rest = words(title).partition(" ")[2]
    if scaled := _SCALED_UNIT.search(rest):
        raise unknown_unit(table, column, table.unit(column) or scaled[0], measure)
    factor = None if _FOREIGN.search(rest) else factor_in(rest, measure)
    if factor is None:
        refuse_unknown_unit(table, column, measure)
        # Beside a length or an angle, any single word is a unit unless it is known as something else.
        for text in map(str.strip, _BRACKETS.findall(title)):
            if text.isalpha() and (text == "in" or not re.fullmatch(rf"{_REMARK}|s", words(text))):
                raise unknown_unit(table, column, text, measure)
    return factor


def refuse_unknown_unit(table: Table, column: int, measure: Measure, *, remarks: bool = False) -> None:
    """For a column in which no unit of the measure was found. Where `remarks` are usual, any odd word passes as one."""
    title = re.sub(r"\([^()]*S/N.*", "", table.title(column))
    foreign = _FOREIGN.search(words(" ".join(_BRACKETS.findall(title)) if remarks else title))
    odd = [text for text in _BRACKETS.findall(title) if not remarks and _looks_like_a_unit(text.strip())]
    if foreign or odd:
        raise unknown_unit(table, column, foreign[0] if foreign and not odd else odd[0], measure)


def unknown_unit(table: Table, column: int, unit: str, measure: Measure) -> ThermoError:
    return ThermoError(
        tr(
            "{name}: the column “{column}” is in “{unit}”, and that unit cannot be used there. Convert it to a unit "
            "like {units}, and put that unit in the column's name.",
            name=table.name,
            column=table.title(column)[:90],
            unit=unit,
            units=measure.examples,
        )
    )


def _looks_like_a_unit(text: str) -> bool:
    """One short word in small letters, or anything with a slash. Abbreviations, phrases and depths are remarks."""
    if not text or re.fullmatch(rf"(({_REMARK}) ?)*", words(text)) or re.search(r"(?<![\w^-])\d", text):
        return False
    return bool(re.fullmatch(r"[a-zµμ%°]{1,12}|\w{1,6} ?/ ?[\w^ /]{1,12}", text))


def find_column(table: Table, *names: str) -> int | None:
    """The column with the first of these names that one has, whatever its unit, case and punctuation."""
    own = [_names_of(title) for title in table.header[:_MOST_COLUMNS]]
    for name in names:
        plain = simplified(name)
        exact = [column for column in range(len(own)) if table.header[column] == name]
        columns = exact or [column for column in range(len(own)) if plain in own[column]]
        # Programs repeat a column, or give it in two units.
        repeats = len({table.header[column] for column in columns}) < len(columns)
        if repeats and any(table.texts(column) != table.texts(columns[0]) for column in columns):
            raise ThermoError(
                tr("{name} has several columns called “{column}”. Rename one.", name=table.name, column=name)
            )
        if columns:
            return min(columns, key=lambda column: own[column].index(plain))
    return None


def _names_of(title: str) -> list[str]:
    """The whole name first, and then with ever less of what follows it. ExifTool may put a group before it."""
    title = re.sub(r"^[\w-]+:(?=[A-Z])", "", title)
    names, plain = [simplified(title)], words(_BRACKETS.sub(" ", title))
    while plain:
        names.append(simplified(plain))
        shorter = _LAST_REMARK.sub("", plain)
        plain = shorter if shorter != plain else ""
    return names


def strict_numbers(table: Table, column: int) -> np.ndarray:
    """Cells may be empty or say that there is no value, but not hold other words."""
    values = table.numbers(column, required=False)
    check_cells(table, column, values)
    return values


def check_cells(table: Table, column: int, values: np.ndarray) -> None:
    """Raise for the first cell that holds something and gave no value."""
    cells = table.texts(column)
    for index in np.flatnonzero(np.isnan(values)).tolist():
        if not _NO_VALUE.fullmatch(cells[index]):
            problem = tr(
                "column {column} should hold a number and has “{cell}”. Correct or remove it.",
                column=column + 1,
                cell=cells[index][:40],
            )
            raise cell_error(table, index, problem)


def cell_error(table: Table, row: int, problem: str) -> ThermoError:
    return ThermoError(tr("{name}, {place}: {problem}", name=table.name, place=table.places[row], problem=problem))


def angles_deg(table: Table, columns: list[int]) -> tuple[np.ndarray, bool]:
    """By (row, column); and whether any states a unit. One that does not has the others', if its values allow that."""
    stated = [stated_factor(table, column, ANGLE) for column in columns]
    for place, column in enumerate(columns):
        if any(cell.endswith("°") for cell in table.texts(column)):
            table, stated[place] = with_cells(table, column, lambda cell: cell.rstrip("° ")), 1
    angles = np.column_stack([strict_numbers(table, column) for column in columns])
    shared = next(filter(None, stated), 1)
    fits = np.median(np.abs(np.nan_to_num(angles)), axis=0) * shared <= 360
    return angles * [own or (shared if fit else 1) for own, fit in zip(stated, fits)], any(stated)


def with_cells(table: Table, column: int, change: Callable[[str], str]) -> Table:
    rows = [
        [*row[:column], change(row[column]), *row[column + 1 :]] if column < len(row) else row for row in table.rows
    ]
    return replace(table, rows=rows)
