from pathlib import Path

import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl

from thermoprospect.ui.manual import Manual


def test_every_algorithm_has_a_page_of_help():
    for algorithm in QgsApplication.processingRegistry().providerById("thermoprospect").algorithms():
        if hasattr(algorithm, "help_paragraphs"):
            page = Path(QUrl(algorithm.helpUrl()).toLocalFile()).read_text(encoding="utf-8")
            assert all(f"<code>{each.name()}</code>" in page for each in algorithm.parameterDefinitions())
            assert "=" not in " ".join(algorithm.help_paragraphs()[0].split()[:8]), algorithm.name()


@pytest.mark.slow
def test_the_manual_follows_links_to_headings_and_back(qt_errors):
    manual = Manual()
    manual.show()
    for link, heading in (
        ("docs/enhancing.md#profiles", "Profiles"),
        ("reference.md#ati", "ati"),
        ("missing.md", "ati"),
    ):
        manual.follow(QUrl(link))
        assert manual.browser.textCursor().block().text() == heading
    manual.browser.backward()
    assert manual.browser.toPlainText().startswith("Making faint marks visible")
    manual.close()
