from pathlib import Path

import numpy as np
from helpers.gui import answer
from helpers.support import raster

from thermoprospect.ui.start.dialog import StartDialog


def test_a_card_and_further_images_are_chosen_and_hidden_settings_are_named(qt_errors):
    card, lidar = Path("card").absolute(), raster("lidar.tif", np.zeros((4, 4)))
    card.mkdir()
    dialog, chosen = StartDialog({"THRESHOLD": 4, "ALIGN": True, "MIN_SIZE": 7}), []
    dialog.chosen.connect(lambda parameters, at_once: chosen.append(parameters))
    dialog.show()
    assert "Least score" in dialog.further.text() and "Align" not in dialog.further.text()
    for button, path in ((dialog.pickers["NIGHT"].buttons[0], card), (dialog.others.add, lidar)):
        answer(str(path))
        button.click()
    dialog.run.click()
    dialog.further.linkActivated.emit("clear")
    dialog.others.clear.click()
    dialog.pickers["PHOTO"].set_value("gone.tif")
    dialog.run.click()
    assert "“gone.tif” is not there" in dialog.messages.currentItem().text()
    dialog.pickers["PHOTO"].set_value("")
    dialog.run.click()
    common = {"NIGHT_FOLDER": str(card), "MIN_SIZE": 7, "SHAPES": [0, 1, 2, 3], "OUTPUT_FOLDER": f"{card}_results"}
    assert chosen == [{**common, "THRESHOLD": 4, "OTHERS": [lidar]}, common]
    dialog.deleteLater()
