"""A survey's folder and its manifest, `survey.json`. A folder without one is at format 1, that of release 0.2.0."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ...algorithms.anomalies.merging.sensors import THERMAL
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..staging import write_text

FORMAT = 2
MANIFEST, MARKS, PATTERNS, REPORT = "survey.json", "anomalies.gpkg", "patterns.gpkg", "report.html"
PLAN, TRENCHES, FIELDS = "plan.gpkg", "trenches.gpkg", "fields_searched.gpkg"
PHOTO, DSM = "photo_aligned.tif", "dsm_aligned.tif"
DOCUMENT_PROJECT, DOCUMENT_LAYERS, DOCUMENT_TEXTS = "report.qgz", "report_layers.gpkg", "report_texts.json"
DOCUMENT_DETAIL = "report_detail.tif"
EVIDENCE, SEARCHES = "evidence.gpkg", "searches.zip"
PROJECTS = ("survey.qgz", "map.qgz")
"""The second takes the print layout if the user has made the first their own."""


@dataclass(frozen=True)
class ImageFile:
    key: str
    title: str
    file: str
    sensor: str = THERMAL


@dataclass(frozen=True)
class Manifest:
    """`images` were searched, and `backdrop` is the key of the `enhanced` picture that goes under the marks.

    Each of the `appendices` is a title and the blocks of a page. `parameters` are keys, labels and values.
    """

    title: str
    images: list[ImageFile]
    enhanced: list[ImageFile]
    backdrop: str
    cover: list[ImageFile] = field(default_factory=list)
    steps: list[tuple[str, str]] = field(default_factory=list)
    parameters: list[tuple[str, str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    appendices: list[tuple[str, list[Any]]] = field(default_factory=list)
    placed_by_camera: bool = False
    flights: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def backdrop_file(self) -> ImageFile:
        """Another image stands in for one that is missing."""
        return min((*self.enhanced, *self.images), key=lambda each: each.key != self.backdrop)


def damaged(folder: Path) -> ThermoError:
    return ThermoError(tr("“{path}” is damaged. Delete it, or run the survey again.", path=folder / MANIFEST))


def _stored(folder: Path) -> dict[str, Any]:
    """Empty if there is no manifest that can be read."""
    try:
        stored = json.loads((folder / MANIFEST).read_text(encoding="utf-8-sig"))
    except (OSError, ValueError):
        return {}
    return stored if isinstance(stored, dict) else {}


def refuse_newer(folder: Path) -> None:
    number = _stored(folder).get("format")
    if isinstance(number, (int, float)) and number > FORMAT:
        raise ThermoError(
            tr(
                "The folder “{path}” is at format {number}, from a newer ThermoProspect; this one reads up to format "
                "{known}. Update the plugin, or choose another folder.",
                path=folder,
                number=number,
                known=FORMAT,
            )
        )


def _began_with_a_card(stored: dict[str, Any]) -> bool:
    keys = {row[0] for row in stored["parameters"]}
    return "DAY_FOLDER" in keys or ("NIGHT_FOLDER" in keys and "DAY" not in keys)


def read_manifest(folder: Path) -> Manifest | None:
    """None at format 1."""
    if not (folder / MANIFEST).exists():
        return None
    refuse_newer(folder)
    stored = _stored(folder)

    def files(key: str) -> list[ImageFile]:
        return [
            ImageFile(str(each["key"]), str(each["title"]), Path(each["file"]).name, str(each.get("sensor", THERMAL)))
            for each in stored[key]
        ]

    try:
        return Manifest(
            title=str(stored["title"]),
            images=files("images"),
            enhanced=files("enhanced"),
            backdrop=str(stored["backdrop"]),
            cover=files("cover"),
            steps=[(str(title), str(outcome)) for title, outcome in stored["steps"]],
            parameters=[(str(key), str(label), str(value)) for key, label, value in stored["parameters"]],
            warnings=[str(warning) for warning in stored["warnings"]],
            appendices=[(str(title), list(blocks)) for title, blocks in stored["appendices"]],
            placed_by_camera=bool(stored.get("placed_by_camera", _began_with_a_card(stored))),
            flights={str(key): dict(note) for key, note in dict(stored.get("flights", {})).items()},
        )
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise damaged(folder) from error


def fields_of(folder: Path) -> Path | None:
    """The fields that its last run was given. A run without any leaves those of an earlier one lying."""
    is_current = any(row[:1] == ["MASK"] for row in _stored(folder).get("parameters", ()))
    return folder / FIELDS if is_current and (folder / FIELDS).is_file() else None


def read_texts(folder: Path) -> dict[str, str]:
    """What the user gave for the last document, by the parameters' keys."""
    try:
        return {
            str(k): str(v) for k, v in json.loads((folder / DOCUMENT_TEXTS).read_text(encoding="utf-8-sig")).items()
        }
    except (OSError, ValueError, AttributeError):
        return {}


def write_manifest(staged: str, manifest: Manifest) -> None:
    write_text(staged, json.dumps({"format": FORMAT, **asdict(manifest)}, ensure_ascii=False, indent=1))
