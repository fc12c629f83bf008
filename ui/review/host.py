"""What the parts of the review dock may ask of it. They depend on this, and the dock depends on them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol

from qgis.PyQt.QtWidgets import QComboBox, QLabel, QTreeView

from ..widgets import Messages
from .listing import Filters, MarkList
from .on_map import DrawTool
from .panel import MarkPanel
from .store import MarkStore


class Host(Protocol):
    """It is also a widget, and so the parent of their menus."""

    store: MarkStore | None
    current: int | None
    buttons: dict[str, Any]
    messages: Messages
    layers: QComboBox
    progress: QLabel
    table: QTreeView
    list: MarkList
    filters: Filters
    panel: MarkPanel
    tool: DrawTool
    again: Any
    edits: Any
    handing_on: Any

    def go_to(self, mark: int | None, *, centre: bool = True) -> None: ...

    def step(self, offset: int, *, centre: bool = True) -> None: ...

    def save(self, change: Callable[[MarkStore, Any], object]) -> bool: ...

    def save_note(self) -> bool: ...

    def judge(self, verdict: str) -> None: ...

    def classify(self, values: dict[str, str]) -> None: ...

    def undo(self) -> None: ...

    def next_image(self) -> None: ...

    def rerank(self) -> None: ...
