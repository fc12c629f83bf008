"""The two lists from which a mark gets its interpretation and its form."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QWidget

from ...algorithms.anomalies.wording import form_label, shape_of
from ...algorithms.interpretations import INTERPRETATIONS, interpretation_label, interpretation_of
from ...algorithms.mark_kinds import SHAPES_OF_FORMS
from ...algorithms.translation import tr
from .store import Row

BY_KEY = ("", *INTERPRETATIONS)
"""What the number keys give, from 0."""


class Classes(QWidget):
    """`chosen` has the new values of the mark's fields."""

    chosen = pyqtSignal(dict)

    def __init__(self) -> None:
        super().__init__()
        self._row: Row = {}
        self.interpretation, self.form = QComboBox(), QComboBox()
        for key, word in enumerate(BY_KEY):
            self.interpretation.addItem(f"{key}  {interpretation_label(word)}", word)
        for form in SHAPES_OF_FORMS:
            self.form.addItem(form_label({"form": form}), form)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for box, tip, share in (
            (self.interpretation, tr("Interpretation (keys 0 to 6)"), 3),
            (self.form, tr("Form"), 2),
        ):
            box.setToolTip(tip)
            box.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # The keys stay with the list.
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            layout.addWidget(box, share)
        self.interpretation.activated.connect(lambda key: self.chosen.emit({"interpretation": BY_KEY[key]}))
        self.form.activated.connect(self._choose_form)

    def show_mark(self, row: Row) -> None:
        self._row = row
        self.setEnabled(bool(row))
        self.interpretation.setCurrentIndex(BY_KEY.index(interpretation_of(row)))
        self.form.setCurrentIndex(self.form.findData(str(row.get("form") or "").strip().lower()))

    def _choose_form(self, index: int) -> None:
        """The shape follows, if it would contradict the form."""
        form = self.form.itemData(index)
        shapes, shape = SHAPES_OF_FORMS[form], shape_of(self._row)
        self.chosen.emit({"form": form, "shape": shape if shape in shapes else shapes[0]})
