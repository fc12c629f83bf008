"""Which field of the targets holds a flight's temperatures."""

from __future__ import annotations

import re

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr

_WORDS = {"day": "day|daytime|noon|tag|jour|dia", "night": "night|nighttime|dawn|nacht|nuit|noche"}
_TEMPERATURE = r"temp|^t$|^t[_ ]|celsius|kelvin|^value$|^ground"
_SOMETHING_ELSE = r"(?<![a-z])(time|date|hour|zeit|air|luft)"


def temperature_column(header: list[str], flight: str, *, alone: bool) -> str:
    """The one field named after the flight, “day” or “night”. If the flight is `alone`, any one temperature will do."""
    spelt = {name: re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower() for name in header}
    spelt = {name: text for name, text in spelt.items() if not re.search(_SOMETHING_ELSE, text)}
    day, night = (
        [name for name, text in spelt.items() if re.search(rf"(?<![a-z])(t|temp)?({words})(temp|(?![a-z]))", text)]
        for words in _WORDS.values()
    )
    # With no “night” beside it, a field called just “day” may hold the date.
    found = night if flight == "night" else [name for name in day if night or spelt[name] != "day"]
    if alone and not found:
        other = day if flight == "night" else night
        found = [name for name, text in spelt.items() if re.search(_TEMPERATURE, text) and name not in other]
    if len(found) != 1:
        raise ThermoError(
            tr(
                "It is not clear which field of the targets holds this flight's temperatures. Set {key}.",
                key=f"{flight.upper()}_FIELD",
            )
        )
    return found[0]
